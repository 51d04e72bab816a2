// Which bodies run at compile time, and which functions, traits and impls are `const`.

import { type DefId, parentOf } from '../span/def-id.ts';
import { hasAttr } from '../syntax/attr.ts';
import { ownerNode } from './hir-nodes.ts';
import type { TyCtxt } from './tcx.ts';

export type ConstContext = 'ConstFn' | 'Const' | 'InlineConst' | 'Static' | 'StaticMut';

/** What the value of a constant item may hold. */
export interface ConstQualifs {
  readonly hasMutInterior: boolean;
  readonly needsDrop: boolean;
  readonly needsNonConstDrop: boolean;
}

/** Undefined for a body that runs only at run time. */
export function constContextOf(tcx: TyCtxt, body: DefId): ConstContext | undefined {
  switch (body.kind) {
    case 'Fn':
    case 'AssocFn':
      return isConstFn(tcx, body) ? 'ConstFn' : undefined;
    case 'Static':
      return tcx.isMutableStatic(body) ? 'StaticMut' : 'Static';
    case 'InlineConst':
      return 'InlineConst';
    case 'Closure':
      return undefined;
    default:
      return 'Const';
  }
}

/** The library marks its const traits and impls by their instability alone. */
export function isConstTraitOrImpl(tcx: TyCtxt, def: DefId): boolean {
  const isWritten = tcx.inCrateOf(def, (home) => {
    const node = ownerNode(home, def);
    return node?.node === 'Item' && (node.kind === 'Trait' || node.kind === 'Impl') && node.isConst;
  });
  return isWritten ?? hasAttr(tcx.attrs(def), 'rustc_const_unstable');
}

export function isConstFn(tcx: TyCtxt, def: DefId): boolean {
  if (def.kind === 'Ctor') return true;
  if (def.kind !== 'Fn' && def.kind !== 'AssocFn') return false;
  return tcx.fnInfo(def).isConst || (def.kind === 'AssocFn' && isConstTraitOrImpl(tcx, parentOf(def)));
}

export function isIntrinsic(tcx: TyCtxt, def: DefId): boolean {
  return def.kind === 'Fn' && hasAttr(tcx.attrs(def), 'rustc_intrinsic');
}
