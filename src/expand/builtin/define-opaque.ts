// `#[define_opaque(..)]`, which names the aliases whose opaque types an item gives hidden types to.

import { attrMetaList } from '../../syntax/attr.ts';
import type { AttrExpander } from '../context.ts';
import { freeItemOf } from '../fragment.ts';

export const expandDefineOpaque: AttrExpander = (cx, { attr, node, fragmentKind }) => {
  const item = freeItemOf(fragmentKind, node) ?? ('vis' in node && 'kind' in node ? node : undefined);
  const list = attrMetaList(attr);
  if (fragmentKind === 'ForeignItems' || (item?.kind !== 'Fn' && item?.kind !== 'Const' && item?.kind !== 'Static')) {
    cx.dcx.error(attr.span, 'only functions, statics, and consts can define opaque types').emit();
  } else if (!list) {
    cx.dcx.error(attr.span, 'expected list of type aliases').emit();
  } else {
    item.defineOpaque = list.flatMap((entry) => {
      if (entry.kind === 'Word') return { id: cx.resolver.nextNodeId(), path: entry.path };
      cx.dcx.error(entry.span, 'expected path to type alias').emit();
      return [];
    });
  }
  return [node];
};
