// What each kind of item must and may not have, by the place that it stands in.

import type { Session } from '../../options/session.ts';
import type * as ast from '../ast.ts';
import { hasAttr } from '../attr.ts';
import * as errors from './errors/items.ts';
import { checkFn, lintMissingAbi } from './functions.ts';
import type { MaybeConstBan } from './generics.ts';

function isAscii(name: string): boolean {
  return /^[ -~]*$/.test(name);
}

export function checkVariant(sess: Session, variant: ast.Variant): void {
  for (const { vis } of [variant, ...variant.data.fields]) errors.rejectVisibility(sess, vis, 'Variant');
}

function checkAutoTrait(sess: Session, { ident, generics, bounds, items }: ast.ItemOf<'Trait'>): void {
  if (generics.params.length > 0) errors.autoTraitWithGenerics(sess, ident.span, generics.span);
  if (bounds.length > 0)
    errors.autoTraitWithBounds(
      sess,
      ident.span,
      bounds.map((bound) => bound.span),
    );
  if (generics.whereClause.predicates.length > 0)
    errors.autoTraitWithBounds(sess, ident.span, [generics.whereClause.span]);
  if (items.length > 0) errors.autoTraitWithItems(sess, ident.span, items);
}

function checkFreeTyAlias(sess: Session, item: ast.ItemOf<'TyAlias'>): void {
  if (!item.ty) errors.missingBody(sess, item, 'free type alias without body');
  errors.rejectTypeBounds(sess, item.bounds, 'this context');
  if (!sess.features.enabled('lazy_type_alias')) {
    if (item.afterWhereClause.hasWhereToken) errors.whereAfterTypeAlias(sess, item.afterWhereClause.span);
  } else if (item.ty && item.generics.whereClause.hasWhereToken) errors.whereBeforeLazyTypeAlias(sess, item);
}

function checkFreeItem(sess: Session, item: ast.Item): void {
  if ('defaultness' in item && item.defaultness) errors.misplacedDefaultness(sess, item.span, item.defaultness);
  switch (item.kind) {
    case 'Impl': {
      const { ofTrait } = item;
      errors.rejectVisibility(sess, item.vis, ofTrait ? 'TraitImpl' : 'Impl');
      if (item.selfTy.kind === 'Err' && sess.sourceMap.snippet(item.selfTy.span) === '..')
        errors.implForDots(sess, item.span);
      if (ofTrait?.safety && ofTrait.negative)
        errors.unsafeNegativeImpl(sess, ofTrait.safety.span, ofTrait.negative, ofTrait.traitRef.path.span);
      break;
    }
    case 'Fn':
      if (!item.body && !hasAttr(item.attrs, 'rustc_intrinsic')) errors.freeFnWithoutBody(sess, item);
      break;
    case 'ForeignMod':
      errors.rejectVisibility(sess, item.vis, 'ForeignMod');
      if (!item.safety) errors.externBlockWithoutUnsafe(sess, item);
      if (!item.abi) lintMissingAbi(sess, item.externSpan, item.id);
      break;
    case 'Trait':
      if (item.isAuto) checkAutoTrait(sess, item);
      break;
    case 'Mod':
      if (item.safety) errors.unsafeModule(sess, item.safety.span);
      if (item.state !== 'Inline' && !isAscii(item.ident.name) && !hasAttr(item.attrs, 'path'))
        errors.nonAsciiModuleFile(sess, item.ident);
      break;
    case 'Union':
      if (item.data.fields.length === 0) errors.emptyUnion(sess, item.span);
      break;
    case 'Const':
      if (!item.expr) errors.missingBody(sess, item, 'free constant item without body');
      if (item.ident.name === '_' && item.vis.kind !== 'Inherited') errors.lintVisibleUnderscoreConst(sess, item);
      break;
    case 'Static':
      if (item.safety) errors.safetyOutsideExtern(sess, item.span, item.safety);
      if (!item.expr) errors.missingBody(sess, item, 'free static item without body');
      break;
    case 'TyAlias':
      checkFreeTyAlias(sess, item);
      break;
  }
}

function checkForeignItem(sess: Session, item: ast.Item, block: ast.ItemOf<'ForeignMod'>): void {
  const head = sess.sourceMap.guessHeadSpan(block.span);
  if ('defaultness' in item && item.defaultness) errors.misplacedDefaultness(sess, item.span, item.defaultness);
  if (item.kind === 'Fn') {
    if (item.body) errors.foreignFnWithBody(sess, item.ident.span, item.body.span, head);
    errors.rejectForeignFnQualifiers(sess, item.sig.header, head);
  } else if (item.kind === 'TyAlias') {
    if (item.ty) errors.foreignItemWithBody(sess, 'type', item.ident.span, item.ty.span, head);
    errors.rejectTypeBounds(sess, item.bounds, '`extern` blocks');
    if (item.generics.params.length > 0)
      errors.foreignTypeCannotHave(sess, item.generics.span, 'generic parameters', head);
    for (const clause of [item.generics.whereClause, item.afterWhereClause]) {
      if (clause.hasWhereToken) errors.foreignTypeCannotHave(sess, clause.span, '`where` clause', head);
    }
  }
  const safety = item.kind === 'Static' ? item.safety : item.kind === 'Fn' ? item.sig.header.safety : undefined;
  if (safety && !block.safety) errors.safetyInPlainExtern(sess, item.span, head);
  if (item.kind === 'Static' && item.expr)
    errors.foreignItemWithBody(sess, 'static', item.ident.span, item.expr.span, head);
  if ('ident' in item && !isAscii(item.ident.name)) errors.nonAsciiForeignItem(sess, item.ident.span, head);
}

function checkImplItemBody(sess: Session, item: ast.Item): void {
  if (item.kind === 'Const' && !item.expr) errors.missingBody(sess, item, 'associated constant in `impl` without body');
  if (item.kind === 'Fn' && !item.body) errors.missingBody(sess, item, 'associated function in `impl` without body');
  if (item.kind !== 'TyAlias') return;
  if (!item.ty) errors.missingBody(sess, item, 'associated type in `impl` without body');
  errors.rejectTypeBounds(sess, item.bounds, '`impl`s');
}

function checkAssocItem(sess: Session, item: ast.Item, parent: ast.ItemOf<'Trait' | 'Impl'>): void {
  const isInherent = parent.kind === 'Impl' && !parent.ofTrait;
  const defaultness = 'defaultness' in item ? item.defaultness : undefined;
  const isAllowed =
    defaultness?.kind === 'Final' ? parent.kind === 'Trait' && item.kind === 'Fn' : parent.kind === 'Impl';
  if (defaultness && !isAllowed) errors.misplacedDefaultness(sess, item.span, defaultness);
  if (parent.kind === 'Impl') checkImplItemBody(sess, item);
  if (item.kind === 'TyAlias' && item.ty && item.generics.whereClause.predicates.length > 0)
    errors.lintWhereBeforeAssocType(sess, item);
  if (!isInherent) {
    errors.rejectVisibility(sess, item.vis, 'TraitImpl');
    if (item.kind === 'Fn' && item.sig.header.constness) errors.constFnInTrait(sess, item.sig.header.constness, parent);
  } else if (item.kind === 'Fn' && item.sig.header.constness && parent.constness)
    errors.redundantConstFn(sess, item.sig.header.constness, parent.constness);
  if (item.kind === 'Const' && item.ident.name === '_') errors.unnamedAssocConst(sess, item.ident.span);
}

/** `parent` is the trait, impl or extern block that the item is in. */
export function checkItem(sess: Session, item: ast.Item, parent: ast.Item | undefined): void {
  if (
    'ident' in item &&
    !isAscii(item.ident.name) &&
    parent?.kind !== 'ForeignMod' &&
    hasAttr(item.attrs, 'no_mangle')
  ) {
    errors.nonAsciiNoMangle(sess, sess.sourceMap.guessHeadSpan(item.kind === 'Fn' ? item.sig.span : item.span));
  }
  if (parent?.kind === 'ForeignMod') checkForeignItem(sess, item, parent);
  else if (parent?.kind === 'Trait' || parent?.kind === 'Impl') checkAssocItem(sess, item, parent);
  else checkFreeItem(sess, item);
  if (item.kind === 'Fn') checkFn(sess, item, parent);
}

/** Why the item's bounds may not be `[const]`. */
export function maybeConstBanOf(item: ast.Item, parent: ast.Item | undefined): MaybeConstBan | undefined {
  const isInConst = parent !== undefined && 'constness' in parent && parent.constness !== undefined;
  if (isInConst || ('constness' in item && item.constness)) return undefined;
  switch (item.kind) {
    case 'Fn':
      return item.sig.header.constness ? undefined : { kind: 'Fn', span: item.ident.span };
    case 'Impl':
      return { kind: item.ofTrait ? 'TraitImpl' : 'Impl', span: item.span };
    case 'TyAlias':
      if (parent?.kind === 'Impl')
        return { kind: parent.ofTrait ? 'TraitImplAssocTy' : 'InherentAssocTy', span: item.span };
      return parent?.kind === 'Trait' ? { kind: 'TraitAssocTy', span: item.span } : { kind: 'Item' };
    case 'Trait':
    case 'Struct':
    case 'Enum':
    case 'Union':
      return { kind: item.kind, span: item.span };
    default:
      return { kind: 'Item' };
  }
}
