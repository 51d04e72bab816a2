// What each closure captures and how, which decides its kind and the types that it holds.

import type * as hir from '../../hir/hir.ts';
import { asExpr } from '../../hir/inspect/nodes.ts';
import { localOf } from '../../hir/inspect/paths.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { isTyVar } from '../../types/classify.ts';
import { type ClosureKind, closureKindOf, closureKindTy, closureParts, lendingClosures } from '../../types/closures.ts';
import { typeAt } from '../../types/generics.ts';
import { mkTuple } from '../../types/make.ts';
import type { Ty } from '../../types/ty.ts';
import {
  type CapturedPlace,
  capturedTy,
  capturePathSpan,
  derefTys,
  type HirPlace,
  hirPlaceTy,
  isPrefixOf,
} from '../../types/upvars.ts';
import { upvarsMentioned } from '../../types/upvars-mentioned.ts';
import type { FnCtxt } from '../context.ts';
import { demandEq, demandSubtype } from '../demand.ts';
import { reportCaptureAnalysis } from '../errors/captures.ts';
import { checkCaptureMigration } from './migration.ts';
import {
  type Capture,
  minimalCaptures,
  restrictBorrow,
  restrictMove,
  restrictPrecision,
  stopBehindSharedReference,
} from './precision.ts';
import { type Use, UseCollector } from './uses.ts';

type Closure = hir.ExprOf<'Closure'>;

export function analyzeClosures(fcx: FnCtxt): void {
  for (const closure of fcx.root.closures) {
    const ty = fcx.tyOf(closure);
    if (ty?.kind !== 'Closure' && ty?.kind !== 'CoroutineClosure' && ty?.kind !== 'Coroutine') continue;
    const captures = analyzeClosure(fcx, closure, ty.kind === 'Coroutine' ? undefined : closureParts(ty).kindTy);
    if (isExamined(closure)) reportCaptureAnalysis(fcx, closure, 'Min Capture', captures);
    if (ty.kind === 'CoroutineClosure')
      fcx.tcx.store(lendingClosures).set(closure.def, isLending(fcx, closure, captures));
    recordCaptures(fcx, closure, typeAt(ty.args, ty.args.length - 1), captures);
    for (const resolveCall of fcx.root.deferred.calls.get(closure.def) ?? []) resolveCall();
  }
}

const capturesPrecisely = (fcx: FnCtxt, { span }: hir.Expr): boolean => fcx.tcx.sourceMap.editionOf(span) >= 2021;
const isExamined = ({ attrs }: Closure): boolean => hasAttr(attrs, 'rustc_capture_analysis');
const asCapture = ({ place, kind, source }: Use): Capture => ({ place, kind, kindSource: source, pathSource: source });

function analyzeClosure(fcx: FnCtxt, closure: Closure, kindTy: Ty | undefined): Capture[] {
  const { tcx } = fcx;
  const mentioned = upvarsMentioned(tcx, closure.def);
  const collector = new UseCollector(fcx, mentioned);
  if (mentioned.size > 0) collector.consume(closure.body.value);
  const fakeReads = collector.fakeReads.map((read) => ({
    ...read,
    place: restrictBorrow(tcx, restrictPrecision(asCapture({ ...read, kind: 'Immutable' }))).place,
  }));
  fcx.results.closureFakeReads.set(closure.def, fakeReads);

  const moved = movedParameters(closure, collector);
  const found = [...moved, ...collector.uses].map((use) => restrictBorrow(tcx, asCapture(use)));
  if (isExamined(closure)) reportCaptureAnalysis(fcx, closure, 'First Pass', found);
  const uses = found.map((use) => stopBehindSharedReference(restrictPrecision(use)));
  if (kindTy) inferKind(fcx, closure, kindTy, uses);
  const isMove = closure.isMove || takesAllFromAsyncClosure(fcx, closure, moved, uses);
  const precise = minimalCaptures(uses.map((use) => restrictMove(fcx, use, isMove)));
  checkCaptureMigration(fcx, closure, precise);
  if (capturesPrecisely(fcx, closure)) return precise;
  const wholes = [...mentioned.keys()].map(
    (variable): Capture => ({
      place: collector.wholeVariable(variable),
      kind: isMove ? 'ByValue' : 'Immutable',
      kindSource: undefined,
      pathSource: undefined,
    }),
  );
  return minimalCaptures([...precise, ...wholes]);
}

/** The future of an `async` function or closure owns the arguments, used or not. */
function movedParameters({ closureKind, body }: Closure, collector: UseCollector): Use[] {
  if ((closureKind !== 'AsyncFn' && closureKind !== 'AsyncClosureBody') || body.value.kind !== 'Block') return [];
  return body.value.block.stmts.flatMap((stmt): Use[] => {
    const source = stmt.kind === 'Let' ? stmt.local.init : undefined;
    const variable = source && localOf(source);
    if (!source || variable?.parent?.node !== 'Param') return [];
    return [{ place: collector.wholeVariable(variable), kind: 'ByValue', source }];
  });
}

/** The future of an `async move` closure that is called only once cannot borrow from it. */
function takesAllFromAsyncClosure(
  fcx: FnCtxt,
  future: Closure,
  parameters: readonly Use[],
  uses: readonly Capture[],
): boolean {
  const closure = future.closureKind === 'AsyncClosureBody' ? asExpr(future.parent, 'Closure') : undefined;
  const ty = closure?.isMove ? fcx.tyOf(closure) : undefined;
  if (ty?.kind !== 'CoroutineClosure') return false;
  const isParameter = ({ variable }: HirPlace): boolean => parameters.some(({ place }) => place.variable === variable);
  return (
    closureKindOf(closureParts(ty).kindTy) === 'FnOnce' ||
    uses.some(({ kind, place }) => kind === 'ByValue' && !isParameter(place))
  );
}

/** Whether the future borrows what the `async` closure owns, or borrows mutably what it has borrowed. */
function isLending({ results }: FnCtxt, { body: { value } }: Closure, captures: readonly Capture[]): boolean {
  const borrowed = value.kind === 'Closure' ? (results.closureCaptures.get(value.def) ?? []) : [];
  return borrowed.some(({ place, kind }) => {
    const own = captures.find((capture) => isPrefixOf(capture.place, place));
    if (!own || kind === 'ByValue') return false;
    const isShared = derefTys(place).some((ty) => ty.kind === 'Ref' && !ty.mutable);
    return kind !== 'Immutable' || (own.kind === 'ByValue' && !isShared);
  });
}

function inferKind(fcx: FnCtxt, closure: Closure, kindTy: Ty, uses: readonly Capture[]): void {
  if (!isTyVar(fcx.resolve(kindTy))) return;
  const moving = uses.find(({ kind }) => kind === 'ByValue');
  const origin = moving ?? uses.find(({ kind }) => kind !== 'Immutable');
  let kind: ClosureKind = 'Fn';
  if (origin) kind = moving ? 'FnOnce' : 'FnMut';
  demandEq(fcx, closure.span, closureKindTy(kind), kindTy);
  if (!origin?.kindSource) return;
  const place = capturesPrecisely(fcx, closure) ? origin.place : { ...origin.place, projections: [] };
  fcx.results.closureKindOrigins.set(closure.def, { span: origin.kindSource.span, place });
}

function isMutablePlace(place: HirPlace): boolean {
  const references = derefTys(place).filter((ty) => ty.kind === 'Ref');
  return references.length > 0 ? references.every((ty) => ty.mutable) : place.variable.mutbl === 'Mut';
}

function recordCaptures(fcx: FnCtxt, { def, span }: Closure, upvars: Ty, found: readonly Capture[]): void {
  const captures = found.map((capture): CapturedPlace => ({ ...capture, mutable: isMutablePlace(capture.place) }));
  demandSubtype(fcx, span, upvars, mkTuple(captures.map(capturedTy)));
  for (const capture of captures) {
    if (capture.kind !== 'ByValue') continue;
    const at = capturePathSpan(fcx.tcx, def, capture);
    fcx.requireSized(hirPlaceTy(capture.place), at, { kind: 'SizedClosureCapture', closure: def });
  }
  fcx.results.closureCaptures.set(def, captures);
}
