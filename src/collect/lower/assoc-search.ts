// Finds an associated item by its name, among the bounds of a type.

import { checkStability } from '../../attrs/stability/uses.ts';
import type * as hir from '../../hir/hir.ts';
import { namedTypeParam, plainPath } from '../../hir/inspect/paths.ts';
import { isSugaredOutput } from '../../hir/inspect/types.ts';
import { type DefId, isAccessibleFrom } from '../../span/def-id.ts';
import type { Ident, Span } from '../../span/span.ts';
import { instantiateSupertrait, supertraits } from '../../traits/elaborate.ts';
import { anonymizeBoundVars } from '../../types/binder.ts';
import type { AssocItem, SpannedClause } from '../../types/items.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import { tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { TraitPredicate, Ty } from '../../types/ty.ts';
import { findAssocItem } from '../assoc-items.ts';
import {
  type AssocSearch,
  reportAmbiguousBounds,
  reportAssocItemNotFound,
  reportPrivateAssocItem,
} from '../errors/assoc-path.ts';
import type { TyLowerer } from './lowerer.ts';

/** The bounds in which `T::name` is looked for. Undefined unless `T` is a parameter, or the `Self` of a trait impl. */
export function candidateBounds(
  lowerer: TyLowerer,
  selfTy: Ty,
  qself: hir.Ty,
  ident: Ident,
  span: Span,
): Pick<AssocSearch, 'bounds' | 'subject' | 'param'> | undefined {
  const { tcx } = lowerer;
  const res = plainPath(qself)?.res;
  if (res?.kind === 'SelfTyAlias' && res.isTraitImpl) {
    const traitRef = tcx.implTraitHeader(res.aliasTo)?.traitRef.instantiateIdentity();
    const bounds = traitRef ? supertraits(tcx, mkTraitPredicate(traitRef.def, traitRef.args)) : [];
    return traitRef && { bounds, subject: () => 'Self' };
  }
  const param = selfTy.kind === 'Param' ? namedTypeParam(qself) : undefined;
  if (!param) return undefined;
  const direct = lowerer.probeTyParamBounds(span, param, ident);
  // A body takes them from its environment, which rustc holds last first.
  const bounds = boundsThatMayDefine(tcx, lowerer.infers ? direct.toReversed() : direct, ident);
  return { bounds, subject: () => tyToString(tcx, selfTy), param };
}

/** The given bounds and their supertraits, looking only into those that may have the item, so as not to cycle. */
function boundsThatMayDefine(tcx: TyCtxt, direct: readonly SpannedClause[], ident: Ident): TraitPredicate[] {
  const found = new Map<TraitPredicate, TraitPredicate>();
  const pending = direct.map(({ clause }) => clause);
  for (let clause = pending.pop(); clause; clause = pending.pop()) {
    if (clause.kind !== 'Trait' || clause.negative || found.has(anonymizeBoundVars(clause))) continue;
    found.set(anonymizeBoundVars(clause), clause);
    for (const bound of tcx.providers.supertraitsThatMayDefine(tcx, clause.def, ident.name)) {
      pending.push(instantiateSupertrait(bound.clause, clause));
    }
  }
  return [...found.values()];
}

/** The one bound whose trait has the item. None (E0220) and several (E0221, E0222) are reported. */
export function probeSingleBound(tcx: TyCtxt, search: AssocSearch): TraitPredicate | undefined {
  const matching = search.bounds.filter(({ def }) => findAssocItem(tcx, def, search.ident, search.kind));
  if (matching.length === 1) return matching[0];
  if (matching.length === 0) reportAssocItemNotFound(tcx, search);
  else reportAmbiguousBounds(tcx, search, matching);
  return undefined;
}

export function probeAssocItem(
  tcx: TyCtxt,
  trait: DefId,
  ident: Ident,
  kind: AssocItem['kind'],
  node: hir.Node,
  span: Span,
): AssocItem | undefined {
  const item = findAssocItem(tcx, trait, ident, kind);
  if (item && !isAccessibleFrom(tcx.visibility(item.def), node.hirId.owner) && !ident.span.fromExpansion) {
    reportPrivateAssocItem(tcx, span, item);
  }
  if (item && !isSugaredOutput(node)) checkStability(tcx, item.def, node, span);
  return item;
}
