// `gilt test`: selects cases and runs them.

import type { Values } from '../cli/command.ts';
import { defineCommand } from '../cli/define.ts';
import { exitOnSignals } from '../cli/main.ts';
import { RUN_OPTIONS, rerunOf, runnerOptions } from '../cli/run-options.ts';
import { chooseReporters } from '../report/reporters.ts';
import { casesOf, casesOfShard, parseShard } from '../schedule/cases.ts';
import { identify, type LastRun, loadLastRun, saveLastRun } from '../schedule/last-run.ts';
import { Runner } from '../schedule/runner.ts';
import { runTests } from '../schedule/test-run.ts';
import { resolveScope, type Scope, selectFiles } from '../suite/select.ts';
import { type Case, caseKey } from '../suite/suite.ts';
import { UsageError } from '../support/errors.ts';
import { digest } from '../support/hash.ts';

const options = {
  ...RUN_OPTIONS,
  bless: { type: 'boolean', describe: 'write, update and delete snapshots' },
  'files-from': { type: 'string', describe: 'only the tests that this file lists, relative to PATH' },
  failed: { type: 'boolean', describe: "only the last run's failures" },
  shard: { type: 'string', describe: 'only part I of N, as I/N' },
  cache: { type: 'boolean', default: true, describe: 'reuse earlier passes; --no-cache does not' },
  baseline: { type: 'string', describe: 'a file that lists the cases known to fail' },
  'update-baseline': { type: 'boolean', describe: 'make the baseline match this run' },
  strict: { type: 'boolean', describe: 'fail on suites with allow-failure too' },
  reporter: { type: 'string', array: true, describe: 'NAME[=FILE]: json, junit, html or github; repeatable' },
  'group-failures': { type: 'boolean', describe: 'sort failures by their first differing message' },
  verbose: { type: 'boolean', alias: 'v', describe: 'a line for each case, and the diffs of known failures' },
} as const;

type TestValues = Values<typeof options>;

async function selectCases(scope: Scope, values: TestValues, last: LastRun | undefined): Promise<Case[]> {
  const selection = await selectFiles(scope, values['files-from']);
  const cases = casesOf(selection);
  if (!last) return cases;
  const failed = new Set(last.failed);
  const again = cases.filter((testCase) => failed.has(identify(testCase)));
  if (again.length === 0) throw new UsageError('no test selected: none of these failed in the last run');
  return again;
}

async function run(operands: string[], values: TestValues): Promise<number> {
  if (values['update-baseline'] && values.baseline === undefined)
    throw new UsageError('--update-baseline needs --baseline FILE');
  const writeReports = chooseReporters(values.reporter ?? []);
  const shard = values.shard === undefined ? undefined : parseShard(values.shard);
  const last = values.failed ? loadLastRun() : undefined;
  const repeated = operands.length === 0 ? last : undefined;
  const paths = repeated?.paths ?? operands;
  const scope = await resolveScope(paths);
  const given = runnerOptions(values, scope.config);
  const compiler = given.compiler ?? repeated?.compiler;
  const modes = repeated && !Object.values(given.modes ?? {}).some(Boolean) ? repeated.modes : (given.modes ?? {});
  const selected = await selectCases(scope, values, last);
  const cases = shard ? casesOfShard(selected, shard) : selected;

  exitOnSignals();
  const runner = new Runner({ ...given, compiler, modes, bless: values.bless, cache: values.cache });
  try {
    const { status, failures } = await runTests(runner, cases, {
      rerun: rerunOf({ compiler, modes }),
      shard: shard && { ...shard, selection: digest(selected.map(caseKey).sort().join('\n')) },
      baseline: values.baseline,
      updateBaseline: values['update-baseline'],
      wholeSuites: scope.targets.filter((target) => target.path === target.suite.root).map((target) => target.suite),
      strict: values.strict,
      verbose: values.verbose,
      groupFailures: values['group-failures'],
      bless: values.bless,
      writeReports,
    });
    saveLastRun({ paths, compiler, modes }, failures);
    return status;
  } finally {
    await runner.close();
  }
}

export const command = defineCommand({
  usage: '[PATH|FILTER ...] [options]',
  examples: [
    ['tests/ui --compiler rustc', 'run a folder against rustc'],
    ['tests/ui/a.rs --bless', 'record the output of one test'],
  ],
  options,
  run,
});
