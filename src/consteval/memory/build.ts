// Makes a value from its parts.

import type { Layout } from '../../layout/shape.ts';
import { Pointer } from './allocation.ts';
import type { Memory } from './memory.ts';
import { downcast, elementAt, fieldPlace, writeVariant } from './projection.ts';
import { allocateFor, type MemPlace, store, type Value } from './values.ts';

/** `parts` are the elements of an array, or the fields from `firstField` on. */
export function aggregate(
  memory: Memory,
  layout: Layout,
  variant: number,
  parts: readonly Value[],
  firstField = 0,
): MemPlace {
  const place = allocateFor(memory, layout);
  const fields = downcast(memory, place, variant);
  for (const [at, part] of parts.entries()) {
    const isElement = layout.ty.kind === 'Array';
    store(memory, part, isElement ? elementAt(memory, place, BigInt(at)) : fieldPlace(memory, fields, firstField + at));
  }
  writeVariant(memory, place, variant);
  return place;
}

export function repeated(memory: Memory, layout: Layout, element: Value): MemPlace {
  const place = allocateFor(memory, layout);
  if (layout.size === 0 || !(place.pointer instanceof Pointer)) return place;
  store(memory, element, elementAt(memory, place, 0n));
  const { alloc } = place.pointer;
  for (let done = element.layout.size; alloc.isKept && done < layout.size; done *= 2) {
    alloc.copyFrom(alloc, 0, done, Math.min(done, layout.size - done));
  }
  return place;
}
