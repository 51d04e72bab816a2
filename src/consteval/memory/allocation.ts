// A block of compile-time memory: its bytes, which of them are initialized, and what the pointers among them point at.

import type { DefId } from '../../span/def-id.ts';
import { POINTER_SIZE } from '../../types/target.ts';
import type { DynamicTy, Ty } from '../../types/ty.ts';

/** What a library function without a body has returned. It can be passed around, but nothing can be decided by it. */
export const OPAQUE = Symbol('opaque');

/** A number is its bits, without a sign. A pointer that has no provenance is a number. */
export type Scalar = bigint | Pointer | typeof OPAQUE;

export class Pointer {
  constructor(
    readonly alloc: Allocation,
    /** With its sign. */
    readonly offset: bigint,
    /** `Shared` comes from a shared reference to interior mutability, `Immutable` from any other. */
    readonly access: 'Any' | 'Shared' | 'Immutable' = 'Any',
  ) {}
}

const ADDRESS_BITS = 8 * POINTER_SIZE;

export function wrappingOffset(pointer: Scalar, by: bigint): Scalar {
  if (pointer === OPAQUE || by === 0n) return pointer;
  if (typeof pointer === 'bigint') return BigInt.asUintN(ADDRESS_BITS, pointer + by);
  return new Pointer(pointer.alloc, BigInt.asIntN(ADDRESS_BITS, pointer.offset + by), pointer.access);
}

/** `Global` is a part of a finished constant. The last four have no bytes of their own. */
export type Origin =
  | { readonly kind: 'Stack' | 'Heap' | 'Global' }
  | { readonly kind: 'Static'; readonly def: DefId }
  | { readonly kind: 'Function' | 'TypeId'; readonly ty: Ty }
  | { readonly kind: 'VTable'; readonly ty: Ty; readonly dyn: DynamicTy };

export const STACK: Origin = { kind: 'Stack' };
export const GLOBAL: Origin = { kind: 'Global' };

/** The state of a byte. Byte `n` of a pointer has `Pointer + n`. */
export const Byte = { Uninit: 0, Init: 1, Opaque: 2, Pointer: 8 } as const;

/** A larger allocation keeps no bytes, and reads as opaque. */
const MAX_KEPT_SIZE = 2 ** 25;

export type ReadFailure = 'Uninit' | 'PointerAsInt' | 'PartialPointer';

export class Allocation {
  readonly bytes: Uint8Array;
  readonly states: Uint8Array;
  /** By byte, where its state says so. */
  pointers: Pointer[] | undefined = undefined;
  isLive = true;
  isMutable = true;
  readonly isKept: boolean;

  constructor(
    public origin: Origin,
    readonly size: number,
    readonly align: number,
  ) {
    this.isKept = size <= MAX_KEPT_SIZE && origin.kind !== 'Static';
    this.bytes = new Uint8Array(this.isKept ? size : 0);
    this.states = new Uint8Array(this.bytes.length);
  }

  static ofBytes(bytes: ArrayLike<number>): Allocation {
    const alloc = new Allocation(GLOBAL, bytes.length, 1);
    if (alloc.isKept) alloc.bytes.set(bytes);
    alloc.states.fill(Byte.Init);
    alloc.isMutable = false;
    return alloc;
  }

  read(start: number, size: number, asPointer: boolean): Scalar | ReadFailure {
    if (!this.isKept) return OPAQUE;
    let bits = 0n;
    for (let at = start + size - 1; at >= start; at--) {
      if (this.states[at] !== Byte.Init) return this.readUnusual(start, size, asPointer);
      bits = (bits << 8n) | BigInt(this.bytes[at]);
    }
    return bits;
  }

  write(start: number, size: number, value: Scalar): void {
    if (!this.isKept) return;
    let bits = typeof value === 'bigint' ? value : 0n;
    if (value instanceof Pointer) bits = BigInt.asUintN(ADDRESS_BITS, value.offset);
    for (let at = start; at < start + size; at++) {
      this.bytes[at] = Number(bits & 0xffn);
      bits >>= 8n;
      if (value instanceof Pointer) {
        this.pointers ??= [];
        this.pointers[at] = value;
        this.states[at] = Byte.Pointer + at - start;
      } else this.states[at] = value === OPAQUE ? Byte.Opaque : Byte.Init;
    }
  }

  fill(start: number, size: number, state: number, byte = 0): void {
    this.states.fill(state, start, start + size);
    this.bytes.fill(byte, start, start + size);
  }

  /** The ranges may overlap. */
  copyFrom(source: Allocation, from: number, to: number, size: number): void {
    if (!this.isKept || !source.isKept) {
      this.fill(to, size, Byte.Opaque);
      return;
    }
    const pointers = source.pointers?.slice(from, from + size);
    this.bytes.set(source.bytes.subarray(from, from + size), to);
    this.states.set(source.states.subarray(from, from + size), to);
    pointers?.forEach((pointer, at) => {
      this.pointers ??= [];
      this.pointers[to + at] = pointer;
    });
  }

  /** The first run of uninitialized bytes in a range. */
  uninitIn(start: number, size: number): [start: number, end: number] {
    const first = this.states.indexOf(Byte.Uninit, start);
    let end = first;
    while (end < start + size && this.states[end] === Byte.Uninit) end++;
    return [first, end];
  }

  /** The whole pointer that starts at this byte. */
  pointerAt(start: number): Pointer | undefined {
    const first = this.pointers?.[start];
    for (let at = 0; at < POINTER_SIZE; at++) {
      const part = this.pointers?.[start + at];
      const isSame = part?.alloc === first?.alloc && part?.offset === first?.offset && part?.access === first?.access;
      if (this.states[start + at] !== Byte.Pointer + at || !isSame) return undefined;
    }
    return first;
  }

  private readUnusual(start: number, size: number, asPointer: boolean): Scalar | ReadFailure {
    const whole = asPointer && this.pointerAt(start);
    if (whole) return whole;
    const states = this.states.subarray(start, start + size);
    if (states.includes(Byte.Opaque)) return OPAQUE;
    if (states.includes(Byte.Uninit)) return 'Uninit';
    return asPointer ? 'PartialPointer' : 'PointerAsInt';
  }
}
