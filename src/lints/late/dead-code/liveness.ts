// Finds the definitions that the entry point, or other crates, can reach.

import { entryFunction } from '../../../attrs/entry-point.ts';
import { allOwners } from '../../../attrs/owners.ts';
import { isReachable } from '../../../attrs/stability/reachable.ts';
import { isInTraitImpl } from '../../../attrs/targets.ts';
import { findAssocItem } from '../../../collect/assoc-items.ts';
import type * as hir from '../../../hir/hir.ts';
import { lastSegment } from '../../../hir/inspect/paths.ts';
import { forEachChild } from '../../../hir/visit.ts';
import { resDef } from '../../../resolve/res.ts';
import { pushTo } from '../../../span/collections.ts';
import type { DefId } from '../../../span/def-id.ts';
import { hasAttr } from '../../../syntax/attr.ts';
import { structFields } from '../../../types/adt.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import { scopeAt } from '../../late-levels.ts';
import { resultsAt } from '../context.ts';
import { lintSelfAssignment } from './self-assignment.ts';

const KEEPING_ATTRIBUTES = [
  'lang',
  'panic_handler',
  'no_mangle',
  'export_name',
  'used',
  'rustc_std_internal_symbol',
  'rustc_test_marker',
];

export class Liveness {
  readonly live = new Set<DefId>();
  /** By type: the derived traits whose uses of it do not count. */
  readonly ignoredDerives = new Map<DefId, DefId[]>();
  private readonly scanned = new Set<DefId>();
  private readonly worklist: DefId[] = [];

  constructor(private readonly tcx: TyCtxt) {
    const entry = tcx.store(entryFunction);
    if (entry) this.mark(entry);
    let pending: hir.OwnerNode[] = [];
    for (const owner of allOwners(tcx)) {
      const isTraitImpl = isInTraitImpl(owner) || (owner.kind === 'Impl' && owner.ofTrait !== undefined);
      if (isTraitImpl) pending.push(owner);
      if (isReachable(tcx, owner.def) && !isTraitImpl) this.mark(owner.def);
      this.seed(owner);
    }
    // A trait's impl comes alive once both the trait and the type have.
    do {
      for (let def = this.worklist.pop(); def; def = this.worklist.pop()) this.scan(def);
      pending = pending.filter((owner) => !this.isImplUsable(owner) || this.mark(owner.def));
    } while (this.worklist.length > 0);
  }

  private seed(owner: hir.OwnerNode): void {
    const { tcx } = this;
    if (
      KEEPING_ATTRIBUTES.some((name) => hasAttr(owner.attrs, name)) ||
      (owner.kind === 'Const' && owner.ident.name === '_')
    )
      this.mark(owner.def);
    for (const node of [owner, ...(owner.kind === 'Enum' ? owner.variants : [])]) {
      // What is allowed to be dead keeps what it uses alive, without being so itself.
      if (this.mayBeDead(node) || this.mayBeDead(this.implementedBy(node))) this.worklist.push(node.def);
      if (node.node === 'Variant' && isReachable(tcx, owner.def)) this.mark(node.def);
    }
  }

  private mayBeDead(node: hir.Node | undefined): boolean {
    const level = node && scopeAt(this.tcx, node).levelOf('dead_code').level;
    return level === 'allow' || level === 'expect';
  }

  /** The trait of an impl, or the trait's item of an impl's, where this crate declares it. */
  private implementedBy(node: hir.Node): hir.Node | undefined {
    if (node.node === 'ImplItem') return node.traitItem && this.tcx.hirNode(node.traitItem);
    const trait = node.node === 'Item' && node.kind === 'Impl' ? resDef(node.ofTrait?.traitRef.path.res) : undefined;
    return trait && this.tcx.hirNode(trait);
  }

  private mark(def: DefId | undefined): undefined {
    if (!def?.isLocal || this.live.has(def)) return;
    this.live.add(def);
    this.worklist.push(def);
    if (def.kind === 'Ctor' || def.kind === 'Variant' || (def.kind.startsWith('Assoc') && def.parent?.kind === 'Trait'))
      this.mark(def.parent);
  }

  private isImplUsable(owner: hir.OwnerNode): boolean {
    const impl = owner.node === 'ImplItem' ? owner.parent : owner;
    if (impl?.node !== 'Item' || impl.kind !== 'Impl') return false;
    const required = owner.node === 'ImplItem' ? owner.traitItem : resDef(impl.ofTrait?.traitRef.path.res);
    const self =
      impl.selfTy.kind === 'Path' && impl.selfTy.qpath.kind === 'Resolved'
        ? resDef(impl.selfTy.qpath.path.res)
        : undefined;
    const adt = self && ['Struct', 'Enum', 'Union'].includes(self.kind) ? self : undefined;
    return (!required?.isLocal || this.scanned.has(required)) && (!adt?.isLocal || this.scanned.has(adt));
  }

  private scan(def: DefId): void {
    const { tcx } = this;
    const node = def.kind === 'Ctor' || this.scanned.has(def) ? undefined : tcx.hirNode(def);
    this.scanned.add(def);
    if (!node || this.isIgnoredDerive(node)) return;
    if (node.node === 'Item' && node.kind === 'Trait') {
      for (const item of node.items) if (item.kind === 'Type') this.mark(item.def);
    }
    if (
      node.node === 'ImplItem' &&
      node.parent?.node === 'Item' &&
      node.parent.kind === 'Impl' &&
      !node.parent.ofTrait
    ) {
      const self = tcx.typeOf(node.parent.def).instantiateIdentity();
      this.mark(self.kind === 'Adt' ? self.def : self.kind === 'Dynamic' ? self.principal?.def : undefined);
    }
    this.visit(node);
  }

  /** Derived `Clone` and `Debug` read every field, which says nothing about whether it is needed. */
  private isIgnoredDerive(node: hir.Node): boolean {
    const impl = node.node === 'ImplItem' ? node.parent : node;
    if (impl?.node !== 'Item' || impl.kind !== 'Impl' || !hasAttr(impl.attrs, 'automatically_derived')) return false;
    const trait = resDef(impl.ofTrait?.traitRef.path.res);
    if (!trait || !(this.tcx.isLangItem(trait, 'clone') || this.tcx.isDiagnosticItem(trait, 'Debug'))) return false;
    const self = this.tcx.typeOf(impl.def).instantiateIdentity();
    if (self.kind === 'Adt' && !this.ignoredDerives.get(self.def)?.includes(trait))
      pushTo(this.ignoredDerives, self.def, trait);
    return true;
  }

  private readonly visit = (node: hir.Node): void => {
    const { tcx } = this;
    if (node.node === 'Field') {
      const adt = node.def.parent?.kind === 'Variant' ? node.def.parent.parent : node.def.parent;
      const { c, transparent } = tcx.adtDef(adt ?? node.def).repr;
      if (c || transparent || isReachable(tcx, node.def)) this.live.add(node.def);
    } else if (node.node === 'TraitRef') this.markTraitRef(node);
    else if (node.node === 'PathSegment' && resDef(node.res)?.kind === 'TyAlias') this.markRes(node.res, node);
    else if (node.node === 'Expr' || node.node === 'Pat') this.visitInBody(node);
    else if ('qpath' in node && node.qpath.kind === 'Resolved') this.markRes(node.qpath.path.res, node);
    forEachChild(node, this.visit);
  };

  /** A bound that gives an associated constant its value uses that constant. */
  private markTraitRef(node: hir.TraitRef): void {
    this.markRes(node.path.res, node);
    const trait = resDef(node.path.res);
    for (const { ident } of lastSegment(node.path).args?.constraints ?? [])
      if (trait?.kind === 'Trait') this.mark(findAssocItem(this.tcx, trait, ident, 'Const')?.def);
  }

  private visitInBody(node: hir.Expr | hir.Pat): void {
    const results = resultsAt(this.tcx, node);
    if ('qpath' in node) this.markRes(results.qpathRes(node.qpath, node), node);
    if (node.kind === 'Assign') lintSelfAssignment(this.tcx, results, node);
    if (node.kind === 'MethodCall') this.mark(results.typeDependentDef(node));
    else if (node.kind === 'OffsetOf') {
      for (const { def } of results.offsetOfFields.get(node) ?? []) if (def) this.live.add(def);
    } else if (node.kind === 'Field') this.markField(results.fields.get(node));
    else if (node.node === 'Pat' && node.kind === 'Struct') {
      for (const field of node.fields) if (field.pat.kind !== 'Wild') this.markField(results.fields.get(field));
    } else if (node.kind === 'TupleStruct') {
      const ty = results.nodeType(node);
      const ctor = resDef(results.qpathRes(node.qpath, node));
      const variants = ty.kind === 'Adt' ? this.tcx.adtDef(ty.def).variants : [];
      const fields = (variants.find((variant) => variant.ctor === ctor) ?? variants[0])?.fields ?? [];
      node.pats.forEach((pat, index) => {
        const skipped = index >= (node.dotDotPos ?? Infinity) ? fields.length - node.pats.length : 0;
        if (pat.kind !== 'Wild') this.markField(fields[index + skipped]?.def);
      });
    }
    if (node.node === 'Expr' && node.kind === 'Struct') {
      const ty = results.nodeType(node);
      if (ty.kind === 'Adt') this.mark(ty.def);
      if (ty.kind === 'Adt' && ty.def.kind === 'Union' && structFields(this.tcx, ty).length > 1)
        for (const field of node.fields) this.markField(results.fields.get(field));
    }
  }

  private markField(field: DefId | undefined): void {
    if (field) this.live.add(field);
  }

  private markRes(res: hir.Res, node: hir.Node): void {
    const def = res.kind === 'SelfTyParam' ? res.trait : res.kind === 'SelfTyAlias' ? res.aliasTo : resDef(res);
    // Matching on a variant does not construct it.
    const isMatched = node.node === 'Pat' && (def?.kind === 'Ctor' ? def.parent : def)?.kind === 'Variant';
    if (!isMatched && !def?.kind.endsWith('Param')) this.mark(def);
  }
}
