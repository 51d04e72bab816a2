// Turns the diagnostics of a compilation into its standard error.

import type { SourceMap } from '../span/source-map.ts';
import type { DiagCtxt } from './context.ts';
import { Diag, type Level, type MultiSpan, type SubDiagnostic } from './diagnostic.ts';
import { renderHuman } from './human/render.ts';
import { JsonWriter } from './json.ts';
import type { RenderOptions } from './render-options.ts';

const MAX_CODES_LISTED = 9;
const DUPLICATE_NOTE = 'duplicate diagnostic emitted due to `-Z deduplicate-diagnostics=no`';

interface Compilation {
  readonly dcx: DiagCtxt;
  readonly sourceMap: SourceMap;
  readonly opts: RenderOptions;
}

/** Every diagnostic, then (unless `summarize` is off) the counts and the future-incompatibility report. */
export function renderOutput({ dcx, sourceMap, opts }: Compilation, summarize = true): string {
  dcx.emitStashed();
  if (dcx.emitted.length === 0) return '';
  const shown = withoutRepeats(
    dcx.emitted.filter((diag) => diag.level !== 'allow'),
    opts.deduplicateDiagnostics,
  );
  if (summarize && !dcx.stoppedEarly) shown.push(...summary(dcx, shown));
  if (opts.errorFormat === 'human') return shown.map((diag) => renderHuman(diag, sourceMap, opts)).join('');

  const writer = new JsonWriter(sourceMap);
  const toJson = (diag: Diag) => ({
    $message_type: 'diagnostic',
    ...writer.diagnostic(diag, renderHuman(diag, sourceMap, opts)),
  });
  const plain = shown.filter((diag) => diag.isAboutFlag).map((diag) => renderHuman(diag, sourceMap, opts));
  const messages: object[] = shown.filter((diag) => !diag.isAboutFlag).map(toJson);
  const breaking = opts.futureIncompatReport ? dcx.emitted.filter((diag) => diag.lint?.futureBreakage) : [];
  if (breaking.length > 0) {
    const report = breaking.map((diag) => ({
      diagnostic: toJson(diag.copy(diag.level === 'allow' ? 'warning' : diag.level)),
    }));
    messages.push({ $message_type: 'future_incompat', future_incompat_report: report });
  }
  const indent = opts.errorFormat === 'pretty-json' ? 2 : undefined;
  return plain.join('') + messages.map((message) => `${JSON.stringify(message, undefined, indent)}\n`).join('');
}

function withoutRepeats(diags: readonly Diag[], deduplicate: boolean): Diag[] {
  const seen = new Set<string>();
  const isFirst = (key: string) => seen.size < seen.add(key).size;
  return diags.flatMap((diag) => {
    const isRepeat = !isFirst(identity(diag));
    if (isRepeat && deduplicate) return [];
    const shown = diag.copy(diag.level);
    shown.children = diag.children.filter((child) => !child.once || isFirst(childIdentity(child)));
    return isRepeat ? shown.note(DUPLICATE_NOTE) : shown;
  });
}

function spanIdentity({ primary, labels }: MultiSpan): string {
  return `${primary.map((span) => span.key)}|${labels.map(([span, label]) => span.key + label)}`;
}

function childIdentity({ level, message, span }: SubDiagnostic): string {
  return `${level}\0${message}\0${spanIdentity(span)}`;
}

function identity(diag: Diag): string {
  const suggestions = diag.suggestions.map(
    ({ message, alternatives }) => message + alternatives.flat().map(([span, text]) => span.key + text),
  );
  return [
    childIdentity(diag),
    diag.origin,
    diag.errorCode,
    diag.lint?.name,
    ...diag.children.map(childIdentity),
    ...suggestions,
  ].join('\0');
}

function summary(dcx: DiagCtxt, shown: readonly Diag[]): Diag[] {
  const line = (level: Level, message: string) => new Diag(dcx, level, undefined, message);
  const count = (level: Level, noun: string) => {
    const total = shown.filter((diag) => diag.level === level).length;
    return total === 0 ? undefined : `${total} ${noun}${total > 1 ? 's' : ''}`;
  };
  const [errors, warnings] = [count('error', 'previous error'), count('warning', 'warning')];
  const lines: Diag[] = [];
  if (errors) lines.push(line('error', `aborting due to ${errors}${warnings ? `; ${warnings} emitted` : ''}`));
  else if (warnings) lines.push(line('warning', `${warnings} emitted`));

  const codes = [...new Set(shown.flatMap((diag) => diag.errorCode ?? []))].sort();
  if (codes.length > 1) {
    const listed = codes.slice(0, MAX_CODES_LISTED).join(', ') + (codes.length > MAX_CODES_LISTED ? '...' : '.');
    lines.push(line('failure-note', `Some errors have detailed explanations: ${listed}`));
  }
  if (codes.length > 0) {
    const subject = codes.length > 1 ? 'an' : 'this';
    lines.push(
      line('failure-note', `For more information about ${subject} error, try \`rustc --explain ${codes[0]}\`.`),
    );
  }
  return lines;
}
