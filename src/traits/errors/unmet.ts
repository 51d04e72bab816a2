// An unmet trait bound as its suggestions see it, and the question that they all ask: would another type do?

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import type { TraitPredicate, Ty } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import { type CauseCode, isDerived, type Obligation, withPredicate } from '../obligation.ts';

/** A trait that is not implemented, and the error that is being built for it. */
export interface Unmet {
  readonly infcx: InferCtxt;
  readonly diag: Diag;
  readonly obligation: Obligation;
  readonly predicate: TraitPredicate;
  /** The obligation that the proof began with. */
  readonly root: Obligation;
}

export function withTypes(
  { obligation }: Unmet,
  { def, args, boundVars }: TraitPredicate,
  types: readonly Ty[],
): Obligation {
  return withPredicate(obligation, mkTraitPredicate(def, [...types, ...args.slice(types.length)], boundVars));
}

export const holdsFor = (unmet: Unmet, ty: Ty, predicate = unmet.predicate): boolean =>
  unmet.infcx.mustHold(withTypes(unmet, predicate, [ty]));

export const mayHoldFor = (unmet: Unmet, ty: Ty, predicate = unmet.predicate): boolean =>
  unmet.infcx.mayHold(withTypes(unmet, predicate, [ty]));

/** The predicate that the proof began with. */
export function rootPredicate(infcx: InferCtxt, leaf: TraitPredicate, code: CauseCode): TraitPredicate {
  let root = leaf;
  for (let next = code; isDerived(next) || next.kind === 'FunctionArg'; next = next.parent)
    if (isDerived(next)) root = next.parentPredicate;
  return infcx.resolve(root);
}
