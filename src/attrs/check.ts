// The rules for attributes that need to see the item that they stand on.

import type * as hir from '../hir/hir.ts';
import type { Target } from '../options/attribute-rules.ts';
import { builtinAttr } from '../options/builtin-attrs.ts';
import { PHASED_OUT } from '../options/lints.ts';
import { entryOf, isListed, words } from '../options/word-list.ts';
import { describeDef } from '../resolve/res.ts';
import { DUMMY_SP, type Span } from '../span/span.ts';
import type { Attribute, NormalAttr } from '../syntax/ast.ts';
import { attrMetaList, attrName, findAttr, hasAttr, metaName, procMacroAttrs } from '../syntax/attr.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { checkDiagnosticPlacement, checkOnConstPlacement } from './check-diagnostic.ts';
import { checkDoc } from './check-doc.ts';
import { checkRepr } from './check-repr.ts';
import { listedNames } from './gates/features.ts';
import { attributedNodes, wellFormed } from './owners.ts';
import { fullName } from './parse.ts';
import { type AttributedNode, isInTraitImpl, targetOf } from './targets.ts';

type Check = (tcx: TyCtxt, node: AttributedNode, attr: NormalAttr, target: Target) => void;

const checkInline: Check = (tcx, node, attr, target) => {
  const isExported = ['no_mangle', 'export_name', 'linkage'].some((name) => hasAttr(wellFormed(tcx, node.attrs), name));
  if (!isExported || !isListed('Fn Closure InherentMethod ProvidedMethod TraitImplMethod', target)) return;
  if (attrMetaList(attr)?.some((item) => metaName(item) === 'never')) return;
  if ('generics' in node && node.generics.params.some(({ kind }) => kind !== 'Lifetime')) return;
  tcx.lint('unused_attributes', node, attr.span, '`#[inline]` is ignored on externally exported functions', (diag) =>
    diag.help('externally exported functions are functions with `#[no_mangle]`, `#[export_name]`, or `#[linkage]`'),
  );
};

const checkLink: Check = (tcx, node, attr, target) => {
  if (node.node === 'Item' && node.kind === 'ForeignMod' && node.abi !== 'Rust') return;
  if (attr !== findAttr(node.attrs, 'link')) return;
  tcx.lint(
    'unused_attributes',
    node,
    attr.span,
    'attribute should be applied to an `extern` block with non-Rust ABI',
    (diag) => {
      if (target !== 'ForeignMod') diag.label(target === 'Crate' ? DUMMY_SP : node.span, 'not an `extern` block');
      diag.warn(PHASED_OUT);
    },
  );
};

const checkMacroOnly: Check = (tcx, node, attr, target) => {
  if (target !== 'Fn' || procMacroAttrs(node.attrs).length > 0) return;
  tcx.dcx.error(attr.span, 'attribute should be applied to a macro').label(node.span, 'not a macro').emit();
};

const checkLegacyConstGenerics: Check = ({ dcx }, node, attr) => {
  const indices = attrMetaList(attr)?.map((item) =>
    item.kind === 'Lit' && item.value.kind === 'Int' && !item.value.suffix
      ? { index: item.value.value, span: item.span }
      : undefined,
  );
  if (node.node !== 'Item' || node.kind !== 'Fn' || !indices?.length || indices.includes(undefined)) return;
  const { params, span } = node.generics;
  const other = params.find(({ kind }) => kind !== 'Const');
  if (other) {
    dcx
      .error(attr.span, '#[rustc_legacy_const_generics] functions must only have const generics')
      .label(other.span, 'non-const generic parameter')
      .emit();
  } else if (indices.length !== params.length) {
    dcx
      .error(attr.span, '#[rustc_legacy_const_generics] must have one index for each generic parameter')
      .label(span, 'generic parameters')
      .emit();
  } else {
    const count = node.sig.decl.inputs.length + params.length;
    for (const item of indices) {
      if (!item || item.index < count) continue;
      const label = count === 1 ? 'there is only 1 argument' : `there are only ${count} arguments`;
      dcx.error(item.span, 'index exceeds number of arguments').label(item.span, label).emit();
    }
  }
};

const checkRequiredFunctions: Check = (tcx, node, attr) => {
  const { dcx } = tcx;
  const names = listedNames(attr);
  if (node.node !== 'Item' || node.kind !== 'Trait' || names.length < 2) return;
  for (const { name, span } of names) {
    const item = node.items.find(({ ident }) => ident.name === name);
    const refuse = (at: Span, message: string) => dcx.error(at, message).note('required by this annotation', attr.span);
    if (!item) dcx.error(span, 'function not found in this trait').emit();
    else if (item.kind !== 'Fn') {
      refuse(tcx.defSpan(item.def), 'not a function')
        .note('all `#[rustc_must_implement_one_of]` arguments must be associated function names')
        .emit();
    } else if (!item.body) refuse(tcx.defSpan(item.def), "function doesn't have a default implementation").emit();
  }
  for (const [index, { name, span }] of names.entries()) {
    const first = names.slice(0, index).find((other) => other.name === name);
    if (first)
      dcx
        .error([first.span, span], 'functions names are duplicated')
        .note('all `#[rustc_must_implement_one_of]` arguments must be unique')
        .emit();
  }
};

function checkConstOnly({ dcx }: TyCtxt, node: AttributedNode): void {
  const attr = findAttr(node.attrs, 'rustc_allow_const_fn_unstable');
  if (!attr || !('sig' in node) || node.sig.header.isConst) return;
  dcx.error(attr.span, 'attribute should be applied to `const fn`').label(node.span, 'not a `const fn`').emit();
}

const checkLintList: Check = (tcx, node, attr) => {
  const items = attrMetaList(attr);
  const name = fullName(attr);
  if (
    !items ||
    items.length > 1 ||
    (items.length === 1 && !(items[0].kind === 'NameValue' && metaName(items[0]) === 'reason'))
  )
    return;
  tcx.lint('unused_attributes', node, attr.span, 'unused attribute', (diag) =>
    diag
      .note(`attribute \`${name}\` ${items.length === 0 ? 'with an empty list' : 'without any lints'} has no effect`)
      .suggest(attr.span, 'remove this attribute', '', 'MachineApplicable'),
  );
};

function checkMacroSignature(tcx: TyCtxt, node: hir.Node, attr: Attribute): void {
  tcx.providers.checkProcMacroSignature(tcx, node, attr);
}

const CHECKS: Readonly<Record<string, Check>> = {
  ...Object.fromEntries(words('allow expect warn deny forbid').map((level) => [level, checkLintList])),
  allow_internal_unsafe: checkMacroOnly,
  allow_internal_unstable: checkMacroOnly,
  deprecated(tcx, node, attr) {
    if (node.node !== 'ImplItem' || !isInTraitImpl(node)) return;
    tcx.lint('unused_attributes', node, attr.span, 'this `#[deprecated]` annotation has no effect', (diag) =>
      diag.suggest(attr.span, 'remove the unnecessary deprecation attribute', '', 'MachineApplicable'),
    );
  },
  'diagnostic::do_not_recommend': checkDiagnosticPlacement,
  'diagnostic::on_const': checkOnConstPlacement,
  'diagnostic::on_unimplemented': checkDiagnosticPlacement,
  inline: checkInline,
  link: checkLink,
  macro_export(tcx, node, attr) {
    if (node.node !== 'Item' || node.kind !== 'Macro' || node.macroRules) return;
    tcx.lint(
      'unused_attributes',
      node,
      attr.span,
      '`#[macro_export]` has no effect on declarative macro definitions',
      (diag) => diag.note('declarative macros follow the same exporting rules as regular items'),
    );
  },
  may_dangle(tcx, node, attr) {
    const { parent } = node;
    const trait = parent?.node === 'Item' && parent.kind === 'Impl' ? parent.ofTrait?.traitRef.path.res : undefined;
    if (
      node.node === 'GenericParam' &&
      node.kind !== 'Const' &&
      trait?.kind === 'Def' &&
      tcx.isLangItem(trait.def, 'drop')
    )
      return;
    tcx.dcx
      .error(attr.span, '`#[may_dangle]` must be applied to a lifetime or type generic parameter in `Drop` impl')
      .emit();
  },
  non_exhaustive(tcx, node, attr) {
    if (node.node !== 'Item' || node.kind !== 'Struct' || !node.data.fields.some((field) => field.default)) return;
    tcx.dcx
      .error(attr.span, "`#[non_exhaustive]` can't be used to annotate items with default field values")
      .label(node.span, 'this struct has default field values')
      .emit();
  },
  ffi_pure({ dcx }, node, attr) {
    if (hasAttr(node.attrs, 'ffi_const'))
      dcx.error(attr.span, '`#[ffi_const]` function cannot be `#[ffi_pure]`').code('E0757').emit();
  },
  link_ordinal({ dcx }, node, attr) {
    if (hasAttr(node.attrs, 'link_name'))
      dcx.error(attr.span, 'cannot use `#[link_name]` with `#[link_ordinal]`').emit();
  },
  sanitize({ dcx }, node, attr, target) {
    if (isListed('Fn Closure InherentMethod ProvidedMethod TraitImplMethod InherentImpl TraitImpl Mod', target)) return;
    if (target === 'Static' && attrMetaList(attr)?.every((item) => metaName(item)?.endsWith('address'))) return;
    const label =
      target === 'RequiredMethod' || target === 'ForeignFn'
        ? 'function has no body'
        : 'not a function, impl block, or module';
    dcx
      .error(attr.span, 'sanitize attribute not allowed here')
      .label(node.span, label)
      .help('sanitize attribute can be applied to a function (with body), impl block, or module')
      .emit();
  },
  proc_macro: checkMacroSignature,
  proc_macro_attribute: checkMacroSignature,
  proc_macro_derive: checkMacroSignature,
  rustc_legacy_const_generics: checkLegacyConstGenerics,
  rustc_must_implement_one_of: checkRequiredFunctions,
  rustc_allowed_through_unstable_modules({ dcx }, node) {
    if (hasAttr(node.attrs, 'stable')) return;
    dcx
      .error(node.span, '`rustc_allowed_through_unstable_modules` attribute must be paired with a `stable` attribute')
      .code('E0789')
      .emit();
  },
  rustc_on_unimplemented: checkDiagnosticPlacement,
  rustc_strict_coherence(tcx, node, { span }) {
    if (!('def' in node) || tcx.sess.features.enabled('with_negative_coherence')) return;
    const message = 'to use `strict_coherence` on this trait, the `with_negative_coherence` feature must be enabled';
    tcx.dcx.error(tcx.defSpan(node.def), message).label(span, 'due to this attribute').emit();
  },
};

export function checkOwnerAttributes(tcx: TyCtxt, owner: hir.OwnerNode): void {
  for (const node of tcx.store(attributedNodes).get(owner) ?? []) {
    const target = targetOf(node);
    if (target === 'MacroDef') checkUnexportedMacro(tcx, node);
    if (target === 'WherePredicate') checkWherePredicate(tcx, node);
    checkConstOnly(tcx, node);
    checkDoc(tcx, node, target);
    for (const attr of wellFormed(tcx, node.attrs))
      if (attr.kind === 'Normal') entryOf(CHECKS, fullName(attr))?.(tcx, node, attr, target);
    checkRepr(tcx, node, target);
    checkSymbolNames(tcx, node);
  }
  if (!owner.parent) checkCrateAttributes(tcx);
}

/** Attributes with a list of targets have been refused already. */
function checkWherePredicate({ dcx }: TyCtxt, { attrs }: AttributedNode): void {
  const spans = attrs.filter((attr) => !builtinAttr(attrName(attr))?.targets).map(({ span }) => span);
  for (const span of spans) {
    dcx
      .error(span, 'most attributes are not supported in `where` clauses')
      .help('only `#[cfg]` and `#[cfg_attr]` are supported')
      .emit();
  }
}

function checkUnexportedMacro({ dcx }: TyCtxt, { attrs }: AttributedNode): void {
  const inline = findAttr(attrs, 'inline');
  if (!inline || hasAttr(attrs, 'macro_export')) return;
  dcx
    .error(inline.span, 'attribute should be applied to function or closure')
    .code('E0518')
    .label(inline.span, 'not a function or closure')
    .emit();
}

function checkSymbolNames(tcx: TyCtxt, node: AttributedNode): void {
  const [ignored, winner] = [findAttr(node.attrs, 'no_mangle'), findAttr(wellFormed(tcx, node.attrs), 'export_name')];
  if (!ignored || !winner) return;
  const spell = ({ span }: Attribute, name: string) =>
    tcx.sourceMap.editionOf(span) >= 2024 ? `\`#[unsafe(${name})]\`` : `\`#[${name}]\``;
  const [noMangle, exportName] = [spell(ignored, 'no_mangle'), spell(winner, 'export_name')];
  tcx.lint(
    'unused_attributes',
    node,
    ignored.span,
    `${noMangle} attribute may not be used in combination with ${exportName}`,
    (diag) =>
      diag
        .label(ignored.span, `${noMangle} is ignored`)
        .note(`${exportName} takes precedence`, winner.span)
        .suggest(ignored.span, `remove the ${noMangle} attribute`, '', 'MachineApplicable', 'verbose'),
  );
}

/** An inner attribute at the top of a file that was surely meant for the first item. */
function checkCrateAttributes(tcx: TyCtxt): void {
  const { root, items } = tcx.hir;
  const repr = findAttr(root.attrs, 'repr');
  const misplaced = root.attrs.filter(
    (attr) =>
      attr === repr ||
      (attr.kind === 'Normal' && isListed('derive test test_case global_allocator bench', fullName(attr))),
  );
  for (const attr of misplaced as NormalAttr[]) {
    const diag = tcx.dcx.error(attr.span, `\`${fullName(attr)}\` attribute cannot be used at crate level`);
    const first = items.find(({ span }) => !span.isDummy && !span.fromExpansion);
    if (tcx.sourceMap.snippet(attr.span)?.startsWith('#!')) {
      const bang = attr.span.withHi(attr.span.lo + 2).withLo(attr.span.lo + 1);
      diag.suggest(bang, 'perhaps you meant to use an outer attribute', '', 'MachineApplicable', 'verbose');
    }
    if (first)
      diag.label(
        first.ident.name ? first.ident.span : first.span,
        `the inner attribute doesn't annotate this ${describeDef(first.def)}`,
      );
    tcx.dcx.steal('UndeterminedMacroResolution', attr.item.path.span);
    diag.emit();
  }
}
