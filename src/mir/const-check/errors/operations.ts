// The errors of operations that cannot be done at compile time.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { addFeatureNotes, featureError } from '../../../options/feature-error.ts';
import type { DefId } from '../../../span/def-id.ts';
import type { Span } from '../../../span/span.ts';
import { tyToString } from '../../../types/print.ts';
import type { Ty } from '../../../types/ty.ts';
import { type ConstCx, isStatic } from '../context.ts';

/** Completes "... in". */
export function contexts(cx: ConstCx): string {
  if (cx.context === 'ConstFn') return 'constant functions';
  return isStatic(cx) ? 'statics' : 'constants';
}

export const indirectCall = (cx: ConstCx, span: Span): Diag =>
  cx.tcx.dcx.error(span, `function pointer calls are not allowed in ${contexts(cx)}`);

export function variadicCall(cx: ConstCx, span: Span): Diag {
  const message = `calling const c-variadic functions is unstable in ${contexts(cx)}`;
  return featureError(cx.tcx.sess, 'const_c_variadic', span, message).code('E0015');
}

export const panicNonStr = ({ tcx }: ConstCx, span: Span): Diag =>
  tcx.dcx.error(span, 'argument to `panic!()` in a const context must have type `&str`');

export const nonConstIntrinsic = (cx: ConstCx, span: Span, { name }: DefId): Diag =>
  cx.tcx.dcx.error(span, `cannot call non-const intrinsic \`${name}\` in ${contexts(cx)}`);

export const threadLocalAccess = ({ tcx }: ConstCx, span: Span): Diag =>
  tcx.dcx.error(span, 'thread-local statics cannot be accessed at compile-time').code('E0625');

export const asyncBlock = (cx: ConstCx, span: Span): Diag =>
  featureError(cx.tcx.sess, 'const_async_blocks', span, `\`async\` blocks are not allowed in ${contexts(cx)}`);

export const coroutine = (cx: ConstCx, span: Span): Diag =>
  cx.tcx.dcx.error(span, `coroutines are not allowed in ${contexts(cx)}`);

export function pointerToInt({ tcx }: ConstCx, span: Span): Diag {
  return tcx.dcx
    .error(span, 'pointers cannot be cast to integers during const eval')
    .note('at compile-time, pointers do not have an integer value')
    .note(
      'avoiding this restriction via `transmute`, `union`, or raw pointers leads to compile-time undefined behavior',
    );
}

export function pointerComparison({ tcx }: ConstCx, span: Span): Diag {
  return tcx.dcx
    .error(span, 'pointers cannot be reliably compared during const eval')
    .note('see issue #53020 <https://github.com/rust-lang/rust/issues/53020> for more information');
}

export function liveDrop(cx: ConstCx, span: Span, droppedAt: Span, ty: Ty): Diag {
  return cx.tcx.dcx
    .error(span, `destructor of \`${tyToString(cx.tcx, ty)}\` cannot be evaluated at compile-time`)
    .code('E0493')
    .label(span, `the destructor for this type cannot be evaluated in ${contexts(cx)}`)
    .label(droppedAt, 'value is dropped here');
}

export const gatedDrop = (cx: ConstCx, span: Span, droppedAt: Span, ty: Ty): Diag =>
  addFeatureNotes(cx.tcx.sess, liveDrop(cx, span, droppedAt, ty), 'const_destruct');

export function escapingBorrow({ tcx }: ConstCx, span: Span, isMutable: boolean): Diag {
  const borrows = isMutable ? 'mutable borrows' : 'interior mutable shared borrows';
  const borrow = isMutable ? 'mutable borrow' : 'borrow of an interior mutable value';
  return tcx.dcx
    .error(
      span,
      `${borrows} of temporaries that have their lifetime extended until the end of the program are not allowed`,
    )
    .code(isMutable ? 'E0764' : 'E0492')
    .label(span, `this ${borrow} refers to such a temporary`)
    .note('temporaries in constants and statics can have their lifetime extended until the end of the program')
    .note('to avoid accidentally creating global mutable state, such temporaries must be immutable')
    .help(
      'if you really want global mutable state, try replacing the temporary by an interior mutable `static` or a `static mut`',
    );
}
