// The types that an impl's method gives to each `impl Trait` in the return type of the trait's method.

import { type DefId, parentOf } from '../span/def-id.ts';
import { InferCtxt } from '../traits/infer/context.ts';
import { type Cause, mkCause, mkObligation } from '../traits/obligation.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { paramEnv } from '../traits/param-env.ts';
import { boundsOf } from '../types/alias-bounds.ts';
import { liberateLateBoundRegions } from '../types/binder.ts';
import { queryKey } from '../types/cycle.ts';
import { foldRegions, foldTypes, hasFlags } from '../types/fold.ts';
import { identityArgs, paramCount, rebaseOnto } from '../types/generics.ts';
import { mkReEarlyParam, RE_ERASED, TYPES } from '../types/make.ts';
import type { Query } from '../types/queries.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { type AliasTy, type FnSig, HAS_NON_REGION_INFER, type ParamEnv, type Region, type Ty } from '../types/ty.ts';

export function rpititType(tcx: TyCtxt, implMethod: DefId, opaque: DefId): Ty | undefined {
  return tcx.run(RPITIT_TYPES, implMethod).get(opaque) ?? TYPES.error;
}

/** Mismatches are left to the comparison of the two methods, which reports them. */
const RPITIT_TYPES: Query<ReadonlyMap<DefId, Ty>> = {
  describe: (tcx, def) =>
    `comparing an impl and trait method signature, inferring any hidden \`impl Trait\` types in ${queryKey(tcx, def)}`,
  recover: () => new Map(),
  compute(tcx, method) {
    const impl = parentOf(method);
    const { traitItem } = tcx.associatedItem(method);
    const traitRef = tcx.implTraitHeader(impl)?.traitRef.instantiateIdentity();
    const kinds = (def: DefId) =>
      tcx
        .genericsOf(def)
        .ownParams.map(({ kind }) => kind)
        .join();
    if (!traitItem || !traitRef || kinds(traitItem) !== kinds(method)) return new Map();

    const infcx = new InferCtxt(tcx);
    const ocx = new ObligationCtxt(infcx);
    const cause = mkCause(tcx.defSpan(method), method);
    const env = paramEnv(tcx, method);
    const args = rebaseOnto(tcx, identityArgs(tcx, method), impl, traitRef.args);
    const declared = liberateLateBoundRegions(method, tcx.fnSig(traitItem).instantiate(args));
    const { sig: traitSig, hidden } = withHiddenVariables(ocx, cause, env, traitItem, declared);
    const implSig = infcx.instantiateWithFresh(cause.span, tcx.fnSig(method).instantiateIdentity());
    if (ocx.eq(cause, env, ocx.normalize(cause, env, traitSig), ocx.normalize(cause, env, implSig))) return new Map();
    ocx.selectWherePossible();

    const types = new Map<DefId, Ty>();
    const inherited = paramCount(tcx.genericsOf(method));
    for (const [alias, variable] of hidden) {
      const { parentCount, ownParams } = tcx.genericsOf(alias.def);
      const asOwnParam = (region: Region): Region => {
        const known = region.kind === 'ReVar' ? equatedRegion(infcx, region) : region;
        const param = ownParams.find(({ index }) => alias.args[index] === known);
        if (param) return mkReEarlyParam(param.def, param.name, inherited + param.index - parentCount);
        return known.kind === 'ReLateParam' ? RE_ERASED : known;
      };
      const ty = foldRegions(infcx.resolve(variable), asOwnParam);
      if (!hasFlags(ty, HAS_NON_REGION_INFER)) types.set(alias.def, ty);
    }
    return types;
  },
};

/** The signature of a trait's method with a variable for each `impl Trait`, of which `ocx` then asks the bounds. */
export function withHiddenVariables(
  ocx: ObligationCtxt,
  cause: Cause,
  env: ParamEnv,
  method: DefId,
  declared: FnSig,
): { sig: FnSig; hidden: ReadonlyMap<AliasTy, Ty> } {
  const { infcx } = ocx;
  const { tcx } = infcx;
  const hidden = new Map<AliasTy, Ty>();
  const replace = (ty: Ty): Ty => {
    if (ty.kind !== 'Alias' || ty.def.kind !== 'OpaqueTy' || tcx.opaqueOrigin(ty.def).parent !== method) return ty;
    const known = hidden.get(ty);
    if (known) return known;
    const variable = infcx.nextTyVar(cause.span);
    hidden.set(ty, variable);
    // A nested `impl Trait` is known only through the bounds of the outer one.
    for (const clause of boundsOf(tcx, ty)) {
      ocx.register(mkObligation(cause, env, ocx.normalize(cause, env, foldTypes(clause, replace))));
    }
    return variable;
  };
  return { sig: foldTypes(declared, replace), hidden };
}

/** The named region that the signatures tied a variable to. */
export function equatedRegion(infcx: InferCtxt, variable: Region): Region {
  const reached = new Set([variable]);
  for (const region of reached) {
    if (region.kind !== 'ReVar') return region;
    for (const { sub, sup } of infcx.regions.constraints) if (sup === region) reached.add(sub);
  }
  return RE_ERASED;
}
