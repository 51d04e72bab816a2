// What a coroutine holds is known only from its MIR, so the auto traits that its own body asks of it are proved later.

import { asExpr, isCoroutine } from '../hir/inspect/nodes.ts';
import type { DefId } from '../span/def-id.ts';
import { reportFulfillmentErrors } from '../traits/errors/report.ts';
import { FulfillmentCtxt } from '../traits/fulfill.ts';
import type { InferCtxt } from '../traits/infer/context.ts';
import type { FulfillmentError, Obligation } from '../traits/obligation.ts';
import { hasFlags, walk } from '../types/fold.ts';
import { type TyCtxt, typeckRoot } from '../types/tcx.ts';
import { HAS_NON_REGION_INFER } from '../types/ty.ts';

function rootsWithCoroutines(tcx: TyCtxt): Set<DefId> {
  const coroutines = tcx.hir.bodyOwners.filter((def) => {
    const closure = def.kind === 'Closure' ? asExpr(tcx.hirNode(def), 'Closure') : undefined;
    return closure && isCoroutine(closure);
  });
  return new Set(coroutines.map(typeckRoot));
}

export const hasCoroutines = (tcx: TyCtxt, root: DefId): boolean => tcx.store(rootsWithCoroutines).has(root);

interface Stalled {
  readonly infcx: InferCtxt;
  readonly obligations: readonly Obligation[];
}

const stalledByRoot = (): Map<DefId, Stalled> => new Map();

function waitsForCoroutine(infcx: InferCtxt, { failure, obligation }: FulfillmentError): boolean {
  const predicate = infcx.resolve(obligation.predicate);
  if (failure.kind !== 'Ambiguity' || hasFlags(predicate, HAS_NON_REGION_INFER)) return false;
  return walk(predicate).some((arg) => arg.kind === 'Coroutine' && typeckRoot(arg.def) === infcx.stalledRoot);
}

/** Keeps those that wait for a coroutine, and gives the rest. */
export function setAsideStalled(infcx: InferCtxt, errors: FulfillmentError[]): FulfillmentError[] {
  if (!infcx.stalledRoot) return errors;
  const stalled = errors.filter((error) => waitsForCoroutine(infcx, error));
  if (stalled.length > 0)
    infcx.tcx
      .store(stalledByRoot)
      .set(infcx.stalledRoot, { infcx, obligations: stalled.map(({ obligation }) => obligation) });
  return errors.filter((error) => !stalled.includes(error));
}

export function checkCoroutineObligations(tcx: TyCtxt, root: DefId): void {
  const stalled = tcx.store(stalledByRoot).get(root);
  tcx.store(stalledByRoot).delete(root);
  if (!stalled) return;
  const { infcx, obligations } = stalled;
  infcx.stopStalling();
  const fulfillment = new FulfillmentCtxt(infcx);
  fulfillment.registerAll(obligations);
  reportFulfillmentErrors(infcx, fulfillment.selectAllOrError());
}
