// The lifetimes that an `impl Trait` argument may not have.

import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import { featureError } from '../../options/feature-error.ts';
import { declareLifetime, writeLifetime } from '../../traits/regions/errors/edits.ts';
import { paramNode } from '../../types/hir-nodes.ts';
import type { TyCtxt } from '../../types/tcx.ts';

const FEATURE = 'anonymous_lifetime_in_impl_trait';

/** A lifetime cannot yet be left out there, except in an `async fn`. */
export function gateElisionInImplTrait({ sess }: TyCtxt, fn: hir.OwnerNode & { readonly kind: 'Fn' }): void {
  if (fn.sig.header.asyncSpan || sess.features.enabled(FEATURE)) return;
  for (const predicate of fn.generics.predicates) {
    if (predicate.origin !== 'ImplTrait') continue;
    walk(predicate, (node) => {
      if (node.node !== 'Lifetime' || node.res.kind !== 'Param' || node.syntax === 'ExplicitBound') return;
      const { def } = node.res;
      if (!fn.generics.params.some((param) => param.def === def)) return;
      featureError(sess, FEATURE, node.span, 'anonymous lifetimes in `impl Trait` are unstable')
        .label(node.span, 'expected named lifetime parameter')
        .suggestEdits(
          'consider introducing a named lifetime parameter',
          [writeLifetime(node, "'a"), declareLifetime(fn.generics, "'a")],
          'MaybeIncorrect',
          'verbose',
        )
        .emit();
    });
  }
}

/** A nested `impl Trait` is a parameter of the function, so it is outside any `for<..>` that it is written in. */
export function rejectBinderLifetimesInImplTrait(tcx: TyCtxt, fn: hir.OwnerNode): void {
  for (const predicate of fn.generics.predicates) {
    if (predicate.origin !== 'ImplTrait') continue;
    walk(predicate, (node) => {
      if (node.node !== 'Lifetime' || node.res.kind !== 'Param') return;
      const param = paramNode(tcx, node.res.def);
      if (param?.source !== 'Binder' || isWithin(param, predicate)) return;
      tcx.dcx
        .error(node.span, '`impl Trait` can only mention lifetimes from an fn or impl')
        .label(param.span, 'lifetime declared here')
        .emit();
    });
  }
}

const isWithin = (node: hir.Node | undefined, ancestor: hir.Node): boolean =>
  node !== undefined && (node === ancestor || isWithin(node.parent, ancestor));
