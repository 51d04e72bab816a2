// Candidates: the ways in which a trait goal might be proved, and what the rules that make them share.

import type { DefId } from '../../span/def-id.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type {
  GenericArg,
  GenericArgs,
  ParamEnv,
  Predicate,
  ProjectionPredicate,
  TraitPredicate,
  Ty,
} from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import type { Relatable } from '../infer/relatable.ts';
import { isTypeError } from '../infer/type-error.ts';
import { type Cause, type Failure, mkCause, mkObligation, type Obligation } from '../obligation.ts';
import type { AmbiguityCause, Solver } from '../solver.ts';

/** Where, why and how deep something is asked. Every obligation is one. */
export interface Site {
  readonly cause: Cause;
  readonly paramEnv: ParamEnv;
  readonly depth: number;
}

export const deeper = ({ cause, paramEnv, depth }: Site, newCause = cause): Site => ({
  cause: newCause,
  paramEnv,
  depth: depth + 1,
});

export function obligationAt<P extends Predicate>(site: Site, predicate: P): Obligation<P> {
  return mkObligation(site.cause, site.paramEnv, predicate, site.depth);
}

/** A trait obligation with its variables resolved. Its self type may have bound variables. */
export interface Goal<Engine extends Solver = Solver> extends Obligation<TraitPredicate> {
  readonly solver: Engine;
  readonly infcx: InferCtxt;
  readonly tcx: TyCtxt;
  readonly selfTy: Ty;
}

export interface Confirmed {
  /** The goal holds if these do. */
  readonly nested: Obligation[];
  readonly implArgs?: GenericArgs;
  /** The associated types of a built-in impl. */
  readonly assocType?: (name: string, ownArgs: readonly GenericArg[]) => Ty | undefined;
}

export interface Candidate {
  readonly source: 'ParamEnv' | 'AliasBound' | 'Object' | 'Upcast' | 'Impl' | 'Builtin' | 'Trivial' | 'Unknowable';
  readonly impl: DefId | undefined;
  /** What is assumed, for the first three sources. */
  readonly clause: TraitPredicate | ProjectionPredicate | undefined;
  /** In coherence: why the candidate leaves the goal undecided. */
  readonly ambiguity?: AmbiguityCause;
  /** Unifies the candidate with the goal, whose binder has been opened. */
  confirm(opened: TraitPredicate): Confirmed | Failure;
}

export interface Selection extends Confirmed {
  readonly candidate: Candidate;
}

/** What a rule offers. It is ambiguous when the goal must be better known first. */
export type Candidates = readonly Candidate[] | 'Ambiguous';

/** The obligation holds if these do; or it cannot be told yet; or it fails. */
export type Step = Obligation[] | 'Ambiguous' | Failure;

export const NONE: readonly Candidate[] = [];
export const UNIMPLEMENTED: Failure = { kind: 'Unimplemented' };

export const isFailure = <T extends object>(result: T | Failure): result is Failure => 'kind' in result;

export function builtin(confirm: Candidate['confirm'], source: Candidate['source'] = 'Builtin'): Candidate[] {
  return [{ source, impl: undefined, clause: undefined, confirm }];
}

/** A built-in impl that asks for nothing. */
export const ALWAYS: readonly Candidate[] = builtin(() => ({ nested: [] }), 'Trivial');

/** Where the conditions of a built-in impl are asked. */
export function builtinSite(goal: Goal): Site {
  const { span, body, code } = goal.cause;
  return deeper(goal, mkCause(span, body, { kind: 'BuiltinDerived', parentPredicate: goal.predicate, parent: code }));
}

/** Where a clause of an impl or a trait alias is asked. */
export function implSite(goal: Goal, impl: DefId, index: number, span: Cause['span']): Site {
  const { cause, predicate: parentPredicate } = goal;
  // A coercion is reported as a cast, without the impl that makes it.
  if (!goal.infcx.nextSolver && goal.tcx.isLangItem(parentPredicate.def, 'coerce_unsized')) return deeper(goal);
  const code = { kind: 'ImplDerived', parentPredicate, parent: cause.code, impl, index, span } as const;
  return deeper(goal, mkCause(cause.span, cause.body, code));
}

/** The goal holds if it holds for each of the types that `parts` finds in its self type. */
export function forEachPart(goal: Goal, parts: (selfTy: Ty) => readonly Ty[] | Failure): Candidate[] {
  return builtin(({ def, selfTy }) => {
    const types = parts(selfTy);
    if (isFailure(types)) return types;
    const site = builtinSite(goal);
    const nested: Obligation[] = [];
    for (const ty of types) {
      nested.push(obligationAt(site, mkTraitPredicate(def, [goal.solver.normalize(site, ty, nested)])));
    }
    return { nested };
  });
}

/** Equates two values for a rule, adding to `nested` what that leaves to prove. */
export function unify(
  infcx: InferCtxt,
  site: Site,
  expected: Relatable,
  found: Relatable,
  nested: Obligation[],
  defineOpaques = false,
): boolean {
  const related = infcx.relate(site.cause, site.paramEnv, expected, 'Invariant', found, defineOpaques);
  if (isTypeError(related)) return false;
  for (const { predicate } of related) nested.push(obligationAt(deeper(site), predicate));
  return true;
}

export function confirm(goal: Goal, candidate: Candidate): Selection | Failure {
  const confirmed = candidate.confirm(goal.infcx.enterForall(goal.predicate));
  return isFailure(confirmed) ? confirmed : { candidate, ...confirmed };
}
