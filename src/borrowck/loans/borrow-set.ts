// The borrows that a body makes, and where each two-phase one is activated.

import { type Body, type LocalDecl, type Location, localKind, locationsEqual } from '../../mir/body.ts';
import { preorder } from '../../mir/cfg.ts';
import { LocationMap } from '../../mir/dataflow/location-map.ts';
import type { MoveData } from '../../mir/dataflow/move-paths.ts';
import type { BorrowKind, Local, Place, Rvalue } from '../../mir/nodes.ts';
import { asLocal, projectionTy } from '../../mir/places.ts';
import { isUse, type PlaceContext, Visitor } from '../../mir/visit.ts';
import { bug } from '../../span/bug.ts';
import type { DefKind } from '../../span/def-id.ts';
import type { TyCtxt } from '../../types/tcx.ts';

export interface Borrow {
  /** Its element in bit sets. */
  readonly index: number;
  readonly kind: BorrowKind;
  readonly region: number;
  readonly location: Location;
  /** The first use of a two-phase borrow. Until then it only keeps others from writing. */
  activation: Location | undefined;
  readonly borrowedPlace: Place;
  readonly assignedPlace: Place;
}

const CALLABLE_KINDS: readonly DefKind[] = ['Fn', 'AssocFn', 'Closure', 'InlineConst'];

export const isStaticRef = ({ info }: LocalDecl): boolean => info.kind === 'StaticRef';
export const isThreadLocalRef = ({ info }: LocalDecl): boolean => info.kind === 'StaticRef' && info.isThreadLocal;

export class BorrowSet {
  readonly borrows: Borrow[] = [];
  /** By the local that the borrowed place starts at. */
  readonly byLocal: (Borrow[] | undefined)[];
  readonly byLocation: LocationMap<Borrow>;
  readonly byActivation: LocationMap<Borrow>;
  /** In a constant or static, what has no end of storage lives for ever. */
  readonly localsDieAtExit: boolean;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly body: Body,
    private readonly moveData: MoveData,
  ) {
    this.byLocal = new Array(body.locals.length).fill(undefined);
    this.byLocation = new LocationMap(body);
    this.byActivation = new LocationMap(body);
    this.localsDieAtExit = body.promoted === undefined && CALLABLE_KINDS.includes(body.def.kind);
    const gatherer = new BorrowGatherer(body, this);
    for (const block of preorder(body)) {
      const last = body.blocks[block].statements.length;
      for (let index = 0; index <= last; index++) gatherer.visitLocation(body, { block, index });
    }
  }

  /** Whether nothing that the body may do could invalidate a borrow of the place. */
  isIgnored(place: Place): boolean {
    const decl = this.body.locals[place.local];
    if (!this.localsDieAtExit && !decl.mutable && !this.isEverMoved(place.local)) return true;
    let { ty } = decl;
    for (let at = 0; at < place.projection.length; at++) {
      const elem = place.projection[at];
      // Such a pointer is `Copy`, so what becomes of the place that holds it does not matter.
      const isShared = ty.kind === 'Ref' && !ty.mutable && !(at === 0 && isThreadLocalRef(decl));
      if (elem.kind === 'Deref' && (isShared || ty.kind === 'RawPtr')) return true;
      ty = projectionTy(this.tcx, ty, elem);
    }
    return false;
  }

  private isEverMoved(local: Local): boolean {
    const paths = [this.moveData.paths[local]];
    for (const { children } of paths) paths.push(...(children?.values() ?? []));
    return paths.some(({ moves }) => moves.length > 0);
  }
}

class BorrowGatherer extends Visitor {
  /** Two-phase borrows, by the temporary that holds them. */
  private readonly pending = new Map<Local, Borrow>();

  constructor(
    private readonly body: Body,
    private readonly set: BorrowSet,
  ) {
    super();
  }

  override visitAssign(assignedPlace: Place, rvalue: Rvalue, location: Location): void {
    const { set } = this;
    if (rvalue.kind === 'Ref') {
      const { borrowKind: kind, place: borrowedPlace } = rvalue;
      if (set.isIgnored(borrowedPlace)) return;
      const region = rvalue.region.kind === 'ReVar' ? rvalue.region.vid : bug('a borrow without a region variable');
      const index = set.borrows.length;
      const borrow = { index, kind, region, location, activation: undefined, borrowedPlace, assignedPlace };
      set.borrows.push(borrow);
      set.byLocation.add(location, borrow);
      set.byLocal[borrowedPlace.local] ??= [];
      set.byLocal[borrowedPlace.local]?.push(borrow);
      const holder = kind === 'TwoPhase' ? asLocal(assignedPlace) : undefined;
      if (holder !== undefined && localKind(this.body, holder) === 'Temp') this.pending.set(holder, borrow);
    }
    super.visitAssign(assignedPlace, rvalue, location);
  }

  override visitLocal(local: Local, context: PlaceContext, location: Location): void {
    const borrow = this.pending.get(local);
    if (!borrow || !isUse(context) || locationsEqual(borrow.location, location)) return;
    borrow.activation = location;
    this.set.byActivation.add(location, borrow);
    this.pending.delete(local);
  }
}

/** Whether the borrow starts as a mere reservation. */
export function isReservation(body: Body, { kind, assignedPlace }: Borrow): boolean {
  return kind === 'TwoPhase' && localKind(body, assignedPlace.local) === 'Temp';
}
