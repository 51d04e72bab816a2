// The functions of `mem` and `hint`, and the intrinsics that ask about types or manage the heap.

import { needsDrop } from '../../layout/needs-drop.ts';
import { isValidValue, type Layout, maxOfSize } from '../../layout/shape.ts';
import { isEnum, isPrimitive } from '../../types/classify.ts';
import { typeAt } from '../../types/generics.ts';
import { tyToString } from '../../types/print.ts';
import { HAS_NON_REGION_PARAM, type Ty } from '../../types/ty.ts';
import { Failure, Halt } from '../errors/failure.ts';
import * as errors from '../errors/library.ts';
import { OPERATION_FAILURES, transmuteMismatch } from '../errors/operations.ts';
import { discriminantValue } from '../machine/rvalues.ts';
import { Byte, Pointer } from '../memory/allocation.ts';
import { type Extent, extentOf, fieldOf, isTooBig } from '../memory/projection.ts';
import { allocateFor, bytesValue, detach, fill, MemPlace, opaqueValue, RawBytes, spill } from '../memory/values.ts';
import {
  Address,
  type Builtin,
  type Builtins,
  err,
  type Invocation,
  intIn,
  nothing,
  ok,
  type Plain,
  same,
} from './invocation.ts';
import { replace, swapPlaces } from './pointers.ts';

export function requireInhabited({ machine }: Invocation, { uninhabited, ty }: Layout): undefined {
  if (uninhabited) throw errors.invalidInstance(machine.tcx, ty, 'Instantiate');
  return undefined;
}

/** Whether a value can have the same byte throughout. Arrays and the fields of variants are not looked into. */
function permitsByte(layout: Layout, byte: bigint): boolean {
  const permitsScalar = layout.scalars.every(({ scalar }) =>
    isValidValue(scalar, (maxOfSize(scalar.size) / 0xffn) * byte),
  );
  const { ty } = layout;
  if (byte !== 0n && ty.kind === 'Ref') return false;
  if (ty.kind === 'Array' || (ty.kind === 'Adt' && ty.def.kind === 'Union')) return permitsScalar;
  return permitsScalar && !layout.uninhabited && layout.fields.every((field) => permitsByte(field, byte));
}

function requireValidAs(call: Invocation, attempt: 'Zero' | 'Uninit'): undefined {
  const layout = call.typeArg;
  requireInhabited(call, layout);
  if (!permitsByte(layout, attempt === 'Zero' ? 0n : 1n))
    throw errors.invalidInstance(call.machine.tcx, layout.ty, attempt);
  return undefined;
}

function extentOfValue(call: Invocation): Extent {
  const { layout, metadata } = call.place(0);
  const extent = extentOf(call.memory, layout, metadata);
  if (!extent || isTooBig(extent))
    throw new Failure(extent ? OPERATION_FAILURES.sliceTooBig : OPERATION_FAILURES.unknownSize);
  return extent;
}

function concreteTypeArg({ generics }: Invocation): Ty {
  const ty = typeAt(generics, 0);
  if (ty.flags & HAS_NON_REGION_PARAM) throw new Halt('TooGeneric');
  return ty;
}

const transmute: Builtin = ({ memory, args: [value], result }) => {
  if (value.layout.size !== result.size) throw transmuteMismatch(memory.tcx, value.layout, result);
  return new RawBytes(result, spill(memory, value, result).pointer);
};

/** A pointer in bounds of nothing, whose provenance is the type. */
const typeId: Builtin = (call) => {
  const half = new Address(call.memory.pointerTo({ kind: 'TypeId', ty: concreteTypeArg(call) }));
  return [[half, half]];
};

export const MEMORY: Builtins = {
  size_of: (call) => BigInt(call.typeArg.size),
  align_of: (call) => BigInt(call.typeArg.align),
  'size_of_val size_of_val_raw': (call) => BigInt(extentOfValue(call).size),
  'align_of_val align_of_val_raw': (call) => BigInt(extentOfValue(call).align),
  needs_drop: (call) => needsDrop(call.machine.tcx, call.memory.env, concreteTypeArg(call)),
  variant_count(call: Invocation) {
    const ty = typeAt(call.generics, 0);
    if (ty.kind === 'Param' || ty.kind === 'Alias') throw new Halt('TooGeneric');
    return BigInt(isEnum(ty) ? call.machine.tcx.adtDef(ty.def).variants.length : 0);
  },
  discriminant: (call) => call.inside(() => discriminantValue(call.memory, call.place(0), call.result)),
  discriminant_value: (call) => discriminantValue(call.memory, call.place(0), call.result),
  'transmute transmute_unchecked': transmute,
  transmute_copy: (call) => detach(call.memory, new MemPlace(call.result, call.address(0).pointer)),
  zeroed(call: Invocation) {
    requireValidAs(call, 'Zero');
    const place = allocateFor(call.memory, call.result);
    fill(call.memory, place, Byte.Init);
    return place;
  },
  conjure_zst: (call) => call.inside(() => requireInhabited(call, call.result)),
  replace,
  swap: (call) => swapPlaces(call, call.place(0), call.place(1)),
  'forget cold_path': nothing,
  'black_box must_use likely unlikely identity': same,
  select_unpredictable: (call) => call.args[call.int(0) === 1n ? 1 : 2],
  'unreachable unreachable_unchecked'() {
    throw new Failure(OPERATION_FAILURES.unreachable);
  },
  'assume assert_unchecked'(call: Invocation) {
    if (call.int(0) === 0n) throw new Failure(OPERATION_FAILURES.assumeFalse);
    return undefined;
  },
  assert_inhabited: (call) => requireInhabited(call, call.typeArg),
  assert_zero_valid: (call) => requireValidAs(call, 'Zero'),
  assert_mem_uninitialized_valid: (call) => requireValidAs(call, 'Uninit'),
  is_val_statically_known: () => false,
  'of type_id': typeId,
  type_name(call: Invocation) {
    const ty = concreteTypeArg(call);
    if (!isPrimitive(ty)) return opaqueValue(call.memory, call.result);
    return bytesValue(call.result, new TextEncoder().encode(tyToString(call.machine.tcx, ty)));
  },
  compare_bytes(call: Invocation) {
    const [a, b] = [0, 1].map((at) => call.memory.readBytes(call.address(at).pointer, call.size(2)));
    return BigInt(Buffer.compare(a, b));
  },
  raw_eq(call: Invocation) {
    const [a, b] = [0, 1].map((at) => call.memory.readBytes(call.place(at).pointer, call.typeArg.size));
    return Buffer.compare(a, b) === 0;
  },
};

const isPowerOfTwo = (value: bigint): boolean => value > 0n && (value & (value - 1n)) === 0n;

const asLayout = ({ size, align }: Extent): Plain => [BigInt(size), BigInt(align)];

function checkedLayout(size: bigint, align: bigint): Plain {
  return isPowerOfTwo(align) && size + align <= 2n ** 63n ? ok([size, align]) : err(undefined);
}

const layoutField = (call: Invocation, field: number): bigint =>
  intIn(call.memory, fieldOf(call.memory, call.value(0), field));

/** The methods of `alloc::Layout`. */
export const LAYOUTS: Builtins = {
  new: (call) => asLayout(call.typeArg),
  for_value: (call) => asLayout(extentOfValue(call)),
  array: (call) => checkedLayout(call.int(0) * BigInt(call.typeArg.size), BigInt(call.typeArg.align)),
  from_size_align: (call) => checkedLayout(call.int(0), call.int(1)),
  from_size_align_unchecked: (call) => [call.int(0), call.int(1)],
  size: (call) => layoutField(call, 0),
  align: (call) => layoutField(call, 1),
};

function alignmentAt(call: Invocation, at: number): number {
  const align = call.int(at);
  if (align !== 0n && !isPowerOfTwo(align)) throw errors.invalidAlign(call.def.name, align);
  return Math.max(1, Number(align));
}

export const HEAP: Builtins = {
  const_allocate: (call) =>
    new Address(new Pointer(call.memory.allocate(call.size(0), alignmentAt(call, 1), { kind: 'Heap' }), 0n)),
  const_deallocate(call: Invocation) {
    const [size, align] = [call.size(1), alignmentAt(call, 2)];
    const { pointer: given } = call.address(0);
    const pointer = call.memory.requireInBounds(given, 0n, given instanceof Pointer ? 'Access' : 'Dereference');
    const { alloc } = pointer;
    // What another constant has allocated is there for good.
    if (alloc.origin.kind !== 'Heap' && alloc.origin.kind !== 'Stack') return undefined;
    const isWhole = pointer.offset === 0n && alloc.size === size && alloc.align === align;
    if (!isWhole || alloc.origin.kind === 'Stack' || !alloc.isMutable)
      throw errors.badDeallocation(call.machine.tcx, pointer, size, align);
    alloc.isLive = false;
    return undefined;
  },
  const_make_global(call: Invocation) {
    const { tcx } = call.machine;
    const pointer = call.memory.requireInBounds(call.address(0).pointer, 0n, 'Dereference');
    if (pointer.offset !== 0n) throw errors.globalNotAtStart(tcx, pointer);
    if (pointer.alloc.origin.kind !== 'Heap') throw errors.notOnHeap(tcx, pointer);
    if (!pointer.alloc.isMutable) throw errors.alreadyGlobal(tcx, pointer.alloc);
    pointer.alloc.isMutable = false;
    return call.address(0);
  },
};
