// Integers, booleans and characters at compile time. Each is a `bigint`.

import { bitsOf, wrap } from '../../types/target.ts';
import type { Ty } from '../../types/ty.ts';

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
