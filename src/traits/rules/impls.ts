// Candidates that the program writes: impls and trait aliases.

import { present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import { instantiatePredicates } from '../../types/generics.ts';
import { AMBIGUOUS, mkTraitPredicate } from '../../types/make.ts';
import type { GenericArgs, TraitPredicate } from '../../types/ty.ts';
import { elaborate } from '../elaborate.ts';
import type { Obligation } from '../obligation.ts';
import {
  builtin,
  type Candidate,
  deeper,
  type Goal,
  implSite,
  obligationAt,
  UNIMPLEMENTED,
  unify,
} from './candidate.ts';
import { argsMayUnify } from './fast-reject.ts';

/** The clauses of an impl or a trait alias, each with a cause that points back at it. */
function conditions(goal: Goal, def: DefId, args: GenericArgs, nested: Obligation[]): void {
  const { tcx, solver } = goal;
  for (const [index, { clause, span }] of instantiatePredicates(tcx, tcx.predicatesOf(def), args).entries()) {
    if (clause.kind === 'Trait' && clause.def === def) continue;
    const site = implSite(goal, def, index, span);
    nested.push(obligationAt(site, solver.normalize(site, clause, nested)));
  }
}

/** Unifies the impl's header with the goal, and gives the impl's arguments. */
export function matchImpl(
  goal: Goal,
  impl: DefId,
  opened: TraitPredicate,
  nested: Obligation[],
): GenericArgs | undefined {
  const { infcx, tcx, solver } = goal;
  const args = infcx.freshArgs(goal.cause.span, impl);
  const header = present(tcx.implTraitHeader(impl), 'trait of an impl').traitRef.instantiate(args);
  const normalized = solver.normalize(deeper(goal), header.args, nested);
  return unify(infcx, goal, opened, mkTraitPredicate(opened.def, normalized, undefined, opened.negative), nested)
    ? args
    : undefined;
}

/** The impl may have relied on implied bounds for these, and its user has yet to show them. */
function impliedOutlives(goal: Goal, opened: TraitPredicate): Obligation[] {
  if (goal.infcx.ignoringRegions || opened.negative) return [];
  const outlives = elaborate(goal.tcx, [opened]).filter(
    ({ kind }) => kind === 'TypeOutlives' || kind === 'RegionOutlives',
  );
  return outlives.map((clause) => obligationAt(deeper(goal), clause));
}

export function implCandidate(goal: Goal, impl: DefId, reserved: boolean): Candidate {
  return {
    source: 'Impl',
    impl,
    clause: undefined,
    ambiguity: reserved ? { kind: 'Reservation', impl } : undefined,
    confirm(opened) {
      const fromHeader: Obligation[] = [];
      const args = matchImpl(goal, impl, opened, fromHeader);
      if (!args) return UNIMPLEMENTED;
      const implArgs = goal.infcx.resolve(args);
      const nested: Obligation[] = [];
      conditions(goal, impl, implArgs, nested);
      nested.push(...fromHeader, ...impliedOutlives(goal, opened));
      if (reserved) nested.push(obligationAt(goal, AMBIGUOUS));
      return { nested, implArgs };
    },
  };
}

/** `impl<F: FnPtr> Trait for F` would otherwise be the one candidate, and so the reason given, for every type. */
function isForFnPointersOnly({ tcx, selfTy }: Goal, impl: DefId): boolean {
  if (selfTy.kind === 'FnPtr' || impl.isLocal) return false;
  return tcx
    .predicatesOf(impl)
    .predicates.some(({ clause }) => clause.kind === 'Trait' && tcx.isLangItem(clause.def, 'fn_ptr_trait'));
}

/** The impls whose header could match. Whether it does is for their confirmation to find. */
export function fromImpls(goal: Goal): Candidate[] {
  const { tcx, infcx, predicate } = goal;
  if (predicate.def.kind === 'TraitAlias') return predicate.negative ? [] : fromTraitAlias(goal);
  const candidates: Candidate[] = [];
  for (const impl of tcx.relevantImpls(predicate.def, goal.selfTy, predicate.args)) {
    const header = tcx.implTraitHeader(impl);
    if (!header || (header.polarity === 'Negative') !== predicate.negative) continue;
    const reserved = header.polarity === 'Reservation';
    const { args } = header.traitRef.instantiateIdentity();
    if ((reserved && !infcx.intercrate) || !argsMayUnify(predicate.args, args, 'Impl')) continue;
    if (args[0].kind === 'Param' && !infcx.nextSolver && isForFnPointersOnly(goal, impl)) continue;
    if (!header.isDefault) candidates.push(implCandidate(goal, impl, reserved));
  }
  return candidates;
}

function fromTraitAlias(goal: Goal): Candidate[] {
  return builtin(({ def, args }) => {
    const nested: Obligation[] = [];
    conditions(goal, def, args, nested);
    return { nested };
  });
}
