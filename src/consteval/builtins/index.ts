// Finds our own body for a function or a constant of the library. Where there is none, its value is opaque.

import type { Layout } from '../../layout/shape.ts';
import { type DefId, parentOf } from '../../span/def-id.ts';
import { isLangAdt } from '../../types/classify.ts';
import { defQuery } from '../../types/define-query.ts';
import { typeAt } from '../../types/generics.ts';
import { valueBounds } from '../../types/target.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArgs } from '../../types/ty.ts';
import { Undecidable } from '../errors/failure.ts';
import { refuseOpaque } from '../errors/report.ts';
import type { Machine } from '../machine/machine.ts';
import { Byte, OPAQUE, Pointer } from '../memory/allocation.ts';
import type { Memory } from '../memory/memory.ts';
import { deref } from '../memory/projection.ts';
import { opaqueValue, scalarOf, type Value } from '../memory/values.ts';
import { valueOfTree } from '../value-trees.ts';
import { ASSUME, assumeConstant } from './assumptions.ts';
import { EQUALITY } from './equality.ts';
import { arithmeticMethod, INTEGERS, NON_ZERO } from './integers.ts';
import { type Builtin, type Builtins, encode, Invocation, type Plain } from './invocation.ts';
import { HEAP, LAYOUTS, MEMORY } from './memory.ts';
import { POINTER_INTRINSICS, POINTERS } from './pointers.ts';
import { CHAR_CONSTANTS, CHARS, DURATION_CONSTANTS, DURATIONS, FLOATS, floatConstant } from './scalars.ts';
import { C_STRINGS, SLICES, VECTORS } from './slices.ts';
import { typeProperty } from './type-properties.ts';
import * as wrappers from './wrappers.ts';

/** By the type that has the method, or by the outermost module of a function. The first table to have a name wins. */
const TABLES: Readonly<Record<string, readonly Builtins[]>> = {
  Int: [INTEGERS],
  Uint: [INTEGERS, CHARS],
  Float: [FLOATS],
  Char: [CHARS],
  RawPtr: [POINTERS],
  Array: [SLICES],
  Slice: [SLICES],
  Str: [SLICES],
  any: [MEMORY],
  char: [CHARS],
  convert: [MEMORY],
  hint: [MEMORY],
  intrinsics: [POINTER_INTRINSICS, MEMORY, HEAP, INTEGERS, POINTERS],
  mem: [{ size_of: typeProperty('SIZE'), align_of: typeProperty('ALIGN') }, MEMORY],
  panicking: [wrappers.PANICKING],
  ptr: [POINTERS],
  slice: [SLICES],
  str: [SLICES],
  Arguments: [wrappers.FORMAT_ARGUMENTS],
  Assume: [ASSUME],
  Atomic: [wrappers.TRANSPARENT],
  Cell: [wrappers.CELLS],
  CStr: [C_STRINGS],
  Duration: [DURATIONS],
  Layout: [LAYOUTS],
  ManuallyDrop: [wrappers.TRANSPARENT],
  MaybeUninit: [wrappers.MAYBE_UNINIT],
  NonNull: [POINTERS],
  NonZero: [NON_ZERO, INTEGERS],
  Option: [wrappers.OPTIONS],
  Ordering: [wrappers.ORDERINGS],
  PartialEq: [EQUALITY],
  Pin: [wrappers.TRANSPARENT],
  RangeInclusive: [wrappers.INCLUSIVE_RANGES],
  RefCell: [wrappers.REF_CELLS],
  Result: [wrappers.RESULTS],
  String: [VECTORS],
  SyncUnsafeCell: [wrappers.TRANSPARENT],
  TypeId: [MEMORY],
  UnsafeCell: [wrappers.TRANSPARENT],
  Vec: [VECTORS],
};

/** Undefined for an item of a trait's impl. */
function ownerOf(tcx: TyCtxt, def: DefId): string | undefined {
  let parent = parentOf(def);
  if (parent.kind === 'Trait') return parent.name;
  if (parent.kind === 'Impl' && tcx.implTraitHeader(parent)) return undefined;
  if (parent.kind === 'Impl') {
    const ty = tcx.typeOf(parent).instantiateIdentity();
    return ty.kind === 'Adt' ? ty.def.name.replace(/^Atomic.*/, 'Atomic') : ty.kind;
  }
  while (parent.parent?.parent) parent = parent.parent;
  return parent.name;
}

const BUILTIN = defQuery('finding the body of $', (tcx, def): Builtin | undefined => {
  const tables = TABLES[ownerOf(tcx, def) ?? ''] ?? [];
  const entry = tables.flatMap((table) => Object.entries(table)).find(([names]) => names.split(' ').includes(def.name));
  return entry?.[1] ?? (tables.includes(INTEGERS) ? arithmeticMethod(def.name) : undefined);
});

/** The function may have written anything through a mutable pointer. */
function obscurePointee(memory: Memory, arg: Value): void {
  const { ty } = arg.layout;
  const mayWrite = (ty.kind === 'Ref' || ty.kind === 'RawPtr') && (ty.mutable || !memory.isFreeze(ty.pointee));
  const pointer = mayWrite ? scalarOf(memory, arg) : OPAQUE;
  if (!(pointer instanceof Pointer) || pointer.alloc.origin.kind !== 'Stack') return;
  const { layout } = deref(memory, arg);
  const { alloc, offset } = pointer;
  alloc.fill(Number(offset), ty.kind === 'Ref' && layout.sized ? layout.size : alloc.size, Byte.Opaque);
}

export function callLibrary(
  machine: Machine,
  def: DefId,
  generics: GenericArgs,
  args: readonly Value[],
  result: Layout,
): Value {
  const { tcx, memory } = machine;
  try {
    const builtin = tcx.run(BUILTIN, def);
    if (builtin) return encode(memory, result, builtin(new Invocation(machine, def, generics, args, result)));
  } catch (error) {
    if (!(error instanceof Undecidable)) throw error;
  }
  if (result.uninhabited) refuseOpaque(machine);
  for (const arg of args) obscurePointee(memory, arg);
  return opaqueValue(memory, result);
}

function plainConstant(tcx: TyCtxt, def: DefId, { ty }: Layout): Plain {
  const owner = ownerOf(tcx, def);
  if (owner === 'Char' || owner === 'char') return CHAR_CONSTANTS[def.name];
  if (isLangAdt(tcx, ty, 'transmute_opts')) return assumeConstant(def.name);
  if (owner === 'Duration') return DURATION_CONSTANTS[def.name];
  if (owner === 'NonZero' && ty.kind === 'Adt') {
    const [min, max] = valueBounds(typeAt(ty.args, 0)) ?? [];
    return def.name === 'MAX' ? max : min || 1n;
  }
  const selfTy = owner === 'Float' ? tcx.typeOf(parentOf(def)).instantiateIdentity() : undefined;
  return floatConstant(selfTy?.kind === 'Float' ? selfTy.name : (owner ?? ''), def.name);
}

export function libraryConstant(memory: Memory, def: DefId, args: GenericArgs): Value {
  const { tcx } = memory;
  const layout = memory.layoutOf(tcx.typeOf(def).instantiate(args));
  const stored = tcx.crates.metadataOf(def).constValue(def);
  if (stored) return valueOfTree(memory, stored, layout);
  const plain = plainConstant(tcx, def, layout);
  return plain === undefined ? opaqueValue(memory, layout) : encode(memory, layout, plain);
}
