// `T: const Trait` and `T: [const] Trait`. The first kind of candidate that matches decides, in both solvers.

import { unsupported } from '../../diagnostics/abort.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { declaredFieldTy, dropImplOf } from '../../types/adt.ts';
import { instantiate } from '../../types/binder.ts';
import { isScalar, isTyVar } from '../../types/classify.ts';
import { closureParts, upvarTys } from '../../types/closures.ts';
import {
  impliedConstBounds,
  instantiateConstConditions,
  isConditionallyConst,
  requireKnownConstness,
} from '../../types/const-conditions.ts';
import { isConstFn, isConstTraitOrImpl } from '../../types/constness.ts';
import { referencesError } from '../../types/fold.ts';
import { typeAt } from '../../types/generics.ts';
import { mkHostEffect, mkTraitPredicate, traitPredicateOf } from '../../types/make.ts';
import {
  type AdtTy,
  type AliasTy,
  type Clause,
  type Constness,
  type GenericArgs,
  HAS_NON_REGION_INFER,
  type HostEffectPredicate,
  type Ty,
} from '../../types/ty.ts';
import { elaborate } from '../elaborate.ts';
import { type CauseCode, mkCause, type Obligation } from '../obligation.ts';
import type { Solver } from '../solver.ts';
import { aliasBounds } from './assumptions.ts';
import { deeper, type Goal, isFailure, obligationAt, type Site, type Step, UNIMPLEMENTED, unify } from './candidate.ts';
import { mayHold } from './certainty.ts';
import { argsMayUnify } from './fast-reject.ts';

/** The trait goal, and how `const` its impl must be. */
interface EffectGoal extends Goal {
  readonly constness: Constness;
}

/** Undefined if the rule has no candidate. */
type Rule = (goal: EffectGoal) => Step | undefined;

const RULES: readonly Rule[] = [
  (goal) => fromAssumptions(goal, goal.paramEnv, false),
  fromConditionalAliasBounds,
  (goal) => fromAssumptions(goal, aliasBounds(goal.tcx, goal.selfTy), true),
  fromBuiltinImpl,
  fromTraitAlias,
  fromImpl,
];

export function hostEffect(solver: Solver, obligation: Obligation, predicate: HostEffectPredicate): Step {
  const pending: Obligation[] = [];
  const traitGoal = solver.goal(obligationAt(obligation, traitPredicateOf(predicate)), pending);
  if (referencesError(traitGoal.predicate)) return [];
  if (isTyVar(traitGoal.selfTy)) return 'Ambiguous';
  const goal = { ...traitGoal, constness: predicate.constness };
  for (const rule of RULES) {
    const step = rule(goal);
    if (step) return Array.isArray(step) ? [...pending, ...step] : step;
  }
  return UNIMPLEMENTED;
}

function require(goal: EffectGoal, site: Site, clause: Clause): Obligation[] {
  const nested: Obligation[] = [];
  const normalized = goal.solver.normalize(site, clause, nested);
  return [...nested, obligationAt(site, normalized)];
}

/** `codeAt` gives the cause of the condition that is written at a span. */
function conditionsOf(
  goal: EffectGoal,
  def: DefId,
  args: GenericArgs,
  codeAt: (span: Span) => CauseCode = () => goal.cause.code,
): Obligation[] {
  return instantiateConstConditions(goal.tcx, def, args, goal.constness).flatMap(({ clause, span }) =>
    require(goal, deeper(goal, mkCause(goal.cause.span, goal.cause.body, codeAt(span))), clause),
  );
}

function fromAssumptions(goal: EffectGoal, clauses: readonly Clause[], needsNormalizing: boolean): Step | undefined {
  const { infcx, solver, predicate } = goal;
  const match = (clause: HostEffectPredicate): Obligation[] | undefined => {
    const nested: Obligation[] = [];
    const fresh = infcx.instantiateWithFresh(goal.cause.span, traitPredicateOf(clause));
    const assumed = needsNormalizing ? solver.normalize(deeper(goal), fresh, nested) : fresh;
    return unify(infcx, goal, predicate, assumed, nested) ? nested : undefined;
  };
  const matching = clauses.filter((clause): clause is HostEffectPredicate => {
    if (clause.kind !== 'HostEffect' || clause.def !== predicate.def) return false;
    if (clause.constness === 'Maybe' && goal.constness === 'Always') return false;
    if (!argsMayUnify(predicate.args, clause.args, 'Assumption')) return false;
    return infcx.probe(() => {
      const nested = match(clause);
      return nested !== undefined && mayHold(solver.evaluateAll(nested));
    });
  });
  if (matching.some(({ args }) => args === predicate.args)) return [];
  // With nothing left to infer, the rivals differ in lifetimes alone.
  if (matching.length > 1 && predicate.flags & HAS_NON_REGION_INFER) return 'Ambiguous';
  return matching.length > 0 ? match(matching[0]) : undefined;
}

/** The `[const]` bounds of an alias hold where the alias's own const conditions do. */
function fromConditionalAliasBounds(goal: EffectGoal): Step | undefined {
  const { tcx } = goal;
  const boundsOf = ({ def, args }: AliasTy): Clause[] =>
    elaborate(
      tcx,
      impliedConstBounds(tcx, def).map(({ clause }) => mkHostEffect(instantiate(clause, args), goal.constness)),
    );
  for (let ty = goal.selfTy; ty.kind === 'Alias'; ty = typeAt(ty.args, 0)) {
    const step = fromAssumptions(goal, boundsOf(ty), true);
    if (step) return Array.isArray(step) ? [...step, ...conditionsOf(goal, ty.def, ty.args)] : step;
    if (ty.aliasKind !== 'Projection') break;
  }
  return undefined;
}

function fromBuiltinImpl(goal: EffectGoal): Step | undefined {
  switch (goal.tcx.langItemName(goal.predicate.def)) {
    case 'destruct':
      return destruct(goal);
    case 'clone':
    case 'copy':
      return copyOrClone(goal);
    case 'fn':
    case 'fn_mut':
    case 'fn_once':
      return callable(goal);
    default:
      return undefined;
  }
}

function forEach(goal: EffectGoal, types: readonly Ty[], trait = goal.predicate.def): Obligation[] {
  return types.flatMap((ty) =>
    require(goal, deeper(goal), mkHostEffect(mkTraitPredicate(trait, [ty]), goal.constness)),
  );
}

function destruct(goal: EffectGoal): Step | undefined {
  const { selfTy } = goal;
  switch (selfTy.kind) {
    case 'Adt':
      return destructAdt(goal, selfTy);
    case 'Array':
    case 'Slice':
      return forEach(goal, [selfTy.element]);
    case 'Tuple':
      return forEach(goal, selfTy.elements);
    case 'Ref':
    case 'RawPtr':
    case 'FnDef':
    case 'FnPtr':
    case 'Str':
    case 'Never':
    case 'Infer':
      return [];
    case 'Closure':
      return closure(goal);
    default:
      return isScalar(selfTy) ? [] : undefined;
  }
}

function destructAdt(goal: EffectGoal, ty: AdtTy): Step | undefined {
  const { tcx } = goal;
  // The destructor of `VaList` is `const`, which the documentation of an unstable type does not show.
  if (tcx.isLangItem(ty.def, 'manually_drop') || tcx.isLangItem(ty.def, 'va_list')) return [];
  const impl = dropImplOf(tcx, ty.def);
  if (impl && !isConstTraitOrImpl(tcx, impl)) return undefined;
  const fields = tcx.adtDef(ty.def).variants.flatMap((variant) => variant.fields);
  const fieldTys = fields.map((field) => declaredFieldTy(tcx, field, ty.args));
  return [...forEach(goal, fieldTys), ...(impl ? forEach(goal, [ty], tcx.requireLangItem('drop')) : [])];
}

function copyOrClone(goal: EffectGoal): Step | undefined {
  const { selfTy } = goal;
  if (selfTy.kind === 'Tuple') return forEach(goal, selfTy.elements);
  if (selfTy.kind === 'Closure')
    return closureParts(selfTy).upvars.kind === 'Infer' ? 'Ambiguous' : forEach(goal, upvarTys(selfTy));
  return selfTy.kind === 'FnDef' || selfTy.kind === 'FnPtr' ? [] : undefined;
}

function callable(goal: EffectGoal): Step | undefined {
  const { selfTy, tcx } = goal;
  if (selfTy.kind === 'Closure') return closure(goal);
  if (selfTy.kind !== 'FnDef' || !isConstFn(tcx, selfTy.def)) return undefined;
  return conditionsOf(goal, selfTy.def, selfTy.args, (span) => ({ kind: 'WhereClause', def: selfTy.def, span }));
}

function closure({ tcx, cause }: EffectGoal): undefined {
  if (tcx.sess.features.enabled('const_closures')) unsupported(cause.span, '`const` closures');
  return undefined;
}

function derivedFrom(goal: EffectGoal, impl: DefId): (span: Span) => CauseCode {
  const { predicate: parentPredicate, cause, constness } = goal;
  return (span) => ({
    kind: 'ImplDerived',
    parentPredicate,
    parent: cause.code,
    impl,
    index: undefined,
    span,
    constness,
  });
}

function fromTraitAlias(goal: EffectGoal): Step | undefined {
  const { def, args } = goal.predicate;
  return def.kind === 'TraitAlias' ? conditionsOf(goal, def, args, derivedFrom(goal, def)) : undefined;
}

/** The impl is the one that the trait goal selects: a where clause that is not `const` hides an impl that is. */
function fromImpl(goal: EffectGoal): Step | undefined {
  const { infcx, tcx, solver } = goal;
  const select = (): Step | undefined => {
    const selection = solver.select(goal);
    if (selection === 'Ambiguous') return selection;
    if (isFailure(selection)) return undefined;
    const { candidate, implArgs, nested } = selection;
    if (candidate.impl) requireKnownConstness(tcx, goal.cause.span, candidate.impl);
    if (!candidate.impl || !implArgs || !isConditionallyConst(tcx, candidate.impl)) return undefined;
    return [...nested, ...conditionsOf(goal, candidate.impl, implArgs, derivedFrom(goal, candidate.impl))];
  };
  return infcx.commitIf(select, Array.isArray);
}
