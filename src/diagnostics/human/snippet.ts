// Draws source lines with their underlines, labels and the rules of spans of several lines.

import type { SourceFile } from '../../span/source-map.ts';
import { type Canvas, displayWidth, type Row, STYLE, type Style, visible } from './canvas.ts';
import type { Mark, MarkedLine } from './marks.ts';
import { Window } from './window.ts';

interface Layout {
  readonly canvas: Canvas;
  readonly window: Window;
  /** The column of the first rule, and that of the code. */
  readonly ruleColumn: number;
  readonly codeColumn: number;
  readonly primaryStyle: Style;
  /** The rules that run on past the line just drawn, by depth. */
  readonly open: Map<number, Style>;
}

const LABEL_GAP = 2;

export function drawSnippet(
  canvas: Canvas,
  file: SourceFile,
  { lines, rules }: { lines: readonly MarkedLine[]; rules: number },
  primaryStyle: Style,
  width: number,
): void {
  const ruleColumn = canvas.gutter + 3;
  const codeColumn = rules === 0 ? ruleColumn : ruleColumn + rules + 1;
  const window = new Window(lines, Math.max(0, width - codeColumn));
  const layout: Layout = { canvas, window, ruleColumn, codeColumn, primaryStyle, open: new Map() };
  lines.forEach((line, index) => {
    const firstRow = canvas.rows.length;
    const before = new Map(layout.open);
    drawLine(layout, line);
    for (const { part, depth } of line.marks) if (part === 'end') before.delete(depth);
    for (const row of canvas.rows.slice(firstRow)) drawRules(layout, row, before);

    const gap = (lines[index + 1]?.line ?? 0) - line.line - 1;
    if (gap === 1) {
      const row = sourceRow(canvas, line.line + 1);
      window.draw(row, codeColumn, file.lineText(line.line));
      drawRules(layout, row, layout.open);
    } else if (gap > 1) {
      drawRules(layout, canvas.addRow().put(0, '...', STYLE.gutter), layout.open);
    }
  });
}

function sourceRow(canvas: Canvas, line: number): Row {
  return canvas.addNumbered(line).put(canvas.gutter + 1, '|', STYLE.gutter);
}

function drawRules(layout: Layout, row: Row, rules: ReadonlyMap<number, Style>): void {
  for (const [depth, style] of rules) row.put(layout.ruleColumn + depth - 1, '|', style);
}

function drawLine(layout: Layout, { line, text, marks: unsorted }: MarkedLine): void {
  const { canvas, window, ruleColumn, codeColumn, open } = layout;
  const styleOf = (mark: Mark) => (mark.isPrimary ? layout.primaryStyle : STYLE.gutter);
  const code = sourceRow(canvas, line);
  const cut = window.draw(code, codeColumn, text);
  const at = (display: number) => Math.max(0, codeColumn + display - cut);

  for (const mark of unsorted) {
    if (mark.part === 'start') open.set(mark.depth, styleOf(mark));
    else if (mark.part === 'end') open.delete(mark.depth);
  }
  // Spans that start where the code does need no underline to show it.
  const indent = displayWidth(/^\s*/.exec(text)?.[0] ?? '');
  const opensLine = (mark: Mark) => mark.part === 'start' && mark.column <= text.search(/\S|$/) && mark.from <= indent;
  if (unsorted.every((mark) => mark.part === 'through' || opensLine(mark))) {
    for (const mark of unsorted.filter(opensLine)) code.put(ruleColumn + mark.depth - 1, '/', styleOf(mark));
    return;
  }

  const marks = unsorted.toSorted((a, b) => b.from - a.from);
  const { levels, height } = stackLabels(marks);
  const rows = Array.from({ length: height + 1 }, () => canvas.addBar());

  marks.forEach((mark, index) => {
    if (mark.part !== 'start' && mark.part !== 'end') return;
    const from = ruleColumn + mark.depth;
    rows[levels[index]].put(from, '_'.repeat(Math.max(0, at(mark.from) - from)), styleOf(mark));
  });
  marks.forEach((mark, index) => {
    const level = levels[index];
    const style = styleOf(mark);
    if (needsRow(mark)) for (const row of rows.slice(0, level > 0 ? level + 1 : 0)) row.put(at(mark.from), '|', style);
    const ruled = mark.part === 'start' ? rows.slice(level + 1) : [code, ...rows.slice(0, level + 1)];
    if (mark.part === 'start' || mark.part === 'end') {
      for (const row of ruled) row.put(ruleColumn + mark.depth - 1, '|', style);
    }
  });
  marks.forEach((mark, index) => {
    if (!mark.label) return;
    const label = visible(mark.label);
    if (levels[index] === 0) rows[0].put(at(mark.to + (mark.to === 0 ? 2 : 1)), label, styleOf(mark));
    else rows[levels[index] + 1].put(at(mark.from), label, styleOf(mark));
  });
  // Short underlines are drawn over long ones, and primary over secondary.
  const byLength = marks.toSorted((a, b) => b.to - b.from - (a.to - a.from) || +a.isPrimary - +b.isPrimary);
  for (const mark of byLength) {
    if (mark.to > mark.from) {
      rows[0].put(at(mark.from), (mark.isPrimary ? '^' : '-').repeat(mark.to - mark.from), styleOf(mark));
    }
  }
  for (const { part, from, to } of byLength) {
    if (part !== 'whole' || to - from <= Math.max(window.width * 2, 10)) continue;
    const kept = Math.max(Math.floor(window.width / 3), 5);
    for (const row of [code, rows[0]]) row.elide(from + kept, to - kept);
  }
}

function needsRow(mark: Mark): boolean {
  return Boolean(mark.label) || mark.part === 'start' || mark.part === 'end';
}

function overlaps(a: Mark, b: Mark, padding: number): boolean {
  return (a.from >= b.from && a.from < b.to) || (b.from >= a.from && b.from < a.to + padding);
}

/**
 * Gives each mark, rightmost first, the level below the underline at which its label or rule goes, so that none
 * runs into another. Level 0 is the underline's own row.
 */
function stackLabels(marks: readonly Mark[]): { levels: number[]; height: number } {
  const levels: number[] = [];
  let level = 0;
  let height = 0;
  marks.forEach((mark, index) => {
    const rest = marks.slice(index + 1);
    if (level === 0 && mark.label) {
      const isTwin = (next: Mark) => next.from === mark.from && next.to === mark.to && !next.label;
      if (rest.some((next) => overlaps(next, mark, 0) && !isTwin(next))) level++;
    }
    levels.push(level);
    if (rest.some((next) => pushesDown(mark, next, level))) level++;
    height = Math.max(height, level);
  });
  const opensOnly = marks.every((mark) => mark.part === 'start');
  // With nothing but starts on the line, the outermost goes on top and no rules cross.
  if (opensOnly) return { levels: levels.map((own) => Math.max(...levels) - own), height: Math.max(...levels) };
  return { levels, height: height === 0 ? 0 : height + 1 };
}

function pushesDown(mark: Mark, next: Mark, level: number): boolean {
  const joins = ({ part }: Mark) => part === 'start' || part === 'end';
  if (joins(mark) ? needsRow(next) : Boolean(mark.label) && joins(next)) return true;
  if (!next.label || !overlaps(next, mark, Buffer.byteLength(next.label) + LABEL_GAP)) return false;
  return Boolean(mark.label) || (next.to <= mark.to && level === 0);
}
