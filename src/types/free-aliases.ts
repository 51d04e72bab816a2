// Lazy type aliases, which stay in a type until it is normalized, for the checks that come before normalization.

import type { DefId } from '../span/def-id.ts';
import { type Folder, fold, superFold } from './fold.ts';
import { TYPES } from './make.ts';
import type { TyCtxt } from './tcx.ts';
import { Flags, type Ty } from './ty.ts';

/** Replaces each by its definition, asking nothing of its where clause. One that never ends is an error type. */
export function expandFreeAliases<T>(tcx: TyCtxt, value: T): T {
  let nesting = 0;
  let hasOverflowed = false;
  const expand: Folder = (node, depth) => {
    if (!(node.flags & Flags.Projection)) return node;
    if (node.kind !== 'Alias' || node.aliasKind !== 'Free') return superFold(node, expand, depth);
    // Normalizing the alias reports this.
    hasOverflowed ||= nesting > tcx.sess.recursionLimit;
    if (hasOverflowed) return TYPES.error;
    nesting++;
    const expanded = expand(tcx.typeOf(node.def).instantiate(node.args), depth);
    nesting--;
    return expanded;
  };
  return fold(value, expand);
}

/** As `expandFreeAliases`, until the outermost type is no such alias. */
export function peelFreeAliases(tcx: TyCtxt, written: Ty): Ty {
  let ty = written;
  for (let nesting = 0; ty.kind === 'Alias' && ty.aliasKind === 'Free'; nesting++) {
    if (nesting > tcx.sess.recursionLimit) return TYPES.error;
    ty = tcx.typeOf(ty.def).instantiate(ty.args);
  }
  return ty;
}

export const isLazyAlias = (tcx: TyCtxt, def: DefId): boolean =>
  def.kind === 'TyAlias' && tcx.query('isLazyAlias', def);
