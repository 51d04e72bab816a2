// How diagnostics write paths and modules, and the notes about names that are absent for a reason.

import { unsupported } from '../../diagnostics/abort.ts';
import { type Diag, MultiSpan } from '../../diagnostics/diagnostic.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Ident } from '../../span/span.ts';
import type { PathSegment } from '../../syntax/ast.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { nameToSource, PATH_ROOT } from '../../syntax/keywords.ts';
import type { Module, PathBase } from '../model.ts';
import type { Resolver } from '../resolver.ts';

export function pathText(r: Resolver, path: readonly PathSegment[], showRoot = false): string {
  const text = path.flatMap(({ ident }) => (ident.name === PATH_ROOT ? [] : r.show(ident))).join('::');
  return showRoot && path[0]?.ident.name === PATH_ROOT ? `::${text}` : text;
}

/** The path from its crate's root; `undefined` for the root itself. */
export function moduleText(module: Module): string | undefined {
  const names: string[] = [];
  for (let at = module; at.parent; at = at.parent)
    names.unshift(at.def ? nameToSource(at.def.name, at.def.krate.edition) : '<opaque>');
  return names.length > 0 ? names.join('::') : undefined;
}

function isPartial(r: Resolver, module: Module): boolean {
  return module.def !== undefined && !module.def.isLocal && hasAttr(r.facts(module.def).attrs, 'rustc_gilt_partial');
}

/** A name that is missing from a partly declared module of the library may well exist in std. */
export function requireDeclared(r: Resolver, ident: Ident, base: PathBase | undefined): void {
  if (base?.kind !== 'Module') return;
  const partial = [base, ...base.externGlobSources].find((module) => isPartial(r, module));
  if (!partial?.def) return;
  const path = [partial.def.krate.name, moduleText(partial), ident.name].filter((part) => part !== undefined);
  unsupported(ident.span, `the library item \`${path.join('::')}\``);
}

/** The same for a name that is missing from the lexical scope, into which a glob may import such a module. */
export function requireDeclaredInScope(r: Resolver, ident: Ident, from: Module): void {
  for (let module: Module | undefined = from; module; module = module.isMod ? undefined : module.parent) {
    requireDeclared(r, ident, module);
  }
}

/** Points at the items of that name that a `cfg` removed from the module, or from one that it imports by glob. */
export function noteStrippedItems(r: Resolver, diag: Diag, name: string, module: DefId): void {
  if (module.isLocal && !r.strippedNames.has(name)) return;
  const reached = new Set([module]);
  for (const def of reached) {
    for (const { ident, cfgSpan, label } of r.facts(def).strippedItems ?? []) {
      if (ident.name !== name) continue;
      diag.note('found an item that was configured out', new MultiSpan([ident.span]).label(cfgSpan, label));
    }
    for (const { importedModule } of r.moduleOf({ kind: 'Def', def })?.globs ?? []) {
      if (importedModule?.kind === 'Module' && importedModule.def?.isLocal) reached.add(importedModule.def);
    }
  }
}
