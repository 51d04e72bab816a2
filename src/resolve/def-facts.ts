// Reads off the AST what the resolver, here and in dependent crates, needs to know of a local definition.

import type { SyntaxExtension } from '../expand/extension.ts';
import type { StrippedItem } from '../expand/resolver.ts';
import type { DefId, Visibility } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type * as ast from '../syntax/ast.ts';
import type { DefFacts } from './extern-crate.ts';

export type DefNode = ast.Item | ast.Variant | ast.FieldDef;

interface LocalDefs {
  readonly crate: ast.Crate;
  readonly nodeIdToDefId: ReadonlyMap<ast.NodeId, DefId>;
  readonly defNodes: ReadonlyMap<DefId, DefNode>;
  readonly visibilities: ReadonlyMap<DefId, Visibility>;
  readonly extensions: ReadonlyMap<DefId, SyntaxExtension>;
  readonly strippedItems: ReadonlyMap<ast.NodeId, readonly StrippedItem[]>;
}

export function hasSelfParam(decl: ast.FnDecl): boolean {
  const pat = decl.inputs[0]?.pat;
  return pat?.kind === 'Ident' && pat.ident.name === 'self';
}

export function lifetimeCountOf(node: DefNode | undefined): number {
  return node && 'generics' in node ? node.generics.params.filter(({ kind }) => kind === 'Lifetime').length : 0;
}

function through(whole: Span, end: Span): Span {
  const inside = end.findAncestorInside(whole);
  return inside ? whole.withHi(inside.hi) : whole;
}

function headSpanOf(node: DefNode): Span {
  if (!('kind' in node)) return 'data' in node ? through(node.span, node.ident.span) : node.span;
  switch (node.kind) {
    case 'Fn':
      return through(node.span, node.sig.span);
    case 'Const':
    case 'Static':
      return through(node.span, node.ty.span);
    case 'Impl':
      return through(node.span, node.generics.whereClause.span);
    case 'Use':
      return node.tree.prefix.span;

    case 'Mod':
    case 'MacroDef':
      return through(node.span, node.ident.span);
    default:
      if (!('generics' in node)) return node.span;
      if ('bounds' in node && node.bounds.length > 0 && node.kind !== 'TraitAlias')
        return through(node.span, node.bounds[node.bounds.length - 1].span);
      return through(node.span, node.generics.params.length > 0 ? node.generics.span : node.ident.span);
  }
}

export function localFacts(defs: LocalDefs, def: DefId): DefFacts {
  const vis = defs.visibilities.get(def);
  const node = defs.defNodes.get(def.kind === 'Ctor' && def.parent ? def.parent : def);
  if (!def.parent) {
    const strippedItems = defs.strippedItems.get(defs.crate.id);
    return { vis, attrs: defs.crate.attrs, headSpan: def.span, strippedItems };
  }
  if (!node) return { vis, attrs: [], headSpan: def.span };
  const data = 'data' in node && def.kind !== 'Ctor' ? node.data : undefined;
  return {
    vis,
    attrs: node.attrs,
    headSpan: headSpanOf(node),
    fields: data?.fields.flatMap((field) => defs.nodeIdToDefId.get(field.id) ?? []),
    ctor: data && data.kind !== 'Struct' ? defs.nodeIdToDefId.get(data.ctorId) : undefined,
    hasSelf: 'sig' in node && hasSelfParam(node.sig.decl),
    lifetimeCount: lifetimeCountOf(node),
    strippedItems: defs.strippedItems.get(node.id),
    extension: defs.extensions.get(def),
  };
}
