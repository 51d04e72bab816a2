// The library has no bodies, so its `const fn`s are written here, in TypeScript. This is what one is given, and returns.

import { type Layout, maxOfSize } from '../../layout/shape.ts';
import type { DefId } from '../../span/def-id.ts';
import { floatOf } from '../../types/floats.ts';
import type { GenericArgs } from '../../types/ty.ts';
import { Failure, Undecidable } from '../errors/failure.ts';
import type { Machine } from '../machine/machine.ts';
import { floatBits, isModelledFloat } from '../machine/numbers.ts';
import type { Scalar } from '../memory/allocation.ts';
import { aggregate } from '../memory/build.ts';
import { bitsIn, type Memory } from '../memory/memory.ts';
import { deref, fieldOf, lengthOf, pointerTo } from '../memory/projection.ts';
import { Immediate, illTyped, MemPlace, scalarOf, scalarsOf, spill, type Value } from '../memory/values.ts';

export class Variant {
  constructor(
    readonly index: number,
    readonly fields: readonly Plain[],
  ) {}
}

/** A reference or pointer, thin or wide. */
export class Address {
  constructor(
    readonly pointer: Scalar,
    readonly metadata?: Scalar,
  ) {}
}

/** A result, without its type. A list is a tuple, a struct or an array, and `undefined` is `()`. */
export type Plain = bigint | boolean | number | Value | Address | Variant | readonly Plain[] | undefined;

export const addressOf = ({ pointer, metadata }: MemPlace): Address => new Address(pointer, metadata);

export const optional = (value: Plain): Variant => (value === undefined ? new Variant(0, []) : new Variant(1, [value]));
export const ok = (value: Plain): Variant => new Variant(0, [value]);
export const err = (value: Plain): Variant => new Variant(1, [value]);

export function encode(memory: Memory, layout: Layout, plain: Plain): Value {
  if (plain === undefined) return new Immediate(layout, []);
  if (typeof plain === 'number') return new Immediate(layout, [floatBits(plain, layout.ty)]);
  if (typeof plain !== 'object') return new Immediate(layout, [BigInt(plain) & maxOfSize(layout.size)]);
  if (plain instanceof Immediate || plain instanceof MemPlace) {
    return plain.layout.ty === layout.ty ? plain : spill(memory, plain, layout);
  }
  if (plain instanceof Address) {
    const metadata = layout.scalars.length > 1 ? plain.metadata : undefined;
    return pointerTo(memory, new MemPlace(layout, plain.pointer, metadata), layout);
  }
  const { index, fields } = plain instanceof Variant ? plain : new Variant(0, plain);
  const parts = (layout.variants[index] ?? layout).fields;
  const values = fields.map((field, at) => encode(memory, parts[layout.ty.kind === 'Array' ? 0 : at], field));
  return aggregate(memory, layout, index, values);
}

export class Invocation {
  readonly memory: Memory;

  constructor(
    readonly machine: Machine,
    readonly def: DefId,
    readonly generics: GenericArgs,
    readonly args: readonly Value[],
    readonly result: Layout,
  ) {
    this.memory = machine.memory;
  }

  /** The first type among the generic arguments: the `T` of `size_of::<T>`, `[T]` or `*const T`. */
  get typeArg(): Layout {
    return this.memory.layoutOf(this.generics.find((arg) => arg.sort === 'Ty') ?? illTyped(this.memory));
  }

  /** The argument, or what it refers to. */
  value(at: number): Value {
    const arg = this.args[at];
    return arg.layout.ty.kind === 'Ref' ? deref(this.memory, arg) : arg;
  }

  /** With its sign. Also a `char`, a `bool`, or a wrapper of one of them. */
  int(at: number): bigint {
    return intIn(this.memory, this.value(at));
  }

  size(at: number): number {
    return Number(this.int(at));
  }

  float(at: number): number {
    const { ty } = this.args[at].layout;
    if (!isModelledFloat(ty)) throw new Undecidable();
    return floatOf(bitsIn(scalarOf(this.memory, this.args[at])), ty);
  }

  address(at: number): Address {
    const [pointer, metadata] = scalarsOf(this.memory, this.args[at]);
    return new Address(pointer, metadata);
  }

  /** What a reference, a raw pointer or a `NonNull` points at. */
  place(at: number): MemPlace {
    const arg = this.args[at];
    return deref(this.memory, arg.layout.ty.kind === 'Adt' ? fieldOf(this.memory, arg, 0) : arg);
  }

  /** Of a `&str` or a `&[u8]`. */
  bytes(at: number): Uint8Array {
    const place = this.place(at);
    return this.memory.readBytes(place.pointer, Number(lengthOf(this.memory, place)));
  }

  /** Runs code whose failures rustc shows as inside the library's function. */
  inside<T>(run: () => T, def = this.def): T {
    try {
      return run();
    } catch (failure) {
      if (failure instanceof Failure) failure.inside.unshift({ def, args: this.generics });
      throw failure;
    }
  }
}

export function intIn(memory: Memory, value: Value): bigint {
  const bits = bitsIn(scalarOf(memory, value));
  const { signed, size } = value.layout.scalars[0].scalar;
  return signed ? BigInt.asIntN(8 * size, bits) : bits;
}

export type Builtin = (call: Invocation) => Plain;

/** By name; names that share a body are separated by spaces. */
export type Builtins = Readonly<Record<string, Builtin>>;

/** The first argument, which has the same bytes as the result. */
export const same: Builtin = ({ args }) => args[0];

/** A pointer to the same place. */
export const sameAddress: Builtin = (call) => call.address(0);

export const nothing: Builtin = () => undefined;
