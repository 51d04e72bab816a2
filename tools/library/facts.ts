// What the compiler must know of the library and the documentation does not show, looked up by public path.

import { DIAGNOSTIC_ITEMS, LANG_ITEMS } from './facts/names.ts';
import { ATTRIBUTES, HIDDEN_IMPLS, HIDDEN_MEMBERS, REPLACEMENTS, UNLISTED_FIELDS } from './facts/shapes.ts';
import { ON_UNIMPLEMENTED } from './facts/unimplemented.ts';

const COMMON_HEADER = [
  '#![no_core]',
  '#![feature(no_core, staged_api, rustc_attrs, decl_macro, f16, f128, unboxed_closures, pattern, try_trait_v2, pattern, fn_traits, allocator_api)]',
  '#![stable(feature = "rust1", since = "1.0.0")]',
  '',
];
const prelude = (crate: string): string[] => ['#[prelude_import]', `use ${crate}::prelude::rust_2024::*;`];

export const CRATE_HEADERS: Readonly<Record<string, readonly string[]>> = {
  core: [...COMMON_HEADER, ...prelude('crate')],
  alloc: [...COMMON_HEADER, 'extern crate core;', ...prelude('core')],
  std: [...COMMON_HEADER, 'extern crate core;', 'extern crate alloc as alloc_crate;', ...prelude('crate')],
  proc_macro: [...COMMON_HEADER, 'extern crate std;', 'extern crate core;', 'extern crate alloc;', ...prelude('std')],
};

const asked = new Set<string>();

function lookUp<T>(table: Readonly<Record<string, T>>, path: string): T | undefined {
  asked.add(path);
  return Object.hasOwn(table, path) ? table[path] : undefined;
}

/** An impl's path is its header, with every path in it cut to its last name. */
export function attributesOf(path: string): string[] {
  const lang = lookUp(LANG_ITEMS, path);
  const diagnostic = lookUp(DIAGNOSTIC_ITEMS, path);
  const unimplemented = lookUp(ON_UNIMPLEMENTED, path);
  return [
    ...(lang ? [`#[lang = "${lang}"]`] : []),
    ...(diagnostic ? [`#[rustc_diagnostic_item = "${diagnostic}"]`] : []),
    ...(lookUp(ATTRIBUTES, path) ?? []).map((attr) => `#[${attr}]`),
    ...(unimplemented ? ['#[rustc_on_unimplemented(', ...unimplemented.map((part) => `    ${part},`), ')]'] : []),
  ];
}

export const unlistedFieldsOf = (path: string): Readonly<Record<string, string>> | undefined =>
  lookUp(UNLISTED_FIELDS, path);
export const replacementOf = (path: string): string | undefined => lookUp(REPLACEMENTS, path);
export const hiddenMembersOf = (trait: string): readonly string[] => lookUp(HIDDEN_MEMBERS, trait) ?? [];
export const hiddenImplsOf = (module: string): readonly string[] => lookUp(HIDDEN_IMPLS, module) ?? [];

/** The keys that named nothing in the library. */
export function unusedFacts(): string[] {
  const tables = [
    LANG_ITEMS,
    DIAGNOSTIC_ITEMS,
    ATTRIBUTES,
    UNLISTED_FIELDS,
    HIDDEN_IMPLS,
    HIDDEN_MEMBERS,
    ON_UNIMPLEMENTED,
    REPLACEMENTS,
  ];
  return tables.flatMap(Object.keys).filter((path) => !asked.has(path));
}
