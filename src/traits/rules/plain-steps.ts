// What an obligation comes down to, for the kinds that have no candidates and no alias to normalize.

import { unsupported } from '../../diagnostics/abort.ts';
import { referencesError } from '../../types/fold.ts';
import { type Const, HAS_NON_REGION_INFER, HAS_NON_REGION_PARAM, type Predicate, type Ty } from '../../types/ty.ts';
import { isTyVar } from '../infer/relate.ts';
import { isTypeError } from '../infer/type-error.ts';
import type { Failure, Obligation } from '../obligation.ts';
import type { Solver } from '../solver.ts';
import { wfObligations } from '../wf.ts';
import { deeper, obligationAt, UNIMPLEMENTED } from './candidate.ts';

/** The obligation holds if these do; or it cannot be told yet; or it fails. */
export type Step = Obligation[] | 'Ambiguous' | Failure;

type Plain = Exclude<Predicate, { kind: 'Trait' | 'Projection' | 'AliasRelate' | 'NormalizesTo' }>;

export function isPlain(predicate: Predicate): predicate is Plain {
  const { kind } = predicate;
  return kind !== 'Trait' && kind !== 'Projection' && kind !== 'AliasRelate' && kind !== 'NormalizesTo';
}

/** `predicate` is the obligation's, resolved and with its binder entered. */
export function plainStep(solver: Solver, obligation: Obligation, predicate: Plain): Step {
  const { infcx } = solver;
  const { tcx } = infcx;
  const { cause } = obligation;
  switch (predicate.kind) {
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

function constHasType(solver: Solver, obligation: Obligation, value: Const, expected: Ty): Step {
  const { infcx } = solver;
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
  if (value.flags & HAS_NON_REGION_INFER || infcx.nextSolver) return 'Ambiguous';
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
