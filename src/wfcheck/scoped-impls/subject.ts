// A scoped impl, an import or an inline entry, as the goal that it provides.

import { placeIn } from '../../collect/scoped-impls/place.ts';
import type * as hir from '../../hir/hir.ts';
import { present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import { mkObligation } from '../../traits/obligation.ts';
import type { Goal } from '../../traits/rules/candidate.ts';
import { goalIn } from '../../traits/scoped-impls/provider.ts';
import type { ImplEnv } from '../../types/captures.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import { envOfScope } from '../../types/scoped-impls.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type GenericArg, HAS_NON_REGION_INFER, type TraitRef, type Ty } from '../../types/ty.ts';

/** Asked within `owner`, whose bounds are assumed. Trait arguments that are left out are unknown. */
export function goalAt(tcx: TyCtxt, owner: DefId, trait: DefId, known: readonly GenericArg[]): Goal {
  const { infcx, cause, paramEnv } = placeIn(tcx, owner);
  const args = [...known, ...infcx.freshArgs(cause.span, trait).slice(known.length)];
  return infcx.solver.goal(mkObligation(cause, paramEnv, mkTraitPredicate(trait, args)), []);
}

/** A type that was recorded while its body was being inferred, as it turned out. */
export function finalTypeOf(tcx: TyCtxt, node: hir.Node, recorded: Ty): Ty | undefined {
  return recorded.flags & HAS_NON_REGION_INFER ? tcx.typeck(node.hirId.owner).nodeType(node) : recorded;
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
