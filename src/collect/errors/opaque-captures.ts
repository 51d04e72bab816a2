// E0657: an opaque type cannot depend on a lifetime that a `for<..>` around it binds.

import type * as hir from '../../hir/hir.ts';
import { isOwner } from '../../hir/inspect/nodes.ts';
import { walk } from '../../hir/visit.ts';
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

export function reportCapturedBinderLifetimes(tcx: TyCtxt, opaque: hir.OpaqueTy): boolean {
  const capturesAll = capturesAllLifetimes(tcx, opaque);
  let reported = false;
  for (const [param, binder] of enclosingBinderParams(opaque)) {
    const uses: hir.Lifetime[] = [];
    walk(opaque, (node) => {
      if (node.node === 'Lifetime' && node.res.kind === 'Param' && node.res.def === param.def) uses.push(node);
    });
    if (uses.length === 0 && !capturesAll) continue;
    const diag = tcx.dcx.error(opaque.span, `\`impl Trait\` cannot capture higher-ranked lifetime from ${binder}`);
    diag.label(opaque.span, '`impl Trait` implicitly captures all lifetimes in scope');
    for (const { span } of uses) diag.label(span, '');
    diag.code('E0657').note('lifetime declared here', param.span).emit();
    reported = true;
  }
  return reported;
}
