// What the rest of the compiler, and the shared rules, may ask of a solver. `old/` and `next/` each implement it.

import type { DefId } from '../span/def-id.ts';
import type { Predicate, Term, TraitPredicate } from '../types/ty.ts';
import type { InferCtxt } from './infer/context.ts';
import type { Failure, FulfillmentError, Obligation } from './obligation.ts';
import type { Candidate, Goal, Selection, Site } from './rules/candidate.ts';
import type { Certainty } from './rules/certainty.ts';

/** Why coherence could not rule a goal out. */
export type AmbiguityCause =
  | { readonly kind: 'Upstream' | 'Downstream'; readonly predicate: TraitPredicate }
  | { readonly kind: 'Reservation'; readonly impl: DefId };

export interface ProofGoal {
  readonly predicate: Predicate;
  certainty: Certainty;
  /** Of a trait goal, or of the traits of the aliases that a goal normalizes. */
  readonly candidates: ProofCandidate[];
  /** What the goal came down to without a choice of candidates. */
  readonly nested: ProofGoal[];
}

export interface ProofCandidate extends Pick<Candidate, 'source' | 'impl' | 'clause'> {
  certainty: Certainty;
  /** Up to the first that fails. A candidate that fails with none does not match the goal. */
  readonly nested: ProofGoal[];
}

/** Keeps the obligations that are not yet decided, and returns to them as inference goes on. */
export interface FulfillmentEngine {
  register(obligation: Obligation): void;
  pendingObligations(): Obligation[];
  /** Proves what can be proved so far, and returns what fails. */
  selectWherePossible(): FulfillmentError[];
  /** Gives up on all that is still undecided, as errors. */
  takeUndecided(): FulfillmentError[];
}

/** The solver of one inference context. */
export interface Solver {
  readonly infcx: InferCtxt;
  newEngine(): FulfillmentEngine;
  /** The obligation as the rules take it. Normalizing its self type may add to `pending`. */
  goal(obligation: Obligation<TraitPredicate>, pending: Obligation[]): Goal;
  /** Takes one step of a proof: picks the candidate and unifies with it. */
  select(obligation: Obligation<TraitPredicate>): Selection | 'Ambiguous' | Failure;
  evaluateInProbe(obligation: Obligation): Certainty;
  /** `undecided` receives the obligations that are neither proved nor refuted. */
  evaluateAll(obligations: readonly Obligation[], undecided?: Obligation[]): Certainty;
  /** Confirms a candidate and proves its conditions. The caller decides whether what that infers is kept. */
  evaluateCandidate(goal: Goal, candidate: Candidate): Certainty;
  /** What must be done to a value that has just been made: the old solver replaces its aliases, the next one waits. */
  normalize<T>(site: Site, value: T, obligations: Obligation[]): T;
  /** Normalizes at least the outermost alias, so that the term's kind can be trusted. */
  structurallyNormalize(site: Site, term: Term, obligations: Obligation[]): Term;
  /** Normalizes every alias now. Without `obligations`, one that cannot be normalized stays as it is. */
  normalizeDeeply<T>(site: Site, value: T, obligations?: Obligation[]): T;
  /** For one who needs the region constraints of each normalization anew. */
  forgetNormalizations(): void;
  /** The goals and candidates that proving the obligations tries. */
  proofsOf(obligations: readonly Obligation[]): ProofGoal[];
  /** In coherence: why the obligations are undecided. */
  ambiguityCausesOf(obligations: readonly Obligation[]): AmbiguityCause[];
}
