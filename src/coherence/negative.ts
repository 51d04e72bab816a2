// `with_negative_coherence`: two impls do not overlap if a negative impl denies a bound that they would need together.

import type { DefId } from '../span/def-id.ts';
import { elaborate } from '../traits/elaborate.ts';
import { InferCtxt } from '../traits/infer/context.ts';
import { mkCause, mkObligation } from '../traits/obligation.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { EMPTY_ENV, paramEnv } from '../traits/param-env.ts';
import { unprovenRegionRequirements } from '../traits/regions/resolve.ts';
import { instantiate } from '../types/binder.ts';
import { type Folder, fold, superFold } from '../types/fold.ts';
import { identityArgs } from '../types/generics.ts';
import { mkConstPlaceholder, mkPlaceholder, mkTraitPredicate } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { type AnyNode, type GenericArgs, HAS_INFER } from '../types/ty.ts';
import { headerArgs } from './header.ts';

/**
 * The arguments of both impls where their headers are equal. What is still open stands for any type at all: it is a
 * parameter of the first impl, or else a placeholder.
 */
function intersect(tcx: TyCtxt, first: DefId, second: DefId): readonly GenericArgs[] | undefined {
  const infcx = new InferCtxt(tcx, { intercrate: true, nextSolver: true });
  const cause = mkCause(tcx.defSpan(first), first);
  const ocx = new ObligationCtxt(infcx);
  const fresh = [first, second].map((impl) => infcx.freshArgs(cause.span, impl));
  const [a, b] = [first, second].map((impl, at) => instantiate(headerArgs(tcx, impl), fresh[at]));
  if (a.some((arg, at) => ocx.eq(cause, EMPTY_ENV, arg, b[at])) || ocx.selectWherePossible().length > 0)
    return undefined;
  const args = infcx.resolveWithRegions(fresh);
  const own = identityArgs(tcx, first);
  const anyLifetime = new Map<AnyNode, AnyNode>(args[1].map((arg, at) => [arg, identityArgs(tcx, second)[at]]));
  const close: Folder = (node, depth) => {
    if (!(node.flags & HAS_INFER)) return node;
    if (node.kind !== 'Infer' && node.kind !== 'ConstInfer' && node.kind !== 'ReVar')
      return superFold(node, close, depth);
    const param = own[args[0].indexOf(node)];
    if (param || node.kind === 'ReVar') return param ?? anyLifetime.get(node) ?? node;
    return (node.kind === 'Infer' ? mkPlaceholder : mkConstPlaceholder)(0, node.vid, { def: undefined, name: '' });
  };
  return fold(args, close);
}

/** Whether, wherever both headers match and the bounds of `first` hold, a bound of `second` is denied. */
export function isRuledOutBy(tcx: TyCtxt, first: DefId, second: DefId): boolean {
  const [ownArgs, otherArgs] = intersect(tcx, first, second) ?? [];
  if (!ownArgs) return false;
  const env = instantiate(paramEnv(tcx, first), ownArgs);
  const needed = tcx.predicatesOf(second).predicates.map(({ clause }) => instantiate(clause, otherArgs));
  return elaborate(tcx, needed).some((clause) => {
    if (clause.kind !== 'Trait' || clause.flags & HAS_INFER) return false;
    const ocx = new ObligationCtxt(new InferCtxt(tcx, { nextSolver: true }));
    const denial = mkTraitPredicate(clause.def, clause.args, clause.boundVars, !clause.negative);
    ocx.register(mkObligation(mkCause(tcx.defSpan(first), first), env, denial));
    return ocx.selectAllOrError().length === 0 && unprovenRegionRequirements(ocx.infcx, first, env, []).length === 0;
  });
}
