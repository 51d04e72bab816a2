// The options of every command that runs cases.

import { launcher } from '../bundle/locate.ts';
import { COMPARE_MODES } from '../dialects/common/compare-modes.ts';
import type { Report } from '../report/report.ts';
import type { LastRun } from '../schedule/last-run.ts';
import { DEFAULT_TIMEOUT_SECONDS, type RunnerOptions } from '../schedule/runner.ts';
import type { Config } from '../suite/config.ts';
import { UsageError } from '../support/errors.ts';
import type { Values } from './command.ts';

export const RUN_OPTIONS = {
  compiler: { type: 'string', describe: '`bundled`, or a rustc-like program', defaultDescription: 'bundled' },
  jobs: { type: 'number', alias: 'j', describe: 'how many compiles run at once', defaultDescription: 'all cores' },
  timeout: {
    type: 'number',
    describe: 'seconds for one compile or run',
    defaultDescription: String(DEFAULT_TIMEOUT_SECONDS),
  },
  pass: { choices: ['check', 'build', 'run'], describe: 'take every *-pass test only this far' },
  edition: {
    type: 'string',
    choices: ['2015', '2018', '2021', '2024', 'future'],
    describe: 'for tests that name none',
  },
  'compare-mode': { choices: COMPARE_MODES, describe: 'run with this mode on, and prefer its snapshots' },
  features: { type: 'string', describe: "more of the crate's features, with commas between them" },
  'all-features': { type: 'boolean', describe: "all of the crate's features" },
  'default-features': { type: 'boolean', describe: "--no-default-features leaves the crate's default features off" },
} as const;

export type RunValues = Values<typeof RUN_OPTIONS>;

export function runnerOptions(values: RunValues, config: Config | undefined): RunnerOptions {
  const { compiler, jobs = config?.jobs, timeout = config?.timeout, pass, edition } = values;
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs > 0))
    throw new UsageError('--jobs needs a whole number, at least 1');
  if (timeout !== undefined && !(timeout > 0)) throw new UsageError('--timeout needs a number of seconds, more than 0');
  if (compiler?.trim() === '') throw new UsageError('--compiler needs `bundled` or a program');
  const modes = {
    pass,
    edition,
    compareMode: values['compare-mode'],
    features: values.features,
    allFeatures: values['all-features'],
    defaultFeatures: values['default-features'],
  };
  return { compiler, jobs, timeout, modes };
}

export function rerunOf({ compiler, modes = {} }: RunnerOptions): Report['rerun'] {
  const { pass, edition, compareMode, features, allFeatures, defaultFeatures } = modes;
  const valued = Object.entries({ compiler, pass, edition, 'compare-mode': compareMode, features });
  const switches = Object.entries({ 'all-features': allFeatures, 'default-features': defaultFeatures });
  return {
    launcher: launcher(),
    options: [
      ...valued.flatMap(([name, value]) => (value ? [`--${name}`, value] : [])),
      ...switches.flatMap(([name, isOn]) => (isOn === undefined ? [] : `--${isOn ? '' : 'no-'}${name}`)),
    ],
  };
}

/** Takes the compiler and the modes from an earlier run, where the command line names none. */
export function repeating(given: RunnerOptions, last: LastRun | undefined): RunnerOptions {
  if (!last) return given;
  const hasModes = Object.values(given.modes ?? {}).some((mode) => mode !== undefined);
  return { ...given, compiler: given.compiler ?? last.compiler, modes: hasModes ? given.modes : last.modes };
}
