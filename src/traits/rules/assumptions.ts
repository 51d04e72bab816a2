// Candidates that assume the goal: where clauses, the bounds of aliases, and the bounds of `dyn` types.

import { instantiate } from '../../types/binder.ts';
import { isSizednessTrait } from '../../types/classify.ts';
import { withSelfTy } from '../../types/dynamic.ts';
import { foldTypes, referencesError } from '../../types/fold.ts';
import { paramCount, typeAt } from '../../types/generics.ts';
import { AMBIGUOUS } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Clause, GenericArg, ProjectionPredicate, Term, TraitPredicate, Ty } from '../../types/ty.ts';
import { isAbout, itemBounds, supertraits } from '../elaborate.ts';
import { isTyVar } from '../infer/relate.ts';
import type { Obligation } from '../obligation.ts';
import {
  builtinSite,
  type Candidate,
  deeper,
  type Goal,
  NONE,
  obligationAt,
  UNIMPLEMENTED,
  unify,
} from './candidate.ts';
import { argsMayUnify } from './fast-reject.ts';

function couldProve({ predicate }: Goal, clause: Clause): clause is TraitPredicate {
  if (clause.kind !== 'Trait' || clause.def !== predicate.def || clause.negative !== predicate.negative) return false;
  return argsMayUnify(predicate.args, clause.args, 'Assumption');
}

/** `also` adds the conditions under which the clause may be assumed. */
function assume(
  goal: Goal,
  source: Candidate['source'],
  clause: TraitPredicate,
  also?: (opened: TraitPredicate, nested: Obligation[]) => void,
): Candidate {
  const { infcx, solver } = goal;
  return {
    source,
    impl: undefined,
    clause,
    confirm(opened) {
      const nested: Obligation[] = [];
      const fresh = infcx.instantiateWithFresh(goal.cause.span, clause);
      // The environment is normalized already, or else is being normalized.
      const assumed = source === 'ParamEnv' ? fresh : solver.normalize(deeper(goal), fresh, nested);
      if (!unify(infcx, goal, opened, assumed, nested, source !== 'ParamEnv')) return UNIMPLEMENTED;
      also?.(opened, nested);
      return { nested };
    },
  };
}

export function fromClauses(goal: Goal, source: Candidate['source'], clauses: readonly Clause[]): Candidate[] {
  const candidates: Candidate[] = [];
  for (const clause of clauses) if (couldProve(goal, clause)) candidates.push(assume(goal, source, clause));
  return candidates;
}

export function fromEnvironment(goal: Goal): readonly Candidate[] {
  return referencesError(goal.predicate) ? NONE : fromClauses(goal, 'ParamEnv', goal.paramEnv);
}

/** The bounds declared for a rigid alias, then those that enclosing aliases put on their associated types. */
export function aliasBounds(tcx: TyCtxt, selfTy: Ty): Clause[] {
  const bounds: Clause[] = [];
  for (let ty = selfTy; ty.kind === 'Alias'; ty = ty.args[0] as Ty) {
    if (ty.aliasKind !== 'Projection' && ty.aliasKind !== 'Opaque') break;
    for (const bound of itemBounds(tcx, ty.def)) {
      if (isAbout(bound, ty.def) === (ty === selfTy)) bounds.push(instantiate(bound, ty.args));
    }
    if (ty.aliasKind === 'Opaque') break;
  }
  return bounds;
}

/** Whether a bound is declared on the alias that it is about, and not on one that encloses that. */
export function isOwnAliasBound(tcx: TyCtxt, { clause }: Candidate): boolean {
  if (clause?.kind !== 'Trait' || clause.selfTy.kind !== 'Alias') return false;
  const { def } = clause.selfTy;
  return itemBounds(tcx, def).some(
    (bound) => bound.kind === 'Trait' && bound.def === clause.def && isAbout(bound, def),
  );
}

/** An alias under a binder stays unnormalized while its self type is unknown, and may yet become any type. */
export function isAliasOfUnknown(ty: GenericArg): boolean {
  return ty.kind === 'Alias' && ty.aliasKind === 'Projection' && (isTyVar(ty.args[0]) || isAliasOfUnknown(ty.args[0]));
}

export function fromAliasBounds(goal: Goal): readonly Candidate[] {
  if (goal.selfTy.kind !== 'Alias') return NONE;
  const matching = (selfTy: Ty) =>
    aliasBounds(goal.tcx, selfTy).filter((bound) => bound.kind === 'Trait' && bound.def === goal.predicate.def);
  // Bounds are instantiated with the alias's arguments, which must not mention the goal's bound variables.
  const opened = goal.infcx.probe(() => goal.infcx.enterForall(goal.predicate));
  return matching(opened.selfTy).flatMap((bound, at) => {
    if (!couldProve(goal, bound)) return [];
    const confirm = (actual: TraitPredicate) => {
      const clause = actual.selfTy === opened.selfTy ? bound : (matching(actual.selfTy)[at] as TraitPredicate);
      return assume(goal, 'AliasBound', clause).confirm(actual);
    };
    return [{ source: 'AliasBound', impl: undefined, clause: bound, confirm }];
  });
}

/** `dyn Trait` implements `Trait`, its supertraits, and the auto traits that it lists. */
export function fromObject(goal: Goal): readonly Candidate[] {
  const { selfTy, tcx, infcx, predicate } = goal;
  if (selfTy.kind !== 'Dynamic' || predicate.negative) return NONE;
  const listed = selfTy.predicates.find((bound) => bound.kind === 'AutoTrait' && bound.def === predicate.def);
  if (listed) return [{ source: 'Object', impl: undefined, clause: predicate, confirm: () => ({ nested: [] }) }];
  if (!selfTy.principal || isSizednessTrait(tcx, predicate.def) || tcx.isLangItem(predicate.def, 'unsize')) return NONE;
  const implied = (ty: Ty) =>
    ty.kind === 'Dynamic' && ty.principal
      ? supertraits(tcx, withSelfTy(ty.principal, ty)).filter(({ def }) => def === predicate.def)
      : [];
  const found = implied(infcx.probe(() => infcx.enterForall(predicate)).selfTy);
  if (found.length > 0 && infcx.nextSolver && !tcx.providers.isDynCompatible(tcx, selfTy.principal.def)) return NONE;
  return found.map((clause, at) => ({
    source: 'Object',
    impl: undefined,
    clause,
    confirm: (opened) =>
      assume(goal, 'Object', implied(opened.selfTy)[at], (_, nested) => objectConditions(goal, opened, nested)).confirm(
        opened,
      ),
  }));
}

/** What an impl would have had to show: the trait's own bounds, and those of its associated types. */
function objectConditions(goal: Goal, { def, args }: TraitPredicate, nested: Obligation[]): void {
  const { tcx, solver } = goal;
  const site = goal.infcx.nextSolver ? builtinSite(goal) : deeper(goal);
  const require = (clause: Clause) => {
    const condition = instantiate(clause, args);
    const stated = goal.infcx.nextSolver ? withObjectBindings(goal, condition, typeAt(args, 0), nested) : condition;
    nested.push(obligationAt(site, solver.normalize(site, stated, nested)));
  };
  const bounds = goal.infcx.nextSolver ? tcx.explicitSuperPredicatesOf(def) : tcx.explicitImpliedPredicatesOf(def);
  for (const { clause } of bounds) require(clause);
  for (const item of tcx.associatedItems(def)) {
    if (item.kind !== 'Type' || paramCount(tcx.genericsOf(item.def)) > args.length) continue;
    if (requiresSizedSelf(tcx, item.def)) continue;
    for (const bound of itemBounds(tcx, item.def)) require(bound);
  }
}

/** To normalize the object's own associated types would need the very goal that these conditions are for. */
function withObjectBindings(goal: Goal, clause: Clause, object: Ty, nested: Obligation[]): Clause {
  if (object.kind !== 'Dynamic') return clause;
  const { infcx, cause } = goal;
  return foldTypes(clause, (ty) => {
    if (ty.kind !== 'Alias' || ty.args[0] !== object || ty.outerExclusiveBinder > 0) return ty;
    const termOf = (binding: ProjectionPredicate, conditions: Obligation[]): Term | undefined => {
      const { alias, term } = infcx.instantiateWithFresh(cause.span, binding);
      return ty.args.every((arg, at) => unify(infcx, goal, arg, alias.args[at], conditions)) ? term : undefined;
    };
    const [binding, rival] = object.predicates
      .map((bound) => withSelfTy(bound, object))
      .filter((bound): bound is ProjectionPredicate => bound.kind === 'Projection' && bound.alias.def === ty.def)
      .filter((bound) => infcx.probe(() => termOf(bound, [])));
    if (!rival) return (binding && (termOf(binding, nested) as Ty)) ?? ty;
    nested.push(obligationAt(goal, AMBIGUOUS));
    return infcx.nextTyVar(cause.span);
  });
}

const isAboutSelf = ({ selfTy }: TraitPredicate): boolean => selfTy.kind === 'Param' && selfTy.index === 0;

/** Whether the item has a `Self: Sized` clause, and so is no part of `dyn Trait`. */
export function requiresSizedSelf(tcx: TyCtxt, item: TraitPredicate['def']): boolean {
  return tcx
    .predicatesOf(item)
    .predicates.some(
      ({ clause }) =>
        clause.kind === 'Trait' &&
        isAboutSelf(clause) &&
        supertraits(tcx, clause).some(({ def }) => tcx.isLangItem(def, 'sized')),
    );
}
