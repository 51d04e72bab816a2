// The methods and the constraints that return type notation cannot be used with.

import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type { GenericParamDef } from '../../types/items.ts';
import { tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';

export function reportNotationOnGenericMethod(tcx: TyCtxt, span: Span, param: GenericParamDef): void {
  const what = param.kind.toLowerCase();
  tcx.dcx
    .error(span, `return type notation is not allowed for functions that have ${what} parameters`)
    .label(tcx.defSpan(param.def), `${what} parameter declared here`)
    .emit();
}

export function reportNotationOnConcreteType(tcx: TyCtxt, span: Span, method: DefId, output: Ty): void {
  const diag = tcx.dcx
    .error(span, 'return type notation used on function that is not `async` and does not return `impl Trait`')
    .note(
      `function returns \`${tyToString(tcx, output)}\`, which is not compatible with associated type return bounds`,
    );
  if (method.isLocal) diag.label(tcx.defSpan(method), 'this function must be `async` or return `impl Trait`');
  diag.emit();
}

export function reportNotationInEquality(tcx: TyCtxt, span: Span): void {
  tcx.dcx.error(span, 'return type notation is not allowed to use type equality').emit();
}
