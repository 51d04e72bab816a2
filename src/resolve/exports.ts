// What a resolved crate shows to the crates that depend on it.

import type { DefId } from '../span/def-id.ts';
import type * as ast from '../syntax/ast.ts';
import { hasSelfParam } from './def-facts.ts';
import type { DefFacts, ModChild } from './extern-crate.ts';
import type { Binding, NameResolution } from './model.ts';
import { fullRes, resDef } from './res.ts';
import type { Resolver } from './resolver.ts';

function childOf(r: Resolver, { ident }: NameResolution, { res, vis, via }: Binding): ModChild {
  return { ident, res, vis, reexport: via && via.import.kind !== 'MacroExport' ? r.defOf(via.import.id) : undefined };
}

export function moduleChildren(r: Resolver): Map<DefId, ModChild[]> {
  const children = new Map<DefId, ModChild[]>();
  for (const { def, entries } of r.localModules) {
    if (!def) continue;
    const own: ModChild[] = [];
    for (const entry of entries) {
      const binding = entry.best;
      if (!binding || binding.res.kind === 'Err') continue;
      const { ambiguous } = binding;
      const child = childOf(r, entry, ambiguous ?? binding);
      own.push(
        ambiguous?.ambiguity
          ? { ...child, vis: binding.vis, ambiguousWith: childOf(r, entry, ambiguous.ambiguity) }
          : child,
      );
    }
    children.set(def, own);
  }
  return children;
}

export function exportedFacts(r: Resolver): Map<DefId, DefFacts> {
  const facts = new Map<DefId, DefFacts>();
  for (const def of r.visibilities.keys()) facts.set(def, r.facts(def));
  for (const [def, part] of r.partFacts) facts.set(def, part);
  for (const node of r.defNodes.values()) {
    if (!('selfTy' in node)) continue;
    const struct = resDef(fullRes(r.partialResMap.get(node.selfTy.id)));
    const known = struct?.kind === 'Struct' ? facts.get(struct) : undefined;
    if (!struct || !known) continue;
    if (!node.ofTrait) {
      facts.set(struct, {
        ...known,
        constructors: [...(known.constructors ?? []), ...constructorsIn(r, node, struct)],
      });
    } else if (r.isDiagnosticItem(resDef(fullRes(r.partialResMap.get(node.ofTrait.traitRef.refId))), 'Default')) {
      facts.set(struct, { ...known, implementsDefault: true });
    }
  }
  return facts;
}

function constructorsIn(r: Resolver, impl: ast.ItemOf<'Impl'>, struct: DefId) {
  return impl.items.flatMap((item) => {
    if (item.kind !== 'Fn' || item.vis.kind !== 'Public' || hasSelfParam(item.sig.decl)) return [];
    const { inputs, output } = item.sig.decl;
    const res = output.kind === 'Ty' ? fullRes(r.partialResMap.get(output.ty.id)) : undefined;
    return res?.kind === 'SelfTyAlias' || resDef(res) === struct ? { name: item.ident.name, arity: inputs.length } : [];
  });
}
