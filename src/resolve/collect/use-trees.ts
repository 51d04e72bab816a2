// Flattens a `use` item into its imports.

import type { DefId, Visibility } from '../../span/def-id.ts';
import type { Ident, Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { isPathSegmentKeyword, PATH_ROOT } from '../../syntax/keywords.ts';
import { reportSelfOutsideList, reportUnnamedImport } from '../errors/use-trees.ts';
import { addImport } from '../imports.ts';
import type { ImportBase, ParentScope } from '../model.ts';
import { segmentOf } from '../path.ts';
import type { Resolver } from '../resolver.ts';

function spanWithAttributes({ attrs, span }: ast.Item): Span {
  return attrs.reduce((whole, attr) => whole.to(attr.span), span);
}

/** The fields of an import that stands for a whole item. */
export function importOfItem(item: ast.Item, vis: Visibility, scope: ParentScope): ImportBase {
  return {
    id: item.id,
    rootId: item.id,
    span: item.span,
    rootSpan: item.span,
    useSpan: item.span,
    useSpanWithAttributes: spanWithAttributes(item),
    scope,
    modulePath: [],
    vis,
    visSpan: item.vis.span,
    importedModule: undefined,
    usage: undefined,
  };
}

export function collectUse(
  r: Resolver,
  item: ast.ItemOf<'Use'>,
  vis: Visibility,
  scope: ParentScope,
  createDef: (id: ast.NodeId, span: Span) => DefId,
): void {
  const whole = { ...importOfItem(item, vis, scope), rootSpan: item.tree.span };
  const { firstUse } = scope.module;
  if (!item.span.fromExpansion && !(firstUse && firstUse.lo < item.span.lo))
    scope.module.firstUse = whole.useSpanWithAttributes;
  const collect = (tree: ast.UseTree, id: ast.NodeId, parentPath: readonly ast.PathSegment[], isNested: boolean) => {
    const modulePath = withImplicitRoot(r, tree, [...parentPath, ...tree.prefix.segments]);
    const base = { ...whole, id, span: tree.span, modulePath };
    if (tree.kind === 'Simple') {
      collectSingle(r, base, tree.rename, isNested);
    } else if (tree.kind === 'Glob') {
      const glob = { ...base, kind: 'Glob' as const, maxVis: undefined };
      if (hasAttr(item.attrs, 'prelude_import')) r.preludeImport = glob;
      else addImport(r, glob);
      r.importsAreStale = true;
    } else {
      for (const nested of tree.items) {
        const def = createDef(nested.id, nested.tree.span);
        r.visibilities.set(def, vis);
        r.partFacts.set(def, { vis, attrs: item.attrs, headSpan: nested.tree.prefix.span });
        collect(nested.tree, nested.id, modulePath, true);
      }
      if (tree.impl) r.writtenImpls.set(tree.impl.id, { impl: tree.impl, import: base, isImport: isNested });
      const last = modulePath.at(-1)?.ident;
      if (tree.items.length === 0 && last && last.name !== PATH_ROOT) {
        // `use a::{};` is checked like `use a::{self as _};`.
        const path = [...modulePath, segmentOf({ name: 'self', span: last.span })];
        collectSingle(
          r,
          { ...base, modulePath: path, vis: scope.module.nearestMod },
          { name: '_', span: last.span },
          true,
        );
      }
    }
  };
  collect(item.tree, item.id, [], false);
}

/** In 2015 an import's path starts at the crate root. */
function withImplicitRoot(r: Resolver, tree: ast.UseTree, path: ast.PathSegment[]): ast.PathSegment[] {
  const first: Ident | undefined = path[0]?.ident;
  if (first ? isPathSegmentKeyword(first.name) : tree.kind !== 'Glob') return path;
  const span = first?.span ?? tree.span;
  if (r.editionOf(span) !== 2015) return path;
  return [segmentOf({ name: PATH_ROOT, span: tree.prefix.span.shrinkToLo().withCtxt(span.ctxt) }), ...path];
}

function collectSingle(r: Resolver, base: ImportBase, rename: Ident | undefined, isNested: boolean): void {
  const modulePath = [...base.modulePath];
  const written = base.modulePath[modulePath.length - 1].ident;
  modulePath.pop();
  const parent = modulePath.at(-1)?.ident;
  const isSelf = written.name === 'self';
  const typeNsOnly = isNested && isSelf;
  let source = written;
  let sourceId = base.modulePath[modulePath.length].id;
  if (isSelf && parent) {
    if (parent.name === PATH_ROOT && r.editionOf(parent.span) > 2015) {
      r.dcx.error(base.span, 'extern prelude cannot be imported').emit();
      return;
    }
    if (!isNested) reportSelfOutsideList(r, parent, written, rename);
    source = parent;
    sourceId = modulePath[modulePath.length - 1].id;
    modulePath.pop();
  } else if (!checkKeywordPosition(r, written, modulePath)) {
    return;
  }
  const target = rename ?? { name: source.name, span: written.span };
  if (!rename && isPathSegmentKeyword(target.name)) {
    reportUnnamedImport(r, written, typeNsOnly || !isSelf);
    return;
  }
  const rest = typeNsOnly ? undefined : ('Pending' as const);
  const bindings = { type: 'Pending' as const, value: rest, macro: rest };
  addImport(r, { ...base, kind: 'Single', modulePath, source, sourceId, target, bindings, typeNsOnly, isNested });
}

function checkKeywordPosition(r: Resolver, { name, span }: Ident, prefix: readonly ast.PathSegment[]): boolean {
  let places: string | undefined;
  if ((name === 'crate' || name === '$crate') && prefix.length > 0) places = 'start position';
  const isRelative = ({ ident }: ast.PathSegment, index: number) =>
    ident.name === 'super' || (ident.name === 'self' && index === 0);
  if (name === 'super' && !prefix.every(isRelative)) places = 'start position, after `self`, or after another `super`';
  if (places) r.dcx.error(span, `\`${name}\` in paths can only be used in ${places}`).emit();
  return places === undefined;
}
