// The parts of a value: its fields, its elements, its variant, and what it points at.

import { type Layout, maxOfSize, roundUp, type Tag } from '../../layout/shape.ts';
import { builtinDeref } from '../../mir/places.ts';
import { discriminantsOf } from '../../types/discriminants.ts';
import { OBJECT_SIZE_BOUND } from '../../types/target.ts';
import type { Ty } from '../../types/ty.ts';
import { Failure } from '../errors/failure.ts';
import { MEMORY_FAILURES } from '../errors/memory.ts';
import * as errors from '../errors/operations.ts';
import { OPAQUE, Pointer, type Scalar } from './allocation.ts';
import { bitsIn, known, type Memory, mayBeNull, misalignmentOf } from './memory.ts';
import { accessed, Immediate, illTyped, inMemory, MemPlace, readAt, scalarsOf, type Value } from './values.ts';

export interface Extent {
  readonly size: number;
  readonly align: number;
}

/** The type behind a vtable pointer. */
export function vtableType(memory: Memory, vtable: Scalar): Ty {
  const pointer = known(vtable);
  const origin = pointer instanceof Pointer && pointer.offset === 0n ? pointer.alloc.origin : undefined;
  if (origin?.kind !== 'VTable') throw errors.notAVtable(memory.tcx, pointer);
  return origin.ty;
}

/** Undefined for a value that ends in an extern type. The size may be more than any object's. */
export function extentOf(memory: Memory, layout: Layout, metadata: Scalar | undefined): Extent | undefined {
  const { ty, fields, offsets } = layout;
  if (layout.sized) return layout;
  if (metadata === undefined) return undefined;
  if (ty.kind === 'Dynamic') return memory.layoutOf(vtableType(memory, metadata));
  if (ty.kind === 'Slice' || ty.kind === 'Str')
    return { size: fields[0].size * Number(bitsIn(metadata)), align: layout.align };
  const tail = extentOf(memory, fields[fields.length - 1], metadata);
  if (!tail) return undefined;
  const tailAlign = Math.min(tail.align, packOf(memory, ty));
  const align = Math.max(layout.align, tailAlign);
  return { size: roundUp(roundUp(offsets[fields.length - 1], tailAlign) + tail.size, align), align };
}

const packOf = ({ tcx }: Memory, ty: Ty): number => (ty.kind === 'Adt' && tcx.adtDef(ty.def).repr.pack) || Infinity;

export const isTooBig = ({ size }: Extent): boolean => size >= OBJECT_SIZE_BOUND;

export function partAt(memory: Memory, place: MemPlace, offset: number, layout: Layout, metadata?: Scalar): MemPlace {
  return new MemPlace(layout, memory.offsetInBounds(place.pointer, BigInt(offset)), metadata, place.misalignment);
}

export function fieldPlace(memory: Memory, place: MemPlace, index: number): MemPlace {
  const { layout, metadata } = place;
  const field = layout.fields[index] ?? illTyped(memory);
  const offset = layout.offsets[index];
  if (field.sized) return partAt(memory, place, offset, field);
  if (offset === 0 || metadata === OPAQUE) return partAt(memory, place, offset, field, metadata);
  const extent = extentOf(memory, field, metadata);
  if (!extent) throw new Failure(MEMORY_FAILURES.externTypeField);
  return partAt(memory, place, roundUp(offset, Math.min(extent.align, packOf(memory, layout.ty))), field, metadata);
}

export function fieldOf(memory: Memory, value: Value, index: number): Value {
  if (value instanceof MemPlace) return fieldPlace(memory, value, index);
  const { layout, scalars } = value;
  const field = layout.fields[index] ?? illTyped(memory);
  if (field.size === 0) return new Immediate(field, []);
  if (layout.ty.kind === 'Adt' && layout.ty.def.kind !== 'Struct')
    return fieldPlace(memory, inMemory(memory, value), index);
  if (field.scalars.length === scalars.length) return new Immediate(field, scalars);
  return new Immediate(field, [scalars[layout.offsets[index] === 0 ? 0 : 1]]);
}

export function downcast(memory: Memory, value: Value, variant: number): MemPlace {
  const { layout, pointer, metadata, misalignment } = inMemory(memory, value);
  return new MemPlace(layout.variants[variant] ?? layout, pointer, metadata, misalignment);
}

/** Of an array, a slice or a `str`. */
export function lengthOf(memory: Memory, value: Value): bigint {
  const { ty } = value.layout;
  if (ty.kind === 'Array' && ty.length.kind === 'ConstValue') return ty.length.value;
  return bitsIn((value instanceof MemPlace ? value.metadata : undefined) ?? illTyped(memory));
}

export function elementAt(memory: Memory, sequence: MemPlace, index: bigint): MemPlace {
  const [element] = sequence.layout.fields;
  return partAt(memory, sequence, element.size * Number(index), element);
}

function placeBehind(memory: Memory, layout: Layout, pointer: Scalar, metadata?: Scalar): MemPlace {
  const hasVtable = metadata instanceof Pointer && metadata.alloc.origin.kind === 'VTable';
  const { align } = (hasVtable && extentOf(memory, layout, metadata)) || layout;
  return new MemPlace(layout, pointer, metadata, misalignmentOf(pointer, align));
}

/** Of a reference, a raw pointer or a box. */
export function deref(memory: Memory, value: Value): MemPlace {
  const pointee = builtinDeref(memory.tcx, value.layout.ty) ?? illTyped(memory);
  const [pointer, metadata] = scalarsOf(memory, value.layout.ty.kind === 'Adt' ? fieldOf(memory, value, 0) : value);
  return placeBehind(memory, memory.layoutOf(pointee), pointer, metadata);
}

/** A shared reference carries that nothing may be written through it. */
export function pointerTo(memory: Memory, place: MemPlace, layout: Layout): Immediate {
  let { pointer } = place;
  const { ty } = layout;
  if (ty.kind === 'Ref' && !ty.mutable && pointer instanceof Pointer && pointer.access !== 'Immutable') {
    pointer = new Pointer(pointer.alloc, pointer.offset, memory.isFreeze(ty.pointee) ? 'Immutable' : 'Shared');
  }
  return new Immediate(layout, place.metadata === undefined ? [pointer] : [pointer, place.metadata]);
}

export function discriminantOf({ tcx }: Memory, ty: Ty, variant: number): bigint {
  return ty.kind === 'Adt' && ty.def.kind === 'Enum' ? discriminantsOf(tcx, ty.def)[variant] : 0n;
}

export function readTag(memory: Memory, value: Value, tag: Tag): Scalar {
  return value instanceof MemPlace ? readAt(memory, value, tag) : value.scalars[tag.offset === 0 ? 0 : 1];
}

/** Undefined if no variant has this tag. */
export function variantWithTag(memory: Memory, layout: Layout, tag: Tag, read: bigint | Pointer): number | undefined {
  const { niche, scalar } = tag;
  const mask = maxOfSize(scalar.size);
  if (read instanceof Pointer) {
    return niche && niche.start === 0n && niche.first === niche.last && !mayBeNull(read) ? niche.untagged : undefined;
  }
  if (!niche) {
    const variant = layout.variants.findIndex((_, index) => (discriminantOf(memory, layout.ty, index) & mask) === read);
    return variant < 0 ? undefined : variant;
  }
  const relative = (read - niche.start) & mask;
  if (relative > niche.last - niche.first) return niche.untagged;
  const variant = niche.first + Number(relative);
  return variant === niche.untagged ? undefined : variant;
}

export function readVariant(memory: Memory, value: Value): number {
  const { layout } = value;
  let variant: number | undefined = layout.variant;
  if (layout.tag) {
    const read = known(readTag(memory, value, layout.tag));
    variant = variantWithTag(memory, layout, layout.tag, read);
    if (variant === undefined) throw errors.invalidTag(memory.tcx, read, layout.tag.scalar.size);
  }
  if (layout.ty.kind === 'Adt' && layout.ty.def.kind === 'Enum' && (layout.variants[variant] ?? layout).uninhabited) {
    throw new Failure(errors.OPERATION_FAILURES.uninhabitedRead);
  }
  return variant;
}

export function writeVariant(memory: Memory, place: MemPlace, variant: number): void {
  const { tag, ty } = place.layout;
  if (!tag || tag.niche?.untagged === variant) return;
  const value = tag.niche ? tag.niche.start + BigInt(variant - tag.niche.first) : discriminantOf(memory, ty, variant);
  const pointer = accessed(memory, place);
  memory
    .writable(pointer)
    .write(Number(pointer.offset) + tag.offset, tag.scalar.size, value & maxOfSize(tag.scalar.size));
}
