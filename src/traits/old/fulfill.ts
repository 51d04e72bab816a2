// Fulfilment under the old solver. The obligations form a forest: each is replaced by what one step makes of it.

import { hasFlags, walk } from '../../types/fold.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { Flags, HAS_LOCAL_NAMES, HAS_NON_REGION_INFER, type ParamEnv, type Predicate } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import type { Variable } from '../infer/variables.ts';
import { type Failure, type FulfillmentError, type Obligation, withPredicate } from '../obligation.ts';
import { isFailure, type Step } from '../rules/candidate.ts';
import { Certainty, holds } from '../rules/certainty.ts';
import type { FulfillmentEngine } from '../solver.ts';
import { isCoinductive } from '../util.ts';
import { aliasFlags } from './normalize.ts';
import type { OldSolver } from './solver.ts';

interface Entry {
  /** Entries are numbered as they are added. */
  readonly serial: number;
  obligation: Obligation;
  readonly root: Entry | undefined;
  /** `Reduced` has been replaced by other entries. */
  state: 'Pending' | 'Reduced' | 'Failed';
  /** The entries that need this one; its parent is first. */
  readonly dependents: Entry[];
  /** Nothing can change until one of these does. */
  stalledOn: readonly Variable[];
  failedIn: number;
}

const NO_VARIABLES: readonly Variable[] = [];
const hasChanged = ({ link, value }: Variable): boolean => link !== undefined || value !== undefined;

function variablesIn({ vars }: InferCtxt, resolved: Predicate): Variable[] {
  const parts = walk(resolved, (arg) => (arg.flags & HAS_NON_REGION_INFER) !== 0);
  return parts.flatMap((arg) => (arg.kind === 'Infer' || arg.kind === 'ConstInfer' ? [vars.root(arg.vid)] : []));
}

export class ObligationForest implements FulfillmentEngine {
  private readonly infcx: InferCtxt;
  private pending: Entry[] = [];
  private readonly known = new Map<ParamEnv, Map<Predicate, Entry>>();
  /** Entries that were asked for again by their own descendants, perhaps. */
  private cycleHeads: Entry[] = [];
  private seenProgress = -1;
  private round = 0;
  private added = 0;
  /** A long body leaves many entries waiting. Those before this serial need no look, unless a variable wakes them. */
  private firstAwake = 0;
  /** The serial of the first entry that was stalled on each variable. */
  private readonly firstWaiting = new Map<Variable, number>();
  private seenChanges: number;

  constructor(private readonly solver: OldSolver) {
    this.infcx = solver.infcx;
    this.seenChanges = solver.infcx.vars.changed.length;
  }

  register(obligation: Obligation): void {
    this.add(withPredicate(obligation, this.infcx.resolve(obligation.predicate)), undefined);
  }

  pendingObligations(): Obligation[] {
    return this.pending.map(({ obligation }) => obligation);
  }

  selectWherePossible(): FulfillmentError[] {
    const errors: FulfillmentError[] = [];
    const { vars } = this.infcx;
    for (; this.seenProgress !== vars.progress; this.round++) {
      const before = vars.progress;
      const { pending } = this;
      const start = this.wake();
      let firstAwake = Infinity;
      // The list grows as entries are reduced.
      for (let at = start; at < pending.length; at++) {
        const entry = pending[at];
        if (entry.stalledOn.length > 0 && !entry.stalledOn.some(hasChanged)) continue;
        this.reduce(entry, errors);
        if (entry.state === 'Pending' && entry.stalledOn.length === 0) firstAwake = Math.min(firstAwake, entry.serial);
      }
      for (const entry of pending.splice(start)) if (entry.state === 'Pending') pending.push(entry);
      this.firstAwake = Math.min(firstAwake, this.added);
      this.seenProgress = before;
    }
    if (this.cycleHeads.length > 0) this.findCycles(errors);
    return errors;
  }

  takeUndecided(): FulfillmentError[] {
    const errors = this.pending.map((entry) => this.fail(entry, { kind: 'Ambiguity' }));
    this.pending = [];
    return errors;
  }

  /** The position of the first pending entry that may get further than it did last time. */
  private wake(): number {
    const { pending, firstWaiting } = this;
    const { changed } = this.infcx.vars;
    let first = this.firstAwake;
    for (; this.seenChanges < changed.length; this.seenChanges++)
      first = Math.min(first, firstWaiting.get(changed[this.seenChanges]) ?? first);
    let start = pending.length;
    while (start > 0 && pending[start - 1].serial >= first) start--;
    return start;
  }

  private add(obligation: Obligation, parent: Entry | undefined): void {
    const { paramEnv, predicate } = obligation;
    if (this.solver.isTrivial(predicate)) return;
    const inEnv = this.known.get(paramEnv) ?? new Map<Predicate, Entry>();
    const same = inEnv.get(predicate);
    const root = parent && (parent.root ?? parent);
    // What failed in an earlier round is tried again for another root, which has its own span to report.
    if (same && (same.state !== 'Failed' || same.failedIn === this.round || (root && (same.root ?? same) === root))) {
      if (parent && same.state === 'Failed') markFailed(parent, this.round);
      else if (parent && same.dependents.at(-1) !== parent) same.dependents.push(parent);
      if (parent && same.state === 'Reduced' && (same.root ?? same) === root) this.cycleHeads.push(same);
      return;
    }
    const dependents = parent ? [parent] : [];
    const entry: Entry = {
      serial: this.added++,
      obligation,
      root,
      state: 'Pending',
      dependents,
      stalledOn: NO_VARIABLES,
      failedIn: -1,
    };
    this.known.set(paramEnv, inEnv.set(predicate, entry));
    this.pending.push(entry);
    this.seenProgress = -1;
  }

  private stall(entry: Entry): void {
    const { infcx } = this;
    entry.stalledOn = variablesIn(infcx, infcx.resolve(entry.obligation.predicate));
    for (const variable of entry.stalledOn)
      this.firstWaiting.set(variable, Math.min(entry.serial, this.firstWaiting.get(variable) ?? Infinity));
  }

  private reduce(entry: Entry, errors: FulfillmentError[]): void {
    const predicate = this.infcx.resolve(entry.obligation.predicate);
    if (predicate !== entry.obligation.predicate) entry.obligation = withPredicate(entry.obligation, predicate);
    const step = this.step(entry.obligation);
    // What is undecided only because of an error never gets further, and is never reported.
    if (step === 'Ambiguous' && (predicate.flags & (Flags.Error | HAS_NON_REGION_INFER)) === Flags.Error)
      entry.state = 'Reduced';
    else if (step === 'Ambiguous') this.stall(entry);
    else if (isFailure(step)) errors.push(this.fail(entry, step));
    else {
      entry.state = 'Reduced';
      for (const nested of step) this.add(nested, entry);
    }
  }

  private step(obligation: Obligation): Step {
    const { infcx, solver } = this;
    const { predicate } = obligation;
    if (solver.isTrivial(predicate)) return [];
    if (hasFlags(predicate, aliasFlags(infcx))) {
      const nested: Obligation[] = [];
      const normalized = solver.normalize({ ...obligation, depth: obligation.depth + 1 }, predicate, nested);
      if (normalized !== predicate) return [...nested, withPredicate(obligation, normalized)];
    }
    if (predicate.kind !== 'Trait' && predicate.kind !== 'Projection') {
      if (obligation.depth > solver.limit) return { kind: 'Cycle', cycle: [obligation] };
    } else if (!(predicate.flags & HAS_LOCAL_NAMES) && !infcx.intercrate) {
      // The cache very likely knows a goal that means the same everywhere.
      const certainty = solver.evaluateInProbe(obligation);
      if (infcx.ignoringRegions ? holds(certainty) : certainty === Certainty.Yes) return [];
    }
    return solver.step(obligation);
  }

  private fail(entry: Entry, failure: Failure): FulfillmentError {
    markFailed(entry, this.round);
    return { obligation: entry.obligation, root: (entry.root ?? entry).obligation, failure };
  }

  /** A proof may need itself only through goals that are all coinductive. */
  private findCycles(errors: FulfillmentError[]): void {
    const waiting = new Set(this.pending);
    for (const entry of waiting) for (const dependent of entry.dependents) waiting.add(dependent);
    const heads = this.cycleHeads;
    this.cycleHeads = heads.filter((head) => waiting.has(head));
    for (const head of heads) {
      const cycle = head.state === 'Reduced' && !waiting.has(head) ? pathBack(head, head, new Set()) : undefined;
      if (!cycle || cycle.every(({ predicate }) => mayNeedItself(this.infcx.tcx, predicate))) continue;
      errors.push(this.fail(head, { kind: 'Cycle', cycle }));
    }
  }
}

/** Under `generic_const_exprs` a constant is well-formed only if the clause that it stands in is. */
function mayNeedItself(tcx: TyCtxt, predicate: Predicate): boolean {
  if (predicate.kind === 'WellFormed') return tcx.sess.features.enabled('generic_const_exprs');
  return isCoinductive(tcx, predicate);
}

/** The obligations from `entry` up through those that need it, to `head`. */
function pathBack(entry: Entry, head: Entry, seen: Set<Entry>): Obligation[] | undefined {
  for (const dependent of entry.dependents) {
    if (dependent === head) return [entry.obligation];
    if (seen.has(dependent)) continue;
    const rest = pathBack(dependent, head, seen.add(dependent));
    if (rest) return [entry.obligation, ...rest];
  }
  return undefined;
}

/** And all that needs it. */
function markFailed(entry: Entry, round: number): void {
  const failed = new Set([entry]);
  for (const next of failed) {
    next.state = 'Failed';
    next.failedIn = round;
    for (const dependent of next.dependents) if (dependent.state !== 'Failed') failed.add(dependent);
  }
}
