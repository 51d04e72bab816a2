// Explains a use that the source does not show: the call of `deref` by a coercion.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { parentOf } from '../../span/def-id.ts';
import { isVisible } from '../../traits/errors/text.ts';
import { implSourceOf } from '../../traits/instance.ts';
import { normalizeErasingRegions } from '../../traits/queries.ts';
import { eraseRegions } from '../../types/binder.ts';
import { mkAlias } from '../../types/make.ts';
import type { BorrowCheck } from '../context.ts';
import { showTy } from './describe.ts';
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
  const source = implSourceOf(tcx, env, { def: parentOf(target), args: eraseRegions(call.args) });
  const item = source.kind === 'Impl' && tcx.associatedItems(source.impl).find(({ kind }) => kind === 'Type');
  if (item && (!isAfterMove || isVisible(tcx, tcx.defSpan(item.def))))
    diag.note('deref defined here', tcx.defSpan(item.def));
}
