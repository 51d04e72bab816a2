// Resolves a path segment by segment, as far as modules lead.

import { gateFeature } from '../options/feature-error.ts';
import type { Ident } from '../span/span.ts';
import { DUMMY_NODE_ID, type PathSegment } from '../syntax/ast.ts';
import { isPathSegmentKeyword, PATH_ROOT } from '../syntax/keywords.ts';
import { lookupInBase, lookupInScopes } from './lookup.ts';
import { Binding, type Finalize, type Lookup, type PathBase } from './model.ts';
import type { LookupResult } from './module-lookup.ts';
import { routeOf } from './name-uses.ts';
import { defRes, isType, type Namespace, type PartialRes, RES_ERR, type Res, resDef } from './res.ts';
import type { Resolver } from './resolver.ts';
import { crateRootOf, selfModuleOf, superModuleOf } from './scopes.ts';

/** An item in scope, or a local variable, generic parameter or `Self`. */
export type LexicalBinding = Binding | Res;

export interface PathLookup extends Lookup {
  /** Looks the first segment up in the ribs. Imports, macros and visibilities have none. */
  readonly inRibs?: (ident: Ident, ns: Namespace, finalize: Finalize | undefined) => LexicalBinding | undefined;
}

export interface PathFailure {
  readonly kind: 'Failed';
  readonly problem: 'NotFound' | 'TooManySupers' | 'MisplacedKeyword' | { readonly notAModule: Res };
  readonly path: readonly PathSegment[];
  readonly index: number;
  readonly ns: Namespace | undefined;
  /** Where the segment was looked for; `undefined` for the lexical scope. */
  readonly base: PathBase | undefined;
  /** The path leads through a module that could not be parsed. */
  readonly followsParseError: boolean;
}

export type PathResult =
  | { readonly kind: 'Module'; readonly base: PathBase }
  | { readonly kind: 'NonModule'; readonly partial: PartialRes }
  | { readonly kind: 'Indeterminate' }
  | PathFailure;

export function segmentOf(ident: Ident): PathSegment {
  return { id: DUMMY_NODE_ID, ident, args: undefined };
}

export function isLastSegmentFailure({ problem, path, index }: PathFailure): boolean {
  return index === path.length - 1 && problem !== 'TooManySupers' && problem !== 'MisplacedKeyword';
}

export function baseRes(base: PathBase | undefined): Res | undefined {
  return base?.kind === 'Module' && base.def ? defRes(base.def) : undefined;
}

function nonModule(baseRes: Res, unresolvedSegments = 0): PathResult {
  return { kind: 'NonModule', partial: { baseRes, unresolvedSegments } };
}

/** `ns` is that of the last segment; `undefined` for the module path of an import. */
export function resolvePath(
  r: Resolver,
  path: readonly PathSegment[],
  ns: Namespace | undefined,
  lookup: PathLookup,
): PathResult {
  const { finalize } = lookup;
  const knownPrivacyErrors = r.privacyErrors.length;
  let base: PathBase | undefined;
  let followsParseError = r.modsWithParseErrors.size > 0 && r.modsWithParseErrors.has(lookup.scope.module.nearestMod);
  let allowSuper = true;
  const fail = (problem: PathFailure['problem'], index: number): PathResult => {
    return { kind: 'Failed', problem, path, index, ns, base, followsParseError };
  };
  const record = (id: number, res: Res | undefined) => {
    if (finalize && res && id !== DUMMY_NODE_ID && !r.partialResMap.has(id)) r.recordRes(id, res);
  };

  for (let index = 0; index < path.length; index++) {
    const { id, ident } = path[index];
    const isLast = index === path.length - 1;
    const remaining = path.length - index - 1;
    const segmentNs: Namespace = isLast ? (ns ?? 'type') : 'type';
    allowSuper &&= segmentNs === 'type' && (ident.name === 'self' || ident.name === 'super');
    if (ident.name !== 'Self' && isPathSegmentKeyword(ident.name)) {
      if (allowSuper && ident.name === 'super') {
        const parent = superModuleOf(r, ident, base?.kind === 'Module' ? base : lookup.scope.module);
        if (!parent) return fail('TooManySupers', index);
        base = parent;
        record(id, baseRes(base));
        continue;
      }
      if (segmentNs === 'type' && index === 0) {
        base = keywordBase(r, ident, lookup);
        record(id, baseRes(base));
        continue;
      }
    }
    if (index > 0 && isPathSegmentKeyword(ident.name)) return fail('MisplacedKeyword', index);

    let found: LookupResult | Res;
    if (base) found = lookupInBase(r, base, ident, segmentNs, lookup);
    else if (lookup.inRibs && ns && ns !== 'macro') found = lookup.inRibs(ident, segmentNs, finalize) ?? 'Missing';
    else found = lookupInScopes(r, ident, { kind: 'All', ns: segmentNs }, lookup);

    if (found === 'Missing') {
      // An enum or a trait may have associated items that only the type checker knows.
      const owner = baseRes(base);
      if (ns && owner && base?.kind === 'Module' && !base.isMod) return nonModule(owner, remaining + 1);
      return fail('NotFound', index);
    }
    if (typeof found === 'string') return { kind: 'Indeterminate' };
    if (!(found instanceof Binding)) {
      record(id, found);
      return nonModule(found, remaining);
    }

    const { res } = found;
    if (finalize && base)
      r.nameUses?.push({ ident, ns: segmentNs, res, ...routeOf(found, 'Path', resDef(baseRes(base))?.span) });
    for (let at = knownPrivacyErrors; at < r.privacyErrors.length; at++) r.privacyErrors[at].outermost = { res, ident };
    const module = r.moduleOf(res);
    if (module?.def) {
      followsParseError ||= r.modsWithParseErrors.has(module.def);
      base = module;
      record(id, res);
    } else if (res.kind === 'ToolMod' && !isLast && ns) {
      if (found.via) {
        const diag = r.dcx.error(ident.span, 'cannot use a tool module through an import');
        diag.note('the tool module imported here', found.span).emit();
      }
      return nonModule({ kind: 'NonMacroAttr', attrKind: 'Tool', name: path[path.length - 1].ident.name });
    } else if (res.kind === 'Err') {
      return nonModule(RES_ERR);
    } else if (ns && (isLast || (ns !== 'macro' && isType(res)))) {
      if (finalize) lintAbsolutePath(r, path, finalize, lookup);
      record(id, res);
      return nonModule(res, remaining);
    } else {
      return fail({ notAModule: res }, index);
    }
  }
  if (finalize) lintAbsolutePath(r, path, finalize, lookup);
  return { kind: 'Module', base: base ?? { kind: 'CurrentScope' } };
}

function keywordBase(r: Resolver, ident: Ident, { scope }: Lookup): PathBase {
  if (ident.name === 'self') return selfModuleOf(r, ident.span.ctxt, scope.module);
  if (ident.name === PATH_ROOT) {
    if (r.editionOf(ident.span) >= 2018) return { kind: 'ExternPrelude' };
    if (r.sess.edition >= 2018) return { kind: 'RootAndExternPrelude', root: crateRootOf(r, ident) };
  }
  return crateRootOf(r, ident);
}

/** In 2015, `::name` for anything but a crate needs `crate` before it to mean the same in 2018. */
export function lintAbsolutePath(
  r: Resolver,
  path: readonly PathSegment[],
  finalize: Finalize,
  { scope }: Lookup,
): void {
  if (r.sess.edition !== 2015 || path[0]?.ident.name !== PATH_ROOT || r.editionOf(path[0].ident.span) !== 2015) return;
  const second = path[1]?.ident;
  if (second?.name === 'crate') return;
  const import_ = second && crateRootOf(r, path[0].ident).names.type.get(second.name)?.best?.via?.import;
  if ((import_?.kind === 'ExternCrate' && import_.source === undefined) || scope.module === r.emptyModule) return;
  const span = finalize.rootSpan ?? finalize.pathSpan;
  const message =
    'absolute paths must start with `self`, `super`, `crate`, or an external crate name in the 2018 edition';
  r.sess.bufferLint('absolute_paths_not_starting_with_crate', finalize.nodeId, span, message, (diag) => {
    const text = r.sess.sourceMap.snippet(span) ?? '<path>';
    diag.suggest(
      span,
      'use `crate`',
      `crate${text.trimStart().startsWith('::') ? '' : '::'}${text}`,
      'MachineApplicable',
    );
  });
}

/** Importing from a trait is gated. */
export function gateTraitItemImport(r: Resolver, res: Res, span: Ident['span']): void {
  if (res.kind !== 'Def' || !['Trait', 'AssocFn', 'AssocConst', 'AssocTy'].includes(res.def.kind)) return;
  gateFeature(r.sess, 'import_trait_associated_functions', span, '`use` associated items of traits is unstable');
}
