// Typed values, held directly or in memory, and how they are read, written and copied.

import { isZst, type Layout } from '../../layout/shape.ts';
import { bug } from '../../span/bug.ts';
import { Halt } from '../errors/failure.ts';
import * as errors from '../errors/memory.ts';
import { Allocation, Byte, OPAQUE, Pointer, type Scalar } from './allocation.ts';
import type { Memory } from './memory.ts';

/** One scalar for each of its layout's. A value without size has none. */
export class Immediate {
  constructor(
    readonly layout: Layout,
    readonly scalars: readonly Scalar[],
  ) {}
}

export class MemPlace {
  constructor(
    readonly layout: Layout,
    readonly pointer: Scalar,
    /** The length or the vtable of an unsized value. */
    readonly metadata: Scalar | undefined = undefined,
    /** That of the pointer which this place was reached through. It is an error only once the place is accessed. */
    readonly misalignment: errors.Misalignment | undefined = undefined,
  ) {}
}

/** The result of `transmute`. It is stored without being read, so it may be no value of its type yet. */
export class RawBytes extends MemPlace {}

export type Value = Immediate | MemPlace;

/** Copying such a value reads it, so it must be initialized. */
export function isImmediateLayout(layout: Layout): boolean {
  const { scalars } = layout;
  return scalars.length === 0 ? isZst(layout) : !scalars[0].scalar.mayBeUninit && !scalars[1]?.scalar.mayBeUninit;
}

export const allocateFor = (memory: Memory, layout: Layout): MemPlace =>
  new MemPlace(layout, new Pointer(memory.allocate(layout.size, layout.align), 0n));

/** Where a place that has a size starts. */
export function accessed(memory: Memory, place: MemPlace, size = place.layout.size): Pointer {
  const pointer = memory.requireInBounds(place.pointer, BigInt(size), 'Access');
  if (place.misalignment) throw errors.misaligned(place.misalignment, true);
  return pointer;
}

export function readAt(memory: Memory, place: MemPlace, { offset, scalar }: Layout['scalars'][number]): Scalar {
  if (place.pointer === OPAQUE) return OPAQUE;
  const pointer = accessed(memory, place);
  const [contents, start] = [memory.readable(pointer.alloc), Number(pointer.offset) + offset];
  const read = contents.read(start, scalar.size, scalar.primitive === 'Pointer');
  if (typeof read === 'string') throw errors.unreadable(memory.tcx, read, contents, start, scalar.size);
  return read;
}

export function scalarsOf(memory: Memory, value: Value): readonly Scalar[] {
  return value instanceof Immediate ? value.scalars : value.layout.scalars.map((at) => readAt(memory, value, at));
}

export function scalarOf(memory: Memory, value: Value): Scalar {
  return scalarsOf(memory, value)[0] ?? illTyped(memory);
}

/** Only a program that has errors makes values of the wrong shape. */
export function illTyped({ tcx, root }: Memory): never {
  if (tcx.dcx.hasErrors) throw new Halt('Tainted');
  return bug(`an ill-typed value while evaluating \`${root.name}\``);
}

export function fill(memory: Memory, place: MemPlace, state: number, byte = 0): void {
  if (place.layout.size === 0) return;
  const pointer = accessed(memory, place);
  memory.writable(pointer).fill(Number(pointer.offset), place.layout.size, state, byte);
}

/** The place may have another type of the same size. */
export function store(memory: Memory, value: Value, place: MemPlace): void {
  const { layout } = value;
  if (layout.size !== place.layout.size) illTyped(memory);
  if (value instanceof MemPlace && (layout.size === 0 || value instanceof RawBytes || !isImmediateLayout(layout))) {
    memory.copy(value.pointer, place.pointer, layout.size);
    const misalignment = value.misalignment ?? place.misalignment;
    if (misalignment) throw errors.misaligned(misalignment, true);
    return;
  }
  if (layout.size === 0) return;
  const scalars = scalarsOf(memory, value);
  const pointer = accessed(memory, place, layout.size);
  const [alloc, start] = [memory.writable(pointer), Number(pointer.offset)];
  if (scalars.length > 1) alloc.fill(start, layout.size, Byte.Uninit);
  for (let at = 0; at < scalars.length; at++) {
    alloc.write(start + layout.scalars[at].offset, layout.scalars[at].scalar.size, scalars[at]);
  }
}

/** A copy in fresh memory, seen as `layout`. */
export function spill(memory: Memory, value: Value, layout = value.layout): MemPlace {
  const place = allocateFor(memory, layout);
  store(memory, value, place);
  return place;
}

/** A copy that no later write changes. */
export function detach(memory: Memory, value: Value): Value {
  if (value instanceof Immediate) return value;
  const isRead = value.layout.size > 0 && isImmediateLayout(value.layout);
  return isRead ? new Immediate(value.layout, scalarsOf(memory, value)) : spill(memory, value);
}

export const inMemory = (memory: Memory, value: Value): MemPlace =>
  value instanceof MemPlace ? value : spill(memory, value);

export function opaqueValue(memory: Memory, layout: Layout): Value {
  const place = allocateFor(memory, layout);
  fill(memory, place, Byte.Opaque);
  return place;
}

export function bytesValue(layout: Layout, bytes: ArrayLike<number>): Immediate {
  const pointer = new Pointer(Allocation.ofBytes(bytes), 0n);
  return new Immediate(layout, layout.scalars.length > 1 ? [pointer, BigInt(bytes.length)] : [pointer]);
}
