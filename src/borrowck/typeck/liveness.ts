// Liveness: a region holds the points at which a local that has it may yet be used, or dropped by code that uses it.

import { type Location, terminatorLocation } from '../../mir/body.ts';
import { predecessors } from '../../mir/cfg.ts';
import type { BitSet } from '../../mir/dataflow/bit-set.ts';
import type { DataflowResults } from '../../mir/dataflow/framework.ts';
import { maybeInitialized } from '../../mir/dataflow/initialized.ts';
import { findPathIn, type MoveData } from '../../mir/dataflow/move-paths.ts';
import type { BlockId, Local } from '../../mir/nodes.ts';
import { type PlaceContext, Visitor } from '../../mir/visit.ts';
import type { Span } from '../../span/span.ts';
import { reportFulfillmentErrors } from '../../traits/errors/report.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { mkCause } from '../../traits/obligation.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { eraseRegions } from '../../types/binder.ts';
import { walk } from '../../types/fold.ts';
import { childrenOf } from '../../types/intern.ts';
import { type AnyNode, Flags, type GenericArg, type Ty } from '../../types/ty.ts';
import { reportDropCheckOverflow } from '../errors/regions/types.ts';
import { BORING } from '../regions/constraints.ts';
import { ConstraintGraph } from '../regions/graph.ts';
import { addRun, countUpTo, fromRuns, type Intervals, includes } from '../regions/intervals.ts';
import type { Points } from '../regions/points.ts';
import { STATIC } from '../regions/universal.ts';
import type { RegionVid } from '../regions/variables.ts';
import { checkDrop, DROP_CHECK, mayHaveDestructor } from './drop-check.ts';
import type { Prover } from './prover.ts';

/** A `Def` ends the life of a local's old value. A drop needs only what the destructors use. */
export function defOrUse(context: PlaceContext): 'Def' | 'Use' | 'Drop' {
  switch (context) {
    case 'Store':
    case 'Call':
    case 'Yield':
    case 'StorageLive':
    case 'StorageDead':
      return 'Def';
    default:
      return context === 'Drop' ? 'Drop' : 'Use';
  }
}

/** The points, in order. */
type Appearances = Record<ReturnType<typeof defOrUse>, number[]>;

class AppearanceFinder extends Visitor {
  constructor(
    private readonly points: Points,
    private readonly byLocal: readonly (Appearances | undefined)[],
  ) {
    super();
  }

  override visitLocal(local: Local, context: PlaceContext, location: Location): void {
    this.byLocal[local]?.[defOrUse(context)].push(this.points.of(location));
  }
}

export class Liveness {
  private initialized: DataflowResults | undefined = undefined;
  private readonly beforeTerminator: (BitSet | undefined)[] = [];
  private readonly afterTerminator: (BitSet | undefined)[] = [];
  /** By block: the first of the consecutive blocks that lead only one to the next, and so to it. */
  private readonly chainStarts: BlockId[] = [];
  /** By block: the last trace that went on from its start to its predecessors. */
  private readonly leftBy: Int32Array;
  private traces = 0;
  private readonly unnormalizable = new Set<Ty>();

  constructor(
    private readonly prover: Prover,
    private readonly moveData: MoveData,
  ) {
    const { body } = prover.nll;
    this.leftBy = new Int32Array(body.blocks.length);
    for (const [block, earlier] of predecessors(body).entries()) {
      this.chainStarts.push(earlier.length === 1 && earlier[0] === block - 1 ? this.chainStarts[block - 1] : block);
    }
  }

  generate(): void {
    const { body, points, constraints, vars, universal } = this.prover.nll;
    // A region that must outlive a universal one holds every point anyway.
    const reversed = new ConstraintGraph(vars.definitions.length, constraints.outlives, 'sub');
    const unbounded = reversed.outliving(Array.from({ length: universal.count }, (_, region) => region));
    const matters = (ty: Ty) =>
      (ty.flags & Flags.ReInfer) !== 0 && walk(ty).some((arg) => arg.kind === 'ReVar' && !unbounded.has(arg.vid));
    const byLocal = body.locals.map(({ ty }) => (matters(ty) ? { Def: [], Use: [], Drop: [] } : undefined));
    new AppearanceFinder(points, byLocal).visitBody(body);
    for (const [local, appearances] of byLocal.entries()) if (appearances) this.traceLocal(local, appearances);
    for (const [local, { ty, span }] of body.locals.entries()) {
      if (!byLocal[local] && mayHaveDestructor(ty)) this.usedByDrop(eraseRegions(ty), local, span);
    }
  }

  private traceLocal(local: Local, { Def: defs, Use: uses, Drop: drops }: Appearances): void {
    const { body, points } = this.prover.nll;
    const { ty } = body.locals[local];
    const used = this.traceBack(uses, defs, () => true);
    this.makeLive(ty, used);
    const needed = drops.filter((point) => this.mayBeInitialized(local, points.blockOf(point), false));
    if (needed.length === 0) return;
    const parts = this.usedByDrop(ty, local, body.blocks[points.blockOf(needed[0])].terminator.span);
    if (!parts.some(({ flags }) => flags & Flags.ReInfer)) return;
    const isDropLive = (block: BlockId) =>
      !includes(used, points.terminatorOf(block)) && this.mayBeInitialized(local, block, true);
    const dropped = this.traceBack(needed, defs, isDropLive);
    for (const part of parts) this.makeLive(part, dropped);
  }

  /** The points from which one of `ends` is reached without passing one of `defs`, by chains of blocks whose ends `enters` accepts. */
  private traceBack(ends: readonly number[], defs: readonly number[], enters: (block: BlockId) => boolean): Intervals {
    const { body, points } = this.prover.nll;
    const trace = ++this.traces;
    const runs: number[] = [];
    const stack = ends.slice();
    const earlierBlocks = predecessors(body);
    for (let end = stack.pop(); end !== undefined; end = stack.pop()) {
      const block = this.chainStarts[points.blockOf(end)];
      const entry = points.entryOf(block);
      const def = lastUpTo(defs, end);
      if (def < end) addRun(runs, Math.max(def + 1, entry), end + 1);
      if (def >= entry || this.leftBy[block] === trace) continue;
      this.leftBy[block] = trace;
      for (const earlier of earlierBlocks[block]) if (enters(earlier)) stack.push(points.terminatorOf(earlier));
    }
    return fromRuns(runs);
  }

  /** Whether any part of the local may be, before or after the block's terminator. */
  private mayBeInitialized(local: Local, block: BlockId, isAfter: boolean): boolean {
    const { body } = this.prover.nll;
    this.initialized ??= maybeInitialized(body, this.moveData);
    const states = isAfter ? this.afterTerminator : this.beforeTerminator;
    states[block] ??= this.initialized[isAfter ? 'after' : 'before'](terminatorLocation(body, block));
    return findPathIn(this.moveData.paths[local], states[block]) !== undefined;
  }

  private usedByDrop(ty: Ty, local: Local, span: Span): readonly GenericArg[] {
    const used = this.prover.perform(DROP_CHECK, [ty], { span, category: BORING });
    if (!used) this.reportDropFailure(local, span);
    return (used ?? []) as GenericArg[];
  }

  private reportDropFailure(local: Local, span: Span): void {
    const { tcx, env, body } = this.prover.nll;
    const { ty, span: declaredAt } = body.locals[local];
    const ocx = new ObligationCtxt(new InferCtxt(tcx, { ignoringRegions: true }));
    const { overflows, errors } = checkDrop(ocx, mkCause(declaredAt, tcx.sess.krate.root), env, eraseRegions(ty));
    if (overflows.length > 0) reportDropCheckOverflow(tcx, span, ty, overflows[0]);
    if (!this.unnormalizable.has(ty)) reportFulfillmentErrors(ocx.infcx, errors);
    this.unnormalizable.add(ty);
  }

  private makeLive(value: GenericArg, points: Intervals): void {
    if (points.length === 0) return;
    const regions = new Set<RegionVid>();
    this.collectLiveRegions(value, regions);
    for (const region of regions) this.prover.nll.constraints.addLive(region, points);
  }

  /** An alias that is known to outlive one region can hold nothing that ends before that does. */
  private collectLiveRegions(node: AnyNode, regions: Set<RegionVid>): void {
    if (!(node.flags & Flags.ReInfer)) return;
    if (node.kind === 'ReVar') regions.add(node.vid);
    const { tcx, universal } = this.prover.nll;
    const bounds = node.kind === 'Alias' ? this.prover.boundsOfAlias(node) : [];
    if (bounds.some((bound) => universal.toVid(bound) === STATIC)) return;
    if (bounds.length > 0 && bounds.every((bound) => bound === bounds[0])) {
      this.collectLiveRegions(bounds[0], regions);
      return;
    }
    const variances = node.kind === 'Alias' && node.def.kind === 'OpaqueTy' ? tcx.variancesOf(node.def) : [];
    for (const [at, child] of childrenOf(node).entries()) {
      if (variances[at] !== 'Bivariant') this.collectLiveRegions(child, regions);
    }
  }
}

/** The last of the sorted points that is not after `limit`; -1 if there is none. */
function lastUpTo(sorted: readonly number[], limit: number): number {
  const count = countUpTo(sorted, limit);
  return count === 0 ? -1 : sorted[count - 1];
}
