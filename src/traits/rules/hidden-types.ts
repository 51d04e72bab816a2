// What is known of a variable because it is an opaque type's hidden type, before the body has said what that is.

import { instantiate } from '../../types/binder.ts';
import { foldTypes } from '../../types/fold.ts';
import type { Clause, GenericArg } from '../../types/ty.ts';
import { isAbout, itemBounds } from '../elaborate.ts';
import type { InferCtxt } from '../infer/context.ts';
import { isTyVar } from '../infer/relate.ts';

/** The bounds of the opaque types that the variable stands for, as bounds of the variable. */
export function hiddenTypeBounds(infcx: InferCtxt, variable: GenericArg): Clause[] {
  if (!infcx.nextSolver || !isTyVar(variable)) return [];
  const { vars, tcx } = infcx;
  return infcx.hiddenTypes.flatMap(({ opaque, ty }) => {
    const hidden = infcx.shallowResolve(ty);
    if (!isTyVar(hidden) || vars.subRoot(hidden.vid) !== vars.subRoot(variable.vid)) return [];
    const bounds = itemBounds(tcx, opaque.def).filter((bound) => isAbout(bound, opaque.def));
    return foldTypes(instantiate(bounds, opaque.args), (inner) => (inner === opaque ? variable : inner));
  });
}
