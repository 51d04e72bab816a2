// In a body that runs at compile time, a call must meet its callee's const conditions.
//
// Without `const_trait_impl` that is left to the const checker, which rejects every call that has any.

import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import { instantiateConstConditions } from '../types/const-conditions.ts';
import { constnessOfBody } from '../types/constness.ts';
import type { GenericArg, Ty } from '../types/ty.ts';
import type { Adjustment } from '../types/typeck-results.ts';
import type { FnCtxt } from './context.ts';

const isEnforced = ({ tcx }: FnCtxt): boolean => tcx.sess.features.enabled('const_trait_impl');

/** `node` is the path or method call that names `def`, if one does. */
export function requireConstCall(
  fcx: FnCtxt,
  { span }: hir.Expr,
  def: DefId,
  args: readonly GenericArg[],
  node?: hir.Node,
): void {
  const constness = isEnforced(fcx) ? constnessOfBody(fcx.tcx, fcx.body) : undefined;
  if (!constness) return;
  for (const [index, condition] of instantiateConstConditions(fcx.tcx, def, args, constness).entries()) {
    const code = { kind: 'WhereClause', def, span: condition.span, node, index, isConstCondition: true } as const;
    fcx.require(condition.clause, span, code);
  }
}

export function requireConstDeref(fcx: FnCtxt, expr: hir.Expr, source: Ty, isMutable: boolean): void {
  if (isEnforced(fcx))
    requireConstCall(fcx, expr, fcx.tcx.requireLangItem(isMutable ? 'deref_mut' : 'deref'), [source]);
}

export function requireConstAutoderefs(fcx: FnCtxt, expr: hir.Expr, steps: readonly Adjustment[]): void {
  let source = isEnforced(fcx) ? fcx.tyOf(expr) : undefined;
  if (!source) return;
  for (const { kind, target, isMutable } of steps) {
    if (kind === 'OverloadedDeref') requireConstDeref(fcx, expr, source, isMutable ?? false);
    source = target;
  }
}
