// Registers a suite's cases as vitest tests. Published as `gilt/vitest`.

import { afterAll, describe, expect, test } from 'vitest';
import { describeProblems, NO_COLOURS } from './report/describe.ts';
import { hasFailed, type ReportedCase, toReported } from './report/report.ts';
import { casesOf } from './schedule/cases.ts';
import { Runner } from './schedule/runner.ts';
import { resolveScope, selectFiles } from './suite/select.ts';
import { withRevision } from './suite/suite.ts';

export interface SuiteOptions {
  /** `bundled` or a rustc-like program. The default is the suite's own. */
  readonly compiler?: string;
  /** Seconds for one compile or run. */
  readonly timeout?: number;
  /** Whether earlier passes are reused. The default is true. */
  readonly cache?: boolean;
}

/** Whether vitest was started with `-u`. */
function isUpdating(): boolean {
  const state: { snapshotUpdateState?: string; _updateSnapshot?: string } = Object(expect.getState().snapshotState);
  return (state.snapshotUpdateState ?? state._updateSnapshot) === 'all';
}

/** vitest draws the diff of an error that has `expected` and `actual`, so that of the first snapshot is left to it. */
function errorFor(reported: ReportedCase): Error {
  const first = reported.failures?.find(({ snapshot }) => snapshot);
  const failures = reported.failures?.map((failure) =>
    failure === first ? { ...failure, snapshot: undefined, output: undefined } : failure,
  );
  const error = new Error(describeProblems({ ...reported, failures }, NO_COLOURS).join('\n'));
  error.stack = `Error: ${error.message}`;
  return first ? Object.assign(error, { expected: first.expected, actual: first.actual, showDiff: true }) : error;
}

/** `suite` is a path from the working directory, or the name of a suite in `gilt.toml`. Each case becomes a test. */
export function describeSuite(suite: string, options: SuiteOptions = {}): void {
  describe(suite, async () => {
    const scope = await resolveScope([suite]);
    const cases = casesOf(await selectFiles(scope));
    const runner = new Runner({ jobs: scope.config?.jobs, timeout: scope.config?.timeout, ...options });
    afterAll(() => runner.close());
    for (const testCase of cases) {
      // gilt's own time limit ends a hang, and names it.
      test(withRevision(testCase.file.name, testCase.revision), { concurrent: true, timeout: 0 }, async ({ skip }) => {
        const reported = toReported(await runner.run(testCase, isUpdating()));
        if (reported.outcome === 'skipped') skip(reported.reason);
        if (hasFailed(reported) && testCase.file.suite.settings['allow-failure'])
          skip('it fails, in a suite with allow-failure');
        if (hasFailed(reported)) throw errorFor(reported);
      });
    }
  });
}
