// Walks the typed tree. The bodies of closures and inline constants are trees of their own.

import type { Block, Expr, Pat, PatOf, Stmt } from './nodes.ts';

export interface Visitor {
  expr(expr: Expr): void;
  block(block: Block): void;
  pat(pat: Pat): void;
}

/** Visits the direct children, in the order in which they are written. */
export function walkExpr(expr: Expr, visitor: Visitor): void {
  switch (expr.kind) {
    case 'Scope':
    case 'Repeat':
    case 'Yield':
    case 'Break':
    case 'Return':
      if (expr.value) visitor.expr(expr.value);
      break;
    case 'If':
      visitor.expr(expr.cond);
      visitor.expr(expr.thenExpr);
      if (expr.elseExpr) visitor.expr(expr.elseExpr);
      break;
    case 'Call':
      visitor.expr(expr.fun);
      for (const arg of expr.args) visitor.expr(arg);
      break;
    case 'Deref':
    case 'Unary':
    case 'Borrow':
    case 'RawBorrow':
      visitor.expr(expr.arg);
      break;
    case 'Binary':
    case 'LogicalOp':
    case 'Assign':
    case 'AssignOp':
      visitor.expr(expr.lhs);
      visitor.expr(expr.rhs);
      break;
    case 'Cast':
    case 'Use':
    case 'NeverToAny':
    case 'PointerCoercion':
    case 'PlaceTypeAscription':
    case 'ValueTypeAscription':
      visitor.expr(expr.source);
      break;
    case 'Loop':
      visitor.expr(expr.body);
      break;
    case 'Let':
      visitor.expr(expr.expr);
      visitor.pat(expr.pat);
      break;
    case 'Match':
      visitor.expr(expr.scrutinee);
      for (const { guard, pattern, body } of expr.arms) {
        if (guard) visitor.expr(guard);
        visitor.pat(pattern);
        visitor.expr(body);
      }
      break;
    case 'Block':
      visitor.block(expr.block);
      break;
    case 'Field':
      visitor.expr(expr.lhs);
      break;
    case 'Index':
      visitor.expr(expr.lhs);
      visitor.expr(expr.index);
      break;
    case 'Array':
    case 'Tuple':
      for (const field of expr.fields) visitor.expr(field);
      break;
    case 'Adt':
      for (const field of expr.fields) visitor.expr(field.expr);
      if (expr.base) visitor.expr(expr.base.expr);
      break;
  }
}

export function walkBlock({ stmts, expr }: Block, visitor: Visitor): void {
  for (const stmt of stmts) walkStmt(stmt, visitor);
  if (expr) visitor.expr(expr);
}

export function walkStmt(stmt: Stmt, visitor: Visitor): void {
  if (stmt.kind === 'Expr') {
    visitor.expr(stmt.expr);
    return;
  }
  if (stmt.initializer) visitor.expr(stmt.initializer);
  visitor.pat(stmt.pattern);
  if (stmt.elseBlock) visitor.block(stmt.elseBlock);
}

const NO_PATTERNS: readonly Pat[] = [];

export function subpatterns(pat: Pat): readonly Pat[] {
  switch (pat.kind) {
    case 'Binding':
    case 'Deref':
    case 'DerefPattern':
      return pat.subpattern ? [pat.subpattern] : NO_PATTERNS;
    case 'Variant':
    case 'Leaf':
      return pat.subpatterns.map(({ pattern }) => pattern);
    case 'Slice':
    case 'Array':
      return pat.slice ? [...pat.prefix, pat.slice, ...pat.suffix] : [...pat.prefix, ...pat.suffix];
    case 'Or':
      return pat.pats;
    default:
      return NO_PATTERNS;
  }
}

/** Visits `pat` and then, unless `visit` returns false, all inside it. */
export function walkPat(pat: Pat, visit: (pat: Pat) => unknown): void {
  if (visit(pat) !== false) for (const sub of subpatterns(pat)) walkPat(sub, visit);
}

export function bindingsIn(pattern: Pat): PatOf<'Binding'>[] {
  const bindings: PatOf<'Binding'>[] = [];
  walkPat(pattern, (pat) => {
    if (pat.kind === 'Binding') bindings.push(pat);
  });
  return bindings;
}
