// The types of what nothing constrained: `i32`, `f64`, and for a coerced `!` either `()` or `!`.

import { DUMMY_SP } from '../span/span.ts';
import { isFloatVar, isIntVar, isTyVar } from '../types/classify.ts';
import { TYPES } from '../types/make.ts';
import type { Ty } from '../types/ty.ts';
import type { FnCtxt } from './context.ts';
import { demandSubtype } from './demand.ts';
import { lintNeverFallback } from './errors/never-fallback.ts';

export function applyFallback(fcx: FnCtxt): void {
  const { infcx } = fcx;
  fcx.selectWherePossible();
  const unresolved = infcx.unresolvedVariables();
  const diverging = unresolved.length > 0 ? divergingVariables(fcx, false) : new Set<Ty>();
  if (diverging.size > 0 && !infcx.tainted) lintNeverFallback(fcx, divergingVariables(fcx, true));
  const fallsToNever = fcx.tcx.sess.edition >= 2024;
  for (const variable of unresolved) {
    let fallback: Ty | undefined;
    if (infcx.tainted) fallback = TYPES.error;
    else if (isIntVar(variable)) fallback = TYPES.i32;
    else if (isFloatVar(variable)) fallback = TYPES.f64;
    else if (diverging.has(infcx.rootVar(variable))) fallback = fallsToNever ? TYPES.never : TYPES.unit;
    infcx.hasFallenBackToNever ||= fallback === TYPES.never;
    if (fallback) demandSubtype(fcx, DUMMY_SP, variable, fallback);
  }
  fcx.selectWherePossible();
}

/** The variables that a `!` flows into, through any chain of pending coercions, or that flow into those. */
function divergingVariables({ infcx, root }: FnCtxt, inBothDirections: boolean): Set<Ty> {
  const rootOf = (ty: Ty): Ty => (isTyVar(infcx.shallowResolve(ty)) ? infcx.shallowResolve(ty) : TYPES.error);
  const reached = new Set(root.divergingVars.map(rootOf));
  reached.delete(TYPES.error);
  if (reached.size === 0) return reached;
  const flows = new Map<Ty, Ty[]>();
  for (const { predicate } of root.fulfillment.pendingObligations()) {
    if (predicate.kind !== 'Coerce' && predicate.kind !== 'Subtype') continue;
    const [from, to] = [rootOf(predicate.a), rootOf(predicate.b)];
    if (from === TYPES.error || to === TYPES.error) continue;
    flows.set(from, [...(flows.get(from) ?? []), to]);
    if (inBothDirections) flows.set(to, [...(flows.get(to) ?? []), from]);
  }
  for (const variable of reached) for (const next of flows.get(variable) ?? []) reached.add(next);
  return reached;
}
