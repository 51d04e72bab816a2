// A scoped impl, an import or an inline entry, as the goal that it provides.

import { present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { mkCause, mkObligation } from '../../traits/obligation.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { goalIn } from '../../traits/scoped-impls/provider.ts';
import type { Goal } from '../../traits/solve/candidate.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import { envOfScope, type ImplEnv } from '../../types/scoped-impls.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArg, TraitRef, Ty } from '../../types/ty.ts';

/** Asked within `owner`, whose bounds are assumed. Trait arguments that are left out are unknown. */
export function goalAt(tcx: TyCtxt, owner: DefId, trait: DefId, known: readonly GenericArg[]): Goal {
  const infcx = new InferCtxt(tcx, { ignoringRegions: true });
  const cause = mkCause(tcx.defSpan(owner), owner);
  const args = [...known, ...infcx.freshArgs(cause.span, trait).slice(known.length)];
  return infcx.solver.goal(mkObligation(cause, paramEnv(tcx, owner), mkTraitPredicate(trait, args)), []);
}

export function headerOf(tcx: TyCtxt, impl: DefId): TraitRef & { readonly selfTy: Ty } {
  const { def, args } = present(tcx.implTraitHeader(impl), 'header of a trait impl').traitRef.instantiateIdentity();
  return { def, args, selfTy: args[0] as Ty };
}

export function goalOfImpl(tcx: TyCtxt, impl: DefId): Goal {
  const { def, args } = headerOf(tcx, impl);
  return goalAt(tcx, impl, def, args);
}

export function holdsIn(goal: Goal, env: ImplEnv = envOfScope(goal.tcx, undefined)): boolean {
  return goal.infcx.mayHold(goalIn(goal, env));
}
