// The hidden types that a body gives to the opaque types that it defines.

import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { eraseRegions, instantiate, isParam } from '../../types/binder.ts';
import { foldTypes, hasFlags, walk } from '../../types/fold.ts';
import type { AssocItem } from '../../types/items.ts';
import { mkProjectionPredicate, mkWellFormed } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type AliasTy, Flags, HAS_NON_REGION_INFER, type ParamEnv, type Ty } from '../../types/ty.ts';
import { type Cause, type InferOk, mkCause, mkObligation, type Obligation } from '../obligation.ts';
import type { InferCtxt } from './context.ts';
import type { Relation } from './relate.ts';
import type { TypeError } from './type-error.ts';

export interface HiddenType {
  readonly opaque: AliasTy;
  readonly ty: Ty;
  readonly span: Span;
}

function opaquesByOwner(tcx: TyCtxt): Map<DefId, DefId[]> {
  const owned = new Map<DefId, DefId[]>();
  for (const { owner, def } of tcx.hir.opaques) owned.set(owner, [...(owned.get(owner) ?? []), def]);
  return owned;
}

/** Those of its return type, of the aliases that `#[define_opaque]` names, and of its impl's types in its signature. */
export function opaquesDefinedBy(tcx: TyCtxt, body: DefId): readonly DefId[] {
  const owned = tcx.store(opaquesByOwner);
  if (owned.size === 0) return [];
  const own = owned.get(body) ?? [];
  const named = tcx.resolutions.definedOpaques.get(body);
  if (named) return [...own, ...named.flatMap(({ def }) => opaquesHeldBy(tcx, def))];
  if (body.parent?.kind !== 'Impl') return own;
  const siblings = tcx
    .associatedItems(body.parent)
    .filter((item) => owned.has(item.def) && isInSignature(tcx, body, item));
  return [...own, ...siblings.flatMap(({ def }) => owned.get(def) ?? [])];
}

/** The opaque types of aliases that a local type is or has in its fields, and those in their bounds. */
export function opaquesHeldBy(tcx: TyCtxt, holder: DefId): DefId[] {
  const reached = new Set(holder.isLocal ? [holder] : []);
  for (const def of reached) {
    const isAdt = def.kind === 'Struct' || def.kind === 'Enum' || def.kind === 'Union';
    const parts = isAdt ? tcx.adtDef(def).variants.flatMap(({ fields }) => fields.map((field) => field.def)) : [def];
    const types =
      def.kind === 'OpaqueTy'
        ? tcx.explicitItemBounds(def)
        : parts.map((part) => tcx.typeOf(part).instantiateIdentity());
    for (const ty of walk(types)) {
      if ((ty.kind === 'Adt' || (ty.kind === 'Alias' && ty.aliasKind === 'Opaque')) && ty.def.isLocal)
        reached.add(ty.def);
    }
  }
  return [...reached].filter(({ kind }) => kind === 'OpaqueTy');
}

function isInSignature(tcx: TyCtxt, body: DefId, { kind, traitItem }: AssocItem): boolean {
  if (kind !== 'Type' || (body.kind !== 'AssocFn' && body.kind !== 'AssocConst')) return false;
  const signature = body.kind === 'AssocFn' ? tcx.fnSig(body) : tcx.typeOf(body);
  return walk(signature.instantiateIdentity()).some((arg) => arg.kind === 'Alias' && arg.def === traitItem);
}

/** Uses of an opaque type that differ only in their regions share a hidden type. */
export function knownHiddenType(infcx: InferCtxt, opaque: AliasTy): HiddenType | undefined {
  const key = eraseRegions(infcx.resolve(opaque));
  return infcx.hiddenTypes.find(
    (known) => known.opaque.def === key.def && eraseRegions(infcx.resolve(known.opaque)) === key,
  );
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
  for (const { clause } of infcx.tcx.explicitItemBounds(opaque.def)) {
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

export function registerHiddenType(relation: Relation, opaque: AliasTy, hidden: Ty): TypeError | undefined {
  const { infcx, cause, paramEnv } = relation;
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
