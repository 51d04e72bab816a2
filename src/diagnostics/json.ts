// Diagnostics in rustc's JSON format, which editors and rustfix read.

import type { ExpnData } from '../span/hygiene.ts';
import type { SourceFile, SourceMap } from '../span/source-map.ts';
import type { Span } from '../span/span.ts';
import type { Applicability, Diag, Level, MultiSpan, Suggestion } from './diagnostic.ts';
import { labelledSpans, positionOf } from './human/marks.ts';
import { describeExpansion } from './human/prepare.ts';

interface JsonDiagnostic {
  readonly message: string;
  readonly code: { readonly code: string; readonly explanation: null } | null;
  readonly level: Level;
  readonly spans: readonly JsonSpan[];
  readonly children: readonly JsonDiagnostic[];
  readonly rendered: string | null;
}

interface JsonSpan {
  readonly file_name: string;
  readonly byte_start: number;
  readonly byte_end: number;
  readonly line_start: number;
  readonly line_end: number;
  readonly column_start: number;
  readonly column_end: number;
  readonly is_primary: boolean;
  readonly text: readonly { readonly text: string; readonly highlight_start: number; readonly highlight_end: number }[];
  readonly label: string | null;
  readonly suggested_replacement: string | null;
  readonly suggestion_applicability: Applicability | null;
  readonly expansion: {
    readonly span: JsonSpan;
    readonly macro_decl_name: string;
    readonly def_site_span: JsonSpan;
  } | null;
}

interface SpanRole {
  readonly isPrimary?: boolean;
  readonly label?: string;
  readonly replacement?: string;
  readonly applicability?: Applicability;
}

export class JsonWriter {
  /** For each file, the byte offset on disk at which each line starts. */
  private readonly lineOffsets = new Map<SourceFile, number[]>();

  constructor(private readonly sourceMap: SourceMap) {}

  diagnostic(diag: Diag, rendered: string): JsonDiagnostic {
    const code = diag.errorCode ?? diag.lint?.name;
    return {
      message: diag.message,
      code: code === undefined ? null : { code, explanation: null },
      level: diag.level,
      spans: this.multiSpan(diag.span),
      children: [
        ...diag.children.map(({ level, message, span }) => child(level, message, this.multiSpan(span))),
        ...diag.suggestions.map((suggestion) => child('help', suggestion.message, this.edits(suggestion))),
      ],
      rendered,
    };
  }

  private multiSpan(multiSpan: MultiSpan): JsonSpan[] {
    return labelledSpans(multiSpan).map((role) => this.span(role.span, role));
  }

  private edits({ alternatives, applicability }: Suggestion): JsonSpan[] {
    return alternatives
      .flat()
      .map(([span, replacement]) => this.span(span, { isPrimary: true, replacement, applicability }));
  }

  private span(span: Span, role: SpanRole, frames: readonly ExpnData[] = span.macroBacktrace()): JsonSpan {
    const file = this.sourceMap.fileAt(span.lo);
    const clamp = (pos: number) => Math.min(Math.max(pos, file.start), file.end);
    const lo = clamp(span.lo);
    // Removing all of a line removes the line.
    const emptiesLine =
      role.replacement === '' &&
      (file.text[lo - file.start - 1] ?? '\n') === '\n' &&
      file.text[span.hi - file.start] === '\n';
    const hi = clamp(span.hi + (emptiesLine ? 1 : 0));
    const [start, end] = [positionOf(file, lo), positionOf(file, hi)];
    const lines = file.info.hidden || span.isDummy ? 0 : end.line - start.line + 1;
    const [frame] = frames;
    return {
      file_name: file.info.name,
      byte_start: this.byteOffset(file, start.line, lo),
      byte_end: this.byteOffset(file, end.line, hi),
      line_start: start.line,
      line_end: end.line,
      column_start: start.column + 1,
      column_end: end.column + 1,
      is_primary: role.isPrimary ?? false,
      text: Array.from({ length: lines }, (_, index) => {
        const text = file.lineText(start.line - 1 + index);
        const last = index === lines - 1 ? end.column : [...text].length;
        return { text, highlight_start: index === 0 ? start.column + 1 : 1, highlight_end: last + 1 };
      }),
      label: role.label ?? null,
      suggested_replacement: role.replacement ?? null,
      suggestion_applicability: role.applicability ?? null,
      expansion: frame
        ? {
            span: this.span(frame.callSite, {}, frames.slice(1)),
            macro_decl_name: describeExpansion(frame.kind),
            def_site_span: this.span(this.sourceMap.guessHeadSpan(frame.defSite), {}, []),
          }
        : null,
    };
  }

  private byteOffset(file: SourceFile, line: number, pos: number): number {
    if (file.info.hidden) return pos - file.start;
    let offsets = this.lineOffsets.get(file);
    if (!offsets) {
      offsets = [0];
      for (const text of file.original.split('\n'))
        offsets.push(offsets[offsets.length - 1] + Buffer.byteLength(text) + 1);
      if (file.original.startsWith('\uFEFF')) offsets[0] = Buffer.byteLength('\uFEFF');
      this.lineOffsets.set(file, offsets);
    }
    const before = file.text.slice(file.lineStarts[line - 1], pos - file.start);
    return before.endsWith('\n') ? offsets[line] : offsets[line - 1] + Buffer.byteLength(before);
  }
}

function child(level: Level, message: string, spans: readonly JsonSpan[]): JsonDiagnostic {
  return { message, code: null, level, spans, children: [], rendered: null };
}
