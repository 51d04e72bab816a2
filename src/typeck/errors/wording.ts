// Plurals and lists in messages.

import type { Applicability, Diag, Edit } from '../../diagnostics/diagnostic.ts';
import { quoted, wrap } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { needsParensAsOperand, needsParensAsReceiver, shorthandPrefix } from '../../hir/inspect/exprs.ts';
import type { Span } from '../../span/span.ts';

/** Writes a prefix operator before an expression, with the parentheses and the field name that it then needs. */
export function prefixEdits(expr: hir.Expr, operator: string, span = expr.span): Edit[] {
  const parens = needsParensAsOperand(expr);
  return wrap(span, `${shorthandPrefix(expr)}${operator}${parens ? '(' : ''}`, parens ? ')' : '');
}

/** Writes a method call or a field after an expression. */
export function postfixEdits(expr: hir.Expr, postfix: string, span = expr.span): Edit[] {
  const parens = needsParensAsReceiver(expr);
  return wrap(span, `${shorthandPrefix(expr)}${parens ? '(' : ''}`, `${parens ? ')' : ''}${postfix}`);
}

/** Shows a suggestion as a patch. */
export function patch(
  diag: Diag,
  message: string,
  edits: readonly Edit[],
  applicability: Applicability = 'MaybeIncorrect',
): true {
  diag.suggestEdits(message, edits, applicability, 'verbose');
  return true;
}

/** The fields or names that exist, cut short if they are many. */
export function nameSeries(names: readonly string[]): string {
  const limit = names.length === 6 ? 6 : 5;
  const shown = names.slice(0, limit).map(quoted).join(', ');
  return names.length > limit ? `${shown} ... and ${names.length - limit} others` : shown;
}

/** Points at the `$name` through which `span` came into the expression or path at `whole`. */
export function labelMacroVariable(diag: Diag, { metavar, ctxt }: Span, whole: Span): void {
  if (metavar && ctxt !== whole.ctxt && metavar.ctxt === whole.ctxt) diag.label(metavar, 'due to this macro variable');
}
