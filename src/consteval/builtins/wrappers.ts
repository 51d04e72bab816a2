// The methods of `Option` and `Result`, of the types that only wrap a value, and the functions that panic.

import { Failure } from '../errors/failure.ts';
import { PANICS } from '../errors/library.ts';
import { OPERATION_FAILURES, panicked } from '../errors/operations.ts';
import { refuseOpaque } from '../errors/report.ts';
import { Byte, OPAQUE } from '../memory/allocation.ts';
import { bitsIn, type Memory } from '../memory/memory.ts';
import { deref, downcast, fieldOf, fieldPlace, readTag, readVariant } from '../memory/projection.ts';
import { allocateFor, detach, fill, MemPlace, scalarsOf, spill, store, type Value } from '../memory/values.ts';
import {
  addressOf,
  type Builtin,
  type Builtins,
  encode,
  type Invocation,
  optional,
  type Plain,
  same,
  sameAddress,
  Variant,
} from './invocation.ts';
import { requireInhabited } from './memory.ts';
import { read, replace } from './pointers.ts';

const SOME = 1;
const OK = 0;

const variantOf = (call: Invocation): number => readVariant(call.memory, call.value(0));

const payloadOf = (call: Invocation): MemPlace =>
  fieldPlace(call.memory, downcast(call.memory, call.value(0), variantOf(call)), 0);

/** A panic cannot be put off until the value is needed. */
function unwrap(call: Invocation, variant: number, failure: () => Failure): Value {
  const { tag } = call.args[0].layout;
  if (tag && readTag(call.memory, call.args[0], tag) === OPAQUE) refuseOpaque(call.machine);
  if (variantOf(call) !== variant) throw failure();
  return payloadOf(call);
}

function textIn(memory: Memory, string: Value): string {
  const [pointer, length] = scalarsOf(memory, string);
  return new TextDecoder().decode(memory.readBytes(pointer, Number(bitsIn(length))));
}

const mapPayload =
  (map: (call: Invocation, payload: MemPlace) => Plain): Builtin =>
  (call) => {
    const variant = variantOf(call);
    const hasPayload = call.value(0).layout.variants[variant].fields.length > 0;
    return new Variant(variant, hasPayload ? [map(call, payloadOf(call))] : []);
  };

function exchange(call: Invocation, value: Plain): Value {
  const [place, { memory }] = [call.place(0), call];
  const old = detach(memory, place);
  store(memory, encode(memory, place.layout, value), place);
  return old;
}

const unreachable = (): Failure => new Failure(OPERATION_FAILURES.unreachable);

export const OPTIONS: Builtins = {
  is_some: (call) => variantOf(call) === SOME,
  is_none: (call) => variantOf(call) !== SOME,
  unwrap: (call) => unwrap(call, SOME, () => panicked(PANICS.unwrapNone)),
  expect: (call) => unwrap(call, SOME, () => panicked(textIn(call.memory, call.args[1]))),
  unwrap_unchecked: (call) => unwrap(call, SOME, unreachable),
  unwrap_or: (call) => (variantOf(call) === SOME ? payloadOf(call) : call.args[1]),
  'as_ref as_mut': mapPayload((_, payload) => addressOf(payload)),
  copied: mapPayload(({ memory }, payload) => deref(memory, payload)),
  flatten: (call) => (variantOf(call) === SOME ? payloadOf(call) : optional(undefined)),
  take: (call) => exchange(call, optional(undefined)),
  replace: (call) => exchange(call, optional(call.args[1])),
};

export const RESULTS: Builtins = {
  is_ok: (call) => variantOf(call) === OK,
  is_err: (call) => variantOf(call) !== OK,
  unwrap_unchecked: (call) => unwrap(call, OK, unreachable),
  ok: (call) => optional(variantOf(call) === OK ? payloadOf(call) : undefined),
  'as_ref as_mut': mapPayload((_, payload) => addressOf(payload)),
};

/** `UnsafeCell`, `ManuallyDrop`, `Pin` and the atomics have the bytes of what they hold. */
export const TRANSPARENT: Builtins = {
  'new new_unchecked into_inner into_inner_unchecked static_ref static_mut get_ref': same,
  'get get_mut raw_get from_mut as_ptr from_ptr': sameAddress,
  take: read,
};

export const CELLS: Builtins = {
  'new into_inner': same,
  'as_ptr get_mut from_mut as_slice_of_cells': sameAddress,
  get: read,
  replace,
};

export const MAYBE_UNINIT: Builtins = {
  'new transpose': same,
  uninit: ({ memory, result }) => allocateFor(memory, result),
  zeroed({ memory, result }: Invocation) {
    const place = allocateFor(memory, result);
    fill(memory, place, Byte.Init);
    return place;
  },
  'assume_init array_assume_init'(call: Invocation) {
    requireInhabited(call, call.result);
    return detach(call.memory, spill(call.memory, call.args[0], call.result));
  },
  'as_ptr as_mut_ptr assume_init_ref assume_init_mut': sameAddress,
  assume_init_read: (call) => detach(call.memory, new MemPlace(call.result, call.address(0).pointer)),
  write(call: Invocation) {
    store(call.memory, call.args[1], call.place(0));
    return call.address(0);
  },
};

export const REF_CELLS: Builtins = {
  new: ({ args }) => [0n, args[0]],
  into_inner: (call) => fieldOf(call.memory, call.args[0], 1),
  'as_ptr get_mut': (call) => addressOf(fieldPlace(call.memory, call.place(0), 1)),
};

export const INCLUSIVE_RANGES: Builtins = {
  new: ({ args }) => [args[0], args[1], false],
  start: (call) => addressOf(fieldPlace(call.memory, call.place(0), 0)),
  end: (call) => addressOf(fieldPlace(call.memory, call.place(0), 1)),
};

export const ORDERINGS: Builtins = {
  is_eq: (call) => call.int(0) === 0n,
  is_ne: (call) => call.int(0) !== 0n,
  is_lt: (call) => call.int(0) < 0n,
  is_le: (call) => call.int(0) <= 0n,
  is_gt: (call) => call.int(0) > 0n,
  is_ge: (call) => call.int(0) >= 0n,
  reverse: (call) => -call.int(0),
};

/** Only a literal can be formatted at compile time. It is kept as its address and its length. */
export const FORMAT_ARGUMENTS: Builtins = {
  from_literal: same,
  as_str: (call) => optional(call.value(0)),
};

const panicWith =
  (message: (call: Invocation) => Value): Builtin =>
  (call) => {
    throw panicked(textIn(call.memory, message(call)));
  };

export const PANICKING: Builtins = {
  'panic panic_nounwind panic_str_2015 begin_panic panic_fmt const_panic_fmt': panicWith(({ args }) => args[0]),
  panic_display: panicWith((call) => call.place(0)),
};
