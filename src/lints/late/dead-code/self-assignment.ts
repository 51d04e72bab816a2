// An assignment of a place to itself, which counts as dead code.

import type * as hir from '../../../hir/hir.ts';
import { localOf } from '../../../hir/inspect/paths.ts';
import { tyToString } from '../../../types/print.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { TypeckResults } from '../../../types/typeck-results.ts';

function isSamePlace(a: hir.Expr, b: hir.Expr): boolean {
  if (a.kind === 'Field' && b.kind === 'Field') return a.ident.name === b.ident.name && isSamePlace(a.base, b.base);
  const local = localOf(a);
  return local !== undefined && local === localOf(b);
}

export function lintSelfAssignment(tcx: TyCtxt, results: TypeckResults, assign: hir.ExprOf<'Assign'>): void {
  const { lhs, rhs, span } = assign;
  if (span.fromExpansion || !isSamePlace(lhs, rhs)) return;
  const place = lhs.kind === 'Field' ? 'field' : 'variable';
  const ty = tyToString(tcx, results.nodeType(lhs));
  tcx.lint('dead_code', assign, span, `useless assignment of ${place} of type \`${ty}\` to itself`);
}
