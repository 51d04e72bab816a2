// Finds the traits through which a method or an associated item could be called.

import type { DefId } from '../../span/def-id.ts';
import type { Ident } from '../../span/span.ts';
import type { Binding, Module } from '../model.ts';
import type { TraitCandidate } from '../outputs.ts';
import { namespaceOf, resDef } from '../res.ts';
import type { Resolver } from '../resolver.ts';
import { visitScopes } from '../scopes.ts';
import type { LateResolver } from './late-resolver.ts';

/** Caches: the traits that each module names, and the names of each trait's functions and constants. */
export interface TraitIndex {
  readonly traitsOf: Map<Module, readonly { readonly def: DefId; readonly binding: Binding }[]>;
  readonly itemsOf: Map<DefId, ReadonlySet<string>>;
}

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
  let traits = traitIndex.traitsOf.get(module);
  if (!traits) {
    traits = r.entriesOf(module).flatMap(({ ns, best: binding }) => {
      const def = ns === 'type' ? resDef(binding?.res) : undefined;
      return binding && (def?.kind === 'Trait' || def?.kind === 'TraitAlias') ? { def, binding } : [];
    });
    traitIndex.traitsOf.set(module, traits);
  }
  return traits;
}

/** Hygiene is left to the type checker. An alias may stand for any traits. */
function mayHaveItem({ r, traitIndex }: LateResolver, trait: DefId, { name }: Ident): boolean {
  if (trait.kind === 'TraitAlias') return true;
  let items = traitIndex.itemsOf.get(trait);
  if (!items) {
    const values = trait.isLocal
      ? r.module(trait).entries.filter(({ ns }) => ns === 'value')
      : r.externChildren(trait).filter(({ res }) => namespaceOf(res) === 'value');
    items = new Set(values.map(({ ident }) => ident.name));
    traitIndex.itemsOf.set(trait, items);
  }
  return items.has(name);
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
