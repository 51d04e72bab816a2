// Why a borrow is still in scope: a later use, a later drop, or a lifetime from outside the body.

import { instructionAt, type Location, spanAt } from '../../../mir/body.ts';
import { successors, unwindOf } from '../../../mir/cfg.ts';
import type { BasicBlock, Local, Operand } from '../../../mir/nodes.ts';
import { asLocal, localPlace } from '../../../mir/places.ts';
import { type PlaceContext, Visitor } from '../../../mir/visit.ts';
import type { Span } from '../../../span/span.ts';
import { boxedTy } from '../../../types/classify.ts';
import type { BorrowCheck } from '../../context.ts';
import type { Borrow } from '../../loans/borrow-set.ts';
import type { Blame } from '../../regions/blame.ts';
import { defOrUse } from '../../typeck/liveness.ts';
import type { RegionName } from '../regions/names.ts';
import { holdsRegion } from '../regions/variables.ts';
import { moveOrBorrowSpans } from '../use-spans.ts';

export type LaterUseKind = 'TraitCapture' | 'ClosureCapture' | 'Call' | 'Let' | 'Other';

export interface LaterUse {
  readonly kind: 'Used';
  readonly use: LaterUseKind;
  readonly span: Span;
  /** Where a closure names the place, if that is elsewhere. */
  readonly pathSpan: Span | undefined;
  readonly isInLaterIteration: boolean;
}

export interface LaterDrop {
  readonly kind: 'Dropped';
  readonly local: Local;
  readonly span: Span;
}

export interface OutlivesBody {
  readonly kind: 'Outlives';
  readonly blame: Blame;
  readonly region: RegionName;
}

export type BorrowExplanation = LaterUse | LaterDrop | OutlivesBody | { readonly kind: 'Unexplained' };

interface RegionUse {
  readonly effect: ReturnType<typeof defOrUse>;
  readonly local: Local;
  readonly location: Location;
}

/** Finds what an instruction does last with a local whose type holds the region. */
class RegionUseFinder extends Visitor {
  private found: RegionUse | undefined;

  constructor(
    private readonly cx: BorrowCheck,
    private readonly region: number,
  ) {
    super();
  }

  at(location: Location): RegionUse | undefined {
    this.found = undefined;
    this.visitLocation(this.cx.body, location);
    return this.found;
  }

  override visitLocal(local: Local, context: PlaceContext, location: Location): void {
    if (!holdsRegion(this.cx.body.locals[local].ty, this.region)) return;
    const effect = defOrUse(context);
    this.found = effect && { effect, local, location };
  }
}

/** The nearest one, without unwinding. */
function findRegionUse(cx: BorrowCheck, region: number, start: Location): RegionUse | undefined {
  const finder = new RegionUseFinder(cx, region);
  const queue = [start];
  const entered = new Set<number>();
  for (const location of queue) {
    if (!cx.regions.contains(region, location)) continue;
    const found = finder.at(location);
    if (found?.effect === 'Def') continue;
    if (found) return found;
    const { statements, terminator } = cx.body.blocks[location.block];
    if (location.index < statements.length) {
      queue.push({ block: location.block, index: location.index + 1 });
      continue;
    }
    for (const block of successors(terminator)) {
      if (block !== unwindOf(terminator) && !entered.has(block)) queue.push({ block, index: 0 });
      entered.add(block);
    }
  }
  return undefined;
}

/** The first point of the region that is at the head of a loop. */
function findLoopHead({ body, regions }: BorrowCheck, region: number): Location | undefined {
  for (const [block, { statements, terminator }] of body.blocks.entries()) {
    for (let index = 0; terminator.kind === 'FalseUnwind' && index <= statements.length; index++) {
      if (regions.contains(region, { block, index })) return { block, index };
    }
  }
  return undefined;
}

export function explainBorrow(cx: BorrowCheck, borrow: Borrow, location: Location): BorrowExplanation {
  const { regions } = cx;
  // A borrow that meets itself was made in an earlier round of a loop.
  const meetsItself = regions.findSubRegionLiveAt(borrow.region, location) === borrow.region;
  const loopHead = meetsItself ? findLoopHead(cx, borrow.region) : undefined;
  const start = loopHead ?? location;
  const found = findRegionUse(cx, regions.findSubRegionLiveAt(borrow.region, start), start);
  if (found?.effect === 'Drop') return { kind: 'Dropped', local: found.local, span: spanAt(cx.body, found.location) };
  if (found) return describeUse(cx, borrow, found, loopHead);
  const outlived = regions.toErrorRegionVid(borrow.region);
  const blame = outlived === undefined ? undefined : cx.reporter.freeRegionBlame(borrow.region, outlived);
  return blame?.regionName ? { kind: 'Outlives', blame, region: blame.regionName } : { kind: 'Unexplained' };
}

function describeUse(
  cx: BorrowCheck,
  borrow: Borrow,
  { local, location }: RegionUse,
  loopHead: Location | undefined,
): LaterUse {
  const { body } = cx;
  const spans = moveOrBorrowSpans(cx, localPlace(local), spanAt(body, location), location);
  const pathSpan = spans.path.equals(spans.cause) ? undefined : spans.path;
  const later = (use: LaterUseKind, span = spans.cause): LaterUse => ({
    kind: 'Used',
    use,
    span,
    pathSpan,
    isInLaterIteration: loopHead !== undefined,
  });
  if (spans.closure) return later('ClosureCapture');
  const at = loopHead ?? location;
  // A receiver that holds the borrow itself has labels enough, so the method gets this one.
  const isInReceiver =
    spans.call?.isWritten &&
    !spans.call.span.desugaringKind &&
    spans.cause.overlaps(body.locals[borrow.assignedPlace.local].span);
  const instruction = isInReceiver ? body.blocks[at.block].terminator : instructionAt(body, at);
  if (instruction.kind === 'FakeRead' && instruction.cause === 'ForLet') {
    return later(
      instruction.place.projection.length === 0 && cx.ty(instruction.place).kind === 'Closure'
        ? 'ClosureCapture'
        : 'Let',
    );
  }
  if (!isInReceiver && becomesTraitObject(cx, borrow)) return later('TraitCapture');
  if (instruction.kind !== 'Call' || instruction.callSource !== 'Normal') return later('Other');
  const { func } = instruction;
  if (func.kind === 'Constant') return later('Call', func.span);
  const callee = body.locals[func.place.local];
  return later('Call', func.place.projection.length === 0 && callee.name === undefined ? callee.span : spans.cause);
}

/** Follows the reference through moves and calls, to see whether it is unsized into a `dyn` type. */
function becomesTraitObject(cx: BorrowCheck, { location, assignedPlace }: Borrow): boolean {
  let holder = asLocal(assignedPlace);
  const isHolder = (operand: Operand) => operand.kind !== 'Constant' && asLocal(operand.place) === holder;
  const seen = new Set<number>();
  for (
    let block: number | undefined = location.block;
    block !== undefined && holder !== undefined && !seen.has(block);
  ) {
    const { statements, terminator }: BasicBlock = cx.body.blocks[block];
    for (const statement of statements.slice(seen.size === 0 ? location.index : 0)) {
      if (statement.kind !== 'Assign') continue;
      const { rvalue, place } = statement;
      if (rvalue.kind === 'Use' && isHolder(rvalue.operand)) holder = place.local;
      if (rvalue.kind !== 'Cast' || rvalue.castKind !== 'Unsize') continue;
      const pointee = rvalue.ty.kind === 'Ref' ? rvalue.ty.pointee : (boxedTy(cx.tcx, rvalue.ty) ?? rvalue.ty);
      return isHolder(rvalue.operand) && pointee.kind === 'Dynamic';
    }
    seen.add(block);
    if (
      terminator.kind !== 'Call' ||
      !terminator.args.some(({ operand }) => operand.kind === 'Move' && isHolder(operand))
    )
      break;
    holder = asLocal(terminator.destination);
    block = terminator.target;
  }
  return false;
}
