// Values that cannot be dereferenced or indexed.

import type { Edit } from '../../diagnostics/diagnostic.ts';
import { quoted } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { elementTy, isDiagnosticAdt, isIntegral } from '../../types/classify.ts';
import { TYPES } from '../../types/make.ts';
import type { Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import { suggestJoiningBlockBefore } from './mismatch/statements.ts';
import { patch } from './wording.ts';

export function reportNotDereferenceable(fcx: FnCtxt, expr: hir.Expr, ty: Ty): void {
  const diag = fcx.error(expr.span, `type \`${fcx.show(ty)}\` cannot be dereferenced`, 'E0614');
  suggestJoiningBlockBefore(fcx, diag.label(expr.span, "can't be dereferenced"), expr);
  diag.emit();
}

/** Says whether it reported `a[-1]`. */
export function rejectNegativeIndex(fcx: FnCtxt, { base, index }: hir.ExprOf<'Index'>, ty: Ty): boolean {
  const isNegative =
    index.kind === 'Unary' && index.op === '-' && index.operand.kind === 'Lit' && index.operand.lit.kind === 'Int';
  if (!isNegative || !(elementTy(ty) || isDiagnosticAdt(fcx.tcx, ty, 'Vec'))) return false;
  const shown = quoted(fcx.show(ty));
  const diag = fcx.error(index.span, `negative integers cannot be used to index on a ${shown}`);
  diag.label(index.span, `cannot use a negative integer for indexing on ${shown}`);
  const name = base.kind === 'Path' && fcx.snippet(base.span);
  if (name)
    patch(
      diag,
      `to access an element starting from the end of the ${shown}, compute the index`,
      [[index.span.shrinkToLo(), `${name}.len() `]],
      'MachineApplicable',
    );
  diag.emit();
  return true;
}

export function reportNotIndexable(
  fcx: FnCtxt,
  { base, index, bracketsSpan, span }: hir.ExprOf<'Index'>,
  ty: Ty,
  indexTy: Ty,
): Ty {
  const diag = fcx.error(bracketsSpan, `cannot index into a value of type \`${fcx.show(ty)}\``, 'E0608');
  if (ty.kind === 'Tuple') {
    const position = index.kind === 'Lit' && index.lit.kind === 'Int' ? index.lit.value : undefined;
    diag.help('tuples are indexed with a dot and a literal index: `tuple.0`, `tuple.1`, etc.');
    if (position !== undefined && position < ty.elements.length)
      diag.suggest(bracketsSpan, `to access tuple element \`${position}\`, use`, `.${position}`, 'MachineApplicable');
  }
  if (ty.kind === 'RawPtr' && isIntegral(fcx.resolve(indexTy))) {
    const edits: Edit[] = [
      [base.span.between(index.span), '.wrapping_add('],
      [index.span.shrinkToHi().until(span.shrinkToHi()), ')'],
    ];
    patch(diag, 'consider using `wrapping_add` or `add` for indexing into raw pointer', edits);
  }
  diag.emit();
  return TYPES.error;
}

export function reportImplicitUnionDeref(fcx: FnCtxt, { span }: hir.Expr): void {
  fcx
    .error(span, 'not automatically applying `DerefMut` on `ManuallyDrop` union field')
    .help('writing to this reference calls the destructor for the old value')
    .help('add an explicit `*` if that is desired, or call `ptr::write` to not run the destructor')
    .emit();
}
