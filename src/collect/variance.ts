// Infers how subtyping of a type's arguments carries over to the type.

import { isAdtItem } from '../hir/inspect/nodes.ts';
import { isSuggestableInferTy } from '../hir/inspect/types.ts';
import { type DefId, parentOf } from '../span/def-id.ts';
import { xform } from '../traits/infer/relatable.ts';
import { walk } from '../types/fold.ts';
import { isLazyAlias } from '../types/free-aliases.ts';
import { allParams, paramCount } from '../types/generics.ts';
import { partsOfDefinition } from '../types/hir-nodes.ts';
import { childrenOf } from '../types/intern.ts';
import { mkFnPtr } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { type AnyNode, HAS_PARAM, type Ty, type Variance } from '../types/ty.ts';

type Table = ReadonlyMap<DefId, readonly Variance[]>;

export function variancesOf(tcx: TyCtxt, def: DefId): readonly Variance[] {
  if (paramCount(tcx.genericsOf(def)) === 0) return [];
  if (def.kind === 'OpaqueTy') return opaqueVariances(tcx, def);
  const adts = tcx.store(adtVariances);
  if (def.kind !== 'Fn' && def.kind !== 'AssocFn' && def.kind !== 'Ctor') {
    return adts.get(def) ?? adts.get(parentOf(def)) ?? allParams(tcx, def).map(() => 'Invariant');
  }
  // A function item's type is its own for each argument, even one that its signature does not use.
  const variances = initialVariances(tcx, def);
  if (def.ctorKind !== 'Const')
    constrain(tcx, adts, variances, mkFnPtr(tcx.fnSig(def).instantiateIdentity()), 'Covariant');
  return variances.map((variance) => (variance === 'Bivariant' ? 'Invariant' : variance));
}

function initialVariances(tcx: TyCtxt, def: DefId): Variance[] {
  return allParams(tcx, def).map(({ kind }) => (kind === 'Const' ? 'Invariant' : 'Bivariant'));
}

/** The types of a crate may refer to each other, so all are solved together, from "unused" upwards. */
function adtVariances(tcx: TyCtxt): Table {
  const table = new Map<DefId, Variance[]>();
  const fields = new Map<DefId, Ty[]>();
  const { items, traitItems, implItems } = tcx.hir;
  for (const item of [...items, ...traitItems, ...implItems]) {
    const { def } = item;
    const hasVariances = item.kind === 'Fn' || isAdtItem(item) || isLazyAlias(tcx, def);
    if (!hasVariances || paramCount(tcx.genericsOf(def)) === 0) continue;
    if (item.kind === 'Fn') {
      // rustc lowers these signatures now, which decides where their errors come in the output.
      const { output } = item.sig.decl;
      if (!(item.body && output && isSuggestableInferTy(output))) tcx.fnSig(def);
      continue;
    }
    const variances = initialVariances(tcx, def);
    if (tcx.isLangItem(def, 'phantom_data')) variances.fill('Covariant');
    if (tcx.isLangItem(def, 'unsafe_cell')) variances.fill('Invariant');
    table.set(def, variances);
    fields.set(
      def,
      partsOfDefinition(item).map((part) => tcx.typeOf(part).instantiateIdentity()),
    );
  }
  for (let changed = true; changed; ) {
    changed = false;
    for (const [def, variances] of table) {
      const before = variances.join();
      for (const ty of fields.get(def) ?? []) constrain(tcx, table, variances, ty, 'Covariant');
      changed ||= variances.join() !== before;
    }
  }
  return table;
}

/** Lowers `variances` so that they allow for a use of `node` in a position of the given variance. */
function constrain(tcx: TyCtxt, adts: Table, variances: Variance[], node: AnyNode, position: Variance): void {
  if (!(node.flags & HAS_PARAM)) return;
  if (node.kind === 'Param' || node.kind === 'ReEarlyParam') {
    const known = variances[node.index];
    if (known && position !== 'Bivariant' && position !== known) {
      variances[node.index] = known === 'Bivariant' ? position : 'Invariant';
    }
    return;
  }
  const children = childrenOf(node);
  const isNominal = node.kind === 'Adt' || (node.kind === 'Alias' && node.aliasKind === 'Free');
  const declared = isNominal ? (adts.get(node.def) ?? tcx.variancesOf(node.def)) : undefined;
  for (const [at, child] of children.entries()) {
    const inner = declared?.[at] ?? builtinVariance(node, at === children.length - 1);
    constrain(tcx, adts, variances, child, xform(position, inner));
  }
}

function builtinVariance(node: AnyNode, isLast: boolean): Variance {
  switch (node.kind) {
    case 'Ref':
    case 'RawPtr':
      return isLast && node.mutable ? 'Invariant' : 'Covariant';
    case 'Array':
    case 'Slice':
    case 'Tuple':
      return 'Covariant';
    case 'FnPtr':
      return isLast ? 'Covariant' : 'Contravariant';
    case 'Dynamic':
      return isLast ? 'Covariant' : 'Invariant';
    default:
      return 'Invariant';
  }
}

/** An opaque type ignores its parent's lifetimes, since it has its own copies of those that it captures. */
function opaqueVariances(tcx: TyCtxt, def: DefId): Variance[] {
  const { parentCount } = tcx.genericsOf(def);
  const { parent, inTraitOrImpl } = tcx.opaqueOrigin(def);
  const firstIgnored = inTraitOrImpl === 'Trait' ? tcx.genericsOf(parent).parentCount : 0;
  const variances = allParams(tcx, def).map(({ kind, index }): Variance => {
    return kind === 'Lifetime' && firstIgnored <= index && index < parentCount ? 'Bivariant' : 'Invariant';
  });
  // A bound may still name one, through `Self`.
  const bounds = tcx.explicitItemBounds(def).map(({ clause }) => clause);
  for (const arg of walk(bounds, (inner) => inner.kind !== 'Alias' || inner.def.kind !== 'OpaqueTy')) {
    if (arg.kind === 'ReEarlyParam') variances[arg.index] = 'Invariant';
  }
  return variances;
}
