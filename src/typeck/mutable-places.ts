// A place is first checked as if it were read. Where it turns out to be changed, `Deref` and `Index` become their
// mutable forms. If a type lacks those, borrow checking says so.

import type * as hir from '../hir/hir.ts';
import { isLangAdt } from '../types/classify.ts';
import { typeAt } from '../types/generics.ts';
import { mkRef } from '../types/make.ts';
import type { Ty } from '../types/ty.ts';
import { requireConstDeref } from './const-calls.ts';
import type { FnCtxt, MethodCallee } from './context.ts';
import { reportImplicitUnionDeref } from './errors/places.ts';
import { lookupOperator, type Operator } from './operator-traits.ts';

const DEREF_MUT: Operator = { trait: 'deref_mut', method: 'deref_mut' };
const INDEX_MUT: Operator = { trait: 'index_mut', method: 'index_mut' };

/** The expression of which this one names a part. The target of a raw pointer is no part of it. */
function baseOf(fcx: FnCtxt, expr: hir.Expr): hir.Expr | undefined {
  if (expr.kind === 'Field' || expr.kind === 'Index') return expr.base;
  const isDeref = expr.kind === 'Unary' && expr.op === '*';
  return isDeref && fcx.tyOf(expr.operand)?.kind !== 'RawPtr' ? expr.operand : undefined;
}

export function makePlaceMutable(fcx: FnCtxt, place: hir.Expr): void {
  const chain: hir.Expr[] = [];
  for (let expr: hir.Expr | undefined = place; expr; expr = baseOf(fcx, expr)) chain.push(expr);
  let isInUnion = false;
  let base: hir.Expr | undefined;
  for (const expr of chain.reverse()) {
    const ty = fcx.tyOf(expr);
    if (!ty) return;
    if (expr.kind === 'Unary') isInUnion = false;
    if (ty.kind === 'Adt' && ty.def.kind === 'Union') isInUnion = true;
    makeAutoderefsMutable(fcx, expr, ty, isInUnion);
    if (base && expr.kind !== 'Field' && fcx.results.typeDependentDef(expr)) makeOperatorMutable(fcx, expr, base);
    base = expr;
  }
}

function lookup(fcx: FnCtxt, expr: hir.Expr, operator: Operator, selfTy: Ty, index?: Ty): MethodCallee | undefined {
  const method = lookupOperator(fcx, fcx.cause(expr.span), operator, selfTy, index);
  return method && fcx.accept(method);
}

function makeAutoderefsMutable(fcx: FnCtxt, expr: hir.Expr, ty: Ty, isInUnion: boolean): void {
  const steps = fcx.results.adjustments.get(expr);
  if (!steps?.some(({ kind }) => kind === 'OverloadedDeref')) return;
  const mutable = steps.map((step, at) => {
    const source = at === 0 ? ty : fcx.resolve(steps[at - 1].target);
    if (step.kind !== 'OverloadedDeref' || step.isMutable || !lookup(fcx, expr, DEREF_MUT, source)) return step;
    if (isInUnion && isLangAdt(fcx.tcx, source, 'manually_drop')) reportImplicitUnionDeref(fcx, expr);
    requireConstDeref(fcx, expr, source, true);
    return { ...step, isMutable: true };
  });
  fcx.results.adjustments.set(expr, mutable);
}

function makeOperatorMutable(fcx: FnCtxt, expr: hir.Expr, base: hir.Expr): void {
  const { results } = fcx;
  const args = fcx.resolve(results.argsOf(expr));
  const callee =
    expr.kind === 'Index'
      ? lookup(fcx, expr, INDEX_MUT, typeAt(args, 0), typeAt(args, 1))
      : lookup(fcx, expr, DEREF_MUT, typeAt(args, 0));
  if (!callee) return;
  fcx.writeCallee(expr, callee);
  const steps = (results.adjustments.get(base) ?? []).map((step) => {
    const { kind, target } = step;
    const isReference = (kind === 'Borrow' || kind === 'Unsize') && target.kind === 'Ref';
    return isReference ? { kind, target: mkRef(target.region, target.pointee, true) } : step;
  });
  results.adjustments.set(base, steps);
}
