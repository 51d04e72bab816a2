// The making of a closure: the places that it captures, as expressions.

import type * as hir from '../../hir/hir.ts';
import { type CaptureKind, capturedTy, type HirPlace } from '../../types/upvars.ts';
import type { BorrowKind, Expr, ExprKind } from '../nodes.ts';
import { mkExpr, type ThirCtxt } from './context.ts';
import { mirrorVariable } from './values.ts';

const BORROW_KINDS: Readonly<Record<Exclude<CaptureKind, 'ByValue'>, BorrowKind>> = {
  Immutable: 'Shared',
  UniqueImmutable: 'ClosureCapture',
  Mutable: 'Mut',
};

export function mirrorClosure(cx: ThirCtxt, closure: hir.ExprOf<'Closure'>): ExprKind {
  const { def, span } = closure;
  const tempLifetime = cx.scopes.temporaryScope(closure);
  const placeExpr = ({ variable, baseTy, projections }: HirPlace): Expr => {
    let expr = mkExpr(baseTy, span, tempLifetime, mirrorVariable(cx, variable));
    for (const { kind, ty, variant, field } of projections)
      expr = mkExpr(
        ty,
        span,
        tempLifetime,
        kind === 'Deref' ? { kind, arg: expr } : { kind: 'Field', lhs: expr, variant, field },
      );
    return expr;
  };
  const upvars = (cx.results.closureCaptures.get(def) ?? []).map((capture) => {
    const arg = placeExpr(capture.place);
    if (capture.kind === 'ByValue') return arg;
    return mkExpr(capturedTy(capture), span, tempLifetime, {
      kind: 'Borrow',
      borrowKind: BORROW_KINDS[capture.kind],
      arg,
    });
  });
  const fakeReads = (cx.results.closureFakeReads.get(def) ?? []).map(({ place, cause, source }) => ({
    place: placeExpr(place),
    cause,
    closure: def,
    node: source,
  }));
  return { kind: 'Closure', def, upvars, fakeReads };
}
