// The rules for the impls of one trait: no two overlap, and each is one that this crate may write.

import type * as hir from '../hir/hir.ts';
import { present } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import { hasAttr } from '../syntax/attr.ts';
import { isDynCompatible } from '../traits/dyn-compatibility.ts';
import { supertraitDefs } from '../traits/elaborate.ts';
import { InferCtxt } from '../traits/infer/context.ts';
import { maySpecialize, specializes } from '../traits/rules/specialize.ts';
import { referencesError } from '../types/fold.ts';
import { implNode } from '../types/hir-nodes.ts';
import { ImplSet } from '../types/impl-set.ts';
import { defPathStr } from '../types/print.ts';
import type { Query } from '../types/queries.ts';
import { type SimplifiedType, simplifyType } from '../types/simplify.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Ty } from '../types/ty.ts';
import { checkBuiltinImpl } from './builtin.ts';
import * as errors from './errors/impls.ts';
import { reportConflict } from './errors/overlap.ts';
import { passesOrphanCheck } from './orphan.ts';
import { findOverlap } from './overlap.ts';

const selfTyOf = (tcx: TyCtxt, impl: DefId): Ty => tcx.typeOf(impl).instantiateIdentity();

const localImpls = (tcx: TyCtxt, trait: DefId): readonly DefId[] =>
  (trait.kind === 'Trait' && tcx.resolutions.traitImpls.get(trait)) || [];

function mayOverlap(tcx: TyCtxt, trait: DefId, a: DefId, b: DefId): boolean {
  const [first, second] = [a, b].map((impl) => present(tcx.implTraitHeader(impl), 'impl header'));
  if (referencesError([first.traitRef.instantiateIdentity(), second.traitRef.instantiateIdentity()])) return true;
  if (first.polarity === 'Reservation' || second.polarity === 'Reservation') return true;
  return first.polarity === second.polarity && tcx.traitDef(trait).isMarker;
}

function oneSpecializes(tcx: TyCtxt, a: DefId, b: DefId): boolean {
  return specializes(new InferCtxt(tcx, {}), a, b) !== specializes(new InferCtxt(tcx, {}), b, a);
}

/** An impl for another crate's type alone breaks the orphan rule anyway, which is the better thing to say. */
function foreignRivals(tcx: TyCtxt, trait: DefId, selfTy: Ty): DefId[] {
  const foreign = tcx.relevantImpls(trait, selfTy).filter((impl) => !impl.isLocal);
  const isBlanket = simplifyType(selfTy) === undefined;
  if (isBlanket) return tcx.allImpls(trait).filter((impl) => !impl.isLocal);
  const isFundamental = selfTy.kind === 'Ref' || (selfTy.kind === 'Adt' && tcx.adtDef(selfTy.def).fundamental);
  if (isFundamental || tcx.genericsOf(trait).ownParams.length > 1) return foreign;
  return foreign.filter((impl) => simplifyType(selfTyOf(tcx, impl)) === undefined);
}

/** Each impl is compared with those before it. One that conflicts is left out from then on. */
function checkOverlap(tcx: TyCtxt, trait: DefId, impls: readonly DefId[]): boolean {
  // All headers are lowered, and their errors reported, before any two are compared.
  tcx.localIndex.traitImpls(trait);
  for (const impl of impls) tcx.implTraitHeader(impl);
  const blanket: DefId[] = [];
  const byHead = new Map<SimplifiedType, ImplSet>();
  let isCoherent = true;
  for (const impl of impls) {
    const selfTy = selfTyOf(tcx, impl);
    const head = simplifyType(selfTy);
    const { args } = present(tcx.implTraitHeader(impl), 'impl header').traitRef.instantiateIdentity();
    const alike = (head !== undefined && byHead.get(head)) || new ImplSet(tcx);
    const earlier = head === undefined ? [...byHead.values()].flatMap(({ all }) => all) : alike.matching(args);
    const conflicts = [...foreignRivals(tcx, trait, selfTy), ...blanket, ...earlier].some((other) => {
      const overlap = mayOverlap(tcx, trait, other, impl) ? undefined : findOverlap(tcx, other, impl, trait);
      if (!overlap || oneSpecializes(tcx, other, impl)) return false;
      const differInPolarity = tcx.implTraitHeader(other)?.polarity !== tcx.implTraitHeader(impl)?.polarity;
      if (other.isLocal || differInPolarity || passesOrphanCheck(tcx, impl))
        reportConflict(tcx, trait, other, impl, overlap);
      return !overlap.onlyWithoutLeakCheck;
    });
    if (conflicts) isCoherent = false;
    else if (head === undefined) blanket.push(impl);
    else {
      alike.add(impl);
      byHead.set(head, alike);
    }
  }
  return isCoherent;
}

const IMPLS_ARE_DISJOINT: Query<boolean> = {
  compute: (tcx, trait) =>
    checkOverlap(
      tcx,
      trait,
      localImpls(tcx, trait).toSorted((a, b) => a.index - b.index),
    ),
  describe: (tcx, trait) => `building specialization graph of trait \`${defPathStr(tcx, trait)}\``,
};

function isManuallyImplementable(tcx: TyCtxt, trait: DefId, impl: DefId): boolean {
  if (tcx.isLangItem(trait, 'freeze') && !tcx.sess.features.enabled('freeze_impls')) errors.freezeImplGated(tcx, impl);
  if (hasAttr(tcx.attrs(trait), 'rustc_deny_explicit_impl')) {
    errors.explicitImplDenied(tcx, impl, trait);
    return false;
  }
  if (hasAttr(tcx.attrs(trait), 'rustc_specialization_trait') && !maySpecialize(tcx, impl)) {
    errors.specializationTraitGated(tcx, impl);
    return false;
  }
  if (tcx.traitDef(trait).isMarker && tcx.associatedItems(impl).length > 0) {
    errors.itemsInMarkerImpl(tcx, impl);
    return false;
  }
  return true;
}

function hasRightSafety(tcx: TyCtxt, trait: DefId, impl: hir.ItemOf<'Impl'>): boolean {
  if (!impl.ofTrait || impl.ofTrait.negativeSpan) return true;
  const mayDangle = impl.generics.params.some(({ attrs }) => hasAttr(attrs, 'may_dangle'));
  const isUnsafeTrait = tcx.traitDef(trait).unsafe;
  if (impl.ofTrait.isUnsafe === (isUnsafeTrait || mayDangle)) return true;
  if (impl.ofTrait.isUnsafe) errors.needlessUnsafe(tcx, impl, trait);
  else errors.missingUnsafe(tcx, impl, trait, !isUnsafeTrait);
  return false;
}

/** A `dyn` type implements its own traits by itself. */
function avoidsObjectOverlap(tcx: TyCtxt, trait: DefId, impl: DefId): boolean {
  const selfTy = selfTyOf(tcx, impl);
  if (selfTy.kind !== 'Dynamic' || referencesError(selfTy)) return true;
  const overlapping = selfTy.predicates.find(
    ({ kind, def }) =>
      kind !== 'ExistentialProjection' && isDynCompatible(tcx, def) && supertraitDefs(tcx, def).includes(trait),
  );
  if (overlapping) errors.objectImplementsTrait(tcx, impl, selfTy, trait);
  return !overlapping;
}

/** The rules that hold for a scoped impl as they do for a global one. */
export function isAllowedImpl(tcx: TyCtxt, trait: DefId, impl: hir.ItemOf<'Impl'>): boolean {
  return (
    isManuallyImplementable(tcx, trait, impl.def) &&
    hasRightSafety(tcx, trait, impl) &&
    avoidsObjectOverlap(tcx, trait, impl.def)
  );
}

const COHERENT_TRAIT: Query<boolean> = {
  compute(tcx, trait) {
    const verdicts = [tcx.run(IMPLS_ARE_DISJOINT, trait)];
    for (const impl of localImpls(tcx, trait)) {
      const node = present(implNode(tcx, impl), 'impl');
      verdicts.push(
        isManuallyImplementable(tcx, trait, impl),
        hasRightSafety(tcx, trait, node),
        passesOrphanCheck(tcx, impl),
        avoidsObjectOverlap(tcx, trait, impl),
        checkBuiltinImpl(tcx, trait, node),
      );
    }
    return verdicts.every(Boolean);
  },
  describe: (tcx, trait) => `coherence checking all impls of trait \`${defPathStr(tcx, trait)}\``,
  recover: () => false,
};

/** Checks this crate's impls of the trait, once. The items of incoherent impls are not checked further. */
export const isCoherentTrait = (tcx: TyCtxt, trait: DefId): boolean => tcx.run(COHERENT_TRAIT, trait);
