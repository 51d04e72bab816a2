// Extends the resolver's effective visibilities with what interfaces make reachable.

import type * as hir from '../hir/hir.ts';
import { uniformVisibility, type VisibilityLevel, widen } from '../resolve/effective-visibility.ts';
import type { EffectiveVisibility } from '../resolve/outputs.ts';
import { type DefId, isAtLeast, type Visibility } from '../span/def-id.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { ComponentWalker } from './components.ts';

export type EffectiveVisibilities = ReadonlyMap<DefId, EffectiveVisibility>;

/** What has no entry can be seen only in its own module. */
export function effectiveVisibilities(tcx: TyCtxt): EffectiveVisibilities {
  return tcx.store(computeReachability);
}

export function lesser(a: Visibility, b: Visibility): Visibility {
  return isAtLeast(a, b) ? b : a;
}

/** An impl can be used only where its type and its trait can. */
export function visibilityOfImpl(
  tcx: TyCtxt,
  impl: DefId,
  known: EffectiveVisibilities,
  isShallow: boolean,
): EffectiveVisibility {
  const least = uniformVisibility('Public');
  const narrow = ({ def }: { def: DefId }) => {
    if (!def.isLocal) return;
    const other = known.get(def) ?? uniformVisibility(def.parentModule);
    for (const level of Object.keys(least) as VisibilityLevel[]) least[level] = lesser(least[level], other[level]);
  };
  new ComponentWalker(tcx, narrow, { isShallow, skipsAssocTypes: true }).implHeader(impl);
  return least;
}

class Reachability {
  readonly table = new Map<DefId, EffectiveVisibility>();
  hasGrown = false;

  constructor(private readonly tcx: TyCtxt) {
    for (const [def, effective] of tcx.resolutions.effectiveVisibilities) this.table.set(def, { ...effective });
  }

  private update(
    def: DefId,
    from: EffectiveVisibility,
    level: VisibilityLevel,
    limit = this.tcx.visibility(def),
  ): void {
    if (limit === def.parentModule) return;
    const effective = this.table.get(def) ?? uniformVisibility(def.parentModule);
    this.table.set(def, effective);
    if (widen(effective, from, limit, level)) this.hasGrown = true;
  }

  /** Makes what a definition's interface mentions as reachable as the definition. */
  private reachFrom(def: DefId, parts: (walker: ComponentWalker) => void): void {
    const from = this.table.get(def);
    if (from)
      parts(new ComponentWalker(this.tcx, (part) => part.def.isLocal && this.update(part.def, from, 'reachable')));
  }

  private reachInterface(def: DefId, hasType: boolean): void {
    this.reachFrom(def, (walker) => {
      walker.generics(def);
      walker.predicates(def);
      if (hasType) walker.typeOf(def);
    });
  }

  private visitFields({ fields, ctor }: hir.VariantData, owner: DefId): void {
    const from = this.table.get(owner);
    if (from && ctor) this.update(ctor, from, 'reachable');
    for (const { def } of fields) {
      if (from) this.update(def, from, 'reachable');
      this.reachFrom(def, (walker) => walker.typeOf(def));
    }
    // A constructor that is exported by itself gives values of the type.
    if (ctor)
      this.reachFrom(ctor, (walker) => walker.typeOf(owner.kind === 'Variant' && owner.parent ? owner.parent : owner));
  }

  visit(item: hir.Item | hir.ForeignItem): void {
    const { def } = item;
    const own = this.table.get(def);
    switch (item.kind) {
      case 'Const':
      case 'Static':
      case 'Fn':
      case 'TyAlias':
        this.reachInterface(def, true);
        break;
      case 'Struct':
      case 'Union':
        this.reachInterface(def, false);
        this.visitFields(item.data, def);
        break;
      case 'Enum':
        this.reachInterface(def, false);
        for (const variant of item.variants) {
          if (own) this.update(variant.def, own, 'reachable');
          this.visitFields(variant.data, variant.def);
          this.reachFrom(variant.def, (walker) => walker.typeOf(def));
        }
        break;
      case 'Trait':
      case 'TraitAlias':
        this.reachInterface(def, false);
        for (const member of own && item.kind === 'Trait' ? item.items : []) {
          if (own) this.update(member.def, own, 'reachable');
          this.reachInterface(member.def, member.kind !== 'Type' || member.ty !== undefined);
        }
        break;
      case 'Impl':
        this.visitImpl(item);
        break;
    }
  }

  private visitImpl({ def, ofTrait, items }: hir.ItemOf<'Impl'>): void {
    const effective = visibilityOfImpl(this.tcx, def, this.table, true);
    this.update(def, effective, 'direct', 'Public');
    this.reachInterface(def, false);
    this.reachFrom(def, (walker) => walker.implHeader(def));
    for (const member of items) {
      this.update(member.def, effective, 'direct', ofTrait ? 'Public' : undefined);
      this.reachInterface(member.def, true);
    }
  }
}

function computeReachability(tcx: TyCtxt): EffectiveVisibilities {
  const reachability = new Reachability(tcx);
  do {
    reachability.hasGrown = false;
    for (const item of tcx.hir.items) reachability.visit(item);
    for (const item of tcx.hir.foreignItems) reachability.visit(item);
  } while (reachability.hasGrown);
  return reachability.table;
}
