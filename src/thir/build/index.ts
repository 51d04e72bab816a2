// The `thir_body` query: the typed tree of a body, from its HIR and what type checking recorded.

import type * as hir from '../../hir/hir.ts';
import { fnDeclOf } from '../../hir/inspect/nodes.ts';
import { present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import { closureKindOf, closureParts, coroutineParts } from '../../types/closures.ts';
import { defQuery } from '../../types/define-query.ts';
import { nodeOf } from '../../types/hir-nodes.ts';
import { mkRef, RE_ERASED } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import type { Param, Thir } from '../nodes.ts';
import { mirrorBlock } from './block.ts';
import { ThirCtxt } from './context.ts';
import { mirrorExpr } from './expr.ts';
import { lowerPattern } from './pattern.ts';

const MIRRORS = { expr: mirrorExpr, block: mirrorBlock };

const THIR_BODY = defQuery('building THIR for `$`', (tcx, def): Thir | undefined => {
  if (tcx.typeck(def).taintedByErrors) return undefined;
  const cx = new ThirCtxt(tcx, def, MIRRORS);
  const body = present(tcx.hir.bodyOf(def), 'body');
  const owner = nodeOf(tcx, def);
  const params = [...implicitParams(cx, owner, body), ...writtenParams(cx, owner, body)];
  const value = cx.expr(body.value);
  const sig = cx.results.liberatedFnSigs.get(def);
  return {
    def,
    sig,
    returnTy: sig?.output ?? value.ty,
    params,
    value,
    scopes: cx.scopes,
    callSiteScope: cx.scopes.scopeOf(body.value, 'CallSite'),
    argumentsScope: cx.scopes.scopeOf(body.value, 'Arguments'),
  };
});

/** Undefined where type checking has found errors. */
export const thirBody = (tcx: TyCtxt, def: DefId): Thir | undefined => tcx.run(THIR_BODY, def);

function implicitParams(cx: ThirCtxt, owner: hir.Node, body: hir.Body): Param[] {
  if (owner.node !== 'Expr') return [];
  const param = (ty: Ty): Param => ({ pat: undefined, ty, tySpan: undefined, selfKind: 'None', node: undefined });
  const ty = cx.results.nodeType(owner);
  if (ty.kind === 'Coroutine') return (body.params.length > 0 ? [ty] : [ty, coroutineParts(ty).resume]).map(param);
  const kind = ty.kind === 'Closure' || ty.kind === 'CoroutineClosure' ? closureKindOf(closureParts(ty).kindTy) : 'Fn';
  return [param(kind === 'FnOnce' ? ty : mkRef(RE_ERASED, ty, kind === 'FnMut'))];
}

function writtenParams(cx: ThirCtxt, owner: hir.Node, body: hir.Body): Param[] {
  const decl = fnDeclOf(owner);
  return body.params.map((node, index) => {
    const written: hir.Ty | undefined = decl?.inputs[index];
    return {
      pat: lowerPattern(cx, node.pat),
      ty: cx.results.nodeType(node),
      tySpan: written && !written.span.equals(node.pat.span) ? written.span : undefined,
      selfKind: index === 0 && decl ? decl.implicitSelf : 'None',
      node,
    };
  });
}
