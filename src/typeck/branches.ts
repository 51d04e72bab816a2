// `if` and `match`.

import type * as hir from '../hir/hir.ts';
import { explicitRefBinding } from '../hir/inspect/patterns.ts';
import { referencesError } from '../types/fold.ts';
import { TYPES } from '../types/make.ts';
import type { Ty } from '../types/ty.ts';
import { CoerceMany } from './coerce-many.ts';
import type { Diverges, FnCtxt } from './context.ts';
import { checkHasType } from './demand.ts';
import { afterBoth, afterEither } from './divergence.ts';
import { armCause, elseCause, explainMissingElse, missingElseCause } from './errors/mismatch/branches.ts';
import { coercionTarget, type Expectation, forBranches, onlyHasType } from './expectation.ts';
import { makePlaceMutable } from './mutable-places.ts';
import { checkPattern, declareBindings } from './pat/pattern.ts';

export function checkIf(fcx: FnCtxt, expr: hir.ExprOf<'If'>, outer: Expectation): Ty {
  const { cond, thenExpr, elseExpr } = expr;
  const condTy = checkHasType(fcx, cond, TYPES.bool);
  fcx.warnIfUnreachable(cond, thenExpr.span, 'block in `if` or `while` expression');
  const afterCond = fcx.diverges;
  const expected = forBranches(fcx, outer, expr.span);
  const checkBranch = (branch: hir.Expr): { ty: Ty; diverges: Diverges } => {
    fcx.diverges = undefined;
    const ty = fcx.checkExpr(branch, expected);
    return { ty, diverges: fcx.diverges };
  };
  const taken = checkBranch(thenExpr);
  const otherwise = elseExpr && checkBranch(elseExpr);
  const coercion = new CoerceMany(coercionTarget(fcx, expected, expr.span));
  coercion.add(fcx, fcx.cause(expr.span), thenExpr, taken.ty);
  if (elseExpr && otherwise) coercion.add(fcx, elseCause(fcx, expr, elseExpr), elseExpr, otherwise.ty);
  else coercion.addUnit(fcx, missingElseCause(fcx, expr.span), false, (diag) => explainMissingElse(fcx, diag, expr));
  fcx.diverges = afterBoth(afterCond, afterEither(taken.diverges, otherwise?.diverges));
  return referencesError(condTy) ? TYPES.error : coercion.complete();
}

export function checkMatch(fcx: FnCtxt, expr: hir.ExprOf<'Match'>, outer: Expectation): Ty {
  const { scrutinee, arms } = expr;
  const scrutineeTy = checkScrutinee(fcx, expr);
  if (fcx.diverges) for (const { body } of arms) fcx.warnIfUnreachable(body, body.span, 'arm');
  if (arms.length === 0) {
    fcx.diverges = afterBoth(fcx.diverges, { span: expr.span });
    return TYPES.never;
  }
  const afterScrutinee = fcx.diverges;
  fcx.diverges = undefined;
  const span = scrutinee.span.findAncestorInside(expr.span) ?? scrutinee.span;
  for (const { pat } of arms) {
    declareBindings(fcx, pat);
    checkPattern(fcx, pat, scrutineeTy, { span, scrutinee });
  }

  // Where `()` is expected the arms are compared with each other first, which gives the better message.
  const wanted = onlyHasType(fcx, forBranches(fcx, outer, expr.span));
  const coercion = new CoerceMany(wanted && wanted !== TYPES.unit ? wanted : fcx.infcx.nextTyVar(expr.span));
  const yielding: hir.Arm[] = [];
  let afterArms: Diverges = 'Warned';
  for (const arm of arms) {
    fcx.diverges = undefined;
    if (arm.guard) checkHasType(fcx, arm.guard, TYPES.bool);
    fcx.diverges = undefined;
    const ty = fcx.checkExpr(arm.body, forBranches(fcx, outer, expr.span));
    afterArms = afterEither(afterArms, fcx.diverges);
    const cause = armCause(fcx, expr, arm, yielding);
    coercion.add(fcx, cause, arm.body, ty);
    if (ty.kind !== 'Never') yielding.push(arm);
  }
  if (afterArms && afterArms !== 'Warned' && expr.source === 'Normal') {
    afterArms = {
      span: expr.span,
      note: 'any code following this `match` expression is unreachable, as all arms diverge',
    };
  }
  fcx.diverges = afterBoth(afterScrutinee, afterArms);
  return coercion.complete();
}

/** A `ref` binding borrows the very place, so then its type may not be widened to a supertype. */
function checkScrutinee(fcx: FnCtxt, { scrutinee, arms }: hir.ExprOf<'Match'>): Ty {
  const byRef = explicitRefBinding(arms.map((arm) => arm.pat));
  if (arms.length === 0 || byRef) {
    const found = fcx.checkExpr(scrutinee);
    if (byRef === 'Mut') makePlaceMutable(fcx, scrutinee);
    return found;
  }
  const ty = fcx.infcx.nextTyVar(scrutinee.span);
  checkHasType(fcx, scrutinee, ty);
  return ty;
}
