// Rewrites a diagnostic for people: a short suggestion becomes a label, and macro expansions are explained.

import type { DesugaringKind, ExpnData, ExpnKind, MacroKind } from '../../span/hygiene.ts';
import type { SourceMap } from '../../span/source-map.ts';
import type { Span } from '../../span/span.ts';
import { type Diag, MultiSpan, type SubDiagnostic, type Suggestion } from '../diagnostic.ts';

export interface Prepared {
  readonly span: MultiSpan;
  readonly children: readonly SubDiagnostic[];
  readonly suggestions: readonly Suggestion[];
}

const MAX_LABEL_WORDS = 9;

export function prepare(diag: Diag, sourceMap: SourceMap, fullBacktrace: boolean): Prepared {
  const main = new MultiSpan(diag.span.primary, [...diag.span.labels]);
  const suggestions = inlineSuggestion(diag.suggestions, main, sourceMap) ? [] : diag.suggestions;
  const explain = (span: MultiSpan) =>
    fullBacktrace ? withFullBacktrace(span) : withCallSites(outOfForeignMacros(span, sourceMap));
  const children = diag.children.map((child) => ({ ...child, span: explain(child.span) }));
  const origin = fullBacktrace ? undefined : originNote(diag);
  if (origin) children.push({ level: 'note', message: origin, span: new MultiSpan() });
  return { span: explain(main), children, suggestions };
}

function inlineSuggestion(suggestions: readonly Suggestion[], main: MultiSpan, sourceMap: SourceMap): boolean {
  if (suggestions.length !== 1) return false;
  const [{ message, alternatives, style }] = suggestions;
  if (alternatives.length !== 1 || alternatives[0].length !== 1) return false;
  const [[[span, text]]] = alternatives;
  if (style !== 'normal' && style !== 'short') return false;
  if (text.includes('\n') || message.trim().split(/\s+/).length > MAX_LABEL_WORDS) return false;
  const code = text.trim();
  const shown = code && style === 'normal' ? `${confusionHint([[sourceMap.snippet(span), code]])}: \`${code}\`` : '';
  main.label(span, `help: ${message}${shown}`);
  return true;
}

const ALIKE_IN_BOTH_CASES = 'cfikosuvwxyz';
const ALIKE_DIGITS = ['0O', '1l', '5S', '8B', '9g'];

/** Points out replacements that are hard to tell from the text that they replace. */
export function confusionHint(replacements: readonly (readonly [old: string | undefined, text: string])[]): string {
  const kinds = new Set(
    replacements.flatMap(([old, text]) => (old?.length === text.length ? confusions(old, text) : [])),
  );
  const names = ['capitalization', 'digit/letter confusion'].filter((kind) => kinds.has(kind));
  return names.length > 0 ? ` (notice the ${names.join(' and ')})` : '';
}

function confusions(old: string, text: string): string[] {
  const kinds: string[] = [];
  for (let at = 0; at < old.length; at++) {
    const [a, b] = [old[at], text[at]];
    if (a === b) continue;
    if (a.toLowerCase() === b.toLowerCase() && ALIKE_IN_BOTH_CASES.includes(a.toLowerCase()))
      kinds.push('capitalization');
    else if (ALIKE_DIGITS.includes(a + b) || ALIKE_DIGITS.includes(b + a)) kinds.push('digit/letter confusion');
    else return [];
  }
  return kinds;
}

const MACRO_KINDS: Record<MacroKind, string> = { Bang: 'macro', Attr: 'attribute macro', Derive: 'derive macro' };

function originNote(diag: Diag): string | undefined {
  const macros = [diag.span, ...diag.children.map((child) => child.span)]
    .flatMap(({ primary }) => primary.flatMap((span) => span.macroBacktrace()))
    .flatMap(({ kind, hideBacktrace }) => (kind.kind === 'Macro' ? [{ ...kind, hideBacktrace }] : []));
  if (macros.length === 0 || macros[macros.length - 1].hideBacktrace) return undefined;
  const [inner, outer] = [macros[0], macros[macros.length - 1]];
  const through =
    outer.name === inner.name
      ? ''
      : ` which comes from the expansion of the ${MACRO_KINDS[outer.macroKind]} \`${outer.name}\``;
  return `this ${diag.level} originates in the ${MACRO_KINDS[inner.macroKind]} \`${inner.name}\`${through} (in Nightly builds, run with -Z macro-backtrace for more info)`;
}

/** Moves spans inside another crate's macros to the call that the user wrote. */
function outOfForeignMacros({ primary, labels }: MultiSpan, sourceMap: SourceMap): MultiSpan {
  const move = (span: Span) =>
    span.isDummy ? span : (span.findAncestor((outer) => !outer.isDummy && !sourceMap.isImported(outer)) ?? span);
  return new MultiSpan(
    primary.map(move),
    labels.map(([span, label]) => [move(span), label]),
  );
}

function framesOf(span: Span): ExpnData[] {
  return span.macroBacktrace().reverse();
}

function addOnce(multiSpan: MultiSpan, span: Span, label: string): void {
  if (!multiSpan.labels.some(([other, text]) => other.equals(span) && text === label)) multiSpan.label(span, label);
}

function withCallSites(multiSpan: MultiSpan): MultiSpan {
  for (const span of multiSpan.primary) {
    const outermost = span.isDummy ? undefined : framesOf(span).find((frame) => !frame.defSite.isDummy);
    if (outermost && !outermost.callSite.contains(span))
      addOnce(multiSpan, outermost.callSite, callLabel(outermost.kind));
  }
  return multiSpan;
}

function withFullBacktrace({ primary, labels }: MultiSpan): MultiSpan {
  const result = new MultiSpan(primary, [...labels]);
  for (const frames of primary.map(framesOf)) {
    frames.forEach(({ kind, defSite, callSite }, index) => {
      if (defSite.isDummy) return;
      const number = frames.length > 1 ? ` (#${index + 1})` : '';
      addOnce(result, defSite, `in this expansion of \`${describeExpansion(kind)}\`${number}`);
      addOnce(result, callSite, callLabel(kind) + number);
    });
  }
  return result;
}

const DESUGARINGS: Record<DesugaringKind, string> = {
  QuestionMark: 'operator `?`',
  TryBlock: '`try` block',
  YeetExpr: '`do yeet` expression',
  OpaqueTy: '`impl Trait`',
  Async: '`async` block or function',
  Await: '`await` expression',
  ForLoop: '`for` loop',
  WhileLoop: '`while` loop',
  BoundModifier: 'trait bound modifier',
  FormatLiteral: 'format string literal',
  RangeExpr: 'range expression',
};

const AST_PASSES = {
  StdImports: 'standard library imports',
  TestHarness: 'test harness',
  ProcMacroHarness: 'proc macro harness',
} as const;

function callLabel(kind: ExpnKind): string {
  if (kind.kind === 'Desugaring') return `in this ${DESUGARINGS[kind.desugaring]} desugaring`;
  if (kind.kind !== 'Macro') return `in ${describeExpansion(kind)}`;
  return kind.macroKind === 'Bang' ? 'in this macro invocation' : `in this ${MACRO_KINDS[kind.macroKind]} expansion`;
}

export function describeExpansion(kind: ExpnKind): string {
  switch (kind.kind) {
    case 'Root':
      return 'the crate root';
    case 'AstPass':
      return AST_PASSES[kind.pass];
    case 'Desugaring':
      return `desugaring of ${DESUGARINGS[kind.desugaring]}`;
    case 'Macro':
      return { Bang: `${kind.name}!`, Attr: `#[${kind.name}]`, Derive: `#[derive(${kind.name})]` }[kind.macroKind];
  }
}
