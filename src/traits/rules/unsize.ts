// The built-in impls of `Unsize`.

import type { DefId } from '../../span/def-id.ts';
import { eraseSelfTy, sortExistentials, withSelfTy } from '../../types/dynamic.ts';
import { walk } from '../../types/fold.ts';
import { typeAt } from '../../types/generics.ts';
import { mkAdt, mkDynamic, mkOutlives, mkTraitPredicate } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AdtTy, DynamicTy, ExistentialPredicate, Predicate, Ty } from '../../types/ty.ts';
import { supertraitDefs, supertraits } from '../elaborate.ts';
import { isTyVar } from '../infer/relate.ts';
import { isTypeError } from '../infer/type-error.ts';
import type { Failure, Obligation } from '../obligation.ts';
import {
  builtin,
  builtinSite,
  type Candidate,
  type Candidates,
  type Confirmed,
  deeper,
  type Goal,
  NONE,
  obligationAt,
  UNIMPLEMENTED,
  unify,
} from './candidate.ts';

export function unsize(goal: Goal): Candidates {
  const { selfTy: source, predicate } = goal;
  const target = typeAt(predicate.args, 1);
  if (source.outerExclusiveBinder > 0 || target.outerExclusiveBinder > 0) return NONE;
  if (source.kind === 'Dynamic' && target.kind === 'Dynamic') return objectToObject(goal, source, target);
  if (target.kind === 'Dynamic') return builtin(() => toObject(goal, source, target));
  if (isTyVar(target)) return 'Ambiguous';
  if (source.kind === 'Array' && target.kind === 'Slice') {
    return builtin(() => {
      const nested: Obligation[] = [];
      return unify(goal.infcx, goal, target.element, source.element, nested, true) ? { nested } : UNIMPLEMENTED;
    });
  }
  if (source.kind === 'Adt' && target.kind === 'Adt' && source.def === target.def && source.def.kind === 'Struct') {
    return builtin(() => structTail(goal, source, target));
  }
  return NONE;
}

/** `T` to `dyn Trait + 'a`, if `T: Sized + Trait + 'a`. */
function toObject(goal: Goal, source: Ty, target: DynamicTy): Confirmed | Failure {
  const { tcx } = goal;
  const bounds = target.predicates;
  const trait = bounds.find(
    ({ kind, def }) => kind !== 'ExistentialProjection' && !tcx.providers.isDynCompatible(tcx, def),
  );
  if (trait) return goal.infcx.nextSolver ? UNIMPLEMENTED : { kind: 'TraitDynIncompatible', trait: trait.def };
  const predicates: Predicate[] = [
    ...bounds.map((bound) => withSelfTy(bound, source)),
    mkTraitPredicate(tcx.requireLangItem('sized'), [source]),
    mkOutlives(source, target.region),
  ];
  const site = goal.infcx.nextSolver ? builtinSite(goal) : deeper(goal);
  return { nested: predicates.map((predicate) => obligationAt(site, predicate)) };
}

/** An object may forget auto traits and its principal, or trade the principal for a supertrait. */
function objectToObject(goal: Goal, source: DynamicTy, target: DynamicTy): Candidates {
  const { tcx } = goal;
  const implied = source.principal ? supertraitDefs(tcx, source.principal.def) : [];
  const autoTraits = target.predicates.filter(({ kind }) => kind === 'AutoTrait');
  if (!autoTraits.every((bound) => source.predicates.includes(bound) || implied.includes(bound.def))) return NONE;
  const outlives = obligationAt(deeper(goal), mkOutlives(source.region, target.region));
  if (!target.principal || (target.principal.def === source.principal?.def && !goal.infcx.nextSolver)) {
    const kept = target.principal ? source.predicates.filter(({ kind }) => kind !== 'AutoTrait') : [];
    return builtin(() => {
      const narrowed = mkDynamic(sortExistentials([...kept, ...autoTraits]), target.region);
      const related = goal.infcx.sup(goal.cause, goal.paramEnv, target, narrowed);
      if (isTypeError(related)) return UNIMPLEMENTED;
      return { nested: [...related.map(({ predicate }) => obligationAt(deeper(goal), predicate)), outlives] };
    });
  }
  if (!source.principal) return NONE;
  const upcasts = supertraits(tcx, withSelfTy(source.principal, source)).filter(
    ({ def }) => def === target.principal?.def,
  );
  return upcasts.flatMap((upcast): Candidate[] =>
    builtin(() => {
      const nested: Obligation[] = [outlives];
      const principal = eraseSelfTy(goal.solver.normalize(deeper(goal), upcast, nested));
      const found = target.predicates.every((bound) =>
        hasBound(goal, [principal, ...source.predicates], bound, nested),
      );
      return found ? { nested } : UNIMPLEMENTED;
    }, 'Upcast'),
  );
}

function hasBound(
  goal: Goal,
  known: ExistentialPredicate[],
  wanted: ExistentialPredicate,
  nested: Obligation[],
): boolean {
  const { infcx, cause } = goal;
  if (wanted.kind === 'AutoTrait') return true;
  const provides = (bound: ExistentialPredicate) => {
    const general = infcx.enterForall(wanted);
    return unify(infcx, goal, general, infcx.instantiateWithFresh(cause.span, bound), nested, true);
  };
  return known.some((bound) => bound.def === wanted.def && infcx.commitIf(() => provides(bound), Boolean));
}

function paramsIn(tcx: TyCtxt, field: DefId): number[] {
  const args = walk(tcx.typeOf(field).instantiateIdentity());
  return args.flatMap((arg) => (arg.kind === 'Param' || arg.kind === 'ConstParam' ? [arg.index] : []));
}

/** A struct unsizes as its last field does, through the parameters that only that field uses. */
function structTail(goal: Goal, source: AdtTy, target: AdtTy): Confirmed | Failure {
  const { tcx, solver } = goal;
  const fields = tcx.adtDef(source.def).variants[0].fields.map(({ def }) => def);
  const last = fields.pop();
  const fixed = fields.flatMap((field) => paramsIn(tcx, field));
  const unsizing = last ? paramsIn(tcx, last).filter((index) => !fixed.includes(index)) : [];
  if (!last || unsizing.length === 0) return UNIMPLEMENTED;
  const nested: Obligation[] = [];
  const tails = [source, target].map(({ args }) =>
    solver.normalize(deeper(goal), tcx.typeOf(last).instantiate(args), nested),
  );
  const changed = mkAdt(
    source.def,
    source.args.map((arg, at) => (unsizing.includes(at) ? target.args[at] : arg)),
  );
  if (!unify(goal.infcx, goal, target, changed, nested, true)) return UNIMPLEMENTED;
  nested.push(obligationAt(deeper(goal), mkTraitPredicate(goal.predicate.def, tails)));
  return { nested };
}
