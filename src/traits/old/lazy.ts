// Lazy normalization: an alias is normalized only at the top, and only when its kind is needed.

import { aliasTraitRef } from '../../types/generics.ts';
import { AMBIGUOUS, mkAlias, mkAliasRelate, mkTraitPredicate } from '../../types/make.ts';
import {
  type AliasTy,
  Flags,
  HAS_INFER,
  HAS_NON_REGION_INFER,
  HAS_PLACEHOLDER,
  type Predicate,
  type Term,
  type Ty,
} from '../../types/ty.ts';
import { defineHiddenType, hiddenTypeObligations, knownHiddenType } from '../infer/opaque-types.ts';
import { Relation } from '../infer/relate.ts';
import type { Failure, Obligation } from '../obligation.ts';
import { deeper, isFailure, obligationAt, type Site, UNIMPLEMENTED } from '../rules/candidate.ts';
import { Certainty, isSettled } from '../rules/certainty.ts';
import { cycleResult } from './cycles.ts';
import { project } from './project.ts';
import { canonicalize } from './search-graph.ts';
import type { Solver } from './solver.ts';

type Outcome = { readonly term: Term } | 'Ambiguous' | Failure;

/** Normalizes until the term is no alias, or a rigid one. What cannot be decided yet is added to `pending`. */
export function normalizeHead(solver: Solver, site: Site, unresolved: Term, pending: Obligation[]): Outcome {
  const { infcx, graph } = solver;
  const term = infcx.resolve(unresolved);
  if (term.kind === 'ConstUnevaluated') return { term: infcx.evaluateConst(term) };
  if (term.kind !== 'Alias' || term.outerExclusiveBinder > 0) return { term };
  if (term.aliasKind === 'Opaque' && !infcx.revealAll) return normalizeOpaque(solver, site, term, pending);
  const isClosed =
    !(term.flags & (HAS_INFER | HAS_PLACEHOLDER | Flags.Opaque)) && !solver.recorder && !infcx.intercrate;
  const known = isClosed ? solver.projections.get(site.paramEnv, term) : undefined;
  if (typeof known === 'object') return { term: known.value };
  const obligation = obligationAt(site, mkAliasRelate(term, term, false));
  const key = canonicalize(term);
  let outcome: Outcome = 'Ambiguous';
  let certainty = cycleResult(solver, obligation, key);
  const assumed = certainty === Certainty.Yes ? graph.stack.findLast((frame) => frame.key === key)?.value : undefined;
  if (assumed && assumed.kind !== 'Alias') return { term: assumed };
  if (graph.availableDepth < 0) {
    graph.relyOn(-1);
    certainty = Certainty.Overflow;
  }
  certainty ??= graph.within(obligation, key, 'Inductive', (frame) => {
    const waiting = pending.length;
    const { digest } = infcx.regions;
    outcome = infcx.commitIf(
      () => normalizeOnce(solver, site, term, pending),
      (result) => result !== 'Ambiguous' && !isFailure(result),
    );
    if (outcome === 'Ambiguous') return frame.ambiguity;
    if (isFailure(outcome)) return Certainty.No;
    const value = infcx.resolveWithRegions(outcome.term);
    const isFinal =
      pending.length === waiting &&
      frame.reached >= graph.stack.length - 1 &&
      (infcx.ignoringRegions || infcx.regions.digest === digest);
    if (isClosed && isFinal && !(value.flags & HAS_INFER)) solver.projections.keep(site.paramEnv, term, value);
    return Certainty.Yes;
  });
  if (certainty === Certainty.No) return UNIMPLEMENTED;
  solver.noteAmbiguity(certainty);
  return outcome;
}

function normalizeOnce(solver: Solver, site: Site, alias: AliasTy, pending: Obligation[]): Outcome {
  const { infcx, graph } = solver;
  const nested: Obligation[] = [];
  // What the self type still waits for is the caller's to prove: it has no say in whether this alias is rigid.
  const undecided: Obligation[] = [];
  const [first, ...rest] = alias.args;
  const self = alias.aliasKind === 'Projection' ? normalizeHead(solver, site, first as Ty, undecided) : undefined;
  if (self === 'Ambiguous' || (self && isFailure(self))) return self;
  const known = self ? mkAlias('Projection', alias.def, [self.term, ...rest]) : alias;
  const projected = project(solver, site, known);
  if (projected === 'Ambiguous' || (projected !== 'Rigid' && isFailure(projected))) return projected;
  if (projected === 'Rigid') {
    const { def, args } = aliasTraitRef(infcx.tcx, known);
    nested.push(obligationAt(deeper(site), mkTraitPredicate(def, args)));
  } else {
    nested.push(...projected.obligations);
    if (graph.top) graph.top.value = projected.value;
    if (graph.top && !projected.isAssumed) graph.top.step = 'Unknown';
  }
  const certainty = solver.evaluateAll(nested, undecided);
  if (certainty === Certainty.No) return UNIMPLEMENTED;
  if (projected === 'Rigid' && !isSettled(certainty)) {
    solver.noteAmbiguity(certainty);
    return 'Ambiguous';
  }
  const outcome =
    projected === 'Rigid'
      ? { term: infcx.resolve(known) }
      : normalizeHead(solver, deeper(site), projected.value, undecided);
  if (outcome !== 'Ambiguous' && !isFailure(outcome)) pending.push(...undecided);
  return outcome;
}

/** In its defining scope an opaque type is an alias of its hidden type. */
function normalizeOpaque(solver: Solver, site: Site, opaque: AliasTy, pending: Obligation[]): Outcome {
  const { infcx } = solver;
  if (infcx.intercrate) return 'Ambiguous';
  if (!infcx.canDefineOpaque(opaque.def)) return { term: opaque };
  const known = knownHiddenType(infcx, opaque);
  if (known) {
    const term = infcx.resolve(known.ty);
    // The goal that first asked for the bounds may be the one that is being proved again, and would lose them.
    if (term.flags & HAS_NON_REGION_INFER && solver.graph.top)
      pending.push(...hiddenTypeObligations(infcx, site.cause, site.paramEnv, opaque, term));
    return { term };
  }
  const hidden = infcx.nextTyVar(site.cause.span);
  pending.push(...defineHiddenType(infcx, site.cause, site.paramEnv, opaque, hidden));
  return { term: hidden };
}

/** As `normalizeHead`, with a variable for an alias that cannot be normalized: the obligation then says why. */
export function structurallyNormalize(solver: Solver, site: Site, term: Term, pending: Obligation[]): Term {
  const outcome = normalizeHead(solver, site, term, pending);
  if (outcome !== 'Ambiguous' && !isFailure(outcome)) return outcome.term;
  const { infcx } = solver;
  const variable = term.sort === 'Ty' ? infcx.nextTyVar(site.cause.span) : infcx.nextConstVar(site.cause.span);
  pending.push(obligationAt(site, mkAliasRelate(term, variable, false)));
  return variable;
}

/** Relates two terms once each is normalized at the top. */
export function relateAliases(
  solver: Solver,
  site: Site,
  { a, b, subtype }: Extract<Predicate, { kind: 'AliasRelate' }>,
): Obligation[] | 'Ambiguous' | Failure {
  const { infcx } = solver;
  const pending: Obligation[] = [];
  const left = normalizeHead(solver, site, a, pending);
  if (left !== 'Ambiguous' && isFailure(left)) return { kind: 'Project', error: { kind: 'Mismatch' } };
  const right = normalizeHead(solver, site, b, pending);
  if (right !== 'Ambiguous' && isFailure(right)) return { kind: 'Project', error: { kind: 'Mismatch' } };
  if (left === 'Ambiguous' || right === 'Ambiguous')
    return pending.length > 0 ? [...pending, obligationAt(site, AMBIGUOUS)] : 'Ambiguous';
  const relation = new Relation(infcx, site.cause, site.paramEnv, a, b, false);
  const error = relation.rigid(
    infcx.shallowResolve(left.term),
    infcx.shallowResolve(right.term),
    subtype ? 'Covariant' : 'Invariant',
  );
  return error ? { kind: 'Project', error: { kind: 'Mismatch' } } : [...relation.obligations, ...pending];
}
