// Reads rustc's JSON diagnostics out of a stream in which other lines may stand between them.

import { linesOf } from '../support/text.ts';

export interface JsonSpan {
  readonly file_name: string;
  readonly byte_start: number;
  readonly byte_end: number;
  readonly line_start: number;
  readonly is_primary: boolean;
  readonly label?: string | null;
  readonly suggested_replacement?: string | null;
  readonly suggestion_applicability?: string | null;
  readonly expansion?: { readonly span: JsonSpan; readonly macro_decl_name: string } | null;
}

export interface JsonDiagnostic {
  readonly message: string;
  readonly code?: { readonly code: string } | null;
  readonly level: string;
  readonly spans: readonly JsonSpan[];
  readonly children: readonly JsonDiagnostic[];
  readonly rendered?: string | null;
}

export type StreamLine =
  | { readonly kind: 'diagnostic'; readonly diagnostic: JsonDiagnostic; readonly text: string }
  /** A future-incompatibility report, or a notice that renders as nothing. */
  | { readonly kind: 'notice'; readonly rendered: string; readonly text: string }
  | { readonly kind: 'raw'; readonly text: string };

/** The totals at the end, which need no annotation. */
export const SUMMARY_MESSAGE = /^(aborting due to (\d+ )?previous errors?|\d+ warnings? emitted)/;

function isDiagnostic(value: Partial<JsonDiagnostic> | undefined): value is JsonDiagnostic {
  return (
    typeof value?.message === 'string' &&
    typeof value.level === 'string' &&
    Array.isArray(value.spans) &&
    value.spans.every((span) => typeof span?.file_name === 'string') &&
    Array.isArray(value.children) &&
    value.children.every(isDiagnostic)
  );
}

function renderReport(items: readonly { diagnostic?: JsonDiagnostic }[]): string {
  const parts = items.map((item) => `Future breakage diagnostic:\n${item?.diagnostic?.rendered ?? ''}`);
  return parts.length === 0 ? '' : `Future incompatibility report: ${parts.join('')}`;
}

function parseLine(text: string): StreamLine {
  // Telling that without an exception keeps a flood of braces cheap.
  if (!/^\{\s*"/.test(text) || !text.trimEnd().endsWith('}')) return { kind: 'raw', text };
  try {
    const value = JSON.parse(text);
    if (Array.isArray(value.future_incompat_report)) {
      return { kind: 'notice', rendered: renderReport(value.future_incompat_report), text };
    }
    if ('artifact' in value || 'unused_extern_names' in value) return { kind: 'notice', rendered: '', text };
    return isDiagnostic(value) ? { kind: 'diagnostic', diagnostic: value, text } : { kind: 'raw', text };
  } catch {
    return { kind: 'raw', text };
  }
}

export function parseStream(text: string): StreamLine[] {
  return linesOf(text).map((line) => parseLine(line.endsWith('\r') ? line.slice(0, -1) : line));
}

export function diagnosticsOf(lines: readonly StreamLine[]): JsonDiagnostic[] {
  return lines.flatMap((line) => (line.kind === 'diagnostic' ? [line.diagnostic] : []));
}

/** The stream as a person would have seen it. */
export function renderStream(lines: readonly StreamLine[], tidy = (rendered: string): string => rendered): string {
  let text = '';
  for (const line of lines) {
    if (line.kind === 'raw') text += `${line.text}\n`;
    else text += tidy(line.kind === 'notice' ? line.rendered : (line.diagnostic.rendered ?? ''));
  }
  return text;
}

/** A span and the call sites of the macros that produced it, innermost first. */
export function expansionChain(span: JsonSpan): JsonSpan[] {
  const chain = [span];
  for (let at = span.expansion?.span; at; at = at.expansion?.span) chain.push(at);
  return chain;
}
