// Integers, booleans and characters at compile time. Each is a `bigint`.

import type { LitValue } from '../../../syntax/ast.ts';
import type { Ty } from '../../../types/ty.ts';

/** The width of an integer type on the 64-bit target that is modelled. */
export function bitsOf(name: string): number {
  return name.endsWith('size') ? 64 : Number(name.slice(1));
}

/** The value that has the same low bits in an integer type. */
export function wrap(value: bigint, ty: Ty): bigint {
  if (ty.kind === 'Int') return BigInt.asIntN(bitsOf(ty.name), value);
  return ty.kind === 'Uint' ? BigInt.asUintN(bitsOf(ty.name), value) : value;
}

/** The value of a literal, if it can have type `ty`. */
export function literalValue(lit: LitValue, ty: Ty, negated: boolean): bigint | undefined {
  if (lit.kind === 'Int') {
    const fits = ty.kind === 'Int' || (ty.kind === 'Uint' && !negated);
    return fits && (lit.suffix ?? ty.name) === ty.name ? wrap(negated ? -lit.value : lit.value, ty) : undefined;
  }
  if (negated) return undefined;
  if (lit.kind === 'Byte') return ty.kind === 'Uint' && ty.name === 'u8' ? BigInt(lit.value) : undefined;
  if (lit.kind === 'Bool') return ty.kind === 'Bool' ? BigInt(lit.value) : undefined;
  return lit.kind === 'Char' && ty.kind === 'Char' ? BigInt(lit.value.codePointAt(0) ?? 0) : undefined;
}

const OPERATORS: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** `ty` is that of the left operand. Undefined where the operation would panic. */
export function applyOperator(op: string, a: bigint, b: bigint, ty: Ty): bigint | undefined {
  const isShift = op === '<<' || op === '>>';
  if (isShift && (ty.kind === 'Int' || ty.kind === 'Uint') && (b < 0 || b >= bitsOf(ty.name))) return undefined;
  if ((op === '/' || op === '%') && b === 0n) return undefined;
  const result = OPERATORS[op](a, b);
  if (typeof result === 'boolean') return BigInt(result);
  return isShift || wrap(result, ty) === result ? wrap(result, ty) : undefined;
}

type Operand = readonly [value: bigint, ty: Ty];

function describeOperand([value, ty]: Operand): string {
  if (ty.kind !== 'Int' && ty.kind !== 'Uint') return String(value);
  if (wrap(value + 1n, ty) < value) return `${ty.name}::MAX`;
  return ty.kind === 'Int' && wrap(value - 1n, ty) > value ? `${ty.name}::MIN` : `${value}_${ty.name}`;
}

/** Why `applyOperator` gave no result. */
export function describePanic(op: string, left: Operand, right: Operand): string {
  const [a, b] = [left, right].map(describeOperand);
  if (op === '<<' || op === '>>')
    return `attempt to shift ${op === '<<' ? 'left' : 'right'} by \`${b}\`, which would overflow`;
  if (right[0] !== 0n) return `attempt to compute \`${a} ${op} ${b}\`, which would overflow`;
  return op === '/'
    ? `attempt to divide \`${a}\` by zero`
    : `attempt to calculate the remainder of \`${a}\` with a divisor of zero`;
}
