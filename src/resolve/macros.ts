// Resolves the paths of macros during expansion, and checks them again when it is over.

import { dummyExtension, inertAttribute, type SyntaxExtension } from '../expand/extension.ts';
import type { MacroUse } from '../expand/resolver.ts';
import { featureError } from '../options/feature-error.ts';
import { present } from '../span/bug.ts';
import type { ExpnId, MacroKind } from '../span/hygiene.ts';
import type { Span } from '../span/span.ts';
import { CRATE_NODE_ID, type Path, type PathSegment } from '../syntax/ast.ts';
import { recordUse } from './define.ts';
import {
  lintEarlyDeriveHelper,
  lintOutOfScopeMacro,
  lintUnknownDiagnosticAttribute,
  reportImportedAttribute,
  reportMacroPathFailure,
  reportStuckMacro,
  reportUnresolvedMacro,
  reportWrongMacroKind,
} from './errors/macros.ts';
import { lookupInScopes } from './lookup.ts';
import { checkMacroStability } from './macro-stability.ts';
import { Binding, type ParentScope } from './model.ts';
import { resolvePath, segmentOf } from './path.ts';
import { fullRes, NAMESPACES, RES_ERR, type Res, resDef } from './res.ts';
import type { MacroResolution, Resolver } from './resolver.ts';
import { macroScopes } from './scopes.ts';

function scopeOf(r: Resolver, expansion: ExpnId): ParentScope {
  return present(r.invocationSites.get(expansion), 'scope of an invocation').scope;
}

/** `undefined` while the answer is open. A failure is only recorded here: it may turn out to be a cycle. */
function resolveMacroPath(
  r: Resolver,
  path: Path,
  kind: MacroKind,
  scope: ParentScope,
  force: boolean,
): Res | undefined {
  let segments: readonly PathSegment[] = path.segments;
  const { span: firstSpan } = segments[0].ident;
  if (kind === 'Bang' && segments.length === 1 && firstSpan.expnData?.localInnerMacros) {
    segments = [segmentOf({ name: '$crate', span: firstSpan }), ...segments];
  }
  let initial: Res | undefined;
  if (segments.length > 1) {
    const result = resolvePath(r, segments, 'macro', { scope });
    if (result.kind === 'Indeterminate' && !force) return undefined;
    if (result.kind === 'NonModule') initial = fullRes(result.partial);
    if (initial?.kind === 'NonMacroAttr' && initial.attrKind !== 'Tool') reportImportedAttribute(r, initial, path.span);
  } else {
    const found = lookupInScopes(r, segments[0].ident, macroScopes(kind), { scope });
    if (found instanceof Binding) {
      initial = found.res;
      if (found.via && initial.kind === 'NonMacroAttr') reportImportedAttribute(r, initial, path.span, found.span);
    } else if (found !== 'Missing' && !force) {
      return undefined;
    }
  }
  r.macroResolutions.push({ path: segments, span: path.span, kind, scope, initial });
  return initial ?? RES_ERR;
}

export function resolveMacro(
  r: Resolver,
  use: MacroUse,
  eagerRoot: ExpnId,
  force: boolean,
): SyntaxExtension | undefined {
  const site = present(
    r.invocationSites.get(use.expansion) ?? r.invocationSites.get(eagerRoot),
    'scope of an invocation',
  );
  r.invocationSites.set(use.expansion, site);
  const { path, macroKind, laterDerives } = use;
  const scope =
    laterDerives.length > 0 ? { ...site.scope, derives: laterDerives.map(({ segments }) => segments) } : site.scope;
  const res = resolveMacroPath(r, path, macroKind, scope, force);
  if (!res) return undefined;
  checkMacroPath(r, path, macroKind);
  if (site.attributeOf !== undefined) checkCallInModuleAttribute(r, path, res, scope, site.attributeOf);
  const extension = useMacro(r, res, path, use.lintNode);
  const failed = macroKind === 'Attr' ? inertAttribute : dummyExtension;
  if (res.kind === 'Err') return failed;
  if (res.kind === 'Def' && r.procMacroStubs.has(res.def)) {
    const diag = r.dcx.error(path.span, "can't use a procedural macro from the same crate that defines it");
    if (r.sess.opts.test) diag.help('you can define integration tests in a directory named `tests`');
    diag.emit();
    return failed;
  }
  const isMacroInInertPlace = macroKind === 'Attr' && !use.supportsMacroExpansion && res.kind === 'Def';
  if (isMacroInInertPlace || !r.macroKindsOf(res).includes(macroKind)) {
    reportWrongMacroKind(r, path, res, r.macroKindsOf(res).includes(macroKind) ? undefined : macroKind);
    return failed;
  }
  if (use.isInnerAttribute) gateInnerAttribute(r, path, res);
  if (res.kind === 'NonMacroAttr' && res.attrKind === 'Tool') lintUnknownDiagnosticAttribute(r, path, use.lintNode);
  return extension ?? inertAttribute;
}

function checkCallInModuleAttribute(r: Resolver, path: Path, res: Res, scope: ParentScope, module: number): void {
  const macro = resDef(res);
  if (path.segments.length > 1 || !macro || !scope.module.isAncestorOf(r.macroDefScope(macro))) return;
  const byPath = lookupInScopes(r, path.segments[0].ident, macroScopes('Bang'), {
    scope: { ...scope, macroRules: undefined },
  });
  if (!(byPath instanceof Binding) || resDef(byPath.res) !== macro) lintOutOfScopeMacro(r, path, module);
}

function checkMacroPath(r: Resolver, path: Path, kind: MacroKind): void {
  for (const { ident, args } of path.segments) {
    if (args) r.dcx.error(args.span, 'generic arguments in macro path').emit();
    if (kind === 'Attr' && ident.name.startsWith('rustc')) {
      r.dcx.error(ident.span, 'attributes starting with `rustc` are reserved for use by the `rustc` compiler').emit();
    }
  }
}

function useMacro(r: Resolver, res: Res, path: Path, lintNode: number): SyntaxExtension | undefined {
  const def = resDef(res);
  if (!def) return undefined;
  const local = r.localMacros.get(def);
  if (local) local.isUsed = true;
  checkMacroStability(r, def, path, lintNode);
  return r.extensionOf(res);
}

function gateInnerAttribute(r: Resolver, path: Path, res: Res): void {
  if (r.sess.features.enabled('custom_inner_attributes')) return;
  const message = res.kind === 'Def' ? 'inner macro attributes are unstable' : 'custom inner attributes are unstable';
  featureError(r.sess, 'custom_inner_attributes', path.span, message).emit();
}

/** `resolved` keeps the derives that earlier attempts settled, so that each is checked once. */
export function resolveDerives(
  r: Resolver,
  container: ExpnId,
  paths: readonly Path[],
  force: boolean,
  resolved: (SyntaxExtension | undefined)[],
): SyntaxExtension[] | undefined {
  const scope = scopeOf(r, container);
  for (const [index, path] of paths.entries()) {
    if (resolved[index]) continue;
    const res = resolveMacroPath(r, path, 'Derive', scope, force);
    if (!res) return undefined;
    resolved[index] = r.extensionOf(res) ?? dummyExtension;
  }
  const helpers = paths.flatMap(({ segments }, index) =>
    (resolved[index]?.helperAttrs ?? []).map((name) => {
      const { span } = segments[segments.length - 1].ident;
      const binding = new Binding({ kind: 'NonMacroAttr', attrKind: 'DeriveHelper', name }, 'Public', span, container);
      return { ident: { name, span }, binding };
    }),
  );
  if (helpers.length > 0) r.helperAttrs.set(container, helpers);
  // Each derive is then an invocation of its own, and is resolved like any other.
  return paths.map((path) => {
    const res = resolveMacroPath(r, path, 'Derive', scope, true) ?? RES_ERR;
    checkMacroPath(r, path, 'Derive');
    const extension = useMacro(r, res, path, CRATE_NODE_ID);
    if (extension?.macroKinds.includes('Derive')) return extension;
    if (res.kind !== 'Err') reportWrongMacroKind(r, path, res, 'Derive');
    return dummyExtension;
  });
}

export function isMacroDetermined(r: Resolver, expansion: ExpnId, { segments }: Path): boolean {
  const scope = scopeOf(r, expansion);
  if (segments.length > 1) return resolvePath(r, segments, 'macro', { scope }).kind !== 'Indeterminate';
  const found = lookupInScopes(r, segments[0].ident, macroScopes('Bang'), { scope });
  return found instanceof Binding || found === 'Missing';
}

export function cfgAccessible(r: Resolver, expansion: ExpnId, path: Path): boolean | undefined {
  let isOpen = false;
  for (const ns of NAMESPACES) {
    const result = resolvePath(r, path.segments, ns, { scope: scopeOf(r, expansion) });
    if (result.kind === 'Module' || (result.kind === 'NonModule' && fullRes(result.partial))) return true;
    if (result.kind === 'Indeterminate') isOpen = true;
    else if (result.kind === 'NonModule') {
      const diag = r.dcx.error(path.span, 'not sure whether the path is accessible or not');
      diag.note('the type may have associated items, but we are currently not checking them').emit();
      return false;
    }
  }
  return isOpen ? undefined : false;
}

export function finalizeMacroResolutions(r: Resolver): void {
  const resolutions = r.macroResolutions;
  for (const resolution of resolutions) if (resolution.path.length > 1) finalizeMacroPath(r, resolution);
  for (const resolution of resolutions) if (resolution.path.length === 1) finalizeMacroName(r, resolution);
  for (const { ident, scope } of r.builtinAttrUses) {
    if (r.macroNames.has(ident.name))
      lookupInScopes(r, ident, macroScopes('Attr'), { scope, finalize: finalizeAt(ident.span) });
  }
}

function finalizeAt(pathSpan: Span) {
  return { nodeId: CRATE_NODE_ID, pathSpan };
}

function finalizeMacroPath(r: Resolver, resolution: MacroResolution): void {
  const { path, span, scope, initial } = resolution;
  const lookup = { scope, finalize: finalizeAt(span) };
  const result = resolvePath(
    r,
    path.map(({ ident }) => segmentOf(ident)),
    'macro',
    lookup,
  );
  if (result.kind === 'Failed' || (result.kind === 'NonModule' && !fullRes(result.partial))) {
    reportMacroPathFailure(r, resolution, result, lookup);
  } else if (!initial) {
    reportStuckMacro(r, resolution);
  }
}

function finalizeMacroName(r: Resolver, resolution: MacroResolution): void {
  const { path, kind, scope, initial } = resolution;
  const { ident } = path[0];
  const binding = lookupInScopes(r, ident, macroScopes(kind), { scope, finalize: finalizeAt(ident.span) });
  if (!(binding instanceof Binding)) {
    reportUnresolvedMacro(r, ident, kind, scope);
    return;
  }
  if (initial) recordUse(r, ident, binding, 'Other');
  else reportStuckMacro(r, resolution);
  const { res } = binding;
  if (res.kind === 'NonMacroAttr' && res.attrKind === 'DeriveHelperCompat')
    lintEarlyDeriveHelper(r, ident, binding.span);
}
