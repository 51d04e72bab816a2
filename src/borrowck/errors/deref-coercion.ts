// Explains a use that the source does not show: the call of `deref` by a coercion.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { parentOf } from '../../span/def-id.ts';
import { isVisible } from '../../traits/errors/text.ts';
import { mkObligation } from '../../traits/obligation.ts';
import { normalizeErasingRegions } from '../../traits/queries.ts';
import { eraseRegions } from '../../types/binder.ts';
import { mkAlias, mkTraitPredicate } from '../../types/make.ts';
import type { BorrowCheck } from '../context.ts';
import { showTy } from './describe.ts';
import { newInferCtxt } from './traits.ts';
import type { SelfCall } from './use-spans.ts';

/** `action` is the subject of the note: "borrow". After a move, only an impl whose source is at hand is pointed at. */
export function noteDerefCoercion(
  cx: BorrowCheck,
  diag: Diag,
  call: SelfCall | undefined,
  action: string,
  isAfterMove = false,
): void {
  const { tcx, env } = cx;
  const target = tcx.langItem('deref_target');
  if (!call || call.isWritten || !target || !tcx.isDiagnosticItem(call.method, 'deref_method')) return;
  const targetTy = normalizeErasingRegions(tcx, env, mkAlias('Projection', target, call.args));
  diag.note(`${action} occurs due to deref coercion to \`${showTy(cx, targetTy)}\``);
  const infcx = newInferCtxt(cx);
  const predicate = mkTraitPredicate(parentOf(target), eraseRegions(call.args));
  const selected = infcx.select(mkObligation(infcx.dummyCause(), env, predicate));
  const impl = selected !== 'Ambiguous' && 'candidate' in selected ? selected.candidate.impl : undefined;
  const item = impl?.kind === 'Impl' ? tcx.associatedItems(impl).find(({ kind }) => kind === 'Type') : undefined;
  if (item && (!isAfterMove || isVisible(tcx, tcx.defSpan(item.def))))
    diag.note('deref defined here', tcx.defSpan(item.def));
}
