// What the implicit steps from an expression's type to its context's ask of regions.

import type * as hir from '../../hir/hir.ts';
import { asExpr } from '../../hir/inspect/nodes.ts';
import { eraseRegions } from '../../types/binder.ts';
import { closureAsFnPtr } from '../../types/closures.ts';
import { mkAlias, mkFnPtr, mkRawPtr, mkTraitPredicate } from '../../types/make.ts';
import type { Ty } from '../../types/ty.ts';
import type { Adjustment } from '../../types/typeck-results.ts';
import { because, type RegionCtxt } from './context.ts';
import { borrow, deref, owned, type Place } from './places.ts';

export function adjust(rcx: RegionCtxt, expr: hir.Expr, start: Place): Place {
  let place = start;
  for (const adjustment of rcx.results.adjustments.get(expr) ?? []) place = step(rcx, expr, place, adjustment);
  return place;
}

/** The unsizing of a block's value is shown at that value. */
export function adjustedSite({ results }: RegionCtxt, expr: hir.Expr): hir.Expr {
  let site = expr;
  if (results.adjustments.get(expr)?.at(-1)?.kind !== 'Unsize') return site;
  while (site.kind === 'Block' && site.block.expr) site = site.block.expr;
  return site;
}

function step(rcx: RegionCtxt, expr: hir.Expr, place: Place, { kind, target }: Adjustment): Place {
  const { tcx } = rcx;
  const boring = because('Boring', expr);
  if (kind === 'Deref') return deref(rcx, place, target);
  if (kind === 'Borrow' && target.kind === 'Ref')
    return owned(rcx.agreeing(borrow(rcx, place, target.mutable, boring), target));
  if (kind === 'RawBorrow' && target.kind === 'RawPtr') return owned(mkRawPtr(place.ty, target.mutable));
  if (kind === 'OverloadedDeref') {
    const reference = borrow(rcx, place, false, boring);
    const selfTy = rcx.renumber(eraseRegions(place.ty));
    rcx.subtype(place.ty, selfTy, because('Argument', expr));
    const pointee = rcx.normalize(mkAlias('Projection', tcx.requireLangItem('deref_target'), [selfTy]), boring);
    return { ty: rcx.agreeing(pointee, target), behind: reference.kind === 'Ref' ? [reference.region] : [] };
  }
  const coerced = rcx.renumber(target);
  const cast = because('Cast', asExpr(expr.parent, 'Cast') ?? adjustedSite(rcx, expr));
  if (kind === 'Unsize') {
    const source = rcx.renumber(eraseRegions(place.ty));
    rcx.subtype(place.ty, source, boring);
    rcx.prove(mkTraitPredicate(tcx.requireLangItem('coerce_unsized'), [source, coerced]), cast);
  } else {
    const source = asCoerced(rcx, expr, place.ty, kind);
    if (source) rcx.subtype(source, coerced, cast);
  }
  return owned(coerced);
}

/** The pointer that a value becomes, with the regions that it has. */
function asCoerced(rcx: RegionCtxt, expr: hir.Expr, ty: Ty, kind: Adjustment['kind']): Ty | undefined {
  if (kind === 'ClosureFnPointer') return closureAsFnPtr(ty);
  if (kind === 'MutToConstPointer' && ty.kind === 'RawPtr') return mkRawPtr(ty.pointee, false);
  if (kind !== 'ReifyFnPointer' || ty.kind !== 'FnDef') return undefined;
  return rcx.normalize(mkFnPtr(rcx.tcx.fnSig(ty.def).instantiate(ty.args)), because('Cast', expr));
}
