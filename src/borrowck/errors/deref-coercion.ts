// Explains a use that the source does not show: the call of `deref` by a coercion.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { implSourceOf } from '../../traits/instance.ts';
import { normalizeErasingRegions } from '../../traits/queries.ts';
import { eraseRegions } from '../../types/binder.ts';
import { mkAlias } from '../../types/make.ts';
import type { BorrowCheck } from '../context.ts';
import { showTy } from './describe.ts';
import type { SelfCall } from './use-spans.ts';

/** `action` is the subject of the note: "borrow". */
export function noteDerefCoercion(cx: BorrowCheck, diag: Diag, call: SelfCall | undefined, action: string): void {
  const { tcx, env } = cx;
  const target = tcx.langItem('deref_target');
  if (!call || call.isWritten || !target || !tcx.isDiagnosticItem(call.method, 'deref_method')) return;
  const targetTy = normalizeErasingRegions(tcx, env, mkAlias('Projection', target, call.args));
  diag.note(`${action} occurs due to deref coercion to \`${showTy(cx, targetTy)}\``);
  const source = implSourceOf(tcx, env, { def: tcx.requireLangItem('deref'), args: eraseRegions(call.args) });
  const item = source.kind === 'Impl' && tcx.associatedItems(source.impl).find(({ traitItem }) => traitItem === target);
  if (item) diag.note('deref defined here', tcx.defSpan(item.def));
}
