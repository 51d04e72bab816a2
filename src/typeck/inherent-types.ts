// In a body, an inherent associated type is that of the impl whose type unifies and whose bounds may hold.

import type { InherentSelection } from '../collect/lower/lowerer.ts';
import { type DefId, parentOf } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { withPlaceholders } from '../traits/infer/under-binders.ts';
import { mkObligation } from '../traits/obligation.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { eraseRegions } from '../types/binder.ts';
import { instantiatePredicates } from '../types/generics.ts';
import type { AssocItem } from '../types/items.ts';
import type { Predicate, Ty } from '../types/ty.ts';
import type { FnCtxt } from './context.ts';

export function selectInherentTypes(
  fcx: FnCtxt,
  span: Span,
  selfTy: Ty,
  candidates: readonly AssocItem[],
): InherentSelection {
  const { infcx, tcx, paramEnv } = fcx;
  const cause = fcx.cause(span);
  const unsatisfied: Predicate[] = [];
  const applies = (impl: DefId): boolean => {
    const ocx = new ObligationCtxt(infcx);
    const normalize = <T>(value: T): T => ocx.normalize(cause, paramEnv, value);
    const given = normalize(withPlaceholders(infcx, selfTy).value);
    const args = infcx.freshArgs(span, impl);
    if (ocx.eq(cause, paramEnv, normalize(tcx.typeOf(impl).instantiate(args)), given)) return false;
    for (const { clause } of instantiatePredicates(tcx, tcx.predicatesOf(impl), args)) {
      ocx.register(mkObligation(cause, paramEnv, normalize(clause)));
    }
    const errors = ocx.selectWherePossible();
    unsatisfied.push(...errors.map(({ root }) => eraseRegions(infcx.resolve(root.predicate))));
    return errors.length === 0;
  };
  return { applicable: candidates.filter(({ def }) => infcx.probe(() => applies(parentOf(def)))), unsatisfied };
}
