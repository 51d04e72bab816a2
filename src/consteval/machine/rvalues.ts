// Evaluates the right-hand side of an assignment.

import { type Layout, maxOfSize } from '../../layout/shape.ts';
import type { BinOp, CastKind, Rvalue } from '../../mir/nodes.ts';
import { isComparison, uncheckedOp } from '../../mir/places.ts';
import { TYPES } from '../../types/make.ts';
import { wrap } from '../../types/target.ts';
import { HAS_NON_REGION_PARAM } from '../../types/ty.ts';
import { Failure, Halt } from '../errors/failure.ts';
import { inaccessibleStatic } from '../errors/memory.ts';
import * as errors from '../errors/operations.ts';
import { OPERATION_FAILURES } from '../errors/operations.ts';
import { OPAQUE, type Scalar } from '../memory/allocation.ts';
import { aggregate, repeated } from '../memory/build.ts';
import { bitsIn, type Memory } from '../memory/memory.ts';
import { discriminantOf, fieldOf, pointerTo, readTag, readVariant, vtableType } from '../memory/projection.ts';
import { Immediate, illTyped, scalarOf, scalarsOf, type Value } from '../memory/values.ts';
import type { Machine } from './machine.ts';
import { castNumber, floatOp, integerOp, isChar, signed, truncated, unaryOp } from './numbers.ts';
import { addressOf, evalOperand, readPlace } from './operands.ts';

/** The bits of a number, a `bool` or a `char`, which must be valid to compute with. */
export function numberIn(memory: Memory, value: Value): bigint | typeof OPAQUE {
  const scalar = scalarOf(memory, value);
  if (scalar === OPAQUE) return scalar;
  const bits = bitsIn(scalar);
  const { kind } = value.layout.ty;
  if (kind === 'Bool' && bits > 1n) throw errors.invalidBool(bits);
  if (kind === 'Char' && !isChar(bits)) throw errors.invalidChar(bits);
  return bits;
}

function binary(memory: Memory, op: BinOp, lhs: Value, rhs: Value): Scalar[] {
  const { ty } = lhs.layout;
  if (ty.kind === 'RawPtr' || ty.kind === 'FnPtr') throw new Failure(OPERATION_FAILURES.pointerOperation);
  const a = numberIn(memory, lhs);
  const b = numberIn(memory, rhs);
  const plain = uncheckedOp(op);
  const checked = plain !== op;
  if (a === OPAQUE || b === OPAQUE) return checked ? [OPAQUE, OPAQUE] : [OPAQUE];
  if (ty.kind === 'Float') return [floatOp(plain, a, b, ty)];
  if (b === 0n && (op === '/' || op === '%')) return illTyped(memory);
  const exact = integerOp(plain, signed(a, ty), signed(b, rhs.layout.ty), ty);
  if (isComparison(op)) return [exact];
  return checked ? [truncated(exact, ty), wrap(exact, ty) === exact ? 0n : 1n] : [truncated(exact, ty)];
}

/** The length or vtable that makes a pointer to `from` into one to `to`. */
function unsizedMetadata(memory: Memory, from: Layout, to: Layout, old: Scalar | undefined): Scalar {
  const [source, target] = [from.ty, to.ty];
  if (source.flags & HAS_NON_REGION_PARAM) throw new Halt('TooGeneric');
  if (source.kind === 'Array' && source.length.kind === 'ConstValue' && target.kind === 'Slice')
    return source.length.value;
  if (target.kind === 'Dynamic') {
    if (old === OPAQUE) return old;
    const ty = source.kind === 'Dynamic' && old !== undefined ? vtableType(memory, old) : source;
    return memory.pointerTo({ kind: 'VTable', ty, dyn: target });
  }
  const [fromTail, toTail] = [from.fields.at(-1), to.fields.at(-1)];
  return fromTail && toTail ? unsizedMetadata(memory, fromTail, toTail, old) : illTyped(memory);
}

function unsize(memory: Memory, value: Value, layout: Layout): Value {
  const [from, to] = [value.layout.ty, layout.ty];
  if (from === to) return value;
  if ((from.kind === 'Ref' || from.kind === 'RawPtr') && (to.kind === 'Ref' || to.kind === 'RawPtr')) {
    const [pointer, old] = scalarsOf(memory, value);
    const metadata = unsizedMetadata(memory, memory.layoutOf(from.pointee), memory.layoutOf(to.pointee), old);
    return new Immediate(layout, [pointer, metadata]);
  }
  const fields = layout.fields.map((field, at) =>
    field.size === 0 ? new Immediate(field, []) : unsize(memory, fieldOf(memory, value, at), field),
  );
  return aggregate(memory, layout, 0, fields);
}

function cast(memory: Memory, kind: CastKind, value: Value, layout: Layout): Value {
  switch (kind) {
    case 'Unsize':
      return unsize(memory, value, layout);
    case 'ReifyFnPointer':
    case 'ClosureFnPointer':
      if (value.layout.ty.flags & HAS_NON_REGION_PARAM) throw new Halt('TooGeneric');
      return new Immediate(layout, [memory.pointerTo({ kind: 'Function', ty: value.layout.ty })]);
    case 'PointerExposeProvenance':
      throw new Failure(OPERATION_FAILURES.exposeProvenance);
    case 'PointerWithExposedProvenance':
    case 'IntToInt':
    case 'IntToFloat':
    case 'FloatToInt':
    case 'FloatToFloat': {
      const bits = numberIn(memory, value);
      const to = layout.ty.kind === 'RawPtr' ? TYPES.usize : layout.ty;
      return new Immediate(layout, [bits === OPAQUE ? bits : castNumber(bits, value.layout.ty, to)]);
    }
    default:
      return new Immediate(layout, scalarsOf(memory, value).slice(0, layout.scalars.length));
  }
}

export function discriminantValue(memory: Memory, value: Value, layout: Layout): Immediate {
  const { tag, ty } = value.layout;
  if (tag && readTag(memory, value, tag) === OPAQUE) return new Immediate(layout, [OPAQUE]);
  return new Immediate(layout, [discriminantOf(memory, ty, readVariant(memory, value)) & maxOfSize(layout.size)]);
}

/** `layout` is that of the result. */
export function evalRvalue(machine: Machine, rvalue: Rvalue, layout: Layout): Value {
  const { memory } = machine;
  switch (rvalue.kind) {
    case 'Use':
      return evalOperand(machine, rvalue.operand);
    case 'Repeat':
      return repeated(memory, layout, evalOperand(machine, rvalue.operand));
    case 'Ref':
    case 'RawPtr':
      return pointerTo(memory, addressOf(machine, rvalue.place), layout);
    case 'ThreadLocalRef':
      throw inaccessibleStatic(machine.tcx, rvalue.def, 'thread local');
    case 'Cast':
      return cast(memory, rvalue.castKind, evalOperand(machine, rvalue.operand), layout);
    case 'BinaryOp':
      return new Immediate(
        layout,
        binary(memory, rvalue.op, evalOperand(machine, rvalue.lhs), evalOperand(machine, rvalue.rhs)),
      );
    case 'UnaryOp': {
      const operand = evalOperand(machine, rvalue.operand);
      if (rvalue.op === 'PtrMetadata') return new Immediate(layout, scalarsOf(memory, operand).slice(1));
      const bits = numberIn(memory, operand);
      return new Immediate(layout, [bits === OPAQUE ? bits : unaryOp(rvalue.op, bits, layout.ty)]);
    }
    case 'Discriminant':
      return discriminantValue(memory, readPlace(machine, rvalue.place), layout);
    case 'Aggregate': {
      const parts = rvalue.operands.map((operand) => evalOperand(machine, operand));
      const adt = rvalue.aggregate.kind === 'Adt' ? rvalue.aggregate : undefined;
      if (layout.size === 0) return new Immediate(layout, []);
      return aggregate(memory, layout, adt?.variant ?? 0, parts, adt?.activeField);
    }
  }
}
