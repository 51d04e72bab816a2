// The dialects by name.

import type { Dialect } from '../pipeline/plan.ts';
import type { Suite } from '../suite/suite.ts';
import { compiletest } from './compiletest/dialect.ts';
import { plain } from './plain/dialect.ts';
import { uiTest } from './ui-test/dialect.ts';

const DIALECTS = { compiletest, ui_test: uiTest, plain };

export const dialectOf = (suite: Suite): Dialect => DIALECTS[suite.settings.dialect];
