// Lowers `dyn` types: one principal trait, the values of its associated types, auto traits and a lifetime.

import type * as hir from '../../hir/hir.ts';
import { type DefId, LIBRARY_ARENA } from '../../span/def-id.ts';
import { dynCompatibilityViolations, requiresSizedSelf, supertraitViolations } from '../../traits/dyn-compatibility.ts';
import { instantiateSupertrait, supertraits } from '../../traits/elaborate.ts';
import { reportDynIncompatible } from '../../traits/errors/dyn-incompatible.ts';
import { objectRegionBounds } from '../../traits/wf.ts';
import { anonymizeBoundVars } from '../../types/binder.ts';
import { eraseSelfTy, sortExistentials } from '../../types/dynamic.ts';
import { referencesError, walk } from '../../types/fold.ts';
import { aliasTraitRef } from '../../types/generics.ts';
import type { SpannedClause } from '../../types/items.ts';
import {
  CONST_ERROR,
  mkAutoTrait,
  mkDynamic,
  mkInfer,
  mkTraitPredicate,
  RE_ERASED,
  RE_ERROR,
  RE_STATIC,
  TYPES,
} from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Clause, DynamicTy, ProjectionPredicate, Region, TraitPredicate, Ty } from '../../types/ty.ts';
import { isTypeConst } from '../../types/type-consts.ts';
import {
  type Binding,
  type ExpandedBound,
  lintUselessBinding,
  type MissingAssocTy,
  reportConflictingBindings,
  reportMissingAssocTys,
  reportNoTraits,
  reportSelfInBinding,
  reportSelfReferencingDefaults,
  reportSeveralPrincipals,
} from '../errors/dyn.ts';
import { lowerPolyTraitRef, SELF_ONLY } from './bounds.ts';
import { objectLifetimeDefault } from './lifetimes.ts';
import type { TyLowerer } from './lowerer.ts';

/** Stands for the erased self type while the bounds are lowered. */
const DUMMY_SELF: Ty = mkInfer(LIBRARY_ARENA, 'FreshTy', 0);

const mentionsSelf = (value: unknown): boolean => walk(value).includes(DUMMY_SELF);

export function lowerTraitObject(lowerer: TyLowerer, object: hir.TyOf<'TraitObject'>): Ty {
  const { tcx } = lowerer;
  const written: SpannedClause[] = [];
  const surplusArgs: hir.GenericArg[] = [];
  for (const bound of object.bounds) {
    const context = { selfTy: DUMMY_SELF, outerVars: [], filter: SELF_ONLY, out: written, specified: new Map() };
    const { invalidArgs } = lowerPolyTraitRef(lowerer, bound, context);
    surplusArgs.push(...invalidArgs.flatMap((at) => bound.traitRef.path.segments.at(-1)?.args?.args[at] ?? []));
  }
  const { traits, bindings } = expandTraitAliases(tcx, written);
  if (traits.length === 0) return reportNoTraits(tcx, object.span, written);
  const autoTraits = traits.filter(({ clause }) => tcx.traitDef(clause.def).isAuto);
  const regular = traits.filter((bound) => !autoTraits.includes(bound));
  if (regular.length > 1) return reportSeveralPrincipals(tcx, regular);
  if (traits.some(({ clause }) => referencesError(clause))) return TYPES.error;
  for (const { clause, span } of written) {
    if (clause.kind !== 'Trait') continue;
    // In a signature the full test could depend on that very signature, so it is left to well-formedness.
    const violations = (lowerer.infers ? dynCompatibilityViolations : supertraitViolations)(tcx, clause.def);
    if (violations.length === 0) continue;
    reportDynIncompatible(tcx, span, clause.def, violations, object).emit();
    return TYPES.error;
  }

  const [principal] = regular;
  const projections = collectProjections(tcx, object, principal, bindings, surplusArgs);
  if (!projections) return TYPES.error;
  const predicates = sortExistentials([
    ...(principal ? [eraseSelfTy(withoutSelfInArgs(tcx, object, principal))] : []),
    ...projections.map((clause) => eraseSelfTy(clause)),
    ...new Set(autoTraits.map(({ clause }) => mkAutoTrait(clause.def))),
  ]);
  return mkDynamic(predicates, objectRegion(lowerer, object, mkDynamic(predicates, RE_ERASED) as DynamicTy));
}

function expandTraitAliases(tcx: TyCtxt, written: readonly SpannedClause[]) {
  const traits: ExpandedBound[] = [];
  const bindings: Binding[] = [];
  const queue = written.map(({ clause, span }) => ({ clause, spans: [span] }));
  for (const { clause, spans } of queue) {
    if (clause.kind === 'Projection') bindings.push({ clause, span: spans[spans.length - 1] });
    if (clause.kind !== 'Trait') continue;
    if (clause.def.kind === 'Trait') traits.push({ clause, spans });
    else {
      for (const bound of tcx.explicitSuperPredicatesOf(clause.def)) {
        // An alias's implied `MetaSized` is no part of the object.
        if (bound.clause.kind === 'Trait' && tcx.isLangItem(bound.clause.def, 'meta_sized')) continue;
        queue.push({ clause: instantiateSupertrait(bound.clause, clause), spans: [...spans, bound.span] });
      }
    }
  }
  return { traits, bindings };
}

/** The value of each associated type of the principal and its supertraits; undefined if one is missing. */
function collectProjections(
  tcx: TyCtxt,
  object: hir.TyOf<'TraitObject'>,
  principal: ExpandedBound | undefined,
  bindings: readonly Binding[],
  surplusArgs: readonly hir.GenericArg[],
): ProjectionPredicate[] | undefined {
  const keyOf = (def: DefId, bound: TraitPredicate) => `${def.serial} ${anonymizeBoundVars(bound).id}`;
  const bindingKey = ({ alias, boundVars }: ProjectionPredicate) => {
    const { def, args } = aliasTraitRef(tcx, alias);
    return keyOf(alias.def, mkTraitPredicate(def, args, boundVars));
  };
  const values = new Map<string, Binding>();
  for (const binding of bindings) {
    const { span } = binding;
    const clause = mentionsSelf(binding.clause.term) ? reportSelfInBinding(tcx, object, binding) : binding.clause;
    const earlier = values.get(bindingKey(clause));
    values.set(bindingKey(clause), { clause, span });
    if (earlier && anonymizeBoundVars(earlier.clause) !== anonymizeBoundVars(clause)) {
      reportConflictingBindings(tcx, object.span, earlier, { clause, span });
    }
  }
  const needed: MissingAssocTy[] = [];
  const implied: readonly Clause[] = principal ? boundsOnSelf(tcx, principal.clause) : [];
  for (const clause of implied) {
    if (clause.kind === 'Trait') {
      for (const item of tcx.associatedItems(clause.def))
        if (item.kind === 'Type' || isTypeConst(tcx, item.def)) needed.push({ item, bound: clause });
    } else if (clause.kind === 'Projection' && !mentionsSelf(clause.term) && !values.has(bindingKey(clause))) {
      values.set(bindingKey(clause), { clause, span: object.span });
    }
  }
  for (const { clause, span } of values.values()) {
    if (requiresSizedSelf(tcx, clause.alias.def)) lintUselessBinding(tcx, object, span);
  }
  const projections: ProjectionPredicate[] = [];
  const missing: MissingAssocTy[] = [];
  for (const need of needed) {
    const value = values.get(keyOf(need.item.def, need.bound));
    if (value) projections.push(value.clause);
    else if (!requiresSizedSelf(tcx, need.item.def)) missing.push(need);
  }
  if (!principal || missing.length === 0) return projections;
  reportMissingAssocTys(tcx, object, principal, missing, surplusArgs);
  return undefined;
}

/** The trait and its supertraits, each with the values that it gives to associated types. */
function boundsOnSelf(tcx: TyCtxt, principal: TraitPredicate): Clause[] {
  return supertraits(tcx, principal).flatMap((bound) => {
    const given = tcx.explicitSuperPredicatesOf(bound.def).filter(({ clause }) => clause.kind === 'Projection');
    return [bound, ...given.map(({ clause }) => instantiateSupertrait(clause, bound))];
  });
}

/** A default such as `Rhs = Self` cannot be used in an object type (E0393). */
function withoutSelfInArgs(
  tcx: TyCtxt,
  object: hir.TyOf<'TraitObject'>,
  { clause, spans }: ExpandedBound,
): TraitPredicate {
  const params = tcx
    .genericsOf(clause.def)
    .ownParams.filter(({ index }) => index > 0 && mentionsSelf(clause.args[index]));
  if (params.length === 0) return clause;
  reportSelfReferencingDefaults(tcx, object, spans[0], clause.def, params);
  const args = clause.args.map((arg, index) => {
    if (index === 0 || !mentionsSelf(arg)) return arg;
    return arg.sort === 'Const' ? CONST_ERROR : TYPES.error;
  });
  return mkTraitPredicate(clause.def, args, clause.boundVars);
}

/** The written bound; else the one that the traits imply; else that of the surroundings. */
function objectRegion(lowerer: TyLowerer, object: hir.TyOf<'TraitObject'>, unbounded: DynamicTy): Region {
  const { lifetime, span } = object;
  const isDefault = lifetime.res.kind === 'ImplicitObjectLifetimeDefault';
  if (!isDefault && lifetime.res.kind !== 'Infer') return lowerer.lowerLifetime(lifetime);
  const derived = objectRegionBounds(lowerer.tcx, unbounded);
  if (derived.includes(RE_STATIC)) return RE_STATIC;
  if (derived.some((region) => region !== derived[0])) {
    lowerer.tcx.dcx.error(span, 'ambiguous lifetime bound, explicit lifetime bound required').code('E0227').emit();
    return RE_ERROR;
  }
  if (derived.length > 0) return derived[0];
  return isDefault ? (objectLifetimeDefault(lowerer, object) ?? lowerer.reInfer(span, object)) : lowerer.reInfer(span);
}
