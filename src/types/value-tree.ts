// Constants taken apart into trees of numbers, as types and patterns need them.

import type { Const, ConstBranch, Ty } from './ty.ts';

/** `Unstructured` has the part that is no tree: a union, a function pointer, a `dyn`, or a pointer to memory. */
export type ValueTreeResult =
  | { readonly kind: 'Tree'; readonly tree: Const }
  | { readonly kind: 'Unstructured'; readonly ty: Ty }
  | { readonly kind: 'TooGeneric' | 'Reported' };

/** The text of a `str`. */
export function textOf({ fields }: ConstBranch): string {
  const bytes = Uint8Array.from(fields, (byte) => (byte.kind === 'ConstValue' ? Number(byte.value) : 0));
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
}
