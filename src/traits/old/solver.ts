// The old solver of one inference context: its state, and the entry points through which its parts call one another.

import { referencesError } from '../../types/fold.ts';
import type { Predicate, Term, TraitPredicate } from '../../types/ty.ts';
import { reportOverflow } from '../errors/overflow.ts';
import type { InferCtxt } from '../infer/context.ts';
import type { Failure, Obligation } from '../obligation.ts';
import {
  type Candidate,
  confirm,
  type Goal,
  isFailure,
  type Selection,
  type Site,
  type Step,
} from '../rules/candidate.ts';
import { both, Certainty } from '../rules/certainty.ts';
import { isTriviallySized } from '../rules/structural.ts';
import type { AmbiguityCause, FulfillmentEngine, ProofGoal, Solver } from '../solver.ts';
import { evaluate, evaluateAll, evaluateCandidate } from './evaluate.ts';
import { ObligationForest } from './fulfill.ts';
import { normalizeEagerly, ProjectionCache } from './normalize.ts';
import { ProofRecorder } from './proof-tree.ts';
import { type Cache, SearchGraph } from './search-graph.ts';
import { choose } from './select.ts';
import { step } from './step.ts';

const sharedCache = (): Cache => new Map();

export class OldSolver implements Solver {
  readonly graph: SearchGraph;
  readonly projections: ProjectionCache;
  readonly limit: number;
  readonly ambiguityCauses: AmbiguityCause[] = [];
  recorder: ProofRecorder | undefined = undefined;

  constructor(readonly infcx: InferCtxt) {
    const { tcx } = infcx;
    const ordinary = !infcx.intercrate && !infcx.revealAll && !infcx.stalledRoot && infcx.definedOpaques.length === 0;
    this.limit = tcx.sess.recursionLimit;
    this.graph = new SearchGraph(ordinary ? tcx.store(sharedCache) : new Map());
    this.projections = new ProjectionCache(infcx);
  }

  newEngine(): FulfillmentEngine {
    return new ObligationForest(this);
  }

  isTrivial(predicate: Predicate): boolean {
    return isTriviallySized(this.infcx.tcx, predicate);
  }

  goal({ cause, paramEnv, depth, predicate: unresolved }: Obligation<TraitPredicate>): Goal<OldSolver> {
    const { infcx } = this;
    const predicate = infcx.resolve(unresolved);
    return { cause, paramEnv, depth, predicate, solver: this, infcx, tcx: infcx.tcx, selfTy: predicate.selfTy };
  }

  step(obligation: Obligation): Step {
    return step(this, obligation);
  }

  select(obligation: Obligation<TraitPredicate>): Selection | 'Ambiguous' | Failure {
    const goal = this.goal(obligation);
    if (goal.selfTy.kind !== 'Infer' && this.isTooDeep(goal.depth, goal)) return 'Ambiguous';
    const candidate = choose(goal);
    if (candidate === 'Ambiguous' || isFailure(candidate)) return candidate;
    // A closure keeps what its signature has inferred up to a mismatch, for the message to show.
    const keep = (result: Selection | Failure) => !isFailure(result) || result.kind === 'SignatureMismatch';
    const selection = this.infcx.commitIf(() => confirm(goal, candidate), keep);
    return isFailure(selection) && referencesError(goal.predicate) ? 'Ambiguous' : selection;
  }

  evaluateInProbe(obligation: Obligation): Certainty {
    const { hiddenTypes } = this.infcx;
    const defined = hiddenTypes.length;
    return this.infcx.probe(() => {
      const certainty = evaluate(this, obligation);
      return hiddenTypes.length > defined ? both(certainty, Certainty.YesModuloOpaques) : certainty;
    });
  }

  evaluateAll(obligations: readonly Obligation[], undecided?: Obligation[]): Certainty {
    return evaluateAll(this, obligations, undecided);
  }

  evaluateCandidate(goal: Goal, candidate: Candidate): Certainty {
    return evaluateCandidate(this, goal, candidate);
  }

  normalize<T>(site: Site, value: T, obligations: Obligation[]): T {
    return normalizeEagerly(this, site, value, obligations);
  }

  structurallyNormalize(site: Site, term: Term, obligations: Obligation[]): Term {
    return normalizeEagerly(this, site, term, obligations);
  }

  normalizeDeeply<T>(site: Site, value: T, obligations?: Obligation[]): T {
    return obligations ? normalizeEagerly(this, site, value, obligations) : value;
  }

  forgetNormalizations(): void {
    this.projections.clear();
  }

  proofsOf(obligations: readonly Obligation[]): ProofGoal[] {
    const recorder = new ProofRecorder(this.infcx);
    this.recorder = recorder;
    for (const obligation of obligations) this.evaluateInProbe(obligation);
    this.recorder = undefined;
    return recorder.roots;
  }

  ambiguityCausesOf(obligations: readonly Obligation[]): AmbiguityCause[] {
    this.ambiguityCauses.length = 0;
    for (const obligation of obligations) this.evaluateInProbe(obligation);
    return [...this.ambiguityCauses];
  }

  /** Remembers that the goal in hand may be undecided because of a cycle or the recursion limit. */
  noteAmbiguity(certainty: Certainty): void {
    const { top } = this.graph;
    if (top && certainty !== Certainty.No) top.ambiguity = both(top.ambiguity, certainty);
  }

  /** Whether to give up in silence, since an earlier error is the likely reason for the depth. */
  isTooDeep(depth: number, blamed: Obligation): boolean {
    return depth > this.limit && (this.infcx.tainted || this.overflow(blamed, blamed.predicate));
  }

  /** Passing the recursion limit ends the compilation. */
  overflow(site: Site, what: Predicate | Term): never {
    return reportOverflow(this.infcx, site, what, true);
  }
}
