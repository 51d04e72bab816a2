// One run of `test`: runs the cases, holds them against the baseline, and reports.

import type { CaseResult } from '../pipeline/run-case.ts';
import {
  blocks,
  distinctCompilers,
  hasFailed,
  NOTHING_RAN,
  type Report,
  type ReportedCase,
  type ReportedCompiler,
  ranNothing,
  toReported,
} from '../report/report.ts';
import { type TerminalOptions, TerminalReport } from '../report/terminal.ts';
import { type Case, caseKey, caseLabel, type Suite } from '../suite/suite.ts';
import { readBaseline, updateBaseline } from './baseline.ts';
import { identify } from './last-run.ts';
import type { Runner } from './runner.ts';

export interface TestRunOptions extends TerminalOptions {
  readonly rerun: Report['rerun'];
  readonly shard?: Report['shard'];
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
  /** The suites that were named by their root. */
  readonly wholeSuites?: readonly Suite[];
  readonly strict?: boolean;
  readonly mayBeEmpty?: boolean;
  writeReports?(report: Report): Promise<void>;
}

export interface TestRun {
  readonly status: 0 | 1;
  readonly results: readonly CaseResult[];
  /** The failures that the baseline does not excuse, as `identify` names them. */
  readonly failed: readonly string[];
}

export async function runTests(runner: Runner, cases: readonly Case[], options: TestRunOptions): Promise<TestRun> {
  const { baseline, rerun, shard, mayBeEmpty } = options;
  const known = baseline === undefined ? new Set<string>() : readBaseline(baseline, options.updateBaseline === true);
  const reported = new Array<ReportedCase>(cases.length);
  // A missing compiler or a broken dependency stops the run before it is announced.
  const used = new Map<Suite, ReportedCompiler>();
  for (const suite of new Set(cases.map(({ file }) => file.suite))) {
    const { compiler, toolchain } = await runner.contextOf(suite);
    used.set(suite, { name: compiler.name, version: toolchain.version });
  }
  const compilers = distinctCompilers([...used.values()]);
  const nameOf = (index: number): string => caseLabel(cases[index]);
  const terminal = new TerminalReport(cases.length, { rerun, compilers }, { ...options, nameOf });
  try {
    const results = await runner.runAll(cases, (result, index) => {
      const listed = options.updateBaseline ? hasFailed(result) : known.has(caseKey(result.case));
      reported[index] = toReported(result, {
        listed,
        compiler: used.get(result.case.file.suite)?.name,
        allowed: !options.strict && result.case.file.suite.settings['allow-failure'],
      });
      terminal.add(reported[index], index);
    });
    const isIdle = options.strict === true && ranNothing(reported) && !(mayBeEmpty && cases.length === 0);
    const notes = isIdle ? [NOTHING_RAN] : [];
    if (baseline !== undefined && options.updateBaseline) {
      const { added, removed } = updateBaseline(baseline, known, results, options.wholeSuites ?? []);
      notes.push(`updated ${baseline}: ${added} added, ${removed} removed`);
    }
    terminal.summarize(
      reported,
      results.flatMap((result) => result.changes),
      notes,
    );
    await options.writeReports?.({ version: 1, compilers, mayBeEmpty, rerun, shard, cases: reported });
    terminal.printTotals(reported, isIdle);
    const failures = results.filter((result, index) => hasFailed(result) && !reported[index].listed);
    return {
      status: isIdle || reported.some(blocks) ? 1 : 0,
      results,
      failed: failures.map((result) => identify(result.case)),
    };
  } finally {
    terminal.abort();
    runner.endRun();
  }
}
