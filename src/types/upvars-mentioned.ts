// The variables of its surroundings that a closure names.

import type * as hir from '../hir/hir.ts';
import { localOf } from '../hir/inspect/paths.ts';
import type { Binding } from '../hir/inspect/patterns.ts';
import { walk } from '../hir/visit.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { defQuery } from './define-query.ts';
import type { TyCtxt } from './tcx.ts';

const UPVARS_MENTIONED = defQuery('finding upvars mentioned in `$`', (tcx, closure) => {
  const used = new Map<Binding, Span>();
  const expr = closure.kind === 'Closure' ? tcx.hirNode(closure) : undefined;
  if (!expr) return used;
  const declared: hir.PatOf<'Binding'>[] = [];
  walk(expr, (node) => {
    if (node.node === 'Pat' && node.kind === 'Binding') declared.push(node);
    const local = node.node === 'Expr' ? localOf(node) : undefined;
    if (local && !used.has(local)) used.set(local, node.span);
  });
  for (const local of declared) used.delete(local);
  return used;
});

/** Each with the span of its first use, in that order. Empty for what is no closure. */
export const upvarsMentioned = (tcx: TyCtxt, closure: DefId): ReadonlyMap<Binding, Span> =>
  tcx.run(UPVARS_MENTIONED, closure);
