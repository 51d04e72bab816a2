// The dialects by name.

import type { Dialect } from '../pipeline/plan.ts';
import type { Suite } from '../suite/suite.ts';
import { compiletest } from './compiletest/dialect.ts';

export const dialectOf = (_suite: Suite): Dialect => compiletest;
