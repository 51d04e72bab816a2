// Sorts failures by their first differing message, so that the commonest cause can be fixed first.

import { firstDifference, firstOnlyIn, headerOf } from '../checks/difference.ts';
import { showName } from '../support/markup.ts';
import { compareText, counted, shortened } from '../support/text.ts';
import { problemsOf, type ReportedCase, type ReportedFailure, titleOf } from './report.ts';

const EXAMPLES = 3;

/** Leaves the form of a message, without its names and numbers. */
export const mask = (text: string): string => text.replace(/`[^`]*`/g, '`_`').replace(/\b\d+\b/g, 'N');

/** The labels, notes and helps of a rendered diagnostic, without its source lines and the drawing around them. */
function wordingOf(diagnostic: string): string[] {
  return diagnostic
    .split('\n')
    .slice(1)
    .filter((line) => !/^\s*(LL|\d+) [|+~-]|^\s*(-->|:::)/.test(line))
    .map((line) => line.replace(/^[\s|=^~+_/.-]+/, ''))
    .filter(Boolean);
}

function causeWithin(missing: string, unexpected: string): string {
  const [before, after] = [wordingOf(missing), wordingOf(unexpected)];
  const lost = firstOnlyIn(before, after);
  const gained = firstOnlyIn(after, before);
  if (lost && gained && mask(lost) === mask(gained)) return `other names in: ${lost}`;
  if (lost) return `missing part: ${lost}`;
  return gained ? `unexpected part: ${gained}` : `other spans or layout in: ${headerOf(missing)}`;
}

function causeInSnapshot({ snapshot = '', expected = '', actual = '' }: ReportedFailure): string {
  if (snapshot.endsWith('.fixed')) return 'the fixed file differs';
  const { missing, unexpected } = firstDifference(expected, actual);
  if (missing === undefined)
    return unexpected === undefined
      ? 'the same messages in another order, or other totals'
      : `unexpected: ${headerOf(unexpected)}`;
  if (unexpected === undefined) return `missing: ${headerOf(missing)}`;
  if (headerOf(missing) === headerOf(unexpected)) return causeWithin(missing, unexpected);
  if (mask(headerOf(missing)) === mask(headerOf(unexpected))) return `other names in: ${headerOf(missing)}`;
  return `missing: ${headerOf(missing)}  (found: ${headerOf(unexpected)})`;
}

export function causeOf(reported: ReportedCase): string {
  const problems = problemsOf(reported);
  const failure =
    problems.find(({ snapshot }) => snapshot?.endsWith('stderr')) ?? problems.find(({ kind }) => kind !== 'encoding');
  if (!failure) return '';
  if (failure.snapshot) return mask(causeInSnapshot(failure));
  const message = headerOf(failure.message);
  // What is not modelled is told apart by its name.
  if (failure.kind === 'unsupported') return `unsupported: ${message}`;
  if (failure.kind === 'auxiliary') return `auxiliary: ${mask(headerOf(failure.output ?? message))}`;
  return `${failure.kind}: ${failure.kind === 'crash' ? message : mask(message)}`;
}

export function groupLines(failed: readonly ReportedCase[]): string[] {
  const groups = new Map<string, ReportedCase[]>();
  for (const reported of failed) {
    const cause = shortened(causeOf(reported), 240);
    if (!groups.get(cause)?.push(reported)) groups.set(cause, [reported]);
  }
  const sorted = [...groups].sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || compareText(a, b));
  return [
    `${counted(failed.length, 'failure')} in ${counted(groups.size, 'group')}:`,
    ...sorted.flatMap(([cause, cases]) => {
      const more = cases.length > EXAMPLES ? ` and ${cases.length - EXAMPLES} more` : '';
      const examples = cases.slice(0, EXAMPLES).map(titleOf).join(' ');
      return [`${String(cases.length).padStart(5)}  ${showName(cause)}`, `       ${showName(examples)}${more}`];
    }),
  ];
}
