// Lints about references that are made from raw pointers.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { knownLayout } from '../../layout/layout.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { typeImplements } from '../../traits/queries.ts';
import { hasFlags } from '../../types/fold.ts';
import { tyToString } from '../../types/print.ts';
import { HAS_NON_REGION_PARAM } from '../../types/ty.ts';
import type { Adjustment } from '../../types/typeck-results.ts';
import type { LateContext, LateLint } from './context.ts';
import { callAt, calls, initializerOf, peelCasts } from './inspect.ts';

const dereferenced = (expr: hir.Expr): hir.Expr | undefined =>
  expr.kind === 'Unary' && expr.op === '*' ? expr.operand : undefined;

/** The pointer that the node borrows or writes through. */
function accessAt(cx: LateContext): { pointer: hir.Expr; kind: 'Read' | 'Borrow' | 'Write' } | undefined {
  const { node } = cx;
  if (node.node !== 'Expr') return undefined;
  if (node.kind === 'AddrOf') {
    const pointer = dereferenced(node.expr);
    return pointer && !node.raw ? { pointer, kind: node.mutbl === 'Mut' ? 'Borrow' : 'Read' } : undefined;
  }
  if (node.kind === 'Assign' || node.kind === 'AssignOp') {
    const pointer = dereferenced(node.lhs);
    return pointer && { pointer, kind: 'Write' };
  }
  const call = callAt(cx, node);
  const writes = calls(cx, call, 'ptr_write', 'ptr_write_unaligned', 'ptr_write_volatile');
  return writes ? { pointer: call.args[0], kind: 'Write' } : undefined;
}

export const invalidReferenceCasting: LateLint = {
  names: ['invalid_reference_casting'],
  check(cx) {
    const { tcx, node, paramEnv } = cx;
    const access = accessAt(cx);
    const target = access && cx.typeOf(access.pointer);
    if (!access || target?.kind !== 'RawPtr') return;
    const cast = initializerOf(access.pointer);
    const { source, isThroughCell } = peelCasts(cx, cast);
    const start = cx.typeOf(source);
    if (start.kind !== 'Ref') return;
    const labelCast = (diag: Diag): Diag =>
      cast.span.equals(access.pointer.span) ? diag : diag.label(cast.span, 'casting happened here');

    const isFrozen = typeImplements(tcx, paramEnv, start.pointee, tcx.langItem('freeze'));
    const mayBeCell = !isFrozen || hasFlags(start.pointee, HAS_NON_REGION_PARAM);
    if (access.kind !== 'Read' && target.mutable && !start.mutable && !(isThroughCell && mayBeCell)) {
      const message =
        access.kind === 'Write'
          ? 'assigning to `&T` is undefined behavior, consider using an `UnsafeCell`'
          : 'casting `&T` to `&mut T` is undefined behavior, even if the reference is unused, consider instead using an `UnsafeCell`';
      cx.lint('invalid_reference_casting', node.span, message, (diag) => {
        labelCast(diag).note(
          'for more information, visit <https://doc.rust-lang.org/book/ch15-05-interior-mutability.html>',
        );
        if (!isFrozen && !hasFlags(start.pointee, HAS_NON_REGION_PARAM))
          diag.note(
            'even for types with interior mutability, the only legal way to obtain a mutable pointer from a shared reference is through `UnsafeCell::get`',
          );
      });
    }

    // A part of something, or what a reference points to, may have more memory after it.
    const memory = source.kind === 'AddrOf' ? source.expr : source;
    if (memory.kind === 'Index' || memory.kind === 'Field' || dereferenced(memory)) return;
    if (cx.typeOf(memory).kind === 'Ref') return;
    const [from, to] = [start.pointee, target.pointee].map((ty) => knownLayout(tcx, paramEnv, ty));
    if (!from?.sized || !to || to.size <= from.size) return;
    const message =
      'casting references to a bigger memory layout than the backing allocation is undefined behavior, even if the reference is unused';
    const [small, large] = [from, to].map(({ ty, size }) => `\`${tyToString(tcx, ty)}\` (${size} bytes)`);
    cx.lint('invalid_reference_casting', node.span, message, (diag) =>
      labelCast(diag)
        .label(initializerOf(memory).span, 'backing allocation comes from here')
        .note(`casting from ${small} to ${large}`),
    );
  },
};

/** The place of which a field or an element is taken, through any number of them. */
function baseOf(place: hir.Expr): hir.Expr {
  return place.kind === 'Field' || place.kind === 'Index' ? baseOf(place.base) : place;
}

/** The step that borrows, apart from dereferences of the result. */
function implicitBorrow(adjustments: readonly Adjustment[]): Adjustment | undefined {
  const steps = adjustments.slice(0, adjustments.findLastIndex(({ kind }) => kind !== 'Deref') + 1);
  const [only] = steps;
  return steps.length === 1 && (only.kind === 'Borrow' || only.kind === 'OverloadedDeref') ? only : undefined;
}

export const implicitAutorefs: LateLint = {
  names: ['dangerous_implicit_autorefs'],
  check(cx) {
    const { tcx, node } = cx;
    if (node.node !== 'Expr') return;
    const inner = node.kind === 'AddrOf' ? node.expr : node;
    const isBorrowedField = node.kind === 'AddrOf' && inner.kind === 'Field';
    const method = node.kind === 'MethodCall' ? cx.definitionOf(node) : undefined;
    let place: hir.Expr;
    if (node.kind === 'Index') place = node.base;
    else if (isBorrowedField) place = inner.base;
    else if (node.kind === 'MethodCall') place = node.receiver;
    else return;
    const pointer = dereferenced(baseOf(place));
    if (!pointer || cx.typeOf(pointer).kind !== 'RawPtr') return;
    if (method && !hasAttr(tcx.attrs(method), 'rustc_no_implicit_autorefs')) return;
    const borrow = implicitBorrow(cx.results.adjustments.get(place) ?? []);
    if (!borrow) return;
    const isMutable = borrow.isMutable ?? (borrow.target.kind === 'Ref' && borrow.target.mutable);
    const message = 'implicit autoref creates a reference to the dereference of a raw pointer';
    cx.lint('dangerous_implicit_autorefs', node.span.sourceCallsite(), message, (diag) => {
      const result = tyToString(tcx, borrow.target);
      diag
        .label(pointer.span, `this raw pointer has type \`${tyToString(tcx, cx.typeOf(pointer))}\``)
        .note('creating a reference requires the pointer target to be valid and imposes aliasing requirements');
      if (borrow.kind === 'Borrow')
        diag.note(`autoref is being applied to this expression, resulting in: \`${result}\``, place.span);
      else diag.note('references are created through calls to explicit `Deref(Mut)::deref(_mut)` implementations');
      if (method) diag.note(`method calls to \`${method.name}\` require a reference`, tcx.defSpan(method));
      diag.suggestEdits(
        'try using a raw pointer method instead; or if this reference is intentional, make it explicit',
        [
          [place.span.shrinkToLo(), isMutable ? '(&mut ' : '(&'],
          [place.span.shrinkToHi(), ')'],
        ],
        'MaybeIncorrect',
      );
    });
  },
};
