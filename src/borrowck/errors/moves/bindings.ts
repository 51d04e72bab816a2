// The bindings of a pattern that move out of a place where nothing may be moved from.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { quoted } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import { type Binding, bindingsOf } from '../../../hir/inspect/patterns.ts';
import type { Local } from '../../../mir/nodes.ts';
import { localPlace } from '../../../mir/places.ts';
import { compareSpans } from '../../../span/span.ts';
import type { BorrowCheck } from '../../context.ts';
import { exprAt, nodesIn } from '../source.ts';
import { suggestCloning } from './clone.ts';
import { notCopy } from './explain-move.ts';

/** Undefined for one that a destructuring assignment made. */
function variableOf({ body }: BorrowCheck, local: Local): Binding | undefined {
  const { info } = body.locals[local];
  if (info.kind !== 'Var') return undefined;
  const owner = (patternsAround(info.variable).at(-1) ?? info.variable).parent;
  return owner?.node === 'LetStmt' && owner.source === 'AssignDesugar' ? undefined : info.variable;
}

export function labelBindings(cx: BorrowCheck, diag: Diag, bindings: readonly Local[]): void {
  for (const local of bindings)
    diag.label(cx.body.locals[local].span, local === bindings[0] ? 'data moved here' : '...and here');
  if (bindings.length > 1) {
    diag.note("move occurs because these variables have types that don't implement the `Copy` trait");
    return;
  }
  const [local] = bindings;
  const { span, name, ty } = cx.body.locals[local];
  const isWritten = variableOf(cx, local) !== undefined;
  const expr = isWritten ? exprAt(cx, span) : undefined;
  if (expr) suggestCloning(cx, diag, localPlace(local), expr);
  diag.label(span, notCopy(cx, name !== undefined && isWritten ? quoted(name) : 'value', ty));
}

function patternsAround(pat: hir.Pat): hir.Pat[] {
  const around: hir.Pat[] = [];
  for (let node = pat.parent; node?.node === 'Pat' || node?.node === 'PatField'; node = node.parent) {
    if (node.node === 'Pat') around.push(node);
  }
  return around;
}

/** The `&` around the binding, if taking it away would change the types of the moved bindings and of nothing else. */
function removableReference(
  cx: BorrowCheck,
  binding: Binding,
  moved: readonly Binding[],
): hir.PatOf<'Ref'> | undefined {
  const reference = patternsAround(binding).find((pat) => pat.kind === 'Ref');
  if (!reference) return undefined;
  const outer = patternsAround(reference);
  const untilReference = outer.findIndex(({ kind }) => kind === 'Ref');
  const isAdjusted = [reference, ...(untilReference < 0 ? outer : outer.slice(0, untilReference))].some(
    (pat) => (cx.results.patAdjustments.get(pat)?.length ?? 0) > 0,
  );
  const hasInnerReference = nodesIn(reference.pat).some((node) => node.node === 'Pat' && node.kind === 'Ref');
  const bindsOnlyMoved = bindingsOf(reference).every((other) => moved.includes(other));
  return bindsOnlyMoved && !isAdjusted && !hasInnerReference ? reference : undefined;
}

export function suggestBindingByReference(cx: BorrowCheck, diag: Diag, bindings: readonly Local[]): void {
  const moved = bindings.flatMap((local) => variableOf(cx, local) ?? []);
  const changed = new Set(moved.map((binding) => removableReference(cx, binding, moved) ?? binding));
  for (const pat of [...changed].sort((a, b) => compareSpans(a.span, b.span))) {
    if (pat.kind === 'Ref') {
      const message = `consider removing the ${pat.mutbl === 'Mut' ? 'mutable ' : ''}borrow`;
      diag.suggest(pat.span.withHi(pat.pat.span.lo), message, '', 'MachineApplicable', 'verbose');
    } else
      diag.suggest(
        pat.span.shrinkToLo(),
        'consider borrowing the pattern binding',
        'ref ',
        'MachineApplicable',
        'verbose',
      );
  }
}
