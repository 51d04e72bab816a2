// `non_lifetime_binders`: a `for<..>` of a bound may declare types. Nothing with generics of its own may use them.

import type * as hir from '../hir/hir.ts';
import { ancestors } from '../hir/inspect/nodes.ts';
import { namedTypeParam } from '../hir/inspect/paths.ts';
import { walk } from '../hir/visit.ts';
import type { DefId } from '../span/def-id.ts';
import { paramNode } from '../types/hir-nodes.ts';
import { mkBound } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Ty } from '../types/ty.ts';
import type { TyLowerer } from './lower/lowerer.ts';

/** `binder` is the parent of the parameter. A type such as `dyn for<T> ..` would stand for infinitely many. */
export const mayBindTypes = (binder: hir.Node | undefined): boolean => binder?.node !== 'Ty' && binder?.node !== 'Expr';

/** The variable that a parameter stands for, if one of the binders around declares it. */
export function boundTypeOf({ binders }: TyLowerer, def: DefId): Ty | undefined {
  for (let at = binders.length - 1; at >= 0; at--) {
    const index = binders[at].findIndex((variable) => variable.def === def);
    if (index >= 0) return mkBound(binders.length - 1 - at, index, binders[at][index]);
  }
  return undefined;
}

function checkDeclaration(tcx: TyCtxt, { kind, parent, span }: hir.GenericParam): void {
  if (kind === 'Lifetime' || mayBindTypes(parent)) return;
  const place =
    parent?.node === 'Expr'
      ? 'closures'
      : parent?.node === 'Ty' && parent.kind === 'TraitObject'
        ? 'trait object types'
        : 'function pointer types';
  tcx.dcx.error(span, `late-bound ${kind.toLowerCase()} parameter not allowed on ${place}`).emit();
}

function checkUse(tcx: TyCtxt, use: hir.Ty, param: hir.GenericParam): void {
  for (const outer of ancestors(use)) {
    if (outer === param.parent) return;
    if (outer.node !== 'AnonConst' && outer.node !== 'OpaqueTy') continue;
    const what = outer.node === 'AnonConst' ? 'constant' : 'nested `impl Trait`';
    const message = `cannot capture late-bound type parameter in ${what}`;
    tcx.dcx.error(use.span, message).label(param.span, 'parameter defined here').emit();
    return;
  }
}

/** What this reports is lowered to the error type. */
export function checkTypeBinders(tcx: TyCtxt): void {
  if (!tcx.sess.features.uses.has('non_lifetime_binders')) return;
  const { items, traitItems, implItems, foreignItems } = tcx.hir;
  for (const owner of [...items, ...traitItems, ...implItems, ...foreignItems]) {
    walk(owner, (node) => {
      if (node.node === 'GenericParam' && node.source === 'Binder') checkDeclaration(tcx, node);
      const def = node.node === 'Ty' ? namedTypeParam(node) : undefined;
      const param = def && paramNode(tcx, def);
      if (node.node === 'Ty' && param?.source === 'Binder' && mayBindTypes(param.parent)) checkUse(tcx, node, param);
    });
  }
}
