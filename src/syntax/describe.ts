// Small questions about AST nodes: what messages call them, where they are, what they may be.

import type { Span } from '../span/span.ts';
import type { AngleBracketedArg, Item, Pat } from './ast.ts';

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

/** Whether a match arm with this pattern may lack a body. */
export function couldBeNever(pat: Pat): boolean {
  if (pat.kind === 'Never' || pat.kind === 'MacCall') return true;
  if (pat.kind === 'Or') return pat.alternatives.every(couldBeNever);
  if (pat.kind === 'Struct') return pat.fields.some((field) => couldBeNever(field.pat));
  if (pat.kind === 'Ident') return pat.sub !== undefined && couldBeNever(pat.sub);
  return 'elems' in pat ? pat.elems.some(couldBeNever) : 'pat' in pat && couldBeNever(pat.pat);
}
