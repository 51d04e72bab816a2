// A closure that captures what it could be given as an argument.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { callOf } from '../../../hir/inspect/exprs.ts';
import { localOf } from '../../../hir/inspect/paths.ts';
import { simpleIdent } from '../../../hir/inspect/patterns.ts';
import type { Place } from '../../../mir/nodes.ts';
import { eraseRegions } from '../../../types/binder.ts';
import { peelRefs } from '../../../types/classify.ts';
import type { BorrowCheck } from '../../context.ts';
import { bodyExprs, enclosingExprs, exprsIn } from '../source.ts';
import type { UseSpans } from '../use-spans.ts';

function variableOf({ body }: BorrowCheck, { local }: Place): hir.PatOf<'Binding'> | undefined {
  const { info } = body.locals[local];
  return 'variable' in info ? info.variable : undefined;
}

/** In `v.call(|this| v.get())`, the closure is handed `v` anyway. */
export function suggestClosureArgument(cx: BorrowCheck, diag: Diag, place: Place, { closure }: UseSpans): void {
  const variable = variableOf(cx, place);
  const call = closure && enclosingExprs(closure).find(({ kind }) => kind === 'MethodCall');
  if (!closure || !variable || call?.kind !== 'MethodCall' || localOf(call.receiver) !== variable) return;
  const ty = peelRefs(eraseRegions(cx.body.locals[place.local].ty));
  const param = closure.body.params.find(({ pat }) => {
    const paramTy = cx.results.nodeType(pat);
    return paramTy.kind === 'Ref' && peelRefs(paramTy) === ty;
  });
  const name = param && simpleIdent(param.pat)?.name;
  const uses = exprsIn(closure.body.value).filter((expr) => localOf(expr) === variable);
  if (name === undefined || uses.length === 0) return;
  const edits = uses.map(({ span }): Edit => [span, name]);
  diag.suggestEdits('try using the closure argument', edits, 'MaybeIncorrect', 'verbose');
}

/** A closure in a variable that only calls methods of `self` can take it at each call instead. */
export function suggestPassingSelf(cx: BorrowCheck, diag: Diag, { closure, cause }: UseSpans): void {
  const holder = closure?.parent?.node === 'LetStmt' ? closure.parent.pat : undefined;
  if (!closure?.argSpan || holder?.kind !== 'Binding') return;
  const uses = exprsIn(closure.body.value).filter((expr) => localOf(expr)?.ident.name === 'self');
  const calls = bodyExprs(cx).flatMap((expr) => (localOf(expr) === holder ? (callOf(expr) ?? []) : []));
  if (!uses.some(({ span }) => cause.contains(span)) || calls.length === 0) return;
  const [firstParam] = closure.body.params;
  const edits: Edit[] = [
    firstParam ? [firstParam.span.shrinkToLo(), 'this: &Self, '] : [closure.argSpan, '|this: &Self|'],
    ...uses.map(({ span }): Edit => [span, 'this']),
    ...calls.map(
      ({ args: [first], callee, span }): Edit =>
        first ? [first.span.shrinkToLo(), 'self, '] : [span.withLo(callee.span.hi), '(self)'],
    ),
  ];
  diag.suggestEdits(
    'try explicitly passing `&Self` into the closure as an argument',
    edits,
    'MachineApplicable',
    'verbose',
  );
}
