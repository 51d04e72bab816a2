// Prints items.

import type * as ast from '../ast.ts';
import {
  attrLines,
  COROUTINE_KEYWORDS,
  externDoc,
  inlineAttrs,
  macroCallDoc,
  mutabilityDoc,
  pathDoc,
  safetyDoc,
  visDoc,
} from './common.ts';
import { blockDoc } from './expr.ts';
import { box, braced, commaList, type Doc, INDENT, LINE, SPACE } from './layout.ts';
import type { Printers } from './printers.ts';
import { groupDoc, identToString } from './tokens.ts';
import { boundsDoc, colonBoundsDoc, fnDeclDoc, genericParamsDoc, whereClauseDoc } from './ty.ts';

export function moduleContents(
  pr: Printers,
  { attrs, items }: { attrs: readonly ast.Attribute[]; items: readonly ast.Item[] },
): Doc[] {
  return [...attrLines(pr, attrs, 'Inner'), ...items.map((item) => itemDoc(pr, item))];
}

export function itemDoc(pr: Printers, item: ast.Item): Doc {
  return [LINE, attrLines(pr, item.attrs), itemContent(pr, item)];
}

const defaultnessDoc = (defaultness: ast.Defaultness | undefined): Doc =>
  defaultness && `${defaultness.kind.toLowerCase()} `;

function itemContent(pr: Printers, item: ast.Item): Doc {
  const vis = visDoc(pr, item.vis);
  const name = [
    'ident' in item && identToString(item.ident),
    'generics' in item && genericParamsDoc(pr, item.generics.params),
  ];
  const where = 'generics' in item && whereClauseDoc(pr, item.generics.whereClause);
  const statement = (...content: Doc[]): Doc => box(INDENT, vis, content, ';');
  const value = (doc: Doc): Doc => doc && [SPACE, '=', SPACE, doc];
  switch (item.kind) {
    case 'ExternCrate':
      return statement('extern crate ', item.origName && `${item.origName} as `, name);
    case 'Use':
      if (item.tree.kind === 'Nested' && item.tree.impl) return [vis, 'use ', itemDoc(pr, item.tree.impl)];
      return statement('use ', useTreeDoc(pr, item.tree));
    case 'Static':
      return statement(
        safetyDoc(item.safety),
        'static ',
        mutabilityDoc(item.mutbl),
        name,
        ':',
        SPACE,
        pr.ty(pr, item.ty),
        value(item.expr && pr.expr(pr, item.expr)),
      );
    case 'Const':
      return statement(
        defaultnessDoc(item.defaultness),
        item.isTypeConst ? 'type const ' : 'const ',
        name,
        ':',
        SPACE,
        pr.ty(pr, item.ty),
        value(item.expr && pr.expr(pr, item.expr)),
        where,
      );
    case 'TyAlias':
      return statement(
        defaultnessDoc(item.defaultness),
        'type ',
        name,
        colonBoundsDoc(pr, item.bounds),
        where,
        value(item.ty && pr.ty(pr, item.ty)),
        whereClauseDoc(pr, item.afterWhereClause),
      );
    case 'TraitAlias':
      return statement(item.constness && 'const ', 'trait ', name, value(boundsDoc(pr, item.bounds)), where);
    case 'Fn': {
      const { constness, coroutineKind, safety, ext } = item.sig.header;
      const keywords = [
        defaultnessDoc(item.defaultness),
        constness && 'const ',
        coroutineKind && COROUTINE_KEYWORDS[coroutineKind.kind],
        safetyDoc(safety),
        externDoc(ext),
      ];
      const head = [keywords, 'fn ', name, fnDeclDoc(pr, item.sig.decl), where];
      return item.body ? blockDoc(pr, [vis, head, ' '], item.body, item.attrs) : statement(head);
    }
    case 'Mod':
      if (item.state === 'Unloaded') return statement(safetyDoc(item.safety), 'mod ', name);
      return braced([vis, safetyDoc(item.safety), 'mod ', name, ' '], moduleContents(pr, item));
    case 'ForeignMod':
      return braced([safetyDoc(item.safety), externDoc(item)], moduleContents(pr, item));
    case 'Trait': {
      const keywords = [item.constness && 'const ', safetyDoc(item.safety), item.isAuto && 'auto '];
      return braced(
        [vis, keywords, 'trait ', name, colonBoundsDoc(pr, item.bounds), where, ' '],
        moduleContents(pr, item),
      );
    }
    case 'Impl':
      return braced([vis, implHeaderDoc(pr, item), SPACE], moduleContents(pr, item));
    case 'Enum':
      return braced(
        [vis, 'enum ', name, where, SPACE],
        item.variants.map((variant) => variantDoc(pr, variant)),
      );
    case 'Struct':
    case 'Union':
      return [
        variantDataDoc(pr, [vis, `${item.kind.toLowerCase()} `, name], item.data, where),
        item.data.kind !== 'Struct' && ';',
      ];
    case 'MacCall':
      return [macroCallDoc(pr, item.mac), item.mac.args.delim !== 'Brace' && ';'];
    case 'MacroDef':
      return [
        groupDoc(item.body, [vis, item.macroRules ? 'macro_rules! ' : 'macro ', name]),
        item.body.delim !== 'Brace' && ';',
      ];
  }
}

function useTreeDoc(pr: Printers, tree: ast.UseTree): Doc {
  if (tree.kind === 'Nested' && tree.impl) return implHeaderDoc(pr, tree.impl);
  const path = pathDoc(pr, tree.prefix);
  if (tree.kind === 'Simple') return [path, tree.rename && ` as ${identToString(tree.rename)}`];
  const prefix = tree.prefix.segments.length > 0 && [path, '::'];
  return [
    prefix,
    tree.kind === 'Glob' ? '*' : ['{', commaList(tree.items.map((nested) => useTreeDoc(pr, nested.tree))), '}'],
  ];
}

function variantDoc(pr: Printers, { attrs, vis, ident, data, disrExpr }: ast.Variant): Doc {
  const own = variantDataDoc(pr, [visDoc(pr, vis), identToString(ident)], data, undefined);
  return [SPACE, attrLines(pr, attrs), box(0, own, disrExpr && [SPACE, '=', SPACE, pr.expr(pr, disrExpr.value)], ',')];
}

function variantDataDoc(pr: Printers, head: Doc, { kind, fields }: ast.VariantData, where: Doc): Doc {
  const fieldDoc = ({ vis, safety, ident, ty, default: value }: ast.FieldDef): Doc => [
    visDoc(pr, vis),
    safetyDoc(safety),
    ident && `${identToString(ident)}: `,
    pr.ty(pr, ty),
    value && [' = ', pr.expr(pr, value.value)],
  ];
  if (kind === 'Struct')
    return braced(
      [head, where, ' '],
      fields.map((field) => [LINE, attrLines(pr, field.attrs), fieldDoc(field), ',']),
    );
  return box(
    INDENT,
    head,
    kind === 'Tuple' && ['(', commaList(fields.map((field) => [inlineAttrs(pr, field.attrs), fieldDoc(field)])), ')'],
    where,
  );
}

function implHeaderDoc(pr: Printers, { ofTrait, generics, constness, selfTy }: ast.ItemOf<'Impl'>): Doc {
  return [
    defaultnessDoc(ofTrait?.defaultness),
    safetyDoc(ofTrait?.safety),
    'impl',
    genericParamsDoc(pr, generics.params),
    SPACE,
    constness && 'const ',
    ofTrait && [ofTrait.negative && '!', pathDoc(pr, ofTrait.traitRef.path), SPACE, 'for', SPACE],
    pr.ty(pr, selfTy),
    whereClauseDoc(pr, generics.whereClause),
  ];
}
