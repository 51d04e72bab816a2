// Specialization: when one impl refines another, and which impl's item then counts.

import type { DefId } from '../../span/def-id.ts';
import { instantiatePredicates } from '../../types/generics.ts';
import { mkList } from '../../types/intern.ts';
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
): GenericArgs | undefined {
  const { tcx, solver } = infcx;
  const site = { cause: infcx.dummyCause(), paramEnv, depth: 0 };
  const args = infcx.freshArgs(site.cause.span, impl);
  const nested: Obligation[] = [];
  const header = solver.normalize(site, tcx.implTraitHeader(impl)?.traitRef.instantiate(args), nested);
  if (!header || !unify(infcx, site, solver.normalize(site, traitRef, nested), header, nested)) return undefined;
  for (const { clause } of instantiatePredicates(tcx, tcx.predicatesOf(impl), args)) {
    nested.push(obligationAt(site, solver.normalize(site, clause, nested)));
  }
  return holds(solver.evaluateAll(nested)) ? infcx.resolve(args) : undefined;
}

/** Whether `general` applies wherever `special` does. */
export function specializes(infcx: InferCtxt, special: DefId, general: DefId): boolean {
  const { tcx } = infcx;
  const header = tcx.implTraitHeader(special);
  if (!header || header.polarity !== tcx.implTraitHeader(general)?.polarity) return false;
  const clauses = instantiatePredicates(tcx, tcx.predicatesOf(special)).map(({ clause }) => clause);
  const env = mkList(elaborate(tcx, clauses));
  return infcx.probe(() => implArgsFor(infcx, env, general, header.traitRef.instantiateIdentity()) !== undefined);
}

/** The impls that this one refines, nearest first. */
export function specializedBy(infcx: InferCtxt, impl: DefId, trait: DefId): DefId[] {
  const { features } = infcx.tcx.sess;
  if (!features.enabled('specialization') && !features.enabled('min_specialization')) return [];
  const parents = infcx.tcx.allImpls(trait).filter((other) => other !== impl && specializes(infcx, impl, other));
  return parents.sort((a, b) => (specializes(infcx, a, b) ? -1 : 1));
}
