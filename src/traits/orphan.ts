// The orphan rule, and what it lets coherence know about the impls of other crates.

import { walk } from '../types/fold.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { TraitRef, Ty } from '../types/ty.ts';

/** Who would write the impl: this crate, or one that depends on it and may choose any variable to be its own. */
export type InCrate = 'Local' | 'Remote';

export type OrphanError =
  | { readonly kind: 'NonLocalInputType'; readonly types: readonly { readonly ty: Ty; readonly isSelf: boolean }[] }
  /** A variable, which stands for a parameter of the impl, comes before the first local type. */
  | { readonly kind: 'UncoveredTyParams'; readonly uncovered: Ty; readonly localTy: Ty | undefined };

/** An impl needs a local trait, or a local type with no uncovered parameter before it. */
export function orphanCheckTraitRef(
  tcx: TyCtxt,
  { args }: TraitRef,
  inCrate: InCrate,
  normalize: (ty: Ty) => Ty = (ty) => ty,
): OrphanError | undefined {
  const types: { ty: Ty; isSelf: boolean }[] = [];
  let uncovered: Ty | undefined;
  const findLocal = (written: Ty, isSelf: boolean): Ty | undefined => {
    const normalized = written.kind === 'Alias' ? normalize(written) : written;
    const ty = normalized.kind === 'Infer' ? written : normalized;
    if (ty.kind === 'Ref') return findLocal(ty.pointee, isSelf);
    if (isLocalTo(ty, inCrate)) return ty;
    if (ty.kind === 'Adt' && tcx.adtDef(ty.def).fundamental) {
      for (const arg of ty.args) {
        const local = arg.sort === 'Ty' ? findLocal(arg, isSelf) : undefined;
        if (local) return local;
      }
    } else if (mayBeAnyType(ty)) uncovered ??= ty;
    else types.push({ ty, isSelf });
    return undefined;
  };
  for (const [at, arg] of args.entries()) {
    const localTy = arg.sort === 'Ty' ? findLocal(arg, at === 0) : undefined;
    if (localTy) return uncovered && { kind: 'UncoveredTyParams', uncovered, localTy };
  }
  return uncovered
    ? { kind: 'UncoveredTyParams', uncovered, localTy: undefined }
    : { kind: 'NonLocalInputType', types };
}

function mayBeAnyType(ty: Ty): boolean {
  const isVariable = ({ kind }: { kind: string }) => ['Infer', 'Param', 'Placeholder', 'Bound'].includes(kind);
  return ty.kind === 'Alias' && ty.aliasKind !== 'Opaque' ? walk(ty).some(isVariable) : isVariable(ty);
}

function isLocalTo(ty: Ty, inCrate: InCrate): boolean {
  if (ty.kind === 'Error') return true;
  if (inCrate === 'Remote') return mayBeAnyType(ty);
  if (ty.kind === 'Dynamic') return ty.principal?.def.isLocal ?? false;
  return (
    ['Adt', 'Foreign', 'Closure', 'CoroutineClosure', 'Coroutine'].includes(ty.kind) &&
    'def' in ty &&
    ty.def?.isLocal === true
  );
}

/** Who else could write an impl for the trait reference, if anyone: a dependent crate, or a dependency's next version. */
export function coherenceConflict(
  tcx: TyCtxt,
  traitRef: TraitRef,
  normalize: (ty: Ty) => Ty,
): 'Upstream' | 'Downstream' | undefined {
  if (!orphanCheckTraitRef(tcx, traitRef, 'Remote', normalize)) return 'Downstream';
  const { def } = traitRef;
  if (def.isLocal || (def.kind === 'Trait' && tcx.traitDef(def).fundamental)) return undefined;
  return orphanCheckTraitRef(tcx, traitRef, 'Local', normalize) ? 'Upstream' : undefined;
}
