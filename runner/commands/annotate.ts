// `gilt annotate`: writes the annotations that a test lacks, mends those that are stale, then refreshes its snapshots.

import type { Values } from '../cli/command.ts';
import { defineCommand } from '../cli/define.ts';
import { exitOnSignals } from '../cli/program.ts';
import { RUN_OPTIONS, repeating, rerunOf, runnerOptions } from '../cli/run-options.ts';
import { applyEdit, describeEdit, editFor } from '../edit/update.ts';
import { editLines, terminalColours } from '../report/describe.ts';
import { casesOf } from '../schedule/cases.ts';
import { failedIn, loadLastRun, saveLastRun } from '../schedule/last-run.ts';
import { Runner } from '../schedule/runner.ts';
import { runTests } from '../schedule/test-run.ts';
import { resolveScope, selectFiles } from '../suite/select.ts';
import type { TestFile } from '../suite/suite.ts';
import { EmptySelection, UsageError } from '../support/errors.ts';
import { showName } from '../support/markup.ts';
import { displayPath } from '../support/paths.ts';
import { announced } from '../support/waiting.ts';

const options = {
  update: { type: 'boolean', describe: 'also rewrite annotations that have a near match, and remove those with none' },
  failed: { type: 'boolean', describe: 'only the tests that failed in the last run' },
  ...RUN_OPTIONS,
} as const;

async function annotate(file: TestFile, runner: Runner, isUpdate: boolean): Promise<void> {
  const edit = await announced(displayPath(file.path), editFor(file, runner, isUpdate));
  const name = showName(displayPath(file.path));
  if (!edit || edit.after === edit.before) {
    console.log(`${name}: no annotation to ${isUpdate ? 'update' : 'add'}`);
    return;
  }
  applyEdit(edit);
  const shown = isUpdate ? editLines(edit.before, edit.after, terminalColours()) : [];
  console.log([`${name}: ${describeEdit(edit)}`, ...shown].join('\n'));
}

async function run(operands: string[], values: Values<typeof options>): Promise<number> {
  const last = values.failed ? loadLastRun() : undefined;
  if (operands.length === 0 && !last) {
    throw new UsageError('annotate needs a test, as in `annotate tests/ui/a.rs`, or --failed');
  }
  const repeated = operands.length === 0 ? last : undefined;
  const paths = repeated?.paths ?? operands;
  const scope = await resolveScope(paths);
  const selected = casesOf({ ...(await selectFiles(scope)), revisions: new Map() });
  const files = new Set((last ? failedIn(last, selected) : selected).map(({ file }) => file));
  if (files.size === 0) throw new EmptySelection('none of these failed in the last run');
  const chosen = repeating(runnerOptions(values, scope.config), repeated);
  exitOnSignals();
  const runner = new Runner({ ...chosen, bless: true, cache: false, keepLeftovers: true });
  try {
    for (const file of files) await annotate(file, runner, values.update === true);
    const cases = selected.filter(({ file }) => files.has(file));
    const { status, failed } = await runTests(runner, cases, { rerun: rerunOf(chosen), bless: true });
    if (repeated) saveLastRun({ ...repeated, failed });
    return status;
  } finally {
    await runner.close();
  }
}

export const command = defineCommand({
  usage: '[TEST ...] [options]',
  examples: [
    ['tests/ui/a.rs', 'write its missing //~ lines and refresh its snapshot'],
    ['--update --failed', 'follow a change of wording in every test that failed'],
  ],
  options,
  run,
});
