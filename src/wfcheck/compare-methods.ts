// An impl's method must be usable wherever the trait's is: it may ask no more, and its signature must be as general.

import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import { returnedOpaques } from '../types/alias-bounds.ts';
import { liberateLateBoundRegions } from '../types/binder.ts';
import { referencesError } from '../types/fold.ts';
import { mkWellFormed } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { TraitRef, Ty } from '../types/ty.ts';
import { reportSignatureMismatch, reportSyncForAsync } from './errors/signature-mismatch.ts';
import { hybridContext } from './hybrid-env.ts';
import { lintRefinement } from './refinement.ts';
import { checkHiddenTypes, checkHiddenTypesAreGiven } from './returned-opaques.ts';
import {
  hasSameArity,
  hasSameGenerics,
  hasSameLifetimes,
  hasSameReceiver,
  hasSameSyntheticParams,
} from './same-shape.ts';
import { WfCtxt } from './wf-context.ts';

export type Method = Extract<hir.ImplItem, { kind: 'Fn' }>;

export function compareMethod(tcx: TyCtxt, method: Method, declared: DefId, traitRef: TraitRef): void {
  const checks = [hasSameReceiver, hasSameGenerics, hasSameArity, hasSameSyntheticParams, hasSameLifetimes];
  if (!checks.every((check) => check(tcx, method, declared))) return;
  const { def } = method;
  const { wf, cause, traitArgs } = hybridContext(tcx, def, declared, traitRef);
  const { ocx, env } = wf;
  const plain = wf.cause(cause.span);
  const implSig = wf.infcx.instantiateWithFresh(cause.span, tcx.fnSig(def).instantiateIdentity());
  const found = ocx.normalize(plain, env, implSig);
  const traitSig = liberateLateBoundRegions(def, tcx.fnSig(declared).instantiate(traitArgs));
  const hasOpaques = returnedOpaques(tcx, declared, traitSig.output).length > 0;
  if (hasOpaques && !checkHiddenTypesAreGiven(new WfCtxt(tcx, def, env), method, declared, cause, traitSig)) return;
  const expected = ocx.normalize(plain, env, traitSig);
  const error = ocx.sup(cause, env, expected, found);
  if (error) {
    reportSignatureMismatch(wf, { method, declared, cause, error, expected, found, traitSig });
    return;
  }
  if (!referencesError([found, expected])) {
    for (const ty of [...implSig.inputs, implSig.output]) wf.require(cause, mkWellFormed(ty));
  }
  if (tcx.fnInfo(declared).isAsync && !tcx.fnInfo(def).isAsync && !returnsFuture(wf, found.output)) {
    reportSyncForAsync(tcx, def, declared);
    return;
  }
  if (!wf.finish([traitSig, expected].flatMap(({ inputs, output }) => [...inputs, output]))) return;
  if (hasOpaques && checkHiddenTypes(hybridContext(tcx, def, declared, traitRef).wf, method, declared, traitSig))
    lintRefinement(tcx, method, declared, traitRef, traitSig.output);
}

function returnsFuture({ tcx, infcx, env }: WfCtxt, output: Ty): boolean {
  return infcx.implementsTrait(env, tcx.requireLangItem('future_trait'), [output]) !== 'No';
}
