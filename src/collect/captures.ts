// The lifetimes that an opaque type captures. Each becomes a parameter of the opaque type itself.

import type * as hir from '../hir/hir.ts';
import { isOwner } from '../hir/inspect/nodes.ts';
import { walk } from '../hir/visit.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { ownerNode, paramNode } from '../types/hir-nodes.ts';
import type { TyCtxt } from '../types/tcx.ts';

export function capturesAllLifetimes(tcx: TyCtxt, opaque: hir.OpaqueTy): boolean {
  if (opaque.bounds.some((bound) => bound.kind === 'Use')) return false;
  if (opaque.origin !== 'FnReturn' || opaque.inTraitOrImpl) return true;
  return tcx.sourceMap.editionOf(opaque.span) >= 2024;
}

function lifetimesInScope(tcx: TyCtxt, def: DefId): DefId[] {
  const node = ownerNode(tcx, def);
  if (!node) return [];
  const own = node.generics.params.filter((param) => param.kind === 'Lifetime').map((param) => param.def);
  const inherits = def.parent && (node.node === 'TraitItem' || node.node === 'ImplItem');
  return inherits ? [...lifetimesInScope(tcx, def.parent), ...own] : own;
}

/** Where the opaque type's bounds first name the lifetime. */
export function mentionOf(opaque: hir.OpaqueTy, lifetime: DefId): Span | undefined {
  let found: Span | undefined;
  walk(opaque, (node) => {
    if (node.node === 'Lifetime' && node.res.kind === 'Param' && node.res.def === lifetime) found ??= node.span;
  });
  return found;
}

export function capturedLifetimes(tcx: TyCtxt, opaque: hir.OpaqueTy): DefId[] {
  const captured = new Set(capturesAllLifetimes(tcx, opaque) ? lifetimesInScope(tcx, opaque.owner) : []);
  walk(opaque, (node) => {
    if (node.node !== 'Lifetime' || node.res.kind !== 'Param') return;
    if (isOwner(paramNode(tcx, node.res.def)?.parent)) captured.add(node.res.def);
  });
  return [...captured];
}
