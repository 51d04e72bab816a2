// Loops, `break`, `continue` and `return`.

import type * as hir from '../hir/hir.ts';
import { mkCause } from '../traits/obligation.ts';
import { TYPES } from '../types/make.ts';
import type { Ty } from '../types/ty.ts';
import { checkBlock } from './block.ts';
import { siteCause } from './causes.ts';
import { CoerceMany } from './coerce-many.ts';
import type { Breakable, FnCtxt } from './context.ts';
import { demandSubtype } from './demand.ts';
import { afterBoth } from './divergence.ts';
import { explainBareBreak, reportReturnOutsideFn } from './errors/mismatch/jumps.ts';
import { coercionTarget, type Expectation, hasType } from './expectation.ts';

export function checkLoop(fcx: FnCtxt, expr: hir.ExprOf<'Loop'>, expected: Expectation): Ty {
  const coercion = expr.source === 'Loop' ? new CoerceMany(coercionTarget(fcx, expected, expr.body.span)) : undefined;
  const breakable: Breakable = { coercion, mayBreak: false };
  fcx.breakables.set(expr, breakable);
  const ty = checkBlock(fcx, expr.body, hasType(TYPES.unit));
  if (ty.kind !== 'Never') demandSubtype(fcx, expr.body.span, TYPES.unit, ty);
  fcx.breakables.delete(expr);
  fcx.diverges = breakable.mayBreak ? undefined : afterBoth(fcx.diverges, { span: expr.span });
  return coercion?.complete() ?? TYPES.unit;
}

export function checkBreak(fcx: FnCtxt, expr: hir.ExprOf<'Break'>): Ty {
  const { target } = expr.destination;
  const breakable = typeof target === 'string' ? undefined : fcx.breakables.get(target);
  // `checkLoops` has reported a `break` with nowhere to go.
  if (!breakable) {
    if (expr.expr && typeof target === 'string') fcx.checkExpr(expr.expr, hasType(TYPES.error));
    return TYPES.error;
  }
  const { coercion } = breakable;
  if (expr.expr) {
    const ty = fcx.checkExpr(expr.expr, hasType(coercion?.expected ?? TYPES.error));
    coercion?.add(fcx, fcx.cause(expr.expr.span), expr.expr, ty);
  } else if (coercion) {
    const expected = coercion.expected;
    coercion.addUnit(fcx, fcx.cause(expr.span), false, (diag) => explainBareBreak(fcx, diag, expr, expected));
  }
  breakable.mayBreak ||= !fcx.diverges;
  return TYPES.never;
}

export function checkContinue(fcx: FnCtxt, { destination: { target } }: hir.ExprOf<'Continue'>): Ty {
  return typeof target !== 'string' && target.node === 'Expr' && fcx.breakables.has(target) ? TYPES.never : TYPES.error;
}

export function checkReturn(fcx: FnCtxt, expr: hir.ExprOf<'Ret'>): Ty {
  const coercion = fcx.returnCoercion;
  if (!coercion) {
    reportReturnOutsideFn(fcx, expr);
    if (expr.expr) fcx.checkExpr(expr.expr);
    return TYPES.never;
  }
  fcx.firstReturnSpan ??= (expr.expr ?? expr).span;
  if (expr.expr) checkReturnedValue(fcx, coercion, expr.expr, true);
  else {
    const cause = siteCause(fcx, expr.span, { kind: 'ReturnNoExpression' });
    coercion.addUnit(fcx, cause, true);
  }
  return TYPES.never;
}

/** Checks the operand of a `return`, or the whole body of a function. */
export function checkReturnedValue(fcx: FnCtxt, coercion: CoerceMany, value: hir.Expr, isExplicit: boolean): void {
  const ty = fcx.checkExpr(value, hasType(coercion.expected));
  const tail = (!isExplicit && value.kind === 'Block' && value.block.expr) || value;
  coercion.add(fcx, siteCause(fcx, tail.span, { kind: 'ReturnValue', returnExpr: value }), value, ty);
  if (!fcx.returnsOpaque || isExplicit) return;
  const hasValue = tail.kind !== 'Block' || tail.block.expr || tail.block.stmts.length > 0;
  fcx.selectWherePossible((errors) => {
    for (const { obligation } of errors) {
      const { span, body, code } = obligation.cause;
      if (code.kind !== 'OpaqueReturnType' || code.returned || !hasValue || value.span.desugaringKind) continue;
      obligation.cause = mkCause(span, body, { kind: 'OpaqueReturnType', returned: { ty, expr: tail } });
    }
  });
}
