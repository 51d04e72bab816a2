// Records the goals and candidates that an evaluation tries, for those who ask why.

import type { InferCtxt } from '../infer/context.ts';
import type { Obligation } from '../obligation.ts';
import type { Candidate } from '../rules/candidate.ts';
import { Certainty } from '../rules/certainty.ts';
import type { ProofCandidate, ProofGoal } from '../solver.ts';

export class ProofRecorder {
  readonly roots: ProofGoal[] = [];
  private siblings = this.roots;
  private current: ProofGoal | undefined = undefined;

  constructor(private readonly infcx: InferCtxt) {}

  goal(obligation: Obligation, prove: () => Certainty): Certainty {
    const { siblings, current } = this;
    const predicate = this.infcx.resolve(obligation.predicate);
    const node: ProofGoal = { predicate, certainty: Certainty.No, candidates: [], nested: [] };
    siblings.push(node);
    this.current = node;
    this.siblings = node.nested;
    node.certainty = prove();
    this.current = current;
    this.siblings = siblings;
    return node.certainty;
  }

  /** The chosen candidate is tried twice, and the second try replaces the first. */
  candidate({ source, impl, clause }: Candidate, prove: () => Certainty): Certainty {
    const { siblings } = this;
    const tried = this.current?.candidates ?? [];
    const node: ProofCandidate = { source, impl, clause, certainty: Certainty.No, nested: [] };
    const earlier = tried.findIndex(
      (other) => other.source === source && other.impl === impl && other.clause === clause,
    );
    tried[earlier < 0 ? tried.length : earlier] = node;
    this.siblings = node.nested;
    node.certainty = prove();
    this.siblings = siblings;
    return node.certainty;
  }
}
