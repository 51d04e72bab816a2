// The functions of `ptr`, the methods of raw pointers and `NonNull`, and the intrinsics behind them.

import type { Layout } from '../../layout/shape.ts';
import { resDef } from '../../resolve/res.ts';
import { TYPES } from '../../types/make.ts';
import { wrap } from '../../types/target.ts';
import { Failure } from '../errors/failure.ts';
import * as errors from '../errors/library.ts';
import { PANICS } from '../errors/library.ts';
import { MEMORY_FAILURES, misaligned } from '../errors/memory.ts';
import { panicked } from '../errors/operations.ts';
import { Byte, Pointer, type Scalar, wrappingOffset } from '../memory/allocation.ts';
import { bitsIn, isInBounds, known, mayBeNull, misalignmentOf } from '../memory/memory.ts';
import { detach, MemPlace, scalarsOf, store } from '../memory/values.ts';
import { exactQuotient } from './integers.ts';
import { Address, type Builtin, type Builtins, type Invocation, optional, sameAddress } from './invocation.ts';

const fitsIsize = (value: bigint): boolean => wrap(value, TYPES.isize) === value;

const strideOf = (call: Invocation, unit: 'Element' | 'Byte'): bigint =>
  unit === 'Byte' ? 1n : BigInt(call.typeArg.size);

const offsetBy =
  (sign: bigint, unit: 'Element' | 'Byte'): Builtin =>
  (call) => {
    const { pointer, metadata } = call.address(0);
    const distance = sign * call.int(1) * strideOf(call, unit);
    if (!fitsIsize(distance)) throw new Failure(MEMORY_FAILURES.offsetOverflow);
    return new Address(call.memory.offsetInBounds(pointer, distance), metadata);
  };

const wrappingBy =
  (sign: bigint, unit: 'Element' | 'Byte'): Builtin =>
  (call) => {
    const { pointer, metadata } = call.address(0);
    return new Address(wrappingOffset(pointer, sign * call.int(1) * strideOf(call, unit)), metadata);
  };

/** In elements, from `origin` to `end`. */
export function distanceBetween(end: Scalar, origin: Scalar, stride: bigint, isUnsigned: boolean): bigint {
  const name = isUnsigned ? 'ptr_offset_from_unsigned' : 'ptr_offset_from';
  const [a, b] = [known(end), known(origin)];
  const [allocA, allocB] = [a, b].map((pointer) => (pointer instanceof Pointer ? pointer.alloc : undefined));
  if (allocA !== allocB) throw errors.badDistance(name, 'Apart');
  const [first, second] = [a, b].map((pointer) =>
    BigInt.asUintN(64, pointer instanceof Pointer ? pointer.offset : pointer),
  );
  const distance = first - second;
  if (distance < 0n && isUnsigned) throw errors.negativeDistance(first, second, !allocA);
  if (!fitsIsize(distance) || !fitsIsize(-distance))
    throw errors.badDistance(name, distance < 0n ? 'TooFarBefore' : 'TooFarAhead');
  if (distance !== 0n && !isInBounds(b, distance)) throw errors.badDistance(name, allocA ? 'OutOfBounds' : 'Apart');
  return exactQuotient(distance, stride, isUnsigned ? TYPES.usize : TYPES.isize);
}

const offsetFrom =
  (isUnsigned: boolean, unit: 'Element' | 'Byte'): Builtin =>
  (call) =>
    distanceBetween(call.address(0).pointer, call.address(1).pointer, strideOf(call, unit), isUnsigned);

const offsetFromMethod =
  (isUnsigned: boolean): Builtin =>
  (call) => {
    const measure = () => {
      if (call.typeArg.size === 0) throw panicked(PANICS.zeroSizedPointee);
      return offsetFrom(isUnsigned, 'Element')(call);
    };
    return isUnsigned ? measure() : call.inside(measure);
  };

function isNull({ pointer }: Address): boolean {
  const checked = known(pointer);
  if (checked instanceof Pointer && mayBeNull(checked)) throw panicked(PANICS.unknownNullness);
  return checked === 0n;
}

/** Undefined where it depends on addresses that are chosen later. */
function areEqual(call: Invocation): boolean | undefined {
  const [a, b] = [known(call.address(0).pointer), known(call.address(1).pointer)];
  if (typeof a === 'bigint' && typeof b === 'bigint') return a === b;
  const [pointer, other] = a instanceof Pointer ? [a, b] : [b as Pointer, a];
  if (typeof other === 'bigint') {
    const differs = other === 0n ? !mayBeNull(pointer) : (other - pointer.offset) % BigInt(pointer.alloc.align) !== 0n;
    return differs ? false : undefined;
  }
  if (pointer.alloc === other.alloc && pointer.alloc.origin.kind === 'Static') return pointer.offset === other.offset;
  const isInsideStatic = ({ alloc, offset }: Pointer) =>
    alloc.origin.kind === 'Static' && offset >= 0n && offset < alloc.size;
  const align = BigInt(Math.min(pointer.alloc.align, other.alloc.align));
  const differs = (isInsideStatic(pointer) && isInsideStatic(other)) || (pointer.offset - other.offset) % align !== 0n;
  return differs ? false : undefined;
}

function totalSize(call: Invocation, count: number, name: string): number {
  const size = call.int(count) * BigInt(call.typeArg.size);
  if (!fitsIsize(size)) throw errors.sizeOverflow(name);
  return Number(size);
}

function requireAligned(pointer: Scalar, { align }: Layout): void {
  const misalignment = misalignmentOf(pointer, align);
  if (misalignment) throw misaligned(misalignment, false);
}

const copying =
  (from: number, to: number, mayOverlap: boolean): Builtin =>
  (call) => {
    const size = totalSize(call, 2, mayOverlap ? 'copy' : 'copy_nonoverlapping');
    const source = call.address(from).pointer;
    const target = call.address(to).pointer;
    requireAligned(source, call.typeArg);
    requireAligned(target, call.typeArg);
    call.memory.copy(source, target, size, mayOverlap);
    return undefined;
  };

const writeBytes: Builtin = (call) => {
  const size = totalSize(call, 2, 'write_bytes');
  const { pointer } = call.address(0);
  requireAligned(pointer, call.typeArg);
  if (size === 0) return undefined;
  const target = call.memory.requireInBounds(pointer, BigInt(size), 'Access');
  call.memory.writable(target).fill(Number(target.offset), size, Byte.Init, call.size(1));
  return undefined;
};

/** rustc shows the failure inside the function `ptr::name`, which the methods call. */
const through =
  (name: string, builtin: Builtin): Builtin =>
  (call) => {
    const { tcx } = call.machine;
    const module = tcx.langItem('drop_in_place')?.parent;
    const child = module && tcx.moduleChildren(module).find(({ ident }) => ident.name === name);
    return call.inside(() => builtin(call), (child && resDef(child.res)) ?? call.def);
  };

const unaligned = ({ layout, pointer }: MemPlace): MemPlace => new MemPlace(layout, pointer);

function writeTo(call: Invocation, place: MemPlace): undefined {
  store(call.memory, call.args[1], place);
  return undefined;
}

export function swapPlaces({ memory }: Invocation, a: MemPlace, b: MemPlace, size = a.layout.size): undefined {
  const held = new Pointer(memory.allocate(size, 1), 0n);
  memory.copy(a.pointer, held, size);
  memory.copy(b.pointer, a.pointer, size);
  memory.copy(held, b.pointer, size);
  return undefined;
}

export const replace: Builtin = (call) => {
  const old = detach(call.memory, call.place(0));
  writeTo(call, call.place(0));
  return old;
};

export const read: Builtin = (call) => detach(call.memory, call.place(0));

const length: Builtin = (call) => bitsIn(call.address(0).metadata ?? 0n);

export const POINTERS: Builtins = {
  'null null_mut': () => 0n,
  'dangling dangling_mut': (call) => BigInt(call.typeArg.align),
  'without_provenance without_provenance_mut with_exposed_provenance with_exposed_provenance_mut': (call) =>
    call.int(0),
  'from_ref from_mut cast cast_mut cast_const as_ptr as_mut_ptr new_unchecked as_ref_unchecked as_mut_unchecked':
    sameAddress,
  'slice_from_raw_parts slice_from_raw_parts_mut': (call) => new Address(call.address(0).pointer, call.int(1)),
  'from_raw_parts from_raw_parts_mut': (call) => new Address(call.address(0).pointer, call.address(1).pointer),
  with_metadata_of: (call) => new Address(call.address(0).pointer, call.address(1).metadata),
  'metadata ptr_metadata': (call) => (call.result.size === 0 ? undefined : new Address(call.address(0).metadata ?? 0n)),
  len: length,
  is_empty: (call) => length(call) === 0n,
  is_null: (call) => call.inside(() => isNull(call.address(0))),
  'as_ref as_mut new': (call) => {
    const [pointer, metadata] = scalarsOf(call.memory, call.value(0));
    const address = new Address(pointer, metadata);
    return call.result.ty.kind === 'Ref' ? address : optional(isNull(address) ? undefined : address);
  },
  guaranteed_eq: (call) => optional(areEqual(call)),
  guaranteed_ne: (call) => optional(areEqual(call) === undefined ? undefined : !areEqual(call)),
  'add offset': offsetBy(1n, 'Element'),
  sub: offsetBy(-1n, 'Element'),
  'byte_add byte_offset': offsetBy(1n, 'Byte'),
  byte_sub: offsetBy(-1n, 'Byte'),
  'wrapping_add wrapping_offset arith_offset': wrappingBy(1n, 'Element'),
  wrapping_sub: wrappingBy(-1n, 'Element'),
  'wrapping_byte_add wrapping_byte_offset': wrappingBy(1n, 'Byte'),
  wrapping_byte_sub: wrappingBy(-1n, 'Byte'),
  offset_from: offsetFromMethod(false),
  offset_from_unsigned: offsetFromMethod(true),
  byte_offset_from: offsetFrom(false, 'Byte'),
  byte_offset_from_unsigned: offsetFrom(true, 'Byte'),
  'read read_via_copy': read,
  read_unaligned: (call) => detach(call.memory, unaligned(call.place(0))),
  'write write_via_move': (call) => writeTo(call, call.place(0)),
  write_unaligned: (call) => writeTo(call, unaligned(call.place(0))),
  replace,
  'swap typed_swap_nonoverlapping': (call) => swapPlaces(call, call.place(0), call.place(1)),
  swap_nonoverlapping: (call) => swapPlaces(call, call.place(0), call.place(1), totalSize(call, 2, 'copy')),
  'copy copy_to': through('copy', copying(0, 1, true)),
  copy_from: through('copy', copying(1, 0, true)),
  'copy_nonoverlapping copy_to_nonoverlapping': through('copy_nonoverlapping', copying(0, 1, false)),
  copy_from_nonoverlapping: through('copy_nonoverlapping', copying(1, 0, false)),
  write_bytes: through('write_bytes', writeBytes),
};

export const POINTER_INTRINSICS: Builtins = {
  copy: copying(0, 1, true),
  copy_nonoverlapping: copying(0, 1, false),
  write_bytes: writeBytes,
  ptr_offset_from: offsetFrom(false, 'Element'),
  ptr_offset_from_unsigned: offsetFrom(true, 'Element'),
  ptr_guaranteed_cmp: (call) => areEqual(call) ?? 2n,
};
