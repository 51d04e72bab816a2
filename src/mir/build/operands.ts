// Builds an expression as a constant, into a temporary, or as an operand.

import { bug } from '../../span/bug.ts';
import type { Expr, ExprOf } from '../../thir/nodes.ts';
import type { Scope } from '../../thir/scopes/tree.ts';
import { literalNumber } from '../../types/literals.ts';
import type { LocalInfo } from '../body.ts';
import type { ConstOperand, ConstValue, Local, Operand } from '../nodes.ts';
import { localPlace } from '../places.ts';
import { BORING, type Builder, constant, move, scalar } from './context.ts';
import { inScope, localScope, scheduleDrop, scheduleDropHint } from './scopes.ts';

function literal({ lit, ty, negated }: ExprOf<'Literal'>): ConstValue {
  if (lit.kind === 'Str') return { kind: 'Str', value: lit.value };
  if (lit.kind === 'ByteStr' || lit.kind === 'CStr') return { kind: 'Bytes', value: lit.value };
  // The type decides here, not the suffix; and a negated unsigned literal is an error of its own.
  const value = literalNumber(lit.kind === 'Int' ? { ...lit, suffix: undefined } : lit, ty, negated);
  return value === undefined ? bug('a literal without a value') : { kind: 'Scalar', value };
}

/** Undefined if the expression is none. */
function asConstant(b: Builder, expr: Expr): ConstOperand | undefined {
  const { span, ty } = expr;
  switch (expr.kind) {
    case 'Literal':
      return constant(span, ty, literal(expr));
    case 'NonHirLiteral':
      return scalar(span, ty, expr.value);
    case 'ZstLiteral':
      return constant(span, ty, { kind: 'Zst' }, b.annotate(expr.userTy, expr));
    case 'NamedConst':
      return constant(span, ty, { kind: 'Unevaluated', def: expr.def, args: expr.args }, b.annotate(expr.userTy, expr));
    case 'ConstBlock':
      return constant(span, ty, { kind: 'Unevaluated', def: expr.def, args: expr.args });
    case 'ConstParam':
      return constant(span, ty, { kind: 'Ty', value: expr.param });
    case 'StaticRef':
      return constant(span, ty, { kind: 'Static', def: expr.def });
    case 'OffsetOf':
      return constant(span, ty, { kind: 'OffsetOf', container: expr.container, fields: expr.fields });
    default:
      return undefined;
  }
}

function tempInfo(b: Builder, expr: Expr, lifetime: Scope | undefined): LocalInfo {
  if (expr.kind === 'StaticRef' || expr.kind === 'ThreadLocalRef')
    return { kind: 'StaticRef', def: expr.def, isThreadLocal: expr.kind === 'ThreadLocalRef' };
  if (expr.kind === 'NamedConst' || expr.kind === 'ConstParam') return { kind: 'ConstRef', def: expr.def };
  if (b.frame.tail) return { kind: 'BlockTailTemp', ...b.frame.tail };
  return lifetime?.kind === 'IfThenRescope' ? { kind: 'IfThenRescopeTemp', node: lifetime.node } : BORING;
}

function neverHasValue(expr: Expr): boolean {
  if (expr.kind === 'Block') return expr.ty.kind === 'Never' && !expr.block.expr && !expr.block.targetedByBreak;
  return expr.kind === 'Break' || expr.kind === 'Continue' || expr.kind === 'Return';
}

/** The temporary is dropped at the end of `lifetime`, or never. */
export function asTemp(b: Builder, lifetime: Scope | undefined, expr: Expr, mutable: boolean): Local {
  if (expr.kind === 'Scope')
    return inScope(b, expr.regionScope, expr.node, () => asTemp(b, lifetime, expr.value, mutable));
  const shared = b.guardTemps?.scope === lifetime ? b.guardTemps?.temps : undefined;
  const temp = shared?.get(expr) ?? b.newLocal(expr.ty, expr.span, tempInfo(b, expr, lifetime), mutable);
  shared?.set(expr, temp);
  if (!neverHasValue(expr)) {
    b.push(expr.span, { kind: 'StorageLive', local: temp });
    scheduleDrop(b, lifetime, temp, 'Storage');
  }
  b.into(localPlace(temp), expr);
  scheduleDrop(b, lifetime, temp, 'Value');
  if (lifetime && lifetime === expr.tempLifetime) scheduleDropHint(b, lifetime, temp);
  return temp;
}

/**
 * `Last` is an operand that is used at once. Another must be dropped if a later one panics, so even a constant may need
 * a temporary. A `Field` is such an operand of a struct.
 */
type OperandRole = 'Last' | 'Earlier' | 'Field';

export function asOperand(b: Builder, lifetime: Scope, expr: Expr, role: OperandRole): Operand {
  if (expr.kind === 'Scope')
    return inScope(b, expr.regionScope, expr.node, () => asOperand(b, lifetime, expr.value, role));
  const mayBeDropped =
    role !== 'Last' && (expr.kind === 'NamedConst' || expr.kind === 'ConstBlock') && b.needsDrop(expr.ty);
  const value = mayBeDropped ? undefined : asConstant(b, expr);
  if (value) return value;
  const temp = asTemp(b, lifetime, expr, true);
  const decl = b.locals[temp];
  if (role === 'Field' && (decl.info.kind === 'Boring' || decl.info.kind === 'BlockTailTemp'))
    decl.info = { kind: 'AggregateTemp' };
  return move(localPlace(temp));
}

/** An operand that is valid to the end of the innermost scope. */
export const asLocalOperand = (b: Builder, expr: Expr): Operand => asOperand(b, localScope(b), expr, 'Earlier');
