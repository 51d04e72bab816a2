// Making and comparing places, and the types of places, operands and rvalues.

import { bug, present } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import type { BinOp as ThirBinOp } from '../thir/nodes.ts';
import { boxedTy, elementTy, isEnum } from '../types/classify.ts';
import { discriminantType } from '../types/discriminants.ts';
import {
  mkAdt,
  mkArray,
  mkClosure,
  mkCoroutine,
  mkCoroutineClosure,
  mkRawPtr,
  mkRef,
  mkTuple,
  mkUsize,
  TYPES,
} from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { GenericArgs, Ty } from '../types/ty.ts';
import type { LocalDecl } from './body.ts';
import type { AggregateKind, BinOp, BorrowKind, Local, Operand, Place, ProjectionElem, Rvalue } from './nodes.ts';

/** A body, or one that is being built. */
interface HasLocals {
  readonly locals: readonly LocalDecl[];
}

const NO_PROJECTION: readonly ProjectionElem[] = [];
export const DEREF: ProjectionElem = { kind: 'Deref' };

export const localPlace = (local: Local): Place => ({ local, projection: NO_PROJECTION });

export const project = ({ local, projection }: Place, elem: ProjectionElem): Place => ({
  local,
  projection: [...projection, elem],
});

/** The place with only the first `length` of its projections. */
export function placePrefix(place: Place, length: number): Place {
  return length === place.projection.length
    ? place
    : { local: place.local, projection: place.projection.slice(0, length) };
}

export const asLocal = ({ local, projection }: Place): Local | undefined =>
  projection.length === 0 ? local : undefined;

/** Whether the place lies behind a pointer. */
export const isIndirect = ({ projection }: Place): boolean => projection.some(({ kind }) => kind === 'Deref');

/** The types in the elements do not count. */
export function elemsEqual(a: ProjectionElem, b: ProjectionElem): boolean {
  switch (a.kind) {
    case 'Field':
      return b.kind === a.kind && a.field === b.field;
    case 'Index':
      return b.kind === a.kind && a.local === b.local;
    case 'ConstantIndex':
      return b.kind === a.kind && a.offset === b.offset && a.minLength === b.minLength && a.fromEnd === b.fromEnd;
    case 'Subslice':
      return b.kind === a.kind && a.from === b.from && a.to === b.to && a.fromEnd === b.fromEnd;
    case 'Downcast':
      return b.kind === a.kind && a.variant === b.variant;
    default:
      return b.kind === a.kind;
  }
}

export function isPrefixOf(prefix: Place, place: Place): boolean {
  if (prefix.local !== place.local || prefix.projection.length > place.projection.length) return false;
  return prefix.projection.every((elem, at) => elemsEqual(elem, place.projection[at]));
}

export const placesEqual = (a: Place, b: Place): boolean =>
  a.projection.length === b.projection.length && isPrefixOf(a, b);

/** What a reference, a raw pointer or a box points at. */
export function builtinDeref(tcx: TyCtxt, ty: Ty): Ty | undefined {
  return ty.kind === 'Ref' || ty.kind === 'RawPtr' ? ty.pointee : boxedTy(tcx, ty);
}

/** A `Downcast` keeps the enum's type: see `downcastVariant`. */
export function projectionTy(tcx: TyCtxt, base: Ty, elem: ProjectionElem): Ty {
  if (base.kind === 'Error') return base;
  switch (elem.kind) {
    case 'Deref':
      return present(builtinDeref(tcx, base), 'pointer to dereference');
    case 'Field':
    case 'OpaqueCast':
      return elem.ty;
    case 'Index':
    case 'ConstantIndex':
      return present(elementTy(base), 'array or slice to index');
    case 'Subslice':
      if (base.kind !== 'Array') return base;
      if (!elem.fromEnd) return mkArray(base.element, mkUsize(elem.to - elem.from));
      if (base.length.kind !== 'ConstValue') return bug('a subslice of an array of unknown length');
      return mkArray(base.element, mkUsize(base.length.value - BigInt(elem.from + elem.to)));
    case 'Downcast':
      return base;
  }
}

/** The type of the place, or of its prefix with `length` projections. */
export function placeTy(tcx: TyCtxt, body: HasLocals, place: Place, length = place.projection.length): Ty {
  let { ty } = body.locals[place.local];
  for (let at = 0; at < length; at++) ty = projectionTy(tcx, ty, place.projection[at]);
  return ty;
}

/** The variant that the place, or its prefix with `length` projections, is seen as. */
export function downcastVariant(place: Place, length = place.projection.length): number | undefined {
  const last = length > 0 ? place.projection[length - 1] : undefined;
  return last?.kind === 'Downcast' ? last.variant : undefined;
}

export function operandTy(tcx: TyCtxt, body: HasLocals, operand: Operand): Ty {
  return operand.kind === 'Constant' ? operand.ty : placeTy(tcx, body, operand.place);
}

/** The function that an operand names. */
export function constFnDef(operand: Operand): { readonly def: DefId; readonly args: GenericArgs } | undefined {
  return operand.kind === 'Constant' && operand.ty.kind === 'FnDef' ? operand.ty : undefined;
}

export const isMutableBorrow = (kind: BorrowKind): boolean =>
  kind === 'Mut' || kind === 'TwoPhase' || kind === 'ClosureCapture';

export const isFakeBorrow = (kind: BorrowKind): boolean => kind === 'FakeShallow' || kind === 'FakeDeep';

export function discriminantTy(tcx: TyCtxt, ty: Ty): Ty {
  return isEnum(ty) ? discriminantType(tcx, ty.def) : TYPES.u8;
}

const COMPARISONS: ReadonlySet<BinOp> = new Set(['==', '!=', '<', '<=', '>', '>=']);
const CHECKED: Partial<Record<BinOp, ThirBinOp>> = { AddWithOverflow: '+', SubWithOverflow: '-', MulWithOverflow: '*' };

export const uncheckedOp = (op: BinOp): ThirBinOp => CHECKED[op] ?? (op as ThirBinOp);

export const isComparison = (op: BinOp): boolean => COMPARISONS.has(op);

function aggregateTy(tcx: TyCtxt, body: HasLocals, aggregate: AggregateKind, operands: readonly Operand[]): Ty {
  switch (aggregate.kind) {
    case 'Array':
      return mkArray(aggregate.element, mkUsize(operands.length));
    case 'Tuple':
      return mkTuple(operands.map((operand) => operandTy(tcx, body, operand)));
    case 'Adt':
      return mkAdt(aggregate.def, aggregate.args);
    case 'Closure':
      return mkClosure(aggregate.def, aggregate.args);
    case 'Coroutine':
      return mkCoroutine(aggregate.def, aggregate.args);
    case 'CoroutineClosure':
      return mkCoroutineClosure(aggregate.def, aggregate.args);
  }
}

export function rvalueTy(tcx: TyCtxt, body: HasLocals, rvalue: Rvalue): Ty {
  switch (rvalue.kind) {
    case 'Use':
      return operandTy(tcx, body, rvalue.operand);
    case 'Repeat':
      return mkArray(operandTy(tcx, body, rvalue.operand), rvalue.count);
    case 'Ref':
      return mkRef(rvalue.region, placeTy(tcx, body, rvalue.place), isMutableBorrow(rvalue.borrowKind));
    case 'RawPtr':
      return mkRawPtr(placeTy(tcx, body, rvalue.place), rvalue.ptrKind === 'Mut');
    case 'ThreadLocalRef':
    case 'Cast':
      return rvalue.ty;
    case 'BinaryOp': {
      if (isComparison(rvalue.op)) return TYPES.bool;
      const ty = operandTy(tcx, body, rvalue.lhs);
      return CHECKED[rvalue.op] ? mkTuple([ty, TYPES.bool]) : ty;
    }
    case 'UnaryOp':
      return rvalue.op === 'PtrMetadata' ? TYPES.usize : operandTy(tcx, body, rvalue.operand);
    case 'Discriminant':
      return discriminantTy(tcx, placeTy(tcx, body, rvalue.place));
    case 'Aggregate':
      return aggregateTy(tcx, body, rvalue.aggregate, rvalue.operands);
  }
}
