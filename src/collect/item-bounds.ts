// The bounds that every value of an associated or opaque type meets.

import type { DefId } from '../span/def-id.ts';
import { isBoundArg, withBoundVars } from '../types/binder.ts';
import { type Folder, fold, superFold } from '../types/fold.ts';
import { aliasTraitRef, identityArgs, typeAt } from '../types/generics.ts';
import { nodeOf } from '../types/hir-nodes.ts';
import type { SpannedClause } from '../types/items.ts';
import { mkAlias, mkReBound } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { AliasTy, Clause, GenericArg } from '../types/ty.ts';
import { ItemLowerer } from './item-lowerer.ts';
import { ALL_PREDICATES, implicitSizedness, lowerBounds, SELF_ONLY } from './lower/bounds.ts';
import { opaqueAliasKind } from './lower/ty.ts';
import { boundedTy, TRAIT_PREDICATES } from './predicates-of.ts';

export function explicitItemBounds(tcx: TyCtxt, def: DefId, filter = ALL_PREDICATES): SpannedClause[] {
  const node = nodeOf(tcx, def);
  if (node.node !== 'OpaqueTy' && !(node.node === 'TraitItem' && node.kind === 'Type')) return [];
  const selfTy = mkAlias(node.node === 'OpaqueTy' ? opaqueAliasKind(node) : 'Projection', def, identityArgs(tcx, def));
  const out: SpannedClause[] = [];
  lowerBounds(new ItemLowerer(tcx, def), node.bounds, { selfTy, outerVars: [], filter, out });
  if (filter.kind === 'ConstIfConst') return out;
  out.unshift(...implicitSizedness(tcx, selfTy, node.bounds, node.span));
  // A trait's header can speak of a method's `impl Trait` only in return type notation.
  const isNameable = selfTy.aliasKind === 'Projection' && tcx.sess.features.enabled('return_type_notation');
  if (node.node === 'OpaqueTy' && !isNameable) return out;
  for (const { clause, span } of tcx.run(TRAIT_PREDICATES, aliasTraitRef(tcx, selfTy).def)) {
    const bound = asBoundOn(tcx, clause, selfTy);
    if (bound) out.push({ clause: bound, span });
  }
  return out;
}

/** A clause of the trait's header as a bound on `item`: `for<'a> Self::Item<'a>: Copy` holds of every `Item<'x>`. */
function asBoundOn(tcx: TyCtxt, clause: Clause, item: AliasTy): Clause | undefined {
  const parentCount = aliasTraitRef(tcx, item).args.length;
  const isItem = ({ def, args }: AliasTy) =>
    def === item.def && args.slice(0, parentCount).every((arg, at) => arg === item.args[at]);
  let ty = boundedTy(clause);
  while (ty?.kind === 'Alias' && ty.aliasKind === 'Projection' && !isItem(ty)) ty = typeAt(ty.args, 0);
  if (ty?.kind !== 'Alias' || !isItem(ty)) return undefined;
  if (ty.args.length === parentCount) return clause;
  const params = new Map<number, GenericArg>();
  for (let at = parentCount; at < ty.args.length; at++) {
    const arg = ty.args[at];
    if (!isBoundArg(arg) || params.has(arg.index)) return undefined;
    params.set(arg.index, item.args[at]);
  }
  const remaining = clause.boundVars.filter((_, index) => !params.has(index));
  const replace: Folder = (node, depth) => {
    if (node.kind !== 'ReBound' || node.debruijn !== depth - 1) return superFold(node, replace, depth);
    return params.get(node.index) ?? mkReBound(node.debruijn, remaining.indexOf(clause.boundVars[node.index]), node);
  };
  return withBoundVars(fold(clause, replace), remaining);
}

/** rustc lowers the bounds a second time, for those on the type itself, and so reports their errors twice. */
export function checkItemBounds(tcx: TyCtxt, def: DefId): void {
  tcx.explicitItemBounds(def);
  explicitItemBounds(tcx, def, SELF_ONLY);
}
