// Runs the destructors of what is still initialized in a place.

import { needsDrop } from '../../layout/needs-drop.ts';
import type { Place, ProjectionElem } from '../../mir/nodes.ts';
import { isPrefixOf, project } from '../../mir/places.ts';
import { dropImplOf } from '../../types/adt.ts';
import { mkList } from '../../types/intern.ts';
import { mkRef, RE_ERASED, TYPES } from '../../types/make.ts';
import { Failure } from '../errors/failure.ts';
import { downcast, elementAt, fieldPlace, lengthOf, pointerTo, readVariant } from '../memory/projection.ts';
import type { MemPlace } from '../memory/values.ts';
import { callFunction } from './calls.ts';
import type { Machine } from './machine.ts';
import { addressOf } from './operands.ts';

export function dropPlace(machine: Machine, place: Place): void {
  const { frame } = machine;
  if (!frame.locals[place.local]) return;
  const moved = frame.moved.filter(({ local }) => local === place.local);
  if (moved.some((gone) => isPrefixOf(gone, place))) return;
  dropValue(machine, addressOf(machine, place), place, moved);
  frame.moved.push(place);
}

function runDestructor(machine: Machine, value: MemPlace): void {
  const { tcx, memory } = machine;
  const { ty } = value.layout;
  const trait = ty.kind === 'Adt' && dropImplOf(tcx, ty.def) && tcx.langItem('drop');
  if (!trait) return;
  const depth = machine.stack.length;
  const receiver = pointerTo(memory, value, memory.layoutOf(mkRef(RE_ERASED, ty, true)));
  const call = { args: [receiver], result: memory.layoutOf(TYPES.unit), finish() {} };
  callFunction(machine, tcx.associatedItems(trait)[0].def, mkList([ty]), call);
  machine.globals.run(machine, depth);
}

function dropValue(machine: Machine, value: MemPlace, place: Place, moved: readonly Place[]): void {
  const { tcx, memory } = machine;
  const { ty } = value.layout;
  if (!needsDrop(tcx, memory.env, ty) || moved.some((gone) => isPrefixOf(gone, place))) return;
  const depth = machine.stack.length;
  try {
    runDestructor(machine, value);
    dropParts(machine, value, place, moved);
  } catch (failure) {
    const glue = { def: tcx.requireLangItem('drop_in_place'), args: mkList([ty]), dropped: ty };
    if (failure instanceof Failure && machine.stack.length === depth) failure.inside.unshift(glue);
    throw failure;
  }
}

function dropParts(machine: Machine, value: MemPlace, place: Place, moved: readonly Place[]): void {
  const { memory } = machine;
  const { ty } = value.layout;
  if (ty.kind === 'Array' || ty.kind === 'Slice') {
    const minLength = Number(lengthOf(memory, value));
    for (let offset = 0; offset < minLength; offset++) {
      const elem: ProjectionElem = { kind: 'ConstantIndex', offset, minLength, fromEnd: false };
      dropValue(machine, elementAt(memory, value, BigInt(offset)), project(place, elem), moved);
    }
    return;
  }
  if (ty.kind === 'Adt' && ty.def.kind === 'Union') return;
  const variant = ty.kind === 'Adt' && ty.def.kind === 'Enum' ? readVariant(memory, value) : undefined;
  const parts = variant === undefined ? value : downcast(memory, value, variant);
  const base = variant === undefined ? place : project(place, { kind: 'Downcast', variant, name: '' });
  for (const [field, { ty }] of parts.layout.fields.entries()) {
    dropValue(machine, fieldPlace(memory, parts, field), project(base, { kind: 'Field', field, ty }), moved);
  }
}
