// The methods of integers and of `NonZero`, and the intrinsics behind them.

import { valueBounds, wrap } from '../../types/target.ts';
import type { Ty } from '../../types/ty.ts';
import { Failure } from '../errors/failure.ts';
import * as errors from '../errors/library.ts';
import { PANICS } from '../errors/library.ts';
import { describeOverflow, describeUnary, OPERATION_FAILURES, panicked, showInt } from '../errors/operations.ts';
import { clamp, integerOp, truncated, widthOf } from '../machine/numbers.ts';
import { inMemory } from '../memory/values.ts';
import { type Builtin, type Builtins, err, type Invocation, ok, optional, same, Variant } from './invocation.ts';

const abs = (value: bigint): bigint => (value < 0n ? -value : value);
const bitLength = (value: bigint): bigint => (value === 0n ? 0n : BigInt(value.toString(2).length));
const remEuclid = (a: bigint, b: bigint): bigint => ((a % b) + abs(b)) % abs(b);
const divFloor = (a: bigint, b: bigint): bigint => (a - (((a % b) + b) % b)) / b;

/** The integer type that a method belongs to. */
function selfTy({ args, generics, result }: Invocation): Ty {
  const [wrapped] = (args[0]?.layout.ty.kind === 'Adt' ? args[0].layout.ty.args : generics).filter(
    (arg) => arg.sort === 'Ty',
  );
  return wrapped ?? (args[0]?.layout ?? result).ty;
}

/** Beyond 128 bits only its low bits, its sign and that it is too large matter. */
function power(base: bigint, exponent: bigint): bigint {
  if (exponent <= 128n) return base ** exponent;
  if (abs(base) <= 1n) return base ** (2n + (exponent & 1n));
  let low = 1n;
  for (const bit of exponent.toString(2)) low = BigInt.asUintN(128, low * low * (bit === '1' ? base : 1n));
  return low + (base < 0n && exponent & 1n ? -(2n ** 130n) : 2n ** 130n);
}

/** Each comes as `checked_`, `wrapping_` and the like. The result is exact. */
const ARITHMETIC: Readonly<Record<string, (a: bigint, b: bigint, ty: Ty) => bigint>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  rem: (a, b) => a % b,
  div_euclid: (a, b) => (a - remEuclid(a, b)) / b,
  rem_euclid: remEuclid,
  div_floor: divFloor,
  div_ceil: (a, b) => -divFloor(-a, b),
  next_multiple_of: (a, b) => -divFloor(-a, b) * b,
  neg: (a) => -a,
  abs,
  pow: power,
  next_power_of_two: (a) => (a <= 1n ? 1n : 1n << bitLength(a - 1n)),
  shl: (a, b, ty) => integerOp('<<', a, b, ty),
  shr: (a, b, ty) => integerOp('>>', a, b, ty),
};

const isDivision = (operation: string): boolean => /^(div|rem|next_multiple)/.test(operation);

type Mode = 'checked' | 'wrapping' | 'saturating' | 'overflowing' | 'strict' | 'unchecked' | 'plain';

function arithmetic(call: Invocation, mode: Mode, operation: string) {
  const ty = selfTy(call);
  const [a, b] = [call.int(0), call.args.length > 1 ? call.int(1) : 0n];
  if (isDivision(operation) && b === 0n) {
    if (mode === 'checked') return optional(undefined);
    if (mode === 'unchecked') throw errors.uncheckedOverflow(operation, b);
    throw new Failure(
      describeUnary(operation.startsWith('div') ? 'DivisionByZero' : 'RemainderByZero', { value: a, ty }),
    );
  }
  const exact = ARITHMETIC[operation](a, b, ty);
  let overflows = wrap(exact, ty) !== exact;
  if (operation === 'shl' || operation === 'shr') overflows = b < 0n || b >= widthOf(ty);
  else if (operation.startsWith('rem')) overflows = b === -1n && a === valueBounds(ty)?.[0];
  if (mode === 'checked') return optional(overflows ? undefined : exact);
  if (mode === 'overflowing') return [exact, overflows];
  if (mode === 'saturating') return clamp(exact, ty);
  if (mode === 'wrapping' || !overflows) return exact;
  if (mode === 'unchecked') throw errors.uncheckedOverflow(operation, b);
  if (mode === 'plain' && isDivision(operation)) {
    throw new Failure(describeOverflow(operation.startsWith('div') ? '/' : '%', { value: a, ty }, { value: b, ty }));
  }
  throw errors.overflowPanic(operation);
}

/** `checked_add_signed` and its many relatives. */
export function arithmeticMethod(name: string): Builtin | undefined {
  const parts =
    /^(?:(checked|wrapping|saturating|overflowing|strict|unchecked)_)?(.+?)(_(?:un)?signed|_with_overflow)?$/.exec(
      name,
    );
  if (!parts || !Object.hasOwn(ARITHMETIC, parts[2])) return undefined;
  const mode = parts[3] === '_with_overflow' ? 'overflowing' : ((parts[1] ?? 'plain') as Mode);
  return (call) => arithmetic(call, mode, parts[2]);
}

/** The binary digits of the first argument, the highest first. */
function digitsOf(call: Invocation): string {
  const ty = selfTy(call);
  return truncated(call.int(0), ty).toString(2).padStart(widthOf(ty), '0');
}

const counting =
  (pattern: RegExp): Builtin =>
  (call) =>
    BigInt(digitsOf(call).match(pattern)?.join('').length ?? 0);

const nonZero =
  (builtin: Builtin): Builtin =>
  (call) => {
    if (call.int(0) === 0n) throw errors.calledOnZero(call.def.name);
    return builtin(call);
  };

const fromDigits = (digits: string): bigint => BigInt(`0b${digits}`);
const bytesOf = (call: Invocation): string[] => digitsOf(call).match(/.{8}/g) ?? [];

function rotatedLeft(call: Invocation, by: bigint): bigint {
  const digits = digitsOf(call);
  const at = Number(remEuclid(by, BigInt(digits.length)));
  return fromDigits(digits.slice(at) + digits.slice(0, at));
}

function logarithm(value: bigint, base: bigint): bigint | undefined {
  if (value <= 0n || base < 2n) return undefined;
  let count = 0n;
  for (let rest = value; rest >= base; rest /= base) count++;
  return count;
}

function requiredLogarithm(value: bigint, base: bigint): bigint {
  const result = logarithm(value, base);
  if (result === undefined) throw panicked(base < 2n ? PANICS.smallBase : PANICS.nonPositiveLogarithm);
  return result;
}

function squareRoot(value: bigint): bigint {
  if (value < 0n) throw panicked(PANICS.negativeRoot);
  let root = value;
  for (let next = (root + 1n) / 2n; next < root; next = (root + value / root) / 2n) root = next;
  return root;
}

/** The variants of `IntErrorKind`. */
const ParseError = { Empty: 0, InvalidDigit: 1, PosOverflow: 2, NegOverflow: 3 } as const;

function parse(call: Invocation, radix: number): Variant {
  if (radix < 2 || radix > 36) throw panicked(PANICS.radix);
  const { ty } = call.result.variants[0].fields[0];
  const failure = (kind: number): Variant => err([new Variant(kind, [])]);
  const text = String.fromCharCode(...call.bytes(0));
  if (text === '') return failure(ParseError.Empty);
  const isNegative = ty.kind === 'Int' && text.length > 1 && text[0] === '-';
  let value = 0n;
  for (const char of isNegative || (text.length > 1 && text[0] === '+') ? text.slice(1) : text) {
    const digit = Number.parseInt(char, radix);
    if (Number.isNaN(digit)) return failure(ParseError.InvalidDigit);
    value = value * BigInt(radix) + BigInt(isNegative ? -digit : digit);
    if (wrap(value, ty) !== value) return failure(isNegative ? ParseError.NegOverflow : ParseError.PosOverflow);
  }
  return ok(value);
}

export function exactQuotient(a: bigint, b: bigint, ty: Ty): bigint {
  if (b === 0n || wrap(a / b, ty) !== a / b) throw errors.uncheckedOverflow('rem', b);
  if (a % b !== 0n) throw errors.inexactDivision(showInt({ value: a, ty }), showInt({ value: b, ty }));
  return a / b;
}

const signOf = (value: bigint): bigint => (value < 0n ? -1n : BigInt(value > 0n));

export const INTEGERS: Builtins = {
  'count_ones ctpop': counting(/1/g),
  count_zeros: counting(/0/g),
  'leading_zeros ctlz': counting(/^0+/),
  'trailing_zeros cttz': counting(/0+$/),
  ctlz_nonzero: nonZero(counting(/^0+/)),
  cttz_nonzero: nonZero(counting(/0+$/)),
  leading_ones: counting(/^1+/),
  trailing_ones: counting(/1+$/),
  rotate_left: (call) => rotatedLeft(call, call.int(1)),
  rotate_right: (call) => rotatedLeft(call, -call.int(1)),
  'swap_bytes to_be from_be bswap': (call) => fromDigits(bytesOf(call).reverse().join('')),
  'reverse_bits bitreverse': (call) => fromDigits([...digitsOf(call)].reverse().join('')),
  'to_le from_le to_le_bytes to_ne_bytes from_le_bytes from_ne_bytes cast_signed cast_unsigned get': same,
  to_be_bytes: (call) => bytesOf(call).map(fromDigits),
  from_be_bytes({ memory, args, result }: Invocation) {
    const bytes = memory.readBytes(inMemory(memory, args[0]).pointer, result.size);
    return bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n);
  },
  min_value: ({ result }) => valueBounds(result.ty)?.[0],
  max_value: ({ result }) => valueBounds(result.ty)?.[1],
  unsigned_abs: (call) => abs(call.int(0)),
  abs_diff: (call) => abs(call.int(0) - call.int(1)),
  midpoint: (call) => (call.int(0) + call.int(1)) / 2n,
  signum: (call) => signOf(call.int(0)),
  three_way_compare: (call) => signOf(call.int(0) - call.int(1)),
  is_positive: (call) => call.int(0) > 0n,
  is_negative: (call) => call.int(0) < 0n,
  is_power_of_two: (call) => /^0*10*$/.test(digitsOf(call)),
  is_multiple_of: (call) => (call.int(1) === 0n ? call.int(0) : call.int(0) % call.int(1)) === 0n,
  unbounded_shl: (call) => (call.int(1) < 128n ? call.int(0) << call.int(1) : 0n),
  unbounded_shr: (call) => call.int(0) >> call.int(1),
  exact_div: (call) => exactQuotient(call.int(0), call.int(1), selfTy(call)),
  ilog: (call) => requiredLogarithm(call.int(0), call.int(1)),
  ilog2: (call) => requiredLogarithm(call.int(0), 2n),
  ilog10: (call) => requiredLogarithm(call.int(0), 10n),
  checked_ilog: (call) => optional(logarithm(call.int(0), call.int(1))),
  checked_ilog2: (call) => optional(logarithm(call.int(0), 2n)),
  checked_ilog10: (call) => optional(logarithm(call.int(0), 10n)),
  isqrt: (call) => squareRoot(call.int(0)),
  checked_isqrt: (call) => optional(call.int(0) < 0n ? undefined : squareRoot(call.int(0))),
  'from_str_radix from_ascii_radix': (call) => parse(call, call.size(1)),
  from_ascii: (call) => parse(call, 10),
};

export const NON_ZERO: Builtins = {
  new: same,
  new_unchecked(call: Invocation) {
    if (call.int(0) === 0n) throw new Failure(OPERATION_FAILURES.unreachable);
    return call.args[0];
  },
};
