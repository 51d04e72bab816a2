// Builds an expression as an rvalue: operators, casts, aggregates and closures.

import { bug } from '../../span/bug.ts';
import type { Expr, ExprOf } from '../../thir/nodes.ts';
import type { Scope } from '../../thir/scopes/tree.ts';
import { isEnum, isFn } from '../../types/classify.ts';
import type { Ty } from '../../types/ty.ts';
import type { CastKind, Operand, Rvalue } from '../nodes.ts';
import { discriminantTy, localPlace } from '../places.ts';
import { binaryOp, negate } from './arithmetic.ts';
import { type Builder, borrow, move, use } from './context.ts';
import { asOperand, asTemp } from './operands.ts';
import { asPlace, asPlaceBuilder } from './places.ts';
import { inScope, localScope, recordMoved, scheduleDrop } from './scopes.ts';

/** Its temporaries last to the end of `lifetime`. */
export function asRvalue(b: Builder, expr: Expr, lifetime = localScope(b)): Rvalue {
  const { span, ty } = expr;
  switch (expr.kind) {
    case 'Scope':
      return inScope(b, expr.regionScope, expr.node, () => asRvalue(b, expr.value, lifetime));
    case 'ThreadLocalRef':
      return { kind: 'ThreadLocalRef', def: expr.def, ty };
    case 'Repeat':
      if (expr.count.kind === 'ConstValue' && expr.count.value === 0n) return emptyRepeat(b, lifetime, expr);
      return { kind: 'Repeat', operand: asOperand(b, lifetime, expr.value, 'Last'), count: expr.count };
    case 'Binary': {
      const lhs = asOperand(b, lifetime, expr.lhs, 'Earlier');
      return binaryOp(b, span, expr.op, ty, lhs, asOperand(b, lifetime, expr.rhs, 'Last'));
    }
    case 'Unary': {
      const operand = asOperand(b, lifetime, expr.arg, 'Last');
      return expr.op === '-' ? negate(b, span, ty, operand) : { kind: 'UnaryOp', op: expr.op, operand };
    }
    case 'Cast':
      return cast(b, lifetime, expr);
    case 'PointerCoercion': {
      const operand = asOperand(b, lifetime, expr.source, 'Last');
      return { kind: 'Cast', castKind: expr.cast, operand, ty, isImplicit: !expr.isFromAsCast };
    }
    case 'Array':
    case 'Tuple': {
      const operands = expr.fields.map((field) => asOperand(b, lifetime, field, 'Earlier'));
      if (ty.kind !== 'Array') return { kind: 'Aggregate', aggregate: { kind: 'Tuple' }, operands };
      return { kind: 'Aggregate', aggregate: { kind: 'Array', element: ty.element }, operands };
    }
    case 'Closure':
      return closure(b, lifetime, expr);
    default:
      return use(asOperand(b, lifetime, expr, 'Last'));
  }
}

function isConstItem(expr: Expr): boolean {
  if (expr.kind === 'Scope') return isConstItem(expr.value);
  if (expr.kind === 'PlaceTypeAscription' || expr.kind === 'ValueTypeAscription') return isConstItem(expr.source);
  return expr.kind === 'NamedConst' || expr.kind === 'ConstBlock' || expr.kind === 'ConstParam';
}

/** `[value; 0]` evaluates the value and drops it, unless it is a constant. */
function emptyRepeat(b: Builder, lifetime: Scope, { value, span }: ExprOf<'Repeat'>): Rvalue {
  const operand = isConstItem(value) ? undefined : asOperand(b, lifetime, value, 'Last');
  if (operand?.kind === 'Move') {
    const { place } = operand;
    b.terminateUnwinding(span, { kind: 'Drop', place, target: b.newBlock(), unwind: undefined, replace: false });
    recordMoved(b, operand);
  }
  return { kind: 'Aggregate', aggregate: { kind: 'Array', element: value.ty }, operands: [] };
}

function castKind(from: Ty, to: Ty): CastKind {
  if (to.kind === 'RawPtr') {
    if (from.kind === 'RawPtr') return 'PtrToPtr';
    return isFn(from) ? 'FnPtrToPtr' : 'PointerWithExposedProvenance';
  }
  if (from.kind === 'RawPtr' || isFn(from)) return 'PointerExposeProvenance';
  if (from.kind === 'Float') return to.kind === 'Float' ? 'FloatToFloat' : 'FloatToInt';
  return to.kind === 'Float' ? 'IntToFloat' : 'IntToInt';
}

function cast(b: Builder, lifetime: Scope, { source, span, ty }: ExprOf<'Cast'>): Rvalue {
  let operand: Operand;
  if (isEnum(source.ty)) {
    const place = localPlace(asTemp(b, lifetime, source, false));
    operand = move(b.assignTemp(span, discriminantTy(b.tcx, source.ty), { kind: 'Discriminant', place }));
  } else operand = asOperand(b, lifetime, source, 'Last');
  return { kind: 'Cast', castKind: castKind(source.ty, ty), operand, ty, isImplicit: false };
}

function closure(b: Builder, lifetime: Scope, { ty, def, upvars, fakeReads }: ExprOf<'Closure'>): Rvalue {
  if (ty.kind !== 'Closure' && ty.kind !== 'Coroutine' && ty.kind !== 'CoroutineClosure')
    return bug('a closure of another type');
  for (const read of fakeReads) {
    const place = asPlaceBuilder(b, read.place).tryToPlace(b);
    if (place) b.push(read.node.span, { kind: 'FakeRead', cause: read.cause, place, closure: read.closure });
  }
  const operands = upvars.map((upvar) => {
    // With no temporary between, an error in the move can be traced to the closure.
    if (upvar.kind !== 'Borrow') return b.consume(asPlace(b, upvar));
    return upvar.borrowKind === 'Mut' ? mutableCapture(b, lifetime, upvar) : asOperand(b, lifetime, upvar, 'Earlier');
  });
  return { kind: 'Aggregate', aggregate: { kind: ty.kind, def, args: ty.args }, operands };
}

/** What is not declared `mut` is only borrowed uniquely, so that the error is reported where the closure changes it. */
function mutableCapture(b: Builder, lifetime: Scope, { ty, span, arg }: ExprOf<'Borrow'>): Operand {
  const temp = b.temp(ty, span);
  b.push(span, { kind: 'StorageLive', local: temp.local });
  const place = asPlaceBuilder(b, arg);
  const isMutable = typeof place.base === 'number' ? b.locals[place.base].mutable : place.upvar(b)?.capture.mutable;
  b.assign(span, temp, borrow(isMutable ? 'Mut' : 'ClosureCapture', place.toPlace(b)));
  scheduleDrop(b, lifetime, temp.local, 'Storage');
  return move(temp);
}

export function adtRvalue(b: Builder, expr: ExprOf<'Adt'>): Rvalue {
  const { adt, variant, args, fields, base } = expr;
  const lifetime = localScope(b);
  // They are evaluated in the order written.
  const written = new Map(fields.map((field) => [field.field, asOperand(b, lifetime, field.expr, 'Field')]));
  const rest = base && asPlaceBuilder(b, base.expr);
  const operands = adt.variants[variant].fields.flatMap((_, field) => {
    const operand = written.get(field);
    if (operand || !base || !rest) return operand ?? [];
    return b.consume(rest.field(field, base.fieldTypes[field]).toPlace(b));
  });
  const activeField = adt.kind === 'Union' ? fields[0].field : undefined;
  const userTy = b.annotate(expr.userTy, expr);
  return { kind: 'Aggregate', aggregate: { kind: 'Adt', def: adt.def, variant, args, userTy, activeField }, operands };
}
