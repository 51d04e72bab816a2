// What messages call the kinds of items.

import type { Item } from './ast.ts';

const ITEM_NAMES: Record<Item['kind'], string> = {
  ExternCrate: 'extern crate',
  Use: '`use` import',
  Static: 'static item',
  Const: 'constant item',
  Fn: 'function',
  Mod: 'module',
  ForeignMod: 'extern block',
  TyAlias: 'type alias',
  Enum: 'enum',
  Struct: 'struct',
  Union: 'union',
  Trait: 'trait',
  TraitAlias: 'trait alias',
  Impl: 'implementation',
  MacCall: 'item macro invocation',
  MacroDef: 'macro definition',
};

export function describeItem(item: Pick<Item, 'kind'>): string {
  return ITEM_NAMES[item.kind];
}

export function describeItemWithArticle(item: Pick<Item, 'kind'>): string {
  const descr = describeItem(item);
  return `${/^[ei]/.test(descr) ? 'an' : 'a'} ${descr}`;
}
