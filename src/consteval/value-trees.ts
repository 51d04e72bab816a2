// Turns a constant's bytes into the tree that types and patterns hold, and back.

import { unsupported } from '../diagnostics/abort.ts';
import type { Layout } from '../layout/shape.ts';
import { mkArray, mkConstBranch, mkConstValue, mkUsize } from '../types/make.ts';
import type { Const, Ty } from '../types/ty.ts';
import { Halt } from './errors/failure.ts';
import { intern } from './intern.ts';
import { signed, truncated } from './machine/numbers.ts';
import { Pointer } from './memory/allocation.ts';
import { aggregate } from './memory/build.ts';
import { known, type Memory } from './memory/memory.ts';
import { deref, downcast, elementAt, fieldPlace, lengthOf, readVariant } from './memory/projection.ts';
import { Immediate, illTyped, inMemory, scalarOf, spill, type Value } from './memory/values.ts';

/** A part of a value that has no tree. */
export class Unstructured {
  constructor(readonly ty: Ty) {}
}

const MAX_TREE_NODES = 100_000;

/** A tree with more than `MAX_TREE_NODES`. */
export class TreeTooBig {}

/** Throws an `Unstructured` or a `TreeTooBig`. */
export function treeOf(memory: Memory, root: Value): Const {
  let nodes = 0;
  const convert = (value: Value): Const => {
    const { ty, scalars } = value.layout;
    if (++nodes > MAX_TREE_NODES) throw new TreeTooBig();
    switch (ty.kind) {
      case 'Bool':
      case 'Char':
      case 'Int':
      case 'Uint':
      case 'Float':
      case 'RawPtr': {
        const bits = known(scalarOf(memory, value));
        if (bits instanceof Pointer || scalars.length > 1) throw new Unstructured(ty);
        return mkConstValue(ty, signed(bits, ty));
      }
      case 'FnDef':
        return mkConstBranch(ty, 0, []);
      case 'Ref':
        return mkConstBranch(ty, 0, [convert(deref(memory, value))]);
      case 'Str':
      case 'Slice':
      case 'Array': {
        const [place, length] = [inMemory(memory, value), lengthOf(memory, value)];
        const elements: Const[] = [];
        for (let index = 0n; index < length; index++) elements.push(convert(elementAt(memory, place, index)));
        return mkConstBranch(ty, 0, elements);
      }
      case 'Tuple':
      case 'Adt': {
        if (ty.kind === 'Adt' && ty.def.kind === 'Union') throw new Unstructured(ty);
        const variant = readVariant(memory, value);
        const place = downcast(memory, value, variant);
        return mkConstBranch(
          ty,
          variant,
          place.layout.fields.map((_, at) => convert(fieldPlace(memory, place, at))),
        );
      }
      default:
        throw new Unstructured(ty);
    }
  };
  return convert(root);
}

export function valueOfTree(memory: Memory, tree: Const, layout: Layout): Value {
  if (tree.kind === 'ConstValue')
    return layout.scalars.length === 1 ? new Immediate(layout, [truncated(tree.value, layout.ty)]) : illTyped(memory);
  if (tree.kind !== 'ConstBranch') throw new Halt(tree.kind === 'ConstError' ? 'Tainted' : 'TooGeneric');
  const { ty } = layout;
  const { fields, variant } = tree;
  if (ty.kind === 'Ref') return referenceTo(memory, fields[0], layout, memory.layoutOf(ty.pointee));
  const parts = (layout.variants[variant] ?? layout).fields;
  const values = fields.map((field, at) =>
    valueOfTree(memory, field, parts[ty.kind === 'Array' ? 0 : at] ?? illTyped(memory)),
  );
  return aggregate(memory, layout, variant, values);
}

function referenceTo(memory: Memory, tree: Const, layout: Layout, pointee: Layout): Value {
  const length = !pointee.sized && tree.kind === 'ConstBranch' ? tree.fields.length : undefined;
  if (length !== undefined && pointee.ty.kind === 'Adt')
    unsupported(memory.root.span, 'unsized structs in const arguments');
  const sized = length === undefined ? pointee : memory.layoutOf(mkArray(pointee.fields[0].ty, mkUsize(length)));
  const { pointer } = spill(memory, valueOfTree(memory, tree, sized));
  if (pointer instanceof Pointer) intern(pointer.alloc, { root: false, inner: false, allowsMutablePointers: true });
  return new Immediate(layout, length === undefined ? [pointer] : [pointer, BigInt(length)]);
}
