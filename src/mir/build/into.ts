// Builds an expression into a place: control flow and calls here, the rest by way of an rvalue.

import { bug } from '../../span/bug.ts';
import type { Expr, ExprOf } from '../../thir/nodes.ts';
import type { Scope } from '../../thir/scopes/tree.ts';
import { isSized } from '../../traits/queries.ts';
import { TYPES } from '../../types/make.ts';
import type { Operand, Place } from '../nodes.ts';
import { DEREF } from '../places.ts';
import { type Builder, borrow, move, scalar, use } from './context.ts';
import { lowerCondition, matchInto } from './matches/index.ts';
import { asLocalOperand, asOperand, asTemp } from './operands.ts';
import { asPlace } from './places.ts';
import { adtRvalue, asRvalue } from './rvalues.ts';
import { breakScope, inBreakableScope, inIfThenScope, inScope, localScope, recordMoved } from './scopes.ts';
import { assignment, blockInto } from './statements.ts';

export function exprInto(b: Builder, destination: Place, expr: Expr): void {
  if (expr.kind === 'Scope') inScope(b, expr.regionScope, expr.node, () => exprInto(b, destination, expr.value));
  else if (expr.kind === 'Block') blockInto(b, destination, expr.block, expr.block.span);
  else {
    const { frame } = b;
    b.frame = b.subExprFrame;
    operationInto(b, destination, expr);
    b.frame = frame;
  }
}

function operationInto(b: Builder, destination: Place, expr: Expr): void {
  const { span } = expr;
  switch (expr.kind) {
    case 'Match':
      matchInto(b, destination, expr);
      break;
    case 'If':
      ifInto(b, destination, expr);
      break;
    case 'Let':
      bug('a `let` outside a condition');
      break;
    case 'LogicalOp':
      logicalOpInto(b, destination, expr);
      break;
    case 'Loop':
      loopInto(b, destination, expr);
      break;
    case 'Call':
      callInto(b, destination, expr);
      break;
    case 'NeverToAny':
      asTemp(b, localScope(b), expr.source, true);
      // A call that cannot return loses its target later.
      if (expr.source.kind !== 'Call') b.unreachable(span);
      break;
    case 'Use':
      exprInto(b, destination, expr.source);
      break;
    case 'Borrow':
      b.assign(span, destination, borrow(expr.borrowKind, asPlace(b, expr.arg, expr.borrowKind !== 'Shared')));
      break;
    case 'RawBorrow': {
      const place = asPlace(b, expr.arg, expr.mutable);
      b.assign(span, destination, { kind: 'RawPtr', ptrKind: expr.mutable ? 'Mut' : 'Const', place });
      break;
    }
    case 'Adt':
      b.assign(span, destination, adtRvalue(b, expr));
      break;
    case 'Assign':
    case 'AssignOp':
      assignment(b, expr);
      b.assignUnit(span, destination);
      break;
    case 'Break':
    case 'Continue':
    case 'Return':
      breakScope(b, expr);
      break;
    case 'VarRef':
    case 'UpvarRef':
    case 'PlaceTypeAscription':
    case 'ValueTypeAscription':
    case 'Index':
    case 'Deref':
    case 'Field':
      b.assign(span, destination, use(b.consume(asPlace(b, expr))));
      break;
    case 'Yield': {
      const value = asOperand(b, localScope(b), expr.value, 'Last');
      const resume = b.newBlock();
      b.terminate(span, { kind: 'Yield', value, resume, resumeArg: destination, drop: undefined });
      b.scopes.exit(b.scopes.coroutineDrops, b.block);
      b.block = resume;
      break;
    }
    default:
      b.assign(span, destination, asRvalue(b, expr));
  }
}

function ifInto(b: Builder, destination: Place, { span, cond, thenExpr, elseExpr, ifThenScope }: ExprOf<'If'>): void {
  const condition = { tempScope: localScope(b), span: thenExpr.span, declaresBindings: true };
  const depth = b.scopes.open.length;
  const elseBlock = inScope(b, ifThenScope, undefined, () =>
    inIfThenScope(b, depth, () => {
      lowerCondition(b, cond, condition);
      exprInto(b, destination, thenExpr);
    }),
  );
  const thenEnd = b.block;
  b.block = elseBlock;
  if (elseExpr) exprInto(b, destination, elseExpr);
  else b.assignUnit(span.shrinkToHi(), destination);
  b.join(span, thenEnd, b.block);
}

function logicalOpInto(b: Builder, destination: Place, { span, op, lhs, rhs }: ExprOf<'LogicalOp'>): void {
  const condition = { tempScope: localScope(b), span, declaresBindings: false };
  const ifFalse = inIfThenScope(b, b.scopes.open.length, () => lowerCondition(b, lhs, condition));
  const [shortCircuit, continuation] = op === '&&' ? [ifFalse, b.block] : [b.block, ifFalse];
  b.block = shortCircuit;
  b.assign(span, destination, use(scalar(span, TYPES.bool, op === '&&' ? 0n : 1n)));
  b.block = continuation;
  exprInto(b, destination, rhs);
  b.join(span, b.block, shortCircuit);
}

function loopInto(b: Builder, destination: Place, { span, body }: ExprOf<'Loop'>): void {
  b.join(span, b.block);
  const loopBlock = b.block;
  inBreakableScope(b, loopBlock, destination, span, () => {
    b.terminateUnwinding(span, { kind: 'FalseUnwind', target: b.newBlock(), unwind: undefined });
    exprInto(b, b.unitTemp, body);
    b.goto(span, loopBlock);
  });
}

/** A value without a size cannot be put in a temporary, so it is moved straight out of its box. */
function unsizedArgument(b: Builder, lifetime: Scope, arg: Expr): Operand {
  if (arg.kind === 'Scope') return inScope(b, arg.regionScope, arg.node, () => unsizedArgument(b, lifetime, arg.value));
  if (arg.kind !== 'Deref') return asOperand(b, lifetime, arg, 'Earlier');
  return move({ local: asTemp(b, lifetime, arg.arg, true), projection: [DEREF] });
}

function callInto(b: Builder, destination: Place, expr: ExprOf<'Call'>): void {
  const func = asLocalOperand(b, expr.fun);
  const allowsUnsized = b.tcx.sess.features.enabled('unsized_fn_params');
  const args = expr.args.map((arg) => {
    const isUnsized = allowsUnsized && !isSized(b.tcx, b.env, arg.ty);
    return { operand: isUnsized ? unsizedArgument(b, localScope(b), arg) : asLocalOperand(b, arg), span: arg.span };
  });
  for (const { operand } of args) recordMoved(b, operand);
  b.terminateUnwinding(expr.span, {
    kind: 'Call',
    func,
    args,
    destination,
    target: b.newBlock(),
    unwind: undefined,
    callSource: expr.fromHirCall ? 'Normal' : 'OverloadedOperator',
    fnSpan: expr.fnSpan,
  });
}
