// Errors in what an item says about the opaque types that it defines.

import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArg } from '../../types/ty.ts';

export function reportNoOpaqueTypes(tcx: TyCtxt, span: Span): void {
  tcx.dcx.error(span, 'item does not contain any opaque types').emit();
}

export function reportNonDefiningSignature(
  tcx: TyCtxt,
  span: Span,
  opaque: DefId,
  arg: GenericArg,
  isRepeated: boolean,
): void {
  const diag = tcx.dcx.error(span, 'non-defining opaque type use in defining scope');
  const text = tyToString(tcx, arg);
  if (isRepeated) diag.label(span, `generic argument \`${text}\` used twice`);
  else diag.code('E0792').label(span, `argument \`${text}\` is not a generic parameter`);
  diag.note('for this opaque type', tcx.defSpan(opaque)).emit();
}

export function reportOpaqueAsHiddenType(tcx: TyCtxt, span: Span, opaque: DefId, hidden: DefId): void {
  tcx.dcx
    .error(span, "opaque type's hidden type cannot be another opaque type from the same scope")
    .label(span, 'one of the two opaque types used here has to be outside its defining scope')
    .note('opaque type whose hidden type is being assigned', tcx.defSpan(opaque))
    .note('opaque type being used as hidden type', tcx.defSpan(hidden))
    .emit();
}
