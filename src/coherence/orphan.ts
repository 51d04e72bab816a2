// The orphan rule for a written impl, and its stricter form for auto traits.

import { present } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import { InferCtxt } from '../traits/infer/context.ts';
import { mkCause } from '../traits/obligation.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { type OrphanError, orphanCheckTraitRef } from '../traits/orphan.ts';
import { EMPTY_ENV, paramEnv } from '../traits/param-env.ts';
import { isSized } from '../traits/queries.ts';
import { instantiate } from '../types/binder.ts';
import { type Folder, fold, referencesError, superFold, walk } from '../types/fold.ts';
import { peelFreeAliases } from '../types/free-aliases.ts';
import { identityArgs } from '../types/generics.ts';
import { defPathStr } from '../types/print.ts';
import type { Query } from '../types/queries.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { type GenericArg, HAS_NON_REGION_INFER, type TraitRef, type Ty } from '../types/ty.ts';
import { autoImplForForeignType, autoImplForObject, onlyForeignTypes, uncoveredParameters } from './errors/orphan.ts';

/** The error, in terms of the impl's own parameters. They are variables meanwhile, so that aliases can normalize. */
function findOrphanError(tcx: TyCtxt, impl: DefId, traitRef: TraitRef): OrphanError | undefined {
  const infcx = new InferCtxt(tcx, { intercrate: true, nextSolver: true });
  const cause = mkCause(tcx.defSpan(impl), impl);
  const variables = infcx.freshArgs(cause.span, impl);
  const normalize = (ty: Ty): Ty => {
    // To the next solver an opaque type may be anything here, so it leaves the alias that leads to one.
    const peeled = peelFreeAliases(tcx, ty);
    const isKnownOpaque =
      peeled.kind === 'Alias' && peeled.aliasKind === 'Opaque' && !(peeled.flags & HAS_NON_REGION_INFER);
    if (isKnownOpaque && tcx.sess.opts.nextSolver !== 'globally') return peeled;
    const ocx = new ObligationCtxt(infcx);
    const normalized = infcx.structurallyNormalize(cause, EMPTY_ENV, ty);
    ocx.registerAll(normalized.obligations);
    return ocx.selectWherePossible().length > 0 ? ty : infcx.resolve(normalized.value);
  };
  const error = orphanCheckTraitRef(tcx, instantiate(traitRef, variables), 'Local', normalize);
  const params = identityArgs(tcx, impl);
  const restore: Folder = (node, depth) =>
    params[variables.indexOf(node as GenericArg)] ?? superFold(node, restore, depth);
  // rustc shows the local type with its variables.
  return error?.kind === 'UncoveredTyParams'
    ? { ...error, uncovered: fold(error.uncovered, restore) }
    : fold(error, restore);
}

function checkAutoTraitImpl(tcx: TyCtxt, impl: DefId, trait: DefId): boolean {
  const selfTy = tcx.typeOf(impl).instantiateIdentity();
  if (trait.isLocal) {
    const couldBeObject =
      selfTy.kind === 'Dynamic' || (selfTy.kind === 'Param' && !isSized(tcx, paramEnv(tcx, impl), selfTy));
    const isAlias = selfTy.kind === 'Alias' && selfTy.aliasKind !== 'Opaque';
    if (couldBeObject || isAlias) autoImplForObject(tcx, impl, trait, selfTy);
    return !couldBeObject && !isAlias;
  }
  const isNominal = selfTy.kind === 'Adt' || selfTy.kind === 'Foreign';
  if (isNominal && selfTy.def.isLocal) return true;
  autoImplForForeignType(tcx, impl, trait, selfTy, isNominal);
  return false;
}

const ORPHAN_CHECK: Query<boolean> = {
  compute(tcx, impl) {
    const traitRef = present(tcx.implTraitHeader(impl), 'impl header').traitRef.instantiateIdentity();
    if (referencesError(traitRef)) return false;
    const error = traitRef.def.isLocal ? undefined : findOrphanError(tcx, impl, traitRef);
    if (error?.kind === 'NonLocalInputType') {
      onlyForeignTypes(tcx, impl, traitRef, error.types);
      return false;
    }
    if (error) {
      const params = walk(error.uncovered).flatMap((arg) => (arg.kind === 'Param' ? arg.def : []));
      // A projection once counted as covering its parameters, so that case is a lint for now.
      const isLint =
        error.uncovered.kind === 'Alias' && error.uncovered.aliasKind === 'Projection' && error.localTy !== undefined;
      uncoveredParameters(tcx, impl, params, error.localTy, isLint);
      if (!isLint) return false;
    }
    return !tcx.traitDef(traitRef.def).isAuto || checkAutoTraitImpl(tcx, impl, traitRef.def);
  },
  describe: (tcx, impl) => `checking whether impl \`${defPathStr(tcx, impl)}\` follows the orphan rules`,
};

export const passesOrphanCheck = (tcx: TyCtxt, impl: DefId): boolean => tcx.run(ORPHAN_CHECK, impl);
