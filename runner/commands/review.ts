// `gilt review`: steps through the snapshots that differ, and records those that are accepted.

import { blessSnapshot, type Change, deleteSnapshot } from '../checks/bless.ts';
import type { Mismatch } from '../checks/failure.ts';
import { defineCommand } from '../cli/define.ts';
import { Keys } from '../cli/keys.ts';
import { exitOnSignals } from '../cli/program.ts';
import { RUN_OPTIONS, type RunValues, repeating, runnerOptions } from '../cli/run-options.ts';
import type { CaseResult } from '../pipeline/run-case.ts';
import { diffLines, terminalColours } from '../report/describe.ts';
import { changeSignature } from '../report/diff.ts';
import { hasFailed } from '../report/report.ts';
import { casesOf } from '../schedule/cases.ts';
import { failedIn, identify, loadLastRun, saveLastRun } from '../schedule/last-run.ts';
import { Runner } from '../schedule/runner.ts';
import { resolveScope, selectFiles } from '../suite/select.ts';
import { caseLabel } from '../suite/suite.ts';
import { digest } from '../support/hash.ts';
import { showName } from '../support/markup.ts';
import { displayPath } from '../support/paths.ts';
import { counted, plainText } from '../support/text.ts';

type Verdict = 'accepted' | 'rejected' | 'skipped';

interface Item {
  readonly result: CaseResult;
  readonly mismatch: Mismatch;
  readonly id: string;
  /** Equal for the same change in different snapshots. */
  readonly signature: string;
}

function itemsOf(result: CaseResult): Item[] {
  return result.failures.flatMap(({ mismatch }) => {
    if (!mismatch?.blessable) return [];
    const { path, expected, actual } = mismatch;
    return [
      { result, mismatch, id: digest(path, expected, actual), signature: changeSignature(expected, plainText(actual)) },
    ];
  });
}

function accept({ mismatch, result }: Item): Change[] {
  return [...blessSnapshot(mismatch), ...(result.superseded ?? []).flatMap(deleteSnapshot)];
}

function show({ result, mismatch }: Item, position: string, alike: number): void {
  const colours = terminalColours();
  const key = (letter: string, meaning: string): string => `${colours.bold(`[${letter}]`)} ${meaning}`;
  const failure = {
    snapshot: displayPath(mismatch.path),
    expected: mismatch.expected,
    actual: plainText(mismatch.actual),
  };
  console.log(
    `\n${colours.bold(`${position} ${showName(caseLabel(result.case))}`)}\n${diffLines(failure, colours).join('\n')}`,
  );
  console.log(
    [
      key('a', 'accept'),
      key('r', 'reject'),
      key('s', 'skip'),
      key('A', `accept all with the same change (${alike})`),
      key('q', 'quit'),
    ].join('  '),
  );
}

async function stepThrough(items: readonly Item[]): Promise<Map<Item, Verdict>> {
  const verdicts = new Map<Item, Verdict>();
  const keys = new Keys();
  for (const [index, item] of items.entries()) {
    if (verdicts.has(item)) continue;
    const alike = items.filter((other) => other.signature === item.signature && !verdicts.has(other));
    show(item, `${index + 1}/${items.length}`, alike.length);
    const key = await keys.read('arsAq');
    if (key === undefined || key === 'q') break;
    if (key === 'r' || key === 's') verdicts.set(item, key === 'r' ? 'rejected' : 'skipped');
    for (const accepted of { a: [item], A: alike }[key] ?? []) {
      verdicts.set(accepted, 'accepted');
      for (const { action, path } of accept(accepted)) console.log(`${action} ${showName(displayPath(path))}`);
    }
  }
  keys.close();
  return verdicts;
}

/** The cases run again first, so that what is accepted is today's output and not a stale copy. */
async function run(operands: string[], values: RunValues): Promise<number> {
  const last = operands.length === 0 ? loadLastRun() : undefined;
  const paths = last?.paths ?? operands;
  const scope = await resolveScope(paths);
  const chosen = repeating(runnerOptions(values, scope.config), last);
  const selected = casesOf(await selectFiles(scope));
  exitOnSignals();
  const runner = new Runner(chosen);
  try {
    const failed = (await runner.runAll(last ? failedIn(last, selected) : selected)).filter(hasFailed);
    const items = failed.flatMap(itemsOf).filter(({ id }) => !last?.rejected.includes(id));
    const verdicts = items.length > 0 ? await stepThrough(items) : new Map<Item, Verdict>();
    const withVerdict = (verdict: Verdict): Item[] =>
      items.filter((item) => (verdicts.get(item) ?? 'skipped') === verdict);

    const touched = new Set(withVerdict('accepted').map(({ result }) => result));
    const rechecked = await runner.runAll([...touched].map((result) => result.case));
    const remaining = [...failed.filter((result) => !touched.has(result)), ...rechecked.filter(hasFailed)];
    const rejected = [...(last?.rejected ?? []), ...withVerdict('rejected').map(({ id }) => id)];
    saveLastRun({
      paths,
      compiler: chosen.compiler,
      modes: chosen.modes ?? {},
      failed: remaining.map((result) => identify(result.case)),
      rejected,
    });
    const totals = (['accepted', 'rejected', 'skipped'] as const).map(
      (verdict) => `${withVerdict(verdict).length} ${verdict}`,
    );
    if (remaining.length > 0)
      console.log(`${counted(remaining.length, 'case')} still failing; \`test --failed\` shows why`);
    console.log(items.length > 0 ? totals.join(', ') : 'no snapshot to review');
    return remaining.length > 0 ? 1 : 0;
  } finally {
    await runner.close();
  }
}

export const command = defineCommand({
  usage: '[PATH|FILTER ...] [options]',
  examples: [
    ['', "step through the last run's mismatches"],
    ['tests/ui/traits', 'run a folder, then step through its mismatches'],
  ],
  options: RUN_OPTIONS,
  run,
});
