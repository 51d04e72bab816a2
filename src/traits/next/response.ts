// The answer to a canonical goal, and how the answers of several candidates become one.

import { type Findings, NO_FINDINGS, sameFindings } from '../canonical/response.ts';
import { Certainty } from '../rules/certainty.ts';
import type { PathKind } from './search-graph.ts';

/** The reasons why a goal is undecided, as bits. Those of a conjunction are the union of its parts'. */
export const Doubt = {
  None: 0,
  Ambiguity: 1 << 0,
  Overflow: 1 << 1,
  /** A higher recursion limit might help. */
  AtLimit: 1 << 2,
  /** What the proof inferred is dropped: keeping it would make types grow without end. */
  Unreliable: 1 << 3,
} as const;

export type Doubt = number;

export const IN_A_CYCLE: Doubt = Doubt.Overflow | Doubt.Unreliable;
export const TOO_DEEP: Doubt = IN_A_CYCLE | Doubt.AtLimit;

/** Why a goal was added, which decides what a cycle through it means and whether an error names it. */
export interface GoalSource {
  readonly kind: 'Misc' | 'TypeRelating' | 'ImplWhereBound' | 'AliasWellFormed' | 'Normalize';
  readonly step: PathKind;
}

export interface Response {
  readonly doubt: Doubt;
  readonly findings: Findings;
  /** Of `findings.goals`. */
  readonly sources: readonly GoalSource[];
}

/** Undefined if the goal has no solution. */
export type Answer = Response | undefined;

export const unconstrained = (doubt: Doubt): Response => ({ doubt, findings: NO_FINDINGS, sources: [] });

export function sameAnswer(a: Answer, b: Answer): boolean {
  return a === b || (!!a && !!b && a.doubt === b.doubt && sameFindings(a.findings, b.findings));
}

/** `undefined` stands for no solution. */
export function certaintyOf(doubt: Doubt | undefined): Certainty {
  if (doubt === undefined) return Certainty.No;
  if (doubt & Doubt.AtLimit) return Certainty.Overflow;
  if (doubt & Doubt.Overflow) return Certainty.Cycle;
  return doubt === Doubt.None ? Certainty.Yes : Certainty.Ambiguous;
}

/** Candidates agree if one holds whatever is inferred later, or if all ask the same. */
export function agreeing<T extends { readonly response: Response }>(candidates: readonly T[]): T | undefined {
  const always = candidates.find(({ response }) => response.doubt === Doubt.None && response.findings === NO_FINDINGS);
  if (always) return always;
  return candidates.every(({ response }) => sameAnswer(response, candidates[0].response)) ? candidates[0] : undefined;
}

export function merge(candidates: readonly { readonly response: Response }[]): Answer {
  if (candidates.length === 0) return undefined;
  const doubt = candidates.reduce((all, { response }) => all | response.doubt, Doubt.Ambiguity as Doubt);
  return agreeing(candidates)?.response ?? unconstrained(doubt & ~Doubt.Unreliable);
}
