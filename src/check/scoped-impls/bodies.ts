// Expressions in a crate with scoped impls: each is checked in its own environment, and what it infers captures that.

import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import { haveSameImpls } from '../../traits/scoped-impls/identity.ts';
import { childrenOf } from '../../types/intern.ts';
import {
  capturedEnv,
  envAt,
  envOfScope,
  type ImplEnv,
  isInvariant,
  mapTypeParts,
  released,
  scopedImplState,
  withAmbientEnv,
  withEnv,
} from '../../types/scoped-impls.ts';
import type { AnyNode, Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../body/context.ts';
import { reportInconsistentReturn } from './errors.ts';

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

/** What a call or a literal gives, as its callee or type declares it. */
function declaredType({ tcx, results }: FnCtxt, expr: hir.Expr, ty: Ty): Ty | undefined {
  if (expr.kind === 'Struct' || expr.kind === 'Path') {
    const res = results.qpathRes(expr.qpath, expr);
    const isConstructed = expr.kind === 'Struct' || (res.kind === 'Def' && res.def.kind === 'Ctor');
    return isConstructed && ty.kind === 'Adt' ? tcx.typeOf(ty.def).instantiateIdentity() : undefined;
  }
  let callee: DefId | undefined;
  if (expr.kind === 'MethodCall') callee = results.typeDependentDef(expr);
  const calleeTy = expr.kind === 'Call' ? results.nodeType(expr.callee) : undefined;
  if (calleeTy?.kind === 'FnDef') callee = calleeTy.def;
  return callee && tcx.fnSig(callee).instantiateIdentity().value.output;
}

/** An inferred argument captures here. One that the library fixed has the global impls. */
function captureInferred(fcx: FnCtxt, expr: hir.Expr, ty: Ty, env: ImplEnv): Ty {
  const { tcx } = fcx;
  const capture = (actual: Ty, declared: AnyNode | undefined, isHosted: boolean): Ty => {
    const isFixed = declared?.kind === actual.kind;
    const hostsParts = actual.kind === 'Adt' && !isInvariant(actual);
    if (!hostsParts && !isInvariant(actual) && !isHosted) return actual;
    const inner =
      hostsParts || isInvariant(actual)
        ? mapTypeParts(actual, (part, at) =>
            capture(part, isFixed ? childrenOf(declared)[at] : undefined, isHosted || hostsParts),
          )
        : actual;
    if (!isHosted || capturedEnv(actual)) return inner;
    const captured = withEnv(inner, isFixed ? envOfScope(tcx, undefined) : env);
    if (capturedEnv(captured)) scopedImplState(tcx).captures.push({ ty: captured, node: expr });
    return captured;
  };
  const declared = declaredType(fcx, expr, ty);
  return declared ? capture(ty, declared, false) : ty;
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
