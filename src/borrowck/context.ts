// What the checks of one body share: its facts, the state at the point being checked, and what they have found.

import type { Body, Location } from '../mir/body.ts';
import type { BitSet } from '../mir/dataflow/bit-set.ts';
import type { Immovable } from '../mir/dataflow/gather-moves.ts';
import type { MoveData } from '../mir/dataflow/move-paths.ts';
import type { Local, Place } from '../mir/nodes.ts';
import { placeTy } from '../mir/places.ts';
import type { DefId } from '../span/def-id.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { ParamEnv, Ty } from '../types/ty.ts';
import type { TypeckResults } from '../types/typeck-results.ts';
import type { CapturedPlace } from '../types/upvars.ts';
import type { ErrorBuffer } from './errors/buffer.ts';
import type { RegionReporter } from './errors/regions/index.ts';
import type { BorrowSet } from './loans/borrow-set.ts';
import type { RegionInference } from './regions/inference.ts';

/** The facts that the instruction being checked sees. */
export interface FlowState {
  /** Of `borrowSet.borrows`: those in scope. */
  readonly borrows: BitSet;
  /** Of `moveData.paths`: those that may be uninitialized. */
  readonly uninits: BitSet;
  /** Of `moveData.inits`: those that may have happened. */
  readonly everInits: BitSet;
}

export interface IllegalMove {
  readonly place: Place;
  readonly location: Location;
  readonly reason: Immovable;
  /** The index of the projection that nothing can be moved through. */
  readonly depth: number;
}

export class BorrowCheck {
  readonly tcx: TyCtxt;
  readonly def: DefId;
  readonly env: ParamEnv;
  readonly results: TypeckResults;
  readonly upvars: readonly CapturedPlace[];
  /** They are reported together, since one pattern may make several. */
  readonly illegalMoves: IllegalMove[] = [];
  /** The locals that need their `mut`. */
  readonly usedMut = new Set<Local>();
  /** Likewise the captures, for the body around a closure. */
  readonly usedMutUpvars = new Set<number>();

  constructor(
    readonly body: Body,
    readonly moveData: MoveData,
    readonly borrowSet: BorrowSet,
    readonly regions: RegionInference,
    readonly reporter: RegionReporter,
    readonly errors: ErrorBuffer,
  ) {
    this.tcx = regions.nll.tcx;
    this.env = regions.nll.env;
    this.def = body.def;
    this.results = this.tcx.typeck(body.def);
    this.upvars = this.results.closureCaptures.get(body.def) ?? [];
  }

  /** Of the place, or of its prefix with `length` projections. */
  ty(place: Place, length?: number): Ty {
    return placeTy(this.tcx, this.body, place, length);
  }

  /** The capture that the place, or its prefix, stands for: the closure's field, or what a field that borrows points at. */
  upvarField(place: Place, length = place.projection.length): number | undefined {
    if (this.upvars.length === 0 || length === 0) return undefined;
    const isBehindRef = place.projection[length - 1].kind === 'Deref';
    const at = length - (isBehindRef ? 2 : 1);
    const elem = at >= 0 ? place.projection[at] : undefined;
    if (elem?.kind !== 'Field' || !isClosureLike(this.ty(place, at))) return undefined;
    return isBehindRef && this.upvars[elem.field].kind === 'ByValue' ? undefined : elem.field;
  }
}

export const isClosureLike = ({ kind }: Ty): boolean =>
  kind === 'Closure' || kind === 'Coroutine' || kind === 'CoroutineClosure';
