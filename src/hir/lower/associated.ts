// Lowers the items of traits, impls and extern blocks, and what all items share.

import { resDef } from '../../resolve/res.ts';
import { bug } from '../../span/bug.ts';
import type { Ident } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import type * as hir from '../hir.ts';
import { lowerConstBody, lowerDirectConstArg } from './consts.ts';
import { BodyState, disallowedIn, type LoweringCtxt, UNIVERSAL } from './context.ts';
import { lowerFnBody, lowerSignature } from './functions.ts';
import { lowerBounds, lowerGenerics, NO_GENERICS } from './generics.ts';
import { lowerFnDecl, lowerTy, paramIdents } from './types.ts';

export const IN_GENERICS = disallowedIn('generics');
export const IN_STATIC = disallowedIn('static types');

/** Lowers an item in its turn, which is the order of definition. */
export function defer(lcx: LoweringCtxt, item: ast.Item, lower: () => void): void {
  const def = lcx.defOf(item.id);
  lcx.deferred[def.index] = () => {
    lcx.body = new BodyState(undefined);
    lcx.withOwner(def, lower);
  };
}

/** A list that is complete once all deferred items are lowered. */
export function deferAll<I extends ast.Item, T>(lcx: LoweringCtxt, items: readonly I[], lower: (item: I) => T): T[] {
  const lowered: T[] = [];
  for (const [index, item] of items.entries()) {
    defer(lcx, item, () => {
      lowered[index] = lower(item);
    });
  }
  return lowered;
}

export function ownerFields(
  lcx: LoweringCtxt,
  item: ast.Item,
): Pick<hir.Item, 'def' | 'attrs' | 'visSpan'> & { ident: Ident } {
  const ident = 'ident' in item ? item.ident : { name: '', span: item.span };
  return { def: lcx.defOf(item.id), attrs: item.attrs, ident, visSpan: item.vis.span };
}

export function lowerConstItem(
  lcx: LoweringCtxt,
  item: ast.ItemOf<'Const'>,
  needsValue: boolean,
): hir.ConstParts & { generics: hir.Generics } {
  const [generics, ty] = lowerGenerics(lcx, item.generics, item.id, IN_GENERICS, () =>
    lowerTy(lcx, item.ty, disallowedIn('const types')),
  );
  const { expr, span, isTypeConst = false } = item;
  const hasBody = expr ? !isTypeConst : needsValue;
  return {
    kind: 'Const',
    generics,
    ty,
    isTypeConst,
    body: hasBody ? lowerConstBody(lcx, expr, span) : undefined,
    value: expr && isTypeConst ? lowerDirectConstArg(lcx, expr) : undefined,
  };
}

/** The generics of an alias, with the where clause after its type. A free alias prefers the span of the one before. */
export function aliasGenerics(
  { generics, afterWhereClause: after }: ast.ItemOf<'TyAlias'>,
  prefersBefore: boolean,
): ast.Generics {
  const before = generics.whereClause;
  const isAfter = prefersBefore
    ? !before.hasWhereToken && after.hasWhereToken
    : after.hasWhereToken || !before.hasWhereToken;
  return {
    ...generics,
    whereClause: { ...(isAfter ? after : before), predicates: [...before.predicates, ...after.predicates] },
  };
}

/** The type of an alias, in which `impl Trait` defines an opaque type. A missing one has been reported. */
export function lowerAliasedTy(
  lcx: LoweringCtxt,
  { ty, span }: ast.ItemOf<'TyAlias'>,
  inTraitOrImpl?: 'TraitImpl',
): hir.Ty {
  return ty
    ? lowerTy(lcx, ty, { kind: 'Opaque', origin: 'TyAlias', owner: lcx.owner, inTraitOrImpl })
    : lcx.ty(span, { kind: 'Err' });
}

export function lowerTraitItem(lcx: LoweringCtxt, item: ast.AssocItem): hir.TraitItem {
  const { span } = item;
  const owner = ownerFields(lcx, item);
  switch (item.kind) {
    case 'Const':
      return lcx.node('TraitItem', span, {
        ...owner,
        ...lowerConstItem(lcx, item, false),
      });
    case 'Fn':
      return lcx.node('TraitItem', span, {
        ...owner,
        kind: 'Fn',
        body: lowerFnBody(lcx, item, false),
        ...lowerSignature(lcx, item, 'Trait'),
        paramIdents: paramIdents(item.sig.decl),
      });
    case 'TyAlias': {
      const [generics, parts] = lowerGenerics(lcx, aliasGenerics(item, false), item.id, IN_GENERICS, () => ({
        ty: item.ty && lowerTy(lcx, item.ty, disallowedIn('associated types')),
        bounds: lowerBounds(lcx, item.bounds, 'Relaxable', IN_GENERICS),
      }));
      return lcx.node('TraitItem', span, { ...owner, kind: 'Type', generics, ...parts });
    }
    case 'MacCall':
      return bug('a macro call after expansion');
  }
}

export function lowerImplItem(lcx: LoweringCtxt, item: ast.AssocItem, isOfTrait: boolean): hir.ImplItem {
  if (item.kind === 'MacCall') return bug('a macro call after expansion');
  const { span } = item;
  const container = isOfTrait ? 'TraitImpl' : undefined;
  const owner = {
    ...ownerFields(lcx, item),
    isDefault: item.defaultness?.kind === 'Default',
    traitItem: isOfTrait ? resDef(lcx.fullRes(item.id)) : undefined,
  };
  switch (item.kind) {
    case 'Const':
      return lcx.node('ImplItem', span, {
        ...owner,
        ...lowerConstItem(lcx, item, true),
      });
    case 'Fn':
      return lcx.node('ImplItem', span, {
        ...owner,
        kind: 'Fn',
        body: lowerFnBody(lcx, item, true),
        ...lowerSignature(lcx, item, container),
      });
    case 'TyAlias': {
      const [generics, ty] = lowerGenerics(lcx, aliasGenerics(item, false), item.id, IN_GENERICS, () =>
        lowerAliasedTy(lcx, item, container),
      );
      return lcx.node('ImplItem', span, { ...owner, kind: 'Type', generics, ty });
    }
  }
}

export function lowerForeignItem(lcx: LoweringCtxt, item: ast.ForeignItem, abi: string): hir.ForeignItem {
  const { span } = item;
  const owner = { ...ownerFields(lcx, item), generics: NO_GENERICS };
  switch (item.kind) {
    case 'Fn': {
      const [generics, decl] = lowerGenerics(lcx, item.generics, item.id, UNIVERSAL, () =>
        lowerFnDecl(
          lcx,
          item.sig.decl,
          disallowedIn('`extern fn` parameters'),
          disallowedIn('`extern fn` return types'),
        ),
      );
      const header = { isUnsafe: item.sig.header.safety?.kind !== 'Safe', isConst: false, asyncSpan: undefined, abi };
      return lcx.node('ForeignItem', span, {
        ...owner,
        kind: 'Fn',
        generics,
        sig: { header, decl, span: item.sig.span },
        paramIdents: paramIdents(item.sig.decl),
      });
    }
    case 'Static':
      return lcx.node('ForeignItem', span, {
        ...owner,
        kind: 'Static',
        ty: lowerTy(lcx, item.ty, IN_STATIC),
        mutbl: item.mutbl,
        isUnsafe: item.safety?.kind !== 'Safe',
      });
    case 'TyAlias':
      return lcx.node('ForeignItem', span, { ...owner, kind: 'Type' });
    case 'MacCall':
      return bug('a macro call after expansion');
  }
}
