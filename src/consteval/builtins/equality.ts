// `==` on the library's simplest types, which const traits make callable.

import { LIBRARY_ARENA } from '../../span/def-id.ts';
import { isIntegral } from '../../types/classify.ts';
import { Undecidable } from '../errors/failure.ts';
import { invalidTypeId } from '../errors/library.ts';
import { type Allocation, Pointer } from '../memory/allocation.ts';
import { known, type Memory } from '../memory/memory.ts';
import { deref, elementAt, fieldPlace, lengthOf } from '../memory/projection.ts';
import { inMemory, scalarOf, type Value } from '../memory/values.ts';
import { type Builtins, intIn } from './invocation.ts';

/** Both halves of a `TypeId` point at the identity of its type. */
function identityIn(memory: Memory, value: Value): Allocation {
  const halves = fieldPlace(memory, inMemory(memory, value), 0);
  const [first, second] = [0n, 1n].map((index) => known(scalarOf(memory, elementAt(memory, halves, index))));
  const { alloc } = memory.requireInBounds(first, 0n, 'Dereference');
  const isWhole = [first, second].every(
    (half) => half instanceof Pointer && half.alloc === alloc && half.offset === 0n,
  );
  if (alloc.origin.kind !== 'TypeId' || !isWhole) throw invalidTypeId();
  return alloc;
}

function areEqual(memory: Memory, a: Value, b: Value): boolean {
  const { ty } = a.layout;
  if (ty.kind === 'Ref' && b.layout.ty.kind === 'Ref') return areEqual(memory, deref(memory, a), deref(memory, b));
  if (ty !== b.layout.ty) throw new Undecidable();
  if (isIntegral(ty) || ty.kind === 'Bool' || ty.kind === 'Char') return intIn(memory, a) === intIn(memory, b);
  if (ty.kind === 'Adt' && ty.def.krate.arena === LIBRARY_ARENA && ty.def.name === 'TypeId')
    return identityIn(memory, a) === identityIn(memory, b);
  if (ty.kind !== 'Str' && ty.kind !== 'Slice' && ty.kind !== 'Array') throw new Undecidable();
  const [left, right, length] = [inMemory(memory, a), inMemory(memory, b), lengthOf(memory, a)];
  if (length !== lengthOf(memory, b)) return false;
  for (let at = 0n; at < length; at++) {
    if (!areEqual(memory, elementAt(memory, left, at), elementAt(memory, right, at))) return false;
  }
  return true;
}

export const EQUALITY: Builtins = {
  eq: ({ memory, args }) => areEqual(memory, args[0], args[1]),
  ne: ({ memory, args }) => !areEqual(memory, args[0], args[1]),
};
