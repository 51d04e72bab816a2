// The question that `TransmuteFrom` asks of two types, and its answers.

import type { Const, Region, Ty } from './ty.ts';

/** What the programmer vouches for, so that the compiler need not. */
export interface Assume {
  readonly alignment: boolean;
  readonly lifetimes: boolean;
  readonly safety: boolean;
  readonly validity: boolean;
}

export interface Reference {
  readonly region: Region;
  readonly isMutable: boolean;
  readonly referent: Ty;
  readonly size: number;
  readonly align: number;
}

/** A reference in the source, and the one that it is read as. */
type ReferencePair = readonly [source: Reference, target: Reference];

export type TransmuteObstacle =
  | { readonly kind: 'Reported' | 'BitIncompatible' | 'Uninhabited' | 'SafetyInvariants' | 'TooBig' | 'MoreUnique' }
  | { readonly kind: 'NotSupported' | 'UnknownLayout' | 'SizeOverflow'; readonly ty: Ty }
  | { readonly kind: 'StricterAlignment' | 'ReferentTooBig'; readonly pair: ReferencePair };

/** The bytes fit, provided that the referents of each pair do; or they do not. */
export type Transmutability = ReferencePair[] | TransmuteObstacle;

/** Undefined unless the constant is a value of `Assume`. */
export function assumeOf(value: Const): Assume | undefined {
  if (value.kind !== 'ConstBranch' || value.fields.length !== 4) return undefined;
  const [alignment, lifetimes, safety, validity] = value.fields.map(
    (field) => field.kind === 'ConstValue' && field.value !== 0n,
  );
  return { alignment, lifetimes, safety, validity };
}
