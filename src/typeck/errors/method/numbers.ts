// E0689: a method call on a number whose type is not known yet, or on the end of a range.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { wrap } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import { isRangeLiteral } from '../../../hir/inspect/exprs.ts';
import { localOf } from '../../../hir/inspect/paths.ts';
import { isIntVar, isTyVar } from '../../../types/classify.ts';
import { mkAdt, TYPES } from '../../../types/make.ts';
import type { FnCtxt } from '../../context.ts';
import { findMethod, itemsNamed } from '../../method/probe.ts';
import { patch } from '../wording.ts';
import type { MethodUse } from './report.ts';

/** `2.0.neg()`: some numeric type has the method, but which is meant is not known. */
export function ambiguousNumberError(
  fcx: FnCtxt,
  { selfTy, name }: MethodUse,
  { receiver }: hir.ExprOf<'MethodCall'>,
): Diag | undefined {
  const { tcx } = fcx;
  if (selfTy.kind !== 'Infer' || isTyVar(selfTy)) return undefined;
  const types = [TYPES.i32, TYPES.u32, TYPES.u8, TYPES.f32];
  const inTrait = tcx
    .traitsThatMayHave(name.name)
    .some((trait) => itemsNamed(tcx, trait, name).length > 0 && !tcx.isDiagnosticItem(trait, 'Iterator'));
  if (!inTrait && !types.some((ty) => findMethod(fcx, name, ty, receiver))) return undefined;
  const diag = fcx.error(
    name.span,
    `can't call method \`${name.name}\` on ambiguous numeric type \`${fcx.show(selfTy)}\``,
    'E0689',
  );
  const concrete = isIntVar(selfTy) ? 'i32' : 'f32';
  const local = localOf(receiver);
  if (receiver.kind === 'Lit') {
    const written = fcx.snippet(receiver.span) ?? '';
    const text = written.replace(/\.?(\)*)$/, `_${concrete}$1`);
    patch(diag, `you must specify a concrete type for this numeric value, like \`${concrete}\``, [
      [receiver.span, text],
    ]);
  } else if (local) {
    const message = `you must specify a type for this binding, like \`${concrete}\``;
    const declaration = local.parent;
    if (declaration?.node === 'LetStmt' && declaration.source === 'Normal') {
      patch(diag, message, [
        [local.span.shrinkToHi().to(declaration.ty?.span ?? local.span.shrinkToHi()), `: ${concrete}`],
      ]);
    } else diag.label(local.span, message);
  }
  return diag;
}

/** `0..n.rev()`, where the method was meant for the range. */
export function unparenthesizedRangeError(
  fcx: FnCtxt,
  { selfTy, name }: MethodUse,
  call: hir.ExprOf<'MethodCall'>,
): Diag | undefined {
  const holder = call.parent?.node === 'ExprField' ? call.parent.parent : call.parent;
  const range = fcx.tcx.langItem('Range');
  if (!range || holder?.node !== 'Expr' || !isRangeLiteral(holder) || holder.span.hi !== call.span.hi) return undefined;
  if (!findMethod(fcx, name, mkAdt(range, [selfTy]), call, { allTraits: true })) return undefined;
  const message = `can't call method \`${name.name}\` on type \`${fcx.show(selfTy)}\``;
  const diag = fcx.error(name.span, message, 'E0689').label(name.span, message);
  const edits = wrap(call.receiver.span.withLo(holder.span.lo), '(', ')');
  patch(
    diag,
    `you must surround the range in parentheses to call its \`${name.name}\` function`,
    edits,
    'MachineApplicable',
  );
  return diag;
}
