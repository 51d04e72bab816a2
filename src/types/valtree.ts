// The value of a constant as a tree, which is all that a pattern needs of it.

import type { Ty } from './ty.ts';

/**
 * Its type says how to read it. An integer, `bool`, `char` or raw pointer is a `bigint`, with its sign; a float is a
 * `number`; a `str` is a `string`; and a reference is what it points to.
 */
export type ValTree = bigint | number | string | Branch;

/** The fields of a struct, variant or tuple, or the elements of an array or slice. */
export interface Branch {
  readonly variant: number;
  readonly fields: readonly ValTree[];
}

export type ValTreeOutcome =
  | { readonly kind: 'Value'; readonly tree: ValTree }
  | { readonly kind: 'TooGeneric' }
  /** The failure has been reported. */
  | { readonly kind: 'Erroneous' }
  /** The value has a part of this type that no tree can hold: a union, a real pointer, a closure, a trait object. */
  | { readonly kind: 'NonSupported'; readonly ty: Ty };
