// Builds blocks, their statements, and the expressions that are evaluated only for their effect.

import type { Span } from '../../span/span.ts';
import type { Block, Expr, ExprOf, Stmt } from '../../thir/nodes.ts';
import type { Scope } from '../../thir/scopes/tree.ts';
import { TYPES } from '../../types/make.ts';
import type { Place } from '../nodes.ts';
import { binaryOp } from './arithmetic.ts';
import { type BlockFrame, type Builder, copy } from './context.ts';
import { declareBindings, declareUninitialized } from './matches/bindings.ts';
import { exprIntoPattern, lowerLet } from './matches/index.ts';
import { asLocalOperand, asTemp } from './operands.ts';
import { asPlace } from './places.ts';
import { asRvalue } from './rvalues.ts';
import { breakScope, dropAndReplace, inBreakableScope, inIfThenScope, inScope, popScope, pushScope } from './scopes.ts';

const IGNORING_STATEMENT: BlockFrame = { ignoresResult: true, tail: undefined };
const BINDING_STATEMENT: BlockFrame = { ignoresResult: false, tail: undefined };

function tailFrame(tailResultIsIgnored: boolean, span: Span): BlockFrame {
  return { ignoresResult: tailResultIsIgnored, tail: { tailResultIsIgnored, span } };
}

/** The right side is evaluated first. */
export function assignment(b: Builder, expr: ExprOf<'Assign' | 'AssignOp' | 'Binary'>): void {
  const { span, lhs, rhs } = expr;
  if (expr.kind !== 'Assign') {
    const operand = asLocalOperand(b, rhs);
    const place = asPlace(b, lhs);
    b.assign(span, place, binaryOp(b, span, expr.op, lhs.ty, copy(place), operand));
    return;
  }
  const value = asRvalue(b, rhs);
  const place = asPlace(b, lhs);
  if (b.needsDrop(lhs.ty)) dropAndReplace(b, lhs.span, place, value);
  else b.assign(span, place, value);
}

function innermostTail(expr: Expr): Expr {
  if (expr.kind === 'Scope') return innermostTail(expr.value);
  return expr.kind === 'Block' && expr.block.expr ? innermostTail(expr.block.expr) : expr;
}

function exprStatement(b: Builder, expr: Expr, statementScope: Scope): void {
  switch (expr.kind) {
    case 'Scope':
      inScope(b, expr.regionScope, expr.node, () => exprStatement(b, expr.value, statementScope));
      break;
    case 'Assign':
    case 'AssignOp':
      b.inFrame(b.subExprFrame, () => assignment(b, expr));
      break;
    case 'Break':
    case 'Continue':
    case 'Return':
      breakScope(b, expr);
      break;
    default: {
      // The value of a block is that of its last expression, which is what an error should point at.
      const tail = innermostTail(expr);
      const frame = tail === expr ? b.frame : tailFrame(true, tail.span);
      const temp = b.inFrame(frame, () => asTemp(b, statementScope, expr, false));
      b.locals[temp].span = tail.span;
    }
  }
}

type LetStmt = Extract<Stmt, { kind: 'Let' }>;

/** Leaves the scope of the variables open. */
function letStatement(b: Builder, { remainderScope, initScope, node, pattern, initializer }: LetStmt): void {
  pushScope(b, remainderScope);
  inScope(b, initScope, node, () => {
    declareBindings(b, pattern, initializer && { place: undefined, span: initializer.span });
    if (initializer) exprIntoPattern(b, pattern, initializer);
  });
  if (!initializer) declareUninitialized(b, pattern);
}

/** The `else` block runs outside the scope of the variables, and after the temporaries are dropped. */
function letElse(b: Builder, stmt: LetStmt, initializer: Expr, elseBlock: Block, blockSpan: Span): void {
  const start = b.block;
  const never = b.temp(TYPES.never, elseBlock.span);
  const elseEntry = b.newBlock();
  b.block = elseEntry;
  blockInto(b, never, elseBlock, elseBlock.span);
  b.terminate(elseBlock.span, { kind: 'Unreachable' });

  b.block = start;
  const depth = b.scopes.open.length;
  pushScope(b, stmt.remainderScope);
  const failure = inIfThenScope(b, depth, () =>
    inScope(b, stmt.initScope, stmt.node, () => {
      declareBindings(b, stmt.pattern, { place: undefined, span: initializer.span });
      lowerLet(b, initializer, stmt.pattern, false);
    }),
  );
  b.goto(blockSpan, elseEntry, failure);
}

function blockContents(b: Builder, destination: Place, { stmts, expr, span }: Block): void {
  const { frame } = b;
  const depth = b.scopes.open.length;
  for (const stmt of stmts) {
    b.frame = stmt.kind === 'Expr' || stmt.pattern.kind === 'Wild' ? IGNORING_STATEMENT : BINDING_STATEMENT;
    if (stmt.kind === 'Expr') inScope(b, stmt.scope, undefined, () => exprStatement(b, stmt.expr, stmt.scope));
    else if (stmt.initializer && stmt.elseBlock) letElse(b, stmt, stmt.initializer, stmt.elseBlock, span);
    else letStatement(b, stmt);
  }
  b.frame = frame;
  const ty = b.placeTy(destination);
  if (expr) b.inFrame(tailFrame(ty === TYPES.unit || frame.ignoresResult, expr.span), () => b.into(destination, expr));
  // With any other type the block diverges.
  else if (ty === TYPES.unit || (ty.kind === 'Alias' && ty.aliasKind === 'Opaque')) b.assignUnit(span, destination);
  while (b.scopes.open.length > depth) popScope(b);
}

export function blockInto(b: Builder, destination: Place, block: Block, span: Span): void {
  const contents = () => blockContents(b, destination, block);
  const breakable = () => inBreakableScope(b, undefined, destination, span, contents);
  inScope(b, block.regionScope, undefined, block.targetedByBreak ? breakable : contents);
}
