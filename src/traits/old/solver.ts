// The solver of one inference context: its state, and the entry points through which its parts call one another.

import type { DefId } from '../../span/def-id.ts';
import { referencesError } from '../../types/fold.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import type { Predicate, Term, TraitPredicate } from '../../types/ty.ts';
import { reportOverflow } from '../errors/overflow.ts';
import type { InferCtxt } from '../infer/context.ts';
import type { Failure, Obligation } from '../obligation.ts';
import { type Candidate, type Goal, isFailure, type Selection, type Site } from '../rules/candidate.ts';
import { both, Certainty } from '../rules/certainty.ts';
import { decidingPart } from '../rules/structural.ts';
import { evaluate, evaluateAll, evaluateCandidate } from './evaluate.ts';
import { structurallyNormalize } from './lazy.ts';
import { normalizeEagerly, ProjectionCache } from './normalize.ts';
import type { ProofRecorder } from './proof-tree.ts';
import { type Cache, SearchGraph } from './search-graph.ts';
import { choose, confirm } from './select.ts';
import { type Step, step } from './step.ts';

/** Why coherence could not rule a goal out. */
export type AmbiguityCause =
  | { readonly kind: 'Upstream' | 'Downstream'; readonly predicate: TraitPredicate }
  | { readonly kind: 'Reservation'; readonly impl: DefId };

const sharedCaches = (): Record<'eager' | 'lazy', Cache> => ({ eager: new Map(), lazy: new Map() });

export class Solver {
  readonly graph: SearchGraph;
  readonly projections: ProjectionCache;
  readonly limit: number;
  readonly ambiguityCauses: AmbiguityCause[] = [];
  recorder: ProofRecorder | undefined = undefined;

  constructor(readonly infcx: InferCtxt) {
    const { tcx } = infcx;
    const ordinary = !infcx.intercrate && !infcx.revealAll && infcx.definedOpaques.length === 0;
    this.limit = tcx.sess.recursionLimit;
    this.graph = new SearchGraph(
      ordinary ? tcx.store(sharedCaches)[infcx.nextSolver ? 'lazy' : 'eager'] : new Map(),
      this.limit,
    );
    this.projections = new ProjectionCache(infcx);
  }

  /** Most obligations say that a type is sized, and most of those need no solver. */
  isTrivial(predicate: Predicate): boolean {
    if (predicate.kind !== 'Trait' || predicate.negative) return false;
    const { tcx } = this.infcx;
    const name = tcx.langItemName(predicate.def);
    return name === 'sized' || name === 'meta_sized'
      ? !decidingPart(tcx, predicate.selfTy, name)
      : name === 'pointee_sized';
  }

  /** Lazily, the arguments are normalized at the top first, which may add to `pending`. */
  goal({ cause, paramEnv, depth, predicate: unresolved }: Obligation<TraitPredicate>, pending: Obligation[]): Goal {
    const { infcx } = this;
    let predicate = infcx.resolve(unresolved);
    const count = infcx.tcx.isLangItem(predicate.def, 'unsize') ? 2 : 1;
    if (infcx.nextSolver && predicate.args.slice(0, count).some(({ kind }) => kind === 'Alias')) {
      const args = predicate.args.map((arg, at) =>
        at < count && arg.kind === 'Alias'
          ? structurallyNormalize(this, { cause, paramEnv, depth }, arg, pending)
          : arg,
      );
      predicate = infcx.resolve(mkTraitPredicate(predicate.def, args, predicate.boundVars, predicate.negative));
    }
    return { cause, paramEnv, depth, predicate, solver: this, infcx, tcx: infcx.tcx, selfTy: predicate.selfTy };
  }

  step(obligation: Obligation): Step {
    return step(this, obligation);
  }

  select(obligation: Obligation<TraitPredicate>): Selection | 'Ambiguous' | Failure {
    const pending: Obligation[] = [];
    const goal = this.goal(obligation, pending);
    if (!this.infcx.nextSolver && goal.selfTy.kind !== 'Infer' && this.isTooDeep(goal.depth, goal)) return 'Ambiguous';
    const candidate = choose(goal);
    if (candidate === 'Ambiguous' || isFailure(candidate)) return candidate;
    // A closure keeps what its signature has inferred up to a mismatch, for the message to show.
    const keep = (result: Selection | Failure) => !isFailure(result) || result.kind === 'SignatureMismatch';
    const selection = this.infcx.commitIf(() => confirm(goal, candidate), keep);
    if (isFailure(selection)) return referencesError(goal.predicate) ? 'Ambiguous' : selection;
    selection.nested.push(...pending);
    return selection;
  }

  evaluateInProbe(obligation: Obligation): Certainty {
    return this.infcx.probe(() => evaluate(this, obligation));
  }

  evaluateAll(obligations: readonly Obligation[], undecided?: Obligation[]): Certainty {
    return evaluateAll(this, obligations, undecided);
  }

  evaluateCandidate(goal: Goal, candidate: Candidate): Certainty {
    return evaluateCandidate(goal, candidate);
  }

  normalize<T>(site: Site, value: T, obligations: Obligation[]): T {
    return this.infcx.nextSolver ? value : normalizeEagerly(this, site, value, obligations);
  }

  structurallyNormalize(site: Site, term: Term, obligations: Obligation[]): Term {
    return this.infcx.nextSolver
      ? structurallyNormalize(this, site, term, obligations)
      : normalizeEagerly(this, site, term, obligations);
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

  /** With eager normalization, passing the recursion limit ends the compilation. */
  overflow(site: Site, what: Predicate | Term): never {
    return reportOverflow(this.infcx, site, what, true);
  }
}
