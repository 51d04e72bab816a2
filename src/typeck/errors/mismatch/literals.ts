// Literals that would have the expected type if they were spelt a little differently.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import { wrap } from '../../../diagnostics/wording.ts';
import { asExpr } from '../../../hir/inspect/nodes.ts';
import { pathDef } from '../../../hir/inspect/paths.ts';
import type { Span } from '../../../span/span.ts';
import { isIntVar, isTyVar } from '../../../types/classify.ts';
import { TYPES } from '../../../types/make.ts';
import type { Ty } from '../../../types/ty.ts';
import type { FnCtxt } from '../../context.ts';
import { patch } from '../wording.ts';
import type { Mismatch } from './report.ts';

export function suggestRespelling(fcx: FnCtxt, diag: Diag, span: Span, expected: Ty, found: Ty): void {
  const text = fcx.snippet(span);
  if (text === undefined) return;
  const isStr = (ty: Ty): boolean => ty.kind === 'Ref' && ty.pointee.kind === 'Str';
  const quotes = (quote: string): Edit[] => [
    [span.withHi(span.lo + 1), quote],
    [span.withLo(span.hi - 1), quote],
  ];
  const suggest = (message: string, edits: Edit[]): true => patch(diag, message, edits, 'MachineApplicable');
  if (expected === TYPES.u8 && found === TYPES.char && /^'(?!\\u)[ -~]+'$/.test(text)) {
    suggest('if you meant to write a byte literal, prefix with `b`', [[span.shrinkToLo(), 'b']]);
  } else if (expected === TYPES.char && isStr(found) && /^"."$/u.test(text)) {
    suggest(
      'if you meant to write a `char` literal, use single quotes',
      text[1] === "'" ? [[span, "'\\''"]] : quotes("'"),
    );
  } else if (isStr(expected) && found === TYPES.char && /^'.+'$/s.test(text)) {
    suggest('if you meant to write a string literal, use double quotes', quotes('"'));
  } else if (
    expected.kind === 'Tuple' &&
    expected.elements.length === 1 &&
    !isTyVar(found) &&
    fcx.canEq(expected.elements[0], found)
  ) {
    const hasParens = text.startsWith('(') && text.endsWith(')');
    suggest(
      'use a trailing comma to create a tuple with one element',
      hasParens ? [[span.withHi(span.hi - 1).shrinkToHi(), ',']] : wrap(span, '(', ',)'),
    );
  }
}

/** `let a: [u8; 2] = [1, 2, 3]` */
export function suggestArrayLength(diag: Diag, { expr, error }: Mismatch): void {
  const { parent } = expr;
  const written =
    parent?.node === 'LetStmt' || (parent?.node === 'Item' && parent.kind === 'Const') ? parent.ty : undefined;
  if (error?.kind !== 'ArraySize' || error.found.kind !== 'ConstValue' || written?.kind !== 'Array') return;
  diag.suggest(
    written.length.span,
    'consider specifying the actual array length',
    String(error.found.value),
    'MaybeIncorrect',
  );
}

/** `[x, 4]` where `[x; 4]` was meant. */
export function suggestRepeat(fcx: FnCtxt, diag: Diag, { expr, found, expected }: Mismatch): boolean {
  const array = asExpr(expr.parent, 'Array');
  if (array?.elems.length !== 2 || array.elems[1] !== expr) return false;
  const isVec = fcx.tcx.isDiagnosticItem(array.span.expnData?.macroDef, 'vec_macro');
  const isConstant = expr.kind === 'Lit' || pathDef(expr) !== undefined;
  const isCount = found === TYPES.usize ? isVec || isConstant : isIntVar(found) && expr.kind === 'Lit';
  if (!isCount || !fcx.implements(fcx.tcx.langItem(isVec ? 'clone' : 'copy'), expected)) return false;
  return patch(diag, `replace the comma with a semicolon to create ${isVec ? 'a vector' : 'an array'}`, [
    [array.elems[0].span.between(expr.span), '; '],
  ]);
}
