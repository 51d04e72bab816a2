// The variables of its surroundings that a closure names.

import type * as hir from '../../hir/hir.ts';
import { localOf } from '../../hir/inspect/paths.ts';
import type { Binding } from '../../hir/inspect/patterns.ts';
import { walk as walkHir } from '../../hir/visit.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type { TyCtxt } from '../../types/tcx.ts';

interface Mention {
  readonly local: Binding;
  readonly span: Span;
}

const mentions = (): Map<DefId, readonly Mention[]> => new Map();

/** In the order of their first use. */
export function upvarsMentioned(tcx: TyCtxt, closure: DefId): readonly Mention[] {
  const known = tcx.store(mentions).get(closure);
  const expr = tcx.hirNode(closure);
  if (known || !expr) return known ?? [];
  const declared = new Set<hir.Node>();
  const used = new Map<Binding, Span>();
  walkHir(expr, (node) => {
    if (node.node === 'Pat') declared.add(node);
    const local = node.node === 'Expr' ? localOf(node) : undefined;
    if (local && !used.has(local)) used.set(local, node.span);
  });
  const found = [...used].filter(([local]) => !declared.has(local)).map(([local, span]) => ({ local, span }));
  tcx.store(mentions).set(closure, found);
  return found;
}
