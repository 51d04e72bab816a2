// Makes a finished value, and all that it points at, a part of the program.

import { POINTER_SIZE } from '../types/target.ts';
import type { InternProblem } from './errors/report.ts';
import { type Allocation, Byte, GLOBAL, type Pointer } from './memory/allocation.ts';

/** Undefined if it holds a piece of a pointer without the rest. */
function pointersIn(alloc: Allocation): Pointer[] | undefined {
  const found: Pointer[] = [];
  for (let at = 0; alloc.pointers && at < alloc.states.length; at++) {
    if (alloc.states[at] < Byte.Pointer) continue;
    const pointer = alloc.pointerAt(at);
    if (!pointer) return undefined;
    found.push(pointer);
    at += POINTER_SIZE - 1;
  }
  return found;
}

export interface Mutability {
  readonly root: boolean;
  readonly inner: boolean;
  /** A promoted `&mut []` is a mutable pointer to what cannot change. */
  readonly allowsMutablePointers: boolean;
}

export function intern(root: Allocation, mutability: Mutability): InternProblem | undefined {
  let problem: InternProblem | undefined;
  const reached = new Set([root]);
  for (const alloc of reached) {
    if (!alloc.isLive) problem = 'Dangling';
    else if (alloc.origin.kind === 'Heap' && alloc.isMutable) problem = 'Heap';
    alloc.origin = GLOBAL;
    alloc.isMutable = alloc === root ? mutability.root : mutability.inner;
    const pointers = alloc.isLive ? pointersIn(alloc) : [];
    if (!pointers) problem = 'Partial';
    for (const { alloc: target, access } of pointers ?? []) {
      if (target.origin.kind === 'Stack' || target.origin.kind === 'Heap') reached.add(target);
      const isFrozenHeap = target.origin.kind === 'Heap' && !target.isMutable;
      if (reached.has(target) && access === 'Any' && !mutability.allowsMutablePointers && !isFrozenHeap)
        problem ??= 'Mutable';
    }
  }
  return problem;
}
