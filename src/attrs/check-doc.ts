// The arguments of `#[doc]` that suit only some items.

import { TARGETS, type Target } from '../options/attribute-rules.ts';
import { isListed } from '../options/word-list.ts';
import type { Span } from '../span/span.ts';
import type { MetaItem } from '../syntax/ast.ts';
import { attrMetaList, hasName, metaName, metaValueStr } from '../syntax/attr.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { isDocumentable } from './parsers/doc.ts';
import { type AttributedNode, isInTraitImpl } from './targets.ts';

const WITHOUT_ALIASES = `
  Expression Statement Arm InherentImpl TraitImpl ForeignMod
`;

export function checkDoc(tcx: TyCtxt, node: AttributedNode, target: Target): void {
  const items = node.attrs.flatMap((attr) => (hasName(attr, 'doc') && attrMetaList(attr)) || []);
  if (items.length === 0) return;
  const named = (keys: string) => items.filter((item): item is MetaItem => isListed(keys, metaName(item) ?? ''));
  if (target !== 'Crate') checkAliases(tcx, node, target, named('alias'));

  const isEmptyModule = node.node === 'Item' && node.kind === 'Mod' && node.items.length === 0;
  for (const item of target === 'Crate' ? [] : named('keyword attribute')) {
    if (isEmptyModule || !isDocumentable(metaName(item) === 'keyword', metaValueStr(item))) continue;
    tcx.dcx
      .error(
        item.path.span,
        `\`#[doc(${metaName(item)} = "...")]\` should be used on ${target === 'Mod' ? 'empty ' : ''}modules`,
      )
      .emit();
  }

  for (const item of named('fake_variadic')) checkFakeVariadic(tcx, node, item);
  const isGenericType =
    isListed('Struct Enum Trait TyAlias', target) && 'generics' in node && node.generics.params.length > 0;
  for (const { span } of isGenericType ? [] : named('search_unbox'))
    tcx.dcx.error(span, '`#[doc(search_unbox)]` should be used on generic structs and enums').emit();

  const [first, ...rest] = named('inline no_inline').filter(({ kind }) => kind === 'Word');
  const conflict = first && rest.find((item) => metaName(item) !== metaName(first));
  if (conflict) {
    tcx.dcx
      .error([first.span, conflict.span], 'conflicting doc inlining attributes')
      .label(first.span, 'this attribute...')
      .label(conflict.span, '...conflicts with this attribute')
      .help('remove one of the conflicting attributes')
      .emit();
  } else if (first && target !== 'Use' && target !== 'ExternCrate') {
    lintPlacement(tcx, node, first.span, 'a `use`', 'nightly/rustdoc/the-doc-attribute.html#inline-and-no_inline');
  }
  const [masked] = named('masked');
  if (masked && target !== 'ExternCrate') {
    lintPlacement(tcx, node, masked.span, 'an `extern crate`', 'unstable-book/language-features/doc-masked.html');
  } else if (masked && 'def' in node && tcx.resolutions.externCrateMap.get(node.def)?.isLocal !== false) {
    const message = 'this attribute cannot be applied to an `extern crate self` item';
    tcx.lint('invalid_doc_attributes', node, masked.span, message, (diag) =>
      diag
        .label(masked.span, 'not applicable on `extern crate self` items')
        .label(tcx.defSpan(node.def), '`extern crate self` defined here'),
    );
  }
}

function checkFakeVariadic({ dcx }: TyCtxt, node: AttributedNode, { span }: MetaItem): void {
  if (node.node !== 'Item' || node.kind !== 'Impl') {
    dcx.error(span, '`#[doc(keyword = "...")]` should be used on impl blocks').emit();
    return;
  }
  const { selfTy } = node;
  const arity = selfTy.kind === 'Tup' ? selfTy.elems.length : selfTy.kind === 'FnPtr' && selfTy.decl.inputs.length;
  if (arity === 1) return;
  const message =
    '`#[doc(fake_variadic)]` must be used on the first of a set of tuple or fn pointer trait impls with varying arity';
  dcx.error(span, message).emit();
}

function lintPlacement(tcx: TyCtxt, node: AttributedNode, span: Span, item: string, page: string): void {
  tcx.lint('invalid_doc_attributes', node, span, `this attribute can only be applied to ${item} item`, (diag) =>
    diag
      .label(span, `only applicable on ${item.replace(/^an? /, '')} items`)
      .label('def' in node ? tcx.defSpan(node.def) : node.span, `not ${item} item`)
      .note(`read <https://doc.rust-lang.org/${page}> for more information`),
  );
}

function checkAliases({ dcx }: TyCtxt, node: AttributedNode, target: Target, items: readonly MetaItem[]): void {
  let place: string | undefined;
  if (isListed(WITHOUT_ALIASES, target)) place = target === 'ForeignMod' ? 'foreign module' : TARGETS[target][0];
  else if (node.node === 'ImplItem' && target === 'AssocTy') place = 'type alias in implementation block';
  else if (target === 'AssocConst' && isInTraitImpl(node)) place = 'associated constant in trait implementation block';
  for (const lit of items.flatMap((item) =>
    item.kind === 'List' ? item.items : item.kind === 'NameValue' ? [item.lit] : [],
  )) {
    if (lit.kind !== 'Lit' || lit.value.kind !== 'Str' || !lit.value.value) continue;
    if (place) dcx.error(lit.span, `\`#[doc(alias = "...")]\` isn't allowed on ${place}`).emit();
    else if ('ident' in node && node.ident.name === lit.value.value) {
      dcx.error(lit.span, `\`#[doc(alias = "${lit.value.value}"]\` is the same as the item's name`).emit();
    }
  }
}
