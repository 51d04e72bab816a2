// `min_specialization`: which impl applies must not depend on lifetimes, since those are gone when code is generated.

import { constrainedParams, mentionedParams } from '../../collect/constrained-params.ts';
import { present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { elaborate, elaborateSpanned } from '../../traits/elaborate.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { implArgsFor } from '../../traits/rules/specialize.ts';
import { wfObligations } from '../../traits/wf.ts';
import { instantiate, isParam } from '../../types/binder.ts';
import { isSizednessTrait } from '../../types/classify.ts';
import { walk } from '../../types/fold.ts';
import { aliasTraitRef, identityArgs } from '../../types/generics.ts';
import { childrenOf } from '../../types/intern.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type AnyNode, type Clause, type GenericArg, HAS_LOCAL_NAMES, type TraitRef } from '../../types/ty.ts';
import * as errors from '../errors/specialization.ts';

/** Every impl of such a trait is held to these rules, so others may rely on it. */
const isAlwaysApplicable = (tcx: TyCtxt, trait: DefId): boolean =>
  isSizednessTrait(tcx, trait) || hasAttr(tcx.attrs(trait), 'rustc_specialization_trait');

const clausesOf = (tcx: TyCtxt, impl: DefId): Clause[] => tcx.predicatesOf(impl).predicates.map(({ clause }) => clause);

/** `parent` is the nearest impl that this one specializes. */
export function checkMinimalSpecialization(
  tcx: TyCtxt,
  impl: DefId,
  traitRef: TraitRef,
  parent: DefId | undefined,
): void {
  if (tcx.traitDef(traitRef.def).isMarker || !(parent || isAlwaysApplicable(tcx, traitRef.def))) return;
  if (parent && tcx.associatedItems(impl).length === 0) errors.reportNothingSpecialized(tcx, impl, parent);
  const infcx = new InferCtxt(tcx);
  const found = parent ? implArgsFor(infcx, paramEnv(tcx, impl), parent, traitRef) : traitRef.args;
  if (!found) return;
  const args = infcx.resolveWithRegions(found);
  const matched = parent ? args.filter((_, at) => !determinedParams(tcx, parent).has(at)) : args;
  if (walk(matched).some(({ kind }) => kind === 'ReStatic')) errors.reportSpecializedOnStatic(tcx, impl);
  const params = matched.flatMap(paramsIn);
  const repeated = identityArgs(tcx, impl).find((param) => params.indexOf(param) !== params.lastIndexOf(param));
  if (repeated) errors.reportRepeatedParam(tcx, impl, repeated);
  checkClauses(infcx, impl, traitRef, parent ? instantiate(clausesOf(tcx, parent), args) : []);
}

/** With their repeats. */
function paramsIn(node: AnyNode): GenericArg[] {
  return isParam(node) ? [node] : childrenOf(node).flatMap(paramsIn);
}

/** The parameters that follow from others through an associated type, as `T` does in `I: Iterator<Item = T>`. */
function determinedParams(tcx: TyCtxt, impl: DefId): Set<number> {
  const own = present(tcx.implTraitHeader(impl), 'impl header').traitRef.instantiateIdentity();
  const [seen, determined] = [new Set<number>(), new Set<number>()];
  for (const clause of clausesOf(tcx, impl)) {
    if (clause.kind !== 'Projection') continue;
    const { def, args } = aliasTraitRef(tcx, clause.alias);
    if (def === own.def && args === own.args) continue;
    for (const index of mentionedParams(clause.alias)) seen.add(index);
    for (const index of constrainedParams(tcx, clause.term)) if (!seen.has(index)) determined.add(index);
    for (const index of mentionedParams(clause.term)) seen.add(index);
  }
  return determined;
}

/** A clause must be the parent's, follow from the header being well-formed, or be one that may be specialized on. */
function checkClauses(infcx: InferCtxt, impl: DefId, { args }: TraitRef, inherited: readonly Clause[]): void {
  const { tcx } = infcx;
  const own = elaborateSpanned(tcx, tcx.predicatesOf(impl).predicates.toReversed());
  const implied = args
    .flatMap((arg) =>
      arg.sort === 'Region' ? [] : (wfObligations(infcx, paramEnv(tcx, impl), impl, arg, impl.span) ?? []),
    )
    .map(({ predicate }) => infcx.resolve(predicate) as Clause);
  const applicable = own
    .map(({ clause }) => clause)
    .filter((clause) => clause.kind === 'Trait' && isAlwaysApplicable(tcx, clause.def));
  const allowed = new Set(elaborate(tcx, [...inherited, ...implied, ...applicable]));
  for (const { clause, span } of own) {
    if (allowed.has(clause) || !(clause.flags & HAS_LOCAL_NAMES) || clause.kind === 'ConstArgHasType') continue;
    const isMarker = clause.kind === 'Trait' && hasAttr(tcx.attrs(clause.def), 'rustc_unsafe_specialization_marker');
    if (!isMarker) errors.reportSpecializedOnClause(tcx, span, clause);
  }
}
