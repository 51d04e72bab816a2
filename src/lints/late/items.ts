// Lints about single items, and about the attributes of the crate.

import { knownLayout } from '../../layout/layout.ts';
import { roundUp } from '../../layout/shape.ts';
import { addFeatureNotes } from '../../options/feature-error.ts';
import { resDef } from '../../resolve/res.ts';
import { attrMetaList, findAttr, hasName } from '../../syntax/attr.ts';
import { eraseRegions } from '../../types/binder.ts';
import { isSizednessTrait } from '../../types/classify.ts';
import type { LateLint } from './context.ts';

export const noMangleItems: LateLint = {
  names: ['no_mangle_generic_items', 'no_mangle_const_items'],
  check(cx) {
    const { node, tcx } = cx;
    if ((node.node !== 'Item' && node.node !== 'ImplItem') || node.attrs.length === 0) return;
    const attr =
      findAttr(node.attrs, 'no_mangle') ?? (node.kind === 'Fn' ? findAttr(node.attrs, 'export_name') : undefined);
    if (!attr) return;
    if (node.node === 'Item' && node.kind === 'Const') {
      const keyword = node.span.withHi(
        node.span.lo + (tcx.sourceMap.snippet(node.span)?.indexOf('const') ?? 0) + 'const '.length,
      );
      cx.lint('no_mangle_const_items', node.span, 'const items should never be `#[no_mangle]`', (diag) =>
        diag.suggest(keyword, 'try a static value', 'pub static ', 'MachineApplicable'),
      );
    }
    const outer = node.parent?.node === 'Item' ? node.parent.generics.params : [];
    if (node.kind !== 'Fn' || [...outer, ...node.generics.params].every(({ kind }) => kind === 'Lifetime')) return;
    cx.lint(
      'no_mangle_generic_items',
      tcx.defSpan(node.def),
      'functions generic over types or consts must be mangled',
      (diag) => diag.suggest(attr.span, 'remove this attribute', '', 'MachineApplicable', 'short'),
    );
  },
};

export const unstableFeatures: LateLint = {
  names: ['unstable_features'],
  check(cx) {
    if (cx.node !== cx.tcx.hir.root) return;
    for (const attr of cx.node.attrs) {
      for (const item of (hasName(attr, 'feature') && attrMetaList(attr)) || [])
        cx.lint('unstable_features', item.span, 'use of an unstable feature');
    }
  },
};

export const variantSizeDifferences: LateLint = {
  names: ['variant_size_differences'],
  check(cx) {
    const { node, tcx } = cx;
    if (node.node !== 'Item' || node.kind !== 'Enum') return;
    const layout = knownLayout(tcx, cx.paramEnv, eraseRegions(tcx.typeOf(node.def).instantiateIdentity()));
    const tag = layout?.tag;
    if (!tag || tag.niche) return;
    const sizes = layout.variants.map(({ fields, offsets }) => {
      const end = Math.max(tag.scalar.size, ...fields.map(({ size }, index) => offsets[index] + size));
      return roundUp(end, Math.max(1, ...fields.map(({ align }) => align))) - tag.scalar.size;
    });
    const [largest, next] = sizes.toSorted((a, b) => b - a);
    if (next === 0 || largest <= 3 * next) return;
    const message = `enum variant is more than three times larger (${largest} bytes) than the next largest`;
    cx.lint('variant_size_differences', node.variants[sizes.indexOf(largest)].span, message);
  },
};

export const multipleSupertraitUpcastable: LateLint = {
  names: ['multiple_supertrait_upcastable'],
  check(cx) {
    const { node, tcx } = cx;
    if (node.node !== 'Item' || node.kind !== 'Trait' || !tcx.providers.isDynCompatible(tcx, node.def)) return;
    const supertraits = tcx
      .explicitSuperPredicatesOf(node.def)
      .filter(({ clause }) => clause.kind === 'Trait' && !isSizednessTrait(tcx, clause.def));
    if (supertraits.length < 2) return;
    const message = `\`${node.ident.name}\` is dyn-compatible and has multiple supertraits`;
    cx.lint('multiple_supertrait_upcastable', tcx.defSpan(node.def), message);
  },
};

export const unqualifiedLocalImports: LateLint = {
  names: ['unqualified_local_imports'],
  check(cx) {
    const { node } = cx;
    if (node.node !== 'Item' || node.kind !== 'Use' || node.parent?.node === 'Stmt') return;
    const isLocal = node.resolutions.map(resDef).some((def) => def?.isLocal && def.kind !== 'Macro');
    const first = node.segments[0]?.ident;
    if (!isLocal || !first || ['self', 'super', 'crate'].includes(first.name)) return;
    const message = '`use` of a local item without leading `self::`, `super::`, or `crate::`';
    cx.lint('unqualified_local_imports', first.span, message);
  },
};

export const ungatedAsyncFnTrackCaller: LateLint = {
  names: ['ungated_async_fn_track_caller'],
  check(cx) {
    const { node, tcx } = cx;
    if (!('sig' in node) || !node.sig.header.asyncSpan || node.node === 'ForeignItem' || !node.body) return;
    const attr = findAttr(node.attrs, 'track_caller');
    if (!attr || tcx.sess.features.allows('async_fn_track_caller', attr.span)) return;
    cx.lint('ungated_async_fn_track_caller', attr.span, '`#[track_caller]` on async functions is a no-op', (diag) => {
      diag.label(node.span, 'this function will not propagate the caller location');
      addFeatureNotes(tcx.sess, diag, 'async_fn_track_caller');
    });
  },
};
