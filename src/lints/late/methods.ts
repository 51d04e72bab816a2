// Lints about method calls that pick something other than they seem to.

import type * as hir from '../../hir/hir.ts';
import { asExpr } from '../../hir/inspect/nodes.ts';
import { peelRefs } from '../../types/classify.ts';
import { tyToString } from '../../types/print.ts';
import type { Ty } from '../../types/ty.ts';
import type { LateContext, LateLint } from './context.ts';

function methodCall({ node }: LateContext, name: string): hir.ExprOf<'MethodCall'> | undefined {
  return node.node === 'Expr' && node.kind === 'MethodCall' && node.segment.ident.name === name ? node : undefined;
}

export const shadowedIntoIter: LateLint = {
  names: ['array_into_iter', 'boxed_slice_into_iter'],
  check(cx) {
    const call = methodCall(cx, 'into_iter');
    if (!call || !cx.tcx.isLangItem(cx.definitionOf(call), 'into_iter')) return;
    const { receiver, segment, span, parent } = call;
    const steps = [cx.typeOf(receiver), ...(cx.results.adjustments.get(receiver) ?? []).map(({ target }) => target)];
    const isBoxedSlice = (ty: Ty) =>
      ty.kind === 'Adt' && cx.tcx.isLangItem(ty.def, 'owned_box') && ty.args[0].kind === 'Slice';
    const index = steps.findIndex((ty) => ty.kind === 'Ref' || ty.kind === 'Array' || isBoxedSlice(ty));
    if (index < 0 || steps[index].kind === 'Ref' || steps[steps.length - 1].kind !== 'Ref') return;
    const [lint, type, edition] =
      steps[index].kind === 'Array'
        ? (['array_into_iter', '[T; N]', 2021] as const)
        : (['boxed_slice_into_iter', 'Box<[T]>', 2024] as const);
    const message = `this method call resolves to \`<&${type} as IntoIterator>::into_iter\` (due to backwards compatibility), but will resolve to \`<${type} as IntoIterator>::into_iter\` in Rust ${edition}`;
    cx.lint(lint, segment.ident.span, message, (diag) => {
      diag.suggest(
        segment.ident.span,
        'use `.iter()` instead of `.into_iter()` to avoid ambiguity',
        'iter',
        'MachineApplicable',
      );
      const end = receiver.span.findAncestorInSameCtxt(span)?.hi;
      if (end === undefined || end < span.lo || end > span.hi) return;
      const tail = span.withLo(end);
      const loop = parent?.parent;
      if (loop?.node === 'Expr' && loop.kind === 'Match' && loop.source === 'ForLoopDesugar')
        diag.suggest(tail, 'or remove `.into_iter()` to iterate by value', '', 'MaybeIncorrect');
      else if (index === 0) {
        const advice = 'or use `IntoIterator::into_iter(..)` instead of `.into_iter()` to explicitly iterate by value';
        diag.suggestEdits(
          advice,
          [
            [span.shrinkToLo(), 'IntoIterator::into_iter('],
            [tail, ')'],
          ],
          'MaybeIncorrect',
        );
      }
    });
  },
};

const NOOP_TRAITS = ['Clone', 'Deref', 'Borrow'] as const;

export const noopMethodCall: LateLint = {
  names: ['noop_method_call', 'suspicious_double_ref_op'],
  check(cx) {
    const { tcx } = cx;
    const call = asExpr(cx.node, 'MethodCall');
    const trait = call && cx.definitionOf(call)?.parent;
    if (!call || !trait || !NOOP_TRAITS.some((name) => tcx.isDiagnosticItem(trait, name))) return;
    const { name } = call.segment.ident;
    const [self, borrowed] = cx.results.argsOf(call);
    const isBorrow = tcx.isDiagnosticItem(trait, 'Borrow');
    // `Borrow<T> for T` returns its receiver, as `Clone` and `Deref` of a shared reference do.
    if (isBorrow ? self !== borrowed : self?.kind !== 'Ref' || self.mutable || name === 'clone_from') return;
    const adjustments = cx.results.adjustments.get(call.receiver) ?? [];
    if (adjustments.some(({ kind }) => kind === 'OverloadedDeref')) return;
    const span = call.span.withLo(call.receiver.span.hi);
    const result = cx.results.exprTyAdjusted(call);
    if (cx.typeOf(call.receiver) !== cx.typeOf(call)) {
      const instead = name === 'clone' ? 'cloning' : 'dereferencing';
      const message = `using \`.${name}()\` on a double reference, which returns \`${tyToString(tcx, result)}\` instead of ${instead} the inner type`;
      if (!isBorrow) cx.lint('suspicious_double_ref_op', span, message);
      return;
    }
    const inner = peelRefs(cx.typeOf(call));
    const pointee = tyToString(tcx, inner);
    cx.lint(
      'noop_method_call',
      span,
      `call to \`.${name}()\` on a reference in this situation does nothing`,
      (diag) => {
        diag.note(
          `the type \`${pointee}\` does not implement \`${trait.name}\`, so calling \`${name}\` on \`&${pointee}\` copies the reference, which does not do anything and can be removed`,
        );
        diag.suggest(span, 'remove this redundant call', '', 'MachineApplicable');
        const def = inner.kind === 'Adt' ? inner.def : undefined;
        if (def?.isLocal)
          diag.suggest(
            def.span.shrinkToLo(),
            `if you meant to clone \`${pointee}\`, implement \`Clone\` for it`,
            '#[derive(Clone)]\n',
            'MaybeIncorrect',
          );
      },
    );
  },
};

export const unusedAllocation: LateLint = {
  names: ['unused_allocation'],
  check(cx) {
    const { node, tcx } = cx;
    const def =
      node.node === 'Expr' && node.kind === 'Call' && node.callee.kind === 'Path'
        ? cx.definitionOf(node.callee)
        : undefined;
    const ty = def?.name === 'new' && !def.isLocal ? cx.typeOf(node) : undefined;
    if (node.node !== 'Expr' || ty?.kind !== 'Adt' || !tcx.isLangItem(ty.def, 'owned_box')) return;
    for (const { kind, target } of cx.results.adjustments.get(node) ?? []) {
      if (kind !== 'Borrow' || target.kind !== 'Ref' || target.pointee === ty) continue;
      cx.lint(
        'unused_allocation',
        node.span,
        `unnecessary allocation, use \`${target.mutable ? '&mut' : '&'}\` instead`,
      );
    }
  },
};
