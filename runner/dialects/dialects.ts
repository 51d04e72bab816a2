// The dialects by name, and their presets.

import type { Dialect } from '../pipeline/plan.ts';
import type { Settings } from '../suite/settings.ts';
import type { Suite } from '../suite/suite.ts';
import { compiletest } from './compiletest/dialect.ts';
import { plain } from './plain/dialect.ts';
import { trybuild } from './trybuild/dialect.ts';
import { uiTest } from './ui-test/dialect.ts';

export const DIALECTS: Readonly<Record<string, Dialect>> = { compiletest, ui_test: uiTest, trybuild, plain };

export const PRESETS: Readonly<Record<string, Partial<Settings>>> = Object.assign(
  {},
  ...Object.values(DIALECTS).map(({ settings }) => settings.presets),
);

export const dialectOf = (suite: Suite): Dialect => DIALECTS[suite.settings.dialect];
