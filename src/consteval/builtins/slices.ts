// The methods of slices, `str` and `CStr`, and of `Vec` and `String` while they are empty.

import { isUtf8 } from 'node:buffer';
import { isLangAdt } from '../../types/classify.ts';
import { Failure, Undecidable } from '../errors/failure.ts';
import { PANICS } from '../errors/library.ts';
import { describeBounds, panicked } from '../errors/operations.ts';
import { Pointer, wrappingOffset } from '../memory/allocation.ts';
import { bitsIn } from '../memory/memory.ts';
import { elementAt, fieldOf, lengthOf } from '../memory/projection.ts';
import { opaqueValue, scalarOf, type Value } from '../memory/values.ts';
import {
  Address,
  type Builtin,
  type Builtins,
  err,
  type Invocation,
  intIn,
  ok,
  optional,
  type Plain,
  sameAddress,
} from './invocation.ts';
import { distanceBetween, swapPlaces } from './pointers.ts';
import { toAsciiLower, toAsciiUpper } from './scalars.ts';

const lengthAt = (call: Invocation, at = 0): bigint => lengthOf(call.memory, call.place(at));

/** The elements of the receiver in a range. As a reference to an element or an array, it drops its length. */
function part(call: Invocation, start: bigint, end = lengthAt(call)): Address {
  const { layout, pointer } = call.place(0);
  return new Address(wrappingOffset(pointer, start * BigInt(layout.fields[0].size)), end - start);
}

/** The `N` of a method on chunks. */
function chunkSize({ generics }: Invocation): bigint {
  const size = generics.at(-1);
  return size?.kind === 'ConstValue' ? size.value : 1n;
}

/** A method that takes so many elements off one end, if there are as many. */
const taking =
  (select: (call: Invocation, count: bigint, rest: bigint) => Plain): Builtin =>
  (call) => {
    const count = chunkSize(call);
    const rest = lengthAt(call) - count;
    return optional(rest < 0n ? undefined : select(call, count, rest));
  };

function isBoundary(call: Invocation, index: bigint): boolean {
  if (index >= lengthAt(call) || call.place(0).layout.ty.kind !== 'Str') return index <= lengthAt(call);
  return (call.bytes(0)[Number(index)] & 0xc0) !== 0x80;
}

const halves = (call: Invocation): Plain =>
  isBoundary(call, call.int(1)) ? [part(call, 0n, call.int(1)), part(call, call.int(1))] : undefined;

function swapElements(call: Invocation, ...indices: [bigint, bigint]): undefined {
  const outside = indices.find((index) => index >= lengthAt(call));
  if (outside !== undefined) throw new Failure(describeBounds(lengthAt(call), outside));
  const [a, b] = indices.map((index) => elementAt(call.memory, call.place(0), index));
  return swapPlaces(call, a, b);
}

const converting =
  (convert: (code: number) => number): Builtin =>
  (call) => {
    const [bytes, { pointer }] = [call.bytes(0), call.place(0)];
    if (pointer instanceof Pointer) call.memory.writable(pointer).bytes.set(bytes.map(convert), Number(pointer.offset));
    return undefined;
  };

const trimming =
  (start: boolean, end: boolean): Builtin =>
  (call) => {
    const bytes = call.bytes(0);
    const isText = (byte: number): boolean => !' \t\n\f\r'.includes(String.fromCharCode(byte));
    const last = end ? bytes.findLastIndex(isText) + 1 : bytes.length;
    const first = start ? bytes.findIndex(isText) : 0;
    return part(call, BigInt(first < 0 ? last : first), BigInt(last));
  };

/** An error's details are opaque. */
const opaqueError = ({ memory, result }: Invocation): Plain => err(opaqueValue(memory, result.variants[1].fields[0]));

function getUnchecked(call: Invocation): Plain {
  const [, index] = call.args;
  if (index.layout.ty.kind === 'Uint') return part(call, call.int(1));
  if (!isLangAdt(call.machine.tcx, index.layout.ty, 'Range')) throw new Undecidable();
  const [start, end] = [0, 1].map((field) => intIn(call.memory, fieldOf(call.memory, index, field)));
  if (start > end || end > lengthAt(call)) throw panicked(PANICS.rangeOutside);
  return part(call, start, end);
}

export const SLICES: Builtins = {
  len: (call) => lengthAt(call),
  is_empty: (call) => lengthAt(call) === 0n,
  'as_ptr as_mut_ptr as_bytes as_bytes_mut from_utf8_unchecked from_utf8_unchecked_mut as_str': sameAddress,
  'as_slice as_mut_slice': (call) => part(call, 0n),
  'as_ptr_range as_mut_ptr_range': (call) => [call.address(0), part(call, lengthAt(call))],
  'from_raw_parts from_raw_parts_mut': (call) => new Address(call.address(0).pointer, call.int(1)),
  'from_ref from_mut': (call) => new Address(call.address(0).pointer, 1n),
  'from_ptr_range from_mut_ptr_range'(call: Invocation) {
    const [start, end] = [0, 1].map((field) => scalarOf(call.memory, fieldOf(call.memory, call.args[0], field)));
    if (call.typeArg.size === 0) throw panicked(PANICS.zeroSizedPointee);
    return new Address(start, distanceBetween(end, start, BigInt(call.typeArg.size), true));
  },
  'first first_mut first_chunk first_chunk_mut': taking((call) => part(call, 0n)),
  'last last_mut last_chunk last_chunk_mut': taking((call, _, rest) => part(call, rest)),
  'split_first split_first_mut split_first_chunk split_first_chunk_mut': taking((call, count) => [
    part(call, 0n),
    part(call, count),
  ]),
  'split_last split_last_mut': taking((call, _, rest) => [part(call, rest), part(call, 0n, rest)]),
  'split_last_chunk split_last_chunk_mut': taking((call, _, rest) => [part(call, 0n, rest), part(call, rest)]),
  'as_array as_mut_array': taking((call, _, rest) => (rest === 0n ? part(call, 0n) : undefined)),
  'split_at_checked split_at_mut_checked': (call) => optional(halves(call)),
  'split_at split_at_mut split_at_unchecked split_at_mut_unchecked'(call: Invocation) {
    const split = halves(call);
    if (!split) throw panicked(call.place(0).layout.ty.kind === 'Str' ? PANICS.notCharBoundary : PANICS.splitAt);
    return split;
  },
  'get_unchecked get_unchecked_mut': getUnchecked,
  swap: (call) => swapElements(call, call.int(1), call.int(2)),
  reverse(call: Invocation) {
    const length = lengthAt(call);
    for (let index = 0n; index < length / 2n; index++) swapElements(call, index, length - 1n - index);
    return undefined;
  },
  copy_from_slice(call: Invocation) {
    if (lengthAt(call) !== lengthAt(call, 1)) throw panicked(PANICS.copyLengths);
    call.memory.copy(call.place(1).pointer, call.place(0).pointer, Number(lengthAt(call)) * call.typeArg.size);
    return undefined;
  },
  is_char_boundary: (call) => isBoundary(call, call.int(1)),
  is_ascii: (call) => call.bytes(0).every((byte) => byte < 0x80),
  eq_ignore_ascii_case: (call) =>
    Buffer.compare(call.bytes(0).map(toAsciiLower), call.bytes(1).map(toAsciiLower)) === 0,
  make_ascii_lowercase: converting(toAsciiLower),
  make_ascii_uppercase: converting(toAsciiUpper),
  trim_ascii: trimming(true, true),
  trim_ascii_start: trimming(true, false),
  trim_ascii_end: trimming(false, true),
  'from_utf8 from_utf8_mut': (call) => (isUtf8(call.bytes(0)) ? ok(call.address(0)) : opaqueError(call)),
};

function withoutNul(call: Invocation): Address {
  const { pointer, metadata } = call.address(0);
  return new Address(pointer, bitsIn(metadata ?? 0n) - 1n);
}

export const C_STRINGS: Builtins = {
  'as_ptr from_bytes_with_nul_unchecked to_bytes_with_nul': sameAddress,
  to_bytes: withoutNul,
  count_bytes: (call) => bitsIn(withoutNul(call).metadata ?? 0n),
  is_empty: (call) => withoutNul(call).metadata === 0n,
  from_bytes_with_nul(call: Invocation) {
    const end = call.bytes(0).indexOf(0);
    return end >= 0 && end === call.bytes(0).length - 1 ? ok(call.address(0)) : opaqueError(call);
  },
  from_bytes_until_nul(call: Invocation) {
    const end = call.bytes(0).indexOf(0);
    return end >= 0 ? ok(part(call, 0n, BigInt(end + 1))) : opaqueError(call);
  },
  to_str(call: Invocation) {
    const text = withoutNul(call);
    return isUtf8(call.memory.readBytes(text.pointer, Number(text.metadata))) ? ok(text) : opaqueError(call);
  },
};

/** The `Vec` of a `Vec` or a `String`. */
function vectorIn(call: Invocation): Value {
  const value = call.value(0);
  return value.layout.fields.length === 1 ? fieldOf(call.memory, value, 0) : value;
}

const vectorLength = (call: Invocation): bigint => intIn(call.memory, fieldOf(call.memory, vectorIn(call), 1));

function vectorContents(call: Invocation): Address {
  let buffer = vectorIn(call);
  while (buffer.layout.scalars.length !== 1) buffer = fieldOf(call.memory, buffer, 0);
  return new Address(scalarOf(call.memory, buffer), vectorLength(call));
}

export const VECTORS: Builtins = {
  'new'(call: Invocation) {
    const isString = call.generics.length === 0;
    const dangling = BigInt(isString ? 1 : call.typeArg.align);
    const vector = [[[dangling, 0n]], 0n];
    return isString ? [vector] : vector;
  },
  len: vectorLength,
  is_empty: (call) => vectorLength(call) === 0n,
  'as_slice as_mut_slice as_ptr as_mut_ptr as_str as_bytes': vectorContents,
};
