// Which definitions may be printed by their name alone.

import { defRes, namespaceOf, resDef } from '../../resolve/res.ts';
import { pushTo } from '../../span/collections.ts';
import type { DefId } from '../../span/def-id.ts';
import type { TyCtxt } from '../tcx.ts';

const namespace = (def: DefId): string | undefined => namespaceOf(defRes(def));

function localItemsByName(tcx: TyCtxt): Map<string, DefId[]> {
  const byName = new Map<string, DefId[]>();
  for (const item of tcx.hir.items) {
    if (item.kind !== 'Use' && item.def.name !== '' && item.def.name !== '_') pushTo(byName, item.def.name, item.def);
  }
  return byName;
}

function preludeDefs(tcx: TyCtxt): Set<DefId> {
  const child = (module: DefId | undefined, name: string): DefId | undefined =>
    module && resDef(tcx.moduleChildren(module).find(({ ident }) => ident.name === name)?.res);
  const prelude = child(child(tcx.crates.direct[0]?.krate.root, 'prelude'), `rust_${tcx.sess.edition}`);
  return new Set(prelude ? tcx.moduleChildren(prelude).flatMap(({ res }) => resDef(res) ?? []) : []);
}

/** Whether no other local item, public item of a direct dependency or used glob import has the name. */
export function hasUniqueName(tcx: TyCtxt, def: DefId): boolean {
  if (tcx.resolutions.globImportedNames.has(def.name)) return false;
  const locals = tcx.store(localItemsByName).get(def.name) ?? [];
  const foreign = tcx.crates.direct.flatMap((krate) => krate.publicDefsNamed(def.name));
  const rivals = [...locals, ...foreign].filter((other) => namespace(other) === namespace(def));
  if (!rivals.includes(def)) return false;
  if (rivals.every((other) => other === def)) return true;
  // Among the library's own namesakes, the prelude's is the one that readers mean.
  return def.kind !== 'Fn' && !rivals.some((other) => other.isLocal) && tcx.store(preludeDefs).has(def);
}
