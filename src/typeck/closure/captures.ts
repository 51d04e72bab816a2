// What each closure captures and how, which decides its kind and the types that it holds.

import type * as hir from '../../hir/hir.ts';
import type { Binding } from '../../hir/inspect/patterns.ts';
import type { DefId } from '../../span/def-id.ts';
import { isTyVar } from '../../types/classify.ts';
import { type ClosureKind, closureKindTy, closureParts } from '../../types/closures.ts';
import { typeAt } from '../../types/generics.ts';
import { mkRef, mkTuple, RE_ERASED, TYPES } from '../../types/make.ts';
import type { Ty } from '../../types/ty.ts';
import type { BindingMode } from '../../types/typeck-results.ts';
import type { FnCtxt } from '../context.ts';
import { demandEq, demandSubtype } from '../demand.ts';
import { upvarsMentioned } from './upvars.ts';
import { type Place, type Projection, type Use, UseCollector } from './uses.ts';

const STRENGTH: Readonly<Record<BindingMode, number>> = { Ref: 0, RefMut: 1, Move: 2 };
const KIND_NEEDED: Readonly<Record<BindingMode, ClosureKind>> = { Ref: 'Fn', RefMut: 'FnMut', Move: 'FnOnce' };

export function analyzeClosures(fcx: FnCtxt): void {
  const captured = new Map<DefId, readonly Use[]>();
  for (const closure of fcx.root.closures) {
    const ty = fcx.tyOf(closure);
    if (ty?.kind !== 'Closure' && ty?.kind !== 'CoroutineClosure' && ty?.kind !== 'Coroutine') continue;
    const uses = usesOfUpvars(fcx, closure, captured);
    if (ty.kind !== 'Coroutine') inferKind(fcx, closure, closureParts(ty).kindTy, uses);
    const captures = minimalCaptures(uses.map((use) => asCapture(fcx, closure, use)));
    captured.set(closure.def, captures);
    recordCaptures(fcx, closure, typeAt(ty.args, ty.args.length - 1), captures);
    for (const resolveCall of fcx.root.deferred.calls.get(closure.def) ?? []) resolveCall();
  }
}

const capturesPrecisely = (fcx: FnCtxt, { span }: hir.Expr): boolean => fcx.tcx.sourceMap.editionOf(span) >= 2021;

function usesOfUpvars(
  fcx: FnCtxt,
  closure: hir.ExprOf<'Closure'>,
  captured: ReadonlyMap<DefId, readonly Use[]>,
): Use[] {
  const mentioned = upvarsMentioned(fcx.tcx, closure.def);
  if (mentioned.length === 0) return [];
  const collector = new UseCollector(fcx, captured);
  collector.consume(closure.body.value);
  const uses = collector.uses.filter(({ place }) => mentioned.some(({ local }) => local === place.local));
  const wholes = capturesPrecisely(fcx, closure) ? [] : mentioned;
  const whole = ({ local, span }: (typeof mentioned)[number]): Use => ({
    place: { local, projections: [], ty: fcx.tyOf(local) ?? TYPES.error },
    mode: 'Ref',
    span,
  });
  return [...wholes.map(whole), ...uses.map((use) => restrictPrecision(fcx, use))];
}

function truncated(use: Use, length: number): Use {
  const { local, projections } = use.place;
  if (length < 0 || length >= projections.length) return use;
  return { ...use, place: { local, projections: projections.slice(0, length), ty: projections[length].base } };
}

/** Stops where going deeper would be unsafe, or would gain nothing. */
function restrictPrecision(fcx: FnCtxt, use: Use): Use {
  const { projections } = use.place;
  const isOpaque = ({ name, base }: Projection): boolean =>
    name === '[]' ||
    base.kind === 'RawPtr' ||
    (base.kind === 'Adt' &&
      (base.def.kind === 'Union' || (use.mode !== 'Move' && fcx.tcx.adtDef(base.def).repr.pack !== undefined)));
  const throughPointer = projections.some(({ base }) => base.kind === 'RawPtr');
  const safe = truncated(throughPointer ? { ...use, mode: 'Ref' } : use, projections.findIndex(isOpaque));
  const lastDeref = safe.place.projections.findLastIndex(({ name }) => name === '*');
  const base = safe.place.projections[lastDeref]?.base;
  return base?.kind === 'Ref' && !base.mutable ? truncated({ ...safe, mode: 'Ref' }, lastDeref + 1) : safe;
}

function inferKind(fcx: FnCtxt, closure: hir.ExprOf<'Closure'>, kindTy: Ty, uses: readonly Use[]): void {
  if (!isTyVar(fcx.resolve(kindTy))) return;
  let strongest: Use | undefined;
  for (const use of uses) if (STRENGTH[use.mode] > STRENGTH[strongest?.mode ?? 'Ref']) strongest = use;
  demandEq(fcx, closure.span, closureKindTy(KIND_NEEDED[strongest?.mode ?? 'Ref']), kindTy);
  if (!strongest) return;
  const { local, projections } = strongest.place;
  const shown = capturesPrecisely(fcx, closure) ? projections : [];
  const place = shown.reduce((text, { name }) => (name === '*' ? `*${text}` : `${text}.${name}`), local.ident.name);
  fcx.results.closureKindOrigins.set(closure.def, { span: strongest.span, place });
}

/** Nothing can be moved from behind a pointer, or out of a value that has a destructor. */
function asCapture(fcx: FnCtxt, closure: hir.ExprOf<'Closure'>, use: Use): Use {
  if (!closure.isMove && use.mode !== 'Move') return use;
  const blocksMove = ({ name, base }: Projection): boolean =>
    name === '*' ||
    (base.kind === 'Adt' && !fcx.isCopy(use.place.ty) && fcx.implements(fcx.tcx.langItem('drop'), base));
  return truncated({ ...use, mode: 'Move' }, use.place.projections.findIndex(blocksMove));
}

const contains = (outer: Place, inner: Place): boolean =>
  outer.local === inner.local && outer.projections.every(({ name }, at) => inner.projections[at]?.name === name);

/** A place absorbs those inside it, and takes the strongest of their modes. */
function minimalCaptures(uses: readonly Use[]): Use[] {
  const byLocal = new Map<Binding, Use[]>();
  for (const use of uses) {
    const known = byLocal.get(use.place.local) ?? [];
    const related = [...known.filter(({ place }) => contains(place, use.place) || contains(use.place, place)), use];
    const outermost = related.reduce((a, b) => (b.place.projections.length < a.place.projections.length ? b : a));
    const { mode } = related.reduce((a, b) => (STRENGTH[b.mode] > STRENGTH[a.mode] ? b : a));
    byLocal.set(use.place.local, [...known.filter((each) => !related.includes(each)), { ...outermost, mode }]);
  }
  return [...byLocal.values()].flat();
}

function recordCaptures(fcx: FnCtxt, { def, span }: hir.ExprOf<'Closure'>, upvars: Ty, captures: readonly Use[]): void {
  const held = captures.map(({ place, mode }) =>
    mode === 'Move' ? place.ty : mkRef(RE_ERASED, place.ty, mode === 'RefMut'),
  );
  demandSubtype(fcx, span, upvars, mkTuple(held));
  for (const capture of captures) {
    if (capture.mode === 'Move')
      fcx.requireSized(capture.place.ty, capture.span, { kind: 'SizedClosureCapture', closure: def });
  }
  fcx.results.captures.set(
    def,
    captures.map(({ place, mode, span: at }) => ({ local: place.local, mode, ty: place.ty, span: at })),
  );
}
