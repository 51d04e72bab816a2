// Which borrows are in scope at each point: from where one is made until its region ends or its path is overwritten.

import type { Body } from '../../mir/body.ts';
import { successorLists } from '../../mir/cfg.ts';
import type { BitSet } from '../../mir/dataflow/bit-set.ts';
import { DataflowResults } from '../../mir/dataflow/framework.ts';
import { LocationMap } from '../../mir/dataflow/location-map.ts';
import type { Place } from '../../mir/nodes.ts';
import { localPlace } from '../../mir/places.ts';
import type { BorrowCheck } from '../context.ts';
import type { RegionInference } from '../regions/inference.ts';
import { type Borrow, type BorrowSet, isStaticRef } from './borrow-set.ts';
import { conflictsWithBorrow } from './conflicts.ts';

/** For each borrow, the first point on each path from it that its region does not hold. */
function findScopeEnds(body: Body, { borrows }: BorrowSet, regions: RegionInference): LocationMap<Borrow> {
  const ends = new LocationMap<Borrow>(body);
  const successors = successorLists(body);
  const lastVisitor = new Int32Array(body.blocks.length).fill(-1);
  for (const borrow of borrows) {
    const starts = [borrow.location];
    for (let start = starts.pop(); start; start = starts.pop()) {
      const { block } = start;
      const index = regions.firstNonContained(borrow.region, block, start.index, body.blocks[block].statements.length);
      if (index !== undefined) {
        ends.add({ block, index }, borrow);
        continue;
      }
      for (const next of successors[block]) {
        if (lastVisitor[next] !== borrow.index) starts.push({ block: next, index: 0 });
        lastVisitor[next] = borrow.index;
      }
    }
  }
  return ends;
}

/** With more borrows of a local than this, it is quicker to go through those in scope. */
const FEW_BORROWS = 16;

/** Those that start at the local, in the order in which they were made. */
export function borrowsInScopeOf({ borrows, byLocal }: BorrowSet, inScope: BitSet, local: number): readonly Borrow[] {
  const ofLocal = byLocal[local] ?? NO_BORROWS;
  if (ofLocal.length === 0) return ofLocal;
  if (ofLocal.length <= FEW_BORROWS) return ofLocal.filter(({ index }) => inScope.has(index));
  return inScope.toArray().flatMap((index) => (borrows[index].borrowedPlace.local === local ? borrows[index] : []));
}

const NO_BORROWS: readonly Borrow[] = [];

export function borrowsInScope({ tcx, body, borrowSet, regions }: BorrowCheck): DataflowResults {
  const ends = findScopeEnds(body, borrowSet, regions);
  const overwrite = (state: BitSet, place: Place): void => {
    const isWhole = place.projection.length === 0;
    if (isWhole && isStaticRef(body.locals[place.local])) return;
    for (const { index, borrowedPlace } of borrowsInScopeOf(borrowSet, state, place.local)) {
      if (isWhole || conflictsWithBorrow(tcx, body, { borrowedPlace, kind: 'Mut' }, place, 'Deep', false)) {
        state.delete(index);
      }
    }
  };
  return new DataflowResults(body, {
    size: borrowSet.borrows.length,
    early(state, location) {
      for (const { index } of ends.at(location)) state.delete(index);
    },
    statement(state, statement, location) {
      if (statement.kind === 'StorageDead') overwrite(state, localPlace(statement.local));
      if (statement.kind !== 'Assign') return;
      const [borrow] = borrowSet.byLocation.at(location);
      if (borrow) state.add(borrow.index);
      if (borrow || statement.rvalue.kind !== 'Ref') overwrite(state, statement.place);
    },
    terminator() {},
  });
}
