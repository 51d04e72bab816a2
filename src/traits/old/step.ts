// One step of a proof: what an obligation of each kind comes down to.

import { unsupported } from '../../diagnostics/abort.ts';
import { referencesError } from '../../types/fold.ts';
import { mkAliasRelate } from '../../types/make.ts';
import {
  type Const,
  HAS_NON_REGION_INFER,
  HAS_NON_REGION_PARAM,
  type Predicate,
  type ProjectionPredicate,
  type Term,
  type Ty,
} from '../../types/ty.ts';
import { replaceOpaqueTypesWithVars } from '../infer/opaque-types.ts';
import { isTyVar } from '../infer/relate.ts';
import { isTypeError } from '../infer/type-error.ts';
import { type Failure, type Obligation, withPredicate } from '../obligation.ts';
import { deeper, isFailure, obligationAt, UNIMPLEMENTED } from '../rules/candidate.ts';
import { wfObligations } from '../wf.ts';
import { normalizeHead, relateAliases } from './lazy.ts';
import { normalizeAlias } from './normalize.ts';
import type { Solver } from './solver.ts';

/** The obligation holds if these do; or it cannot be told yet; or it fails. */
export type Step = Obligation[] | 'Ambiguous' | Failure;

/** The predicate must be resolved. */
export function step(solver: Solver, obligation: Obligation): Step {
  const { infcx } = solver;
  const { tcx } = infcx;
  const { cause } = obligation;
  if (obligation.predicate.kind === 'Trait') {
    const selection = solver.select(withPredicate(obligation, obligation.predicate));
    return selection === 'Ambiguous' || isFailure(selection) ? selection : selection.nested;
  }
  const predicate = infcx.enterForall(obligation.predicate);
  switch (predicate.kind) {
    case 'Projection':
      if (infcx.nextSolver) return [obligationAt(obligation, mkAliasRelate(predicate.alias, predicate.term, false))];
      return projection(solver, obligation, predicate);
    case 'AliasRelate':
      return relateAliases(solver, obligation, predicate);
    case 'RegionOutlives':
      if (!infcx.ignoringRegions || infcx.nextSolver)
        infcx.regions.makeSubregion({ cause, values: undefined }, predicate.b, predicate.a);
      return [];
    case 'TypeOutlives':
      infcx.regions.makeOutlive(cause, predicate.a, predicate.b);
      return [];
    case 'WellFormed':
      return (
        wfObligations(infcx, obligation.paramEnv, cause.body, predicate.term, cause.span, obligation.depth + 1) ??
        'Ambiguous'
      );
    case 'DynCompatible':
      return tcx.providers.isDynCompatible(tcx, predicate.def) ? [] : UNIMPLEMENTED;
    case 'Subtype':
    case 'Coerce':
      return subtype(solver, obligation, predicate);
    case 'ConstArgHasType':
      return constHasType(solver, obligation, predicate.a, predicate.b);
    case 'ConstEvaluatable':
      return constEvaluatable(solver, obligation, infcx.evaluateConst(predicate.term));
    case 'ConstEquate':
      return constEquate(solver, obligation, infcx.evaluateConst(predicate.a), infcx.evaluateConst(predicate.b));
    case 'Ambiguous':
      return 'Ambiguous';
  }
}

function projection(solver: Solver, obligation: Obligation, { alias, term }: ProjectionPredicate): Step {
  const { infcx } = solver;
  const { cause, paramEnv } = obligation;
  const nested: Obligation[] = [];
  const attempt = (): Step => {
    const normalized = normalizeAlias(solver, obligation, alias, nested);
    if (normalized === 'Ambiguous') return normalized;
    if (normalized === 'Recursive') return { kind: 'Cycle', cycle: [obligation] };
    const actual = replaceOpaqueTypesWithVars(infcx, cause, paramEnv, term);
    const related = infcx.eq<Term>(cause, paramEnv, normalized, actual.value);
    return isTypeError(related) ? { kind: 'Project', error: related } : [...nested, ...actual.obligations, ...related];
  };
  const result = infcx.commitIf(attempt, (outcome) => outcome === 'Ambiguous' || !isFailure(outcome));
  if (!Array.isArray(result)) return result;
  return result.map((inner) => (inner.depth > obligation.depth ? inner : { ...inner, depth: obligation.depth + 1 }));
}

function subtype(
  { infcx }: Solver,
  obligation: Obligation,
  predicate: Extract<Predicate, { kind: 'Subtype' | 'Coerce' }>,
): Step {
  const { a, b } = predicate;
  if (isTyVar(a) && isTyVar(b)) {
    infcx.vars.subUnion(a.vid, b.vid);
    return 'Ambiguous';
  }
  const aIsExpected = predicate.kind === 'Subtype' && predicate.aIsExpected;
  const [expected, found] = aIsExpected ? [a, b] : [b, a];
  const related = infcx.relate(
    obligation.cause,
    obligation.paramEnv,
    expected,
    aIsExpected ? 'Covariant' : 'Contravariant',
    found,
  );
  if (isTypeError(related)) return { kind: 'Mismatch', expected, found, error: related };
  return related.map((inner) => obligationAt(deeper(obligation), inner.predicate));
}

function constHasType(solver: Solver, obligation: Obligation, unnormalized: Const, expected: Ty): Step {
  const { infcx } = solver;
  const head = infcx.nextSolver ? normalizeHead(solver, obligation, unnormalized, []) : undefined;
  const value = typeof head === 'object' && !isFailure(head) ? (head.term as Const) : unnormalized;
  if (value.kind === 'ConstInfer') return 'Ambiguous';
  const found = typeOfConst(solver, value);
  if (!found || referencesError(found)) return [];
  const nested: Obligation[] = [];
  const related = infcx.eq(
    obligation.cause,
    obligation.paramEnv,
    solver.normalize(obligation, found, nested),
    expected,
  );
  return isTypeError(related) ? { kind: 'ConstArgHasWrongType', value, found, expected } : [...nested, ...related];
}

function typeOfConst({ infcx: { tcx } }: Solver, value: Const): Ty | undefined {
  if (value.kind === 'ConstValue' || value.kind === 'ConstBranch') return value.ty;
  if (value.kind === 'ConstParam') return tcx.typeOf(value.def).instantiateIdentity();
  return value.kind === 'ConstUnevaluated' ? tcx.typeOf(value.def).instantiate(value.args) : undefined;
}

function constEvaluatable({ infcx }: Solver, { cause, paramEnv, predicate }: Obligation, value: Const): Step {
  if (value.kind !== 'ConstUnevaluated') return [];
  if (value.flags & HAS_NON_REGION_INFER) return 'Ambiguous';
  if (!(value.flags & HAS_NON_REGION_PARAM) || paramEnv.some((clause) => clause === predicate)) return [];
  if (infcx.tcx.sess.features.enabled('generic_const_exprs')) unsupported(cause.span, 'generic constant expressions');
  return { kind: 'TooGeneric' };
}

function constEquate({ infcx }: Solver, { cause, paramEnv }: Obligation, a: Const, b: Const): Step {
  if (a === b) return [];
  if (a.kind === 'ConstUnevaluated' || b.kind === 'ConstUnevaluated')
    unsupported(cause.span, 'the equality of generic constant expressions');
  const related = infcx.eq(cause, paramEnv, a, b);
  return isTypeError(related) ? { kind: 'Mismatch', expected: a, found: b, error: related } : related;
}
