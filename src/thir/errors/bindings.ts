// The errors for bindings that conflict or mislead, and for a `!` that has values to match.

import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import { defPathStr, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Pat, PatOf } from '../nodes.ts';

type Binding = PatOf<'Binding'>;

const HOW_BOUND = { Move: 'moved into', Ref: 'borrowed by', RefMut: 'mutably borrowed by' } as const;

export function reportBorrowOfMovedBinding(
  tcx: TyCtxt,
  { span, name, ty }: Binding,
  borrows: readonly Binding[],
): void {
  const diag = tcx.dcx
    .error(span, 'borrow of moved value')
    .label(span, `value moved into \`${name}\` here`)
    .label(
      span,
      `move occurs because \`${name}\` has type \`${tyToString(tcx, ty)}\`, which does not implement the \`Copy\` trait`,
    );
  for (const borrow of borrows) diag.label(borrow.span, 'value borrowed here after move');
  diag
    .suggest(
      span.shrinkToLo(),
      'borrow this binding in the pattern to avoid moving the value',
      'ref ',
      'MachineApplicable',
      'verbose',
    )
    .emit();
}

function conflictMessage(outer: Binding, inner: Binding): string {
  if (inner.mode === 'Move') return 'cannot move out of value because it is borrowed';
  if (inner.mode === outer.mode) return 'cannot borrow value as mutable more than once at a time';
  return outer.mode === 'RefMut'
    ? 'cannot borrow value as immutable because it is also borrowed as mutable'
    : 'cannot borrow value as mutable because it is also borrowed as immutable';
}

/** The first conflict is the gravest. */
export function reportConflictingBindings(tcx: TyCtxt, outer: Binding, conflicts: readonly Binding[]): void {
  const diag = tcx.dcx.error(outer.span, conflictMessage(outer, conflicts[0]));
  for (const { span, mode, name } of [outer, ...conflicts])
    diag.label(span, `value is ${HOW_BOUND[mode]} \`${name}\` here`);
  diag.emit();
}

export function lintVariantName(
  tcx: TyCtxt,
  node: hir.Node,
  { name, span }: Binding,
  adt: DefId,
  mayQualify: boolean,
): void {
  const path = defPathStr(tcx, adt, [], { paths: 'full' });
  const message = `pattern binding \`${name}\` is named the same as one of the variants of the type \`${path}\``;
  tcx.lint('bindings_with_variant_name', node, span, message, (diag) => {
    if (mayQualify)
      diag.suggest(span, 'to match on the variant, qualify the path', `${path}::${name}`, 'MachineApplicable');
    diag.code('E0170');
  });
}

export function reportInhabitedNever(tcx: TyCtxt, { span, ty }: Pat): void {
  tcx.dcx
    .error(span, 'mismatched types')
    .label(span, 'a never pattern must be used on an uninhabited type')
    .note(`the matched value is of type \`${tyToString(tcx, ty)}\``)
    .emit();
}
