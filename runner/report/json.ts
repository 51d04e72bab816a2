// The JSON reporter.

import { diffText } from './diff.ts';
import { causeOf } from './groups.ts';
import type { Report, ReportedCase } from './report.ts';

function withDiffs(reported: ReportedCase): object {
  const failures = reported.failures?.map((failure) =>
    failure.snapshot ? { ...failure, diff: diffText(failure.expected ?? '', failure.actual ?? '') } : failure,
  );
  return failures ? { ...reported, cause: causeOf(reported), failures } : reported;
}

/** One case a line, so that `grep` works on it too. */
export function renderJson({ cases, ...head }: Report): string {
  const lines = cases.map((reported) => JSON.stringify(withDiffs(reported)));
  return `${JSON.stringify({ ...head, count: cases.length }).slice(0, -1)},"cases":[\n${lines.join(',\n')}\n]}\n`;
}
