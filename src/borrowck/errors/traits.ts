// What suggestions need to know about the traits that a type implements. Regions do not count.

import type { DefId } from '../../span/def-id.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { type FulfillmentError, mkObligation } from '../../traits/obligation.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { typeImplements } from '../../traits/queries.ts';
import { eraseRegions } from '../../types/binder.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import type { Predicate, Ty } from '../../types/ty.ts';
import type { BorrowCheck } from '../context.ts';

export const newInferCtxt = ({ tcx }: BorrowCheck): InferCtxt => new InferCtxt(tcx, { ignoringRegions: true });

export const isClone = ({ tcx, env }: BorrowCheck, ty: Ty): boolean =>
  typeImplements(tcx, env, ty, tcx.langItem('clone'));

/** The innermost obligations that keep the predicates from holding. */
export function unmetBy(cx: BorrowCheck, predicates: readonly Predicate[]): FulfillmentError[] {
  const ocx = new ObligationCtxt(newInferCtxt(cx));
  const cause = ocx.infcx.dummyCause();
  for (const predicate of predicates) {
    ocx.register(mkObligation(cause, cx.env, ocx.normalize(cause, cx.env, eraseRegions(predicate))));
  }
  return ocx.selectAllOrError();
}

export function unmetFor(cx: BorrowCheck, ty: Ty, trait: DefId): FulfillmentError[] {
  return unmetBy(cx, [mkTraitPredicate(trait, [ty])]);
}

/** What the impl of the trait for the type still needs; undefined if there is no such impl at all. */
export function unmetConditions(cx: BorrowCheck, ty: Ty, trait: DefId): FulfillmentError[] | undefined {
  const errors = unmetFor(cx, ty, trait);
  return errors.some(({ obligation, root }) => obligation.predicate === root.predicate) ? undefined : errors;
}
