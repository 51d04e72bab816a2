// Least upper and greatest lower bounds of two types.

import { hasBoundVars } from '../../types/binder.ts';
import { boundVarsOf, childrenOf, withChildren } from '../../types/intern.ts';
import type { AnyNode, Variance } from '../../types/ty.ts';
import { childMismatch, childVariance, headMismatch, xform } from './relatable.ts';
import { isTyVar, type Relation } from './relate.ts';
import { isTypeError, type TypeError } from './type-error.ts';

/** The nearest node that both `a` and `b` relate to with this variance: `Covariant` gives the upper bound. */
export function latticeBound(
  relation: Relation,
  left: AnyNode,
  right: AnyNode,
  variance: Variance,
): AnyNode | TypeError {
  const { infcx, cause } = relation;
  const a = left.sort === 'Ty' ? infcx.shallowResolve(left) : left;
  const b = right.sort === 'Ty' ? infcx.shallowResolve(right) : right;
  if (a === b || variance === 'Bivariant') return a;
  if (variance !== 'Invariant' && (a.sort === 'Region' || isTyVar(a) || isTyVar(b))) {
    const bound = a.sort === 'Region' ? infcx.nextRegionVar(cause.span) : infcx.nextTyVar(cause.span);
    // The known side goes first, so that the bound is known before it meets the variable.
    const [first, second] = isTyVar(a) ? [b, a] : [a, b];
    const towards = xform('Contravariant', variance);
    return relation.relate(bound, first, towards) ?? relation.relate(bound, second, towards) ?? bound;
  }
  const isOpen = (node: AnyNode) => node.kind === 'Infer' || node.kind === 'Alias' || node.kind === 'Error';
  const higherRanked = boundVarsOf(a) && (hasBoundVars(a) || hasBoundVars(b));
  if (variance === 'Invariant' || a.sort !== 'Ty' || isOpen(a) || isOpen(b) || higherRanked) {
    return relation.relate(a, b, 'Invariant') ?? (b.kind === 'Error' ? b : a);
  }
  const mismatch = headMismatch(a, b);
  if (mismatch) return mismatch;
  const children: AnyNode[] = [];
  for (const [at, child] of childrenOf(a).entries()) {
    const bound = latticeBound(relation, child, childrenOf(b)[at], xform(variance, childVariance(infcx.tcx, a, at)));
    if (isTypeError(bound)) return childMismatch(a, b, at, bound);
    children.push(bound);
  }
  return withChildren(a, children);
}
