// The environment in which an impl's item is compared with the trait's: the impl's clauses and the trait item's.

import { unsupported } from '../diagnostics/abort.ts';
import type { DefId } from '../span/def-id.ts';
import { parentOf } from '../span/def-id.ts';
import { type Cause, type CauseCode, mkCause } from '../traits/obligation.ts';
import { normalizeParamEnvOrError } from '../traits/param-env.ts';
import { instantiate } from '../types/binder.ts';
import {
  constConditions,
  isConditionallyConst,
  mayHaveUnknownConditions,
  ownConstConditions,
} from '../types/const-conditions.ts';
import { identityArgs, rebaseOnto } from '../types/generics.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { GenericArgs, TraitRef } from '../types/ty.ts';
import { WfCtxt } from './wf-context.ts';

export interface HybridContext {
  /** Already requires the impl item's own clauses, which is how stricter ones are found (E0276). */
  readonly wf: WfCtxt;
  readonly cause: Cause;
  /** The arguments of the trait's item, in terms of the parameters of the impl's. */
  readonly traitArgs: GenericArgs;
}

export function hybridContext(tcx: TyCtxt, implItem: DefId, traitItem: DefId, traitRef: TraitRef): HybridContext {
  const impl = parentOf(implItem);
  const span = tcx.defSpan(implItem);
  const traitArgs = rebaseOnto(tcx, identityArgs(tcx, implItem), impl, traitRef.args);
  const own = [...tcx.predicatesOf(implItem).predicates, ...ownConstConditions(tcx, implItem)];
  if (mayHaveUnknownConditions(tcx, traitItem) && ownConstConditions(tcx, implItem).length > 0)
    unsupported(span, "the `[const]` bounds of the library's provided methods");
  const assumed = [
    ...tcx.predicatesOf(impl).predicates,
    ...instantiate(tcx.predicatesOf(traitItem).predicates, traitArgs),
    ...constConditions(tcx, impl),
    ...(isConditionallyConst(tcx, impl) ? instantiate(ownConstConditions(tcx, traitItem), traitArgs) : []),
  ];
  const env = normalizeParamEnvOrError(
    tcx,
    assumed.map(({ clause }) => clause),
    mkCause(span, implItem),
  );
  const wf = new WfCtxt(tcx, implItem, env);
  const code: CauseCode = { kind: 'CompareImplItem', implItem, traitItem };
  for (const { clause, span: at } of own) wf.require(wf.cause(at, code), wf.ocx.normalize(wf.cause(at), env, clause));
  return { wf, cause: wf.cause(span, code), traitArgs };
}
