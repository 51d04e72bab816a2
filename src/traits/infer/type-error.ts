// The ways in which two types can fail to be related.

import type { DefId } from '../../span/def-id.ts';
import type { Const, ExistentialPredicate, Ty } from '../../types/ty.ts';

export interface ExpectedFound<T> {
  readonly expected: T;
  readonly found: T;
}

export type TypeError =
  | { readonly kind: 'Mismatch' | 'Mutability' | 'ArgCount' | 'IntrinsicCast' | 'RegionsPlaceholderMismatch' }
  | { readonly kind: 'TargetFeatureCast'; readonly def: DefId }
  | ({ readonly kind: 'Sorts' } & ExpectedFound<Ty>)
  | ({ readonly kind: 'ArgumentSorts'; readonly index: number } & ExpectedFound<Ty>)
  | { readonly kind: 'ArgumentMutability'; readonly index: number }
  | ({ readonly kind: 'TupleSize' } & ExpectedFound<number>)
  | ({ readonly kind: 'ArraySize' | 'ConstMismatch' } & ExpectedFound<Const>)
  | ({ readonly kind: 'SafetyMismatch' | 'VariadicMismatch' } & ExpectedFound<boolean>)
  | ({ readonly kind: 'AbiMismatch' } & ExpectedFound<string>)
  | ({ readonly kind: 'Traits' | 'ProjectionMismatched' } & ExpectedFound<DefId>)
  | ({ readonly kind: 'ExistentialMismatch' } & ExpectedFound<readonly ExistentialPredicate[]>)
  | { readonly kind: 'RegionsInsufficientlyPolymorphic' | 'RegionsDoesNotOutlive' }
  | { readonly kind: 'CyclicTy'; readonly ty: Ty }
  | { readonly kind: 'CyclicConst' };

export const MISMATCH: TypeError = { kind: 'Mismatch' };

/** Tells a failure from obligations, or from a value with obligations. */
export function isTypeError<T extends object>(result: T | TypeError): result is TypeError {
  return 'kind' in result && !('sort' in result);
}
