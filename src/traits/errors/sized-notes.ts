// Why something has to be `Sized`, and how to give it a size.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import { wrap } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { CauseCode } from '../obligation.ts';

const REASONS: Partial<Record<CauseCode['kind'], string>> = {
  SliceOrArrayElem: 'slice and array elements must have `Sized` type',
  TupleElem: 'only the last element of a tuple may have a dynamically sized type',
  SizedReturnType: 'the return type of a function must have a statically known size',
  SizedCallReturn: 'the return type of a function must have a statically known size',
  SizedYieldType: 'the yield type of a coroutine must have a statically known size',
  AssignmentLhsSized: 'the left-hand-side of an assignment must have a statically known size',
  TupleInitializerSized: 'tuples must have a statically known size to be initialized',
  StructInitializerSized: 'structs must have a statically known size to be initialized',
  SizedConstOrStatic: 'statics and constants must have a statically known size',
  SizedClosureCapture: 'all values captured by value by a closure must have a statically known size',
};

export function noteSizedReason(tcx: TyCtxt, diag: Diag, code: CauseCode): void {
  const reason = REASONS[code.kind];
  if (reason) diag.note(reason);
  if (code.kind === 'VariableType') noteVariable(tcx, diag, code.pat);
  else if (code.kind === 'SizedArgumentType') noteArgument(tcx, diag, code.node);
  else if (code.kind === 'FieldSized') noteField(diag, code);
  else if (code.kind === 'SizedClosureCapture') {
    const node = tcx.hirNode(code.closure);
    if (node?.node === 'Expr' && node.kind === 'Closure' && node.isMove) {
      diag.label(node.declSpan.withHi(node.declSpan.lo + 'move'.length), 'this closure captures all values by move');
    }
  }
}

function helpUnsizedParams({ sess }: TyCtxt, diag: Diag): void {
  if (sess.isNightly && !sess.features.enabled('unsized_fn_params'))
    diag.help('unsized fn params are gated as an unstable feature');
}

const BORROW_ARGUMENT = 'function arguments must have a statically known size, borrowed types always have a known size';

export function suggestNotDereferencing(diag: Diag, expr: hir.Expr | undefined): void {
  if (expr?.kind !== 'Unary' || expr.op !== '*' || expr.span.fromExpansion) return;
  const message =
    'references are always `Sized`, even if they point to unsized data; consider not dereferencing the expression';
  diag.suggest(expr.span.until(expr.operand.span), message, '', 'MaybeIncorrect', 'verbose');
}

function noteVariable(tcx: TyCtxt, diag: Diag, { parent }: hir.Pat): void {
  if (parent?.node === 'Param') {
    diag.suggest(parent.tySpan.shrinkToLo(), BORROW_ARGUMENT, '&', 'MachineApplicable', 'verbose');
    helpUnsizedParams(tcx, diag);
    return;
  }
  if (parent?.node === 'LetStmt') {
    const borrowed = parent.ty ?? (parent.init?.kind === 'Index' ? parent.init : undefined);
    if (borrowed)
      diag.suggest(borrowed.span.shrinkToLo(), 'consider borrowing here', '&', 'MachineApplicable', 'verbose');
    else suggestNotDereferencing(diag, parent.init);
  }
  diag.note('all local variables must have a statically known size');
}

function noteArgument(tcx: TyCtxt, diag: Diag, node: hir.Node | undefined): void {
  if (node?.node !== 'Ty') diag.note('all function arguments must have a statically known size');
  else if (node.kind === 'TraitObject') suggestForObjectArgument(diag, node);
  else {
    const message = node.kind === 'Slice' ? BORROW_ARGUMENT.replace('types', 'slices') : BORROW_ARGUMENT;
    diag.suggest(node.span.shrinkToLo(), message, '&', 'MachineApplicable', 'verbose');
  }
  helpUnsizedParams(tcx, diag);
}

function suggestForObjectArgument(diag: Diag, { span, bounds, hasDyn }: hir.TyOf<'TraitObject'>): void {
  const keyword = hasDyn && bounds.length > 0 ? span.until(bounds[0].span) : span.shrinkToLo();
  diag.suggest(keyword, 'you can use `impl Trait` as the argument type', 'impl ', 'MaybeIncorrect', 'verbose');
  const dyn = hasDyn ? '' : 'dyn ';
  const edits: Edit[] = bounds.length === 1 ? [[span.shrinkToLo(), `&${dyn}`]] : wrap(span, `&(${dyn}`, ')');
  diag.suggestEdits(BORROW_ARGUMENT, edits, 'MachineApplicable', 'verbose');
}

function noteField(diag: Diag, { adtKind, span, last }: Extract<CauseCode, { kind: 'FieldSized' }>): void {
  if (adtKind !== 'Struct') {
    diag.note(`no field of ${adtKind === 'Enum' ? 'an enum variant' : 'a union'} may have a dynamically sized type`);
  } else if (last) {
    diag.note(
      'the last field of a packed struct may only have a dynamically sized type if it does not need drop to be run',
    );
  } else diag.note('only the last field of a struct may have a dynamically sized type');
  diag.help("change the field's type to have a statically known size");
  diag.suggest(
    span.shrinkToLo(),
    'borrowed types always have a statically known size',
    '&',
    'MachineApplicable',
    'verbose',
  );
  const boxed = 'the `Box` type always has a statically known size and allocates its contents in the heap';
  diag.suggestEdits(boxed, wrap(span, 'Box<', '>'), 'MachineApplicable');
}
