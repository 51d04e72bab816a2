// What is said of a panic, and of an operation on bad values.

import type { BinOp } from '../../thir/nodes.ts';
import { tyToString } from '../../types/print.ts';
import { valueBounds } from '../../types/target.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import type { Pointer } from '../memory/allocation.ts';
import { Failure } from './failure.ts';
import { hex, showPointer } from './memory.ts';

export const OPERATION_FAILURES = {
  unreachable: 'entering unreachable code',
  uninhabitedRead: 'read discriminant of an uninhabited enum variant',
  exposeProvenance: 'exposing pointers is not possible at compile-time',
  pointerOperation: 'pointer arithmetic or comparison is not supported at compile-time',
  stackOverflow: 'reached the configured maximum number of stack frames',
  assumeFalse: '`assume` called with `false`',
  sliceTooBig: 'invalid metadata in wide pointer: slice is bigger than largest supported object',
  unknownSize: '`extern type` does not have known layout',
} as const;

export const panicked = (message: string): Failure => new Failure(`evaluation panicked: ${message}`);

/** With its sign; undefined where it is not known. */
export interface IntOperand {
  readonly value: bigint | undefined;
  readonly ty: Ty;
}

export function showInt({ value, ty }: IntOperand): string {
  if (value === undefined || (ty.kind !== 'Int' && ty.kind !== 'Uint')) return '_';
  const [min, max] = valueBounds(ty) ?? [];
  if (value === max) return `${ty.name}::MAX`;
  return value === min && ty.kind === 'Int' ? `${ty.name}::MIN` : `${value}_${ty.name}`;
}

export function describeOverflow(op: BinOp, lhs: IntOperand, rhs: IntOperand): string {
  if (op === '<<' || op === '>>') {
    return `attempt to shift ${op === '<<' ? 'left' : 'right'} by \`${showInt(rhs)}\`, which would overflow`;
  }
  return `attempt to compute \`${showInt(lhs)} ${op} ${showInt(rhs)}\`, which would overflow`;
}

export function describeUnary(kind: 'OverflowNeg' | 'DivisionByZero' | 'RemainderByZero', operand: IntOperand): string {
  if (kind === 'OverflowNeg') return `attempt to negate \`${showInt(operand)}\`, which would overflow`;
  if (kind === 'DivisionByZero') return `attempt to divide \`${showInt(operand)}\` by zero`;
  return `attempt to calculate the remainder of \`${showInt(operand)}\` with a divisor of zero`;
}

export const describeBounds = (length: bigint | undefined, index: bigint | undefined): string =>
  `index out of bounds: the length is ${length ?? '_'} but the index is ${index ?? '_'}`;

export const showScalar = (tcx: TyCtxt, value: bigint | Pointer, size: number): string =>
  typeof value === 'bigint' ? hex(value, size) : showPointer(tcx, value);

export const invalidTag = (tcx: TyCtxt, tag: bigint | Pointer, size: number): Failure =>
  new Failure(`enum value has invalid tag: ${showScalar(tcx, tag, size)}`);

export const invalidBool = (bits: bigint): Failure =>
  new Failure(`interpreting an invalid 8-bit value as a bool: ${hex(bits, 1)}`);

export const invalidChar = (bits: bigint): Failure =>
  new Failure(`interpreting an invalid 32-bit value as a char: ${hex(bits, 4)}`);

export const notAVtable = (tcx: TyCtxt, pointer: bigint | Pointer): Failure =>
  new Failure(`using ${showPointer(tcx, pointer)} as vtable pointer but it does not point to a vtable`);

export const notAFunction = (tcx: TyCtxt, pointer: Pointer): Failure =>
  new Failure(`using ${showPointer(tcx, pointer)} as function pointer but it does not point to a function`);

export const nonConstCall = (callee: string): Failure => new Failure(`calling non-const function \`${callee}\``);

export const externCall = (callee: string): Failure =>
  new Failure(`extern function \`${callee}\` cannot be called in \`const\``);

export const abiMismatch = (callee: string, caller: string): Failure =>
  new Failure(`calling a function with calling convention "${callee}" using calling convention "${caller}"`);

export function transmuteMismatch(tcx: TyCtxt, from: { ty: Ty; size: number }, to: { ty: Ty; size: number }): Failure {
  const [source, target] = [tyToString(tcx, from.ty), tyToString(tcx, to.ty)];
  return new Failure(`transmuting from ${from.size}-byte type to ${to.size}-byte type: \`${source}\` -> \`${target}\``);
}

export const unavailableFeatures = (features: readonly string[]): Failure =>
  new Failure(`calling a function that requires unavailable target features: ${features.join(', ')}`);
