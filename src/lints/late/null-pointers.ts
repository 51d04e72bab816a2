// Lints about pointers that are certainly null, or certainly not.

import type * as hir from '../../hir/hir.ts';
import { peelBlocks } from '../../hir/inspect/exprs.ts';
import { knownLayout } from '../../layout/layout.ts';
import { isTrivial } from '../../layout/shape.ts';
import type { DiagnosticItem } from '../../options/tables/known-items.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { isFn } from '../../types/classify.ts';
import { tyToString } from '../../types/print.ts';
import type { Ty } from '../../types/ty.ts';
import type { LateContext, LateLint } from './context.ts';
import { type Call, callAt, calls, isIntegerZero, isPointerMethod, peelCasts } from './inspect.ts';

function isWrittenNull(cx: LateContext, expr: hir.Expr): boolean {
  if (expr.kind === 'Cast') return expr.ty.kind === 'Ptr' && (isIntegerZero(expr.expr) || isWrittenNull(cx, expr.expr));
  return calls(cx, callAt(cx, expr), 'ptr_null', 'ptr_null_mut');
}

function pointsToNothing(cx: LateContext, pointer: Ty): boolean {
  const layout = pointer.kind === 'RawPtr' && knownLayout(cx.tcx, cx.paramEnv, pointer.pointee);
  return !!layout && isTrivial(layout);
}

export const derefNullptr: LateLint = {
  names: ['deref_nullptr'],
  check(cx) {
    const { node } = cx;
    if (node.node !== 'Expr' || node.kind !== 'Unary' || node.op !== '*' || !isWrittenNull(cx, node.operand)) return;
    const { parent, span } = node;
    if (parent?.node === 'Expr' && parent.kind === 'AddrOf' && parent.raw) return;
    if (pointsToNothing(cx, cx.typeOf(node.operand))) return;
    cx.lint('deref_nullptr', span, 'dereferencing a null pointer', (diag) =>
      diag.label(span, 'this code causes undefined behavior when executed'),
    );
  },
};

const NEED_ONE_POINTER: readonly DiagnosticItem[] = [
  'ptr_read',
  'ptr_read_unaligned',
  'ptr_replace',
  'ptr_write',
  'ptr_write_bytes',
  'ptr_write_unaligned',
];
const NEED_TWO_POINTERS: readonly DiagnosticItem[] = [
  'ptr_copy',
  'ptr_copy_nonoverlapping',
  'ptr_swap',
  'ptr_swap_nonoverlapping',
];

export const invalidNullArguments: LateLint = {
  names: ['invalid_null_arguments'],
  check(cx) {
    const call = callAt(cx, cx.node);
    if (!call || call.def.isLocal) return;
    // A reference is never null, whatever the size of what it points to.
    const makesSlice: boolean = calls(cx, call, 'slice_from_raw_parts', 'slice_from_raw_parts_mut');
    const takesOne: boolean = makesSlice || calls(cx, call, ...NEED_ONE_POINTER);
    const takesTwo: boolean = calls(cx, call, ...NEED_TWO_POINTERS);
    if (!takesOne && !takesTwo) return;
    for (const arg of call.args.slice(0, takesTwo ? 2 : 1)) {
      const { source } = peelCasts(cx, arg);
      if (!isIntegerZero(source) && !calls(cx, callAt(cx, source), 'ptr_null', 'ptr_null_mut')) continue;
      if (!makesSlice && pointsToNothing(cx, cx.results.exprTyAdjusted(arg))) continue;
      const message =
        'calling this function with a null pointer is undefined behavior, even if the result of the function is unused';
      cx.lint('invalid_null_arguments', cx.node.span, message, (diag) => {
        diag.help(
          'for more information, visit <https://doc.rust-lang.org/std/ptr/index.html> and <https://doc.rust-lang.org/reference/behavior-considered-undefined.html>',
        );
        if (arg.span.contains(source.span)) diag.label(source.span, 'null pointer originates from here');
        else diag.note('null pointer originates from here', source.span);
      });
    }
  },
};

/** The pointer that `is_null` or a comparison with null asks about. */
function checkedForNull(cx: LateContext): hir.Expr | undefined {
  const { node } = cx;
  if (node.node === 'Expr' && node.kind === 'Binary' && node.op.kind === '==') {
    if (isWrittenNull(cx, node.rhs)) return node.lhs;
    return isWrittenNull(cx, node.lhs) ? node.rhs : undefined;
  }
  const call = callAt(cx, node);
  return call && isPointerMethod(cx.tcx, call.def, ['is_null']) ? call.args[0] : undefined;
}

/** rustc does not look through `cast` on a constant pointer. */
function keepsAddress(cx: LateContext, { def, args }: Call): boolean {
  if (isPointerMethod(cx.tcx, def, ['cast_mut', 'cast_const'])) return true;
  const pointer = isPointerMethod(cx.tcx, def, ['cast']) && cx.results.exprTyAdjusted(args[0]);
  return !!pointer && pointer.kind === 'RawPtr' && pointer.mutable;
}

export const uselessNullChecks: LateLint = {
  names: ['useless_ptr_null_checks'],
  check(cx) {
    const { tcx, node } = cx;
    const alwaysFalse = 'for null will always return false';
    let pointer = checkedForNull(cx);
    let isCast = false;
    while (pointer) {
      pointer = peelBlocks(pointer);
      const call = callAt(cx, pointer);
      if (call && hasAttr(tcx.attrs(call.def), 'rustc_never_returns_null_ptr')) {
        const message = `returned pointer of \`${call.def.name}\` call is never null, so checking it ${alwaysFalse}`;
        return cx.lint('useless_ptr_null_checks', node.span, message);
      }
      if (pointer.kind === 'Cast' && pointer.ty.kind === 'Ptr') pointer = pointer.expr;
      else if (call && keepsAddress(cx, call)) pointer = call.args[0];
      else break;
      isCast = true;
    }
    if (!pointer || !isCast) return;
    const { span } = pointer;
    const ty = cx.typeOf(pointer);
    if (ty.kind !== 'Ref' && !isFn(ty)) return;
    const message = `${isFn(ty) ? 'function pointers' : 'references'} are not nullable, so checking them ${alwaysFalse}`;
    cx.lint('useless_ptr_null_checks', node.span, message, (diag) => {
      diag.label(span, `expression has type \`${tyToString(tcx, ty)}\``);
      if (isFn(ty))
        diag.help(
          'wrap the function pointer inside an `Option` and use `Option::is_none` to check for null pointer value',
        );
    });
  },
};
