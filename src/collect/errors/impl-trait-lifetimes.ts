// A lifetime cannot yet be left out in an `impl Trait` argument, except that of an `async fn`.

import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import { featureError } from '../../options/feature-error.ts';
import { declareLifetime, writeLifetime } from '../../traits/regions/errors/edits.ts';
import type { TyCtxt } from '../../types/tcx.ts';

const FEATURE = 'anonymous_lifetime_in_impl_trait';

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
