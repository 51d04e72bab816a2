// Finds the definition that a use of a trait's constant stands for.

import type { DefId } from '../../span/def-id.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { mkCause, mkObligation } from '../../traits/obligation.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { aliasTraitRef, rebaseOnto } from '../../types/generics.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArgs, ParamEnv } from '../../types/ty.ts';

/** The impl's item, or the trait's own where the impl takes the default. Undefined if no one impl is known to apply. */
export function resolveItem(
  tcx: TyCtxt,
  env: ParamEnv,
  user: DefId,
  def: DefId,
  args: GenericArgs,
): [DefId, GenericArgs] | undefined {
  if (def.parent?.kind !== 'Trait') return [def, args];
  const traitRef = aliasTraitRef(tcx, { def, args });
  const ocx = new ObligationCtxt(new InferCtxt(tcx, { ignoringRegions: true, revealAll: true }));
  const cause = mkCause(user.span, user);
  const goal = ocx.normalize(cause, env, mkTraitPredicate(traitRef.def, traitRef.args));
  const selection = ocx.infcx.select(mkObligation(cause, env, goal));
  const found = typeof selection === 'object' && 'candidate' in selection ? selection : undefined;
  const impl = found && 'impl' in found.candidate ? found.candidate.impl : undefined;
  if (!found?.implArgs || !impl) return undefined;
  ocx.registerAll(found.nested);
  ocx.selectWherePossible();
  const item = tcx.associatedItems(impl).find(({ traitItem }) => traitItem === def);
  if (item) return [item.def, rebaseOnto(tcx, args, traitRef.def, ocx.infcx.resolve(found.implArgs))];
  return tcx.associatedItem(def).hasValue ? [def, args] : undefined;
}
