// Lowers `Type::Name` where an inherent impl of the type has such an associated type.

import type * as hir from '../../hir/hir.ts';
import { type DefId, parentOf } from '../../span/def-id.ts';
import type { Ident, Span } from '../../span/span.ts';
import { mayBeSelfTypeOf } from '../../traits/rules/fast-reject.ts';
import { expandFreeAliases } from '../../types/free-aliases.ts';
import { identityArgs } from '../../types/generics.ts';
import type { AssocItem } from '../../types/items.ts';
import { mkAlias } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AliasTy, Ty } from '../../types/ty.ts';
import { findAssocItem } from '../assoc-items.ts';
import {
  reportAmbiguousInherentType,
  reportInherentTypeNotFound,
  reportUnsatisfiedInherentType,
} from '../errors/inherent.ts';
import { probeAssocItem } from './assoc-search.ts';
import type { InherentSelection, TyLowerer } from './lowerer.ts';
import { lowerArgsOfSegment } from './path.ts';

/** Empty unless the feature is on, since looking at the impls can close a cycle of queries. */
export function inherentTypesNamed(tcx: TyCtxt, adt: DefId, ident: Ident): AssocItem[] {
  if (!tcx.sess.features.enabled('inherent_associated_types')) return [];
  return tcx.inherentImpls(adt).flatMap((impl) => findAssocItem(tcx, impl, ident, 'Type') ?? []);
}

/** Undefined after an error. The alias's arguments are the self type, then its own. */
export function lowerInherentType(
  lowerer: TyLowerer,
  selfTy: Ty,
  candidates: readonly AssocItem[],
  segment: hir.PathSegment,
  node: hir.Node,
  span: Span,
): AliasTy | undefined {
  const { tcx } = lowerer;
  const { ident } = segment;
  const { applicable, unsatisfied } = lowerer.selectInherent(span, selfTy, candidates);
  if (applicable.length !== 1) {
    if (applicable.length > 1) reportAmbiguousInherentType(tcx, ident, applicable);
    else if (unsatisfied.length > 0) reportUnsatisfiedInherentType(tcx, ident, selfTy, unsatisfied);
    else reportInherentTypeNotFound(tcx, ident, selfTy, candidates);
    return undefined;
  }
  const [{ def }] = applicable;
  const impl = parentOf(def);
  probeAssocItem(tcx, impl, ident, 'Type', node, span);
  const implArgs = identityArgs(tcx, impl);
  const own = lowerArgsOfSegment(lowerer, span, def, segment, implArgs).slice(implArgs.length);
  return mkAlias('Inherent', def, [selfTy, ...own]);
}

/** A signature cannot normalize or prove anything yet, so it goes by the shapes of the types alone. */
export function selectByShape(tcx: TyCtxt, selfTy: Ty, candidates: readonly AssocItem[]): InherentSelection {
  const expanded = expandFreeAliases(tcx, selfTy);
  const applicable = candidates.filter(({ def }) =>
    mayBeSelfTypeOf(expanded, expandFreeAliases(tcx, tcx.typeOf(parentOf(def)).instantiateIdentity())),
  );
  return { applicable, unsatisfied: [] };
}
