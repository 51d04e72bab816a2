// Lints about expressions and patterns that do less, or more, than they seem to.

import type * as hir from '../../hir/hir.ts';
import { canHaveSideEffects, peelBlocks } from '../../hir/inspect/exprs.ts';
import type { LintName } from '../../options/lints.ts';
import { resDef } from '../../resolve/res.ts';
import { isCopy } from '../../traits/queries.ts';
import { tyToString } from '../../types/print.ts';
import type { LateContext, LateLint } from './context.ts';

export const nonShorthandFieldPatterns: LateLint = {
  names: ['non_shorthand_field_patterns'],
  check(cx) {
    const { node } = cx;
    if (node.node !== 'PatField' || node.isShorthand || node.span.fromExpansion) return;
    const { pat, ident, span } = node;
    if (pat.kind !== 'Binding' || pat.sub || pat.ident.name !== ident.name) return;
    const prefix = (pat.mutbl === 'Mut' ? 'mut ' : '') + (pat.byRef === 'Mut' ? 'ref mut ' : pat.byRef ? 'ref ' : '');
    cx.lint('non_shorthand_field_patterns', span, `the \`${ident.name}:\` in this pattern is redundant`, (diag) =>
      diag.suggest(span, 'use shorthand field pattern', prefix + ident.name, 'MachineApplicable'),
    );
  },
};

export const dropsWithoutEffect: LateLint = {
  names: [
    'dropping_references',
    'dropping_copy_types',
    'forgetting_references',
    'forgetting_copy_types',
    'undropped_manually_drops',
  ],
  check(cx) {
    const { node, tcx } = cx;
    if (node.node !== 'Expr' || node.kind !== 'Call' || node.args.length !== 1 || node.callee.kind !== 'Path') return;
    const def = cx.definitionOf(node.callee);
    if (def?.name !== 'drop' && def?.name !== 'forget') return;
    if (!tcx.isDiagnosticItem(def, `mem_${def.name}`)) return;
    const {
      args: [arg],
      parent,
      span,
    } = node;
    const ty = cx.typeOf(arg);
    const verb = def.name === 'drop' ? 'dropping' : 'forgetting';
    const label = `argument has type \`${tyToString(tcx, ty)}\``;
    // `pattern => drop(call())` is an idiom for discarding a result.
    const isDiscard = def.name === 'drop' && parent?.node === 'Arm' && parent.body === node && canHaveSideEffects(arg);
    const report = (lint: LintName, what: string) =>
      cx.lint(lint, span, `calls to \`std::mem::${def.name}\` with ${what} does nothing`, (diag) => {
        const advice = 'use `let _ = ...` to ignore the expression or result';
        const inner = arg.span.findAncestorInside(span);
        diag.label(arg.span, label);
        if (parent?.node !== 'Stmt' || parent.kind !== 'Semi' || !inner) diag.note(advice);
        else
          diag.suggestEdits(
            advice,
            [
              [span.withHi(inner.lo), 'let _ = '],
              [span.withLo(inner.hi), ''],
            ],
            'MaybeIncorrect',
            'verbose',
          );
      });
    if (ty.kind === 'Ref') {
      if (!isDiscard) report(`${verb}_references`, 'a reference instead of an owned value');
    } else if (isCopy(cx.tcx, cx.paramEnv, ty)) {
      if (!isDiscard) report(`${verb}_copy_types`, 'a value that implements `Copy`');
    } else if (def.name === 'drop' && ty.kind === 'Adt' && tcx.isLangItem(ty.def, 'manually_drop')) {
      cx.lint(
        'undropped_manually_drops',
        span,
        'calls to `std::mem::drop` with `std::mem::ManuallyDrop` instead of the inner value does nothing',
        (diag) =>
          diag.label(arg.span, label).suggestEdits(
            'use `std::mem::ManuallyDrop::into_inner` to get the inner value',
            [
              [arg.span.shrinkToLo(), 'std::mem::ManuallyDrop::into_inner('],
              [arg.span.shrinkToHi(), ')'],
            ],
            'MachineApplicable',
          ),
      );
    }
  },
};

export const forLoopsOverFallibles: LateLint = {
  names: ['for_loops_over_fallibles'],
  check(cx) {
    const { node, tcx } = cx;
    if (
      node.node !== 'Expr' ||
      node.kind !== 'Match' ||
      node.source !== 'ForLoopDesugar' ||
      node.arms.length !== 1 ||
      node.scrutinee.kind !== 'Call'
    )
      return;
    const [iterated] = node.scrutinee.args;
    const outer = cx.typeOf(iterated);
    const ty = outer.kind === 'Ref' ? outer.pointee : outer;
    const name = (['Option', 'Result'] as const).find(
      (item) => ty.kind === 'Adt' && tcx.isDiagnosticItem(ty.def, item),
    );
    const pat = loopPattern(node.arms[0].body);
    if (!name || !pat) return;
    const variant = name === 'Option' ? 'Some' : 'Ok';
    const shown =
      outer.kind === 'Ref'
        ? `a \`&${outer.mutable ? 'mut ' : ''}${name}\``
        : `${name === 'Option' ? 'an' : 'a'} \`${name}\``;
    const rewrite = (keyword: string) => [
      [node.span.withHi(pat.span.lo), `${keyword} let ${variant}(`] as const,
      [pat.span.withLo(pat.span.hi).withHi(iterated.span.lo), ') = '] as const,
    ];
    cx.lint(
      'for_loops_over_fallibles',
      iterated.span,
      `for loop over ${shown}. This is more readably written as an \`if let\` statement`,
      (diag) => {
        if (iterated.kind === 'MethodCall' && iterated.segment.ident.name === 'next') {
          const { receiver, span } = iterated;
          diag.suggest(
            span.withLo(receiver.span.hi),
            `to iterate over \`${tcx.sourceMap.snippet(receiver.span)}\` remove the call to \`next\``,
            '.by_ref()',
            'MaybeIncorrect',
          );
        } else diag.suggestEdits('to check pattern in a loop use `while let`', rewrite('while'), 'MaybeIncorrect');
        diag.suggestEdits('consider using `if let` to clear intent', rewrite('if'), 'MaybeIncorrect');
      },
    );
  },
};

/** The pattern that the user wrote, in the desugared loop. */
function loopPattern(loop: hir.Expr): hir.Pat | undefined {
  const stmt = loop.kind === 'Loop' ? loop.body.stmts[0] : undefined;
  const some = stmt?.kind === 'Expr' && stmt.expr.kind === 'Match' ? stmt.expr.arms[1].pat : undefined;
  return some?.kind === 'Struct' ? some.fields[0].pat : some?.kind === 'TupleStruct' ? some.pats[0] : undefined;
}

function isInMutableStatic({ tcx }: LateContext, place: hir.Expr): boolean {
  let base = place;
  while (base.kind === 'Field') base = base.base;
  const def = base.kind === 'Path' && base.qpath.kind === 'Resolved' ? resDef(base.qpath.path.res) : undefined;
  return def?.kind === 'Static' && tcx.isMutableStatic(def);
}

export const staticMutRefs: LateLint = {
  names: ['static_mut_refs'],
  check(cx) {
    const { node, tcx } = cx;
    const report = (at: hir.Expr, mutable: boolean, borrow?: hir.Expr) => {
      const span = at.span.fromExpansion && borrow ? borrow.span : at.span;
      const kind = mutable ? 'mutable' : 'shared';
      cx.lint('static_mut_refs', span, `creating a ${kind} reference to mutable static`, (diag) => {
        const hazard = mutable
          ? 'if any other pointer to the static is used or if any other reference is created for the static while the mutable reference lives'
          : 'if the static is mutated or if a mutable reference is created for it while the shared reference lives';
        diag
          .label(span, `${kind} reference to mutable static`)
          .note(`${kind} references to mutable statics are dangerous; it's undefined behavior ${hazard}`);
        if (!borrow || at.span.fromExpansion) return;
        const raw = mutable ? '&raw mut' : '&raw const';
        const operator = tcx.sourceMap.takeWhile(at.span.withHi(borrow.span.lo), (char) => char !== '(');
        diag.suggest(
          operator,
          `use \`${raw}\` instead to create a raw pointer`,
          `${raw} `,
          'MaybeIncorrect',
          'verbose',
        );
      });
    };
    if (
      node.node === 'LetStmt' &&
      node.init &&
      node.pat.kind === 'Binding' &&
      node.pat.byRef &&
      isInMutableStatic(cx, node.init)
    ) {
      report(node.init, node.pat.byRef === 'Mut');
    }
    if (node.node !== 'Expr') return;
    if (node.kind === 'AddrOf' && !node.raw && isInMutableStatic(cx, node.expr))
      report(node, node.mutbl === 'Mut', node.expr);
    else if (node.kind === 'MethodCall' && isInMutableStatic(cx, node.receiver)) {
      const method = cx.definitionOf(node);
      const self = method && tcx.fnSig(method).instantiateIdentity().value.inputs[0];
      if (self?.kind === 'Ref') report(node, self.mutable);
    }
  },
};

export const closureReturningAsyncBlock: LateLint = {
  names: ['closure_returning_async_block'],
  check(cx) {
    const { node, tcx } = cx;
    if (node.node !== 'Expr' || node.kind !== 'Closure' || node.closureKind !== 'Closure' || node.decl.output) return;
    const block = peelBlocks(node.body.value);
    if (block.kind !== 'Closure' || block.closureKind !== 'AsyncBlock') return;
    const message = 'closure returning async block can be made into an async closure';
    cx.lint('closure_returning_async_block', node.declSpan, message, (diag) =>
      diag
        .label(block.declSpan, 'this async block can be removed, and the closure can be turned into an async closure')
        .suggestEdits(
          'turn this into an async closure',
          [
            [tcx.sourceMap.extendWhile(block.declSpan, (char) => char.trim() === ''), ''],
            [node.declSpan.shrinkToLo(), 'async '],
          ],
          'MaybeIncorrect',
        ),
    );
  },
};
