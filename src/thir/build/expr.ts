// Expressions: the dispatch on their kind, operators, calls and control flow.

import type * as hir from '../../hir/hir.ts';
import { isPlaceExpr } from '../../hir/inspect/exprs.ts';
import { bug, present } from '../../span/bug.ts';
import { eraseRegions } from '../../types/binder.ts';
import { identityArgs } from '../../types/generics.ts';
import { mkTuple } from '../../types/make.ts';
import { typeckRoot } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import type { Arm, Expr, ExprKind } from '../nodes.ts';
import type { Scope } from '../scopes/tree.ts';
import { applyAdjustment, methodCallee, overloadedPlace } from './adjust.ts';
import { mirrorClosure } from './closure.ts';
import { mkExpr, type ThirCtxt } from './context.ts';
import { lowerPattern } from './pattern.ts';
import { mirrorCast, mirrorConstructorCall, mirrorPath, mirrorStruct } from './values.ts';

export function mirrorExpr(cx: ThirCtxt, node: hir.Expr): Expr {
  const tempLifetime = cx.scopes.temporaryScope(node);
  const ty = cx.results.nodeType(node);
  let value = mkExpr(ty, node.span, tempLifetime, mirrorKind(cx, node, ty));
  const adjustments = cx.results.adjustments.get(node);
  if (adjustments) for (const adjustment of adjustments) value = applyAdjustment(cx, node, value, adjustment);
  return {
    kind: 'Scope',
    ty: value.ty,
    span: node.span,
    tempLifetime,
    regionScope: cx.scopes.scopeOf(node),
    node,
    value,
  };
}

function mirrorKind(cx: ThirCtxt, expr: hir.Expr, ty: Ty): ExprKind {
  const { results, scopes } = cx;
  switch (expr.kind) {
    case 'Path':
      return mirrorPath(cx, expr, ty);
    case 'Lit':
      return { kind: 'Literal', lit: expr.lit, negated: false };
    case 'Call':
      return mirrorCall(cx, expr, ty);
    case 'MethodCall': {
      const fun = methodCallee(cx, expr, expr.segment.ident.span);
      const args = cx.exprs([expr.receiver, ...expr.args]);
      return { kind: 'Call', fun, args, fromHirCall: true, fnSpan: expr.callSpan };
    }
    case 'Block':
      return { kind: 'Block', block: cx.block(expr.block) };
    case 'Field':
      return {
        kind: 'Field',
        lhs: cx.expr(expr.base),
        variant: 0,
        field: present(results.fieldIndices.get(expr), 'field'),
      };
    case 'AddrOf': {
      const mutable = expr.mutbl === 'Mut';
      const arg = cx.expr(expr.expr);
      return expr.raw
        ? { kind: 'RawBorrow', mutable, arg }
        : { kind: 'Borrow', borrowKind: mutable ? 'Mut' : 'Shared', arg };
    }
    case 'Binary':
    case 'AssignOp':
      return mirrorBinary(cx, expr);
    case 'Unary':
      return mirrorUnary(cx, expr, ty);
    case 'Assign':
      return { kind: 'Assign', lhs: cx.expr(expr.lhs), rhs: cx.expr(expr.rhs) };
    case 'Index': {
      const [lhs, index] = cx.exprs([expr.base, expr.index]);
      if (!results.typeDependentDef(expr)) return { kind: 'Index', lhs, index };
      return overloadedPlace(methodCallee(cx, expr, expr.bracketsSpan), [lhs, index], ty);
    }
    case 'If':
      return {
        kind: 'If',
        ifThenScope: scopes.innermostOf(expr),
        cond: cx.expr(expr.cond),
        thenExpr: cx.expr(expr.thenExpr),
        elseExpr: expr.elseExpr && cx.expr(expr.elseExpr),
      };
    case 'Match': {
      const scrutinee = cx.expr(expr.scrutinee);
      return { kind: 'Match', scrutinee, arms: expr.arms.map((arm) => mirrorArm(cx, arm)), source: expr.source };
    }
    case 'Let':
      return { kind: 'Let', expr: cx.expr(expr.init), pat: lowerPattern(cx, expr.pat) };
    case 'Loop': {
      const block = cx.block(expr.body);
      const body = mkExpr(results.nodeType(expr.body), block.span, block.regionScope.temporaries, {
        kind: 'Block',
        block,
      });
      return { kind: 'Loop', body };
    }
    case 'Break':
      return { kind: 'Break', label: targetOf(cx, expr.destination), value: expr.expr && cx.expr(expr.expr) };
    case 'Continue':
      return { kind: 'Continue', label: targetOf(cx, expr.destination) };
    case 'Ret':
      return { kind: 'Return', value: expr.expr && cx.expr(expr.expr) };
    case 'Closure':
      return mirrorClosure(cx, expr);
    case 'Struct':
      return mirrorStruct(cx, expr, ty);
    case 'Tup':
      return { kind: 'Tuple', fields: cx.exprs(expr.elems) };
    case 'Array':
      return { kind: 'Array', fields: cx.exprs(expr.elems) };
    case 'Repeat':
      if (ty.kind !== 'Array') return bug('a repeat expression that is no array');
      return { kind: 'Repeat', value: cx.expr(expr.elem), count: ty.length };
    case 'Cast':
      return mirrorCast(cx, expr, ty);
    case 'Type':
      return {
        kind: isPlaceExpr(expr.expr) ? 'PlaceTypeAscription' : 'ValueTypeAscription',
        source: cx.expr(expr.expr),
        userTy: results.userProvidedTypes.get(expr.ty),
        userTySpan: expr.ty.span,
      };
    case 'DropTemps':
      return { kind: 'Use', source: cx.expr(expr.expr) };
    case 'ConstBlock':
      return { kind: 'ConstBlock', def: expr.block.def, args: eraseRegions(identityArgs(cx.tcx, typeckRoot(cx.def))) };
    case 'OffsetOf':
      return {
        kind: 'OffsetOf',
        container: results.nodeType(expr.container),
        fields: results.offsetOfFields.get(expr) ?? [],
      };
    case 'Yield':
      return { kind: 'Yield', value: cx.expr(expr.expr) };
    case 'Err':
      return bug('an erroneous expression in a body without errors');
  }
}

function targetOf({ scopes }: ThirCtxt, { target }: hir.Destination): Scope {
  return typeof target === 'string' ? bug('a jump to nowhere in a body without errors') : scopes.scopeOf(target);
}

function mirrorArm(cx: ThirCtxt, node: hir.Arm): Arm {
  return {
    pattern: lowerPattern(cx, node.pat),
    guard: node.guard && cx.expr(node.guard),
    body: cx.expr(node.body),
    node,
    scope: cx.scopes.scopeOf(node),
    guardScope: cx.scopes.innermostOf(node),
    span: node.span,
  };
}

function mirrorCall(cx: ThirCtxt, expr: hir.ExprOf<'Call'>, ty: Ty): ExprKind {
  const { callee, span } = expr;
  if (!cx.results.typeDependentDef(expr)) {
    const constructed = mirrorConstructorCall(cx, expr, ty);
    return (
      constructed ?? { kind: 'Call', fun: cx.expr(callee), args: cx.exprs(expr.args), fromHirCall: true, fnSpan: span }
    );
  }
  // `f(a, b)` is `Fn::call(&f, (a, b))`.
  const fun = methodCallee(cx, expr, callee.span);
  const fields = cx.exprs(expr.args);
  const tupled = mkExpr(mkTuple(fields.map((field) => field.ty)), span, fun.tempLifetime, { kind: 'Tuple', fields });
  return { kind: 'Call', fun, args: [cx.expr(callee), tupled], fromHirCall: true, fnSpan: span };
}

function overloadedOperator(cx: ThirCtxt, expr: hir.Expr, args: readonly Expr[]): ExprKind {
  return { kind: 'Call', fun: methodCallee(cx, expr, expr.span), args, fromHirCall: false, fnSpan: expr.span };
}

function mirrorBinary(cx: ThirCtxt, expr: hir.ExprOf<'Binary' | 'AssignOp'>): ExprKind {
  const op = expr.op.kind;
  const lhs = cx.expr(expr.lhs);
  const rhs = cx.expr(expr.rhs);
  if (op === '&&' || op === '||') return { kind: 'LogicalOp', op, lhs, rhs };
  return cx.results.typeDependentDef(expr)
    ? overloadedOperator(cx, expr, [lhs, rhs])
    : { kind: expr.kind, op, lhs, rhs };
}

function mirrorUnary(cx: ThirCtxt, expr: hir.ExprOf<'Unary'>, ty: Ty): ExprKind {
  const { op, operand } = expr;
  if (cx.results.typeDependentDef(expr)) {
    const args = [cx.expr(operand)];
    return op === '*'
      ? overloadedPlace(methodCallee(cx, expr, expr.span), args, ty)
      : overloadedOperator(cx, expr, args);
  }
  if (op === '-' && operand.kind === 'Lit') return { kind: 'Literal', lit: operand.lit, negated: true };
  return op === '*' ? { kind: 'Deref', arg: cx.expr(operand) } : { kind: 'Unary', op, arg: cx.expr(operand) };
}
