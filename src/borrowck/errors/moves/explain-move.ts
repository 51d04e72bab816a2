// Says how a value was moved: plainly, into a closure, or as the `self` of a call or an operator.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import { listify, quoted } from '../../../diagnostics/wording.ts';
import { simpleIdent } from '../../../hir/inspect/patterns.ts';
import type { Place } from '../../../mir/nodes.ts';
import { isIndirect } from '../../../mir/places.ts';
import type { DefId } from '../../../span/def-id.ts';
import type { Span } from '../../../span/span.ts';
import { suggestDerive } from '../../../traits/errors/item-suggestions.ts';
import { fnTraitKind } from '../../../traits/errors/text.ts';
import { typeImplements } from '../../../traits/queries.ts';
import { eraseRegions, instantiateBoundRegionsWithErased } from '../../../types/binder.ts';
import { isDiagnosticAdt, isLangAdt } from '../../../types/classify.ts';
import { typeAt } from '../../../types/generics.ts';
import { bodyOf, ownerNode } from '../../../types/hir-nodes.ts';
import { mkRef, RE_ERASED } from '../../../types/make.ts';
import { defPathStr, predicateToString } from '../../../types/print.ts';
import type { Ty } from '../../../types/ty.ts';
import type { BorrowCheck } from '../../context.ts';
import { describeAnyPlace, showTy } from '../describe.ts';
import { suggestWhileLet } from '../for-loops.ts';
import { exprAt } from '../source.ts';
import { newInferCtxt, unmetConditions } from '../traits.ts';
import { isOperator, labelCapture, type SelfCall, type UseSpans } from '../use-spans.ts';
import { suggestReborrow } from './avoid-move.ts';
import { cloneOfReference } from './clone.ts';
import { noteCalledOnce } from './closures.ts';

export interface MoveCircumstances {
  readonly isPartial: boolean;
  readonly isInLoop: boolean;
  /** No other part of the error suggests a reborrow. */
  readonly offersReborrow: boolean;
  readonly isReinitialized: boolean;
}

interface ReceiverMove extends MoveCircumstances {
  readonly place: Place;
  readonly span: Span;
  readonly call: SelfCall;
}

export function notCopy(cx: BorrowCheck, name: string, ty: Ty): string {
  return `move occurs because ${name} has type \`${showTy(cx, ty)}\`, which does not implement the \`Copy\` trait`;
}

const loopSuffix = ({ isInLoop }: MoveCircumstances): string => (isInLoop ? ', in previous iteration of loop' : '');
const movedVerb = ({ isPartial }: MoveCircumstances): string => (isPartial ? 'partially moved' : 'moved');

/** `errorSpan` has a label of its own already. */
export function explainMove(
  cx: BorrowCheck,
  diag: Diag,
  errorSpan: Span,
  place: Place,
  spans: UseSpans,
  circumstances: MoveCircumstances,
): void {
  if (spans.call) {
    suggestWhileLet(cx, diag, errorSpan, spans.head);
    explainReceiver(cx, diag, { ...circumstances, place, span: spans.head, call: spans.call });
    return;
  }
  const verb = movedVerb(circumstances);
  if (circumstances.isInLoop || !spans.head.equals(errorSpan)) {
    const target = spans.closure?.closureKind === 'Closure' ? ' into closure' : '';
    diag.label(spans.head, `value ${verb}${target} here${loopSuffix(circumstances)}`);
  }
  if (!circumstances.isInLoop) labelCapture(diag, spans, 'Move', `variable ${verb} due to use`);
}

/** Another crate's method has only the span of its header. */
function selfParamSpan({ tcx }: BorrowCheck, method: DefId): Span {
  const node = ownerNode(tcx, method);
  const param = bodyOf(tcx, method)?.params[0];
  const ident = node && 'paramIdents' in node && !param ? node.paramIdents[0] : param && simpleIdent(param.pat);
  return ident?.span ?? tcx.defSpan(method);
}

function isFirstMention({ errors }: BorrowCheck, span: Span): boolean {
  if (errors.explainedReceivers.has(span.key)) return false;
  errors.explainedReceivers.add(span.key);
  return true;
}

function explainReceiver(cx: BorrowCheck, diag: Diag, move: ReceiverMove): void {
  const { tcx } = cx;
  const { call, place, span } = move;
  const name = describeAnyPlace(cx, place);
  const labelCall = (cause: string) =>
    diag.label(call.span, `${name} ${movedVerb(move)} due to ${cause}${loopSuffix(move)}`);
  const trait = call.method.parent;
  const selfSpan = selfParamSpan(cx, call.method);
  const callKind = trait && fnTraitKind(tcx, trait);
  if (callKind) {
    if (callKind !== 'FnOnce') return;
    labelCall('this call');
    noteCalledOnce(cx, diag, typeAt(call.args, 0), span, call.span);
    return;
  }
  if (isOperator(cx, call)) {
    if (tcx.isLangItem(trait, 'deref')) return;
    labelCall('usage in operator');
    const isUnary = tcx.isLangItem(trait, 'not') || tcx.isLangItem(trait, 'neg');
    if (isFirstMention(cx, tcx.defSpan(call.method))) {
      diag.note(`calling this operator moves the ${isUnary ? 'value' : 'left-hand side'}`, selfSpan);
    }
    return;
  }
  if (isFirstMention(cx, selfSpan)) {
    diag.note(
      `\`${defPathStr(tcx, call.method)}\` takes ownership of the receiver \`self\`, which moves ${name}`,
      selfSpan,
    );
  }
  const owner = trait?.kind === 'Impl' ? tcx.typeOf(trait).instantiateIdentity() : undefined;
  if (
    owner &&
    !move.isReinitialized &&
    (isDiagnosticAdt(tcx, owner, 'Option') || isDiagnosticAdt(tcx, owner, 'Result'))
  ) {
    diag.label(span, "help: consider calling `.as_ref()` or `.as_mut()` to borrow the type's contents");
  }
  const { desugaringKind } = call.span;
  if (desugaringKind === 'ForLoop') {
    suggestIteratingByReference(cx, diag, move);
    labelCall('this implicit call to `.into_iter()`');
    return;
  }
  labelCall(desugaringKind === 'Await' ? 'this await' : 'this method call');
  if (!suggestPinReborrow(cx, diag, move)) suggestCloningReceiver(cx, diag, move);
}

function suggestIteratingByReference(cx: BorrowCheck, diag: Diag, { place, span, offersReborrow }: ReceiverMove): void {
  const { tcx } = cx;
  const ty = cx.ty(place);
  if (typeImplements(tcx, cx.env, mkRef(RE_ERASED, ty, false), tcx.getDiagnosticItem('IntoIterator'))) {
    const message = `consider iterating over a slice of the \`${showTy(cx, ty)}\`'s content to avoid moving into the \`for\` loop`;
    diag.suggest(span.shrinkToLo(), message, '&', 'MaybeIncorrect', 'verbose');
  }
  if (ty.kind === 'Ref' && ty.mutable && offersReborrow) suggestReborrow(cx, diag, span, place);
}

function suggestPinReborrow(cx: BorrowCheck, diag: Diag, { place, span, call }: ReceiverMove): boolean {
  const { tcx } = cx;
  const ty = eraseRegions(cx.ty(place));
  const pointer = ty.kind === 'Adt' && isLangAdt(tcx, ty, 'pin') ? typeAt(ty.args, 0) : undefined;
  if (pointer?.kind !== 'Ref' || !pointer.mutable) return false;
  const [receiver] = instantiateBoundRegionsWithErased(tcx.fnSig(call.method).instantiate(call.args)).inputs;
  if (eraseRegions(receiver) !== ty) return false;
  diag.suggest(
    span.shrinkToHi(),
    'consider reborrowing the `Pin` instead of moving it',
    '.as_mut()',
    'MaybeIncorrect',
    'verbose',
  );
  return true;
}

function suggestCloningReceiver(cx: BorrowCheck, diag: Diag, { place, span }: ReceiverMove): void {
  const { tcx } = cx;
  const ty = eraseRegions(cx.ty(place));
  const clone = tcx.langItem('clone');
  const unmet = clone && unmetConditions(cx, ty, clone);
  if (!unmet) return;
  const bounds = unmet.map(({ obligation }) => quoted(predicateToString(tcx, obligation.predicate)));
  const condition =
    bounds.length === 1
      ? `the ${bounds[0]} trait bound could be satisfied`
      : `the following trait bounds could be satisfied: ${listify(bounds)}`;
  const message =
    bounds.length === 0
      ? 'you can `clone` the value and consume it, but this might not be your desired behavior'
      : `you could \`clone\` the value and consume it, if ${condition}`;
  // Behind a pointer, `.clone()` might clone the pointer.
  const expr = exprAt(cx, span);
  const end =
    expr?.kind === 'MethodCall' && cloneOfReference(cx, expr) ? span.withLo(expr.receiver.span.hi) : span.shrinkToHi();
  const edits: Edit[] = isIndirect(place)
    ? [
        [span.shrinkToLo(), `<${showTy(cx, ty)} as Clone>::clone(&`],
        [end, ')'],
      ]
    : [[span.shrinkToHi(), '.clone()']];
  diag.suggestEdits(message, edits, 'MaybeIncorrect', 'verbose');
  for (const { obligation, root, failure } of unmet) {
    const { predicate } = obligation;
    if (failure.kind === 'Unimplemented' && predicate.kind === 'Trait') {
      suggestDerive({ infcx: newInferCtxt(cx), diag, obligation, predicate, root });
    }
  }
}
