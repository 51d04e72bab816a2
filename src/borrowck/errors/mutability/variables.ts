// Suggestions for a variable that is changed but has no `mut`.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { ancestors, asExpr } from '../../../hir/inspect/nodes.ts';
import { instructionAt, type LocalDecl } from '../../../mir/body.ts';
import type { Local } from '../../../mir/nodes.ts';
import { localPlace } from '../../../mir/places.ts';
import type { Span } from '../../../span/span.ts';
import type { BorrowCheck } from '../../context.ts';
import type { Access } from '../../loans/access.ts';
import { declaredParamTy, receivingCall } from '../moves/closures.ts';
import { exprAt } from '../source.ts';
import { labelMutatingCapture } from './closures.ts';
import { canBeMadeMutable } from './reassignment.ts';

export const MAKE_MUTABLE = 'consider changing this to be mutable';

function holdsMutableReference({ info, ty }: LocalDecl): boolean {
  if (info.kind === 'ImplicitSelf') return info.selfKind === 'RefMut';
  return info.kind === 'Var' && info.mode === 'Move' && ty.kind === 'Ref' && ty.mutable;
}

/** The `&mut ` at the start of the span. */
function borrowOperator(cx: BorrowCheck, span: Span): Span | undefined {
  const expr = exprAt(cx, span);
  return expr?.kind === 'AddrOf' && expr.mutbl === 'Mut' && !expr.raw ? span.withHi(expr.expr.span.lo) : undefined;
}

export function suggestMutableVariable(cx: BorrowCheck, diag: Diag, access: Access, span: Span, local: Local): void {
  const decl = cx.body.locals[local];
  const operator = borrowOperator(cx, span);
  if (holdsMutableReference(decl) && access.place.projection.length === 0) {
    explainBorrowOfReference(cx, diag, access, decl, operator);
  } else if (canBeMadeMutable(decl)) {
    suggestMut(diag, decl);
    labelMutatingCapture(cx, diag, localPlace(local), decl.ty);
  } else if (operator) diag.suggest(operator, 'try removing `&mut` here', '', 'MaybeIncorrect', 'verbose');
}

function suggestMut(diag: Diag, { info, span }: LocalDecl): void {
  const outer = info.kind === 'Var' ? info.variable.parent : undefined;
  const owner = outer?.parent?.node;
  // `&mut x` would be another pattern.
  if (
    outer?.node === 'Pat' &&
    outer.kind === 'Ref' &&
    outer.mutbl === 'Not' &&
    (owner === 'Param' || owner === 'LetStmt')
  ) {
    const edits = [[outer.span.until(span), '&(mut '] as const, [span.shrinkToHi(), ')'] as const];
    diag.suggestEdits(MAKE_MUTABLE, edits, 'MachineApplicable', 'verbose');
  } else diag.suggest(span.shrinkToLo(), MAKE_MUTABLE, 'mut ', 'MachineApplicable', 'verbose');
}

/** The variable is a `&mut` already, so borrowing it again is likely a mistake. */
function explainBorrowOfReference(
  cx: BorrowCheck,
  diag: Diag,
  access: Access,
  decl: LocalDecl,
  operator: Span | undefined,
): void {
  const { info } = decl;
  const start = decl.span.shrinkToLo();
  const statement = instructionAt(cx.body, access.location);
  const isExplicit =
    statement.kind === 'Assign' && statement.rvalue.kind === 'Ref' && statement.rvalue.borrowKind === 'Mut';
  if (!isExplicit) {
    if (info.kind !== 'ImplicitSelf')
      diag.suggest(start, 'consider making the binding mutable', 'mut ', 'MachineApplicable', 'verbose');
    else {
      diag
        .note('as `Self` may be unsized, this call attempts to take `&mut &mut self`')
        .note('however, `&mut self` expands to `self: &mut Self`, therefore `self` cannot be borrowed mutably');
    }
    return;
  }
  diag.note('the binding is already a mutable borrow', (info.kind === 'Var' && info.tySpan) || decl.span);
  if (info.kind !== 'Var') return;
  const suggest = (span: Span, message: string, text: string) =>
    diag.suggest(span, message, text, 'MaybeIncorrect', 'verbose');
  if (info.tySpan) suggest(start, 'consider making the binding mutable if you need to reborrow multiple times', 'mut ');
  const borrow = exprAt(cx, statement.span);
  if (!operator || !borrow) return;
  const call = receivingCall(cx, borrow);
  const isMatched = [borrow, ...ancestors(borrow)].some((node) => asExpr(node.parent, 'Match')?.scrutinee === node);
  // A generic parameter would take the reference itself, without a reborrow.
  if (call && declaredParamTy(cx, call)?.kind !== 'Param')
    suggest(operator, 'if there is only one mutable reborrow, remove the `&mut`', '');
  else if (isMatched) suggest(operator.shrinkToHi(), 'to reborrow the mutable reference, add `*`', '*');
}
