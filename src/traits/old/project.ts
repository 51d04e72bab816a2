// Projection: picks the assumption or the impl that says what an alias stands for.

import { referencesError } from '../../types/fold.ts';
import { aliasTraitRef } from '../../types/generics.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import { type AliasTy, type Clause, HAS_NON_REGION_INFER, type Ty } from '../../types/ty.ts';
import { errorTermFor } from '../../types/type-consts.ts';
import { isTyVar } from '../infer/relate.ts';
import { aliasBounds } from '../rules/assumptions.ts';
import { isFailure, obligationAt, type Site } from '../rules/candidate.ts';
import { expandAlias } from '../rules/plain-aliases.ts';
import {
  type Assumed,
  clausesAbout,
  objectBounds,
  type Projected,
  useAssumption,
  useImpl,
} from '../rules/projection.ts';
import type { Solver } from '../solver.ts';

/** `alias` is resolved, and has no bound variables. */
export function project(solver: Solver, site: Site, alias: AliasTy): Projected {
  if (referencesError(alias)) return { value: errorTermFor(alias), obligations: [] };
  if (alias.aliasKind !== 'Projection') return expandAlias(solver, site, alias);
  const { infcx } = solver;
  if (isTyVar(alias.args[0])) return 'Ambiguous';
  const assumed = findAssumption(solver, site, alias);
  if (assumed === 'Ambiguous') return assumed;
  if (assumed?.source === 'Object') return useAssumption(solver, site, alias, assumed);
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
  return assumed && projected === 'Rigid' ? useAssumption(solver, site, alias, assumed) : projected;
}

/** The projection clause that speaks of the alias: from the environment first, then from the self type's bounds. */
function findAssumption(solver: Solver, site: Site, alias: AliasTy): Assumed | 'Ambiguous' | undefined {
  const { infcx } = solver;
  const { tcx } = infcx;
  const selfTy = alias.args[0] as Ty;
  const among = (source: Assumed['source'], clauses: readonly Clause[]) => {
    const found: Assumed[] = [];
    for (const clause of new Set(clausesAbout(alias, clauses))) {
      const applies = infcx.probe(() => tryAssumption(solver, site, alias, { clause, source }));
      if (applies === 'Ambiguous') return applies;
      if (applies) found.push({ clause, source });
    }
    const takeFirst = source === 'AliasBound' && !(alias.flags & HAS_NON_REGION_INFER);
    return found.length > 1 && !takeFirst ? 'Ambiguous' : found[0];
  };
  const fromEnv = among('ParamEnv', site.paramEnv);
  if (fromEnv) return fromEnv;
  if (selfTy.kind === 'Alias') return among('AliasBound', aliasBounds(tcx, selfTy));
  return among('Object', objectBounds(tcx, alias));
}

function tryAssumption(solver: Solver, site: Site, alias: AliasTy, assumed: Assumed): boolean | 'Ambiguous' {
  const { infcx } = solver;
  if (isFailure(useAssumption(solver, site, alias, assumed))) return false;
  // A clause about `Name<u8>` must not be the reason to infer `u8` in `Name<_>`.
  const own = alias.args.slice(infcx.tcx.genericsOf(alias.def).parentCount);
  const infers = own.some((arg) => (isTyVar(arg) || arg.kind === 'ConstInfer') && infcx.shallowResolve(arg) !== arg);
  return !infers || 'Ambiguous';
}
