// Specialization: when one impl refines another, and which impl's item then counts.

import { listedNames } from '../../attrs/gates/features.ts';
import type { DefId } from '../../span/def-id.ts';
import { hasName } from '../../syntax/attr.ts';
import { instantiate } from '../../types/binder.ts';
import { assumptionsOf, constConditions, isConditionallyConst } from '../../types/const-conditions.ts';
import { defQuery } from '../../types/define-query.ts';
import { instantiatePredicates } from '../../types/generics.ts';
import { mkList } from '../../types/intern.ts';
import type { SpannedClause } from '../../types/items.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArgs, ParamEnv, TraitRef } from '../../types/ty.ts';
import { elaborate } from '../elaborate.ts';
import type { InferCtxt } from '../infer/context.ts';
import type { Obligation } from '../obligation.ts';
import { obligationAt, unify } from './candidate.ts';
import { holds } from './certainty.ts';

/** The arguments with which `impl` applies to the trait reference, if it must apply. */
export function implArgsFor(
  infcx: InferCtxt,
  paramEnv: ParamEnv,
  impl: DefId,
  traitRef: TraitRef,
  conditions: readonly SpannedClause[] = [],
): GenericArgs | undefined {
  const { tcx, solver } = infcx;
  const site = { cause: infcx.dummyCause(), paramEnv, depth: 0 };
  const args = infcx.freshArgs(site.cause.span, impl);
  const nested: Obligation[] = [];
  const header = solver.normalize(site, tcx.implTraitHeader(impl)?.traitRef.instantiate(args), nested);
  if (!header || !unify(infcx, site, solver.normalize(site, traitRef, nested), header, nested)) return undefined;
  for (const { clause } of [
    ...instantiatePredicates(tcx, tcx.predicatesOf(impl), args),
    ...instantiate(conditions, args),
  ]) {
    nested.push(obligationAt(site, solver.normalize(site, clause, nested)));
  }
  return holds(solver.evaluateAll(nested)) ? infcx.resolve(args) : undefined;
}

const ENABLES_SPECIALIZATION = defQuery('checking whether $ enables specialization', (tcx, root) =>
  tcx.attrs(root).some((attr) => hasName(attr, 'feature') && listedNames(attr).some(isSpecializationFeature)),
);

const isSpecializationFeature = ({ name }: { name: string }): boolean =>
  name === 'specialization' || name === 'min_specialization';

/** Whether the impl's crate, or the macro that wrote it, lets it refine another. */
export function maySpecialize(tcx: TyCtxt, impl: DefId): boolean {
  if (!impl.isLocal) return tcx.run(ENABLES_SPECIALIZATION, impl.krate.root);
  const { features } = tcx.sess;
  return (['specialization', 'min_specialization'] as const).some(
    (feature) => features.enabled(feature) || impl.span.allowsUnstable(feature),
  );
}

/** Whether `general` applies wherever `special` does. */
export function specializes(infcx: InferCtxt, special: DefId, general: DefId): boolean {
  const { tcx } = infcx;
  const header = maySpecialize(tcx, special) ? tcx.implTraitHeader(special) : undefined;
  if (!header || header.polarity !== tcx.implTraitHeader(general)?.polarity) return false;
  // It must also be `const` wherever `general` is.
  if (isConditionallyConst(tcx, general) && !isConditionallyConst(tcx, special)) return false;
  const clauses = assumptionsOf(tcx, special).map(({ clause }) => clause);
  const env = mkList(elaborate(tcx, clauses));
  return infcx.probe(
    () =>
      implArgsFor(infcx, env, general, header.traitRef.instantiateIdentity(), constConditions(tcx, general)) !==
      undefined,
  );
}

/** The impls that this one refines, nearest first. */
export function specializedBy(infcx: InferCtxt, impl: DefId, trait: DefId): DefId[] {
  if (!maySpecialize(infcx.tcx, impl)) return [];
  const parents = infcx.tcx.allImpls(trait).filter((other) => other !== impl && specializes(infcx, impl, other));
  return parents.sort((a, b) => (specializes(infcx, a, b) ? -1 : 1));
}
