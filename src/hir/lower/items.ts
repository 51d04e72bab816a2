// Lowers free items.

import { RES_ERR } from '../../resolve/res.ts';
import { bug } from '../../span/bug.ts';
import type { Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import type * as hir from '../hir.ts';
import { lowerAbi } from './abi.ts';
import {
  aliasGenerics,
  defer,
  deferAll,
  IN_GENERICS,
  IN_STATIC,
  lowerAliasedTy,
  lowerConstItem,
  lowerForeignItem,
  lowerImplItem,
  lowerTraitItem,
  ownerFields,
} from './associated.ts';
import { lowerAnonConst, lowerConstBody } from './consts.ts';
import { disallowedIn, type LoweringCtxt, UNIVERSAL } from './context.ts';
import { reportMisplacedFieldDefault } from './errors/types.ts';
import { lowerFnBody, lowerSignature } from './functions.ts';
import { lowerBounds, lowerGenerics, lowerTraitRef, NO_GENERICS } from './generics.ts';
import { lowerPlainSegments } from './paths.ts';
import { lowerTy } from './types.ts';

export function lowerNestedItem(
  lcx: LoweringCtxt,
  item: ast.Item,
  place: (item: hir.Item) => void,
): hir.Item[] | undefined {
  if (item.kind === 'Use') return lowerUseTree(lcx, item, item.tree, item.id, [], item.span);
  defer(lcx, item, () => place(lowerItem(lcx, item)));
  return undefined;
}

export function lowerModuleItems(lcx: LoweringCtxt, items: readonly ast.Item[]): hir.Item[] {
  const lowered: hir.Item[] = [];
  for (const item of items) {
    const index = lowered.length;
    const imports = lowerNestedItem(lcx, item, (node) => {
      lowered[index] = node;
    });
    if (imports) lowered.push(...imports);
    else lowered.length++;
  }
  return lowered;
}

/** One item for each leaf of the tree, after one for the tree itself. */
function lowerUseTree(
  lcx: LoweringCtxt,
  item: ast.Item,
  tree: ast.UseTree,
  id: ast.NodeId,
  prefix: readonly ast.PathSegment[],
  span: Span,
): hir.Item[] {
  const written = [...prefix, ...tree.prefix.segments];
  const path =
    tree.kind === 'Simple' && written.length > 1 && written.at(-1)?.ident.name === 'self'
      ? written.slice(0, -1)
      : written;
  const name = tree.kind === 'Simple' ? (tree.rename ?? path.at(-1)?.ident) : undefined;
  const found =
    tree.kind === 'Simple'
      ? Object.values(lcx.resolutions.importResMap.get(id) ?? {})
          .filter((res) => res)
          .map((res) => lcx.res(res))
      : [lcx.fullRes(id)];
  const own = lcx.withOwner(lcx.defOf(id), () =>
    lcx.node('Item', span, {
      ...ownerFields(lcx, item),
      def: lcx.owner,
      ident: name ?? { name: '', span },
      generics: NO_GENERICS,
      kind: 'Use',
      useKind: tree.kind === 'Simple' ? 'Single' : tree.kind === 'Glob' ? 'Glob' : 'ListStem',
      pathSpan: tree.prefix.span,
      segments: lowerPlainSegments(lcx, path),
      resolutions: found.length > 0 ? found : [RES_ERR],
    }),
  );
  if (tree.kind !== 'Nested') return [own];
  const { impl } = tree;
  if (impl) return [own, lcx.withOwner(lcx.defOf(impl.id), () => lowerItem(lcx, impl))];
  return [
    own,
    ...tree.items.flatMap((nested) => lowerUseTree(lcx, item, nested.tree, nested.id, written, nested.tree.span)),
  ];
}

function lowerItem(lcx: LoweringCtxt, item: ast.Item): hir.Item {
  const { span, id } = item;
  const owner = { ...ownerFields(lcx, item), generics: NO_GENERICS };
  switch (item.kind) {
    case 'Fn':
      return lcx.node('Item', span, {
        ...owner,
        kind: 'Fn',
        body: lowerFnBody(lcx, item, true),
        ...lowerSignature(lcx, item, undefined),
      });
    case 'ExternCrate':
      return lcx.node('Item', span, { ...owner, kind: 'ExternCrate', originalName: item.origName });
    case 'Static':
      return lcx.node('Item', span, {
        ...owner,
        kind: 'Static',
        mutbl: item.mutbl,
        ty: lowerTy(lcx, item.ty, IN_STATIC),
        body: lowerConstBody(lcx, item.expr, span),
      });
    case 'Const':
      return lcx.node('Item', span, {
        ...owner,
        ...lowerConstItem(lcx, item, true),
      });
    case 'MacroDef':
      return lcx.node('Item', span, { ...owner, kind: 'Macro', macroRules: item.macroRules });
    case 'Mod':
      return lcx.node('Item', span, { ...owner, kind: 'Mod', items: lowerModuleItems(lcx, item.items), ...item.spans });
    case 'ForeignMod': {
      const abi = lowerAbi(lcx, item.abi);
      return lcx.node('Item', span, {
        ...owner,
        kind: 'ForeignMod',
        abi,
        items: deferAll(lcx, item.items, (each) => lowerForeignItem(lcx, each, abi)),
      });
    }
    case 'TyAlias': {
      const [generics, ty] = lowerGenerics(lcx, aliasGenerics(item, true), id, IN_GENERICS, () =>
        lowerAliasedTy(lcx, item),
      );
      return lcx.node('Item', span, { ...owner, kind: 'TyAlias', generics, ty });
    }
    case 'Enum': {
      const [generics, variants] = lowerGenerics(lcx, item.generics, id, IN_GENERICS, () =>
        item.variants.map((variant) => lowerVariant(lcx, variant)),
      );
      return lcx.node('Item', span, { ...owner, kind: 'Enum', generics, variants });
    }
    case 'Struct':
    case 'Union': {
      const [generics, data] = lowerGenerics(lcx, item.generics, id, IN_GENERICS, () =>
        lowerVariantData(lcx, item.data, item.kind === 'Union'),
      );
      return lcx.node('Item', span, { ...owner, kind: item.kind, generics, data });
    }
    case 'Trait': {
      const [generics, bounds] = lowerGenerics(lcx, item.generics, id, IN_GENERICS, () =>
        lowerBounds(lcx, item.bounds, 'Supertrait', disallowedIn('bounds')),
      );
      const items = deferAll(lcx, item.items, (each) => lowerTraitItem(lcx, each));
      const [isUnsafe, isConst] = [item.safety?.kind === 'Unsafe', item.constness !== undefined];
      return lcx.node('Item', span, {
        ...owner,
        kind: 'Trait',
        generics,
        isAuto: item.isAuto,
        isUnsafe,
        isConst,
        bounds,
        items,
      });
    }
    case 'TraitAlias': {
      const [generics, bounds] = lowerGenerics(lcx, item.generics, id, IN_GENERICS, () =>
        lowerBounds(lcx, item.bounds, 'TraitAlias', disallowedIn('bounds')),
      );
      return lcx.node('Item', span, {
        ...owner,
        kind: 'TraitAlias',
        generics,
        isConst: item.constness !== undefined,
        bounds,
      });
    }
    case 'Impl': {
      const [generics, header] = lowerGenerics(lcx, item.generics, id, UNIVERSAL, () => ({
        ofTrait: item.ofTrait && lowerImplHeader(lcx, item.ofTrait),
        selfTy: lowerTy(lcx, item.selfTy, disallowedIn('impl headers')),
      }));
      const items = deferAll(lcx, item.items, (each) => lowerImplItem(lcx, each, item.ofTrait !== undefined));
      return lcx.node('Item', span, {
        ...owner,
        kind: 'Impl',
        generics,
        ...header,
        isConst: item.constness !== undefined,
        items,
      });
    }
    default:
      return bug(`an item of kind ${item.kind} to lower`);
  }
}

function lowerImplHeader(
  lcx: LoweringCtxt,
  { traitRef, safety, negative, defaultness }: ast.TraitImplHeader,
): hir.TraitImplHeader {
  return {
    traitRef: lowerTraitRef(lcx, traitRef, disallowedIn('traits')),
    isUnsafe: safety?.kind === 'Unsafe',
    negativeSpan: negative,
    defaultSpan: defaultness?.span,
  };
}

function lowerVariant(lcx: LoweringCtxt, { id, span, attrs, ident, data, disrExpr }: ast.Variant): hir.Variant {
  return lcx.node('Variant', span, {
    def: lcx.defOf(id),
    attrs,
    ident,
    data: lowerVariantData(lcx, data, false),
    discriminant: disrExpr && lowerAnonConst(lcx, disrExpr),
  });
}

function lowerVariantData(
  lcx: LoweringCtxt,
  { kind, fields: written, ctorId, recovered }: ast.VariantData,
  isUnion: boolean,
): hir.VariantData {
  const fields = written.map(({ id, span, attrs, ident, vis, ty, default: value }, index): hir.FieldDef => {
    if (value && (isUnion || kind === 'Tuple') && lcx.sess.features.enabled('default_field_values'))
      reportMisplacedFieldDefault(lcx, value.value.span, isUnion);
    return lcx.node('Field', span, {
      def: lcx.defOf(id),
      attrs,
      ident: ident ?? { name: String(index), span },
      visSpan: vis.span,
      ty: lowerTy(lcx, ty, disallowedIn('field types')),
      default: value && lowerAnonConst(lcx, value),
    });
  });
  return { kind, fields, ctor: kind === 'Struct' ? undefined : lcx.resolutions.nodeIdToDefId.get(ctorId), recovered };
}
