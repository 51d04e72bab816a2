// What messages call AST nodes, and where they point for them.

import type { Span } from '../span/span.ts';
import type { AngleBracketedArg, Item } from './ast.ts';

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

export function genericArgSpan(arg: AngleBracketedArg): Span {
  if (arg.kind === 'Constraint') return arg.span;
  return arg.kind === 'Lifetime' ? arg.ident.span : arg.kind === 'Type' ? arg.ty.span : arg.value.value.span;
}
