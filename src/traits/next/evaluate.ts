// Evaluates one goal from within an inference context: makes it canonical, has it solved, and takes the answer over.

import { EMPTY_LIST } from '../../types/intern.ts';
import type { Predicate } from '../../types/ty.ts';
import { canonicalizeGoal } from '../canonical/input.ts';
import { applyFindings } from '../canonical/response.ts';
import type { InferCtxt } from '../infer/context.ts';
import { isTyVar } from '../infer/relate.ts';
import type { Variable } from '../infer/variables.ts';
import type { Obligation } from '../obligation.ts';
import { hiddenTypeBounds } from '../rules/hidden-types.ts';
import { isTriviallySized } from '../rules/structural.ts';
import { Doubt, type GoalSource } from './response.ts';
import type { PathKind } from './search-graph.ts';
import type { NextSolver } from './solver.ts';

/** An undecided goal stays so until one of these things changes. */
export interface Stall {
  readonly doubt: Doubt;
  readonly variables: readonly Variable[];
  readonly subRoots: readonly Variable[];
  readonly opaqueCount: number;
}

export interface Evaluation {
  readonly doubt: Doubt;
  /** Whether something was learnt that may help other goals. */
  readonly hasChanged: boolean;
  readonly stall: Stall | undefined;
  /** What a normalization left undecided. */
  readonly goals: readonly Predicate[];
  readonly sources: readonly GoalSource[];
}

const HOLDS: Evaluation = { doubt: Doubt.None, hasChanged: false, stall: undefined, goals: EMPTY_LIST, sources: [] };

function stallOn({ vars, hiddenTypes }: InferCtxt, doubt: Doubt, variables: readonly Variable[]): Stall {
  return { doubt, variables, subRoots: variables.map(({ vid }) => vars.subRoot(vid)), opaqueCount: hiddenTypes.length };
}

export function isStillStalled(infcx: InferCtxt, { variables, subRoots, opaqueCount }: Stall): boolean {
  return (
    infcx.hiddenTypes.length === opaqueCount &&
    variables.every(({ link, value }) => !link && !value) &&
    subRoots.every(({ subLink }) => !subLink)
  );
}

function waitingFor(infcx: InferCtxt, ...vids: number[]): Evaluation {
  // A variable that comes to be related to a hidden type takes on the opaque type's bounds.
  const hidden = infcx.hiddenTypes.map(({ ty }) => infcx.shallowResolve(ty)).filter(isTyVar);
  const variables = [...vids, ...hidden.map(({ vid }) => vid)].map((vid) => infcx.vars.root(vid));
  return { ...HOLDS, doubt: Doubt.Ambiguity, stall: stallOn(infcx, Doubt.Ambiguity, variables) };
}

/** The goals that are too simple to be worth making canonical. */
function evaluateQuickly(infcx: InferCtxt, { predicate, cause }: Obligation): Evaluation | undefined {
  if (predicate.kind === 'Trait') {
    const selfTy = infcx.shallowResolve(predicate.selfTy);
    if (!isTyVar(selfTy)) return isTriviallySized(infcx.tcx, infcx.resolve(predicate)) ? HOLDS : undefined;
    const mayBeHidden = infcx.hiddenTypes.length > 0 && hiddenTypeBounds(infcx, selfTy).length > 0;
    return mayBeHidden ? undefined : waitingFor(infcx, selfTy.vid);
  }
  if (predicate.boundVars.length > 0) return undefined;
  switch (predicate.kind) {
    case 'RegionOutlives':
      infcx.regions.makeSubregion({ cause, values: undefined }, predicate.b, predicate.a);
      return HOLDS;
    case 'TypeOutlives':
      infcx.regions.makeOutlive(cause, predicate.a, predicate.b);
      return HOLDS;
    case 'Subtype':
    case 'Coerce': {
      const [a, b] = [infcx.shallowResolve(predicate.a), infcx.shallowResolve(predicate.b)];
      if (!isTyVar(a) || !isTyVar(b)) return undefined;
      infcx.vars.subUnion(a.vid, b.vid);
      return waitingFor(infcx, a.vid, b.vid);
    }
    case 'WellFormed': {
      const term = infcx.shallowResolve(predicate.term);
      return isTyVar(term) || term.kind === 'ConstInfer' ? waitingFor(infcx, term.vid) : undefined;
    }
    default:
      return undefined;
  }
}

/** Undefined if the goal has no solution. `stall` is from the goal's last evaluation. */
export function evaluateGoal(
  solver: NextSolver,
  goal: Obligation,
  step: PathKind,
  stall?: Stall,
): Evaluation | undefined {
  const { infcx } = solver;
  if (stall && isStillStalled(infcx, stall)) return { ...HOLDS, doubt: stall.doubt, stall };
  const quick = evaluateQuickly(infcx, goal);
  if (quick) return quick;
  const [input, originals] = canonicalizeGoal(infcx, goal);
  const response = solver.solve(input, step, goal.cause);
  const goals = response && applyFindings(infcx, goal, originals, response.findings);
  if (!response || !goals) return undefined;
  const { doubt, sources, findings } = response;
  const isStalled = doubt !== Doubt.None && !findings.infersTerms;
  const next = isStalled ? stallOn(infcx, doubt, originals.variables) : undefined;
  return { doubt, hasChanged: findings.infersTerms, stall: next, goals, sources };
}
