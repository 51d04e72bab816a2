// `non_fmt_panics`: the lone argument of a `panic!` before 2021, which later editions read as a format string.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import { FormatError, parseFormatString } from '../../expand/builtin/format/parse.ts';
import type * as hir from '../../hir/hir.ts';
import type { DiagnosticItem } from '../../options/tables/known-items.ts';
import type { ExpnData } from '../../span/hygiene.ts';
import type { Span } from '../../span/span.ts';
import { typeImplements } from '../../traits/queries.ts';
import { isLangAdt } from '../../types/classify.ts';
import { tyToString } from '../../types/print.ts';
import type { LateContext, LateLint } from './context.ts';
import { callAt, calls } from './inspect.ts';

const SEE_MORE =
  'for more information, see <https://doc.rust-lang.org/edition-guide/rust-2021/panic-macro-consistency.html>';

const OLD_MACROS: readonly DiagnosticItem[] = [
  'std_panic_2015_macro',
  'core_panic_2015_macro',
  'unreachable_2015_macro',
];
const CALLERS: readonly DiagnosticItem[] = [
  'core_panic_macro',
  'std_panic_macro',
  'assert_macro',
  'debug_assert_macro',
  'unreachable_macro',
];

const isCallOf = ({ tcx }: LateContext, expansion: ExpnData | undefined, macros: readonly DiagnosticItem[]): boolean =>
  macros.some((name) => tcx.isDiagnosticItem(expansion?.macroDef, name));

export const nonFmtPanics: LateLint = {
  names: ['non_fmt_panics'],
  check(cx) {
    const { tcx, node } = cx;
    let expansion = node.span.expnData;
    const call = expansion?.macroDef && callAt(cx, node);
    if (!expansion || call?.args.length !== 1 || !isCallOf(cx, expansion, OLD_MACROS)) return;
    const takesAnything = tcx.isLangItem(call.def, 'begin_panic');
    const [written] = call.args;
    const takesText = tcx.isLangItem(call.def, 'panic') || calls(cx, call, 'panic_str_2015', 'unreachable_display');
    if (!takesAnything && !takesText) return;
    const arg = written.kind === 'AddrOf' && written.span.expnData === expansion ? written.expr : written;
    // The call that the user wrote is the outermost of the library's macros that lead here.
    while (isCallOf(cx, expansion.callSite.expnData, CALLERS)) expansion = expansion.callSite.expnData ?? expansion;
    if (tcx.sourceMap.inExternalMacro(expansion.callSite)) return;
    if (arg.kind === 'Lit' && arg.lit.kind === 'Str') checkLiteral(cx, expansion.callSite, arg, arg.lit.value);
    else checkValue(cx, expansion, arg, takesAnything && isCallOf(cx, expansion, ['std_panic_macro']));
  },
};

/** The delimiters of a macro's call. */
function delimitersOf({ tcx }: LateContext, call: Span): { open: Span; close: Span; isParen: boolean } | undefined {
  const text = tcx.sourceMap.snippet(call) ?? '';
  const at = text.search(/[([{]/);
  if (at < 0) return undefined;
  const open = call.withLo(call.lo + at).withHi(call.lo + at + 1);
  return { open, close: call.withLo(call.hi - 1), isParen: text[at] === '(' };
}

function checkValue(cx: LateContext, expansion: ExpnData, arg: hir.Expr, mayPanicWithAny: boolean): void {
  const { callSite, kind } = expansion;
  const name = kind.kind === 'Macro' ? kind.name : 'panic';
  const span = arg.span.findAncestorInside(callSite) ?? arg.span.sourceCallsite();
  const formats = arg.span
    .macroBacktrace()
    .some((inner) => inner.callSite.equals(span) && isCallOf(cx, inner, ['format_macro']));
  cx.lint('non_fmt_panics', span, 'panic message is not a string literal', (diag) => {
    diag.note(`this usage of \`${name}!()\` is deprecated; it will be a hard error in Rust 2021`).note(SEE_MORE);
    if (!callSite.contains(span) || callSite.sourceEquals(span)) return;
    if (!formats) return suggestFormat(cx, diag, callSite, span, arg, mayPanicWithAny);
    diag.note(`the \`${name}!()\` macro supports formatting, so there's no need for the \`format!()\` macro here`);
    const delimiters = delimitersOf(cx, span);
    if (!delimiters) return;
    const edits: Edit[] = [
      [span.withHi(delimiters.open.hi), ''],
      [delimiters.close, ''],
    ];
    diag.suggestEdits('remove the `format!(..)` macro call', edits, 'MachineApplicable');
  });
}

function suggestFormat(
  cx: LateContext,
  diag: Diag,
  call: Span,
  span: Span,
  arg: hir.Expr,
  mayPanicWithAny: boolean,
): void {
  const { tcx, paramEnv } = cx;
  const ty = cx.typeOf(arg);
  const has = (trait: DiagnosticItem): boolean => typeImplements(tcx, paramEnv, ty, tcx.getDiagnosticItem(trait));
  const isText = (ty.kind === 'Ref' && ty.pointee.kind === 'Str') || isLangAdt(tcx, ty, 'String');
  const offersAny = mayPanicWithAny && !isText;
  // Formatting changes the type of the payload.
  const applicability = offersAny ? 'MaybeIncorrect' : 'MachineApplicable';
  const suggest = (advice: string, format: string) =>
    diag.suggest(span.shrinkToLo(), advice, format, applicability, 'verbose');
  if (has('Display')) suggest('add a "{}" format string to `Display` the message', '"{}", ');
  else if (has('Debug'))
    suggest(`add a "{:?}" format string to use the \`Debug\` implementation of \`${tyToString(tcx, ty)}\``, '"{:?}", ');
  const delimiters = delimitersOf(cx, call);
  if (!offersAny || !delimiters) return;
  const { open, close, isParen } = delimiters;
  const edits: Edit[] = isParen
    ? [[call.until(open), 'std::panic::panic_any']]
    : [
        [call.withHi(open.hi), 'std::panic::panic_any('],
        [close, ')'],
      ];
  const advice = `${diag.suggestions.length > 0 ? 'or ' : ''}use std::panic::panic_any instead`;
  diag.suggestEdits(advice, edits, 'MachineApplicable', 'verbose');
}

/** The link to the edition guide is there already. */
function noteBeforeLink(diag: Diag, text: string): void {
  diag.note(text).children.reverse();
}

function checkLiteral(cx: LateContext, call: Span, arg: hir.Expr, text: string): void {
  const { tcx } = cx;
  if (!/[{}]/.test(text) || (tcx.sourceMap.inExternalMacro(arg.span) && !call.contains(arg.span.sourceCallsite())))
    return;
  const whole = arg.span.sourceCallsite();
  const written = tcx.sourceMap.snippet(whole) ?? '';
  // Positions are known only in a literal that is written right here.
  const isLiteral = /^(r#*)?"/.test(written);
  const within = (start: number, end: number): Span => whole.withLo(whole.lo + start).withHi(whole.lo + end);
  const pieces = parseFormatString(text);
  const placeholders = pieces instanceof FormatError ? [] : pieces.filter((piece) => typeof piece !== 'string');
  const isArgument = call.contains(whole) && !call.sourceEquals(whole);
  const literally = 'add a "{}" format string to use the message literally';
  if (placeholders.length === 0) {
    const braces = isLiteral ? [...written.matchAll(/[{}]/g)].map(({ index }) => within(index, index + 1)) : [whole];
    const message = `panic message contains ${text.replace(/[^{}]/g, '').length === 1 ? 'a brace' : 'braces'}`;
    cx.lint('non_fmt_panics', braces, message, (diag) => {
      noteBeforeLink(diag, 'this message is not used as a format string, but will be in Rust 2021');
      if (isArgument) diag.suggest(whole.shrinkToLo(), literally, '"{}", ', 'MachineApplicable', 'verbose');
    });
    return;
  }
  const offset = written.indexOf(text);
  const spans =
    isLiteral && offset >= 0 ? placeholders.map(({ range }) => within(offset + range[0], offset + range[1])) : [whole];
  const isOne = placeholders.length === 1;
  const message = `panic message contains ${isOne ? 'an unused formatting placeholder' : 'unused formatting placeholders'}`;
  cx.lint('non_fmt_panics', spans, message, (diag) => {
    noteBeforeLink(
      diag,
      'this message is not used as a format string when given without arguments, but will be in Rust 2021',
    );
    if (!isArgument) return;
    diag
      .suggest(whole.shrinkToHi(), `add the missing argument${isOne ? '' : 's'}`, ', ...', 'HasPlaceholders', 'verbose')
      .suggest(whole.shrinkToLo(), `or ${literally}`, '"{}", ', 'MachineApplicable', 'verbose');
  });
}
