// E0657: an opaque type cannot depend on a lifetime that a `for<..>` around it binds.

import type * as hir from '../../hir/hir.ts';
import { isOwner } from '../../hir/inspect/nodes.ts';
import { walk } from '../../hir/visit.ts';
import { paramNode } from '../../types/hir-nodes.ts';
import type { Query } from '../../types/queries.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { capturesAllLifetimes } from '../captures.ts';

/** The lifetimes that binders between the opaque type and its item declare, each with the binder's description. */
function enclosingBinderParams(opaque: hir.OpaqueTy): Map<hir.GenericParam, string> {
  const found = new Map<hir.GenericParam, string>();
  for (let child: hir.Node = opaque, node = opaque.parent; node && !isOwner(node); child = node, node = node.parent) {
    if (node.node === 'Ty' && node.kind === 'FnPtr') {
      for (const param of node.genericParams) found.set(param, 'function pointer');
    }
    if (!('bounds' in node)) continue;
    for (const bound of node.bounds) {
      if (bound.kind !== 'Trait' || bound.traitRef !== child) continue;
      for (const param of bound.boundGenericParams)
        found.set(param, node.node === 'Ty' ? '`dyn` type' : 'outer `impl Trait`');
    }
  }
  return found;
}

function reportCaptures(tcx: TyCtxt, opaque: hir.OpaqueTy): boolean {
  const binders = enclosingBinderParams(opaque);
  const uses = new Map<hir.GenericParam, hir.Lifetime>();
  walk(opaque, (node) => {
    const param = node.node === 'Lifetime' && node.res.kind === 'Param' ? paramNode(tcx, node.res.def) : undefined;
    if (node.node === 'Lifetime' && param && binders.has(param) && !uses.has(param)) uses.set(param, node);
  });
  const captured = [...(capturesAllLifetimes(tcx, opaque) ? binders : uses).keys()];
  if (captured.length === 0) return false;
  const message = `\`impl Trait\` cannot capture higher-ranked lifetime from ${binders.get(captured[0])}`;
  const diag = tcx.dcx.error(opaque.span, message).code('E0657');
  diag.label(opaque.span, '`impl Trait` implicitly captures all lifetimes in scope');
  for (const { span } of uses.values()) diag.label(span, '');
  diag
    .note(
      'lifetime declared here',
      captured.map(({ span }) => span),
    )
    .emit();
  return true;
}

const CAPTURES_BINDER: Query<boolean, hir.OpaqueTy> = {
  compute: reportCaptures,
  describe: () => 'listing captured lifetimes of an opaque type',
};

/** Once, however often the type is lowered. */
export const reportCapturedBinderLifetimes = (tcx: TyCtxt, opaque: hir.OpaqueTy): boolean =>
  tcx.run(CAPTURES_BINDER, opaque);
