// Checks one body whose regions are known.

import { unsupported } from '../diagnostics/abort.ts';
import type { Body } from '../mir/body.ts';
import { gatherMoves } from '../mir/dataflow/gather-moves.ts';
import type { MoveData } from '../mir/dataflow/move-paths.ts';
import type { DefId } from '../span/def-id.ts';
import { BorrowCheck } from './context.ts';
import { ErrorBuffer } from './errors/buffer.ts';
import { reportIllegalMoves } from './errors/moves/illegal.ts';
import { RegionReporter } from './errors/regions/index.ts';
import { BorrowSet } from './loans/borrow-set.ts';
import { checkAllMovable } from './moves/uses.ts';
import { checkUnusedMut } from './mutability/unused-mut.ts';
import type { SolvedBody } from './regions/index.ts';
import { checkInstructions } from './walk.ts';

/** Whether it has errors. A closure enters in `mutatedCaptures` what the body around it needs to know. */
export function checkBody(
  solved: SolvedBody,
  moveData: MoveData,
  mutatedCaptures: Map<DefId, ReadonlySet<number>>,
): boolean {
  const { regions } = solved;
  const { tcx, body, promoteds } = regions.nll;
  const errors = new ErrorBuffer();
  const reporter = new RegionReporter(solved, (diag, span) => errors.add(diag, span));
  const contextOf = (checked: Body, data: MoveData) =>
    new BorrowCheck(checked, data, new BorrowSet(tcx, checked, data), regions, reporter, errors);

  // Promotion has taken these moves out of the body, but they are no more legal for that.
  for (const promoted of promoteds) {
    const cx = contextOf(promoted, gatherMoves(tcx, promoted));
    checkAllMovable(cx);
    reportIllegalMoves(cx);
  }
  reporter.reportAll();
  const cx = contextOf(body, moveData);
  checkInstructions(cx, mutatedCaptures);
  // Polonius accepts all that these rules accept, and some more.
  if (!errors.isEmpty && (tcx.sess.opts.unstable.get('polonius') ?? 'off') !== 'off')
    unsupported(body.span, '`-Z polonius`');
  reportIllegalMoves(cx);
  checkUnusedMut(cx);
  mutatedCaptures.set(body.def, cx.usedMutUpvars);
  return errors.emit() || solved.opaqueErrors.length > 0;
}
