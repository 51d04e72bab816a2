// From the 2024 edition, `ref`, `mut` and `&` may not be written where a pattern already borrows implicitly.

import type * as hir from '../../hir/hir.ts';
import { subpatternsOf } from '../../hir/inspect/patterns.ts';
import { type ImplicitBorrow, type ImplicitBorrows, reportImplicitBorrows } from '../errors/implicit-borrows.ts';
import type { ThirCtxt } from './context.ts';

export function checkImplicitBorrows({ tcx, results }: ThirCtxt, whole: hir.Pat): void {
  if (subpatternsOf(whole).length === 0) return;
  const found: ImplicitBorrows = { offenders: [], dereferences: [], bindings: [] };
  const visit = (pat: hir.Pat, outer: ImplicitBorrow | undefined): void => {
    let borrow = outer;
    const peeled = results.patAdjustments.get(pat);
    if (peeled) {
      const mutables = peeled.map((ty) => ty.kind === 'Ref' && ty.mutable);
      found.dereferences.push({ pat, mutables });
      const isMutable = mutables.every(Boolean);
      if (!outer || (outer.isMutable && !isMutable)) borrow = { pat, isMutable };
    }
    if (borrow && pat.kind === 'Ref') {
      const eaten = results.eatenReferences.get(pat);
      if (!eaten) found.offenders.push({ pat, borrow });
      if (eaten !== 'Real') borrow = undefined;
    } else if (borrow && pat.kind === 'Binding') {
      const isExplicit = pat.byRef !== undefined || results.bindingModes.get(pat) === 'Move';
      (isExplicit ? found.offenders : found.bindings).push({ pat, borrow });
    }
    for (const sub of subpatternsOf(pat)) visit(sub, borrow);
  };
  visit(whole, undefined);
  if (found.offenders.length > 0) reportImplicitBorrows(tcx, whole, found);
}
