// Checks that a constant, a static or a `const fn` does only what can be done at compile time.

import { asExpr } from '../../hir/inspect/nodes.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { hasAttr } from '../../syntax/attr.ts';
import type { ConstQualifs } from '../../types/constness.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type Body, type Location, RETURN_PLACE, spanAt, terminatorLocation } from '../body.ts';
import { DataflowResults } from '../dataflow/framework.ts';
import type { Local, Place, Rvalue, Terminator, TerminatorOf } from '../nodes.ts';
import { asLocal, isIndirect, isMutableBorrow, operandTy, placeTy } from '../places.ts';
import { Visitor } from '../visit.ts';
import { checkCall } from './calls.ts';
import { type ConstCx, constCx } from './context.ts';
import * as errors from './errors/operations.ts';
import { liveDrops } from './live-drops.ts';
import { inAnyValueOf, type Qualif, QualifFinder } from './qualifs.ts';
import { QualifResolver } from './resolver.ts';
import { allowsConstFnUnstable, isExposedOnStable } from './stability.ts';
import { Verdict } from './verdict.ts';

/** The locals whose storage has not ended when the body returns, and so lasts as long as the program. */
function lastingLocals(body: Body): Set<Local> {
  const lasting = new Set(body.locals.keys());
  for (const { statements } of body.blocks) {
    for (const statement of statements) {
      if (statement.kind === 'StorageLive' || statement.kind === 'StorageDead') lasting.delete(statement.local);
    }
  }
  const live = new DataflowResults(body, {
    size: body.locals.length,
    statement(state, statement) {
      if (statement.kind === 'StorageLive') state.add(statement.local);
      else if (statement.kind === 'StorageDead') state.delete(statement.local);
    },
    terminator() {},
  });
  const returns = returnLocations(body);
  for (const location of returns) for (const local of live.before(location).toArray()) lasting.add(local);
  return returns.length > 0 ? lasting : new Set();
}

function returnLocations(body: Body): Location[] {
  return body.blocks.flatMap(({ terminator }, block) =>
    terminator.kind === 'Return' ? [terminatorLocation(body, block)] : [],
  );
}

/** Whether drops are judged by what is initialized, once the borrow checker has passed the body. */
function hasPreciseDrops(cx: ConstCx): boolean {
  if (isExposedOnStable(cx)) return allowsConstFnUnstable(cx, 'const_precise_live_drops');
  return cx.tcx.sess.features.enabled('const_precise_live_drops');
}

class Checker extends Visitor {
  readonly verdict: Verdict;
  readonly qualifs: QualifResolver;
  private lasting: Set<Local> | undefined;

  constructor(private readonly cx: ConstCx) {
    super();
    this.verdict = new Verdict(cx);
    this.qualifs = new QualifResolver(cx);
  }

  checkBody(): void {
    const { body } = this.cx;
    for (const [block, { statements, isCleanup }] of body.blocks.entries()) {
      // A panic ends the evaluation without unwinding.
      if (isCleanup) continue;
      for (let index = 0; index <= statements.length; index++) this.visitLocation(body, { block, index });
    }
    this.verdict.finish();
  }

  override visitRvalue(rvalue: Rvalue, location: Location): void {
    const { cx, verdict } = this;
    const span = spanAt(cx.body, location);
    switch (rvalue.kind) {
      case 'ThreadLocalRef':
        verdict.forbid(span, () => errors.threadLocalAccess(cx, span));
        break;
      case 'Aggregate':
        if (rvalue.aggregate.kind === 'Coroutine') this.checkCoroutine(rvalue.aggregate.def, span);
        break;
      case 'Ref':
        this.checkBorrow(rvalue.place, isMutableBorrow(rvalue.borrowKind), location);
        break;
      case 'RawPtr':
        if (rvalue.ptrKind !== 'FakeForPtrMetadata') this.checkBorrow(rvalue.place, rvalue.ptrKind === 'Mut', location);
        break;
      case 'Cast':
        if (rvalue.castKind === 'PointerExposeProvenance') verdict.forbid(span, () => errors.pointerToInt(cx, span));
        break;
      case 'BinaryOp': {
        const { kind } = operandTy(cx.tcx, cx.body, rvalue.lhs);
        if (kind === 'RawPtr' || kind === 'FnPtr') verdict.forbid(span, () => errors.pointerComparison(cx, span));
        break;
      }
    }
  }

  override visitTerminator(terminator: Terminator, location: Location): void {
    if (terminator.kind === 'Call') checkCall(this.cx, this.verdict, terminator);
    else if (terminator.kind === 'Drop' && !hasPreciseDrops(this.cx)) this.checkDrop(terminator, location);
  }

  checkDrop({ place, span: droppedAt }: TerminatorOf<'Drop'>, location: Location): void {
    const { cx, verdict } = this;
    const ty = placeTy(cx.tcx, cx.body, place);
    const local = asLocal(place);
    const has = (qualif: Qualif): boolean =>
      local === undefined ? inAnyValueOf(cx, qualif, ty) : this.qualifs.has(qualif, local, location);
    if (!has('needsDrop')) return;
    const span = local === undefined ? droppedAt : cx.body.locals[local].span;
    if (has('needsNonConstDrop')) verdict.forbid(span, () => errors.liveDrop(cx, span, droppedAt, ty));
    else verdict.gate(span, { feature: 'const_destruct' }, () => errors.gatedDrop(cx, span, droppedAt, ty));
  }

  private checkCoroutine(def: DefId, span: Span): void {
    const { cx, verdict } = this;
    const kind = asExpr(cx.tcx.hirNode(def), 'Closure')?.closureKind;
    if (kind === 'AsyncBlock') verdict.gate(span, { feature: 'const_async_blocks' }, () => errors.asyncBlock(cx, span));
    else if (kind !== 'Coroutine') verdict.forbid(span, () => errors.coroutine(cx, span));
  }

  private checkBorrow(place: Place, isMutable: boolean, location: Location): void {
    const { cx, verdict } = this;
    if (cx.context === 'ConstFn' || isIndirect(place) || (isMutable && cx.context === 'StaticMut')) return;
    const finder = new QualifFinder(cx, 'hasMutInterior', (local) =>
      this.qualifs.has('hasMutInterior', local, location),
    );
    this.lasting ??= lastingLocals(cx.body);
    if (!this.lasting.has(place.local) || (!isMutable && !finder.inPlace(place))) return;
    const span = spanAt(cx.body, location);
    verdict.forbidUnlessTainted(span, () => errors.escapingBorrow(cx, span, isMutable));
  }
}

export interface ConstCheck {
  readonly isTainted: boolean;
  /** Of the returned value. */
  readonly qualifs: ConstQualifs;
}

export function checkConstBody(tcx: TyCtxt, body: Body): ConstCheck {
  const cx = constCx(tcx, body);
  const checker = new Checker(cx);
  // `const async fn` has an error of its own.
  const isAsync = cx.context === 'ConstFn' && tcx.fnInfo(body.def).isAsync;
  if (!isAsync && !hasAttr(tcx.attrs(body.def), 'rustc_do_not_const_check')) checker.checkBody();
  const [location] = returnLocations(body);
  const has = (qualif: Qualif): boolean => {
    if (cx.context === 'ConstFn') return true;
    if (location) return checker.qualifs.has(qualif, RETURN_PLACE, location);
    return inAnyValueOf(cx, qualif, body.locals[RETURN_PLACE].ty);
  };
  const qualifs = {
    hasMutInterior: has('hasMutInterior'),
    needsDrop: has('needsDrop'),
    needsNonConstDrop: has('needsNonConstDrop'),
  };
  return { isTainted: checker.verdict.isTainted, qualifs };
}

/** Under `const_precise_live_drops`, the check of drops that `checkConstBody` leaves out. */
export function checkLiveDrops(tcx: TyCtxt, body: Body): void {
  const cx = constCx(tcx, body);
  if (!cx.context || !hasPreciseDrops(cx)) return;
  const checker = new Checker(cx);
  for (const { drop, location } of liveDrops(cx)) checker.checkDrop(drop, location);
}
