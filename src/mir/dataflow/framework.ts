// Solves an analysis whose facts are a bit set, and where paths join by union.

import { type Body, type Location, START_BLOCK } from '../body.ts';
import { postorder, predecessors, reversePostorder, successorLists } from '../cfg.ts';
import type { BlockId, Place, Statement, Terminator } from '../nodes.ts';
import { BitSet } from './bit-set.ts';

export interface Analysis {
  /** The number of facts. */
  readonly size: number;
  readonly isBackward?: boolean;
  /** What holds where a forward analysis starts. */
  initialize?(state: BitSet): void;
  /** An effect that the instruction itself already sees. */
  early?(state: BitSet, location: Location): void;
  statement(state: BitSet, statement: Statement, location: Location): void;
  terminator(state: BitSet, terminator: Terminator, location: Location): void;
  /** The result of a call is stored, which happens only on the edge by which it returns. */
  callReturn?(state: BitSet, destination: Place, location: Location): void;
  /** What a forward analysis learns from taking one edge of a switch. */
  switchEdge?(state: BitSet, from: BlockId, to: BlockId): void;
}

export class DataflowResults {
  /** By block: the facts at its start, or for a backward analysis at its end. */
  private readonly entries: BitSet[];

  constructor(
    private readonly body: Body,
    readonly analysis: Analysis,
  ) {
    this.entries = body.blocks.map(() => BitSet.empty(analysis.size));
    analysis.initialize?.(this.entries[START_BLOCK]);
    this.solve();
  }

  /** A copy, to carry through the block with `applyEarly` and `apply`. */
  onEntry(block: BlockId): BitSet {
    return this.entries[block].clone();
  }

  applyEarly(state: BitSet, location: Location): void {
    this.analysis.early?.(state, location);
  }

  apply(state: BitSet, location: Location): void {
    const { statements, terminator } = this.body.blocks[location.block];
    if (location.index < statements.length) this.analysis.statement(state, statements[location.index], location);
    else this.analysis.terminator(state, terminator, location);
  }

  /** The facts that the instruction sees, in the direction of the analysis. It costs a walk through the block. */
  before(location: Location): BitSet {
    const state = this.carry(location.block, location.index);
    this.applyEarly(state, location);
    return state;
  }

  after(location: Location): BitSet {
    const state = this.before(location);
    this.apply(state, location);
    return state;
  }

  /** Through the instructions that come before the one at `stop`; through all if there is none. */
  private carry(block: BlockId, stop: number): BitSet {
    const state = this.onEntry(block);
    const last = this.body.blocks[block].statements.length;
    for (let step = 0; step <= last; step++) {
      const index = this.analysis.isBackward ? last - step : step;
      if (index === stop) break;
      const location = { block, index };
      this.applyEarly(state, location);
      this.apply(state, location);
    }
    return state;
  }

  /** Sweeps in the order of the flow, so the number of sweeps follows the nesting of loops and not the size. */
  private solve(): void {
    const { body } = this;
    const { isBackward } = this.analysis;
    const order = isBackward ? postorder(body) : reversePostorder(body);
    const neighbours = isBackward ? predecessors(body) : successorLists(body);
    const isStale = new Uint8Array(body.blocks.length).fill(1);
    for (let sweptAny = true; sweptAny; ) {
      sweptAny = false;
      for (const block of order) {
        if (!isStale[block]) continue;
        isStale[block] = 0;
        sweptAny = true;
        const state = this.carry(block, -1);
        for (const next of neighbours[block]) {
          const onEdge = isBackward ? this.alongEdge(state, next, block) : this.alongEdge(state, block, next);
          if (this.entries[next].union(onEdge)) isStale[next] = 1;
        }
      }
    }
  }

  private alongEdge(state: BitSet, from: BlockId, to: BlockId): BitSet {
    const { statements, terminator } = this.body.blocks[from];
    if (this.analysis.switchEdge && terminator.kind === 'SwitchInt') {
      const switched = state.clone();
      this.analysis.switchEdge(switched, from, to);
      return switched;
    }
    if (!this.analysis.callReturn || terminator.kind !== 'Call' || terminator.target !== to) return state;
    const returned = state.clone();
    this.analysis.callReturn(returned, terminator.destination, { block: from, index: statements.length });
    return returned;
  }
}
