// Finds types and traits in an item's interface that are more private than the item.

import type * as hir from '../hir/hir.ts';
import type { EffectiveVisibility } from '../resolve/outputs.ts';
import { isAtLeast, type Visibility } from '../span/def-id.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { type Component, ComponentWalker } from './components.ts';
import { lintPrivateDependency, lintPrivateInInterface, lintUnnameable, reportLeak } from './errors.ts';
import { effectiveVisibilities, lesser, visibilityOfImpl } from './reachability.ts';

interface Interface {
  readonly owner: hir.OwnerNode | hir.FieldDef;
  /** As declared, and as it works out. */
  readonly vis: Visibility;
  readonly effective: EffectiveVisibility | undefined;
  /** An associated type could let a private type out, which is an error rather than a lint. */
  readonly isAssocType?: boolean;
}

function walker(
  tcx: TyCtxt,
  { owner, vis, effective, isAssocType }: Interface,
  part: 'interfaces' | 'bounds',
): ComponentWalker {
  return new ComponentWalker(tcx, (component: Component) => {
    const { def } = component;
    if (!def.isLocal) {
      if (vis === 'Public' && tcx.crates.isPrivateDependency(def.krate)) lintPrivateDependency(tcx, owner, component);
    } else if (isAssocType && !isAtLeast(tcx.visibility(def), vis)) {
      reportLeak(tcx, owner.def, component);
    } else if (effective && !isAtLeast(tcx.visibility(def), effective.reachable)) {
      const lint = part === 'bounds' ? 'private_bounds' : 'private_interfaces';
      lintPrivateInInterface(tcx, lint, owner, effective.reachable, component);
    }
  });
}

function checkSignature(tcx: TyCtxt, subject: Interface, hasType: boolean): void {
  const { def } = subject.owner;
  walker(tcx, subject, 'interfaces').generics(def);
  walker(tcx, subject, 'bounds').predicates(def);
  if (hasType) walker(tcx, subject, 'interfaces').typeOf(def);
}

export function checkInterface(tcx: TyCtxt, item: hir.Item | hir.ForeignItem): void {
  const table = effectiveVisibilities(tcx);
  const subject: Interface = { owner: item, vis: tcx.visibility(item.def), effective: table.get(item.def) };
  if (['TyAlias', 'Trait', 'Enum', 'Struct', 'Union', 'Type'].includes(item.kind)) checkNameable(tcx, subject);
  const checkField = (field: Interface) => walker(tcx, field, 'interfaces').typeOf(field.owner.def);
  switch (item.kind) {
    case 'Const':
    case 'Static':
    case 'Fn':
    case 'TyAlias':
      checkSignature(tcx, subject, true);
      break;
    case 'Trait':
    case 'TraitAlias':
      checkSignature(tcx, subject, false);
      for (const owner of item.kind === 'Trait' ? item.items : []) {
        const isAssocType = owner.kind === 'Type';
        checkSignature(tcx, { ...subject, owner, isAssocType }, !isAssocType || owner.ty !== undefined);
        if (isAssocType)
          walker(tcx, { ...subject, owner }, 'bounds').all(
            tcx.explicitItemBounds(owner.def).map(({ clause }) => clause),
          );
      }
      break;
    case 'Enum':
      checkSignature(tcx, subject, false);
      for (const owner of item.variants.flatMap(({ data }) => data.fields)) checkField({ ...subject, owner });
      break;
    case 'Struct':
    case 'Union':
      checkSignature(tcx, subject, false);
      for (const owner of item.data.fields) {
        checkField({ owner, vis: lesser(subject.vis, tcx.visibility(owner.def)), effective: table.get(owner.def) });
      }
      break;
    case 'Impl':
      checkImpl(tcx, item);
      break;
  }
}

function checkImpl(tcx: TyCtxt, impl: hir.ItemOf<'Impl'>): void {
  const table = effectiveVisibilities(tcx);
  let vis: Visibility = 'Public';
  const narrow = ({ def }: Component) => {
    if (def.isLocal) vis = lesser(vis, tcx.visibility(def));
  };
  new ComponentWalker(tcx, narrow, { skipsAssocTypes: true }).implHeader(impl.def);
  const effective = visibilityOfImpl(tcx, impl.def, table, false);
  // The bounds of a trait impl may be as private as they like.
  if (!impl.ofTrait) checkSignature(tcx, { owner: impl, vis, effective }, false);
  walker(tcx, { owner: impl, vis, effective: undefined }, 'interfaces').implHeader(impl.def);
  for (const owner of impl.items) {
    const own = impl.ofTrait
      ? { vis, effective }
      : { vis: lesser(vis, tcx.visibility(owner.def)), effective: table.get(owner.def) };
    checkSignature(tcx, { owner, ...own, isAssocType: owner.kind === 'Type' }, true);
  }
}

function checkNameable(tcx: TyCtxt, { owner, effective }: Interface): void {
  if (effective?.reachable === 'Public' && effective.reexported !== 'Public')
    lintUnnameable(tcx, owner, effective.reexported);
}
