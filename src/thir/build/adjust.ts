// Spells out the implicit steps from an expression's own type to its context's, and overloaded operators.

import type * as hir from '../../hir/hir.ts';
import { asExpr } from '../../hir/inspect/nodes.ts';
import { present } from '../../span/bug.ts';
import type { Span } from '../../span/span.ts';
import { mkFnDef, mkRef, RE_ERASED } from '../../types/make.ts';
import type { Ty } from '../../types/ty.ts';
import type { Adjustment } from '../../types/typeck-results.ts';
import type { BorrowKind, Expr, ExprKind } from '../nodes.ts';
import { mkExpr, type ThirCtxt } from './context.ts';

const isMutablePointer = (ty: Ty): boolean => (ty.kind === 'Ref' || ty.kind === 'RawPtr') && ty.mutable;

/** A conversion of a block's value is shown at that value. */
function shownAtTail(expr: Expr): Expr {
  return expr.kind === 'Block' && expr.block.expr ? { ...expr, span: expr.block.expr.span } : expr;
}

function borrowKindOf({ target, isTwoPhase }: Adjustment): BorrowKind {
  if (!isMutablePointer(target)) return 'Shared';
  return isTwoPhase ? 'TwoPhase' : 'Mut';
}

export function applyAdjustment(cx: ThirCtxt, node: hir.Expr, expr: Expr, adjustment: Adjustment): Expr {
  const { kind, target } = adjustment;
  const { span, tempLifetime } = expr;
  switch (kind) {
    case 'NeverToAny':
      return target.kind === 'Never' ? expr : mkExpr(target, span, tempLifetime, { kind, source: expr });
    case 'Deref': {
      const arg = shownAtTail(expr);
      return mkExpr(target, arg.span, tempLifetime, { kind, arg });
    }
    case 'OverloadedDeref':
      return mkExpr(target, span, tempLifetime, overloadedDeref(cx, expr, adjustment));
    case 'Borrow':
      return mkExpr(target, span, tempLifetime, { kind, borrowKind: borrowKindOf(adjustment), arg: expr });
    case 'RawBorrow':
      return mkExpr(target, span, tempLifetime, { kind, mutable: isMutablePointer(target), arg: expr });
    default: {
      const source = kind === 'Unsize' ? shownAtTail(expr) : expr;
      const cast = asExpr(node.parent, 'Cast');
      return mkExpr(target, (cast ?? source).span, tempLifetime, {
        kind: 'PointerCoercion',
        cast: kind,
        source,
        isFromAsCast: cast !== undefined,
      });
    }
  }
}

function overloadedDeref(
  { tcx }: ThirCtxt,
  arg: Expr,
  { target, isMutable = false, span = arg.span }: Adjustment,
): ExprKind {
  const trait = tcx.requireLangItem(isMutable ? 'deref_mut' : 'deref', span);
  const method = present(
    tcx.associatedItems(trait).find(({ kind }) => kind === 'Fn'),
    'method of `Deref`',
  );
  const fun = mkExpr(mkFnDef(method.def, [arg.ty]), span, arg.tempLifetime, { kind: 'ZstLiteral', userTy: undefined });
  const receiver = mkExpr(mkRef(RE_ERASED, arg.ty, isMutable), arg.span, arg.tempLifetime, {
    kind: 'Borrow',
    borrowKind: isMutable ? 'Mut' : 'Shared',
    arg,
  });
  return overloadedPlace(fun, [receiver], target);
}

/** `*fun(args)`, where the reference is as mutable as the first argument. */
export function overloadedPlace(fun: Expr, args: readonly Expr[], placeTy: Ty): ExprKind {
  const reference = mkRef(RE_ERASED, placeTy, isMutablePointer(args[0].ty));
  const call: ExprKind = { kind: 'Call', fun, args, fromHirCall: false, fnSpan: fun.span };
  return { kind: 'Deref', arg: mkExpr(reference, fun.span, fun.tempLifetime, call) };
}

/** The function that a method call or an overloaded operator calls. */
export function methodCallee({ results, scopes }: ThirCtxt, expr: hir.Expr, span: Span): Expr {
  const ty = mkFnDef(present(results.typeDependentDef(expr), 'callee'), results.argsOf(expr));
  return mkExpr(ty, span, scopes.temporaryScope(expr), {
    kind: 'ZstLiteral',
    userTy: results.userProvidedTypes.get(expr),
  });
}
