// Whether the const conditions of a call or a drop hold in the body that is being checked.

import { unsupported } from '../../diagnostics/abort.ts';
import { needsDrop } from '../../layout/needs-drop.ts';
import { type DefId, parentOf } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { mkObligation } from '../../traits/obligation.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { constConditions, instantiateConstConditions, mayHaveUnknownConditions } from '../../types/const-conditions.ts';
import { constnessOfBody } from '../../types/constness.ts';
import { mkHostEffect, mkTraitPredicate } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Clause, Constness, GenericArgs, Ty } from '../../types/ty.ts';
import type { ConstCx } from './context.ts';
import { constStabilityOf } from './stability.ts';

const constnessOf = ({ tcx, body }: ConstCx): Constness => constnessOfBody(tcx, body.def) ?? 'Maybe';

function allHold({ tcx, env }: ConstCx, clauses: readonly Clause[]): boolean {
  const infcx = new InferCtxt(tcx, { ignoringRegions: true });
  const ocx = new ObligationCtxt(infcx);
  const cause = infcx.dummyCause();
  for (const clause of clauses) ocx.register(mkObligation(cause, env, ocx.normalize(cause, env, clause)));
  return ocx.selectAllOrError().length === 0;
}

/** The library's functions under these features drop or call their arguments. */
const CONDITIONAL_FEATURES = ['const_destruct', 'const_option_ops', 'const_result_trait_fn'];

function isConditionalInLibrary(tcx: TyCtxt, callee: DefId): boolean {
  const stability = mayHaveUnknownConditions(tcx, callee) ? constStabilityOf(tcx, callee) : undefined;
  return stability?.isStable === false && CONDITIONAL_FEATURES.includes(stability.feature);
}

/** Whether a function is `const` only for some arguments. */
export const hasConstConditions = (tcx: TyCtxt, callee: DefId): boolean =>
  constConditions(tcx, callee).length > 0 || isConditionalInLibrary(tcx, callee);

export function meetsConstConditions(cx: ConstCx, callee: DefId, args: GenericArgs): boolean {
  const conditions = instantiateConstConditions(cx.tcx, callee, args, constnessOf(cx)).map(({ clause }) => clause);
  return conditions.length > 0 && allHold(cx, conditions);
}

/** Whether all the destructors that dropping a value runs are `const`. */
export function isConstDestruct(cx: ConstCx, ty: Ty): boolean {
  const destruct = cx.tcx.langItem('destruct');
  return destruct !== undefined && allHold(cx, [mkHostEffect(mkTraitPredicate(destruct, [ty]), constnessOf(cx))]);
}

/** A function of the library may ask that what it is given can be dropped, which matters only if it cannot. */
export function requireKnownConditions(cx: ConstCx, span: Span, callee: DefId, given: readonly Ty[]): void {
  const { tcx, env } = cx;
  if (!tcx.sess.features.enabled('const_trait_impl') || !mayHaveUnknownConditions(tcx, callee)) return;
  if (tcx.isLangItem(parentOf(callee), 'iterator'))
    unsupported(span, 'the provided methods of `Iterator` at compile time');
  if (given.some((ty) => needsDrop(tcx, env, ty) && !isConstDestruct(cx, ty)))
    unsupported(span, "the `[const] Destruct` bounds of the library's functions");
}
