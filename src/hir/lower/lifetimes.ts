// Lowers lifetimes, and makes the elided ones explicit.

import type { LifetimeRes } from '../../resolve/res.ts';
import type { Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import type * as hir from '../hir.ts';
import { type LoweringCtxt, NO_ATTRS } from './context.ts';

function lowerRes(res: LifetimeRes | undefined): hir.LifetimeRes {
  if (res?.kind === 'Param' || res?.kind === 'Fresh') return { kind: 'Param', def: res.param };
  return { kind: res?.kind === 'Infer' || res?.kind === 'Static' ? res.kind : 'Error' };
}

export function lowerLifetime(
  lcx: LoweringCtxt,
  { id, ident }: ast.Lifetime,
  source: hir.Lifetime['source'],
): hir.Lifetime {
  const syntax = ident.name === "'_" ? 'ExplicitAnonymous' : 'ExplicitBound';
  return lcx.node('Lifetime', ident.span, {
    ident,
    res: lowerRes(lcx.resolutions.lifetimesResMap.get(id)),
    syntax,
    source,
  });
}

export function implicitLifetime(
  lcx: LoweringCtxt,
  span: Span,
  res: hir.LifetimeRes,
  source: hir.Lifetime['source'],
): hir.Lifetime {
  return lcx.node('Lifetime', span, { ident: { name: "'_", span }, res, syntax: 'Implicit', source });
}

/** The lifetimes that a reference type or a path segment leaves out. */
export function elidedLifetimes(lcx: LoweringCtxt, anchor: ast.NodeId): hir.LifetimeRes[] {
  const res = lcx.resolutions.lifetimesResMap.get(anchor);
  return res?.kind === 'ElidedAnchor' ? res.lifetimes.map(lowerRes) : [];
}

/** The parameters that elided lifetimes add to an item or a binder. */
export function freshLifetimeParams(
  lcx: LoweringCtxt,
  binder: ast.NodeId,
  source: hir.GenericParam['source'],
): hir.GenericParam[] {
  return (lcx.resolutions.extraLifetimeParamsMap.get(binder) ?? []).map(({ param: def }) => {
    const ident = { name: "'_", span: def.span };
    return lcx.node('GenericParam', def.span, {
      def,
      attrs: NO_ATTRS,
      ident,
      colonSpan: undefined,
      source,
      kind: 'Lifetime',
      lifetimeKind: 'Elided',
    });
  });
}
