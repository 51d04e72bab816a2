// Draws one alternative of a suggestion: as a diff, as underlined insertions, or as the new lines.

import type { SourceFile, SourceMap } from '../../span/source-map.ts';
import type { Edit } from '../diagnostic.ts';
import { type Canvas, charCount, displayWidth, type Row, STYLE, visible } from './canvas.ts';
import { positionOf } from './marks.ts';

/** An edit, by offsets into the file's text. */
interface Change {
  readonly from: number;
  readonly to: number;
  readonly old: string;
  readonly text: string;
}

type Range = readonly [from: number, to: number];

export interface Patch {
  readonly file: SourceFile;
  readonly changes: readonly Change[];
  readonly firstLine: number;
  /** The whole lines that the changes touch, before and after. */
  readonly oldLines: readonly string[];
  readonly result: string;
  /** For each line of the result, the offsets of what is new in it. */
  readonly added: readonly (readonly Range[])[];
}

/** Returns nothing for edits that change nothing, overlap, or lie in text that cannot be shown. */
export function makePatch(sourceMap: SourceMap, edits: readonly Edit[]): Patch | undefined {
  if (edits.length === 0 || edits.some(([span]) => sourceMap.snippet(span) === undefined)) return undefined;
  const file = sourceMap.fileAt(edits[0][0].lo);
  if (edits.some(([span]) => sourceMap.fileAt(span.lo) !== file)) return undefined;
  const whole = edits
    .map(([{ lo, hi }, text]): Change => {
      const [from, to] = [lo - file.start, hi - file.start];
      return { from, to, old: file.text.slice(from, to), text };
    })
    .filter(({ old, text }) => old !== text)
    .sort((a, b) => a.from - b.from || a.to - b.to);
  if (whole.length === 0 || whole.some((change, index) => change.from < (whole[index - 1]?.to ?? 0))) return undefined;

  const first = file.lineIndex(file.start + whole[0].from);
  const last = file.lineIndex(file.start + whole[whole.length - 1].to);
  const oldLines = Array.from({ length: last - first + 1 }, (_, index) => file.lineText(first + index));
  const changes = whole.map(narrow);
  const added: Range[][] = [[]];
  let result = '';
  let column = 0;
  const write = (text: string, isNew: boolean) => {
    result += text;
    text.split('\n').forEach((piece, index) => {
      if (index > 0) {
        added.push([]);
        column = 0;
      }
      if (isNew) added[added.length - 1].push([column, column + piece.length]);
      column += piece.length;
    });
  };
  let copied = file.lineStarts[first];
  for (const { from, to, text } of changes) {
    write(file.text.slice(copied, from), false);
    write(text, true);
    copied = to;
  }
  if (!result.endsWith('\n'))
    write(file.text.slice(copied, file.lineStarts[last] + oldLines[last - first].length), false);
  return { file, changes, firstLine: first + 1, oldLines, result: result.replace(/\n+$/, ''), added };
}

/** Turns a replacement that only inserts into that insertion. */
function narrow(change: Change): Change {
  const { from, old, text } = change;
  let prefix = 0;
  // A path that gains a parent gains it in front, even if both begin alike.
  while (!text.endsWith(`::${old}`) && prefix < old.length && old[prefix] === text[prefix]) prefix++;
  const suffix = old.slice(prefix);
  if (text.length < old.length || !text.endsWith(suffix)) return change;
  return { from: from + prefix, to: from + prefix, old: '', text: text.slice(prefix, text.length - suffix.length) };
}

function removesCode(change: Change): boolean {
  return narrow({ ...change, old: change.old.trim(), text: change.text.trim() }).old !== '';
}

/** The largest line number that the patch shows. */
export function lastLineOf({ firstLine, oldLines, result }: Patch): number {
  return firstLine + Math.max(oldLines.length, result.split('\n').length) - 1;
}

/** Draws the patch, and the row below it. */
export function drawPatch(canvas: Canvas, patch: Patch): void {
  const { changes, result } = patch;
  const isOneLine = !result.includes('\n');
  const replacesAll = changes.length === 1 && changes[0].text.trim() === result.trim();
  if (result === '') drawRemovedLines(canvas, patch, patch.oldLines.length);
  else if (isOneLine && changes.some(removesCode)) drawDiff(canvas, patch);
  else if (replacesAll && changes[0].text.endsWith('\n')) drawNewLines(canvas, patch);
  else if (isOneLine && !replacesAll) {
    drawUnderlined(canvas, patch);
    return;
  } else drawChangedLines(canvas, patch);
  canvas.addBar();
}

const MARKER_STYLE = { '|': STYLE.gutter, '-': STYLE.removal, '+': STYLE.addition, '~': STYLE.addition } as const;

function drawCode(
  canvas: Canvas,
  line: number,
  marker: keyof typeof MARKER_STYLE,
  text: string,
  ranges: readonly Range[] = [],
): Row {
  const row = canvas
    .addNumbered(line)
    .put(canvas.gutter + 1, marker === '|' ? marker : `${marker} `, MARKER_STYLE[marker]);
  const column = canvas.gutter + 3;
  if (text) row.put(column, visible(text));
  const at = (offset: number) => column + charCount(visible(text.slice(0, offset)));
  for (const [from, to] of ranges) row.restyle(at(from), at(to), marker === '-' ? STYLE.removal : STYLE.addition);
  return row;
}

function drawRemovedLines(canvas: Canvas, { file, changes, firstLine, oldLines }: Patch, count: number): void {
  oldLines.slice(0, count).forEach((text, index) => {
    const start = file.lineStarts[firstLine - 1 + index];
    const ranges = changes.map(({ from, to }): Range => [Math.max(0, from - start), Math.max(0, to - start)]);
    drawCode(canvas, firstLine + index, '-', text, ranges);
  });
}

function drawDiff(canvas: Canvas, patch: Patch): void {
  const { oldLines, result } = patch;
  const keepsLastLine = oldLines[oldLines.length - 1] === result;
  drawRemovedLines(canvas, patch, oldLines.length - (keepsLastLine ? 1 : 0));
  if (!keepsLastLine && result.trim()) drawCode(canvas, patch.firstLine, '+', result, patch.added[0]);
}

function drawNewLines(canvas: Canvas, { file, changes, firstLine, result, added }: Patch): void {
  const lines = result.split('\n');
  for (const [index, text] of lines.entries()) drawCode(canvas, firstLine + index, '+', text, added[index]);
  // A new attribute is shown with the item that it goes on.
  if (/^#\[.*\]$/.test(lines[lines.length - 1].trim())) {
    const item = file.lineText(file.lineIndex(file.start + changes[0].to));
    drawCode(canvas, firstLine + lines.length, '|', item);
  }
}

function drawUnderlined(canvas: Canvas, { file, changes, firstLine, result, added }: Patch): void {
  drawCode(canvas, firstLine, '|', result, added[0]);
  const underline = canvas.addBar();
  let shift = 0;
  for (const { from, to, old, text } of changes) {
    const start = positionOf(file, file.start + from).display;
    const shown = text.trim() || text;
    const indent = text.trim() ? text.length - text.trimStart().length : 0;
    const sign = text && !old.trim() ? '+' : '~';
    const column = canvas.gutter + 3 + start + indent + shift;
    if (shown) underline.put(column, sign.repeat(displayWidth(shown)), STYLE.addition);
    shift += displayWidth(text) - (positionOf(file, file.start + to).display - start);
  }
}

const MAX_UNCHANGED_RUN = 3;

function drawChangedLines(canvas: Canvas, { firstLine, result, added }: Patch): void {
  const lines = result.split('\n');
  const drawPlain = (index: number) => drawCode(canvas, firstLine + index, '|', lines[index]);
  let next = 0;
  lines.forEach((text, index) => {
    const ranges = added[index];
    if (ranges.length === 0) return;
    if (index - next > MAX_UNCHANGED_RUN) {
      drawPlain(next);
      canvas.addRow().put(Math.max(0, canvas.gutter - 2), '...', STYLE.gutter);
      next = index - 1;
    }
    for (; next < index; next++) drawPlain(next);
    next = index + 1;
    const newPrefix = ranges.length === 1 && ranges[0][0] === 0 ? ranges[0][1] : undefined;
    drawCode(canvas, firstLine + index, newPrefix === text.length ? '+' : newPrefix === 0 ? '|' : '~', text, ranges);
  });
}
