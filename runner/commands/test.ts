// `gilt test`: selects cases and runs them.

import type { Values } from '../cli/command.ts';
import { defineCommand } from '../cli/define.ts';
import { exitOnSignals } from '../cli/program.ts';
import { REPORT_OPTIONS } from '../cli/report-options.ts';
import { RUN_OPTIONS, repeating, rerunOf, runnerOptions } from '../cli/run-options.ts';
import { dialectOf } from '../dialects/dialects.ts';
import { chooseReporters, withdrawReports } from '../report/reporters.ts';
import { casesOf, casesOfShard, parseShard } from '../schedule/cases.ts';
import { failedIn, type LastRun, loadLastRun, saveLastRun } from '../schedule/last-run.ts';
import { Runner } from '../schedule/runner.ts';
import { runTests } from '../schedule/test-run.ts';
import { resolveScope, type Scope, selectFiles } from '../suite/select.ts';
import { type Case, caseKey, caseLabel } from '../suite/suite.ts';
import { EmptySelection, UsageError } from '../support/errors.ts';
import { digest } from '../support/hash.ts';
import { showName } from '../support/markup.ts';

const options = {
  bless: { type: 'boolean', describe: 'write, update and delete snapshots' },
  ...RUN_OPTIONS,
  suite: { type: 'string', array: true, describe: 'only the suite of this name; repeatable' },
  'files-from': { type: 'string', describe: 'only the tests that this file lists, relative to PATH' },
  failed: { type: 'boolean', describe: "only the last run's failures" },
  'only-modified': { type: 'boolean', describe: 'only the tests that differ from the merge base' },
  base: { type: 'string', describe: 'what --only-modified compares with', defaultDescription: 'the default branch' },
  'allow-empty': { type: 'boolean', describe: 'pass when --only-modified, --failed or a list selects no test' },
  shard: { type: 'string', describe: 'only part I of N, as I/N' },
  list: { type: 'boolean', describe: 'print the selected cases, and run none' },
  watch: { type: 'boolean', describe: 'stay, and rerun what a saved file affects' },
  cache: { type: 'boolean', default: true, describe: 'reuse earlier passes; --no-cache does not' },
  baseline: { type: 'string', describe: 'a file that lists the cases known to fail' },
  'update-baseline': { type: 'boolean', describe: 'make the baseline match this run' },
  strict: { type: 'boolean', describe: 'fail on suites with allow-failure too, and when no case ran' },
  ...REPORT_OPTIONS,
} as const;

type TestValues = Values<typeof options>;

/** The variables of a format's own runner count where every suite is in that dialect. */
function fromEnvironment({ targets }: Scope): { bless: boolean; filters: readonly string[] } {
  const [dialect, other] = new Set(targets.map(({ suite }) => dialectOf(suite)));
  return (other ? undefined : dialect.fromEnvironment?.(process.env)) ?? { bless: false, filters: [] };
}

async function selectCases(scope: Scope, values: TestValues, last: LastRun | undefined): Promise<Case[]> {
  const selection = await selectFiles(
    { ...scope, filters: [...scope.filters, ...fromEnvironment(scope).filters] },
    values['files-from'],
  );
  const files = values['only-modified']
    ? await (await import('../schedule/modified.ts')).onlyModified(selection.files, values.base)
    : selection.files;
  const cases = casesOf({ ...selection, files });
  const chosen = last ? failedIn(last, cases) : cases;
  if (chosen.length === 0) throw new EmptySelection('none of these failed in the last run');
  return chosen;
}

async function openSession(operands: string[], values: TestValues, last: LastRun | undefined) {
  const writeReports = chooseReporters(values.reporter ?? []);
  const shard = values.shard === undefined ? undefined : parseShard(values.shard);
  const repeated = operands.length === 0 ? last : undefined;
  const paths = repeated?.paths ?? operands;
  const scope = await resolveScope(paths, values.suite);
  const chosen = repeating(runnerOptions(values, scope.config), repeated);
  const bless = values.bless ?? fromEnvironment(scope).bless;
  const runner = new Runner({ ...chosen, bless, cache: values.cache, keepInputs: values.watch });
  const rerun = rerunOf(chosen);
  let whole = { selection: '', total: 0 };
  return {
    runner,
    suites: [...new Set(scope.targets.map((target) => target.suite))],
    configFile: scope.config?.path,
    async select(): Promise<Case[]> {
      const cases = await selectCases(scope, values, last).catch((error) => {
        if (values['allow-empty'] && error instanceof EmptySelection) return [];
        throw error;
      });
      if (!shard) return cases;
      whole = { selection: digest(...rerun.options, cases.map(caseKey).sort().join('\n')), total: cases.length };
      return casesOfShard(cases, shard);
    },
    async run(cases: readonly Case[]) {
      const ended = await runTests(runner, cases, {
        rerun,
        shard: shard && { ...shard, ...whole },
        baseline: values.baseline,
        updateBaseline: values['update-baseline'],
        wholeSuites: scope.targets.filter((target) => target.path === target.suite.root).map((target) => target.suite),
        strict: values.strict,
        mayBeEmpty: values['allow-empty'],
        verbose: values.verbose,
        groupFailures: values['group-failures'],
        bless,
        async writeReports(report) {
          // The workers' memory is given back before a large report takes its own.
          if (!values.watch) await runner.close();
          await writeReports(report);
        },
      });
      saveLastRun({ paths, compiler: chosen.compiler, modes: chosen.modes ?? {}, failed: ended.failed, rejected: [] });
      return ended;
    },
  };
}

async function run(operands: string[], values: TestValues): Promise<number> {
  if (values['update-baseline'] && values.baseline === undefined)
    throw new UsageError('--update-baseline needs --baseline FILE');
  if (values.base !== undefined && !values['only-modified']) throw new UsageError('--base needs --only-modified');
  const last = values.failed ? loadLastRun() : undefined;
  exitOnSignals();
  if (values.watch && !values.list)
    return (await import('../schedule/watch.ts')).watchForever(() => openSession(operands, values, last));
  const session = await openSession(operands, values, last);
  try {
    const cases = await session.select();
    if (!values.list) return (await session.run(cases)).status;
    for (const testCase of cases) console.log(showName(caseLabel(testCase)));
    return 0;
  } finally {
    await session.runner.close();
  }
}

export const command = defineCommand({
  usage: '[PATH|FILTER ...] [options]',
  examples: [
    ['tests/ui --compiler rustc', 'run a folder against rustc'],
    ['tests/ui/a.rs --bless', 'record the output of one test'],
  ],
  options,
  prepare: ({ reporter = [], list }) => withdrawReports(list ? [] : reporter),
  run,
});
