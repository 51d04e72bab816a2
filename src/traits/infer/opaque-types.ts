// The hidden types that a body gives to the opaque types that it defines.

import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { eraseRegions, instantiate, isParam } from '../../types/binder.ts';
import { boundsToMeet } from '../../types/const-conditions.ts';
import { foldTypes, hasFlags } from '../../types/fold.ts';
import { mkProjectionPredicate, mkWellFormed } from '../../types/make.ts';
import { type AliasTy, Flags, HAS_NON_REGION_INFER, type ParamEnv, type Ty } from '../../types/ty.ts';
import { reportOpaqueAsHiddenType } from '../errors/opaque-types.ts';
import { type Cause, type InferOk, mkCause, mkObligation, type Obligation } from '../obligation.ts';
import type { InferCtxt } from './context.ts';
import type { Relation } from './relate.ts';
import type { TypeError } from './type-error.ts';

export interface HiddenType {
  readonly opaque: AliasTy;
  readonly ty: Ty;
  readonly span: Span;
}

/** Uses of an opaque type share a hidden type if they differ only in regions that are yet to be inferred. */
export function knownHiddenType(infcx: InferCtxt, opaque: AliasTy): HiddenType | undefined {
  const key = infcx.resolve(opaque);
  const erased = eraseRegions(key);
  return infcx.hiddenTypes.find((known) => {
    if (known.opaque.def !== key.def) return false;
    const other = infcx.resolve(known.opaque);
    const flags = key.flags | other.flags;
    const isExact = !infcx.nextSolver && (flags & Flags.RePlaceholder || !(flags & (Flags.ReInfer | Flags.ReErased)));
    return isExact ? other === key : eraseRegions(other) === erased;
  });
}

/** Records the first defining use of an opaque type, and gives what its bounds ask of the hidden type. */
export function defineHiddenType(infcx: InferCtxt, cause: Cause, env: ParamEnv, opaque: AliasTy, ty: Ty): Obligation[] {
  infcx.hiddenTypes.push({ opaque, ty, span: cause.span });
  infcx.vars.progress++;
  return hiddenTypeObligations(infcx, cause, env, opaque, ty);
}

export function hiddenTypeObligations(
  infcx: InferCtxt,
  cause: Cause,
  env: ParamEnv,
  opaque: AliasTy,
  hidden: Ty,
): Obligation[] {
  const obligations: Obligation[] = [mkObligation(cause, env, mkWellFormed(hidden))];
  for (const { clause } of boundsToMeet(infcx.tcx, opaque.def)) {
    const predicate = foldTypes(instantiate(clause, opaque.args), (ty) => {
      // The bounds of a trait method's `impl Trait` speak of it as a projection.
      if (ty.kind === 'Alias' && ty.def === opaque.def && ty.args === opaque.args) return hidden;
      if (ty.kind !== 'Alias' || ty.aliasKind !== 'Projection') return ty;
      if (ty.outerExclusiveBinder > 0 || infcx.nextSolver) return ty;
      // Normalizing here could define this very opaque type again, so it is left to the solver.
      const variable = infcx.nextTyVar(cause.span);
      obligations.push(mkObligation(cause, env, mkProjectionPredicate(ty, variable)));
      return variable;
    });
    obligations.push(mkObligation(cause, env, predicate));
  }
  return obligations;
}

/** Of two opaque types that are both being defined, neither says what the other is. */
export function rejectOpaqueAsHiddenType(infcx: InferCtxt, span: Span, opaque: AliasTy, hidden: Ty): void {
  if (infcx.nextSolver || hidden.kind !== 'Alias' || !infcx.canDefineOpaque(hidden.def)) return;
  if (infcx.tcx.opaqueOrigin(hidden.def).kind !== 'TyAlias') return;
  reportOpaqueAsHiddenType(infcx.tcx, span, opaque.def, hidden.def);
  infcx.setTainted();
}

export function registerHiddenType(relation: Relation, opaque: AliasTy, hidden: Ty): TypeError | undefined {
  const { infcx, cause, paramEnv } = relation;
  rejectOpaqueAsHiddenType(infcx, cause.span, opaque, hidden);
  const known = knownHiddenType(infcx, opaque);
  if (!known) return void relation.obligations.push(...defineHiddenType(infcx, cause, paramEnv, opaque, hidden));
  relation.obligations.push(...hiddenTypeObligations(infcx, cause, paramEnv, opaque, hidden));
  return relation.relate(known.ty, hidden, 'Invariant');
}

/** Gives a function's return type as its body sees it: with a variable for each opaque type that it defines. */
export function replaceOpaqueTypesWithVars<T>(infcx: InferCtxt, cause: Cause, env: ParamEnv, value: T): InferOk<T> {
  const obligations: Obligation[] = [];
  // The next solver defines an opaque type whenever it normalizes one.
  if (infcx.nextSolver || !hasFlags(value, Flags.Opaque)) return { value, obligations };
  const replaced = foldTypes(value, (ty) => {
    if (ty.kind !== 'Alias' || !infcx.canDefineOpaque(ty.def) || ty.outerExclusiveBinder > 0) return ty;
    const known = knownHiddenType(infcx, ty);
    if (known) return known.ty;
    const written = infcx.tcx.defSpan(ty.def);
    const span = cause.span.contains(written) ? written : cause.span;
    const variable = infcx.nextTyVar(span);
    const reason = mkCause(span, cause.body, { kind: 'OpaqueReturnType' });
    obligations.push(...defineHiddenType(infcx, reason, env, ty, variable));
    return variable;
  });
  return { value: replaced, obligations };
}

/** Once a body has defined an opaque type for its own parameters, what that makes of its uses with other arguments. */
export function applyDefiningUses(infcx: InferCtxt, body: DefId, env: ParamEnv): Obligation[] {
  const uses = infcx.resolve(infcx.hiddenTypes.slice());
  const isDefining = ({ opaque, ty }: HiddenType) =>
    !hasFlags(ty, HAS_NON_REGION_INFER) &&
    opaque.args.every((arg, at) => arg.sort === 'Region' || (isParam(arg) && arg.index === at));
  return uses.flatMap(({ opaque, ty, span }) => {
    const defining = uses.find((other) => other.opaque.def === opaque.def && isDefining(other));
    const related = defining
      ? infcx.eq(mkCause(span, body), env, ty, instantiate(eraseRegions(defining.ty), opaque.args))
      : [];
    return Array.isArray(related) ? related : [];
  });
}
