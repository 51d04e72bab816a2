// Which lifetime parameters of a function are late-bound: chosen at each call, not when the function is named.

import type * as hir from '../hir/hir.ts';
import { lastSegment, plainPath } from '../hir/inspect/paths.ts';
import { visitGenerics, walk } from '../hir/visit.ts';
import type { DefId } from '../span/def-id.ts';
import { queryKey } from '../types/cycle.ts';
import { walk as walkArgs } from '../types/fold.ts';
import { ownerNode } from '../types/hir-nodes.ts';
import type { Query } from '../types/queries.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { capturesAllLifetimes } from './captures.ts';

/** In the order of their declaration, which is that of the signature's binder. */
export function lateBoundParams(tcx: TyCtxt, def: DefId): readonly hir.GenericParam[] {
  return def.kind === 'Fn' || def.kind === 'AssocFn' ? tcx.run(LATE_BOUND, def) : [];
}

const LATE_BOUND: Query<readonly hir.GenericParam[]> = {
  describe: (tcx, def) => `testing if a region is late bound inside ${queryKey(tcx, def)}`,
  compute(tcx, def) {
    const node = ownerNode(tcx, def);
    if (node?.kind !== 'Fn') return [];
    const lifetimes = node.generics.params.filter((param) => param.kind === 'Lifetime');
    if (lifetimes.length === 0) return [];
    const { inputs, output } = node.sig.decl;
    const constrained = new Set<DefId>();
    for (const input of inputs) collectConstrained(tcx, input, constrained);
    const inBounds = new Set<DefId>();
    visitGenerics(node.generics, (part) =>
      walk(part, (inner) => {
        record(inner, inBounds);
        return inner.node !== 'AnonConst';
      }),
    );
    const inOutput = new Set<DefId>();
    if (output) {
      walk(output, (inner) => {
        record(inner, inOutput);
        if (inner.node !== 'OpaqueTy' || !capturesAllLifetimes(tcx, inner)) return;
        for (const param of lifetimes) inOutput.add(param.def);
      });
    }
    return lifetimes.filter(({ def }) => !inBounds.has(def) && (constrained.has(def) || !inOutput.has(def)));
  },
};

function record(node: hir.Node, found: Set<DefId>): void {
  if (node.node === 'Lifetime' && node.res.kind === 'Param') found.add(node.res.def);
}

/** An argument's type fixes the lifetimes in it, except those that only feed an associated type. */
function collectConstrained(tcx: TyCtxt, root: hir.Node, found: Set<DefId>): void {
  walk(root, (node) => {
    record(node, found);
    if (node.node !== 'Ty' || node.kind !== 'Path') return true;
    const path = plainPath(node);
    if (!path) return false;
    const segment = lastSegment(path);
    if (path.res.kind !== 'Def' || path.res.def.kind !== 'TyAlias') {
      collectConstrained(tcx, segment, found);
      return false;
    }
    const aliased = tcx.typeOf(path.res.def).instantiateIdentity();
    for (const used of walkArgs(
      aliased,
      (arg) => arg.kind !== 'Alias' || arg.aliasKind === 'Opaque' || arg.aliasKind === 'Free',
    )) {
      const arg = used.kind === 'Param' || used.kind === 'ReEarlyParam' ? segment.args?.args[used.index] : undefined;
      if (arg) collectConstrained(tcx, arg, found);
    }
    return false;
  });
}
