// The hidden type of an alias's `impl Trait` must be well-formed, and meet its bounds, by the alias's own where clauses.

import { findParam } from '../collect/generics-of.ts';
import { definersOf } from '../collect/hidden-type.ts';
import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import { reportFulfillmentErrors } from '../traits/errors/report.ts';
import { InferCtxt } from '../traits/infer/context.ts';
import { type CauseCode, mkCause, mkObligation } from '../traits/obligation.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { paramEnv } from '../traits/param-env.ts';
import { normalizedAssumptions } from '../traits/regions/environment.ts';
import { checkRegions } from '../traits/regions/resolve.ts';
import { instantiate } from '../types/binder.ts';
import { foldRegions, foldTypes, walk } from '../types/fold.ts';
import { expandFreeAliases } from '../types/free-aliases.ts';
import { argsForItem, paramAsArg } from '../types/generics.ts';
import { mkAlias, mkWellFormed, RE_ERASED, TYPES } from '../types/make.ts';
import { type TyCtxt, typeckRoot } from '../types/tcx.ts';
import type { GenericArgs, Predicate, Ty } from '../types/ty.ts';

/** The defining body has proved the same, but from its where clauses, which the alias may lack. */
export function checkHiddenTypeMeetsBounds(tcx: TyCtxt, opaque: hir.OpaqueTy, inOwnParams: Ty): void {
  const { def, owner } = opaque;
  const [item] = definersOf(tcx, def);
  const span = tcx.providers.borrowck(tcx, item).hiddenTypes.get(def)?.span ?? opaque.span;
  const infcx = new InferCtxt(tcx, { definingBody: owner });
  const ocx = new ObligationCtxt(infcx);
  const env = paramEnv(tcx, owner);
  const require = (predicate: Predicate, code?: CauseCode) =>
    ocx.register(mkObligation(mkCause(span, owner, code), env, predicate));
  const reveal = (ty: Ty, args: GenericArgs): Ty =>
    foldRegions(instantiate(ty, args), (region) => (region === RE_ERASED ? infcx.nextRegionVar(span) : region));
  const args = argsForItem(tcx, def, (param) => paramAsArg(findParam(tcx, owner, param.def) ?? param));
  const self = mkAlias('Opaque', def, args);
  const hidden = reveal(inOwnParams, args);
  const replace = (ty: Ty): Ty => {
    if (ty === self) return hidden;
    // The next solver sees through all the opaque types that the alias has.
    if (ty.kind !== 'Alias' || !infcx.nextSolver || !infcx.canDefineOpaque(ty.def)) return ty;
    return reveal(tcx.providers.hiddenTypeWithRegions(tcx, ty.def) ?? TYPES.error, ty.args);
  };
  for (const { clause, span: at } of instantiate(tcx.explicitItemBounds(def), args)) {
    const bound = infcx.nextSolver ? expandFreeAliases(tcx, clause) : clause;
    require(foldTypes(bound, replace), { kind: 'OpaqueTypeBound', span: at, definition: item });
  }
  require(mkWellFormed(hidden));
  for (const ty of walk(hidden)) {
    if (ty.kind !== 'Closure' && ty.kind !== 'CoroutineClosure' && ty.kind !== 'Coroutine') continue;
    // Its body relies on the where clauses of the item that it is in.
    for (let of: DefId | undefined = typeckRoot(ty.def); of; of = tcx.predicatesOf(of).parent) {
      for (const { clause, span: at } of tcx.predicatesOf(of).predicates) {
        require(instantiate(clause, ty.args), { kind: 'WhereClause', def: of, span: at });
      }
    }
  }
  const errors = ocx.selectAllOrError();
  if (errors.length > 0) reportFulfillmentErrors(infcx, errors);
  else checkRegions(infcx, owner, env, normalizedAssumptions(tcx, owner, env));
}
