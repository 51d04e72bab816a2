// Resolves items: each opens the ribs that say what may be seen from inside it.

import type { DefId } from '../../span/def-id.ts';
import type * as ast from '../../syntax/ast.ts';
import { isPathSegmentKeyword } from '../../syntax/keywords.ts';
import type { ItemContext } from '../../syntax/visit.ts';
import { hasSelfParam } from '../def-facts.ts';
import { Binding } from '../model.ts';
import { fullRes, type Res, resDef } from '../res.ts';
import { inFunction } from './exprs.ts';
import { inConstParamTy, resolveGenerics, SELF_TYPE, withGenericParams } from './generics.ts';
import { linkImplItems } from './impl-items.ts';
import type { LateResolver } from './late-resolver.ts';
import { lookupInRibs } from './lexical.ts';
import { STATIC_LIFETIME } from './lifetimes.ts';
import { resolveQPath } from './paths.ts';
import { resolveParamPatterns } from './patterns.ts';
import {
  type BinderKind,
  ELISION_FORBIDDEN,
  INFERRED,
  type LifetimeRibKind,
  NORMAL_RIB,
  type RibKind,
} from './ribs.ts';
import { resolveSignature } from './signatures.ts';
import { inConstant, resolveAnonConst } from './types.ts';

type GenericItem = Extract<ast.Item, { generics: ast.Generics }>;

const STATIC_ELISION: LifetimeRibKind = { kind: 'Elided', res: STATIC_LIFETIME };
const BINDER_KINDS: Partial<Record<ast.Item['kind'], BinderKind>> = {
  Fn: 'Function',
  Const: 'ConstItem',
  Impl: 'ImplBlock',
};

export function resolveItem(l: LateResolver, item: ast.Item, context: ItemContext): void {
  if (item.kind === 'MacCall') return;
  const def = l.r.defOf(item.id);
  const { at } = l;
  const { item: outerItem, owner, isInBody } = at;
  at.owner = def;
  if (!l.scope.module.def) l.r.scopedImpls?.blockItems.set(def, l.scope.module);
  if (context === 'Free') {
    at.item = item;
    at.isInBody = false;
    l.withLifetimeRib({ kind: 'Item' }, () => resolveContents(l, item, def, context));
  } else {
    resolveContents(l, item, def, context);
  }
  const { defineOpaque } = item;
  if (defineOpaque) l.withLifetimeRib(INFERRED, () => resolveDefinedOpaques(l, def, defineOpaque));
  at.item = outerItem;
  at.owner = owner;
  at.isInBody = isInBody;
}

function resolveContents(l: LateResolver, item: ast.Item, def: DefId, context: ItemContext): void {
  if ('generics' in item) {
    const isAssociated = context !== 'Free' && context !== 'Foreign';
    const { params, span } = item.generics;
    const mayBeGeneric = item.kind !== 'Const' || l.r.sess.features.enabled('generic_const_items');
    const rib: RibKind = isAssociated
      ? { kind: 'AssocItem' }
      : { kind: 'Item', generics: mayBeGeneric ? span : undefined, defKind: def.kind };
    const binder = { kind: 'Generics', id: item.id, of: BINDER_KINDS[item.kind] ?? 'Item', span } as const;
    withGenericParams(l, params, rib, binder, () => resolveGenericItem(l, item, def, context));
  } else if (item.kind === 'Mod') {
    const { scope } = l;
    const module = l.r.module(def);
    l.scope = { ...scope, module };
    l.withRibs({ kind: 'Module', module }, () => visitItems(l, item.items, 'Free'));
    l.scope = { ...scope, macroRules: l.r.macroRulesAfter.get(def) ?? scope.macroRules };
  } else if (item.kind === 'Static') {
    l.withRibs({ kind: 'Item', generics: undefined, defKind: 'Static' }, () => {
      if (context === 'Free') l.withLifetimeRib(STATIC_ELISION, () => l.visitTy(item.ty));
      else l.visitTy(item.ty);
      resolveInitializer(l, item, context);
    });
  } else if (item.kind === 'ForeignMod') {
    visitItems(l, item.items, 'Foreign');
  } else if (item.kind === 'MacroDef') {
    l.scope = { ...l.scope, macroRules: l.r.macroRulesAfter.get(def) ?? l.scope.macroRules };
  } else if (item.kind === 'Use') {
    checkImportAgainstRibs(l, item.tree);
    if (l.r.scopedImpls) l.visitUseTree(item.tree, item.id, false);
  }
}

function resolveDefinedOpaques(l: LateResolver, def: DefId, paths: NonNullable<ast.Item['defineOpaque']>): void {
  const named = paths.flatMap(({ id, path }) => {
    const holder = resDef(fullRes(resolveQPath(l, id, { path }, { kind: 'DefineOpaques' })));
    return holder ? { def: holder, span: path.span } : [];
  });
  l.definedOpaques.set(def, named);
}

function visitItems(l: LateResolver, items: readonly ast.Item[], context: ItemContext): void {
  for (const item of items) l.visitItem(item, context);
}

function withSelf(l: LateResolver, ns: 'type' | 'value', res: Res, work: () => void): void {
  l.withRib(
    ns,
    NORMAL_RIB,
    (rib) => {
      rib.declare('Self', SELF_TYPE, res);
      work();
    },
    l.at.owner?.span,
  );
}

function resolveGenericItem(l: LateResolver, item: GenericItem, def: DefId, context: ItemContext): void {
  switch (item.kind) {
    case 'Fn':
      l.within('fn', item.body ? item : l.at.fn, () => resolveFn(l, item));
      break;
    case 'Const': {
      const lintAt = context === 'Trait' ? undefined : item.id;
      l.visitGenerics(item.generics);
      const visitTy = () => l.visitTy(item.ty);
      const isClosed = item.isTypeConst && !l.r.sess.features.enabled('generic_const_parameter_types');
      l.withLifetimeRib(
        context === 'Free' ? STATIC_ELISION : { kind: 'StaticIfAlone', lintAt },
        isClosed ? () => inConstParamTy(l, visitTy) : visitTy,
      );
      resolveInitializer(l, item, context);
      break;
    }
    case 'TyAlias': {
      const resolve = () => {
        l.visitGenerics(item.generics);
        for (const predicate of item.afterWhereClause.predicates) l.visitWherePredicate(predicate);
        l.visitBounds(item.bounds, 'Bound');
        if (item.ty) l.visitTy(item.ty);
      };
      if (def.kind === 'AssocTy') l.withLifetimeRib(ELISION_FORBIDDEN, resolve);
      else resolve();
      break;
    }
    case 'Trait':
    case 'TraitAlias':
      withSelf(l, 'type', { kind: 'SelfTyParam', trait: def }, () => {
        l.visitGenerics(item.generics);
        l.visitBounds(item.bounds, 'SuperTraits');
        if (item.kind === 'Trait') l.within('trait', item, () => visitItems(l, item.items, 'Trait'));
      });
      break;
    case 'Impl':
      l.within('impl', item, () => resolveImpl(l, item, def));
      break;
    default:
      withSelf(l, 'type', { kind: 'SelfTyAlias', aliasTo: def, forbidGeneric: false, isTraitImpl: false }, () => {
        resolveGenerics(l, item.generics, true);
        if (item.kind === 'Enum') for (const variant of item.variants) l.visitVariant(variant);
        else l.visitVariantData(item.data);
      });
  }
}

function resolveInitializer(
  l: LateResolver,
  { kind, ident, expr }: ast.ItemOf<'Const' | 'Static'>,
  context: ItemContext,
): void {
  const item = context === 'Free' ? ({ ident, keyword: kind === 'Const' ? 'const' : 'static' } as const) : undefined;
  if (expr) inConstant(l, { item }, () => l.visitExpr(expr));
}

export function resolveVariant(l: LateResolver, { data, disrExpr }: ast.Variant): void {
  l.visitVariantData(data);
  if (disrExpr) resolveAnonConst(l, disrExpr, 'EnumDiscriminant');
}

export function resolveFieldDef(l: LateResolver, field: ast.FieldDef): void {
  l.visitTy(field.ty);
  if (field.default) resolveAnonConst(l, field.default, 'Generic');
}

function resolveFn(l: LateResolver, { id, span, generics, sig, body }: ast.ItemOf<'Fn'>): void {
  const { inputs, output } = sig.decl;
  const signature = {
    binder: id,
    inputs,
    output,
    hasSelf: hasSelfParam(sig.decl),
    isAsync: sig.header.coroutineKind !== undefined,
  };
  if (!body) {
    l.visitGenerics(generics);
    resolveSignature(l, { ...signature, inputs: inputs.map(({ ty }) => ({ ty })), isAsync: false });
    return;
  }
  inFunction(l, span, () => {
    l.visitGenerics(generics);
    l.withLifetimeRib(INFERRED, () => resolveParamPatterns(l, inputs));
    resolveSignature(l, signature);
    l.at.lastBlock = undefined;
    l.within('isInBody', true, () => l.withLifetimeRib(INFERRED, () => l.visitBlock(body)));
  });
}

function resolveImpl(l: LateResolver, impl: ast.ItemOf<'Impl'>, def: DefId): void {
  const traitRef = impl.ofTrait?.traitRef;
  let trait: DefId | undefined;
  const resolveHeaderAndItems = () => {
    const selfTy: Res = { kind: 'SelfTyAlias', aliasTo: def, forbidGeneric: false, isTraitImpl: trait !== undefined };
    withSelf(l, 'type', selfTy, () => {
      if (traitRef) l.visitPath(traitRef.path);
      l.visitTy(impl.selfTy);
      l.visitGenerics(impl.generics);
      withSelf(l, 'value', { kind: 'SelfCtor', impl: def }, () => {
        const link = linkImplItems(l, impl);
        for (const item of impl.items) {
          link(item);
          l.within('implItem', item, () => l.visitItem(item, traitRef ? 'TraitImpl' : 'InherentImpl'));
        }
      });
    });
  };
  l.withLifetimeRib({ kind: 'Fresh', binder: impl.id, mustBeWritten: true }, () => {
    // `impl Self for T` is to be told that `Self` is no trait.
    withSelf(l, 'type', { kind: 'SelfTyParam', trait: l.r.sess.krate.root }, () => {
      trait =
        traitRef && resDef(fullRes(resolveQPath(l, traitRef.refId, traitRef, { kind: 'Trait', allowsAlias: false })));
    });
    if (trait && !l.r.writtenImpls.has(impl.id) && !isInForeignBody(def)) {
      const impls = l.traitImpls.get(trait);
      if (impls) impls.push(def);
      else l.traitImpls.set(trait, [def]);
    }
    l.within('implementedTrait', trait && l.r.module(trait), resolveHeaderAndItems);
  });
}

/** An import's first segment is looked up among items, so a local name that would shadow it is refused. */
function checkImportAgainstRibs(l: LateResolver, tree: ast.UseTree): void {
  const { segments } = tree.prefix;
  if (segments.length === 0) {
    if (tree.kind === 'Nested') for (const nested of tree.items) checkImportAgainstRibs(l, nested.tree);
    return;
  }
  const { ident } = segments[0];
  if (l.scope.module.def || isPathSegmentKeyword(ident.name) || l.r.editionOf(ident.span) === 2015) return;
  for (const ns of tree.kind === 'Simple' && segments.length === 1
    ? (['type', 'value'] as const)
    : (['type'] as const)) {
    const found = lookupInRibs(l, ident, ns);
    if (!found || found instanceof Binding) continue;
    const what = ns === 'type' ? 'type parameters' : 'local variables';
    l.emit(l.r.dcx.error(ident.span, `imports cannot refer to ${what}`));
  }
}

/** Such a body is an error, and is dropped with all that it holds. */
function isInForeignBody(def: DefId): boolean {
  return def.parent !== undefined && (def.parent.kind === 'ForeignMod' || isInForeignBody(def.parent));
}
