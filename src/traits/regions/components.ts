// What it takes for a type to outlive a region: each of its components must.

import { coroutineParts } from '../../types/closures.ts';
import { childrenOf } from '../../types/intern.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AliasTy, AnyNode, Region, Ty } from '../../types/ty.ts';

export type Component =
  | { readonly kind: 'Region'; readonly arg: Region }
  /** A parameter, a placeholder or an inference variable. */
  | { readonly kind: 'Param'; readonly arg: Ty }
  | { readonly kind: 'Alias'; readonly arg: AliasTy }
  /** An alias that uses a bound region: no clause can name it, so only its `parts` can show that it outlives. */
  | { readonly kind: 'EscapingAlias'; readonly arg: AliasTy; readonly parts: readonly Component[] };

export function outlivesComponents(tcx: TyCtxt, arg: Ty | Region): Component[] {
  return componentsOfAll(tcx, [arg]);
}

/** The components of an alias's arguments. An opaque type has none from the lifetimes that it does not capture. */
export function aliasArgComponents(tcx: TyCtxt, alias: AliasTy): Component[] {
  const variances = alias.def.kind === 'OpaqueTy' ? tcx.variancesOf(alias.def) : [];
  return componentsOfAll(
    tcx,
    alias.args.filter((_, at) => variances[at] !== 'Bivariant'),
  );
}

function componentsOfAll(tcx: TyCtxt, roots: readonly AnyNode[]): Component[] {
  const components: Component[] = [];
  const seen = new Set<AnyNode>();
  const visit = (node: AnyNode): void => {
    if (seen.has(node)) return;
    seen.add(node);
    if (node.sort === 'Region') {
      if (node.kind !== 'ReBound') components.push({ kind: 'Region', arg: node });
    } else if (node.kind === 'Param' || node.kind === 'Placeholder' || node.kind === 'Infer') {
      components.push({ kind: 'Param', arg: node });
    } else if (node.kind === 'Alias') {
      if (node.outerExclusiveBinder === 0) components.push({ kind: 'Alias', arg: node });
      else components.push({ kind: 'EscapingAlias', arg: node, parts: aliasArgComponents(tcx, node) });
    } else if (node.kind === 'FnDef') {
      for (const arg of node.args) if (arg.sort !== 'Region') visit(arg);
    } else if (node.kind === 'Closure' || node.kind === 'CoroutineClosure' || node.kind === 'Coroutine') {
      visit(node.args[node.args.length - 1]);
      // A coroutine may keep what it is resumed with.
      if (node.kind === 'Coroutine') visit(coroutineParts(node).resume);
    } else for (const child of childrenOf(node)) visit(child);
  };
  for (const root of roots) visit(root);
  return components;
}
