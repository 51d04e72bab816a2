// E0507, E0508 and E0509: moves out of borrowed content, of arrays and slices, and of types with a destructor.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { quoted } from '../../../diagnostics/wording.ts';
import { asExpr } from '../../../hir/inspect/nodes.ts';
import { instructionAt } from '../../../mir/body.ts';
import type { MovePath } from '../../../mir/dataflow/move-paths.ts';
import type { Local, Place } from '../../../mir/nodes.ts';
import { asLocal, placePrefix } from '../../../mir/places.ts';
import type { Span } from '../../../span/span.ts';
import type { Ty } from '../../../types/ty.ts';
import type { BorrowCheck, IllegalMove } from '../../context.ts';

import {
  borrowedContent,
  describeAnyPlace,
  describeDeref,
  describePlace,
  enclosingUpvar,
  showTy,
} from '../describe.ts';
import { exprAt, snippet } from '../source.ts';
import { moveSpans, type UseSpans } from '../use-spans.ts';
import { labelBindings, suggestBindingByReference } from './bindings.ts';
import { suggestCloning } from './clone.ts';
import { cannotMoveOutOfCapture } from './closures.ts';
import { explainMove, notCopy } from './explain-move.ts';

/** The moves that one pattern makes out of one place. */
interface PatternMoves {
  readonly first: IllegalMove;
  readonly span: Span;
  /** If what is matched could be moved as a whole, the path that the pattern goes wrong below. */
  readonly within: MovePath | undefined;
  /** Empty for `let x = place`. */
  readonly bindings: Local[];
}

export function reportIllegalMoves(cx: BorrowCheck): void {
  const patterns: PatternMoves[] = [];
  for (const move of cx.illegalMoves) {
    if (mayBeCopy(cx, cx.ty(move.place))) continue;
    const statement = instructionAt(cx.body, move.location);
    const binding =
      statement.kind === 'Assign' && statement.rvalue.kind === 'Use' ? asLocal(statement.place) : undefined;
    const info = binding === undefined ? undefined : cx.body.locals[binding].info;
    const matched = info?.kind === 'Var' ? info.matchPlace : undefined;
    if (binding === undefined || !matched) {
      reportMoveByExpression(cx, move);
      continue;
    }
    const within = cx.moveData.exactPath(matched.place ?? move.place) && cx.moveData.closestPath(move.place);
    const group = patterns.find((other) => other.span.equals(matched.span) && other.within === within);
    if (group && group.bindings.length > 0) group.bindings.push(binding);
    if (group) continue;
    if (matched.place) patterns.push({ first: move, span: matched.span, within, bindings: [binding] });
    else patterns.push({ first: move, span: statement.span, within, bindings: [] });
  }
  for (const moves of patterns) reportMovesByPattern(cx, moves);
}

/** An error in the impls of `Copy` may be all that made this a move. */
function mayBeCopy({ tcx }: BorrowCheck, ty: Ty): boolean {
  const copy = tcx.langItem('copy');
  if (!copy || tcx.providers.isCoherentTrait(tcx, copy) || ty.kind !== 'Adt') return false;
  return tcx.relevantImpls(copy, ty).length > 1;
}

function reportMovesByPattern(cx: BorrowCheck, { first, span, within, bindings }: PatternMoves): void {
  const diag = cannotMove(cx, first, span, undefined);
  const sorted = [...new Set(bindings)].sort((a, b) => a - b);
  if (within) suggestBindingByReference(cx, diag, sorted);
  else suggestBorrowing(cx, diag, span);
  if (sorted.length > 0) labelBindings(cx, diag, sorted);
  else {
    const expr = exprAt(cx, span);
    if (expr) suggestCloning(cx, diag, first.place, expr);
    diag.label(span, notCopy(cx, describeAnyPlace(cx, first.place), cx.ty(first.place)));
  }
  cx.errors.add(diag);
}

function suggestBorrowing(cx: BorrowCheck, diag: Diag, span: Span): void {
  if (!snippet(cx, span)?.startsWith('*')) {
    diag.suggest(span.shrinkToLo(), 'consider borrowing here', '&', 'MaybeIncorrect', 'verbose');
    return;
  }
  const pointer = asExpr(exprAt(cx, span), 'Unary')?.operand;
  if (pointer && cx.results.nodeType(pointer).kind === 'RawPtr') return;
  diag.suggest(span.withHi(span.lo + 1), 'consider removing the dereference here', '', 'MaybeIncorrect', 'verbose');
}

function reportMoveByExpression(cx: BorrowCheck, move: IllegalMove): void {
  const { place } = move;
  const spans = moveSpans(cx, place, move.location);
  const diag = cannotMove(cx, move, spans.head, spans);
  const expr = exprAt(cx, spans.cause);
  if (expr) suggestCloning(cx, diag, place, expr, spans);
  const name = describeAnyPlace(cx, place);
  const typeSpan = capturedTypeSpan(cx, place) ?? spans.cause;
  diag.label(typeSpan, notCopy(cx, name, cx.ty(place)));
  if (spans.closure || !typeSpan.equals(spans.head)) diag.label(spans.head, `${name} is moved here`);
  notePackedDerive(cx, diag, place);
  cx.errors.add(diag);
}

/** What gives a captured variable its type. */
function capturedTypeSpan(cx: BorrowCheck, place: Place): Span | undefined {
  const upvar = enclosingUpvar(cx, place);
  const declaration = upvar === undefined ? undefined : cx.upvars[upvar].place.variable.parent;
  if (declaration?.node === 'Param') return declaration.tySpan;
  if (declaration?.node !== 'LetStmt') return undefined;
  const value = declaration.init?.span;
  const isPlain = value && !cx.tcx.sourceMap.inExternalMacro(value) && !cx.tcx.sourceMap.isMultiline(value);
  return declaration.ty?.span ?? (isPlain ? value : undefined);
}

function notePackedDerive(cx: BorrowCheck, diag: Diag, { local }: Place): void {
  const { ty } = cx.body.locals[local];
  const adt = ty.kind === 'Ref' ? ty.pointee : ty;
  const expansion = cx.body.span.expnData?.kind;
  if (adt.kind !== 'Adt' || cx.tcx.adtDef(adt.def).repr.pack === undefined) return;
  if (expansion?.kind !== 'Macro' || expansion.macroKind !== 'Derive') return;
  diag.note(
    `\`#[derive(${expansion.name})]\` triggers a move because taking references to the fields of a packed struct is undefined behaviour`,
  );
}

function cannotMoveOutOfType(cx: BorrowCheck, span: Span, ty: Ty): Diag {
  const isSequence = ty.kind === 'Array' || ty.kind === 'Slice';
  const reason = isSequence ? `a non-copy ${ty.kind.toLowerCase()}` : 'which implements the `Drop` trait';
  return cx.tcx.dcx
    .error(span, `cannot move out of type \`${showTy(cx, ty)}\`, ${reason}`)
    .code(isSequence ? 'E0508' : 'E0509')
    .label(span, 'cannot move out of here');
}

function cannotMove(
  cx: BorrowCheck,
  { place, reason, depth }: IllegalMove,
  span: Span,
  spans: UseSpans | undefined,
): Diag {
  if (reason !== 'BorrowedContent') return cannotMoveOutOfType(cx, span, cx.ty(place, depth));
  const outOf = (what: string) => cx.tcx.dcx.error(span, `cannot move out of ${what}`).code('E0507');
  const { info, name } = cx.body.locals[place.local];
  if (depth === 0 && info.kind === 'RefForGuard') {
    return outOf(`\`${name}\` in pattern guard`).note(
      'variables bound in patterns cannot be moved from until after the end of the pattern guard',
    );
  }
  if (depth === 0 && info.kind === 'StaticRef') {
    const item = quoted(info.def.name);
    return outOf(
      place.projection.length === 1
        ? `static item ${item}`
        : `${describeAnyPlace(cx, place)} as ${item} is a static item`,
    );
  }
  const content = cx.ty(place, depth + 1);
  const upvar = enclosingUpvar(cx, place);
  const isEnvironment = (content.kind === 'Closure' || content.kind === 'CoroutineClosure') && content.def === cx.def;
  let diag: Diag;
  if (content.kind === 'Array' || content.kind === 'Slice') diag = cannotMoveOutOfType(cx, span, content);
  else if (isEnvironment && upvar !== undefined) diag = cannotMoveOutOfCapture(cx, span, place, content, upvar);
  else diag = outOf(describeBorrowedContent(cx, place, placePrefix(place, depth)));
  const plainly = { isPartial: false, isInLoop: false, offersReborrow: true, isReinitialized: false };
  if (spans) explainMove(cx, diag, span, place, spans, plainly);
  return diag;
}

const POINTERS = { RawPointer: 'a raw pointer', SharedRef: 'a shared reference', MutableRef: 'a mutable reference' };

function describeBorrowedContent(cx: BorrowCheck, place: Place, pointer: Place): string {
  const source = borrowedContent(cx, pointer);
  if (source.kind === 'OverloadedIndex') return `index of \`${showTy(cx, source.ty)}\``;
  if (source.kind === 'OverloadedDeref') return describeDeref(cx, source.ty);
  const name = describePlace(cx, place, { hidesTupleFields: true });
  if (name === undefined) return POINTERS[source.kind];
  const variant = place.projection.find((elem) => elem.kind === 'Downcast');
  return `\`${name}\` ${variant ? `as enum variant \`${variant.name}\` ` : ''}which is behind ${POINTERS[source.kind]}`;
}
