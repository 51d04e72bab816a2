// Under `generic_const_exprs`, a constant that depends on parameters is known by its expression: its abstract form.

import type { DefId } from '../span/def-id.ts';
import { eraseRegions, instantiate } from './binder.ts';
import type { Folder } from './fold.ts';
import { fold, superFold } from './fold.ts';
import type { TyCtxt } from './tcx.ts';
import type { Const } from './ty.ts';
import { Flags } from './ty.ts';

/** Whether this is an anonymous constant in a type, from a crate that has `generic_const_exprs`. */
export function isGenericExpr(tcx: TyCtxt, def: DefId): boolean {
  if (def.kind !== 'AnonConst') return false;
  const isIn = (home: TyCtxt) =>
    home.sess.features.enabled('generic_const_exprs') && home.hirNode(def)?.parent?.node === 'ConstArg';
  return tcx.inCrateOf(def, isIn) ?? false;
}

/** In terms of the constant's own parameters. Undefined if it depends on none. */
export function abstractConstOf(tcx: TyCtxt, def: DefId): Const | undefined {
  if (!isGenericExpr(tcx, def)) return undefined;
  return tcx.inCrateOf(def, (home) => home.providers.abstractConst(home, def));
}

/** Replaces each constant that has an abstract form by that form. */
export function expandAbstractConsts<T>(tcx: TyCtxt, value: T): T {
  const expand: Folder = (node, depth) => {
    if (!(node.flags & Flags.Projection)) return node;
    const abstract = node.kind === 'ConstUnevaluated' ? abstractConstOf(tcx, node.def) : undefined;
    if (!abstract || node.kind !== 'ConstUnevaluated') return superFold(node, expand, depth);
    return expand(instantiate(abstract, eraseRegions(node.args)), depth);
  };
  return fold(value, expand);
}
