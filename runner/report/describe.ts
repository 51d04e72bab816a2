// A failed case in words, with or without colour.

import picocolors from 'picocolors';
import { showInvisible, showName } from '../support/markup.ts';
import { linesOf, plainText, shortened } from '../support/text.ts';
import { type DiffRow, diffRows, rowText } from './diff.ts';
import {
  commandFor,
  isBlessable,
  labelOf,
  problemsOf,
  type Report,
  type ReportedCase,
  type ReportedFailure,
  rerunFor,
} from './report.ts';

export type Colours = ReturnType<typeof picocolors.createColors>;

export const NO_COLOURS = picocolors.createColors(false);

const FAILURE_LIMIT = 20;
const OUTPUT_LINES = 60;
const OUTPUT_COLUMNS = 2000;

export function terminalColours(): Colours {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isForced = FORCE_COLOR !== undefined && FORCE_COLOR !== '0';
  return picocolors.createColors(!NO_COLOR && (isForced || (process.stdout.isTTY === true && TERM !== 'dumb')));
}

function paintRow(row: DiffRow, colours: Colours): string {
  if (row.sign === ' ') return rowText(row);
  if (row.sign === '@') return colours.cyan(rowText(row));
  const text = row.pieces.map((piece) => (piece.changed ? colours.inverse(piece.text) : piece.text)).join('');
  return (row.sign === '-' ? colours.red : colours.green)(row.sign + text);
}

export function diffLines(
  { snapshot, expected = '', actual = '' }: Partial<ReportedFailure>,
  colours: Colours,
): string[] {
  return [
    colours.red(`--- ${showName(snapshot ?? '')}`),
    colours.green('+++ actual output'),
    ...diffRows(expected, actual, colours.isColorSupported).map((row) => paintRow(row, colours)),
  ];
}

/** An edit of a test, with no heading. */
export const editLines = (before: string, after: string, colours: Colours): string[] =>
  diffRows(plainText(before), plainText(after), colours.isColorSupported).map((row) => paintRow(row, colours));

function outputLines(output: string, colours: Colours): string[] {
  const lines = linesOf(output.trimEnd());
  const half = OUTPUT_LINES / 2;
  const shown =
    lines.length <= OUTPUT_LINES
      ? lines
      : [...lines.slice(0, half), `[${lines.length - OUTPUT_LINES} lines left out]`, ...lines.slice(-half)];
  return shown.map((line) => `${colours.dim('|')} ${showInvisible(shortened(line, OUTPUT_COLUMNS))}`.trimEnd());
}

function failureLines(reported: ReportedCase, failure: ReportedFailure, colours: Colours): string[] {
  const [first, ...rest] = showInvisible(failure.message).split('\n');
  const prefix = failure.kind === 'unsupported' ? 'unsupported: ' : '';
  const head = `${colours.bold(`${showName(reported.path)}:${failure.line ?? 1}:`)} ${prefix}${first}`;
  const details = failure.snapshot ? diffLines(failure, colours) : outputLines(failure.output ?? '', colours);
  return [head, ...[...rest, ...details].map((line) => `  ${line}`.trimEnd())];
}

/** What went wrong, without the case's name or what to do next. */
export function describeProblems(reported: ReportedCase, colours: Colours): string[] {
  const problems = problemsOf(reported);
  const lines = problems.slice(0, FAILURE_LIMIT).flatMap((failure) => failureLines(reported, failure, colours));
  return problems.length > FAILURE_LIMIT ? [...lines, `and ${problems.length - FAILURE_LIMIT} more`] : lines;
}

export function nextSteps(reported: ReportedCase, common: Report['rerun']): string[] {
  const rerun = rerunFor(reported, common);
  return [
    ...(reported.rawOutput ? [`raw output: ${reported.rawOutput}`] : []),
    `rerun: ${commandFor(rerun, [labelOf(reported)])}`,
    ...(isBlessable(reported) ? [`bless: ${commandFor(rerun, [labelOf(reported)], '--bless')}`] : []),
  ].map(showName);
}

export function describeCase(reported: ReportedCase, rerun: Report['rerun']): string {
  return [...describeProblems(reported, NO_COLOURS), ...nextSteps(reported, rerun)].join('\n');
}
