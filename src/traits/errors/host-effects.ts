// E0277: a trait is implemented, but not as `const`.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { isConstTraitOrImpl } from '../../types/constness.ts';
import { ownerNode } from '../../types/hir-nodes.ts';
import { traitPredicateOf } from '../../types/make.ts';
import type { HostEffectPredicate } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import { type Obligation, withPredicate } from '../obligation.ts';
import { isFailure } from '../rules/candidate.ts';
import { show } from './text.ts';

/** Undefined if the trait is not implemented at all, which has an error of its own. */
export function hostEffectError(
  infcx: InferCtxt,
  obligation: Obligation,
  predicate: HostEffectPredicate,
): Diag | undefined {
  const { tcx } = infcx;
  const plain = withPredicate(obligation, traitPredicateOf(predicate));
  if (!infcx.mayHold(plain)) return undefined;
  const diag = tcx.dcx
    .error(obligation.cause.span, `the trait bound \`${show(infcx, predicate)}\` is not satisfied`)
    .code('E0277');
  const selection = infcx.probe(() => infcx.select(plain));
  const impl = selection === 'Ambiguous' || isFailure(selection) ? undefined : selection.candidate.impl;
  if (!impl || isConstTraitOrImpl(tcx, impl)) return diag;
  const node = ownerNode(tcx, impl);
  const { name } = predicate.def;
  if (node?.kind !== 'Impl' || !node.ofTrait)
    return diag.note(`trait \`${name}\` is implemented but not \`const\``, tcx.defSpan(impl));
  if (node.span.inDeriveExpansion) return diag;
  const place = node.ofTrait.traitRef.span.shrinkToLo();
  return diag.suggest(place, `make the \`impl\` of trait \`${name}\` \`const\``, 'const ', 'MaybeIncorrect', 'verbose');
}
