// Where a move or a borrow is in the source: it may be a capture by a closure, or the receiver of a call.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { asExpr, isCoroutine } from '../../hir/inspect/nodes.ts';
import { instructionAt, type Location, localKind, spanAt } from '../../mir/body.ts';
import type { BlockId, BorrowKind, Local, Operand, Place, Statement, TerminatorOf } from '../../mir/nodes.ts';
import { asLocal, constFnDef, DEREF, isMutableBorrow, localPlace, placesEqual, project } from '../../mir/places.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type { GenericArgs } from '../../types/ty.ts';
import { captureKindSpan, capturePathSpan } from '../../types/upvars.ts';
import type { BorrowCheck } from '../context.ts';
import type { Borrow } from '../loans/borrow-set.ts';
import { isVerbatim } from './verbatim.ts';

/** A call of a method, perhaps by way of an operator. */
export interface SelfCall {
  readonly method: DefId;
  readonly args: GenericArgs;
  /** The call without its receiver. */
  readonly span: Span;
  readonly isWritten: boolean;
}

export interface UseSpans {
  /** The use itself, or the head of the closure that captures. */
  readonly head: Span;
  /** The use itself, or the one in the closure that decides how it captures. */
  readonly cause: Span;
  /** The use itself, or where the closure names the place. */
  readonly path: Span;
  readonly closure: hir.ExprOf<'Closure'> | undefined;
  /** The call of which the place is the receiver. */
  readonly call: SelfCall | undefined;
  /** A pattern takes the place out of a variant. */
  readonly isInVariant: boolean;
}

/** The calls of an `AsyncFn` are not written either, but they are told as those of a method. */
export function isOperator({ tcx }: BorrowCheck, { isWritten, method, span }: SelfCall): boolean {
  const trait = method.parent && tcx.langItemName(method.parent);
  return !isWritten && !span.desugaringKind && trait !== undefined && !trait.startsWith('async_fn');
}

function plainUse(span: Span): UseSpans {
  return { head: span, cause: span, path: span, closure: undefined, call: undefined, isInVariant: false };
}

const isPlainUse = ({ closure, call, isInVariant }: UseSpans): boolean => !closure && !call && !isInVariant;

export const isInCoroutine = ({ closure }: UseSpans): boolean => closure !== undefined && isCoroutine(closure);

/** If a closure makes the use, labels where it names the place: "`subject` in closure". */
export function labelPathInClosure(diag: Diag, { closure, path }: UseSpans, subject: string): void {
  if (closure) diag.label(path, `${subject} in ${isCoroutine(closure) ? 'coroutine' : 'closure'}`);
}

/** Likewise, with the use that made the capture what it is: a move, or a borrow of this kind. */
export function labelCapture(diag: Diag, spans: UseSpans, kind: BorrowKind | 'Move', subject: string): void {
  if (!spans.cause.equals(spans.path)) {
    const borrowed = kind !== 'Move' && isMutableBorrow(kind) ? 'mutable' : 'immutable';
    diag.label(spans.cause, `capture is ${kind === 'Move' ? 'moved' : borrowed} because of use here`);
  }
  labelPathInClosure(diag, spans, subject);
}

function captureUse(cx: BorrowCheck, def: DefId, place: Place, operands: readonly Operand[]): UseSpans | undefined {
  const closure = asExpr(cx.tcx.hirNode(def), 'Closure');
  const field = operands.findIndex((operand) => operand.kind !== 'Constant' && isVerbatim(operand.place, place));
  const capture = cx.results.closureCaptures.get(def)?.[field];
  if (!closure || !capture) return undefined;
  const [cause, path] = [captureKindSpan(cx.tcx, def, capture), capturePathSpan(cx.tcx, def, capture)];
  return { ...plainUse(closure.declSpan), cause, path, closure };
}

/** The closure that a statement makes, with its captures. */
function madeClosure(statement: Statement): { def: DefId; operands: readonly Operand[] } | undefined {
  if (statement.kind !== 'Assign' || statement.rvalue.kind !== 'Aggregate') return undefined;
  const { aggregate, operands } = statement.rvalue;
  return aggregate.kind === 'Closure' || aggregate.kind === 'Coroutine' ? { def: aggregate.def, operands } : undefined;
}

function captureIn(cx: BorrowCheck, statement: Statement, place: Place): UseSpans | undefined {
  const made = madeClosure(statement);
  return made && captureUse(cx, made.def, place, made.operands);
}

function isReceiver(cx: BorrowCheck, call: TerminatorOf<'Call'>, block: BlockId, local: Local): boolean {
  const receiver = call.args[0]?.operand;
  if (!receiver || receiver.kind === 'Constant') return false;
  const pointee = project(localPlace(local), DEREF);
  const isReborrow = (statement: Statement) =>
    statement.kind === 'Assign' &&
    placesEqual(statement.place, receiver.place) &&
    statement.rvalue.kind === 'Ref' &&
    placesEqual(statement.rvalue.place, pointee);
  return asLocal(receiver.place) === local || cx.body.blocks[block].statements.some(isReborrow);
}

/** The call that ends the block, if the local is its `self`. */
export function findSelfCall(cx: BorrowCheck, block: BlockId, local: Local): SelfCall | undefined {
  const call = cx.body.blocks[block].terminator;
  const callee = call.kind === 'Call' ? constFnDef(call.func) : undefined;
  if (call.kind !== 'Call' || callee?.def.kind !== 'AssocFn' || !cx.tcx.associatedItem(callee.def).hasSelf)
    return undefined;
  if (!isReceiver(cx, call, block, local)) return undefined;
  return { method: callee.def, args: callee.args, span: call.fnSpan, isWritten: call.callSource === 'Normal' };
}

export function moveSpans(cx: BorrowCheck, place: Place, location: Location): UseSpans {
  const { statements } = cx.body.blocks[location.block];
  const statement = statements.at(location.index);
  if (!statement) return plainUse(spanAt(cx.body, location));
  const captured =
    statement.kind === 'FakeRead' && statement.closure
      ? captureUse(cx, statement.closure, place, [{ kind: 'Move', place: statement.place }])
      : captureIn(cx, statement, place);
  if (captured) return captured;
  const plain = { ...plainUse(statement.span), isInVariant: place.projection.some(({ kind }) => kind === 'Downcast') };
  const temporary = statement.kind === 'Assign' ? asLocal(statement.place) : undefined;
  if (temporary === undefined) return plain;
  for (const later of statements.slice(location.index + 1)) {
    const capturedLater = captureIn(cx, later, localPlace(temporary));
    if (capturedLater) return capturedLater;
  }
  return { ...plain, call: findSelfCall(cx, location.block, temporary) };
}

export function borrowSpans(cx: BorrowCheck, span: Span, location: Location): UseSpans {
  const borrow = instructionAt(cx.body, location);
  const temporary = borrow.kind === 'Assign' ? asLocal(borrow.place) : undefined;
  if (temporary === undefined || localKind(cx.body, temporary) !== 'Temp') return plainUse(span);
  const { statements, terminator } = cx.body.blocks[location.block];
  // A closure that replaces another is stored after the old one is dropped.
  const afterDrop = terminator.kind === 'Drop' ? cx.body.blocks[terminator.target].statements.slice(0, 1) : [];
  for (const later of [...statements.slice(location.index + 1), ...afterDrop]) {
    if (madeClosure(later)) return captureIn(cx, later, localPlace(temporary)) ?? plainUse(span);
    if (!later.span.equals(span)) break;
  }
  return plainUse(span);
}

export const spansOfBorrow = (cx: BorrowCheck, { location }: Borrow): UseSpans =>
  borrowSpans(cx, spanAt(cx.body, location), location);

/** For a use that may be either. */
export function moveOrBorrowSpans(cx: BorrowCheck, place: Place, span: Span, location: Location): UseSpans {
  const spans = moveSpans(cx, place, location);
  return isPlainUse(spans) ? borrowSpans(cx, span, location) : spans;
}
