// Built-in operators, with the assertions that guard them against overflow and division by zero.

import type { Span } from '../../span/span.ts';
import type { BinOp as WrittenOp } from '../../thir/nodes.ts';
import { isIntegral } from '../../types/classify.ts';
import { mkTuple, TYPES } from '../../types/make.ts';
import { bitsOf } from '../../types/target.ts';
import type { Ty, UintName } from '../../types/ty.ts';
import type { AssertMessage, BinOp, Operand, Rvalue } from '../nodes.ts';
import { operandTy, project } from '../places.ts';
import { type Builder, copy, move, scalar, use } from './context.ts';

const WITH_OVERFLOW: Partial<Record<WrittenOp, BinOp>> = {
  '+': 'AddWithOverflow',
  '-': 'SubWithOverflow',
  '*': 'MulWithOverflow',
};

const toCopy = (operand: Operand): Operand => (operand.kind === 'Move' ? copy(operand.place) : operand);
const widthOf = (ty: Ty): bigint => BigInt(ty.kind === 'Int' || ty.kind === 'Uint' ? bitsOf(ty.name) : 0);

function assert(b: Builder, span: Span, cond: Operand, expected: boolean, msg: AssertMessage): void {
  b.terminateUnwinding(span, { kind: 'Assert', cond, expected, msg, target: b.newBlock(), unwind: undefined });
}

/** A new temporary with the `bool` that the operator gives. */
export function compare(b: Builder, span: Span, op: BinOp, lhs: Operand, rhs: Operand): Operand {
  return move(b.assignTemp(span, TYPES.bool, { kind: 'BinaryOp', op, lhs, rhs }));
}

function equals(b: Builder, span: Span, operand: Operand, value: bigint): Operand {
  return compare(b, span, '==', toCopy(operand), scalar(span, operandTy(b.tcx, b, operand), value));
}

const minimumOf = (ty: Ty): bigint => -(1n << (widthOf(ty) - 1n));

export function negate(b: Builder, span: Span, ty: Ty, operand: Operand): Rvalue {
  if (b.checksOverflow && ty.kind === 'Int')
    assert(b, span, equals(b, span, operand, minimumOf(ty)), false, { kind: 'OverflowNeg', operand: toCopy(operand) });
  return { kind: 'UnaryOp', op: '-', operand };
}

/** A negative amount is seen as unsigned, and so as too large. */
function isShiftInRange(b: Builder, span: Span, shifted: Ty, amount: Operand): Operand {
  let ty = operandTy(b.tcx, b, amount);
  let operand = toCopy(amount);
  if (ty.kind === 'Int') {
    ty = TYPES[`u${ty.name.slice(1)}` as UintName];
    operand = move(b.assignTemp(span, ty, { kind: 'Cast', castKind: 'IntToInt', operand, ty, isImplicit: false }));
  }
  return compare(b, span, '<', operand, scalar(span, ty, widthOf(shifted)));
}

/** `ty` is that of the result. */
export function binaryOp(b: Builder, span: Span, op: WrittenOp, ty: Ty, lhs: Operand, rhs: Operand): Rvalue {
  const plain: Rvalue = { kind: 'BinaryOp', op, lhs, rhs };
  if (!isIntegral(ty)) return plain;
  const copies = { lhs: toCopy(lhs), rhs: toCopy(rhs) };
  const checkedOp = b.checksOverflow ? WITH_OVERFLOW[op] : undefined;
  if (checkedOp) {
    const result = b.assignTemp(span, mkTuple([ty, TYPES.bool]), { kind: 'BinaryOp', op: checkedOp, ...copies });
    const overflowed = move(project(result, { kind: 'Field', field: 1, ty: TYPES.bool }));
    assert(b, span, overflowed, false, { kind: 'Overflow', op, lhs, rhs });
    return use(move(project(result, { kind: 'Field', field: 0, ty })));
  }
  const overflow: AssertMessage = { kind: 'Overflow', op, ...copies };
  if (b.checksOverflow && (op === '<<' || op === '>>'))
    assert(b, span, isShiftInRange(b, span, ty, rhs), true, overflow);
  if (op !== '/' && op !== '%') return plain;
  const kind = op === '/' ? 'DivisionByZero' : 'RemainderByZero';
  assert(b, span, equals(b, span, rhs, 0n), false, { kind, operand: copies.lhs });
  if (ty.kind === 'Int') {
    const overflows = compare(b, span, '&', equals(b, span, rhs, -1n), equals(b, span, lhs, minimumOf(ty)));
    assert(b, span, overflows, false, overflow);
  }
  return plain;
}
