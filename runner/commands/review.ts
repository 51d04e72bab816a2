// `gilt review`: steps through the snapshots and annotations that differ, and records those that are accepted.

import type { Values } from '../cli/command.ts';
import { defineCommand } from '../cli/define.ts';
import { Keys } from '../cli/keys.ts';
import { exitOnSignals } from '../cli/program.ts';
import { RUN_OPTIONS, repeating, runnerOptions } from '../cli/run-options.ts';
import { editFor } from '../edit/update.ts';
import type { CaseResult } from '../pipeline/run-case.ts';
import { hasFailed } from '../report/report.ts';
import { editItem, snapshotItem, type TestItem } from '../review/items.ts';
import { Review } from '../review/step-through.ts';
import { casesOf } from '../schedule/cases.ts';
import { failedIn, identify, loadLastRun, saveLastRun } from '../schedule/last-run.ts';
import { Runner } from '../schedule/runner.ts';
import { isTestName } from '../suite/discover.ts';
import { resolveScope, selectFiles } from '../suite/select.ts';
import type { Case } from '../suite/suite.ts';
import { UsageError } from '../support/errors.ts';
import { showName } from '../support/markup.ts';
import { counted } from '../support/text.ts';
import { announced } from '../support/waiting.ts';

const options = {
  bless: { type: 'boolean', describe: 'accept every snapshot without asking, and edit no test' },
  ...RUN_OPTIONS,
} as const;

type ReviewValues = Values<typeof options>;

const snapshotItems = (failed: readonly CaseResult[]): TestItem[] =>
  failed.flatMap((result) =>
    result.failures.flatMap(({ mismatch }) => (mismatch?.blessable ? snapshotItem(result.case, mismatch) : [])),
  );

async function editItems(failed: readonly CaseResult[], runner: Runner): Promise<TestItem[]> {
  const isEditable = ({ leftovers, failures }: CaseResult): boolean =>
    (leftovers?.annotations.length ?? 0) > 0 && failures.every(({ kind }) => kind !== 'encoding');
  const files = new Set(failed.filter(isEditable).map((result) => result.case.file));
  const edits = await Promise.all([...files].map((file) => editFor(file, runner, true)));
  return edits.flatMap((edit) => (edit && edit.after !== edit.before ? editItem(edit) : []));
}

/** The cases run again first, so that what is accepted is today's output and not a stale copy. */
async function reviewRun(operands: string[], values: ReviewValues, review: Review): Promise<number> {
  const last = operands.length === 0 ? loadLastRun() : undefined;
  const paths = last?.paths ?? operands;
  const scope = await resolveScope(paths);
  const chosen = repeating(runnerOptions(values, scope.config), last);
  const selected = casesOf(await selectFiles(scope));
  const runner = new Runner({ ...chosen, keepLeftovers: true });
  const failuresOf = async (cases: readonly Case[]): Promise<CaseResult[]> =>
    (await announced('the cases to run', runner.runAll(cases))).filter(hasFailed);
  try {
    let failed = await failuresOf(last ? failedIn(last, selected) : selected);
    const offer = async (items: readonly TestItem[]): Promise<boolean> => {
      const accepted = await review.stepThrough(items.filter(({ id }) => !last?.rejected.includes(id)));
      const touched = new Set(accepted.map(({ file }) => file));
      const rechecked = await failuresOf(selected.filter(({ file }) => touched.has(file)));
      failed = [...failed.filter((result) => !touched.has(result.case.file)), ...rechecked];
      return touched.size > 0;
    };
    await offer(snapshotItems(failed));
    const offersEdits = !values.bless && !review.hasQuit;
    // An annotation that is added or removed moves the lines that a snapshot names.
    if (offersEdits && (await offer(await editItems(failed, runner)))) await offer(snapshotItems(failed));

    saveLastRun({
      paths,
      compiler: chosen.compiler,
      modes: chosen.modes ?? {},
      failed: failed.map((result) => identify(result.case)),
      rejected: [...(last?.rejected ?? []), ...review.withVerdict('rejected')],
    });
    if (failed.length > 0) console.log(`${counted(failed.length, 'case')} still failing; \`test --failed\` shows why`);
    return failed.length > 0 ? 1 : 0;
  } finally {
    await runner.close();
  }
}

/** No compiler is started. */
async function reviewReports(files: readonly string[], review: Review): Promise<number> {
  const { readReport } = await import('../report/merge.ts');
  const { offerFrom } = await import('../review/from-report.ts');
  const { items, refusals, unmendable } = await offerFrom(files.flatMap((file) => readReport(file).cases));
  const accepted = await review.stepThrough(items);
  for (const refusal of refusals) console.log(`refused ${showName(refusal)}`);
  if (unmendable > 0) console.log(`${counted(unmendable, 'case')} failed in a way that no snapshot mends`);
  return accepted.length < items.length || refusals.length + unmendable > 0 ? 1 : 0;
}

/** A suite's own tests may be JSON files too. */
async function isReport(operand: string): Promise<boolean> {
  if (!operand.endsWith('.json')) return false;
  const scope = await resolveScope([operand]).catch(() => undefined);
  return !scope?.targets.some(({ suite, path }) => isTestName(suite, path));
}

async function run(operands: string[], values: ReviewValues): Promise<number> {
  const kinds = new Set(await Promise.all(operands.map(isReport)));
  if (kinds.size > 1) throw new UsageError('review takes either reports or tests, not both');
  exitOnSignals();
  const keys = values.bless ? undefined : new Keys();
  const review = new Review(keys);
  try {
    const status = kinds.has(true) ? await reviewReports(operands, review) : await reviewRun(operands, values, review);
    console.log(review.totals());
    return status;
  } finally {
    keys?.close();
  }
}

export const command = defineCommand({
  usage: '[PATH|FILTER ... | REPORT.json ...] [options]',
  examples: [
    ['', "step through the last run's mismatches"],
    ['tests/ui/traits', 'run a folder, then step through its mismatches'],
    ['gilt-report.json --bless', 'record what CI saw, without its compiler'],
  ],
  options,
  run,
});
