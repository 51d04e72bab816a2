// A `.clone()` on a reference to what is not `Clone` copies the reference, and so keeps the borrow alive.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import type { Place } from '../../../mir/nodes.ts';
import { suggestDerive } from '../../../traits/errors/item-suggestions.ts';
import { mkObligation } from '../../../traits/obligation.ts';
import { eraseRegions } from '../../../types/binder.ts';
import { peelRefs } from '../../../types/classify.ts';
import { walk } from '../../../types/fold.ts';
import { mkTraitPredicate } from '../../../types/make.ts';
import type { Ty } from '../../../types/ty.ts';
import type { BorrowCheck } from '../../context.ts';
import { showTy } from '../describe.ts';
import { suggestTraitBounds } from '../moves/bounds.ts';
import { cloneOfReference } from '../moves/clone.ts';
import { bodyExprs } from '../source.ts';
import { isClone, newInferCtxt } from '../traits.ts';

function suggestDerivingClone(cx: BorrowCheck, diag: Diag, ty: Ty): void {
  const infcx = newInferCtxt(cx);
  const predicate = mkTraitPredicate(cx.tcx.requireLangItem('clone'), [ty]);
  const obligation = mkObligation(infcx.dummyCause(), cx.env, predicate);
  suggestDerive({ infcx, diag, obligation, predicate, root: obligation });
}

/** Looks through the body for such calls on a type that the place holds. */
export function noteClonedReference(cx: BorrowCheck, diag: Diag, place: Place): void {
  const held = walk(eraseRegions(cx.ty(place)));
  const lacking = new Set<Ty>();
  for (const expr of bodyExprs(cx)) {
    const ty = peelRefs(cx.results.nodeType(expr));
    if (expr.kind !== 'MethodCall' || !cloneOfReference(cx, expr) || !held.includes(ty) || isClone(cx, ty)) continue;
    const name = showTy(cx, ty);
    diag.label(
      expr.callSpan,
      `this call doesn't do anything, the result is still \`&${name}\` because \`${name}\` doesn't implement \`Clone\``,
    );
    lacking.add(ty);
  }
  for (const ty of lacking) {
    if (ty.kind === 'Adt') suggestDerivingClone(cx, diag, ty);
    else suggestTraitBounds(cx, diag, ty, 'clone');
  }
}

/** For a variable that was given such a call's result, and is then written through. */
export function explainClonedReference(cx: BorrowCheck, diag: Diag, value: hir.Expr): void {
  const pointee = peelRefs(cx.results.nodeType(value));
  if (value.kind !== 'MethodCall' || !cloneOfReference(cx, value) || isClone(cx, pointee)) return;
  const name = showTy(cx, pointee);
  diag.help(`\`${name}\` doesn't implement \`Clone\`, so this call clones the reference \`&${name}\``, value.callSpan);
  suggestDerivingClone(cx, diag, pointee);
}
