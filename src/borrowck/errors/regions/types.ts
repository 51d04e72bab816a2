// The errors that the type check of MIR finds in types themselves.

import type { Span } from '../../../span/span.ts';
import { tyToString } from '../../../types/print.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { Ty } from '../../../types/ty.ts';

export function reportUnsizedMove(tcx: TyCtxt, span: Span, ty: Ty): void {
  const shown = tyToString(tcx, ty);
  tcx.dcx
    .error(span, `cannot move a value of type \`${shown}\``)
    .code('E0161')
    .label(span, `the size of \`${shown}\` cannot be statically determined`)
    .emit();
}

export function reportDropCheckOverflow(tcx: TyCtxt, span: Span, ty: Ty, overflow: Ty): void {
  tcx.dcx
    .error(span, `overflow while adding drop-check rules for \`${tyToString(tcx, ty)}\``)
    .code('E0320')
    .note(`overflowed on \`${tyToString(tcx, overflow)}\``)
    .emit();
}
