// Which bodies run at compile time, and which functions, traits and impls are `const`.

import { type DefId, parentOf } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { hasAttr } from '../syntax/attr.ts';
import { ownerNode } from './hir-nodes.ts';
import type { TyCtxt } from './tcx.ts';
import type { Constness } from './ty.ts';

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

/** How `const` the impls must be that a body uses. */
export function constnessOfBody(tcx: TyCtxt, body: DefId): Constness | undefined {
  const context = constContextOf(tcx, body);
  return context && (context === 'ConstFn' ? 'Maybe' : 'Always');
}

/** Where `const` would be written on a trait of this crate. */
export function constKeywordPlace(tcx: TyCtxt, trait: DefId): Span | undefined {
  const item = tcx.hirNode(trait);
  if (item?.node !== 'Item') return undefined;
  return tcx.sourceMap.extendWhile(item.visSpan, (char) => char.trim() === '').shrinkToHi();
}

/** The library marks its const traits and impls by their instability alone. */
export function isConstTraitOrImpl(tcx: TyCtxt, def: DefId): boolean {
  const isWritten = tcx.inCrateOf(def, (home) => {
    const node = ownerNode(home, def);
    return node?.node === 'Item' && 'isConst' in node && node.isConst;
  });
  return isWritten ?? (hasAttr(tcx.attrs(def), 'rustc_const_unstable') || tcx.isLangItem(def, 'destruct'));
}

/** A provided method that a const trait leaves out of its promise. */
export const isNonConstMethod = (tcx: TyCtxt, def: DefId): boolean =>
  hasAttr(tcx.attrs(def), 'rustc_non_const_trait_method');

export function isConstFn(tcx: TyCtxt, def: DefId): boolean {
  if (def.kind === 'Ctor') return true;
  if (def.kind !== 'Fn' && def.kind !== 'AssocFn') return false;
  if (tcx.fnInfo(def).isConst) return true;
  return def.kind === 'AssocFn' && isConstTraitOrImpl(tcx, parentOf(def)) && !isNonConstMethod(tcx, def);
}

export function isIntrinsic(tcx: TyCtxt, def: DefId): boolean {
  return def.kind === 'Fn' && hasAttr(tcx.attrs(def), 'rustc_intrinsic');
}
