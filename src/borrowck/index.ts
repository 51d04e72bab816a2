// The `borrowck` query: checks an item's body together with the closures and inline constants in it.

import { gatherMoves } from '../mir/dataflow/gather-moves.ts';
import type { MoveData } from '../mir/dataflow/move-paths.ts';
import { mirPromoted } from '../mir/promote/index.ts';
import { present } from '../span/bug.ts';
import { groupBy } from '../span/collections.ts';
import type { DefId } from '../span/def-id.ts';
import { defQuery } from '../types/define-query.ts';
import { type TyCtxt, typeckRoot } from '../types/tcx.ts';
import { checkBody } from './body.ts';
import { RegionRoot } from './regions/index.ts';
import type { HiddenTypes } from './regions/opaque-types.ts';
import { renumberBody } from './typeck/renumber.ts';

export interface BorrowckResult {
  readonly hiddenTypes: HiddenTypes;
  readonly isTainted: boolean;
}

const nestedBodies = (tcx: TyCtxt) =>
  groupBy(
    tcx.hir.bodyOwners.filter((def) => typeckRoot(def) !== def),
    (def) => def.parent,
  );

/** Each comes before the body that it is in. */
function withNested(tcx: TyCtxt, def: DefId): DefId[] {
  return [...(tcx.store(nestedBodies).get(def) ?? []).flatMap((nested) => withNested(tcx, nested)), def];
}

function checkRoot(tcx: TyCtxt, def: DefId): BorrowckResult {
  const root = new RegionRoot();
  const moveData = new Map<DefId, MoveData>();
  const mutatedCaptures = new Map<DefId, ReadonlySet<number>>();
  let isTainted = false;
  for (const each of tcx.hir.bodyOf(def) ? withNested(tcx, def) : []) {
    const promotion = mirPromoted(tcx, each);
    if (!promotion) {
      isTainted = true;
      continue;
    }
    const nll = renumberBody(tcx, promotion.body, promotion.promoteds);
    const moves = gatherMoves(tcx, nll.body);
    moveData.set(each, moves);
    root.collect(nll, moves);
  }
  root.solveAll((solved) => {
    const moves = present(moveData.get(solved.regions.nll.def), 'move data');
    if (checkBody(solved, moves, mutatedCaptures) || solved.regions.nll.infcx.tainted) isTainted = true;
  });
  return { hiddenTypes: root.hiddenTypes, isTainted };
}

/** A body that needs its own hidden types makes do without their regions. */
const BORROWCK = {
  ...defQuery('borrow-checking $', checkRoot, (): BorrowckResult => ({ hiddenTypes: new Map(), isTainted: false })),
  isCycleSilent: true,
} as const;

export const borrowck = (tcx: TyCtxt, def: DefId): BorrowckResult => tcx.run(BORROWCK, typeckRoot(def));
