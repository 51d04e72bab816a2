// Lints about the attributes of items and of the crate.

import { attrMetaList, findAttr, hasName } from '../../syntax/attr.ts';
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
