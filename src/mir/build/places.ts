// Builds an expression as a place, with the bounds checks of its indexing.

import type { Span } from '../../span/span.ts';
import type { Expr, ExprOf } from '../../thir/nodes.ts';
import { isEnum } from '../../types/classify.ts';
import { mkRawPtr, mkRef, RE_ERASED, TYPES } from '../../types/make.ts';
import type { Operand, Place } from '../nodes.ts';
import { localPlace, placePrefix } from '../places.ts';
import { type Builder, borrow, constant, copy, move } from './context.ts';
import { asTemp } from './operands.ts';
import { PlaceBuilder } from './place-builder.ts';
import { inScope } from './scopes.ts';

/** `mutable` is that of the temporary, if the expression needs one. */
export const asPlace = (b: Builder, expr: Expr, mutable = true): Place => asPlaceBuilder(b, expr, mutable).toPlace(b);

/** `fakeBorrows` is given inside the base of an indexing. */
export function asPlaceBuilder(b: Builder, expr: Expr, mutable = true, fakeBorrows?: Place[]): PlaceBuilder {
  switch (expr.kind) {
    case 'Scope':
      return inScope(b, expr.regionScope, expr.node, () => asPlaceBuilder(b, expr.value, mutable, fakeBorrows));
    case 'Field': {
      const { lhs, variant } = expr;
      let base = asPlaceBuilder(b, lhs, mutable, fakeBorrows);
      if (isEnum(lhs.ty))
        base = base.project({ kind: 'Downcast', variant, name: b.tcx.adtDef(lhs.ty.def).variants[variant].name });
      return base.field(expr.field, expr.ty);
    }
    case 'Deref':
      return asPlaceBuilder(b, expr.arg, mutable, fakeBorrows).deref();
    case 'Index':
      return indexedPlace(b, expr, mutable, fakeBorrows);
    case 'UpvarRef':
      return new PlaceBuilder(expr.variable);
    case 'VarRef': {
      const { local, refForGuard } = b.localsOf(expr.variable);
      const isInGuard = refForGuard !== undefined && b.guarded.has(expr.variable);
      return isInGuard ? new PlaceBuilder(refForGuard).deref() : new PlaceBuilder(local);
    }
    case 'PlaceTypeAscription':
    case 'ValueTypeAscription': {
      const { source, userTy } = expr;
      const place =
        expr.kind === 'PlaceTypeAscription'
          ? asPlaceBuilder(b, source, mutable, fakeBorrows)
          : new PlaceBuilder(asTemp(b, source.tempLifetime, source, mutable));
      if (userTy) b.ascribe(place.toPlace(b), { userTy, span: expr.userTySpan, inferredTy: expr.ty }, 'Invariant');
      return place;
    }
    default:
      return new PlaceBuilder(asTemp(b, expr.tempLifetime, expr, mutable));
  }
}

/** In `x[1][{ x = y; 2 }]` the first bounds check would be stale, so fake borrows hold `x` until the last index is known. */
function indexedPlace(b: Builder, expr: ExprOf<'Index'>, mutable: boolean, outer: Place[] | undefined): PlaceBuilder {
  const { span } = expr;
  const fakeBorrows = outer ?? [];
  const base = asPlaceBuilder(b, expr.lhs, mutable, fakeBorrows);
  // A new temporary, so that nothing changes the index after it is checked.
  const local = asTemp(b, expr.index.tempLifetime, expr.index, false);
  const indexed = base.toPlace(b);
  checkBounds(b, span, indexed, copy(localPlace(local)));
  if (outer) borrowPointersTo(b, span, indexed, outer);
  else for (const temp of fakeBorrows) b.fakeRead(span, 'ForIndex', temp);
  return base.project({ kind: 'Index', local });
}

function checkBounds(b: Builder, span: Span, indexed: Place, index: Operand): void {
  const len = lengthOf(b, span, indexed);
  const rhs = len.kind === 'Constant' ? len : copy(len.place);
  const cond = move(b.assignTemp(span, TYPES.bool, { kind: 'BinaryOp', op: '<', lhs: index, rhs }));
  const msg = { kind: 'BoundsCheck', len, index } as const;
  b.terminateUnwinding(span, { kind: 'Assert', cond, expected: true, msg, target: b.newBlock(), unwind: undefined });
}

function borrowPointersTo(b: Builder, span: Span, slice: Place, fakeBorrows: Place[]): void {
  if (b.placeTy(slice).kind !== 'Slice') return;
  for (let length = slice.projection.length - 1; length >= 0; length--) {
    const { kind } = slice.projection[length];
    const base = placePrefix(slice, length);
    const ty = b.placeTy(base);
    // The indexing of that slice has borrowed the rest.
    if (kind === 'Index' && ty.kind === 'Slice') return;
    if (kind === 'Deref')
      fakeBorrows.push(b.assignTemp(span, mkRef(RE_ERASED, ty, false), borrow('FakeShallow', base)));
  }
}

/** Of an array or a slice. */
export function lengthOf(b: Builder, span: Span, place: Place): Operand {
  const ty = b.placeTy(place);
  if (ty.kind === 'Array') {
    // The length is known, but the array must still be initialized.
    b.fakeRead(span, 'ForIndex', place);
    return constant(span, TYPES.usize, { kind: 'Ty', value: ty.length });
  }
  const { ty: pointer, info } = b.locals[place.local];
  const isCopyPointer = pointer.kind === 'RawPtr' || (pointer.kind === 'Ref' && !pointer.mutable);
  const operand =
    isCopyPointer && place.projection.length === 1 && info.kind !== 'StaticRef'
      ? copy(localPlace(place.local))
      : move(b.assignTemp(span, mkRawPtr(ty, false), { kind: 'RawPtr', ptrKind: 'FakeForPtrMetadata', place }));
  return move(b.assignTemp(span, TYPES.usize, { kind: 'UnaryOp', op: 'PtrMetadata', operand }));
}
