// Looks built-in attributes up in the tables. They are inert, and in scope everywhere.

import type { BuiltinAttribute } from './attribute-rules.ts';
import { PUBLIC_ATTRIBUTES } from './tables/attributes.ts';
import { RUSTC_ATTRIBUTES } from './tables/rustc-attributes.ts';
import { entryOf } from './word-list.ts';

export function builtinAttr(name: string | undefined): BuiltinAttribute | undefined {
  return name === undefined ? undefined : (entryOf(PUBLIC_ATTRIBUTES, name) ?? entryOf(RUSTC_ATTRIBUTES, name));
}

export function isBuiltinAttr(name: string): boolean {
  return builtinAttr(name) !== undefined;
}

export function builtinAttrNames(): string[] {
  return [...Object.keys(PUBLIC_ATTRIBUTES), ...Object.keys(RUSTC_ATTRIBUTES)];
}
