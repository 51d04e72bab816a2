// Evaluates the places, constants and operands of the current frame.

import type { ConstOperand, Operand, Place, ProjectionElem } from '../../mir/nodes.ts';
import { isIndirect, isPrefixOf } from '../../mir/places.ts';
import { mkArray, mkUsize } from '../../types/make.ts';
import type { Ty } from '../../types/ty.ts';
import type { OffsetStep } from '../../types/typeck-results.ts';
import { Halt } from '../errors/failure.ts';
import { noteErroneous } from '../errors/report.ts';
import { bitsIn, type Memory } from '../memory/memory.ts';
import { deref, downcast, elementAt, fieldOf, lengthOf, partAt } from '../memory/projection.ts';
import { bytesValue, Immediate, inMemory, type MemPlace, scalarOf, store, type Value } from '../memory/values.ts';
import { validateCopy } from '../validity.ts';
import { valueOfTree } from '../value-trees.ts';
import type { Routine } from './frame.ts';
import type { Machine } from './machine.ts';
import { floatBits, truncated } from './numbers.ts';

function project(machine: Machine, base: Value, elem: ProjectionElem): Value {
  const { memory, frame } = machine;
  switch (elem.kind) {
    case 'Deref':
      return deref(memory, base);
    case 'Field':
      return fieldOf(memory, base, elem.field);
    case 'Downcast':
      return downcast(memory, base, elem.variant);
    case 'Index':
      return elementAt(memory, inMemory(memory, base), bitsIn(scalarOf(memory, frame.read(elem.local))));
    case 'ConstantIndex': {
      const offset = BigInt(elem.offset);
      return elementAt(memory, inMemory(memory, base), elem.fromEnd ? lengthOf(memory, base) - offset : offset);
    }
    case 'Subslice': {
      const { layout } = base;
      const [element] = layout.fields;
      const length = (elem.fromEnd ? lengthOf(memory, base) - BigInt(elem.to) : BigInt(elem.to)) - BigInt(elem.from);
      const part = layout.sized ? memory.layoutOf(mkArray(element.ty, mkUsize(length))) : layout;
      return partAt(memory, inMemory(memory, base), elem.from * element.size, part, layout.sized ? undefined : length);
    }
    case 'OpaqueCast':
      return base;
  }
}

export function readPlace(machine: Machine, { local, projection }: Place): Value {
  let value = machine.frame.read(local);
  for (const elem of projection) value = project(machine, value, elem);
  return value;
}

/** Puts the local in memory, unless the place is only reached through it. */
export function addressOf(machine: Machine, place: Place): MemPlace {
  if (!isIndirect(place)) machine.frame.placeOf(place.local);
  return inMemory(machine.memory, readPlace(machine, place));
}

export function writePlace(machine: Machine, place: Place, value: Value): void {
  const { frame } = machine;
  validateCopy(machine.memory, value);
  if (place.projection.length === 0) frame.write(place.local, value);
  else store(machine.memory, value, addressOf(machine, place));
  if (frame.moved.length > 0) frame.moved = frame.moved.filter((moved) => !isPrefixOf(place, moved));
}

export function evalOperand(machine: Machine, operand: Operand): Value {
  if (operand.kind === 'Constant') return evalConstant(machine, machine.frame.routine, operand);
  if (machine.runsDestructors && operand.kind === 'Move') machine.frame.moved.push(operand.place);
  return readPlace(machine, operand.place);
}

export function evalConstant(machine: Machine, routine: Routine, constant: ConstOperand): Value {
  let value = routine.constants.get(constant);
  if (!value) {
    value = computeConstant(machine, routine, constant);
    routine.constants.set(constant, value);
  }
  return value;
}

function offsetOf(memory: Memory, container: Ty, steps: readonly OffsetStep[]): bigint {
  let layout = memory.layoutOf(container);
  let offset = 0;
  for (const { variant, field } of steps) {
    const owner = layout.variants[variant] ?? layout;
    offset += owner.offsets[field];
    layout = owner.fields[field];
  }
  return BigInt(offset);
}

function computeConstant(machine: Machine, routine: Routine, { value, ty, span }: ConstOperand): Value {
  const { tcx, memory } = machine;
  if (value.kind === 'Unevaluated') {
    try {
      return machine.globals.constant(tcx, memory.env, { ...value, args: routine.instantiate(value.args) }, span);
    } catch (halt) {
      if (halt instanceof Halt && halt.reason === 'Failed') noteErroneous(tcx, span);
      throw halt;
    }
  }
  const layout = routine.layoutOf(ty);
  switch (value.kind) {
    case 'Scalar': {
      const number = value.value;
      return new Immediate(layout, [typeof number === 'number' ? floatBits(number, ty) : truncated(number, layout.ty)]);
    }
    case 'Zst':
      return new Immediate(layout, []);
    case 'Str':
      return bytesValue(layout, new TextEncoder().encode(value.value));
    case 'Bytes':
      return bytesValue(layout, value.value);
    case 'Static':
      return new Immediate(layout, [memory.pointerToStatic(value.def)]);
    case 'Ty':
      return valueOfTree(memory, routine.instantiate(value.value), layout);
    case 'OffsetOf':
      return new Immediate(layout, [offsetOf(memory, routine.instantiate(value.container), value.fields)]);
  }
}
