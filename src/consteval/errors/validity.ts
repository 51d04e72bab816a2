// What is said of a constant whose value is not one of its type's.

import { maxOfSize, type Scalar } from '../../layout/shape.ts';
import type { DefId } from '../../span/def-id.ts';
import { dynBoundsToString, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { DynamicTy, Ty } from '../../types/ty.ts';
import type { Allocation, Pointer, ReadFailure } from '../memory/allocation.ts';
import { noteRawBytes } from './dump.ts';
import { Failure } from './failure.ts';
import { type Misalignment, POINTER_BYTES_HELPS, showPointer } from './memory.ts';
import { showScalar } from './operations.ts';

export type PathElem =
  | { readonly kind: 'Field' | 'Variant' | 'Captured'; readonly name: string }
  | { readonly kind: 'Element'; readonly index: number }
  | { readonly kind: 'Deref' | 'Tag' | 'Dyn' };

const EXPECTED = {
  Bool: 'a boolean',
  Char: 'a unicode scalar value',
  Int: 'an integer',
  Float: 'a floating point number',
  RawPtr: 'a raw pointer',
  FnPtr: 'a function pointer',
  reference: 'a reference',
  box: 'a box',
  Tag: 'a valid enum tag',
  Str: 'a string',
  Scalar: 'initialized scalar value',
  VTable: 'a vtable pointer',
} as const;

export type Expected = keyof typeof EXPECTED;
export type PointerKind = 'reference' | 'box';

export type Invalidity =
  | { readonly kind: 'Unreadable'; readonly why: ReadFailure; readonly expected: Expected }
  | { readonly kind: 'Wrong'; readonly value: bigint | Pointer; readonly size: number; readonly expected: Expected }
  | { readonly kind: 'OutOfRange'; readonly value: bigint | Pointer; readonly scalar: Scalar }
  | { readonly kind: 'WrongTrait'; readonly expected: DynamicTy; readonly found: DynamicTy }
  | { readonly kind: 'Uninhabited'; readonly ty: Ty }
  | { readonly kind: 'UninhabitedVariant' | 'ImmutableCell' | 'MutableToImmutable' }
  | { readonly kind: 'Null' | 'MaybeNull' | 'SliceTooBig' | 'TooBig'; readonly pointer: PointerKind }
  | { readonly kind: 'Dangling'; readonly pointer: PointerKind; readonly value: bigint | Pointer }
  | { readonly kind: 'Unaligned'; readonly pointer: PointerKind; readonly misalignment: Misalignment }
  | { readonly kind: 'ToUninhabited'; readonly pointer: PointerKind; readonly ty: Ty };

export class InvalidValue {
  constructor(
    readonly path: readonly PathElem[],
    readonly invalidity: Invalidity,
  ) {}
}

function showElem(elem: PathElem): string {
  switch (elem.kind) {
    case 'Field':
      return `.${elem.name}`;
    case 'Variant':
      return `.<enum-variant(${elem.name})>`;
    case 'Captured':
      return `.<captured-var(${elem.name})>`;
    case 'Element':
      return `[${elem.index}]`;
    default:
      return { Deref: '.<deref>', Tag: '.<enum-tag>', Dyn: '.<dyn-downcast>' }[elem.kind];
  }
}

function describeRange({ start, end, size }: Scalar): string {
  if (start > end) return `less or equal to ${end}, or greater or equal to ${start}`;
  if (start === end) return `equal to ${start}`;
  if (start === 0n) return `less or equal to ${end}`;
  return end === maxOfSize(size) ? `greater or equal to ${start}` : `in the range ${start}..=${end}`;
}

const UNREADABLE = {
  Uninit: 'uninitialized memory',
  PointerAsInt: 'a pointer',
  PartialPointer: 'a partial pointer or a mix of pointers',
};

function whyDangling(tcx: TyCtxt, value: bigint | Pointer): string {
  if (typeof value === 'bigint') return `${showPointer(tcx, value)} has no provenance`;
  return value.alloc.isLive ? 'going beyond the bounds of its allocation' : 'use-after-free';
}

/** Completes "encountered ...". */
function describe(tcx: TyCtxt, found: Exclude<Invalidity, { kind: 'WrongTrait' }>): string {
  switch (found.kind) {
    case 'Unreadable':
      return `${UNREADABLE[found.why]}, but expected ${EXPECTED[found.expected]}`;
    case 'Wrong': {
      const { value, size, expected } = found;
      const shown =
        expected === 'FnPtr' || expected === 'VTable' ? showPointer(tcx, value) : showScalar(tcx, value, size);
      const char = 'a valid unicode scalar value (in `0..=0x10FFFF` but not in `0xD800..=0xDFFF`)';
      return `${shown}, but expected ${expected === 'Char' ? char : EXPECTED[expected]}`;
    }
    case 'OutOfRange': {
      const { value, scalar } = found;
      if (typeof value === 'bigint') return `${value}, but expected something ${describeRange(scalar)}`;
      if (isNonNull(scalar)) return 'a maybe-null pointer, but expected something that is definitely non-zero';
      return `a pointer with unknown absolute address, but expected something that is definitely ${describeRange(scalar)}`;
    }
    case 'Uninhabited':
      return `a value of ${found.ty.kind === 'Never' ? 'the never' : 'uninhabited'} type \`${tyToString(tcx, found.ty)}\``;
    case 'UninhabitedVariant':
      return 'an uninhabited enum variant';
    case 'ImmutableCell':
      return '`UnsafeCell` in read-only memory';
    case 'MutableToImmutable':
      return 'mutable reference or box pointing to read-only memory';
    case 'Null':
    case 'MaybeNull':
      return `a ${found.kind === 'Null' ? 'null' : 'maybe-null'} ${found.pointer}`;
    case 'SliceTooBig':
    case 'TooBig':
      return `invalid ${found.pointer} metadata: ${found.kind === 'TooBig' ? 'total size' : 'slice'} is bigger than largest supported object`;
    case 'Dangling':
      return `a dangling ${found.pointer} (${whyDangling(tcx, found.value)})`;
    case 'Unaligned':
      return `an unaligned ${found.pointer} (required ${found.misalignment.required} byte alignment but found ${found.misalignment.has})`;
    case 'ToUninhabited':
      return `a ${found.pointer} pointing to uninhabited type ${tyToString(tcx, found.ty)}`;
  }
}

export const isNonNull = ({ start, end, size }: Scalar): boolean => start === 1n && end === maxOfSize(size);

function describeInvalid(tcx: TyCtxt, { path, invalidity }: InvalidValue): string {
  const bounds = (ty: DynamicTy): string => dynBoundsToString(tcx, ty);
  const what =
    invalidity.kind === 'WrongTrait'
      ? `wrong trait in wide pointer vtable: expected \`${bounds(invalidity.expected)}\`, but encountered \`${bounds(invalidity.found)}\``
      : `encountered ${describe(tcx, invalidity)}`;
  const where = path.length > 0 ? ` at ${path.map(showElem).join('')}` : '';
  return `constructing invalid value${where}: ${what}`;
}

const helpsFor = ({ invalidity }: InvalidValue): readonly string[] =>
  invalidity.kind === 'Unreadable' && invalidity.why !== 'Uninit' ? POINTER_BYTES_HELPS : [];

export const invalidCopy = (tcx: TyCtxt, invalid: InvalidValue): Failure =>
  new Failure(describeInvalid(tcx, invalid), { helps: helpsFor(invalid) });

export function reportInvalid(tcx: TyCtxt, def: DefId, invalid: InvalidValue, bytes: Allocation): void {
  const span = tcx.defSpan(def);
  const diag = tcx.dcx.error(span, describeInvalid(tcx, invalid)).code('E0080');
  diag.label(span, 'it is undefined behavior to use this value');
  for (const help of helpsFor(invalid)) diag.help(help);
  diag.note(
    "the rules on what exactly is undefined behavior aren't clear, so this check might be overzealous. Please open an issue on the rustc repository if you believe it should not be considered undefined behavior.",
  );
  noteRawBytes(tcx, diag, bytes);
  diag.emit();
}
