// Parses the attributes of the lowered crate. Errors are reported at once, and lints only after the items are checked.

import type * as hir from '../hir/hir.ts';
import { nestedItems, walk } from '../hir/visit.ts';
import { pushTo } from '../span/collections.ts';
import type { Attribute } from '../syntax/ast.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Site } from './context.ts';
import { attributedNodes, rejectedAttributes } from './owners.ts';
import { parseAttributeList } from './parse.ts';
import { targetOf } from './targets.ts';

const delayedLints = () => new Map<hir.OwnerNode, (() => void)[]>();

export function parseAttributes(tcx: TyCtxt): void {
  const delayed = tcx.store(delayedLints);
  // The leaves of a `use` tree share its attributes.
  const parsed = new Set<Attribute>();
  const owners = [...tcx.store(attributedNodes)].sort(([a], [b]) => a.def.index - b.def.index);
  for (const [owner, nodes] of owners) {
    for (const node of nodes) {
      if (parsed.has(node.attrs[0]) && node.node === 'Item' && node.kind === 'Use') continue;
      parsed.add(node.attrs[0]);
      const lint: Site['lint'] = (name, spans, message, decorate) =>
        pushTo(delayed, owner, () => tcx.lint(name, node, spans, message, decorate));
      const malformed = parseAttributeList(
        { sess: tcx.sess, target: targetOf(node), span: node.span, lint, seen: new Map() },
        node.attrs,
      );
      for (const attr of malformed) tcx.store(rejectedAttributes).add(attr);
    }
  }
}

/** In source order, and the crate's own last. */
export function emitDelayedLints(tcx: TyCtxt): void {
  const delayed = tcx.store(delayedLints);
  const visit = (owner: hir.OwnerNode): void => {
    if (owner.parent) for (const emit of delayed.get(owner) ?? []) emit();
    walk(owner, (node) => nestedItems(node).forEach(visit));
  };
  if (delayed.size > 0) visit(tcx.hir.root);
  for (const emit of delayed.get(tcx.hir.root) ?? []) emit();
}
