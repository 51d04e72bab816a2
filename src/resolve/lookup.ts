// Looks a name up in the lexical scopes around it, and finds the ambiguities between them.

import { isBuiltinAttr } from '../options/builtin-attrs.ts';
import { gateFeature } from '../options/feature-error.ts';
import { isAtLeast, type Visibility } from '../span/def-id.ts';
import { ExpnId, type SyntaxContext } from '../span/hygiene.ts';
import { DUMMY_SP, type Ident } from '../span/span.ts';
import type { PathSegment } from '../syntax/ast.ts';
import { isPathSegmentKeyword, PATH_ROOT } from '../syntax/keywords.ts';
import {
  type AmbiguityError,
  type AmbiguityKind,
  Binding,
  type Found,
  hygienicKey,
  itemKey,
  type Lookup,
  type ParentScope,
  type PathBase,
  type Scope,
  withCtxt,
} from './model.ts';
import { type LookupResult, lookupInModule } from './module-lookup.ts';
import { routeInScope } from './name-uses.ts';
import { type Namespace, type NonMacroAttrKind, PRIM_TYS, type Res, resDef, resEquals } from './res.ts';
import type { Resolver } from './resolver.ts';
import { inheritScopedImpls, isScopedImplAttribute } from './scoped-impls.ts';
import { crateRootOf, macroScopes, type ScopeSet, selfModuleOf, superModuleOf, visitScopes } from './scopes.ts';

function builtinBinding(res: Res<never>, span = DUMMY_SP): Binding {
  return new Binding(res, 'Public', span, ExpnId.root);
}

const PRIM_BINDINGS: ReadonlyMap<string, Binding> = new Map(
  PRIM_TYS.map((prim) => [prim, builtinBinding({ kind: 'PrimTy', prim })]),
);

export function primTyRes(name: string): Res<never> | undefined {
  return PRIM_BINDINGS.get(name)?.res;
}

export function lookupInBase(r: Resolver, base: PathBase, ident: Ident, ns: Namespace, lookup: Lookup): LookupResult {
  switch (base.kind) {
    case 'Module': {
      if (ns === 'type' && ident.name === 'super') return keywordBinding(r, ident, { ...lookup.scope, module: base });
      const { ctxt, scope: macro } = ident.span.ctxt.normalizedToMacros2.adjust(base.expansion);
      const scope = macro ? { ...lookup.scope, module: r.expnDefScope(macro) } : lookup.scope;
      const adjusted = macro ? withCtxt(ident, ctxt) : ident;
      return lookupInModule(r, base, adjusted, ns, { ...lookup, scope, restrictedShadowing: false }, lookupInBase);
    }
    case 'ExternPrelude':
      return ns === 'type' ? lookupInScopes(r, ident, { kind: 'ExternPrelude', ns }, lookup) : 'Missing';
    case 'RootAndExternPrelude':
      return lookupInScopes(r, ident, { ...base, ns }, lookup);
    case 'CurrentScope':
      if (ns === 'type' && isPathSegmentKeyword(ident.name)) return keywordBinding(r, ident, lookup.scope);
      return lookupInScopes(r, ident, { kind: 'All', ns }, lookup);
  }
}

/** For `use crate as name;` and its kin. */
function keywordBinding(r: Resolver, ident: Ident, { module }: ParentScope): LookupResult {
  let target = ident.name === 'super' ? superModuleOf(r, ident, module) : undefined;
  if (ident.name === 'self') target = selfModuleOf(r, ident.span.ctxt, module);
  else if (ident.name === 'crate' || ident.name === '$crate' || ident.name === PATH_ROOT)
    target = crateRootOf(r, ident);
  return target?.def ? r.bindingOfModule(target.def) : 'Missing';
}

/** The innermost meaning of a name. When finalizing an import or macro, the search goes on to find ambiguities. */
export function lookupInScopes(r: Resolver, ident: Ident, set: ScopeSet, lookup: Lookup): LookupResult {
  if (isPathSegmentKeyword(ident.name)) return 'Missing';
  const macroKind = set.kind === 'All' ? set.macroKind : undefined;
  const wantsAmbiguities = lookup.finalize !== undefined && !lookup.finalize.isLate;
  const found: Found[] = [];
  let failure: LookupResult = 'Missing';

  const consider = (binding: Binding, scope: Scope): boolean => {
    if (macroKind && !sharesSubNamespace(r, binding.res, macroKind === 'Bang')) return false;
    const isAmbiguous = found.length > 0 && checkAmbiguity(r, ident, found, { binding, scope }, lookup);
    found.push({ binding, scope });
    return isAmbiguous || !wantsAmbiguities;
  };
  visitScopes(r, set, lookup.scope, ident, (scope, ctxt, usePrelude) => {
    // Outer scopes are searched only for ambiguities, which uses nothing in them.
    const current = found.length > 0 ? { ...lookup, finalize: undefined } : lookup;
    const result = lookupInScope(r, ident, ctxt, scope, set, usePrelude, current);
    if (!(result instanceof Binding)) {
      if (result !== 'Missing') failure = 'Undetermined';
      return result === 'Undetermined' && found.length === 0;
    }
    if (consider(result, scope)) return true;
    if (scope.kind !== 'Module' || result.isGlobImport) return false;
    const shadowed = scope.module.names[set.ns].get(hygienicKey(ident.name, ctxt))?.glob;
    return shadowed !== undefined && shadowed !== lookup.ignoreBinding && consider(shadowed, scope);
  });
  if (found.length === 0) return failure;
  const [{ binding, scope }] = found;
  if (lookup.finalize && scope)
    r.nameUses?.push({ ident, ns: set.ns, res: binding.res, ...routeInScope(binding, scope) });
  return binding;
}

/** Function-like macros and attribute-like ones do not shadow each other. */
function sharesSubNamespace(r: Resolver, res: Res, isBang: boolean): boolean {
  const kinds = r.macroKindsOf(res);
  return kinds.length === 0 || kinds.some((kind) => (kind === 'Bang') === isBang);
}

function lookupInScope(
  r: Resolver,
  ident: Ident,
  ctxt: SyntaxContext,
  scope: Scope,
  set: ScopeSet,
  usePrelude: boolean,
  lookup: Lookup,
): LookupResult {
  const { name } = ident;
  switch (scope.kind) {
    case 'DeriveHelpers':
      return r.helperAttrs.get(scope.expansion)?.findLast((helper) => helper.ident.name === name)?.binding ?? 'Missing';
    case 'DeriveHelpersCompat':
      return lookupLaterDeriveHelper(r, name, lookup.scope);
    case 'MacroRules': {
      const { macro, isPending } = scope.link;
      if (isPending) return 'MaybeLater';
      return macro?.ident.name === name && macro.key === hygienicKey(name, ctxt) ? macro.binding : 'Missing';
    }
    case 'Module': {
      const { module } = scope;
      const isLexical = set.kind === 'All';
      const inner = {
        scope: isLexical && module !== lookup.scope.module ? { ...lookup.scope, module } : lookup.scope,
        finalize: lookup.finalize && isLexical ? { ...lookup.finalize, usage: 'Scope' as const } : lookup.finalize,
        ignoreBinding: lookup.ignoreBinding,
        ignoreImport: lookup.ignoreImport,
        restrictedShadowing: true,
      };
      const adjusted = ctxt === ident.span.ctxt.normalizedToMacros2 ? ident : withCtxt(ident, ctxt);
      return lookupInModule(r, module, adjusted, set.ns, inner, lookupInBase);
    }
    case 'MacroUsePrelude':
      return r.macroUsePrelude.get(name) ?? untilRootIsExpanded(r, lookup);
    case 'BuiltinAttrs':
      return isBuiltinAttr(name) || isScopedImplAttribute(r, name)
        ? builtinBinding({ kind: 'NonMacroAttr', attrKind: 'Builtin', name })
        : 'Missing';
    case 'ExternPreludeItems': {
      const item = r.externPrelude.get(hygienicKey(name, ctxt))?.item;
      if (item && lookup.finalize) recordExternPreludeUse(r, hygienicKey(name, ctxt), item);
      return item ?? untilRootIsExpanded(r, lookup);
    }
    case 'ExternPreludeFlags':
      return externFlagBinding(r, withCtxt(ident, ctxt), lookup.finalize !== undefined) ?? 'Missing';
    case 'ToolPrelude':
      return r.tools.has(name) ? builtinBinding({ kind: 'ToolMod' }, r.tools.get(name)) : 'Missing';
    case 'StdLibPrelude': {
      if (!r.prelude) return r.preludeImport && !lookup.finalize ? 'MaybeLater' : 'Missing';
      const entry = r.entryIn(r.prelude, set.ns, hygienicKey(name, ctxt));
      const binding = entry?.best;
      // Only in the crate that defines the prelude can its imports be unresolved.
      if (!binding && !lookup.finalize && r.prelude.def?.isLocal && r.indeterminateImports.length > 0)
        return 'MaybeLater';
      if (!binding || !r.isAccessible(binding.vis, lookup.scope.module)) return 'Missing';
      return usePrelude || r.extensionOf(binding.res)?.builtinName ? binding : 'Missing';
    }
    case 'BuiltinTypes':
      if (lookup.finalize && (name === 'f16' || name === 'f128')) {
        gateFeature(r.sess, name, ident.span, `the type \`${name}\` is unstable`);
      }
      return PRIM_BINDINGS.get(name) ?? 'Missing';
  }
}

function untilRootIsExpanded(r: Resolver, { finalize }: Lookup): LookupResult {
  return !finalize && r.root.unexpanded.size > 0 ? 'MaybeLater' : 'Missing';
}

function recordExternPreludeUse(r: Resolver, key: string, item: Binding): void {
  if (!item.via || !r.externPrelude.get(key)?.introducedByItem) return;
  item.via.import.usage ??= 'Scope';
  r.usedImports.add(item.via.import.id);
}

/** The crate that `--extern` gives this name. Only a final lookup reports that it cannot be loaded. */
function externFlagBinding(r: Resolver, ident: Ident, isFinal: boolean): Binding | undefined {
  const entry = r.externPrelude.get(itemKey(ident));
  if (entry?.flag !== 'Unloaded') return entry?.flag;
  const loaded = r.loader.load(ident.name, isFinal ? ident.span : undefined);
  if (!loaded && !isFinal) return undefined;
  if (loaded) inheritScopedImpls(r, loaded.krate);
  entry.flag = loaded ? r.bindingOfModule(loaded.krate.root) : r.dummyBinding;
  return entry.flag;
}

function lookupLaterDeriveHelper(r: Resolver, name: string, { derives, ...scope }: ParentScope): LookupResult {
  let result: LookupResult = 'Missing';
  for (const path of derives ?? []) {
    const derive = lookupDerive(r, path, scope);
    if (derive instanceof Binding) {
      if (!r.extensionOf(derive.res)?.helperAttrs.includes(name)) continue;
      const span = path[0].ident.span.to(path[path.length - 1].ident.span);
      return builtinBinding({ kind: 'NonMacroAttr', attrKind: 'DeriveHelperCompat', name }, span);
    }
    if (derive !== 'Missing') result = 'MaybeLater';
  }
  return result;
}

/** Only built-in derives have helpers here, and the prelude has each of them under the last segment's name. */
function lookupDerive(r: Resolver, path: readonly PathSegment[], scope: ParentScope): LookupResult {
  return lookupInScopes(r, path[path.length - 1].ident, macroScopes('Derive'), { scope });
}

function checkAmbiguity(r: Resolver, ident: Ident, found: readonly Found[], outer: Found, lookup: Lookup): boolean {
  const [inner] = found;
  const isSame = resEquals(inner.binding.res, outer.binding.res);
  const visibilities = isSame ? differingVisibilities(inner, outer, lookup.finalize?.importVis) : undefined;
  if (isSame && !visibilities) return false;
  const kind = ambiguityBetween(r, inner, outer, lookup.scope);
  if (!kind) return false;
  // What a name between the two shadows is out of the running: a flag by an `extern crate`, a glob by an item.
  const shadows = ({ scope, binding }: Found) =>
    scope === outer.scope ||
    (outer.scope?.kind === 'ExternPreludeFlags' && scope?.kind === 'ExternPreludeItems' && binding !== inner.binding);
  if (found.slice(1).some(shadows)) return false;
  const panicLint = isPanicOfBothLibraries(inner, outer) ? 'ambiguous_panic_imports' : undefined;
  const lint = visibilities ? 'ambiguous_import_visibilities' : panicLint;
  r.ambiguityErrors.push({ kind, ident, first: inner, second: outer, lint, visibilities });
  return true;
}

function differingVisibilities(
  inner: Found,
  outer: Found,
  limit: Visibility | undefined,
): AmbiguityError['visibilities'] {
  if (!limit) return undefined;
  const [first, second] = [inner, outer].map(({ binding: { vis } }) => (isAtLeast(vis, limit) ? limit : vis));
  return first === second ? undefined : [second, first];
}

function isPanicOfBothLibraries(inner: Found, outer: Found): boolean {
  const isLibraryPanic = ({ binding }: Found) => {
    const def = resDef(binding.res);
    return def?.name === 'panic' && (def.krate.name === 'core' || def.krate.name === 'std');
  };
  return outer.scope?.kind === 'StdLibPrelude' && isLibraryPanic(inner) && isLibraryPanic(outer);
}

function ambiguityBetween(r: Resolver, inner: Found, outer: Found, from: ParentScope): AmbiguityKind | undefined {
  const isAttr = ({ binding: { res } }: Found, kind: NonMacroAttrKind) =>
    res.kind === 'NonMacroAttr' && res.attrKind === kind;
  if (isAttr(inner, 'Builtin') || isAttr(outer, 'Builtin')) return 'BuiltinAttr';
  if (isAttr(inner, 'DeriveHelperCompat') || (isAttr(outer, 'DeriveHelperCompat') && !isAttr(inner, 'DeriveHelper'))) {
    return 'DeriveHelper';
  }
  if (inner.scope?.kind === 'MacroRules' && outer.scope?.kind === 'Module') {
    const macro = resDef(inner.binding.res);
    const home = macro && r.macroDefScope(macro);
    const { module } = outer.scope;
    if (home && !(home.nearestMod === module.nearestMod && module.isAncestorOf(home))) return 'MacroRulesVsModularized';
  }
  if (inner.binding.isGlobImport) return 'GlobVsOuter';
  const { expansion } = inner.binding;
  if (!outer.binding.expansion.isDescendantOf(expansion) && !from.expansion.isDescendantOf(expansion)) {
    return 'MoreExpandedVsOuter';
  }
  return expansion !== ExpnId.root && inner.scope === outer.scope ? 'GlobVsExpanded' : undefined;
}
