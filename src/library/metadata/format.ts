// The layout of the prepared library: numbered JSON records, so that a compilation decodes only what it touches.
//
// The file is a count, that many plus one byte offsets (all 32 bits, little-endian), and the records. Record 0 is the
// `Directory`. A definition is two records in a row, its `DefHead` and its entries. A type is one record.

import type { CtorKind, DefKind } from '../../span/def-id.ts';
import type { MacroKind } from '../../span/hygiene.ts';

/** JSON's scalars and objects stand for themselves, and `null` for `undefined`. An array starts with a `Tag`. */
export type Encoded = null | string | number | boolean | Encoded[] | { [key: string]: Encoded };

export const Tag = {
  Array: 0,
  List: 1,
  Def: 2,
  Node: 3,
  Span: 4,
  EarlyBinder: 5,
  /** The record of an object from keys to the records of their values. */
  Map: 6,
  Crate: 7,
  Token: 8,
  Delimited: 9,
  BigInt: 10,
  /** The record of an expansion's data. A `Span` ends with one for each of its marks. */
  Expansion: 11,
} as const;

export interface Directory {
  readonly crates: readonly { readonly name: string; readonly root: number; readonly tables: number }[];
  readonly files: readonly {
    readonly name: string;
    readonly crate: number;
    readonly start: number;
    readonly text: number;
  }[];
}

export type DefHead = [
  crate: number,
  index: number,
  parent: number | null,
  kind: DefKind,
  name: string,
  span: Encoded,
  identSpan: Encoded,
  ctorKind: CtorKind | null,
  macroKind: MacroKind | null,
];

/** A definition as the key of a map: no name starts with `#`. */
export const defKey = (record: number): string => `#${record}`;
