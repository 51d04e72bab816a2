// The diff of a snapshot, as rows that each reporter draws in its own way.

import { diffArrays, diffWordsWithSpace } from 'diff';
import { showInvisible } from '../support/markup.ts';
import { shortened } from '../support/text.ts';

export interface Piece {
  readonly text: string;
  readonly changed: boolean;
}

export interface DiffRow {
  /** `@` heads a hunk, or says what was left out. */
  readonly sign: ' ' | '-' | '+' | '@';
  readonly pieces: readonly Piece[];
}

interface Line {
  readonly sign: ' ' | '-' | '+';
  /** With its newline, if it has one. */
  readonly text: string;
  /** The line that it replaces or is replaced by. */
  partner?: string;
}

const CONTEXT = 3;
const ROW_LIMIT = 400;
const COLUMN_LIMIT = 2000;
/** The diff algorithm is quadratic in the number of changes; past this, all between the first and last is replaced. */
const EDIT_LIMIT = 1000;

const split = (text: string): string[] => (text === '' ? [] : text.split(/(?<=\n)/));

function changedLines(before: string[], after: string[]): Line[] {
  let head = 0;
  while (head < before.length && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < Math.min(before.length, after.length) - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [removed, added] = [before, after].map((lines) => lines.slice(head, lines.length - tail));
  const middle = diffArrays(removed, added, { maxEditLength: EDIT_LIMIT }) ?? [
    { value: removed, removed: true, added: false },
    { value: added, removed: false, added: true },
  ];
  const same = (value: string[]) => ({ value, removed: false, added: false });
  const parts = [same(before.slice(0, head)), ...middle, same(before.slice(before.length - tail))];
  return parts.flatMap((part, at) => {
    const other =
      part.removed && parts[at + 1].added
        ? parts[at + 1]
        : part.added && parts[at - 1].removed
          ? parts[at - 1]
          : undefined;
    return part.value.map(
      (text, index): Line => ({
        sign: part.added ? '+' : part.removed ? '-' : ' ',
        text,
        partner: other?.value[index],
      }),
    );
  });
}

/** In a changed line, tabs, trailing spaces and a missing newline may be the whole difference. */
function visible({ text, sign }: Pick<Line, 'text' | 'sign'>): string {
  const body = showInvisible(shortened(text.replace(/\n$/, ''), COLUMN_LIMIT));
  if (sign === ' ') return body;
  const kept = body.replaceAll('\t', '→').trimEnd();
  return kept + '·'.repeat(body.length - kept.length) + (text.endsWith('\n') ? '' : ' (no newline at the end)');
}

function piecesOf(line: Line, markWords: boolean): Piece[] {
  const text = visible(line);
  if (!markWords || line.partner === undefined) return [{ text, changed: false }];
  const other = visible({ text: line.partner, sign: line.sign });
  const parts = line.sign === '-' ? diffWordsWithSpace(text, other) : diffWordsWithSpace(other, text);
  return parts
    .filter((part) => !(line.sign === '-' ? part.added : part.removed))
    .map((part) => ({ text: part.value, changed: part.added || part.removed }));
}

const note = (text: string): DiffRow => ({ sign: '@', pieces: [{ text, changed: false }] });

export function diffRows(expected: string, actual: string, markWords: boolean): DiffRow[] {
  const lines = changedLines(split(expected), split(actual));
  const rows: DiffRow[] = [];
  let number = 1;
  let inHunk = false;
  for (const [index, line] of lines.entries()) {
    const isShown = lines.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).some(({ sign }) => sign !== ' ');
    if (isShown && rows.length >= ROW_LIMIT) {
      const left = lines.slice(index).filter(({ sign }) => sign !== ' ').length;
      return left > 0 ? [...rows, note(`@ ${left} more changed lines left out @@`)] : rows;
    }
    if (isShown && !inHunk) rows.push(note(`@ line ${number} @@`));
    if (isShown) rows.push({ sign: line.sign, pieces: piecesOf(line, markWords) });
    inHunk = isShown;
    if (line.sign !== '+') number++;
  }
  return rows;
}

export const rowText = (row: DiffRow): string => row.sign + row.pieces.map((piece) => piece.text).join('');

export const diffText = (expected: string, actual: string): string =>
  diffRows(expected, actual, false).map(rowText).join('\n');

/** Equal for two diffs that replace the same words, or add and remove the same lines, whatever stands around them. */
export function changeSignature(expected: string, actual: string): string {
  const edits = changedLines(split(expected), split(actual)).flatMap(({ sign, text, partner }) => {
    if (sign === ' ' || (sign === '+' && partner !== undefined)) return [];
    const parts = partner === undefined ? undefined : diffWordsWithSpace(text, partner, { maxEditLength: EDIT_LIMIT });
    if (!parts) return [`${sign}${text}${partner ?? ''}`];
    return [
      parts
        .map(({ added, removed, value }) => (added ? `+${value}` : removed ? `-${value}` : ''))
        .filter(Boolean)
        .join('\0'),
    ];
  });
  return [...new Set(edits)].sort().join('\n');
}
