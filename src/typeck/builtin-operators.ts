// Operators on scalars, and indexing an array or slice by a `usize`, are checked as calls. Once all types are known,
// they are marked as built in: they lose their callee, and the borrows that it took.

import type * as hir from '../hir/hir.ts';
import { elementTy, isScalar } from '../types/classify.ts';
import { TYPES } from '../types/make.ts';
import type { TypeckResults } from '../types/typeck-results.ts';
import { categoryOf } from './operator-traits.ts';

export function markBuiltinOperators(results: TypeckResults, callers: readonly hir.Expr[]): void {
  for (const node of callers) {
    if (!isBuiltin(results, node)) continue;
    results.typeDependentDefs.delete(node);
    results.nodeArgs.delete(node);
    for (const operand of borrowedOperands(node)) {
      const steps = results.adjustments.get(operand) ?? [];
      const borrow = steps.findLastIndex(({ kind }) => kind === 'Borrow');
      if (borrow > 0) results.adjustments.set(operand, steps.slice(0, borrow));
      else if (borrow === 0) results.adjustments.delete(operand);
    }
  }
}

function isBuiltin(results: TypeckResults, expr: hir.Expr): boolean {
  switch (expr.kind) {
    case 'Unary':
      return expr.op !== '*' && isScalar(results.nodeType(expr.operand));
    case 'Binary':
    case 'AssignOp':
      return isScalar(results.nodeType(expr.lhs)) && isScalar(results.nodeType(expr.rhs));
    case 'Index': {
      const base = results.exprTyAdjusted(expr.base);
      const element = base.kind === 'Ref' ? elementTy(base.pointee) : undefined;
      return element === results.nodeType(expr) && results.exprTyAdjusted(expr.index) === TYPES.usize;
    }
    default:
      return false;
  }
}

function borrowedOperands(expr: hir.Expr): hir.Expr[] {
  if (expr.kind === 'Index') return [expr.base];
  if (expr.kind === 'AssignOp') return [expr.lhs];
  return expr.kind === 'Binary' && categoryOf(expr.op.kind) === 'Comparison' ? [expr.lhs, expr.rhs] : [];
}
