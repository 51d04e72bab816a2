// Unary and binary operators, and assignments.

import { Diag } from '../diagnostics/diagnostic.ts';
import type * as hir from '../hir/hir.ts';
import { isPlaceExpr } from '../hir/inspect/exprs.ts';
import type { Span } from '../span/span.ts';
import type { Cause } from '../traits/obligation.ts';
import { isFloating, isIntegral, isNumeric, isPrimitive, isScalar, isTyVar } from '../types/classify.ts';
import { referencesError } from '../types/fold.ts';
import { TYPES } from '../types/make.ts';
import type { Ty } from '../types/ty.ts';
import type { FnCtxt } from './context.ts';
import { demandCoerce, demandEq, demandSubtype, tryCoerce, tryEq } from './demand.ts';
import {
  reportAssignmentAsCondition,
  reportBinaryOperator,
  reportInvalidCompoundTarget,
  reportInvalidTarget,
  reportUnaryOperator,
  suggestDereferencingTarget,
  suggestSwappingOperands,
} from './errors/operators.ts';
import { type Expectation, hasType, onlyHasType } from './expectation.ts';
import { makePlaceMutable } from './mutable-places.ts';
import { categoryOf, lookupOperator, operatorOf, UNARY_OPERATORS } from './operator-traits.ts';
import { checkDeref } from './places.ts';

type BinaryExpr = hir.ExprOf<'Binary' | 'AssignOp'>;

export function checkBinary(fcx: FnCtxt, expr: hir.ExprOf<'Binary'>, expected: Expectation): Ty {
  const { op, lhs, rhs } = expr;
  if (op.kind === '&&' || op.kind === '||') {
    fcx.checkCoercible(lhs, TYPES.bool);
    const afterLhs = fcx.diverges;
    fcx.checkCoercible(rhs, TYPES.bool);
    fcx.diverges = afterLhs;
    return TYPES.bool;
  }
  const [lhsTy, rhsTy, result] = checkOverloaded(fcx, expr, expected);
  const builtin = enforceBuiltin(fcx, expr, lhsTy, rhsTy);
  if (!builtin) return result;
  demandEq(fcx, expr.span, builtin, result);
  return builtin;
}

export function checkCompoundAssignment(fcx: FnCtxt, expr: hir.ExprOf<'AssignOp'>, expected: Expectation): Ty {
  const [lhsTy, rhsTy, result] = checkOverloaded(fcx, expr, expected);
  const builtin = enforceBuiltin(fcx, expr, lhsTy, rhsTy);
  if (!isPlaceExpr(expr.lhs)) reportInvalidCompoundTarget(fcx, expr, lhsTy, rhsTy);
  return builtin ? TYPES.unit : result;
}

const peelSharedRef = (ty: Ty): Ty => (ty.kind === 'Ref' && !ty.mutable ? ty.pointee : ty);

/** On scalars the operands have one type, which tells inference more than the impls do. Gives the result's. */
function enforceBuiltin(fcx: FnCtxt, { op, rhs }: BinaryExpr, lhsTy: Ty, rhsTy: Ty): Ty | undefined {
  if (isTyVar(lhsTy) || isTyVar(rhsTy)) return undefined;
  const [a, b] = [peelSharedRef(lhsTy), peelSharedRef(rhsTy)];
  const both = (test: (ty: Ty) => boolean): boolean => test(a) && test(b);
  const category = categoryOf(op.kind);
  const isBuiltin =
    referencesError([a, b]) ||
    (category === 'Comparison' ? both(isScalar) : both(isIntegral)) ||
    (category !== 'Shift' && both(isFloating)) ||
    (category === 'Bitwise' && both((ty) => ty.kind === 'Bool'));
  if (!isBuiltin) return undefined;
  if (category !== 'Shift') demandSubtype(fcx, rhs.span, a, b);
  return category === 'Comparison' ? TYPES.bool : a;
}

function checkOverloaded(fcx: FnCtxt, expr: BinaryExpr, expected: Expectation): [lhs: Ty, rhs: Ty, result: Ty] {
  const { op, lhs, rhs } = expr;
  let lhsTy = fcx.checkExpr(lhs);
  // Coercing to a fresh variable reborrows a `&mut`, rather than moving it.
  if (expr.kind === 'Binary' && !isPrimitive(lhsTy))
    lhsTy = demandCoerce(fcx, lhs, lhsTy, fcx.infcx.nextTyVar(lhs.span));
  lhsTy = fcx.resolveWithObligations(lhsTy);

  // The impl is looked up before the right side is checked, so that it can be coerced to what the impl takes.
  const rhsVar = fcx.infcx.nextTyVar(rhs.span);
  const operator = operatorOf(expr);
  const cause = operatorCause(fcx, op.span, lhs, rhs, onlyHasType(fcx, expected));
  const method = lookupOperator(fcx, cause, operator, lhsTy, rhsVar);
  if (method) {
    fcx.register(method.obligations);
    fcx.selectWherePossible();
  } else fcx.checkCoercible(rhs, rhsVar);
  const rhsTy = fcx.resolveWithObligations(
    method ? fcx.checkCoercible(rhs, rhsVar, (diag) => suggestSwappingOperands(fcx, diag, expr, lhsTy)) : rhsVar,
  );
  if (!method) {
    if (!referencesError([lhsTy, rhsTy])) reportBinaryOperator(fcx, expr, cause, lhsTy, rhsTy);
    return [lhsTy, rhsTy, TYPES.error];
  }
  const { inputs, output } = method.value.sig;
  const byReference = categoryOf(op.kind) === 'Comparison';
  if (byReference || expr.kind === 'AssignOp')
    fcx.adjust(lhs, [{ kind: 'Borrow', target: inputs[0], isTwoPhase: true }]);
  if (byReference) {
    const coerced = fcx.results.adjustments.get(rhs) ?? [];
    fcx.results.adjustments.set(rhs, [...coerced, { kind: 'Borrow', target: inputs[1] }]);
  }
  fcx.writeCallee(expr, method.value);
  return [lhsTy, rhsTy, output];
}

function operatorCause(
  fcx: FnCtxt,
  span: Span,
  lhs: hir.Expr,
  rhs: hir.Expr | undefined,
  outputTy: Ty | undefined,
): Cause {
  return fcx.cause(span, { kind: 'BinOp', lhs, rhs, outputTy });
}

export function checkUnary(fcx: FnCtxt, expr: hir.ExprOf<'Unary'>, expected: Expectation): Ty {
  const found = fcx.checkExpr(expr.operand, expr.op === '*' ? undefined : expected);
  if (referencesError(found)) return found;
  const ty = fcx.structurallyResolve(expr.span, found);
  if (expr.op === '*') return checkDeref(fcx, expr, ty);
  const cause = operatorCause(fcx, expr.span, expr, undefined, onlyHasType(fcx, expected));
  const method = lookupOperator(fcx, cause, UNARY_OPERATORS[expr.op], ty, undefined);
  if (method) {
    fcx.writeCallee(expr, fcx.accept(method));
    fcx.selectWherePossible();
  } else if (!referencesError(ty)) reportUnaryOperator(fcx, expr, cause, ty);
  const isBuiltin = expr.op === '-' ? isNumeric(ty) : isIntegral(ty) || ty.kind === 'Bool';
  return isBuiltin ? ty : (method?.value.sig.output ?? TYPES.error);
}

export function checkAssignment(fcx: FnCtxt, expr: hir.ExprOf<'Assign'>, expected: Expectation): Ty {
  if (onlyHasType(fcx, expected) === TYPES.bool) {
    reportAssignmentAsCondition(fcx, expr, tryEq(fcx, fcx.cause(expr.span), TYPES.bool, TYPES.unit));
    return TYPES.error;
  }
  const { lhs, rhs } = expr;
  const lhsTy = fcx.checkExpr(lhs);
  makePlaceMutable(fcx, lhs);
  const rhsTy = fcx.checkExpr(rhs, hasType(lhsTy));
  const outcome = tryCoerce(fcx, rhs, rhsTy, lhsTy, lhs);
  if (outcome instanceof Diag) {
    suggestDereferencingTarget(fcx, outcome, lhs, lhsTy, rhsTy);
    // The error about the target says it all.
    if (isPlaceExpr(lhs)) outcome.emit();
  }
  if (!isPlaceExpr(lhs)) reportInvalidTarget(fcx, expr, lhsTy, rhsTy);
  fcx.requireSized(lhsTy, lhs.span, { kind: 'AssignmentLhsSized' });
  return referencesError([lhsTy, rhsTy]) ? TYPES.error : TYPES.unit;
}
