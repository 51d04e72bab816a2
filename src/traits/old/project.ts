// Projection: one step from an alias to the type that it stands for.

import type { DefId } from '../../span/def-id.ts';
import { instantiate } from '../../types/binder.ts';
import { withSelfTy } from '../../types/dynamic.ts';
import { referencesError } from '../../types/fold.ts';
import { aliasTraitRef, identityArgs, instantiatePredicates, paramCount, rebaseOnto } from '../../types/generics.ts';
import { mkAlias, mkTraitPredicate, TYPES } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import {
  type AliasTy,
  type Clause,
  type GenericArgs,
  HAS_NON_REGION_INFER,
  type ProjectionPredicate,
  type Term,
  type TraitRef,
  type Ty,
} from '../../types/ty.ts';
import { elaborate } from '../elaborate.ts';
import { isTyVar } from '../infer/relate.ts';
import { type CauseCode, type Failure, type InferOk, mkCause, type Obligation } from '../obligation.ts';
import { aliasBounds, requiresSizedSelf } from '../rules/assumptions.ts';
import {
  deeper,
  isFailure,
  obligationAt,
  type Selection,
  type Site,
  UNIMPLEMENTED,
  unify,
} from '../rules/candidate.ts';
import { mayHold } from '../rules/certainty.ts';
import { argsMayUnify } from '../rules/fast-reject.ts';
import { hiddenTypeBounds, untilKnown } from '../rules/hidden-types.ts';
import { implArgsFor, specializedBy } from '../rules/specialize.ts';
import type { Solver } from './solver.ts';

interface Normalized extends InferOk<Term> {
  /** By a where clause or a bound, and not by a definition. */
  readonly isAssumed?: boolean;
}

/** A `Rigid` alias is a type of its own here: all that is known of it is its bounds. */
export type Projected = Normalized | 'Rigid' | 'Ambiguous' | Failure;

interface Assumed {
  readonly clause: ProjectionPredicate;
  readonly source: 'ParamEnv' | 'AliasBound' | 'Object';
}

/** `alias` is resolved, and has no bound variables. */
export function project(solver: Solver, site: Site, alias: AliasTy): Projected {
  if (referencesError(alias)) return { value: TYPES.error, obligations: [] };
  if (alias.aliasKind === 'Inherent') return projectInherent(solver, site, alias);
  if (alias.aliasKind !== 'Projection') return expand(solver, site, alias.def, alias.args, []);
  const { infcx } = solver;
  if (isTyVar(alias.args[0]) && hiddenTypeBounds(infcx, alias.args[0]).length === 0) return 'Ambiguous';
  const assumed = findAssumption(solver, site, alias);
  if (assumed === 'Ambiguous') return assumed;
  if (assumed && (assumed.source === 'Object' || infcx.nextSolver)) return useAssumption(solver, site, alias, assumed);
  const traitRef = aliasTraitRef(infcx.tcx, alias);
  const projected = infcx.commitIf(
    (): Projected => {
      const selection = solver.select(obligationAt(site, mkTraitPredicate(traitRef.def, traitRef.args)));
      if (selection === 'Ambiguous' || isFailure(selection)) return selection;
      if (selection.candidate.source === 'Unknowable') return 'Ambiguous';
      return assumed ? 'Rigid' : useImpl(solver, site, alias, traitRef, selection);
    },
    (result) => typeof result === 'object' && !isFailure(result),
  );
  if (projected === 'Rigid' && isTyVar(alias.args[0])) return 'Ambiguous';
  return assumed && projected === 'Rigid' ? useAssumption(solver, site, alias, assumed) : projected;
}

/** The projection clause that speaks of the alias: from the environment first, then from the self type's bounds. */
function findAssumption(solver: Solver, site: Site, alias: AliasTy): Assumed | 'Ambiguous' | undefined {
  const { infcx } = solver;
  const { tcx } = infcx;
  const selfTy = alias.args[0] as Ty;
  const among = (source: Assumed['source'], clauses: readonly Clause[]) => {
    const found: Assumed[] = [];
    const answers = new Set<unknown>();
    for (const clause of clauses) {
      if (clause.kind !== 'Projection' || clause.alias.def !== alias.def) continue;
      if (!argsMayUnify(alias.args, clause.alias.args, 'Assumption')) continue;
      const answer = infcx.probe(() => tryAssumption(solver, site, alias, { clause, source }));
      if (answer === 'Ambiguous') return answer;
      if (answer) found.push({ clause, source });
      if (answer) answers.add(infcx.nextSolver ? answer : clause);
    }
    const takeFirst = source === 'AliasBound' && !(alias.flags & HAS_NON_REGION_INFER) && !infcx.nextSolver;
    return answers.size > 1 && !takeFirst ? 'Ambiguous' : found[0];
  };
  if (isTyVar(selfTy)) return among('AliasBound', hiddenTypeBounds(infcx, selfTy));
  const fromEnv = among('ParamEnv', site.paramEnv);
  if (fromEnv) return fromEnv;
  if (selfTy.kind === 'Alias') return among('AliasBound', aliasBounds(tcx, selfTy));
  if (selfTy.kind !== 'Dynamic') return undefined;
  const bounds = selfTy.predicates.map((bound) => withSelfTy(bound, selfTy));
  const written = among('Object', bounds);
  return written ?? among('Object', elaborate(tcx, bounds));
}

/** What the alias would be, if the clause applies. */
function tryAssumption(solver: Solver, site: Site, alias: AliasTy, assumed: Assumed): string | undefined {
  const { infcx } = solver;
  const used = useAssumption(solver, site, alias, assumed);
  if (isFailure(used)) return undefined;
  const deferred = used.obligations.filter(({ predicate }) => predicate.kind === 'AliasRelate');
  if (!mayHold(solver.evaluateAll(deferred))) return undefined;
  // A clause about `Name<u8>` must not be the reason to infer `u8` in `Name<_>`.
  const own = alias.args.slice(infcx.tcx.genericsOf(alias.def).parentCount);
  if (own.some((arg) => (isTyVar(arg) || arg.kind === 'ConstInfer') && infcx.shallowResolve(arg) !== arg))
    return 'Ambiguous';
  return `${infcx.resolveWithRegions(alias).id} ${infcx.resolveWithRegions(used.value).id}`;
}

function useAssumption(solver: Solver, site: Site, alias: AliasTy, { clause, source }: Assumed): Normalized | Failure {
  const { infcx } = solver;
  const obligations: Obligation[] = [];
  const opened = infcx.instantiateWithFresh(site.cause.span, clause);
  const args =
    source === 'ParamEnv' ? opened.alias.args : solver.normalize(deeper(site), opened.alias.args, obligations);
  if (!alias.args.every((arg, at) => unify(infcx, site, arg, args[at], obligations, true))) return UNIMPLEMENTED;
  ownConditions(solver, site, alias, obligations);
  if (isTyVar(alias.args[0])) obligations.push(untilKnown(infcx, site, alias.args[0]));
  return { value: infcx.resolve(opened.term), obligations, isAssumed: source !== 'Object' };
}

/** The where clauses of a generic associated type. */
function ownConditions(solver: Solver, site: Site, alias: AliasTy, obligations: Obligation[]): void {
  if (alias.def.kind === 'OpaqueTy') return;
  const { cause } = site;
  const keepsCause = ['CompareImplItem', 'CheckAssocItemBounds'].includes(cause.code.kind);
  for (const { clause, span } of solver.infcx.tcx.predicatesOf(alias.def).predicates) {
    const code: CauseCode = keepsCause ? cause.code : { kind: 'WhereClause', def: alias.def, span };
    const normalized = solver.normalize(deeper(site), instantiate(clause, alias.args), obligations);
    obligations.push(obligationAt(deeper(site, mkCause(cause.span, cause.body, code)), normalized));
  }
}

function useImpl(solver: Solver, site: Site, alias: AliasTy, traitRef: TraitRef, selection: Selection): Projected {
  const { infcx } = solver;
  const { tcx } = infcx;
  const { candidate, implArgs, nested: obligations } = selection;
  if (!candidate.impl || !implArgs) {
    const value = selection.assocType?.(alias.def.name, alias.args.slice(traitRef.args.length));
    return value ? { value, obligations } : 'Rigid';
  }
  if (!tcx.providers.hasConstrainedParams(tcx, candidate.impl)) return { value: TYPES.error, obligations };
  const traitItem = alias.def.kind === 'OpaqueTy' ? tcx.opaqueOrigin(alias.def).parent : alias.def;
  const itemOf = (impl: DefId) => tcx.associatedItems(impl).find((item) => item.traitItem === traitItem)?.def;
  const impl = itemOf(candidate.impl)
    ? candidate.impl
    : specializedBy(infcx, candidate.impl, traitRef.def).find(itemOf);
  const item = impl && itemOf(impl);
  if (item && isSpecializable(tcx, item) && impl === candidate.impl && !infcx.revealAll) {
    return infcx.intercrate ? 'Ambiguous' : 'Rigid';
  }
  if (!item && !tcx.associatedItem(traitItem).hasValue) {
    // The impl is reported for what it lacks, unless its self type is unsized and so need not have it.
    if (!requiresSizedSelf(tcx, traitItem)) return { value: TYPES.error, obligations };
    return infcx.intercrate ? 'Ambiguous' : 'Rigid';
  }
  ownConditions(solver, site, alias, obligations);
  if (!impl || !item) {
    const isOpaque = alias.def.kind === 'OpaqueTy';
    return {
      value: isOpaque ? mkAlias('Opaque', alias.def, alias.args) : tcx.typeOf(alias.def).instantiate(alias.args),
      obligations,
    };
  }
  const parentArgs = impl === candidate.impl ? implArgs : implArgsFor(infcx, site.paramEnv, impl, traitRef);
  const value =
    alias.def.kind === 'OpaqueTy'
      ? tcx.providers.rpititType(tcx, item, alias.def)
      : tcx.typeOf(item).instantiateIdentity();
  if (!value || !parentArgs || !sameOwnParams(tcx, item, traitItem)) return { value: TYPES.error, obligations };
  return { value: instantiate(value, rebaseOnto(tcx, alias.args, traitRef.def, parentArgs)), obligations };
}

function sameOwnParams(tcx: TyCtxt, a: DefId, b: DefId): boolean {
  const [left, right] = [tcx.genericsOf(a).ownParams, tcx.genericsOf(b).ownParams];
  return left.length === right.length && left.every(({ kind }, at) => kind === right[at].kind);
}

function isSpecializable(tcx: TyCtxt, item: DefId): boolean {
  const node = tcx.hirNode(item);
  return node?.node === 'ImplItem' && node.isDefault;
}

/** An alias that is simply its definition, given that its where clauses hold. */
function expand(solver: Solver, site: Site, def: DefId, args: GenericArgs, obligations: Obligation[]): InferOk<Term> {
  const { tcx } = solver.infcx;
  const clauses = def.kind === 'OpaqueTy' ? [] : instantiatePredicates(tcx, tcx.predicatesOf(def), args);
  for (const { clause, span } of clauses) {
    const inner = deeper(site, mkCause(site.cause.span, site.cause.body, { kind: 'WhereClause', def, span }));
    obligations.push(obligationAt(inner, solver.normalize(inner, clause, obligations)));
  }
  return { value: tcx.typeOf(def).instantiate(args), obligations };
}

/** The arguments of an inherent associated type are the self type, then its own. */
function projectInherent(solver: Solver, site: Site, { def, args }: AliasTy): Projected {
  const { infcx } = solver;
  const { tcx } = infcx;
  const impl = def.parent ?? def;
  const implArgs = infcx.freshArgs(site.cause.span, impl);
  const obligations: Obligation[] = [];
  const selfTy = solver.normalize(deeper(site), tcx.typeOf(impl).instantiate(implArgs), obligations);
  if (!unify(infcx, site, args[0], selfTy, obligations, true)) return UNIMPLEMENTED;
  const all = instantiate(
    identityArgs(tcx, def),
    [...implArgs, ...args.slice(1)].slice(0, paramCount(tcx.genericsOf(def))),
  );
  return expand(solver, site, def, all, obligations);
}
