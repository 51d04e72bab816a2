// The witness of a coroutine: the locals that it keeps while it is suspended.

import { asExpr, isCoroutine } from '../hir/inspect/nodes.ts';
import { defQuery } from '../types/define-query.ts';
import type { HeldValue } from '../types/items.ts';
import { type Body, CAPTURE_STRUCT_LOCAL, type Location, terminatorLocation } from './body.ts';
import { mirBuilt } from './build/index.ts';
import { BitSet } from './dataflow/bit-set.ts';
import { type Analysis, DataflowResults } from './dataflow/framework.ts';
import type { Local, Place, Statement, Terminator } from './nodes.ts';
import { isIndirect } from './places.ts';
import { isUse, type PlaceContext, Visitor } from './visit.ts';

/** An analysis whose effects are those of the uses that it visits. */
abstract class UseAnalysis extends Visitor {
  protected state = BitSet.empty(0);

  statement(state: BitSet, statement: Statement, location: Location): void {
    this.state = state;
    this.visitStatement(statement, location);
  }

  terminator(state: BitSet, terminator: Terminator, location: Location): void {
    this.state = state;
    this.visitTerminator(terminator, location);
  }
}

/** The locals that may be read or dropped later. */
class LiveLocals extends UseAnalysis implements Analysis {
  readonly isBackward = true;

  constructor(readonly size: number) {
    super();
  }

  override visitPlace(place: Place, context: PlaceContext, location: Location): void {
    const isStore = context === 'Store' || context === 'Call' || context === 'Yield';
    if (isStore && !isIndirect(place)) this.visitProjection(place, location);
    else super.visitPlace(place, context, location);
    if (context === 'Store' && place.projection.length === 0) this.state.delete(place.local);
  }

  override visitLocal(local: Local, context: PlaceContext): void {
    if (isUse(context)) this.state.add(local);
  }

  callReturn(state: BitSet, { local, projection }: Place): void {
    if (projection.length === 0) state.delete(local);
  }
}

const borrowedBit = (local: Local): number => 2 * local;
const storedBit = (local: Local): number => 2 * local + 1;

/** Two facts a local: it may have been borrowed, and it may hold a value. Moving out ends the second only without the first. */
class Storage extends UseAnalysis implements Analysis {
  readonly size: number;

  constructor(private readonly body: Body) {
    super();
    this.size = 2 * body.locals.length;
  }

  initialize(state: BitSet): void {
    for (let local = CAPTURE_STRUCT_LOCAL + 1; local <= this.body.argCount; local++) state.add(storedBit(local));
  }

  override visitPlace(place: Place, context: PlaceContext, location: Location): void {
    const { local } = place;
    const lends =
      ['SharedBorrow', 'MutBorrow', 'RawBorrow', 'RawMutBorrow', 'Drop'].includes(context) && !isIndirect(place);
    if (lends) this.state.add(borrowedBit(local));
    if (lends || context === 'Store' || context === 'Yield') this.state.add(storedBit(local));
    super.visitPlace(place, context, location);
  }

  override visitLocal(local: Local, context: PlaceContext): void {
    if (context === 'StorageDead') this.state.delete(borrowedBit(local));
    const isGone = context === 'StorageDead' || context === 'Move';
    if (isGone && !this.state.has(borrowedBit(local))) this.state.delete(storedBit(local));
  }

  callReturn(state: BitSet, { local }: Place): void {
    state.add(storedBit(local));
  }
}

function heldValues(body: Body, isMovable: boolean): HeldValue[] {
  const live = new DataflowResults(body, new LiveLocals(body.locals.length));
  const storage = new DataflowResults(body, new Storage(body));
  const held = new Map<Local, HeldValue>();
  for (const [block, { terminator }] of body.blocks.entries()) {
    if (terminator.kind !== 'Yield') continue;
    const stored = storage.before(terminatorLocation(body, block));
    const needed = live.onEntry(block);
    for (const bit of stored.toArray()) {
      const local = bit >> 1;
      // What is borrowed may be used through the reference, which a coroutine that can be moved cannot keep.
      const isKept = needed.has(local) || (!isMovable && stored.has(borrowedBit(local)));
      if (bit !== storedBit(local) || !isKept || local === CAPTURE_STRUCT_LOCAL || held.has(local)) continue;
      const { ty, span, info } = body.locals[local];
      if (info.kind !== 'StaticRef' && info.kind !== 'FakeBorrow')
        held.set(local, { ty, span, yieldSpan: terminator.span });
    }
  }
  return [...held.values()];
}

export const COROUTINE_WITNESS = defQuery('coroutine witness types `$`', (tcx, def): readonly HeldValue[] => {
  const closure = asExpr(tcx.hirNode(def), 'Closure');
  const body = closure && isCoroutine(closure) ? mirBuilt(tcx, def) : undefined;
  return body ? heldValues(body, closure?.closureKind === 'Coroutine') : [];
});
