// The rules for the function that a crate without std panics through: a plain `fn(&PanicInfo) -> !`.

import type { DefId } from '../../span/def-id.ts';
import { findAttr, hasAttr } from '../../syntax/attr.ts';
import { mkAdt, mkBinder, mkBoundVar, mkReBound, mkRef, TYPES } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { PolyFnSig } from '../../types/ty.ts';
import { checkSignature } from './expected-signature.ts';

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

  checkSignature(tcx, item, expectedSignature(panicInfo, item.sig.header.isUnsafe), (at) =>
    tcx.dcx.error(at, '`#[panic_handler]` function has wrong type').code('E0308'),
  );
}

function expectedSignature(panicInfo: DefId, unsafe: boolean): PolyFnSig {
  const vars = [mkBoundVar('RegionVar'), mkBoundVar('RegionVar')];
  const [outer, inner] = vars.map((variable, index) => mkReBound(0, index, variable));
  const inputs = [mkRef(outer, mkAdt(panicInfo, [inner]), false)];
  return mkBinder({ inputs, output: TYPES.never, cVariadic: false, unsafe, abi: 'Rust' }, vars);
}
