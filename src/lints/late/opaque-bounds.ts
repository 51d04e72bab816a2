// In `impl Trait<Name = T>`, `T` has to meet the bounds of `Name` by what is declared of it, not by what it hides.

import type * as hir from '../../hir/hir.ts';
import type { Span } from '../../span/span.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { mkCause, mkObligation } from '../../traits/obligation.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { instantiate } from '../../types/binder.ts';
import { foldTypes } from '../../types/fold.ts';
import { identityArgs, isSelfParam } from '../../types/generics.ts';
import { mkAlias } from '../../types/make.ts';
import { traitRefToString, tyToString } from '../../types/print.ts';
import type { ProjectionPredicate, Term } from '../../types/ty.ts';
import type { LateContext, LateLint } from './context.ts';

export const opaqueHiddenInferredBound: LateLint = {
  names: ['opaque_hidden_inferred_bound'],
  check(cx) {
    const { node, tcx } = cx;
    if (node.node !== 'OpaqueTy') return;
    if (node.inTraitOrImpl === 'Trait' && !tcx.associatedItem(node.owner).hasValue) return;
    for (const { clause, span } of tcx.explicitItemBounds(node.def)) {
      if (clause.kind === 'Projection' && !isExempt(node, clause.term)) checkConstraint(cx, node, clause, span);
    }
  },
};

/** Too many programs rely on these: an `impl Trait` within a returned one, and `async fn f() -> Self` in a trait. */
function isExempt({ def, origin, inTraitOrImpl }: hir.OpaqueTy, term: Term): boolean {
  if (term.kind === 'Alias' && term.def.parent === def) return origin !== 'TyAlias';
  return origin === 'AsyncFn' && inTraitOrImpl === 'Trait' && isSelfParam(term);
}

function checkConstraint(cx: LateContext, opaque: hir.OpaqueTy, constraint: ProjectionPredicate, span: Span): void {
  const { tcx } = cx;
  const infcx = new InferCtxt(tcx, { ignoringRegions: true });
  const { alias, term } = infcx.enterForall(constraint);
  if (term.sort !== 'Ty') return;
  const [cause, env] = [mkCause(span, opaque.owner), paramEnv(tcx, opaque.owner)];
  for (const declared of instantiate(tcx.explicitItemBounds(alias.def), alias.args)) {
    const ocx = new ObligationCtxt(infcx);
    const bound = ocx.normalize(
      cause,
      env,
      foldTypes(declared.clause, (ty) => (ty === alias ? term : ty)),
    );
    if (ocx.selectAllOrError().length > 0) continue;
    ocx.register(mkObligation(cause, env, bound));
    if (ocx.selectAllOrError().length === 0) continue;
    const name = tyToString(tcx, mkAlias('Opaque', opaque.def, identityArgs(tcx, opaque.def)));
    cx.lint(
      'opaque_hidden_inferred_bound',
      span,
      `opaque type \`${name}\` does not satisfy its associated type bounds`,
      (diag) => {
        diag.label(declared.span, `this associated type bound is unsatisfied for \`${tyToString(tcx, term)}\``);
        if (term.kind !== 'Alias' || term.aliasKind !== 'Opaque' || bound.kind !== 'Trait') return;
        const end = tcx.defSpan(term.def).shrinkToHi();
        diag.suggest(end, 'add this bound', ` + ${traitRefToString(tcx, bound)}`, 'MachineApplicable', 'verbose');
      },
    );
  }
}
