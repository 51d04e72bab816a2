// The methods and constants of floats, characters and `Duration`.

import { bitsOf, MAX_CHAR } from '../../types/target.ts';
import { PANICS } from '../errors/library.ts';
import { panicked } from '../errors/operations.ts';
import { isChar, signBitOf } from '../machine/numbers.ts';
import { bitsIn } from '../memory/memory.ts';
import { fieldOf } from '../memory/projection.ts';
import { scalarOf, store } from '../memory/values.ts';
import {
  type Builtin,
  type Builtins,
  encode,
  type Invocation,
  intIn,
  optional,
  type Plain,
  same,
} from './invocation.ts';

const bitsAt = ({ memory, args }: Invocation, at: number): bigint => bitsIn(scalarOf(memory, args[at]));
const signBit = ({ args }: Invocation): bigint => signBitOf(args[0].layout.ty);

const unary =
  (compute: (value: number) => Plain): Builtin =>
  (call) =>
    compute(call.float(0));

/** A NaN gives way to the other operand. */
const extreme =
  (pick: (...values: number[]) => number): Builtin =>
  (call) => {
    const numbers = [call.float(0), call.float(1)].filter((value) => !Number.isNaN(value));
    return numbers.length > 0 ? pick(...numbers) : Number.NaN;
  };

export const FLOATS: Builtins = {
  'to_bits from_bits to_le_bytes to_ne_bytes from_le_bytes from_ne_bytes': same,
  is_nan: unary(Number.isNaN),
  is_finite: unary(Number.isFinite),
  is_infinite: unary((value) => Math.abs(value) === Infinity),
  is_sign_negative: (call) => (bitsAt(call, 0) & signBit(call)) !== 0n,
  is_sign_positive: (call) => (bitsAt(call, 0) & signBit(call)) === 0n,
  abs: (call) => bitsAt(call, 0) & ~signBit(call),
  copysign: (call) => (bitsAt(call, 0) & ~signBit(call)) | (bitsAt(call, 1) & signBit(call)),
  recip: unary((value) => 1 / value),
  floor: unary(Math.floor),
  ceil: unary(Math.ceil),
  trunc: unary(Math.trunc),
  round: unary((value) => Math.sign(value) * Math.round(Math.abs(value))),
  min: extreme(Math.min),
  max: extreme(Math.max),
};

const FORMATS = {
  f32: { digits: 24, maxExponent: 128, decimalDigits: 6n, decimalExponents: [-37n, 38n] },
  f64: { digits: 53, maxExponent: 1024, decimalDigits: 15n, decimalExponents: [-307n, 308n] },
};

/** Also those of the modules `f32` and `f32::consts`. */
export function floatConstant(type: string, name: string): Plain {
  if (type !== 'f32' && type !== 'f64') return undefined;
  const { digits, maxExponent, decimalDigits, decimalExponents } = FORMATS[type];
  const epsilon = 2 ** (1 - digits);
  const max = (2 - epsilon) * 2 ** (maxExponent - 1);
  const constants: Record<string, Plain> = {
    RADIX: 2n,
    BITS: BigInt(bitsOf(type)),
    MANTISSA_DIGITS: BigInt(digits),
    DIGITS: decimalDigits,
    EPSILON: epsilon,
    MIN: -max,
    MAX: max,
    MIN_POSITIVE: 2 ** (2 - maxExponent),
    MIN_EXP: BigInt(3 - maxExponent),
    MAX_EXP: BigInt(maxExponent),
    MIN_10_EXP: decimalExponents[0],
    MAX_10_EXP: decimalExponents[1],
    NAN: Number.NaN,
    INFINITY: Infinity,
    NEG_INFINITY: -Infinity,
    PI: Math.PI,
    TAU: 2 * Math.PI,
    FRAC_PI_2: Math.PI / 2,
    FRAC_PI_4: Math.PI / 4,
    FRAC_PI_8: Math.PI / 8,
    E: Math.E,
    SQRT_2: Math.SQRT2,
    FRAC_1_SQRT_2: Math.SQRT1_2,
    LN_2: Math.LN2,
    LN_10: Math.LN10,
    LOG2_E: Math.LOG2E,
    LOG10_E: Math.LOG10E,
  };
  return constants[name];
}

export const CHAR_CONSTANTS: Readonly<Record<string, Plain>> = {
  MIN: 0n,
  MAX: MAX_CHAR,
  MAX_LEN_UTF8: 4n,
  MAX_LEN_UTF16: 2n,
  REPLACEMENT_CHARACTER: 0xfffdn,
};

const charAt = (call: Invocation, at: number): string => String.fromCodePoint(call.size(at));

const matching =
  (pattern: RegExp): Builtin =>
  (call) =>
    pattern.test(charAt(call, 0));

export const toAsciiLower = (code: number): number => (code >= 0x41 && code <= 0x5a ? code + 0x20 : code);
export const toAsciiUpper = (code: number): number => (code >= 0x61 && code <= 0x7a ? code - 0x20 : code);

const inPlace =
  (convert: (code: number) => number): Builtin =>
  (call) => {
    const place = call.place(0);
    store(call.memory, encode(call.memory, place.layout, BigInt(convert(call.size(0)))), place);
    return undefined;
  };

function digitOf(call: Invocation): bigint | undefined {
  const radix = call.size(1);
  if (radix < 2 || radix > 36) throw panicked(PANICS.digitRadix);
  const digit = Number.parseInt(charAt(call, 0), radix);
  return Number.isNaN(digit) ? undefined : BigInt(digit);
}

/** `u8` has those that speak of ASCII. */
export const CHARS: Builtins = {
  is_ascii: (call) => call.int(0) < 0x80n,
  is_ascii_alphabetic: matching(/[a-zA-Z]/),
  is_ascii_alphanumeric: matching(/[a-zA-Z0-9]/),
  is_ascii_uppercase: matching(/[A-Z]/),
  is_ascii_lowercase: matching(/[a-z]/),
  is_ascii_digit: matching(/[0-9]/),
  is_ascii_octdigit: matching(/[0-7]/),
  is_ascii_hexdigit: matching(/[0-9a-fA-F]/),
  is_ascii_punctuation: matching(/[!-/:-@[-`{-~]/),
  is_ascii_graphic: matching(/[!-~]/),
  is_ascii_whitespace: matching(/[ \t\n\f\r]/),
  is_ascii_control: (call) => call.int(0) < 0x20n || call.int(0) === 0x7fn,
  is_whitespace: matching(/\p{White_Space}/u),
  is_lowercase: matching(/\p{Lowercase}/u),
  is_uppercase: matching(/\p{Uppercase}/u),
  to_ascii_lowercase: (call) => BigInt(toAsciiLower(call.size(0))),
  to_ascii_uppercase: (call) => BigInt(toAsciiUpper(call.size(0))),
  make_ascii_lowercase: inPlace(toAsciiLower),
  make_ascii_uppercase: inPlace(toAsciiUpper),
  eq_ignore_ascii_case: (call) => toAsciiLower(call.size(0)) === toAsciiLower(call.size(1)),
  len_utf8: (call) => BigInt(new TextEncoder().encode(charAt(call, 0)).length),
  len_utf16: (call) => BigInt(charAt(call, 0).length),
  from_u32: (call) => optional(isChar(call.int(0)) ? call.int(0) : undefined),
  from_u32_unchecked: same,
  to_digit: (call) => optional(digitOf(call)),
  is_digit: (call) => digitOf(call) !== undefined,
};

const NANOS = { secs: 1_000_000_000n, millis: 1_000_000n, micros: 1_000n, nanos: 1n };
const DURATION_LIMIT = 2n ** 64n * NANOS.secs;

const duration = (nanos: bigint): Plain =>
  nanos < 0n || nanos >= DURATION_LIMIT ? undefined : [nanos / NANOS.secs, nanos % NANOS.secs];

function nanosIn(call: Invocation, at: number): bigint {
  const [secs, nanos] = [0, 1].map((field) => intIn(call.memory, fieldOf(call.memory, call.value(at), field)));
  return secs * NANOS.secs + nanos;
}

export const DURATIONS: Builtins = {
  ...Object.fromEntries(
    Object.entries(NANOS).flatMap(([unit, nanos]): [string, Builtin][] => [
      [`from_${unit}`, (call) => duration(call.int(0) * nanos)],
      [`as_${unit}`, (call) => nanosIn(call, 0) / nanos],
      [`subsec_${unit}`, (call) => (nanosIn(call, 0) % NANOS.secs) / nanos],
    ]),
  ),
  'new'(call: Invocation) {
    const value = duration(call.int(0) * NANOS.secs + call.int(1));
    if (!value) throw panicked(PANICS.durationOverflow);
    return value;
  },
  is_zero: (call) => nanosIn(call, 0) === 0n,
  checked_add: (call) => optional(duration(nanosIn(call, 0) + nanosIn(call, 1))),
  checked_sub: (call) => optional(duration(nanosIn(call, 0) - nanosIn(call, 1))),
  checked_mul: (call) => optional(duration(nanosIn(call, 0) * call.int(1))),
  checked_div: (call) => optional(call.int(1) === 0n ? undefined : duration(nanosIn(call, 0) / call.int(1))),
};

export const DURATION_CONSTANTS: Readonly<Record<string, Plain>> = {
  ZERO: duration(0n),
  MAX: duration(DURATION_LIMIT - 1n),
};
