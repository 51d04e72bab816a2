// The proof of a goal as a tree, which errors, coherence and `prove` read.
//
// Keeping every proof would cost more than it is worth, so a node is unfolded when it is first looked at. That takes
// one step of the solver: the answers of the nested goals come from the cache.

import { mkNormalizesTo } from '../../types/make.ts';
import type { Predicate } from '../../types/ty.ts';
import { type Obligation, withPredicate } from '../obligation.ts';
import type { Certainty } from '../rules/certainty.ts';
import { computeGoal } from './compute.ts';
import type { Way } from './context.ts';
import { certaintyOf, type GoalSource } from './response.ts';
import type { NextSolver } from './solver.ts';

/** A way that matches a goal. */
export interface ProofBranch {
  readonly way: Way;
  readonly certainty: Certainty;
  /** The goal, with all that this way inferred. */
  readonly predicate: Predicate;
  readonly nested: readonly ProofTree[];
}

export class ProofTree {
  private knownCertainty: Certainty | undefined = undefined;
  private knownBranches: readonly ProofBranch[] | undefined = undefined;

  constructor(
    private readonly solver: NextSolver,
    readonly goal: Obligation,
    readonly source: GoalSource['kind'] = 'Misc',
    readonly depth = 0,
    /** The goal may have placeholders of universes that the inference context has left again. */
    private readonly universe = solver.infcx.universe,
  ) {}

  get certainty(): Certainty {
    this.knownCertainty ??= this.inProbe(() => this.solver.evaluateInProbe(this.goal));
    return this.knownCertainty;
  }

  get branches(): readonly ProofBranch[] {
    this.knownBranches ??= this.inProbe(() => this.unfold());
    return this.knownBranches;
  }

  /** The proof of another goal, asked in the same place. */
  beside(predicate: Predicate): ProofTree {
    return new ProofTree(this.solver, withPredicate(this.goal, predicate), 'Misc', this.depth + 1, this.universe);
  }

  private inProbe<T>(work: () => T): T {
    const { infcx } = this.solver;
    return infcx.probe(() => {
      infcx.universe = Math.max(infcx.universe, this.universe);
      return work();
    });
  }

  private unfold(): ProofBranch[] {
    const { solver, goal } = this;
    const { infcx } = solver;
    const { predicate, cause } = goal;
    const value = predicate.kind === 'NormalizesTo' ? infcx.nextTermVar(cause.span, predicate.a) : undefined;
    const asked = predicate.kind === 'NormalizesTo' && value ? mkNormalizesTo(predicate.a, value) : predicate;
    const ecx = solver.inPlace(withPredicate(goal, asked));
    const branches: ProofBranch[] = [];
    ecx.observer = (way, added, doubt) => {
      // What the alias is expected to be may be why one of its conditions fails.
      if (predicate.kind === 'NormalizesTo' && value) infcx.equateRigidly(cause, goal.paramEnv, predicate.b, value);
      const nested = added.map(({ obligation, source }) => {
        const resolved = withPredicate(obligation, infcx.resolve(obligation.predicate));
        return new ProofTree(solver, resolved, source.kind, this.depth + 1, infcx.universe);
      });
      branches.push({ way, certainty: certaintyOf(doubt), predicate: infcx.resolve(predicate), nested });
    };
    computeGoal(ecx);
    return branches;
  }
}
