// Uses of generic items: the impls that meet their bounds must be safe to combine.

import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import { elaborate, supertraitDefs } from '../../traits/elaborate.ts';
import { orphanCheckTraitRef } from '../../traits/orphan.ts';
import { type Goal, isFailure } from '../../traits/rules/candidate.ts';
import { goalIn, originIn } from '../../traits/scoped-impls/provider.ts';
import { eraseRegions, hasBoundVars, instantiate } from '../../types/binder.ts';
import { capturedEnv, type ImplEnv, isInvariant, released } from '../../types/captures.ts';
import { isSizednessTrait } from '../../types/classify.ts';
import { walk } from '../../types/fold.ts';
import { instantiatePredicates } from '../../types/generics.ts';
import { envAt, scopedImplState } from '../../types/scoped-impls.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import {
  type Clause,
  type GenericArg,
  type GenericArgs,
  HAS_NON_REGION_INFER,
  HAS_NON_REGION_PARAM,
  type TraitPredicate,
} from '../../types/ty.ts';
import { assertsOtherImpls, assumesUniqueImpls } from './attributes.ts';
import { type Combination, reportUnsoundCombination, warnTypeId } from './errors.ts';
import { goalAt } from './subject.ts';

/** The supertrait that keeps other crates from implementing `trait`. */
export function sealOf(tcx: TyCtxt, trait: DefId): DefId | undefined {
  if (trait.isLocal) return undefined;
  return supertraitDefs(tcx, trait).find(
    (other) => other.krate === trait.krate && !tcx.crates.metadataOf(other).visibleParent(other),
  );
}

export function checkUses(tcx: TyCtxt): void {
  for (const [expr, results] of scopedImplState(tcx).uses) {
    const ty = expr.kind === 'Path' ? results.nodeType(expr) : undefined;
    const callee = ty?.kind === 'FnDef' ? ty.def : results.typeDependentDef(expr);
    const args = ty?.kind === 'FnDef' ? ty.args : results.argsOf(expr);
    if (!callee || args.length === 0) continue;
    const combination = findCombination({ tcx, expr, seen: new Set() }, callee, args, envAt(tcx, expr));
    if (combination) reportUnsoundCombination(tcx, expr.span, combination);
    if (isTypeIdOf(tcx, callee) && walk(args[0]).some(isAwareOfParameter)) warnTypeId(tcx, expr.span);
  }
}

function isTypeIdOf(tcx: TyCtxt, { name, parent }: DefId): boolean {
  const owner = name === 'of' && parent?.kind === 'Impl' ? tcx.typeOf(parent).instantiateIdentity() : undefined;
  return owner?.kind === 'Adt' && owner.def.krate.name === 'core' && owner.def.name === 'TypeId';
}

function isAwareOfParameter(part: GenericArg): boolean {
  return part.kind === 'Adt' && !isInvariant(part) && (part.flags & HAS_NON_REGION_PARAM) !== 0;
}

interface Use {
  readonly tcx: TyCtxt;
  readonly expr: hir.Expr;
  readonly seen: Set<TraitPredicate>;
}

/** A bound as its item declares it, and how the use meets it. */
interface MetBound {
  readonly declared: TraitPredicate;
  readonly goal: Goal;
  readonly env: ImplEnv;
  readonly origin: DefId | 'Global';
  /** By an impl that the item's crate cannot know of, or by a bound of a caller that admits such impls. */
  readonly isForeign: boolean;
}

function meet({ tcx, expr }: Use, item: DefId, declared: TraitPredicate, args: GenericArgs, here: ImplEnv): MetBound {
  const { owner } = expr.hirId;
  const written = goalAt(tcx, owner, declared.def, eraseRegions(instantiate(declared, args)).args);
  const normalized = written.infcx.resolve(written.solver.normalize(written, written.predicate, []));
  const env = capturedEnv(normalized.selfTy) ?? here;
  const goal = goalIn(written, env, normalized);
  const origin = originIn(goal, env);
  const isForwarded = goal.selfTy.kind === 'Param' && !assumesUniqueImpls(tcx, owner);
  return { declared, goal, env, origin, isForeign: origin === 'Global' ? isForwarded : origin.krate !== item.krate };
}

/** Looks at the item's own bounds, then at those of each impl that meets one of them. */
function findCombination(use: Use, item: DefId, args: GenericArgs, here: ImplEnv): Combination | undefined {
  const { tcx, seen } = use;
  const declared = instantiatePredicates(tcx, tcx.predicatesOf(item)).map(({ clause }) => clause);
  const clauses = elaborate(tcx, declared);
  const isRelevant = (clause: Clause): clause is TraitPredicate =>
    clause.kind === 'Trait' && !hasBoundVars(clause) && !isSizednessTrait(tcx, clause.def);
  const bounds = clauses.filter(isRelevant).map((bound) => meet(use, item, bound, args, here));
  for (const bound of bounds) {
    const combination = combinationAround(tcx, item, bound, bounds, clauses);
    if (combination) return combination;
  }
  for (const { goal, env } of bounds) {
    if (seen.has(goal.predicate) || goal.predicate.flags & HAS_NON_REGION_INFER) continue;
    seen.add(goal.predicate);
    const chosen = chosenImpl(goal);
    const combination = chosen && findCombination(use, chosen.impl, chosen.args, env);
    if (combination) return combination;
  }
  return undefined;
}

function chosenImpl(goal: Goal): { impl: DefId; args: GenericArgs } | undefined {
  const selection = goal.infcx.select(goal);
  if (selection === 'Ambiguous' || isFailure(selection)) return undefined;
  const { impl } = selection.candidate;
  if (!impl || !selection.implArgs) return undefined;
  const args = goal.infcx.resolve(selection.implArgs);
  return args.flags & HAS_NON_REGION_INFER ? undefined : { impl, args };
}

/** The ways in which code may take one bound to vouch for the other impls of the types that it names. */
function combinationAround(
  tcx: TyCtxt,
  item: DefId,
  voucher: MetBound,
  bounds: readonly MetBound[],
  clauses: readonly Clause[],
): Combination | undefined {
  const { def: trait, args } = voucher.declared;
  const isOwnAlias = (ty: GenericArg) => ty.kind === 'Alias' && ty.def.parent === trait && ty.args[0] === args[0];
  const terms = clauses.flatMap((clause) =>
    clause.kind === 'Projection' && isOwnAlias(clause.alias) ? [clause.term] : [],
  );
  const subjects = [...args, ...terms].map((arg) => (arg.sort === 'Ty' ? released(arg) : arg));
  const others = bounds.filter(
    (bound) =>
      bound !== voucher && (subjects.includes(released(bound.declared.selfTy)) || isOwnAlias(bound.declared.selfTy)),
  );
  const asserts = voucher.origin === 'Global' && assertsOtherImpls(tcx, trait);
  const scoped = others.find(({ origin }) => origin !== 'Global');
  if (asserts && scoped && tcx.traitDef(trait).unsafe) return { kind: 'unsafe', trait, other: scoped.origin };
  if (!assumesUniqueImpls(tcx, item)) return undefined;
  const foreign = others.find(({ isForeign }) => isForeign);
  if (asserts && foreign && sealOf(tcx, trait)) return { kind: 'sealed', trait, other: foreign.origin };
  const onParameters = others.filter(({ declared }) => declared.selfTy.kind === 'Param');
  if (onParameters.length === 0 || !orphanCheckTraitRef(tcx, voucher.declared, 'Remote')) return undefined;
  const culprit = [voucher, ...onParameters].find(({ isForeign }) => isForeign);
  return culprit && { kind: 'closed', trait, other: culprit.origin };
}
