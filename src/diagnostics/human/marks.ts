// Sorts the spans of a message into files and lines.

import type { SourceFile, SourceMap } from '../../span/source-map.ts';
import type { Span } from '../../span/span.ts';
import type { MultiSpan } from '../diagnostic.ts';
import { charCount, displayWidth } from './canvas.ts';

export interface LabelledSpan {
  readonly span: Span;
  readonly isPrimary: boolean;
  readonly label: string | undefined;
}

/** The labels in the order given, then the primary spans that have none. */
export function labelledSpans({ primary, labels }: MultiSpan): LabelledSpan[] {
  const spans: LabelledSpan[] = labels.map(([span, label]) => ({
    span,
    isPrimary: primary.some((other) => other.equals(span)),
    label,
  }));
  for (const span of primary) {
    if (!spans.some((other) => other.span.equals(span))) spans.push({ span, isPrimary: true, label: undefined });
  }
  return spans;
}

export interface FileSpans {
  readonly file: SourceFile;
  readonly spans: LabelledSpan[];
}

/** The file of the first primary span comes first. */
export function groupByFile(sourceMap: SourceMap, multiSpan: MultiSpan): FileSpans[] {
  const [primary] = multiSpan.primary;
  const files: FileSpans[] = [];
  for (const labelled of labelledSpans(multiSpan)) {
    const span = labelled.span.isDummy ? primary : labelled.span;
    if (!span || span.isDummy) continue;
    const file = sourceMap.fileAt(span.lo);
    const known = files.find((other) => other.file === file);
    if (known) known.spans.push({ ...labelled, span });
    else files.push({ file, spans: [{ ...labelled, span }] });
  }
  const main = primary && !primary.isDummy ? files.findIndex(({ file }) => file === sourceMap.fileAt(primary.lo)) : 0;
  if (main > 0) [files[0], files[main]] = [files[main], files[0]];
  return files;
}

export interface Position {
  /** From 1. */
  readonly line: number;
  /** Characters, from 0. */
  readonly column: number;
  /** Screen columns, from 0. */
  readonly display: number;
}

export function positionOf(file: SourceFile, pos: number): Position {
  const index = file.lineIndex(pos);
  const before = file.text.slice(file.lineStarts[index], Math.min(pos, file.end) - file.start);
  return { line: file.lineNumber(index), column: charCount(before), display: displayWidth(before.replace('\n', '')) };
}

/** What one span draws on one line. A span of several lines has a `start`, `through` marks and an `end`. */
export interface Mark {
  readonly part: 'whole' | 'start' | 'through' | 'end';
  /** Screen columns. */
  readonly from: number;
  readonly to: number;
  /** Where the span starts, in characters. */
  readonly column: number;
  readonly isPrimary: boolean;
  readonly label: string | undefined;
  /** Which vertical rule, from 1, joins the parts; 0 for a `whole` mark. */
  readonly depth: number;
}

export interface MarkedLine {
  readonly line: number;
  readonly text: string;
  readonly marks: Mark[];
}

interface LongSpan {
  readonly start: Position;
  readonly end: Position;
  isPrimary: boolean;
  readonly label: string | undefined;
  depth: number;
  /** Another span draws the same rule, so this one needs only its label. */
  isRepeat: boolean;
}

const OPENING_LINES_SHOWN = 4;

/** The lines to show, in order, and the number of vertical rules beside them. */
export function markLines({ file, spans }: FileSpans): { lines: MarkedLine[]; rules: number } {
  const byLine = new Map<number, MarkedLine>();
  const add = (line: number, mark: Mark) => {
    const known = byLine.get(line);
    if (known) known.marks.push(mark);
    else byLine.set(line, { line, text: file.lineText(line - 1), marks: [mark] });
  };
  const long: LongSpan[] = [];
  for (const { span, isPrimary, label } of spans) {
    const start = positionOf(file, span.lo);
    const end = positionOf(file, span.hi);
    if (start.line === end.line) {
      const to = Math.max(end.display, start.display + 1);
      add(start.line, { part: 'whole', from: start.display, to, column: start.column, isPrimary, label, depth: 0 });
    } else {
      const finalNewline = span.hi === file.end && file.text.endsWith('\n') ? 1 : 0;
      long.push({
        start,
        end: { ...end, display: end.display + finalNewline },
        isPrimary,
        label,
        depth: 1,
        isRepeat: false,
      });
    }
  }
  const rules = assignRules(long);
  for (const { start, end, isPrimary, label, depth, isRepeat } of long) {
    const to = Math.max(1, end.display);
    const last = { from: to - 1, to, column: end.column - 1, isPrimary, label };
    if (isRepeat) {
      add(end.line, { ...last, part: 'whole', depth: 0 });
      continue;
    }
    const bare = { isPrimary, label: undefined, depth };
    add(start.line, { ...bare, part: 'start', from: start.display, to: start.display + 1, column: start.column });
    for (const line of innerLines(file, start.line, end.line)) {
      add(line, { ...bare, part: 'through', from: 0, to: 0, column: 0 });
    }
    add(end.line, { ...last, part: 'end', depth });
  }
  return { lines: [...byLine.values()].sort((a, b) => a.line - b.line), rules };
}

/** Gives overlapping spans different rules, the outermost on the left, and returns the number of rules. */
function assignRules(long: LongSpan[]): number {
  long.sort((a, b) => a.start.line - b.start.line || b.end.line - a.end.line);
  const samePlace = (a: Position, b: Position) => a.line === b.line && a.display === b.display;
  for (const inner of long.map((span) => ({ ...span }))) {
    for (const outer of long) {
      const same = samePlace(inner.start, outer.start) && samePlace(inner.end, outer.end);
      const identical = inner.label === outer.label && inner.isPrimary === outer.isPrimary;
      if (!same && inner.start.line <= outer.end.line && outer.start.line <= inner.end.line) outer.depth++;
      else if (same && !(identical && inner.depth === outer.depth && !outer.isRepeat)) outer.isRepeat = true;
      else break;
    }
  }
  const rules = Math.max(0, ...long.map((span) => span.depth));
  for (const span of long) span.depth = rules - span.depth + 1;
  return rules;
}

/** The lines inside a long span that are worth showing: its first few, and the one before its last. */
function innerLines(file: SourceFile, first: number, last: number): number[] {
  const hasCode = (line: number) => !/^(?:[{}()[\]]?|\/\/(?![/!]).*)$/.test(file.lineText(line - 1).trim());
  const limit = Math.min(first + OPENING_LINES_SHOWN, last);
  let shown = limit - 1;
  while (shown > first && !hasCode(shown)) shown--;
  const lines: number[] = [];
  for (let line = first + 1; line <= shown; line++) lines.push(line);
  if (limit < last - 1 && hasCode(last - 1)) lines.push(last - 1);
  return lines;
}
