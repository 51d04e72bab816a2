// The errors for patterns that mean nothing: empty ranges, paths that name no constant, a box matched both ways.

import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { tyToString } from '../../types/print.ts';
import { valueBounds } from '../../types/target.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import type { Pat } from '../nodes.ts';

export function reportNonConstantPath(tcx: TyCtxt, span: Span, def: DefId | undefined): void {
  if (def?.kind !== 'Static' && def?.kind !== 'ConstParam') {
    tcx.dcx
      .error(span, 'runtime values cannot be referenced in patterns')
      .code('E0080')
      .label(span, 'references a runtime value')
      .emit();
    return;
  }
  const isStatic = def.kind === 'Static';
  tcx.dcx
    .error(
      span,
      isStatic ? 'statics cannot be referenced in patterns' : 'constant parameters cannot be referenced in patterns',
    )
    .code('E0158')
    .label(span, "can't be used in patterns")
    .label(tcx.defSpan(def), isStatic ? '`static` defined here' : 'constant defined here')
    .emit();
}

export function reportLiteralOutOfRange(tcx: TyCtxt, span: Span, ty: Ty): void {
  const name = tyToString(tcx, ty);
  tcx.dcx
    .error(span, `literal out of range for \`${name}\``)
    .label(span, `this value does not fit into the type \`${name}\` whose range is \`${valueBounds(ty)?.join('..=')}\``)
    .emit();
}

export function reportEmptyRange({ dcx }: TyCtxt, { span, lo, inclusive }: hir.PatOf<'Range'>): void {
  if (inclusive) {
    dcx
      .error(span, 'lower bound for range pattern must be less than or equal to upper bound')
      .code('E0030')
      .label(span, 'lower bound larger than upper bound')
      .emit();
    return;
  }
  const message = lo
    ? 'lower bound for range pattern must be less than upper bound'
    : 'exclusive upper bound for a range bound cannot be the minimum';
  dcx.error(span, message).code('E0579').emit();
}

export function reportMixedDeref(tcx: TyCtxt, through: Pat, direct: Pat): void {
  const name = tyToString(tcx, direct.ty);
  tcx.dcx
    .error([through.span, direct.span], 'mix of deref patterns and normal constructors')
    .label(through.span, `matches on the result of dereferencing \`${name}\``)
    .label(direct.span, `matches directly on \`${name}\``)
    .emit();
}
