// One step of a proof: what an obligation of each kind comes down to.

import { bug } from '../../span/bug.ts';
import type { ProjectionPredicate, Term } from '../../types/ty.ts';
import { replaceOpaqueTypesWithVars } from '../infer/opaque-types.ts';
import { isTypeError } from '../infer/type-error.ts';
import { type Obligation, withPredicate } from '../obligation.ts';
import { isFailure, type Step } from '../rules/candidate.ts';
import { isPlain, plainStep } from '../rules/plain-steps.ts';
import { normalizeAlias } from './normalize.ts';
import type { OldSolver } from './solver.ts';

/** The predicate must be resolved. */
export function step(solver: OldSolver, obligation: Obligation): Step {
  const { infcx } = solver;
  if (obligation.predicate.kind === 'Trait') {
    const selection = solver.select(withPredicate(obligation, obligation.predicate));
    return selection === 'Ambiguous' || isFailure(selection) ? selection : selection.nested;
  }
  const predicate = infcx.enterForall(obligation.predicate);
  if (predicate.kind === 'Projection') return projection(solver, obligation, predicate);
  return isPlain(predicate)
    ? plainStep(solver, obligation, predicate)
    : bug(`a goal of the next solver: ${predicate.kind}`);
}

function projection(solver: OldSolver, obligation: Obligation, { alias, term }: ProjectionPredicate): Step {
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
