// The rules for the function that a crate without std panics through: a plain `fn(&PanicInfo) -> !`.

import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { findAttr, hasAttr } from '../../syntax/attr.ts';
import { reportMismatchedTypes } from '../../traits/errors/mismatch.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import type { TypeError } from '../../traits/infer/type-error.ts';
import { mkCause } from '../../traits/obligation.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { EMPTY_LIST } from '../../types/intern.ts';
import { mkAdt, mkBinder, mkBoundVar, mkReBound, mkRef, TYPES } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { PolyFnSig } from '../../types/ty.ts';

export function checkPanicHandler(tcx: TyCtxt): void {
  const item = tcx.hir.items.find(({ attrs }) => hasAttr(attrs, 'panic_handler'));
  const panicInfo = item && tcx.langItem('panic_info');
  if (item?.kind !== 'Fn' || !panicInfo) return;
  const span = tcx.defSpan(item.def);
  for (const name of ['track_caller', 'target_feature']) {
    const attr = findAttr(item.attrs, name);
    const message = `\`#[panic_handler]\` function is not allowed to have \`#[${name}]\``;
    if (attr) tcx.dcx.error(attr.span, message).label(item.sig.span, message).emit();
  }
  for (const kind of ['Type', 'Const']) {
    if (item.generics.params.some((param) => param.kind === kind))
      tcx.dcx.error(span, `should have no ${kind.toLowerCase()} parameters`).emit();
  }

  const found = tcx.fnSig(item.def).instantiateIdentity();
  const expected = expectedSignature(panicInfo, found.value.unsafe);
  const infcx = new InferCtxt(tcx);
  const causeAt = (at: Span) =>
    mkCause(at, item.def, { kind: 'Custom', title: '`#[panic_handler]` function has wrong type' });
  const mismatch = new ObligationCtxt(infcx).eq(causeAt(span), EMPTY_LIST, expected, found);
  if (!mismatch) return;
  const cause = causeAt(blamedType(item.sig.decl, mismatch) ?? span);
  reportMismatchedTypes(infcx, cause, EMPTY_LIST, expected, found, mismatch).emit();
}

function expectedSignature(panicInfo: DefId, unsafe: boolean): PolyFnSig {
  const vars = [mkBoundVar('RegionVar'), mkBoundVar('RegionVar')];
  const [outer, inner] = vars.map((variable, index) => mkReBound(0, index, variable));
  const inputs = [mkRef(outer, mkAdt(panicInfo, [inner]), false)];
  return mkBinder({ inputs, output: TYPES.never, cVariadic: false, unsafe, abi: 'Rust' }, vars);
}

function blamedType({ inputs, outputSpan }: hir.FnDecl, error: TypeError): Span | undefined {
  if (error.kind !== 'ArgumentSorts' && error.kind !== 'ArgumentMutability') return undefined;
  return inputs[error.index]?.span ?? outputSpan;
}
