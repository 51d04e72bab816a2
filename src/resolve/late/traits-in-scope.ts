// Finds the traits through which a method or an associated item could be called.

import type { DefId } from '../../span/def-id.ts';
import type { Ident } from '../../span/span.ts';
import type { ModChild } from '../extern-crate.ts';
import type { Binding, Module, NameResolution } from '../model.ts';
import type { TraitCandidate } from '../outputs.ts';
import { namespaceOf, resDef } from '../res.ts';
import type { Resolver } from '../resolver.ts';
import { visitScopes } from '../scopes.ts';
import type { LateResolver } from './late-resolver.ts';

/** A cache of the traits that each module names. */
export type TraitIndex = Map<Module, readonly { readonly def: DefId; readonly binding: Binding }[]>;

export function traitsInScope(l: LateResolver, item: Ident): TraitCandidate[] {
  const { r } = l;
  const found: TraitCandidate[] = [];
  const implemented = l.at.implementedTrait?.def;
  if (implemented && mayHaveItem(l, implemented, item))
    found.push({ def: implemented, importIds: [], lintAmbiguous: false });
  visitScopes(r, { kind: 'All', ns: 'type' }, l.scope, item, (scope) => {
    const module = scope.kind === 'Module' ? scope.module : scope.kind === 'StdLibPrelude' && r.prelude;
    for (const { def, binding } of module ? traitsOf(l, module) : []) {
      if (mayHaveItem(l, def, item))
        found.push({ def, importIds: importsOf(r, binding), lintAmbiguous: binding.ambiguous !== undefined });
    }
    return false;
  });
  if (r.scopedImpls)
    found.push(...r.scopedImpls.traitsAround(l.scope.module).filter(({ def }) => mayHaveItem(l, def, item)));
  return found;
}

function traitsOf({ r, traitIndex }: LateResolver, module: Module) {
  let traits = traitIndex.get(module);
  if (!traits) {
    traits = r.entriesOf(module).flatMap(({ ns, best: binding }) => {
      const def = ns === 'type' ? resDef(binding?.res) : undefined;
      return binding && (def?.kind === 'Trait' || def?.kind === 'TraitAlias') ? { def, binding } : [];
    });
    traitIndex.set(module, traits);
  }
  return traits;
}

function valueNames(items: readonly (NameResolution | ModChild)[]): Set<string> {
  const values = items.filter((item) => ('ns' in item ? item.ns : namespaceOf(item.res)) === 'value');
  return new Set(values.map(({ ident }) => ident.name));
}

/** Hygiene is left to the type checker. An alias may stand for any traits. */
function mayHaveItem({ r }: LateResolver, trait: DefId, { name }: Ident): boolean {
  if (trait.kind === 'TraitAlias') return true;
  const items = trait.isLocal ? r.module(trait).entries : r.externChildren(trait);
  return trait.krate.arena.once(valueNames, items).has(name);
}

function importsOf(r: Resolver, binding: Binding): DefId[] {
  const imports: DefId[] = [];
  for (let { via } = binding; via; via = via.source.via) {
    const def = r.defOf(via.import.id);
    r.maybeUnusedTraitImports.add(def);
    imports.push(def);
  }
  return imports;
}
