// What an obligation comes down to, for the kinds that have no candidates and no alias to normalize.

import type { FeatureName } from '../../options/features.ts';
import type { Predicate } from '../../types/ty.ts';
import { isTyVar } from '../infer/relate.ts';
import { isTypeError } from '../infer/type-error.ts';
import type { Obligation } from '../obligation.ts';
import type { Solver } from '../solver.ts';
import { wfObligations } from '../wf.ts';
import { deeper, obligationAt, type Step, UNIMPLEMENTED } from './candidate.ts';
import { constEquate, constEvaluatable, constHasType } from './const-goals.ts';
import { hostEffect } from './host-effects.ts';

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
    case 'HostEffect':
      return hostEffect(solver, obligation, predicate);
    case 'UnstableFeature':
      return mayUseFeature(solver, obligation, predicate) ? [] : 'Ambiguous';
    case 'DynCompatible':
      return tcx.providers.isDynCompatible(tcx, predicate.def) ? [] : UNIMPLEMENTED;
    case 'Subtype':
    case 'Coerce':
      return subtype(solver, obligation, predicate);
    case 'ConstArgHasType':
      return constHasType(solver, obligation, predicate.a, predicate.b);
    case 'ConstEvaluatable':
      return constEvaluatable(solver, obligation, predicate.term);
    case 'ConstEquate':
      return constEquate(solver, obligation, predicate.a, predicate.b);
    case 'Ambiguous':
      return 'Ambiguous';
  }
}

/** A staged crate must pass the bound on, so that nothing stable comes to depend on the feature. */
function mayUseFeature(
  { infcx }: Solver,
  { paramEnv }: Obligation,
  feature: Extract<Predicate, { kind: 'UnstableFeature' }>,
): boolean {
  const { features } = infcx.tcx.sess;
  if (infcx.revealAll || paramEnv.includes(feature)) return true;
  return !features.enabled('staged_api') && features.enabled(feature.name as FeatureName);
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
