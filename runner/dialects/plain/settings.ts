// The settings of a suite for a tool with plain output.

import type { CaseOf } from '../../pipeline/plan.ts';
import { DEFAULT_SETTINGS, type DialectSettings } from '../../suite/settings.ts';

interface PlainSettings {
  readonly args: readonly string[];
  readonly diagnostic?: string;
  readonly 'exit-status': number | 'any';
}

export type PlainCase = CaseOf<PlainSettings>;

export const settings: DialectSettings<PlainSettings> = {
  defaults: { args: ['{{file}}'], 'exit-status': 'any' },
  impliedBy: 'diagnostic',
  keys: ({ z, texts, regex, exitStatus }) => ({
    args: texts,
    diagnostic: regex.check(z.regex(/\(\?P?<message>/, 'needs a group named `message`')),
    'exit-status': exitStatus,
  }),
  conflictIn: ({ compiler }) =>
    compiler === DEFAULT_SETTINGS.compiler
      ? ['compiler', 'is missing: a tool with plain output must be named']
      : undefined,
};
