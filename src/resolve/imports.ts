// Resolves imports to a fixed point, while expansion goes on.

import {
  define,
  importBinding,
  importThroughGlob,
  markImportUsed,
  recordUse,
  tryDefine,
  updateEntry,
} from './define.ts';
import { lookupInBase } from './lookup.ts';
import {
  Binding,
  type GlobImport,
  itemKey,
  namespacesOf,
  type PathBase,
  type SingleImport,
  type UseImport,
} from './model.ts';
import { baseRes, gateTraitItemImport, resolvePath } from './path.ts';
import { NAMESPACES, type Namespace, resDefKind } from './res.ts';
import type { Resolver } from './resolver.ts';

export function addImport(r: Resolver, import_: UseImport): void {
  r.imports.push(import_);
  r.importIds.add(import_.id);
  r.indeterminateImports.push(import_);
  r.importsAreStale = true;
  const { module } = import_.scope;
  if (import_.kind === 'Glob') {
    module.globs.push(import_);
  } else if (import_.target.name !== '_') {
    const key = itemKey(import_.target);
    for (const ns of namespacesOf(import_)) module.entry(key, import_.target, ns).pendingImports.push(import_);
  }
}

export function resolveImports(r: Resolver): void {
  while (r.importsAreStale) {
    r.importsAreStale = false;
    if (r.preludeImport) resolvePrelude(r, r.preludeImport);
    r.indeterminateImports = r.indeterminateImports.filter((import_) => {
      if (!resolveImport(r, import_)) return true;
      r.determinedImports.push(import_);
      r.importsAreStale = true;
      return false;
    });
  }
}

function resolvePrelude(r: Resolver, { modulePath, scope, span }: GlobImport): void {
  const result = resolvePath(r, modulePath, undefined, { scope });
  if (result.kind === 'Indeterminate') return;
  r.preludeImport = undefined;
  if (result.kind === 'Module' && result.base.kind === 'Module') r.prelude = result.base;
  else r.dcx.error(span, 'cannot resolve a prelude import').emit();
}

/** Returns whether nothing more can change for the import, be it resolved or failed. */
function resolveImport(r: Resolver, import_: UseImport): boolean {
  if (!import_.importedModule) {
    const result = resolvePath(r, import_.modulePath, undefined, { scope: import_.scope, ignoreImport: import_ });
    if (result.kind !== 'Module') return result.kind !== 'Indeterminate';
    import_.importedModule = result.base;
    r.importsAreStale = true;
  }
  if (import_.kind === 'Glob') {
    resolveGlob(r, import_, import_.importedModule);
    return true;
  }
  let isDetermined = true;
  for (const ns of namespacesOf(import_)) {
    if (import_.bindings[ns] === 'Pending' && !resolveSingle(r, import_, import_.importedModule, ns))
      isDetermined = false;
  }
  return isDetermined;
}

function resolveSingle(r: Resolver, import_: SingleImport, base: PathBase, ns: Namespace): boolean {
  const { scope, source, target } = import_;
  const found = lookupInBase(r, base, source, ns, { scope, ignoreImport: import_ });
  if (found instanceof Binding) {
    if (resDefKind(found.res) !== 'Trait') gateTraitItemImport(r, found.res, import_.span);
    const binding = importBinding(found, import_);
    import_.bindings[ns] = binding;
    define(r, scope.module, target, ns, binding);
  } else if (found === 'Missing') {
    import_.bindings[ns] = undefined;
  } else {
    return false;
  }
  withdraw(r, import_, ns);
  return true;
}

/** The import no longer holds up lookups of its name. */
function withdraw(r: Resolver, import_: SingleImport, ns: Namespace): void {
  const { module } = import_.scope;
  const entry = module.names[ns].get(itemKey(import_.target));
  if (!entry) return;
  updateEntry(r, module, entry, false, () => {
    entry.pendingImports = entry.pendingImports.filter((other) => other !== import_);
  });
}

function resolveGlob(r: Resolver, glob: GlobImport, source: PathBase): void {
  const res = baseRes(source);
  if (source.kind !== 'Module' || !res) {
    r.dcx.error(glob.span, 'cannot glob-import all possible crates').emit();
    return;
  }
  gateTraitItemImport(r, res, glob.span);
  if (source === glob.scope.module) return;
  if (source.def?.isLocal) source.globImporters.push(glob);
  else glob.scope.module.externGlobSources.push(source);
  for (const entry of [...r.entriesOf(source)]) {
    const binding = entry.settled;
    if (!binding) continue;
    const warn = glob.scope.module.names[entry.ns].get(entry.key)?.settled?.warnsOfAmbiguity ?? false;
    importThroughGlob(r, glob, source, entry, binding, warn);
  }
  r.recordRes(glob.id, res);
}

/** Gives a failed import's name a meaning that silences the errors of its uses. */
export function defineDummyImport(r: Resolver, import_: UseImport, isIndeterminate: boolean): void {
  if (import_.kind === 'Glob') {
    if (!import_.importedModule) markImportUsed(r, import_, 'Other');
    return;
  }
  if (!isIndeterminate && Object.values(import_.bindings).some((binding) => binding instanceof Binding)) return;
  const dummy = importBinding(r.dummyBinding, import_);
  for (const ns of NAMESPACES) {
    tryDefine(r, import_.scope.module, import_.target, ns, dummy);
    withdraw(r, import_, ns);
  }
  recordUse(r, import_.target, dummy, 'Other');
}
