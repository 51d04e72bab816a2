// Literals that would have the expected type if they were spelt a little differently.

import type { Diag, Edit } from '../../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../../span/span.ts';
import { TYPES } from '../../../../types/make.ts';
import type { Ty } from '../../../../types/ty.ts';
import type { FnCtxt } from '../../context.ts';
import { asExpr, pathDef } from '../../syntax.ts';
import { isIntVar, isTyVar } from '../../types.ts';
import { patch, wrap } from '../wording.ts';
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
  const declaration = expr.parent?.node === 'LetStmt' || expr.parent?.node === 'Item' ? expr.parent : undefined;
  let written = declaration && 'ty' in declaration ? declaration.ty : undefined;
  while (written?.kind === 'Ref') written = written.ty;
  if (error?.kind !== 'ArraySize' || error.found.kind !== 'ConstValue' || written?.kind !== 'Array') return;
  diag.suggest(
    written.length.span,
    'consider specifying the actual array length',
    String(error.found.value),
    'MaybeIncorrect',
  );
}

/** `[x, 4]` where `[x; 4]` was meant. */
export function suggestRepeat(_fcx: FnCtxt, diag: Diag, { expr, found }: Mismatch): boolean {
  const elems = asExpr(expr.parent, 'Array')?.elems;
  const isCount =
    expr.kind === 'Lit'
      ? isIntVar(found) || found === TYPES.usize
      : found === TYPES.usize && pathDef(expr) !== undefined;
  if (elems?.length !== 2 || elems[1] !== expr || !isCount) return false;
  return patch(diag, 'replace the comma with a semicolon to create an array', [
    [elems[0].span.between(expr.span), '; '],
  ]);
}
