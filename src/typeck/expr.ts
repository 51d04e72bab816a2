// The type of an expression: the dispatch on its kind, and the kinds that need only a few lines.

import type * as hir from '../hir/hir.ts';
import { isPlaceExpr } from '../hir/inspect/exprs.ts';
import { referencesError } from '../types/fold.ts';
import { mkRawPtr, mkRef, TYPES } from '../types/make.ts';
import type { Ty } from '../types/ty.ts';
import { checkBlock, checkLetExpr } from './block.ts';
import { checkIf, checkMatch } from './branches.ts';
import { checkCall } from './callee.ts';
import { checkCast } from './cast.ts';
import { checkClosure } from './closure/closure.ts';
import type { FnCtxt } from './context.ts';
import { demandEq } from './demand.ts';
import { afterBoth, isRead } from './divergence.ts';
import { type Expectation, hasType, onlyHasType, rvalueHint } from './expectation.ts';
import { checkBreak, checkContinue, checkLoop, checkReturn } from './jumps.ts';
import { checkArray, checkLiteral, checkRepeat, checkTuple } from './literal.ts';
import { checkMethodCall } from './method/confirm.ts';
import { makePlaceMutable } from './mutable-places.ts';
import { checkOffsetOf } from './offset-of.ts';
import { checkAssignment, checkBinary, checkCompoundAssignment, checkUnary } from './operators.ts';
import { checkPathExpr } from './paths.ts';
import { checkField, checkIndex } from './places.ts';
import { checkInImplScope } from './scoped-impls.ts';
import { checkStructLiteral } from './struct-literal.ts';
import { lowerAnnotation } from './user-types.ts';

export function checkExpr(fcx: FnCtxt, expr: hir.Expr, expected: Expectation): Ty {
  const wrapsTryBlock = expr.kind === 'Call' && expr.span.desugaringKind === 'TryBlock';
  if (!wrapsTryBlock) fcx.warnIfUnreachable(expr, expr.span, 'expression');
  const before = fcx.diverges;
  fcx.diverges = fcx.divergesOnEntry;
  fcx.divergesOnEntry = undefined;
  const ty = fcx.tcx.resolutions.scopedImpls
    ? checkInImplScope(fcx, expr, checkExprKind.bind(undefined, fcx, expr, expected))
    : fcx.resolve(checkExprKind(fcx, expr, expected));
  if (fcx.diverges) warnIfOperandsDiverge(fcx, expr);
  const isNever = (ty.kind === 'Alias' ? fcx.tryStructurallyResolve(expr.span, ty) : ty).kind === 'Never';
  if (isNever && isRead(expr)) fcx.diverges = afterBoth(fcx.diverges, { span: expr.span });
  fcx.writeTy(expr, ty);
  fcx.diverges = afterBoth(fcx.diverges, before);
  return ty;
}

function warnIfOperandsDiverge(fcx: FnCtxt, expr: hir.Expr): void {
  if (['Block', 'If', 'Let', 'Loop', 'Match'].includes(expr.kind)) return;
  // `todo!() as T` may be there to settle a type.
  if (expr.kind === 'Cast' && ['Never', 'Infer'].includes(fcx.tyOf(expr.expr)?.kind ?? '')) return;
  if (expr.kind === 'MethodCall') fcx.warnIfUnreachable(expr, expr.segment.ident.span, 'call');
  else if (expr.kind !== 'Call') fcx.warnIfUnreachable(expr, expr.span, 'expression');
  else if (expr.span.desugaringKind !== 'TryBlock') fcx.warnIfUnreachable(expr, expr.callee.span, 'call');
}

function checkExprKind(fcx: FnCtxt, expr: hir.Expr, expected: Expectation): Ty {
  switch (expr.kind) {
    case 'Path':
      return checkPathExpr(fcx, expr);
    case 'Lit':
      return checkLiteral(fcx, expr.lit, expr.span, expected);
    case 'Call':
      return checkCall(fcx, expr, expected);
    case 'MethodCall':
      return checkMethodCall(fcx, expr, expected);
    case 'Block':
      return checkBlock(fcx, expr.block, expected);
    case 'Field':
      return checkField(fcx, expr);
    case 'AddrOf':
      return checkBorrow(fcx, expr, expected);
    case 'Binary':
      return checkBinary(fcx, expr, expected);
    case 'AssignOp':
      return checkCompoundAssignment(fcx, expr, expected);
    case 'Unary':
      return checkUnary(fcx, expr, expected);
    case 'Assign':
      return checkAssignment(fcx, expr, expected);
    case 'Index':
      return checkIndex(fcx, expr);
    case 'If':
      return checkIf(fcx, expr, expected);
    case 'Match':
      return checkMatch(fcx, expr, expected);
    case 'Let':
      return checkLetExpr(fcx, expr);
    case 'Loop':
      return checkLoop(fcx, expr, expected);
    case 'Break':
      return checkBreak(fcx, expr);
    case 'Continue':
      return checkContinue(fcx, expr);
    case 'Ret':
      return checkReturn(fcx, expr);
    case 'Closure':
      return checkClosure(fcx, expr, expected);
    case 'Struct':
      return checkStructLiteral(fcx, expr, expected);
    case 'Tup':
      return checkTuple(fcx, expr, expected);
    case 'Array':
      return checkArray(fcx, expr, expected);
    case 'Repeat':
      return checkRepeat(fcx, expr, expected);
    case 'Cast':
      return checkCast(fcx, expr);
    case 'Type': {
      const ascribed = lowerAnnotation(fcx, expr.ty);
      demandEq(fcx, expr.expr.span, ascribed, fcx.checkExpr(expr.expr, hasType(ascribed)));
      return ascribed;
    }
    case 'DropTemps':
      return fcx.checkExpr(expr.expr, expected);
    case 'ConstBlock':
      return checkInlineConst(fcx, expr.block, expected);
    case 'OffsetOf':
      return checkOffsetOf(fcx, expr);
    case 'Yield':
      if (!fcx.coroutineTypes) {
        fcx.error(expr.span, 'yield expression outside of coroutine literal', 'E0627').emit();
        fcx.checkExpr(expr.expr);
        return TYPES.unit;
      }
      fcx.checkCoercible(expr.expr, fcx.coroutineTypes.yielded);
      return fcx.coroutineTypes.resume;
    case 'Err':
      return TYPES.error;
  }
}

function checkBorrow(fcx: FnCtxt, expr: hir.ExprOf<'AddrOf'>, expected: Expectation): Ty {
  const wanted = onlyHasType(fcx, expected);
  const pointer = wanted && fcx.tryStructurallyResolve(expr.span, wanted);
  let hint: Expectation;
  if (pointer?.kind === 'Ref' || pointer?.kind === 'RawPtr') {
    // A place may well be unsized itself.
    hint = isPlaceExpr(expr.expr) ? hasType(pointer.pointee) : rvalueHint(fcx, pointer.pointee);
  }
  const ty = fcx.checkExpr(expr.expr, hint);
  if (referencesError(ty)) return TYPES.error;
  if (expr.mutbl === 'Mut') makePlaceMutable(fcx, expr.expr);
  if (!expr.raw) return mkRef(fcx.infcx.nextRegionVar(expr.span), ty, expr.mutbl === 'Mut');
  const isDereferenced = (base: hir.Expr): boolean =>
    fcx.results.adjustments.get(base)?.some(({ kind }) => kind === 'Deref' || kind === 'OverloadedDeref') ?? false;
  if (!isPlaceExpr(expr.expr, isDereferenced)) {
    const { span } = expr.expr;
    fcx.error(span, 'cannot take address of a temporary', 'E0745').label(span, 'temporary value').emit();
  }
  return mkRawPtr(ty, expr.mutbl === 'Mut');
}

function checkInlineConst(fcx: FnCtxt, block: hir.InlineConst, expected: Expectation): Ty {
  const { def, body } = block;
  const inner = fcx.nested(def);
  const ty = inner.checkExpr(body.value, expected);
  inner.requireSized(ty, body.value.span, { kind: 'SizedConstOrStatic' });
  fcx.writeTy(block, ty);
  return ty;
}
