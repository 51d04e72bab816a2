// Checks that the bytes of a finished constant, and of all that its references reach, are values of their types.

import { invalidValueCount, isValidValue, type Layout, type ScalarAt } from '../layout/shape.ts';
import { normalizedTail } from '../layout/tail.ts';
import { builtinDeref } from '../mir/places.ts';
import { LIBRARY_ARENA } from '../span/def-id.ts';
import { anonymizeBoundVars } from '../types/binder.ts';
import { isLangAdt, isNumeric } from '../types/classify.ts';
import { POINTER_SIZE } from '../types/target.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { AdtTy, Ty } from '../types/ty.ts';
import {
  type Expected,
  type Invalidity,
  InvalidValue,
  invalidCopy,
  isNonNull,
  type PathElem,
  type PointerKind,
} from './errors/validity.ts';
import { isChar } from './machine/numbers.ts';
import { type Allocation, Byte, OPAQUE, Pointer, type Scalar } from './memory/allocation.ts';
import { isForeignStatic, isInBounds, type Memory, mayBeNull, misalignmentOf } from './memory/memory.ts';
import {
  downcast,
  elementAt,
  extentOf,
  fieldPlace,
  isTooBig,
  lengthOf,
  variantWithTag,
  vtableType,
} from './memory/projection.ts';
import { accessed, inMemory, MemPlace, type Value } from './memory/values.ts';

/** A `Copy` is a value on its way, of which only the bytes themselves are checked. */
export type Subject = 'Static' | 'Promoted' | 'Const' | 'Copy';

class Validator {
  private path: PathElem[] = [];
  private readonly pending: { place: MemPlace; path: PathElem[] }[] = [];
  private readonly seen = new Set<unknown>();
  /** A constant's own bytes are copied at each use, so they may hold an `UnsafeCell`. */
  private allowsImmutableCell: boolean;

  constructor(
    private readonly memory: Memory,
    private readonly subject: Subject,
  ) {
    this.allowsImmutableCell = subject === 'Const' || subject === 'Copy';
  }

  validate(root: MemPlace): void {
    this.visit(root);
    this.allowsImmutableCell = false;
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      this.path = next.path;
      this.visit(next.place);
    }
  }

  private fail(invalidity: Invalidity): never {
    throw new InvalidValue(this.path, invalidity);
  }

  private within(elem: PathElem, check: () => void): void {
    this.path.push(elem);
    check();
    this.path.pop();
  }

  private read(place: MemPlace, { offset, scalar }: ScalarAt, expected: Expected): Scalar {
    const pointer = accessed(this.memory, place);
    const contents = this.memory.readable(pointer.alloc);
    const value = contents.read(Number(pointer.offset) + offset, scalar.size, scalar.primitive === 'Pointer');
    return typeof value === 'string' ? this.fail({ kind: 'Unreadable', why: value, expected }) : value;
  }

  private visit(place: MemPlace): void {
    const { ty, scalars, size } = place.layout;
    switch (ty.kind) {
      case 'Bool':
      case 'Char':
      case 'FnPtr': {
        const value = this.read(place, scalars[0], ty.kind);
        if (value !== OPAQUE && !isValidPrimitive(ty, value))
          this.fail({ kind: 'Wrong', value, size, expected: ty.kind });
        return;
      }
      case 'Int':
      case 'Uint':
      case 'Float':
        this.read(place, scalars[0], ty.kind === 'Float' ? 'Float' : 'Int');
        return;
      case 'RawPtr':
        this.readPointer(place, ty.pointee, 'RawPtr');
        return;
      case 'Ref':
        this.visitPointer(place, ty.pointee, 'reference', ty.mutable);
        return;
      case 'Str':
      case 'Array':
      case 'Slice':
        this.visitElements(place);
        return;
      case 'Dynamic': {
        const concrete = this.memory.layoutOf(vtableType(this.memory, place.metadata ?? 0n));
        this.within({ kind: 'Dyn' }, () => this.visit(new MemPlace(concrete, place.pointer)));
        return;
      }
      default:
        this.visitAggregate(place);
    }
  }

  private visitAggregate(place: MemPlace): void {
    const { tcx } = this.memory;
    const { layout } = place;
    const { ty } = layout;
    const boxed = builtinDeref(tcx, ty);
    if (boxed) this.visitPointer(fieldPlace(this.memory, place, 0), boxed, 'box', true);
    else if (ty.kind === 'Adt' && ty.def.kind === 'Union') this.checkCell(place, () => !this.memory.isFreeze(ty));
    else if (ty.kind === 'Adt' && ty.def.kind === 'Enum') this.visitEnum(place, ty);
    else {
      this.checkCell(place, () => isLangAdt(tcx, ty, 'unsafe_cell'));
      this.visitFields(place, 0);
    }
    if (layout.uninhabited) this.fail({ kind: 'Uninhabited', ty });
    const [first] = layout.scalars;
    if (first && !layout.tag && invalidValueCount(first.scalar) > 0n) this.checkRange(place, first);
  }

  private visitEnum(place: MemPlace, ty: AdtTy): void {
    const { layout } = place;
    const { tag } = layout;
    if (layout.variants.length === 0) return;
    this.path.push({ kind: 'Tag' });
    let { variant } = layout;
    const value = tag && this.read(place, tag, 'Tag');
    if (tag && value !== undefined && value !== OPAQUE) {
      const wrong = { kind: 'Wrong', value, size: tag.scalar.size, expected: 'Tag' } as const;
      variant = variantWithTag(this.memory, layout, tag, value) ?? this.fail(wrong);
    }
    if (value !== OPAQUE && layout.variants[variant].uninhabited) this.fail({ kind: 'UninhabitedVariant' });
    this.path.pop();
    if (value === OPAQUE) return;
    const { name } = this.memory.tcx.adtDef(ty.def).variants[variant];
    this.within({ kind: 'Variant', name }, () => this.visitFields(downcast(this.memory, place, variant), variant));
  }

  private visitFields(place: MemPlace, variant: number): void {
    for (let index = 0; index < place.layout.fields.length; index++) {
      this.within(fieldElem(this.memory.tcx, place.layout.ty, variant, index), () =>
        this.visit(fieldPlace(this.memory, place, index)),
      );
    }
  }

  private visitElements(place: MemPlace): void {
    const { memory } = this;
    const [element] = place.layout.fields;
    const length = Number(lengthOf(memory, place));
    if (length === 0) return;
    const visitAt = (index: number) =>
      this.within({ kind: 'Element', index }, () => this.visit(elementAt(memory, place, BigInt(index))));
    if (element.size === 0) {
      visitAt(0);
      return;
    }
    const pointer = accessed(memory, place, length * element.size);
    const { states, isKept } = memory.readable(pointer.alloc);
    if (!isNumeric(element.ty)) {
      for (let index = 0; isKept && index < length; index++) visitAt(index);
      return;
    }
    const bytes = states.subarray(Number(pointer.offset), Number(pointer.offset) + length * element.size);
    const uninit = bytes.indexOf(Byte.Uninit);
    const bad = uninit >= 0 ? uninit : bytes.findIndex((state) => state >= Byte.Pointer);
    if (bad < 0) return;
    const why = uninit >= 0 ? 'Uninit' : 'PointerAsInt';
    if (place.layout.ty.kind === 'Str') this.fail({ kind: 'Unreadable', why, expected: 'Str' });
    // rustc counts from the start of the allocation.
    this.path.push({ kind: 'Element', index: Math.floor((Number(pointer.offset) + bad) / element.size) });
    this.fail({ kind: 'Unreadable', why, expected: element.ty.kind === 'Float' ? 'Float' : 'Int' });
  }

  private checkCell({ layout, pointer, metadata }: MemPlace, hasCell: () => boolean): void {
    if (this.allowsImmutableCell || !(pointer instanceof Pointer) || pointer.alloc.isMutable) return;
    if (extentOf(this.memory, layout, metadata)?.size !== 0 && hasCell()) this.fail({ kind: 'ImmutableCell' });
  }

  private checkRange(place: MemPlace, at: ScalarAt): void {
    const { scalar } = at;
    const value = this.read(place, at, 'Scalar');
    if (value === OPAQUE) return;
    const isValid = value instanceof Pointer ? isNonNull(scalar) && !mayBeNull(value) : isValidValue(scalar, value);
    if (isValid) return;
    // In the real library the range of such an integer is part of its field's type.
    const { ty, fields } = place.layout;
    if (ty.kind === 'Adt' && ty.def.krate.arena === LIBRARY_ARENA && isNumeric(fields[0].ty))
      this.path.push({ kind: 'Field', name: '0' });
    this.fail({ kind: 'OutOfRange', value, scalar });
  }

  /** Undefined for a pointer that is opaque. */
  private readPointer(
    place: MemPlace,
    pointee: Ty,
    expected: Expected,
  ): [bigint | Pointer, Scalar | undefined] | undefined {
    const { tcx, env } = this.memory;
    const [address, metadata] = place.layout.scalars.map((at) => this.read(place, at, expected));
    if (address === OPAQUE || metadata === OPAQUE) return undefined;
    const tail = metadata === undefined ? undefined : normalizedTail(tcx, env, pointee);
    if (tail?.kind === 'Dynamic') {
      const origin = metadata instanceof Pointer && metadata.offset === 0n ? metadata.alloc.origin : undefined;
      if (origin?.kind !== 'VTable')
        this.fail({ kind: 'Wrong', value: metadata, size: POINTER_SIZE, expected: 'VTable' });
      const [found, wanted] = [origin.dyn, tail].map(({ principal }) => anonymizeBoundVars(principal));
      if (found !== wanted) this.fail({ kind: 'WrongTrait', expected: tail, found: origin.dyn });
    }
    return [address, metadata];
  }

  private visitPointer(place: MemPlace, pointee: Ty, pointer: PointerKind, isMutable: boolean): void {
    const { memory } = this;
    const read = this.readPointer(place, pointee, pointer);
    if (!read) return;
    const [value, metadata] = read;
    const layout = memory.layoutOf(pointee);
    const extent = extentOf(memory, layout, metadata) ?? layout;
    const isSlice = layout.ty.kind === 'Slice' || layout.ty.kind === 'Str';
    if (isTooBig(extent)) this.fail({ kind: isSlice ? 'SliceTooBig' : tooBigKind(memory, layout, metadata), pointer });
    if (value === 0n) this.fail({ kind: 'Null', pointer });
    const isDead = value instanceof Pointer && !value.alloc.isLive;
    if (isDead || (extent.size > 0 && !isInBounds(value, BigInt(extent.size))))
      this.fail({ kind: 'Dangling', pointer, value });
    const misalignment = misalignmentOf(value, extent.align);
    if (misalignment) this.fail({ kind: 'Unaligned', pointer, misalignment });
    if (value instanceof Pointer && mayBeNull(value)) this.fail({ kind: 'MaybeNull', pointer });
    if (layout.uninhabited) this.fail({ kind: 'ToUninhabited', pointer, ty: layout.ty });
    if (this.subject === 'Copy') return;
    if (value instanceof Pointer && isMutable && extent.size > 0 && !value.alloc.isMutable)
      this.fail({ kind: 'MutableToImmutable' });
    if (value instanceof Pointer && !this.looksInside(value.alloc)) return;
    const key = memory.tcx.keyOf(
      ...(value instanceof Pointer ? [value.alloc, value.offset] : [value]),
      layout,
      metadata instanceof Pointer ? metadata.alloc : metadata,
    );
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.pending.push({ place: new MemPlace(layout, value, metadata), path: [...this.path, { kind: 'Deref' }] });
  }

  /** A static is checked on its own, and may not be finished yet. A constant cannot read what may change. */
  private looksInside({ origin, isMutable }: Allocation): boolean {
    if (this.subject !== 'Const') return origin.kind !== 'Static';
    return !isMutable && !(origin.kind === 'Static' && isForeignStatic(origin.def));
  }
}

function isValidPrimitive(ty: Ty, value: bigint | Pointer): boolean {
  if (value instanceof Pointer) return value.alloc.origin.kind === 'Function' && value.offset === 0n;
  return ty.kind === 'Bool' ? value <= 1n : ty.kind === 'Char' && isChar(value);
}

/** Whether the slice at the end of a struct is too big alone. */
function tooBigKind(memory: Memory, layout: Layout, metadata: Scalar | undefined): 'SliceTooBig' | 'TooBig' {
  const tail = memory.layoutOf(normalizedTail(memory.tcx, memory.env, layout.ty));
  return isTooBig(extentOf(memory, tail, metadata) ?? tail) ? 'SliceTooBig' : 'TooBig';
}

function fieldElem(tcx: TyCtxt, ty: Ty, variant: number, index: number): PathElem {
  if (ty.kind === 'Adt') return { kind: 'Field', name: tcx.adtDef(ty.def).variants[variant].fields[index].name };
  if (ty.kind !== 'Closure') return { kind: 'Field', name: String(index) };
  const capture = ty.def.isLocal ? tcx.typeck(ty.def).closureCaptures.get(ty.def)?.[index] : undefined;
  return { kind: 'Captured', name: capture?.place.variable.ident.name ?? String(index) };
}

/** Throws an `InvalidValue`. */
export const validate = (memory: Memory, place: MemPlace, subject: Subject): void =>
  new Validator(memory, subject).validate(place);

/** rustc checks each copy of an uninhabited type, and with `-Zextra-const-ub-checks` every copy. */
export function validateCopy(memory: Memory, value: Value): void {
  if (!value.layout.uninhabited && !memory.checksEveryCopy) return;
  try {
    validate(memory, inMemory(memory, value), 'Copy');
  } catch (invalid) {
    throw invalid instanceof InvalidValue ? invalidCopy(memory.tcx, invalid) : invalid;
  }
}
