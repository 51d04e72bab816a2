// The source map: every file of a compilation in one range of positions.

import type { CrateNum } from './def-id.ts';
import type { Edition } from './edition.ts';
import { Span } from './span.ts';

export interface SourceFileInfo {
  /** As diagnostics print it. */
  readonly name: string;
  /** Where the file was read from, if that is not its name. */
  readonly path?: string;
  readonly edition: Edition;
  readonly krate?: CrateNum;
  /** The library's text is not std's, so diagnostics name its files and quote nothing. */
  readonly hidden?: boolean;
  /** For a file of the library: the number that each line has in std. */
  readonly lineNumbers?: readonly number[];
}

export class SourceFile {
  /** Without a byte-order mark, and with CRLF read as LF. */
  readonly text: string;
  readonly end: number;
  private starts: number[] | undefined;

  constructor(
    readonly info: SourceFileInfo,
    /** As it is on disk, for byte offsets. */
    readonly original: string,
    readonly start: number,
  ) {
    this.text = original.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n');
    this.end = start + this.text.length;
  }

  /** Offsets into `text`. */
  get lineStarts(): readonly number[] {
    if (this.starts) return this.starts;
    const starts = [0];
    for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) {
      if (at + 1 < this.text.length) starts.push(at + 1);
    }
    this.starts = starts;
    return starts;
  }

  /** The line of a position, counted from 0. */
  lineIndex(pos: number): number {
    const starts = this.lineStarts;
    return lastAtOrBefore(starts.length, (index) => starts[index] <= pos - this.start);
  }

  /** The number that diagnostics print for a line. */
  lineNumber(index: number): number {
    return this.info.lineNumbers?.[index] ?? index + 1;
  }

  lineText(index: number): string {
    const start = this.lineStarts[index];
    const end = this.text.indexOf('\n', start);
    return this.text.slice(start, end < 0 ? undefined : end);
  }
}

/** `line` counts from 1; `column` counts characters from 0. */
export interface Location {
  readonly file: SourceFile;
  readonly line: number;
  readonly column: number;
}

function lastAtOrBefore(length: number, isAtOrBefore: (index: number) => boolean): number {
  let low = 0;
  let high = length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (isAtOrBefore(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The library's positions lie above those of any compilation, so that all can share it. */
export const LIBRARY_START = 1 << 29;

export class SourceMap {
  readonly files: SourceFile[] = [];

  constructor(
    private readonly library?: Pick<SourceMap, 'fileAt'>,
    /** Position 0 belongs to the dummy span. */
    private next = 1,
  ) {}

  addFile(info: SourceFileInfo, text: string): SourceFile {
    const file = new SourceFile(info, text, this.next);
    this.next = file.end + 1;
    this.files.push(file);
    return file;
  }

  fileAt(pos: number): SourceFile {
    if (pos >= LIBRARY_START && this.library) return this.library.fileAt(pos);
    return this.files[lastAtOrBefore(this.files.length, (index) => this.files[index].start <= pos)];
  }

  lookup(pos: number): Location {
    const file = this.fileAt(pos);
    const index = file.lineIndex(pos);
    const before = file.text.slice(file.lineStarts[index], Math.max(0, pos - file.start));
    return { file, line: file.lineNumber(index), column: [...before].length };
  }

  /** `file:1:1: 2:5` */
  describeRange(span: Span): string {
    const [start, end] = [this.lookup(span.lo), this.lookup(span.hi)];
    return `${start.file.info.name}:${start.line}:${start.column + 1}: ${end.line}:${end.column + 1}`;
  }

  /** The edition that a span's tokens were written in. */
  editionOf(span: Span): Edition {
    return span.expnData?.edition ?? this.fileAt(span.lo).info.edition;
  }

  /** Whether the span lies in another crate's file. */
  isImported(span: Span): boolean {
    return span.lo >= LIBRARY_START || this.fileAt(span.lo).info.krate?.isLocal === false;
  }

  /** Whether the span comes from a macro that the user cannot edit, or from a desugaring. */
  inExternalMacro(span: Span): boolean {
    const data = span.expnData;
    if (!data) return false;
    if (data.kind.kind === 'Desugaring') {
      return !['ForLoop', 'WhileLoop', 'OpaqueTy', 'Async', 'Await'].includes(data.kind.desugaring);
    }
    if (data.kind.kind !== 'Macro' || data.kind.macroKind !== 'Bang') return true;
    return data.defSite.isDummy || this.isImported(data.defSite);
  }

  snippet(span: Span): string | undefined {
    const file = this.quotableFile(span);
    return file?.text.slice(span.lo - file.start, span.hi - file.start);
  }

  /** The file's text up to the span; empty where it cannot be quoted. */
  textBefore(span: Span): string {
    const file = this.quotableFile(span);
    return file ? file.text.slice(0, span.lo - file.start) : '';
  }

  textAfter(span: Span): string {
    const file = this.quotableFile(span);
    return file ? file.text.slice(span.hi - file.start) : '';
  }

  isMultiline(span: Span): boolean {
    const file = this.fileAt(span.lo);
    return span.hi > file.end || file.lineIndex(span.lo) !== file.lineIndex(span.hi);
  }

  /** The indentation of the span's first line. */
  indentationBefore(span: Span): string {
    const file = this.quotableFile(span);
    return file ? (/^\s*/.exec(file.lineText(file.lineIndex(span.lo)))?.[0] ?? '') : '';
  }

  /** The span's first character. */
  startPoint(span: Span): Span {
    return span.isEmpty ? span : span.withHi(span.lo + firstCharLength(this.snippet(span)));
  }

  /** The span's last character. */
  endPoint(span: Span): Span {
    const last = [...(this.snippet(span)?.slice(-2) ?? ' ')].at(-1);
    return span.withLo(Math.max(span.lo, span.hi - (last?.length ?? 1)));
  }

  /** The character after the span. */
  nextPoint(span: Span): Span {
    return span.isDummy ? span : new Span(span.hi, span.hi + firstCharLength(this.textAfter(span)), span.ctxt);
  }

  /** Grows the span forwards over the characters that `test` accepts. */
  extendWhile(span: Span, test: (char: string) => boolean): Span {
    return span.withHi(span.hi + prefixLength(this.textAfter(span), test));
  }

  /** Grows the span backwards over the characters that `test` accepts. */
  extendPrevWhile(span: Span, test: (char: string) => boolean): Span {
    const before = this.textBefore(span);
    let at = before.length;
    while (at > 0 && test(before[at - 1])) at--;
    return span.withLo(span.lo - (before.length - at));
  }

  /** The start of the span, as far as `test` accepts its characters. */
  takeWhile(span: Span, test: (char: string) => boolean): Span {
    const text = this.snippet(span);
    return text === undefined ? span : span.withHi(span.lo + prefixLength(text, test));
  }

  /** The span up to the first `char`, trimmed, unless that is empty or has several lines. */
  untilChar(span: Span, char: string): Span {
    const head = this.snippet(span)?.split(char, 1)[0].trimEnd();
    return head && !head.includes('\n') ? span.withHi(span.lo + head.length) : span;
  }

  /** The span up to and including the first `char`. */
  throughChar(span: Span, char: string): Span {
    const at = this.snippet(span)?.indexOf(char) ?? -1;
    return at < 0 ? span : span.withHi(span.lo + at + char.length);
  }

  /** An item's header: the span up to its opening brace. */
  guessHeadSpan(span: Span): Span {
    return this.untilChar(span, '{');
  }

  private quotableFile(span: Span): SourceFile | undefined {
    if (span.isDummy) return undefined;
    const file = this.fileAt(span.lo);
    return file.info.hidden || span.hi > file.end ? undefined : file;
  }
}

function firstCharLength(text: string | undefined): number {
  return (text?.codePointAt(0) ?? 0) > 0xffff ? 2 : 1;
}

function prefixLength(text: string, test: (char: string) => boolean): number {
  let length = 0;
  for (const char of text) {
    if (!test(char)) break;
    length += char.length;
  }
  return length;
}
