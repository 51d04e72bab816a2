// Finds the definition that a use of a trait's function or constant stands for.

import { type DefId, LIBRARY_ARENA } from '../span/def-id.ts';
import { eraseRegions } from '../types/binder.ts';
import { hasFlags } from '../types/fold.ts';
import { aliasTraitRef, rebaseOnto } from '../types/generics.ts';
import { mkTraitPredicate } from '../types/make.ts';
import { defPathStr } from '../types/print.ts';
import type { Query } from '../types/queries.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { type GenericArgs, HAS_NON_REGION_INFER, type ParamEnv, type TraitRef } from '../types/ty.ts';
import { InferCtxt } from './infer/context.ts';
import { mkObligation } from './obligation.ts';
import { ObligationCtxt } from './obligation-ctxt.ts';
import { implArgsFor, specializedBy } from './rules/specialize.ts';

/** What implements a trait. `Assumed` is a where clause or a bound; `Builtin` is the compiler, or a `dyn` type. */
export type ImplSource =
  | { readonly kind: 'Impl'; readonly impl: DefId; readonly args: GenericArgs }
  | { readonly kind: 'Assumed' | 'Builtin' | 'Unknown' };

const revealing = (tcx: TyCtxt): InferCtxt => new InferCtxt(tcx, { ignoringRegions: true, revealAll: true });

export function implSourceOf(tcx: TyCtxt, env: ParamEnv, { def, args }: TraitRef, infcx = revealing(tcx)): ImplSource {
  const ocx = new ObligationCtxt(infcx);
  const cause = infcx.dummyCause();
  const selection = infcx.select(mkObligation(cause, env, ocx.normalize(cause, env, mkTraitPredicate(def, args))));
  if (typeof selection !== 'object' || !('candidate' in selection)) return { kind: 'Unknown' };
  const { source, impl } = selection.candidate;
  if (source === 'ParamEnv' || source === 'AliasBound') return { kind: 'Assumed' };
  if (!impl || !selection.implArgs) return { kind: 'Builtin' };
  ocx.registerAll(selection.nested);
  if (ocx.selectWherePossible().length > 0) return { kind: 'Unknown' };
  const implArgs = eraseRegions(infcx.resolve(selection.implArgs));
  return hasFlags(implArgs, HAS_NON_REGION_INFER) ? { kind: 'Unknown' } : { kind: 'Impl', impl, args: implArgs };
}

/** With `isBuiltin`, `def` is still the trait's item. */
export interface Instance {
  readonly def: DefId;
  readonly args: GenericArgs;
  readonly isBuiltin: boolean;
  /** The library's impls do not list their items, so there `def` is the trait's, and this is the impl. */
  readonly libraryImpl?: DefId;
}

/** `Missing` is an item that its impl lacks, which has been reported. */
type Resolution = Instance | 'TooGeneric' | 'Missing';

const RESOLVE_INSTANCE: Query<Resolution, readonly [ParamEnv, DefId, GenericArgs]> = {
  compute(tcx, [env, def, args]) {
    const traitRef = aliasTraitRef(tcx, { def, args });
    const source = implSourceOf(tcx, env, traitRef);
    if (source.kind !== 'Impl') return source.kind === 'Builtin' ? { def, args, isBuiltin: true } : 'TooGeneric';
    const infcx = revealing(tcx);
    for (const impl of [source.impl, ...specializedBy(infcx, source.impl, traitRef.def)]) {
      const item = tcx.associatedItems(impl).find(({ traitItem }) => traitItem === def);
      const implArgs = item && (impl === source.impl ? source.args : implArgsFor(infcx, env, impl, traitRef));
      if (!item || !implArgs) continue;
      return { def: item.def, args: rebaseOnto(tcx, args, traitRef.def, eraseRegions(implArgs)), isBuiltin: false };
    }
    if (source.impl.krate.arena === LIBRARY_ARENA) return { def, args, isBuiltin: false, libraryImpl: source.impl };
    return tcx.associatedItem(def).hasValue ? { def, args, isBuiltin: false } : 'Missing';
  },
  describe: (tcx, [, def, args]) => `resolving instance \`${defPathStr(tcx, def, args)}\``,
};

export const traitOfItem = (def: DefId): DefId | undefined =>
  def.parent?.kind === 'Trait' && (def.kind === 'AssocFn' || def.kind === 'AssocConst') ? def.parent : undefined;

/** The impl's item, or the trait's own where the impl takes the default. Any other definition stands for itself. */
export function resolveInstance(tcx: TyCtxt, env: ParamEnv, def: DefId, args: GenericArgs): Resolution {
  return traitOfItem(def) ? tcx.run(RESOLVE_INSTANCE, tcx.keyOf(env, def, args)) : { def, args, isBuiltin: false };
}
