// E0384: a second assignment to a variable without `mut`.

import { type LocalDecl, localKind, spanAt } from '../../../mir/body.ts';
import type { Init } from '../../../mir/dataflow/move-paths.ts';
import type { BorrowCheck } from '../../context.ts';
import type { Access } from '../../loans/access.ts';
import { describeAnyPlace } from '../describe.ts';

/** Whether `mut` can be written before the variable. */
export function canBeMadeMutable({ info }: LocalDecl): boolean {
  return info.kind === 'Var' ? info.mode === 'Move' : info.kind === 'ImplicitSelf' && info.selfKind === 'Imm';
}

export function reportReassignment(cx: BorrowCheck, { place, span }: Access, first: Init): void {
  const decl = cx.body.locals[place.local];
  const { info } = decl;
  const isArgument = localKind(cx.body, place.local) === 'Arg';
  const name = describeAnyPlace(cx, place);
  const problem = isArgument ? 'cannot assign to immutable argument' : 'cannot assign twice to immutable variable';
  const diag = cx.tcx.dcx.error(span, `${problem} ${name}`).code('E0384');
  const matched = info.kind === 'Var' ? info.matchPlace : undefined;
  const firstSpan = matched || !first.location ? decl.span : spanAt(cx.body, first.location);
  if (!isArgument && !firstSpan.equals(span)) diag.label(firstSpan, `first assignment to ${name}`);
  if (canBeMadeMutable(decl)) {
    const start = decl.span.shrinkToLo();
    const reference =
      info.kind === 'Var' && info.variable.parent?.node === 'Pat' && info.variable.parent.kind === 'Ref'
        ? info.variable.parent
        : undefined;
    const isInForLoop = matched?.span.desugaringKind === 'ForLoop';
    const message = 'consider making this binding mutable';
    diag.suggest(
      start,
      message,
      reference && isInForLoop ? `(mut ${decl.name}) ` : 'mut ',
      'MachineApplicable',
      'verbose',
    );
    if (matched?.place && !isArgument && !isInForLoop) {
      diag.suggest(
        start,
        'to modify the original value, take a borrow instead',
        'ref mut ',
        'MaybeIncorrect',
        'verbose',
      );
    }
  }
  cx.errors.add(diag.label(span, problem));
}
