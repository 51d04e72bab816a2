// The layout of the prepared library: a stream of tagged values, of which a compilation decodes only what it touches.
//
// The file begins with three 32-bit offsets: of the `Directory`, and of the tables of definitions and of common values.
// Numbers outside tables are LEB128. A value that was written before is a `Ref` to it, so nothing is stored twice.

import type { CtorKind, DefId, DefKind } from '../../span/def-id.ts';
import type { MacroKind } from '../../span/hygiene.ts';
import type { Span } from '../../span/span.ts';
import type { Head, Node } from '../../types/intern.ts';

export const HEADER_SIZE = 12;

/** A value's first byte. The comment says what follows it. */
export const Tag = {
  Undefined: 0,
  False: 1,
  True: 2,
  /** The number. */
  Natural: 3,
  /** A count of bytes, and UTF-8. */
  String: 4,
  /** An offset. */
  Ref: 5,
  /** Its index in the table of definitions. */
  Def: 6,
  /** Its index in the directory. */
  Crate: 7,
  /** Its start from `LIBRARY_START`, and its length. */
  Span: 8,
  DummySpan: 9,
  /** The 32-bit offset of its table: a count, then the 32-bit offsets of its values' offsets and of so many `Bucket`s. */
  Map: 10,
  // Each of the rest has a count, and that many values.
  Array: 11,
  List: 12,
  /** The array of its keys, then its fields. */
  Object: 13,
  /** As `NodeParts`, without the last ones that are empty. */
  Node: 14,
  EarlyBinder: 15,
  Token: 16,
  Delimited: 17,
  /** A span, then the expansion of each mark. */
  MarkedSpan: 18,
  /** A number that tells it from equal ones, and its data. */
  Expansion: 19,
  /** Its text. */
  Number: 20,
  BigInt: 21,
  /** Itself less this, for the numbers that fit. */
  Small: 22,
  /** Itself less this is the high byte of an index in the table of common values' offsets. The low byte follows. */
  Common: 128,
} as const;

export const MAX_COMMON = (256 - Tag.Common) << 8;

export interface StoredFile {
  readonly name: string;
  readonly crate: number;
  readonly start: number;
  readonly lines: Lines;
}

/** Diagnostics quote nothing of the library, so of a file's text only the lengths of the lines are kept. */
export type Lines = readonly [lengths: readonly number[], numbers: readonly number[]];

export interface Directory {
  readonly crates: readonly { readonly name: string; readonly root: number; readonly tables: number }[];
  /** The offset of the array of the files' starts. */
  readonly fileStarts: number;
  /** The offset of the array of the `StoredFile`s' offsets. */
  readonly files: number;
}

/** The table of definitions has the offset of each one's head. Its entries are kept apart, to be decoded one by one. */
export type DefHead = [
  crate: number,
  index: number,
  parent: number | undefined,
  kind: DefKind,
  name: string,
  span: Span,
  identSpan: Span | undefined,
  ctorKind: CtorKind | undefined,
  macroKind: MacroKind | undefined,
  entryKeys: readonly string[],
  /** Twice the distance by which an entry lies before the head, or twice its index as a common value plus one. */
  ...entryPlaces: number[],
];

export const ENTRY_KEYS = 9;

export type NodeParts = [
  sort: Head['sort'],
  kind: Head['kind'],
  args?: readonly Node[],
  def?: DefId,
  name?: string,
  index?: number,
  level?: number,
  scope?: DefId,
  boundVars?: Head['boundVars'],
];

/** A map's keys, each followed by the offset of its value. A definition's key is its index. */
export type Bucket = readonly (string | number)[];

export function bucketOf(key: string | number, buckets: number): number {
  if (typeof key === 'number') return key % buckets;
  let hash = 0;
  for (let at = 0; at < key.length; at++) hash = (hash * 31 + key.charCodeAt(at)) & 0xffffff;
  return hash % buckets;
}
