// Fulfilment under the next solver: each root obligation is proved whole, and tried again whole as inference goes on.

import type { FulfillmentError, Obligation } from '../obligation.ts';
import { Certainty } from '../rules/certainty.ts';
import type { FulfillmentEngine } from '../solver.ts';
import { blame } from './blame.ts';
import { evaluateGoal, isStillStalled, type Stall } from './evaluate.ts';
import { certaintyOf, Doubt } from './response.ts';
import { PathKind } from './search-graph.ts';
import type { NextSolver } from './solver.ts';

interface Root {
  readonly obligation: Obligation;
  stall: Stall | undefined;
  doubt: Doubt;
  /** How often it has inferred something without being decided. Past the recursion limit it is given up. */
  rounds: number;
}

export class RootGoals implements FulfillmentEngine {
  private pending: Root[] = [];
  private readonly overflowed: Obligation[] = [];

  constructor(private readonly solver: NextSolver) {}

  register(obligation: Obligation): void {
    this.pending.push({ obligation, stall: undefined, doubt: Doubt.Ambiguity, rounds: 0 });
  }

  pendingObligations(): Obligation[] {
    return [...this.pending.map(({ obligation }) => obligation), ...this.overflowed];
  }

  selectWherePossible(): FulfillmentError[] {
    const { solver } = this;
    const { infcx } = solver;
    const errors: FulfillmentError[] = [];
    for (let isAwake = true; isAwake; ) {
      isAwake = false;
      const roots = this.pending;
      this.pending = [];
      for (const root of roots) {
        if (root.stall && isStillStalled(infcx, root.stall)) {
          this.pending.push(root);
          continue;
        }
        const evaluation = infcx.commitIfOk(() => evaluateGoal(solver, root.obligation, PathKind.Inductive));
        if (!evaluation) errors.push(blame(solver, root.obligation, Certainty.No));
        isAwake = true;
        if (!evaluation?.doubt) continue;
        root.stall = evaluation.stall;
        root.doubt = evaluation.doubt;
        if (evaluation.hasChanged && ++root.rounds > infcx.tcx.sess.recursionLimit)
          this.overflowed.push(root.obligation);
        else this.pending.push(root);
      }
    }
    return errors;
  }

  takeUndecided(): FulfillmentError[] {
    const { solver } = this;
    return [
      ...this.pending.splice(0).map(({ obligation, doubt }) => blame(solver, obligation, certaintyOf(doubt))),
      ...this.overflowed.splice(0).map((obligation) => blame(solver, obligation, Certainty.Overflow)),
    ];
  }
}
