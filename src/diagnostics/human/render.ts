// Lays a diagnostic out as rustc prints it on a terminal.

import type { SourceFile, SourceMap } from '../../span/source-map.ts';
import type { Diag, Level, MultiSpan, Suggestion } from '../diagnostic.ts';
import type { RenderOptions } from '../render-options.ts';
import { Canvas, type Row, STYLE, type Style, visible } from './canvas.ts';
import { type FileSpans, groupByFile, type MarkedLine, markLines, type Position, positionOf } from './marks.ts';
import { drawPatch, lastLineOf, makePatch, type Patch } from './patch.ts';
import { confusionHint, prepare } from './prepare.ts';
import { drawSnippet } from './snippet.ts';

const DEFAULT_WIDTH = 140;
const MAX_ALTERNATIVES = 4;

const LEVEL_STYLES: Record<Level, Style> = {
  error: STYLE.error,
  warning: STYLE.warning,
  allow: STYLE.warning,
  note: STYLE.note,
  help: STYLE.help,
  'failure-note': STYLE.bold,
};

/** A heading with its source, and the lines that start with `=` below it. */
interface Section {
  readonly level: Level;
  readonly title: string;
  readonly files: readonly FileSpans[];
  readonly patches: readonly Patch[];
  readonly footers: { readonly level: Level | undefined; readonly message: string }[];
}

export function renderHuman(diag: Diag, sourceMap: SourceMap, options: RenderOptions): string {
  const sections = sectionsOf(diag, sourceMap, options);
  if (options.shortMessages) return renderShort(diag, sections[0], options);
  const hidesLines = options.uiTesting && !diag.isAboutFlag;
  const canvas = new Canvas(hidesLines ? 2 : String(largestLine(sections)).length, hidesLines);
  const mainFile = sections[0].files[0]?.file;
  sections.forEach((section, index) => {
    const isMain = index === 0;
    const heading = drawLevel(canvas.addRow(), section.level, isMain ? diag.errorCode : undefined);
    const style = isMain ? STYLE.bold : STYLE.plain;
    drawText(canvas, heading.append(heading.length > 0 ? ': ' : '', style), section.title, style);
    section.files.forEach((spans, order) => {
      const style = LEVEL_STYLES[section.level];
      if (spans.file.info.hidden) drawHiddenFile(canvas, spans);
      else drawFile(canvas, spans, order === 0, style, options.diagnosticWidth ?? DEFAULT_WIDTH);
      if (isMain && !spans.file.info.hidden && section.files[order + 1]?.file.info.hidden) canvas.addBar();
    });
    drawPatches(canvas, section.patches, mainFile);
    if (isMain && (section.footers.length > 0 || (sections.length > 1 && !endsInHiddenFile(section)))) canvas.addBar();
    for (const { level, message } of section.footers) drawFooter(canvas, level, message);
  });
  return canvas.render(options.color) + (diag.level === 'failure-note' ? '' : '\n');
}

function endsInHiddenFile({ files }: Section): boolean {
  return files.at(-1)?.file.info.hidden === true;
}

function sectionsOf(diag: Diag, sourceMap: SourceMap, options: RenderOptions): Section[] {
  const { span, children, suggestions } = prepare(diag, sourceMap, options.macroBacktrace);
  const section = (level: Level, title: string, spans: MultiSpan): Section => {
    return { level, title, files: groupByFile(sourceMap, spans), patches: [], footers: [] };
  };
  const sections = [section(diag.level, diag.message, span)];
  const addFooter = (level: Level, message: string) => sections[sections.length - 1].footers.push({ level, message });
  for (const { level, message, span: spans } of children) {
    const child = section(level, message, spans);
    if (child.files.length > 0) sections.push(child);
    else addFooter(level, message);
  }
  for (const suggestion of suggestions) {
    if (suggestion.style === 'hidden') addFooter('help', suggestion.message);
    else if (suggestion.style !== 'tool-only') sections.push(...suggestionSection(suggestion, sourceMap));
  }
  return sections;
}

function suggestionSection({ message, alternatives }: Suggestion, sourceMap: SourceMap): Section[] {
  const patches = alternatives.flatMap((edits) => makePatch(sourceMap, edits) ?? []);
  if (patches.length === 0) return [];
  const shown = patches.slice(0, MAX_ALTERNATIVES);
  const hint = confusionHint(shown.flatMap(({ changes }) => changes.map(({ old, text }) => [old, text] as const)));
  const others = patches.length - shown.length;
  const footers =
    others > 0 ? [{ level: undefined, message: `and ${others} other candidate${others > 1 ? 's' : ''}` }] : [];
  return [{ level: 'help', title: message + hint, files: [], patches: shown, footers }];
}

function largestLine(sections: readonly Section[]): number {
  let largest = 1;
  for (const { files, patches } of sections) {
    for (const patch of patches) largest = Math.max(largest, lastLineOf(patch));
    for (const { file, spans } of files) {
      if (!file.info.hidden) for (const { span } of spans) largest = Math.max(largest, file.lineIndex(span.hi) + 1);
    }
  }
  return largest;
}

function drawLevel(row: Row, level: Level, code: string | undefined): Row {
  return level === 'failure-note' ? row : row.append(code ? `${level}[${code}]` : level, LEVEL_STYLES[level]);
}

/** Continues a row with a text whose later lines align with its first. */
function drawText(canvas: Canvas, row: Row, text: string, style: Style): void {
  const column = row.length;
  visible(text)
    .split('\n')
    .forEach((line, index) => {
      (index === 0 ? row : canvas.addRow()).put(column, line, style);
    });
}

function drawFooter(canvas: Canvas, level: Level | undefined, message: string): void {
  const row = canvas.addRow().put(canvas.gutter + 1, '= ', STYLE.gutter);
  if (level) row.append(level, STYLE.bold).append(': ');
  drawText(canvas, row, message, STYLE.plain);
}

type Place = Pick<Position, 'line' | 'column'>;

function describePlace(file: SourceFile, { line, column }: Place): string {
  return `${file.info.name}:${line}:${column + 1}`;
}

function drawPlace(canvas: Canvas, isFirst: boolean, file: SourceFile, place: Place): void {
  canvas
    .addRow()
    .put(canvas.gutter, isFirst ? '--> ' : '::: ', STYLE.gutter)
    .append(describePlace(file, place));
}

function primaryPlace({ file, spans }: FileSpans): Place {
  const primary = spans.filter(({ isPrimary }) => isPrimary);
  return positionOf(file, Math.min(...(primary.length > 0 ? primary : spans).map(({ span }) => span.lo)));
}

function firstPlace([{ line, marks }]: readonly MarkedLine[]): Place {
  return { line, column: marks[0].column };
}

function drawFile(canvas: Canvas, spans: FileSpans, isFirst: boolean, style: Style, width: number): void {
  const marked = markLines(spans);
  if (!isFirst) canvas.addBar();
  drawPlace(canvas, isFirst, spans.file, isFirst ? primaryPlace(spans) : firstPlace(marked.lines));
  canvas.addBar();
  drawSnippet(canvas, spans.file, marked, style, width);
}

/** Where the source cannot be quoted, each line is named and its labels become notes. */
function drawHiddenFile(canvas: Canvas, { file, spans }: FileSpans): void {
  const named = new Set<number>();
  const name = ({ line, column }: Place) => {
    // Here, and only here, rustc counts columns from 0.
    if (!named.has(line)) drawPlace(canvas, named.size === 0, file, { line, column: column - 1 });
    named.add(line);
  };
  const byLine = spans.toSorted((a, b) => file.lineIndex(a.span.lo) - file.lineIndex(b.span.lo));
  byLine.forEach(({ span, label }, index) => {
    const [start, end] = [positionOf(file, span.lo), positionOf(file, span.hi)];
    if (index === 0) name(start);
    if (!label) return;
    name(end.line === start.line ? start : end);
    canvas.addBar();
    drawFooter(canvas, 'note', label);
  });
}

function drawPatches(canvas: Canvas, patches: readonly Patch[], mainFile: SourceFile | undefined): void {
  patches.forEach((patch, index) => {
    const { file, changes } = patch;
    const isElsewhere = file !== mainFile && file !== patches[index - 1]?.file;
    if (isElsewhere) drawPlace(canvas, true, file, positionOf(file, file.start + changes[0].from));
    if (isElsewhere || index === 0) canvas.addBar();
    drawPatch(canvas, patch);
  });
}

function renderShort(diag: Diag, { level, title, files }: Section, options: RenderOptions): string {
  const canvas = new Canvas(0, false);
  const row = canvas.addRow();
  if (files.length > 0) row.append(`${describePlace(files[0].file, primaryPlace(files[0]))}: `);
  if (level !== 'failure-note') drawLevel(row, level, diag.errorCode).append(': ');
  const labels = files[0]?.spans.flatMap(({ isPrimary, label }) => (isPrimary && label?.trim() ? [label] : [])) ?? [];
  row.append(labels.length > 0 ? `${title}: ${labels.join(', ')}` : title);
  return canvas.render(options.color);
}
