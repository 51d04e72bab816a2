// Impls of one trait for types with the same head. Where there are many, most are told apart without unifying them.

import { pushTo } from '../span/collections.ts';
import type { DefId } from '../span/def-id.ts';
import { eraseRegions } from './binder.ts';
import { mkList } from './intern.ts';
import type { TyCtxt } from './tcx.ts';
import { Flags, type GenericArgs } from './ty.ts';

const REGIONS =
  Flags.ReParam | Flags.ReInfer | Flags.RePlaceholder | Flags.FreeRegion | Flags.LocalRegion | Flags.ReErased;

/** Arguments with nothing open in them but regions unify only with those that have the same key. */
function keyOf(tcx: TyCtxt, args: GenericArgs): GenericArgs | undefined {
  const list = mkList(args);
  // A type that has captured scoped impls unifies with one that has not.
  return list.flags & ~REGIONS || tcx.resolutions.scopedImpls ? undefined : eraseRegions(list);
}

export class ImplSet {
  readonly all: DefId[] = [];
  private readonly open: DefId[] = [];
  private readonly byKey = new Map<GenericArgs, DefId[]>();

  constructor(
    private readonly tcx: TyCtxt,
    impls: readonly DefId[] = [],
  ) {
    for (const impl of impls) this.add(impl);
  }

  add(impl: DefId): void {
    const header = this.tcx.implTraitHeader(impl);
    const key = header && keyOf(this.tcx, header.traitRef.instantiateIdentity().args);
    this.all.push(impl);
    if (key) pushTo(this.byKey, key, impl);
    else this.open.push(impl);
  }

  /** Those whose header may unify with these arguments of the trait, in the order of their definition. */
  matching(args: GenericArgs): readonly DefId[] {
    const key = keyOf(this.tcx, args);
    return key ? this.open.concat(this.byKey.get(key) ?? []).sort((a, b) => a.index - b.index) : this.all;
  }
}
