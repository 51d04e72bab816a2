// Which calling conventions can be C-variadic.

import type * as hir from '../hir/hir.ts';
import type { Span } from '../span/span.ts';
import type { TyCtxt } from '../types/tcx.ts';

const VARIADIC_ABIS = /^(C|cdecl|aapcs|win64|sysv64|efiapi|system)(-unwind)?$/;

export function checkCVariadicAbi(tcx: TyCtxt, decl: hir.FnDecl, abi: string, span: Span): void {
  if (!decl.cVariadic || VARIADIC_ABIS.test(abi)) return;
  tcx.dcx
    .error(span, `C-variadic functions with the "${abi}" calling convention are not supported`)
    .code('E0045')
    .label(span, 'C-variadic function must have a compatible calling convention')
    .emit();
}
