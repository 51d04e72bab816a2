// Looks a name up in one module, while imports and macros may still add to it.

import { ExpnId } from '../span/hygiene.ts';
import type { Ident } from '../span/span.ts';
import { identBehindGlob, recordUse } from './define.ts';
import {
  Binding,
  type Finalize,
  itemKey,
  type Lookup,
  type Module,
  type NameResolution,
  type PathBase,
  type SingleImport,
} from './model.ts';
import { type Namespace, resEquals } from './res.ts';
import type { Resolver } from './resolver.ts';

/**
 * `Missing` is final. `Undetermined` may change. `MaybeLater` may change too, but only through a macro or a glob,
 * neither of which may shadow a name from an outer scope: a lexical search can go on.
 */
export type Failure = 'Missing' | 'Undetermined' | 'MaybeLater';
export type LookupResult = Binding | Failure;

/** Looks in any path base. The recursion between modules and lexical scopes goes through it. */
export type BaseLookup = (r: Resolver, base: PathBase, ident: Ident, ns: Namespace, lookup: Lookup) => LookupResult;

export interface ModuleLookup extends Lookup {
  /** What macros add to the module cannot shadow what is there already. */
  readonly restrictedShadowing: boolean;
}

/** `ident` has been adjusted to the module's hygiene. */
export function lookupInModule(
  r: Resolver,
  module: Module,
  ident: Ident,
  ns: Namespace,
  lookup: ModuleLookup,
  inBase: BaseLookup,
): LookupResult {
  const key = itemKey(ident);
  const known = r.entryIn(module, ns, key);
  if (known?.isBusy) return 'Missing';
  const { ignoreBinding, finalize } = lookup;
  let binding = known?.nonGlob;
  if (binding === undefined || binding === ignoreBinding)
    binding = known?.glob === ignoreBinding ? undefined : known?.glob;
  if (finalize)
    return known && binding ? finalizeBinding(r, module, known, ident, binding, lookup, finalize) : 'Missing';

  const usable = binding && r.isAccessible(binding.vis, lookup.scope.module) ? binding : 'Missing';
  if (r.isSettled || (binding && !binding.isGlobImport)) return usable;
  if (!known && module.globs.length === 0) return module.unexpanded.size > 0 ? 'MaybeLater' : 'Missing';
  const entry = known ?? module.entry(key, ident, ns);
  entry.isBusy = true;
  let result: LookupResult;
  if (entry.pendingImports.some((import_) => importMayDefine(r, import_, ns, binding, lookup, inBase))) {
    result = 'Undetermined';
  } else if (binding) {
    result = binding.isDetermined || ns === 'macro' || lookup.restrictedShadowing ? usable : 'Undetermined';
  } else {
    result =
      module.unexpanded.size > 0 || globMayDefine(r, module, ident, ns, lookup, inBase) ? 'MaybeLater' : 'Missing';
  }
  entry.isBusy = false;
  return result;
}

function importMayDefine(
  r: Resolver,
  import_: SingleImport,
  ns: Namespace,
  shadowed: Binding | undefined,
  { scope, ignoreBinding, ignoreImport }: Lookup,
  inBase: BaseLookup,
): boolean {
  if (import_ === ignoreImport || import_ === ignoreBinding?.via?.import) return false;
  if (!r.isAccessible(import_.vis, scope.module)) return false;
  const { importedModule, source, target, bindings } = import_;
  if (!importedModule) return true;
  if (source.name !== target.name) {
    const isUntouched = Object.values(bindings).every((binding) => !(binding instanceof Binding));
    // `a as b` and `b as a` may depend on each other, so neither is followed before it has resolved something.
    if (isUntouched) return true;
    if (!(bindings[ns] instanceof Binding) && shadowed && r.moduleOf(shadowed.res)) return true;
  }
  const found = inBase(r, importedModule, source, ns, { scope: import_.scope, ignoreBinding, ignoreImport });
  return found instanceof Binding ? r.isAccessible(found.vis, import_.scope.module) : found !== 'Missing';
}

function globMayDefine(
  r: Resolver,
  module: Module,
  ident: Ident,
  ns: Namespace,
  lookup: Lookup,
  inBase: BaseLookup,
): boolean {
  return module.globs.some((glob) => {
    if (glob === lookup.ignoreImport || !r.isAccessible(glob.vis, lookup.scope.module)) return false;
    const source = glob.importedModule;
    if (source?.kind !== 'Module') return source === undefined;
    const behind = identBehindGlob(glob, source, ident);
    if (!behind) return false;
    const scope = behind.scope ? { ...lookup.scope, module: r.expnDefScope(behind.scope) } : lookup.scope;
    const found = lookupInModule(r, source, behind.ident, ns, { ...lookup, scope, restrictedShadowing: false }, inBase);
    return found instanceof Binding ? r.isAccessible(found.vis, glob.scope.module) : found !== 'Missing';
  });
}

function finalizeBinding(
  r: Resolver,
  module: Module,
  { glob, ns }: NameResolution,
  ident: Ident,
  binding: Binding,
  { scope, restrictedShadowing }: ModuleLookup,
  { pathSpan, rootSpan = pathSpan, skipPrivate, usage = 'Other', isLate }: Finalize,
): LookupResult {
  if (!r.isAccessible(binding.vis, scope.module)) {
    if (skipPrivate) return 'Missing';
    const isInNestedUse = !rootSpan.equals(pathSpan);
    r.privacyErrors.push({ ident, binding, dedupSpan: pathSpan, scope, isInNestedUse, outermost: undefined });
  }
  if (!restrictedShadowing && binding.expansion !== ExpnId.root) {
    if (binding.via?.import.kind === 'MacroExport')
      r.expandedMacroExportUses.push({ use: pathSpan, definition: binding.span });
    if (ns === 'macro' && !isLate && glob && glob !== binding && !resEquals(glob.res, binding.res)) {
      const home = { kind: 'Module', module } as const;
      r.ambiguityErrors.push({
        kind: 'GlobVsExpanded',
        ident,
        first: { binding, scope: home },
        second: { binding: glob, scope: home },
      });
    }
  }
  recordUse(r, ident, binding, usage);
  return binding;
}
