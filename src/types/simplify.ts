// The head of a type: what impls are indexed by.

import type { DefId } from '../span/def-id.ts';
import type { Ty } from './ty.ts';

export type SimplifiedType = DefId | string;

export const NUMBER_HEADS = 'i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f16 f32 f64 f128'.split(' ');

/** Undefined for a type that could be any other: a parameter, an alias or a variable. An error is a head of its own. */
export function simplifyType(ty: Ty): SimplifiedType | undefined {
  switch (ty.kind) {
    case 'Adt':
    case 'Foreign':
    case 'FnDef':
    case 'Closure':
    case 'CoroutineClosure':
    case 'Coroutine':
      return ty.def;
    case 'Int':
    case 'Uint':
    case 'Float':
      return ty.name;
    case 'Ref':
    case 'RawPtr':
      return ty.mutable ? `${ty.kind}Mut` : ty.kind;
    case 'Tuple':
      return `Tuple${ty.elements.length}`;
    case 'Dynamic':
      return ty.principal?.def ?? ty.kind;
    case 'Param':
    case 'Alias':
    case 'Infer':
    case 'Bound':
      return undefined;
    default:
      return ty.kind;
  }
}
