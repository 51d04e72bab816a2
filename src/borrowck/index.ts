// The `borrowck` query: checks an item's body together with the closures and inline constants in it.

import type { Diag } from '../diagnostics/diagnostic.ts';
import { gatherMoves } from '../mir/dataflow/gather-moves.ts';
import { mirPromoted } from '../mir/promote/index.ts';
import { groupBy } from '../span/collections.ts';
import type { DefId } from '../span/def-id.ts';
import { compareSpans, type Span } from '../span/span.ts';
import { defQuery } from '../types/define-query.ts';
import { type TyCtxt, typeckRoot } from '../types/tcx.ts';
import { RegionReporter } from './errors/regions/index.ts';
import { RegionRoot, type SolvedBody } from './regions/index.ts';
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

/** Whether it has errors. */
function checkBody(solved: SolvedBody): boolean {
  const buffered: { diag: Diag; span: Span }[] = [];
  new RegionReporter(solved, (diag, span = diag.span.primary[0]) => buffered.push({ diag, span })).reportAll();
  for (const { diag } of buffered.sort((a, b) => compareSpans(a.span, b.span))) diag.emit();
  return solved.errors.length + solved.opaqueErrors.length > 0;
}

function checkRoot(tcx: TyCtxt, def: DefId): BorrowckResult {
  const root = new RegionRoot();
  let isTainted = false;
  for (const each of tcx.hir.bodyOf(def) ? withNested(tcx, def) : []) {
    const promotion = mirPromoted(tcx, each);
    if (!promotion) {
      isTainted = true;
      continue;
    }
    const nll = renumberBody(tcx, promotion.body, promotion.promoteds);
    root.collect(nll, gatherMoves(tcx, nll.body));
  }
  root.solveAll((solved) => {
    if (checkBody(solved)) isTainted = true;
  });
  return { hiddenTypes: root.hiddenTypes, isTainted };
}

/** A body that needs its own hidden types makes do without their regions. */
const BORROWCK = {
  ...defQuery('borrow-checking $', checkRoot, (): BorrowckResult => ({ hiddenTypes: new Map(), isTainted: false })),
  isCycleSilent: true,
} as const;

export const borrowck = (tcx: TyCtxt, def: DefId): BorrowckResult => tcx.run(BORROWCK, typeckRoot(def));
