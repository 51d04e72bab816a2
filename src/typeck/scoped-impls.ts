// Expressions in a crate with scoped impls: each is checked in its own environment, and what it infers captures that.

import { mapHostedTypes } from '../collect/scoped-impls/arguments.ts';
import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import { haveSameImpls } from '../traits/scoped-impls/identity.ts';
import { capturing, type ImplEnv, released, withEnv } from '../types/captures.ts';
import { envAt, scopedImplState, withAmbientEnv } from '../types/scoped-impls.ts';
import type { Ty } from '../types/ty.ts';
import { reportInconsistentReturn } from '../wfcheck/scoped-impls/errors.ts';
import type { FnCtxt } from './context.ts';

export function checkInImplScope(fcx: FnCtxt, expr: hir.Expr, check: () => Ty): Ty {
  const env = envAt(fcx.tcx, expr.kind === 'Block' ? expr.block : expr.kind === 'Loop' ? expr.body : expr);
  const { casts } = fcx.root.deferred;
  const knownCasts = casts.length;
  const ty = within(fcx, env, check);
  if (expr.kind === 'Path' || expr.kind === 'MethodCall') scopedImplState(fcx.tcx).uses.set(expr, fcx.results);
  // A cast is checked at the end, but coerces with the impls that are here.
  if (expr.kind === 'Cast' && casts.length > knownCasts) {
    const cast = casts[casts.length - 1];
    casts[casts.length - 1] = () => within(fcx, env, cast);
  }
  const value = captureInferred(fcx, expr, released(fcx.resolve(ty)), env);
  return fcx.returnsOpaque && isReturned(fcx, expr) ? bindReturned(fcx, expr, value, env) : value;
}

function within<T>(fcx: FnCtxt, env: ImplEnv, work: () => T): T {
  const { paramEnv } = fcx;
  fcx.paramEnv = withAmbientEnv(paramEnv, env);
  const result = work();
  fcx.paramEnv = paramEnv;
  return result;
}

function infersArguments({ results }: FnCtxt, expr: hir.Expr): boolean {
  if (expr.kind !== 'Path') return expr.kind === 'Struct' || expr.kind === 'Call' || expr.kind === 'MethodCall';
  const res = results.qpathRes(expr.qpath, expr);
  return res.kind === 'Def' && res.def.kind === 'Ctor';
}

/** An argument that is still unknown takes the environment once it is known, unless it then has its own. */
function captureInferred(fcx: FnCtxt, expr: hir.Expr, ty: Ty, env: ImplEnv): Ty {
  if (!infersArguments(fcx, expr)) return ty;
  return mapHostedTypes(fcx.tcx, ty, (argument) => {
    const captured = capturing(argument, env);
    if (captured !== argument) scopedImplState(fcx.tcx).captures.push({ ty: captured, node: expr });
    return captured;
  });
}

/** The operand of a `return`, or the whole tail expression of the body. */
function isReturned({ tcx, body }: FnCtxt, expr: hir.Expr): boolean {
  const { parent } = expr;
  if (parent?.node === 'Expr') return parent.kind === 'Ret';
  return parent?.node === 'Block' && parent.parent === tcx.hir.bodyOf(body)?.value;
}

const firstReturns = (): Map<DefId, { readonly expr: hir.Expr; readonly env: ImplEnv }> => new Map();

/** The hidden type of an `impl Trait` takes the impls of the place where it is returned. */
function bindReturned(fcx: FnCtxt, expr: hir.Expr, ty: Ty, inner: ImplEnv): Ty {
  if (ty.kind === 'Never') return ty;
  const env = expr.kind === 'Block' || expr.kind === 'Loop' ? envAt(fcx.tcx, expr) : inner;
  const returns = fcx.tcx.store(firstReturns);
  const first = returns.get(fcx.body);
  const place = { infcx: fcx.infcx, cause: fcx.cause(expr.span), paramEnv: fcx.paramEnv };
  if (!first) returns.set(fcx.body, { expr, env });
  else if (!haveSameImpls(place, ty, first.env, env)) reportInconsistentReturn(fcx.tcx, expr.span, first.expr.span);
  return withEnv(ty, env);
}
