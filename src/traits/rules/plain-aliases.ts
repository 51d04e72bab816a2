// The aliases that have no trait: each is simply its definition, given that its where clauses hold.

import type { DefId } from '../../span/def-id.ts';
import { parentOf } from '../../span/def-id.ts';
import { instantiate } from '../../types/binder.ts';
import { instantiatePredicates } from '../../types/generics.ts';
import { mkList } from '../../types/intern.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AliasTy, Const, GenericArgs, Ty, UnevaluatedConst } from '../../types/ty.ts';
import { typeConstValue } from '../../types/type-consts.ts';
import { type CauseCode, mkCause, type Obligation } from '../obligation.ts';
import type { Solver } from '../solver.ts';
import { deeper, obligationAt, type Site, UNIMPLEMENTED, unify } from './candidate.ts';
import type { Projected } from './projection.ts';

/** A free or inherent alias, or an opaque type that is seen through. */
export function expandAlias(solver: Solver, site: Site, alias: AliasTy): Projected {
  const { tcx } = solver.infcx;
  const obligations: Obligation[] = [];
  if (alias.aliasKind === 'Opaque') return { value: tcx.typeOf(alias.def).instantiate(alias.args), obligations };
  if (alias.aliasKind === 'Free') return { value: expandFreeAlias(tcx, site, alias, obligations), obligations };
  const { def } = alias;
  const args = inherentItemArgs(solver, site, alias, obligations);
  if (!args) return UNIMPLEMENTED;
  requireClauses(solver, site, def, args, obligations);
  return { value: tcx.typeOf(def).instantiate(args), obligations };
}

function requireClauses(solver: Solver, site: Site, def: DefId, args: GenericArgs, obligations: Obligation[]): void {
  const { tcx } = solver.infcx;
  for (const { clause, span } of instantiatePredicates(tcx, tcx.predicatesOf(def), args)) {
    const inner = deeper(site, mkCause(site.cause.span, site.cause.body, { kind: 'WhereClause', def, span }));
    obligations.push(obligationAt(inner, solver.normalize(inner, clause, obligations)));
  }
}

export function expandFreeAlias(tcx: TyCtxt, site: Site, { def, args }: AliasTy, obligations: Obligation[]): Ty {
  const { cause } = site;
  for (const { clause, span } of instantiatePredicates(tcx, tcx.predicatesOf(def), args)) {
    const code: CauseCode = { kind: 'TypeAlias', def, span, outer: cause.code };
    obligations.push(obligationAt(deeper(site, mkCause(cause.span, cause.body, code)), clause));
  }
  return tcx.typeOf(def).instantiate(args);
}

/** An inherent alias has the self type in place of its impl's arguments. This infers those, if the impl matches. */
export function inherentItemArgs(
  solver: Solver,
  site: Site,
  { def, args: [selfTy, ...own] }: AliasTy,
  obligations: Obligation[],
): GenericArgs | undefined {
  const { infcx } = solver;
  const impl = parentOf(def);
  const implArgs = infcx.freshArgs(site.cause.span, impl);
  const implTy = solver.normalize(deeper(site), infcx.tcx.typeOf(impl).instantiate(implArgs), obligations);
  const given = solver.normalize(deeper(site), selfTy, obligations);
  return unify(infcx, site, implTy, given, obligations, true) ? mkList([...implArgs, ...own]) : undefined;
}

/** The value of a `type const` that is no trait's, given that its where clauses hold. */
export function expandTypeConst(
  solver: Solver,
  site: Site,
  { def, args }: UnevaluatedConst,
  obligations: Obligation[],
): Const {
  requireClauses(solver, site, def, args, obligations);
  return instantiate(typeConstValue(solver.infcx.tcx, def), args);
}
