// Checks every import once expansion is over: that it resolves, and exports no more than it may.

import { isAtLeast } from '../span/def-id.ts';
import { PATH_ROOT } from '../syntax/keywords.ts';
import { isPrivateExternCrateReexport, recordUse } from './define.ts';
import {
  importPathToString,
  lintGlobVisibility,
  lintPrivateExternCrateReexport,
  reportPrivateReexport,
  reportUnresolvedImports,
  type UnresolvedImport,
  unresolvedImportName,
  unresolvedImportPath,
} from './errors/imports.ts';
import { reportPathFailure } from './errors/path-failure.ts';
import { defineDummyImport } from './imports.ts';
import { lookupInBase } from './lookup.ts';
import {
  Binding,
  type Finalize,
  type GlobImport,
  namespacesOf,
  type PathBase,
  type SingleImport,
  type UseImport,
} from './model.ts';
import { routeOf } from './name-uses.ts';
import { baseRes, isLastSegmentFailure, lintAbsolutePath, resolvePath, segmentOf } from './path.ts';
import { NAMESPACES, type Namespace, type PerNs, type Res, resDef } from './res.ts';
import type { Resolver } from './resolver.ts';

export function finalizeImports(r: Resolver): void {
  const indeterminate = new Set(r.indeterminateImports);
  const seenSpans = new Set<string>();
  let errors: UnresolvedImport[] = [];
  let previousRoot: number | undefined;
  let hasGlobError = false;
  for (const import_ of [...r.determinedImports, ...indeterminate]) {
    const error = finalizeImport(r, import_);
    defineDummyImport(r, import_, indeterminate.has(import_));
    if (!error) continue;
    hasGlobError ||= import_.kind === 'Glob';
    // The failures of one `use` item share a diagnostic.
    if (previousRoot !== import_.rootId && errors.length > 0) {
      reportUnresolvedImports(r, errors, hasGlobError);
      errors = [];
    }
    if (seenSpans.has(error.span.key)) continue;
    seenSpans.add(error.span.key);
    errors.push(error);
    previousRoot = import_.rootId;
  }
  if (errors.length === 0) {
    const stuck = [...indeterminate].filter((import_) => importPathToString(r, import_).includes('::'));
    errors = stuck.map((import_) => ({ import: import_, span: import_.span }));
  }
  reportUnresolvedImports(r, errors, hasGlobError);
}

function finalizeOf(import_: UseImport): Finalize {
  return { nodeId: import_.rootId, pathSpan: import_.span, rootSpan: import_.rootSpan };
}

function importedBinding(import_: SingleImport, ns: Namespace): Binding | undefined {
  const binding = import_.bindings[ns];
  return binding === 'Pending' ? undefined : binding;
}

function reportStuck(r: Resolver, import_: UseImport): void {
  if (r.privacyErrors.length === 0) r.dcx.error(import_.span, 'cannot determine resolution for the import').emit();
}

function finalizeImport(r: Resolver, import_: UseImport): UnresolvedImport | undefined {
  const ignoreBinding = import_.kind === 'Single' ? importedBinding(import_, 'type') : undefined;
  const lookup = { scope: import_.scope, finalize: finalizeOf(import_), ignoreBinding, ignoreImport: import_ };
  const knownAmbiguities = r.ambiguityErrors.length;
  const knownPrivacyErrors = r.privacyErrors.length;
  const result = resolvePath(r, import_.modulePath, undefined, lookup);
  const isAmbiguous = r.ambiguityErrors.slice(knownAmbiguities).some(({ lint }) => !lint);
  if (result.kind === 'Failed') {
    if (isAmbiguous) return undefined;
    if (isLastSegmentFailure(result)) return unresolvedImportPath(r, import_, result, lookup);
    if (!result.followsParseError) reportPathFailure(r, result, lookup);
    return undefined;
  }
  if (result.kind !== 'Module') return undefined;
  if (!import_.importedModule) reportStuck(r, import_);
  if (import_.kind === 'Glob') return finalizeGlob(r, import_, result.base);

  if (r.privacyErrors.length > knownPrivacyErrors) {
    const count = r.privacyErrors.length;
    const whole = resolvePath(r, [...import_.modulePath, segmentOf(import_.source)], undefined, lookup);
    r.privacyErrors.length = count;
    const def = whole.kind === 'Module' && whole.base.kind === 'Module' ? whole.base.def : undefined;
    for (const error of r.privacyErrors.slice(knownPrivacyErrors)) {
      if (def) error.outermost = { res: { kind: 'Def', def }, ident: import_.source };
    }
  }
  return finalizeSingle(r, import_, result.base);
}

function finalizeGlob(r: Resolver, glob: GlobImport, source: PathBase): UnresolvedImport | undefined {
  if (source === glob.scope.module)
    return { import: glob, span: glob.span, label: 'cannot glob-import a module into itself' };
  if (glob.maxVis && !isAtLeast(glob.maxVis, glob.vis)) lintGlobVisibility(r, glob, glob.maxVis);
  return undefined;
}

function finalizeSingle(r: Resolver, import_: SingleImport, base: PathBase): UnresolvedImport | undefined {
  const { scope, source, target } = import_;
  const finalize = finalizeOf(import_);
  let isFound = false;
  for (const ns of namespacesOf(import_)) {
    const imported = importedBinding(import_, ns);
    const lookup = {
      scope,
      finalize: { ...finalize, skipPrivate: true, importVis: import_.vis },
      ignoreBinding: imported,
      ignoreImport: import_,
    };
    const binding = lookupInBase(r, base, source, ns, lookup);
    if (!(binding instanceof Binding)) continue;
    isFound ||= imported !== undefined;
    if (imported) {
      // `use krate as _;` is there to link the crate.
      if (target.name === '_' && imported.via?.source.isExternCrate && !imported.via.source.via) {
        recordUse(r, source, imported, import_.modulePath.length === 0 ? 'Scope' : 'Other');
      }
    } else if (binding.res.kind !== 'Err' && r.ambiguityErrors.every(({ lint }) => lint)) {
      reportStuck(r, import_);
    }
  }
  if (!isFound) {
    // It may be there but private, which is another error.
    const isThere = (ns: Namespace) => lookupInBase(r, base, source, ns, { scope, finalize }) instanceof Binding;
    return namespacesOf(import_).filter(isThere).length > 0 ? undefined : unresolvedImportName(r, import_, base);
  }
  checkReexport(r, import_);
  if (import_.modulePath.length === 1 && import_.modulePath[0].ident.name === PATH_ROOT) {
    lintAbsolutePath(r, [...import_.modulePath, segmentOf(source)], finalize, { scope });
  }
  const resolutions: Partial<PerNs<Res>> = {};
  for (const ns of NAMESPACES) resolutions[ns] = importedBinding(import_, ns)?.res;
  r.importResMap.set(import_.id, resolutions);
  if (import_.typeNsOnly && resolutions.type) r.recordRes(import_.sourceId, resolutions.type);
  for (const ns of r.nameUses && base.kind === 'Module' ? NAMESPACES : []) {
    const found = importedBinding(import_, ns)?.via?.source;
    if (found)
      r.nameUses?.push({ ident: source, ns, res: found.res, ...routeOf(found, 'Path', resDef(baseRes(base))?.span) });
  }
  return undefined;
}

/** An import must be able to export its name in at least one namespace. */
function checkReexport(r: Resolver, import_: SingleImport): void {
  let tooPrivate: { ns: Namespace; source: Binding } | undefined;
  for (const ns of NAMESPACES) {
    const source = importedBinding(import_, ns)?.via?.source;
    if (!source) continue;
    if (isAtLeast(source.vis, import_.vis)) return;
    tooPrivate = { ns, source };
  }
  if (!tooPrivate) return;
  if (isPrivateExternCrateReexport(import_, tooPrivate.source))
    lintPrivateExternCrateReexport(r, import_, tooPrivate.source);
  else reportPrivateReexport(r, import_, tooPrivate.ns, tooPrivate.source);
}
