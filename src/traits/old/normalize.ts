// Eager normalization: replaces every alias in a value at once, by a variable where it cannot tell yet.

import { unsupported } from '../../diagnostics/abort.ts';
import { type Folder, fold, hasFlags, superFold } from '../../types/fold.ts';
import { aliasTraitRef } from '../../types/generics.ts';
import { mkProjectionPredicate, mkTraitPredicate } from '../../types/make.ts';
import type { UnevaluatedConst } from '../../types/ty.ts';
import { type AliasTy, type AnyNode, Flags, HAS_ALIAS, type ParamEnv, type Term } from '../../types/ty.ts';
import { aliasAsTerm, isConstAlias, isTypeConst, projectionOfConst } from '../../types/type-consts.ts';
import { reportAliasOverflow } from '../errors/overflow.ts';
import type { InferCtxt } from '../infer/context.ts';
import { underBinders } from '../infer/under-binders.ts';
import type { InferOk, Obligation } from '../obligation.ts';
import { deeper, isFailure, obligationAt, type Site } from '../rules/candidate.ts';
import { expandFreeAlias, expandTypeConst } from '../rules/plain-aliases.ts';
import { project } from './project.ts';
import type { OldSolver } from './solver.ts';

/** `Recursive` is `InProgress` once the alias has been met inside its own normalization. */
type Entry = InferOk<Term> | 'InProgress' | 'Recursive' | 'Ambiguous' | 'Failed';

/** What aliases have normalized to. It is rolled back with the variables that its entries mention. */
export class ProjectionCache {
  private readonly entries = new Map<ParamEnv, Map<AliasTy, Entry>>();

  constructor(private readonly infcx: InferCtxt) {}

  get(env: ParamEnv, alias: AliasTy): Entry | undefined {
    return this.entries.get(env)?.get(alias);
  }

  clear(): void {
    this.entries.clear();
  }

  set(env: ParamEnv, alias: AliasTy, entry: Entry): void {
    const inEnv = this.entries.get(env) ?? new Map<AliasTy, Entry>();
    const before = inEnv.get(alias);
    this.entries.set(env, inEnv.set(alias, entry));
    this.infcx.vars.onRollback(() => (before ? inEnv.set(alias, before) : inEnv.delete(alias)));
  }
}

export const aliasFlags = (infcx: InferCtxt): number => (infcx.revealAll ? HAS_ALIAS : Flags.Projection);

export function normalizeEagerly<T>(solver: OldSolver, site: Site, value: T, obligations: Obligation[]): T {
  const { infcx } = solver;
  const wanted = aliasFlags(infcx);
  const resolved = infcx.resolve(value);
  if (!hasFlags(resolved, wanted)) return resolved;
  const folder: Folder = (node, depth) => {
    // This asks about the alias itself.
    if (!(node.flags & wanted) || node.kind === 'WellFormed') return node;
    if (node.kind === 'Alias' && node.aliasKind === 'Free') return normalizeFree(solver, site, node, obligations);
    const inner = superFold(node, folder, depth);
    if (inner.kind === 'ConstUnevaluated') return normalizeConst(solver, site, inner, obligations);
    if (inner.kind !== 'Alias' || (inner.aliasKind === 'Opaque' && !infcx.revealAll)) return inner;
    if (inner.outerExclusiveBinder > 0) {
      return underBinders(infcx, inner, (alias) => {
        const normalized = normalizeAlias(solver, site, alias, obligations);
        return typeof normalized === 'string' ? undefined : normalized;
      });
    }
    const normalized = normalizeAlias(solver, site, inner, obligations);
    if (typeof normalized !== 'string') return normalized;
    const variable = infcx.nextTyVar(infcx.tcx.defSpan(inner.def));
    obligations.push(obligationAt(deeper(site), mkProjectionPredicate(inner, variable)));
    return variable;
  };
  return fold(resolved, folder);
}

/** Its arguments are normalized only where its definition puts them. */
function normalizeFree(solver: OldSolver, site: Site, alias: AliasTy, obligations: Obligation[]): Term {
  const { infcx } = solver;
  if (site.depth > solver.limit) reportAliasOverflow(infcx, site, alias);
  const expand = (opened: AliasTy) =>
    normalizeEagerly(solver, deeper(site), expandFreeAlias(infcx.tcx, site, opened, obligations), obligations);
  return alias.outerExclusiveBinder > 0 ? underBinders(infcx, alias, expand) : expand(alias);
}

function normalizeConst(solver: OldSolver, site: Site, value: UnevaluatedConst, obligations: Obligation[]): Term {
  const { infcx } = solver;
  if (!isTypeConst(infcx.tcx, value.def)) return infcx.evaluatesLazily ? value : infcx.evaluateConst(value);
  const projection = projectionOfConst(value);
  if (!projection) {
    if (site.depth > solver.limit) reportAliasOverflow(infcx, site, value);
    return normalizeEagerly(solver, deeper(site), expandTypeConst(solver, site, value, obligations), obligations);
  }
  if (value.outerExclusiveBinder > 0) unsupported(site.cause.span, 'a `type const` that names a bound lifetime');
  const normalized = normalizeAlias(solver, site, projection, obligations);
  if (typeof normalized !== 'string') return normalized;
  const variable = infcx.nextConstVar(infcx.tcx.defSpan(value.def));
  obligations.push(obligationAt(deeper(site), mkProjectionPredicate(projection, variable)));
  return variable;
}

/** The alias's value, itself normalized. An alias whose trait is not implemented becomes a variable. */
export function normalizeAlias(
  solver: OldSolver,
  site: Site,
  unresolved: AliasTy,
  obligations: Obligation[],
): Term | 'Ambiguous' | 'Recursive' {
  const { infcx, projections } = solver;
  const { paramEnv } = site;
  const alias = infcx.resolve(unresolved);
  // An inherent alias that mentions itself is to overflow, so it is not remembered.
  let entry = alias.aliasKind === 'Inherent' ? compute(solver, site, alias) : projections.get(paramEnv, alias);
  if (entry === 'InProgress') projections.set(paramEnv, alias, 'Recursive');
  if (entry === 'InProgress' || entry === 'Recursive') return 'Recursive';
  if (!entry) {
    projections.set(paramEnv, alias, 'InProgress');
    entry = compute(solver, site, alias);
    if (projections.get(paramEnv, alias) !== 'Recursive' || typeof entry === 'string')
      projections.set(paramEnv, alias, entry);
  }
  if (typeof entry === 'object') {
    obligations.push(...entry.obligations);
    return entry.value;
  }
  if (entry !== 'Failed') return 'Ambiguous';
  if (alias.aliasKind === 'Projection') {
    const { def, args } = aliasTraitRef(infcx.tcx, alias);
    obligations.push(obligationAt(site, mkTraitPredicate(def, args)));
  }
  return isConstAlias(alias) ? infcx.nextConstVar(site.cause.span) : infcx.nextTyVar(site.cause.span);
}

function compute(solver: OldSolver, site: Site, alias: AliasTy): Entry {
  const { infcx } = solver;
  if (site.depth > solver.limit) {
    // A projection then asks for its trait, and that is what overflows.
    if (alias.aliasKind === 'Projection') return 'Failed';
    return alias.aliasKind === 'Opaque' ? solver.overflow(site, alias) : reportAliasOverflow(infcx, site, alias);
  }
  const projected = project(solver, site, alias);
  if (projected === 'Rigid') return { value: aliasAsTerm(alias), obligations: [] };
  if (projected === 'Ambiguous') return projected;
  if (isFailure(projected)) return 'Failed';
  const { obligations } = projected;
  const value = normalizeEagerly(solver, deeper(site), infcx.resolveWithRegions(projected.value), obligations);
  const seen = new Set<AnyNode>();
  const isNew = ({ predicate }: Obligation) =>
    !solver.isTrivial(predicate) && !seen.has(predicate) && seen.add(predicate);
  return { value, obligations: obligations.filter(isNew) };
}
