// The local crate's traits, impls and named items, indexed as other crates' are.

import { pushTo } from '../span/collections.ts';
import type { Arena, DefId } from '../span/def-id.ts';
import { attrValueStr, findAttr } from '../syntax/attr.ts';
import { peelFreeAliases } from './free-aliases.ts';
import { ImplSet } from './impl-set.ts';
import type { CrateIndex, TraitImpls } from './queries.ts';
import { type SimplifiedType, simplifyType } from './simplify.ts';
import type { TyCtxt } from './tcx.ts';
import type { GenericArgs } from './ty.ts';

const MANY_IMPLS = 32;

export class LocalIndex implements CrateIndex {
  readonly arena: Arena;
  readonly langItems = new Map<string, DefId>();
  readonly diagnosticItems = new Map<string, DefId>();
  private readonly implsByTrait = new Map<DefId, TraitImpls>();
  private readonly sets = new Map<readonly DefId[], ImplSet>();
  private allTraits: readonly DefId[] | undefined;
  private inherent: Map<SimplifiedType, DefId[]> | undefined;

  constructor(private readonly tcx: TyCtxt) {
    this.arena = tcx.arena;
    for (const [def, { attrs }] of tcx.resolutions.defFacts) {
      if (attrs.length === 0 || def.kind === 'Ctor') continue;
      for (const [attrName, table] of [
        ['lang', this.langItems],
        ['rustc_diagnostic_item', this.diagnosticItems],
      ] as const) {
        const attr = findAttr(attrs, attrName);
        const name = attr && attrValueStr(attr);
        if (name !== undefined && !table.has(name)) table.set(name, def);
      }
    }
  }

  traits(): readonly DefId[] {
    this.allTraits ??= this.tcx.sess.krate.defs.filter((def) => def.kind === 'Trait' || def.kind === 'TraitAlias');
    return this.allTraits;
  }

  traitImpls(trait: DefId): TraitImpls | undefined {
    const impls = this.tcx.resolutions.traitImpls.get(trait);
    if (!impls) return undefined;
    const known = this.implsByTrait.get(trait);
    if (known) return known;
    const blanket: DefId[] = [];
    const byHead = new Map<SimplifiedType, DefId[]>();
    for (const impl of impls) {
      const head = simplifyType(this.tcx.typeOf(impl).instantiateIdentity());
      if (head === undefined) blanket.push(impl);
      else pushTo(byHead, head, impl);
    }
    const indexed = { blanket, byHead };
    this.implsByTrait.set(trait, indexed);
    return indexed;
  }

  /** Narrows one of the lists of `traitImpls` to the impls that may apply to these arguments. */
  narrowed(impls: readonly DefId[], args: GenericArgs): readonly DefId[] {
    if (impls.length < MANY_IMPLS) return impls;
    const set = this.sets.get(impls) ?? new ImplSet(this.tcx, impls);
    this.sets.set(impls, set);
    return set.matching(args);
  }

  inherentImpls(head: SimplifiedType): readonly DefId[] {
    return this.inherentByHead().get(head) ?? [];
  }

  inherentByHead(): ReadonlyMap<SimplifiedType, readonly DefId[]> {
    if (this.inherent) return this.inherent;
    const byHead = new Map<SimplifiedType, DefId[]>();
    for (const def of this.tcx.sess.krate.defs) {
      const node = def.kind === 'Impl' ? this.tcx.hirNode(def) : undefined;
      if (node?.node !== 'Item' || node.kind !== 'Impl' || node.ofTrait) continue;
      const head = simplifyType(peelFreeAliases(this.tcx, this.tcx.typeOf(def).instantiateIdentity()));
      if (head !== undefined) pushTo(byHead, head, def);
    }
    this.inherent = byHead;
    return byHead;
  }
}
