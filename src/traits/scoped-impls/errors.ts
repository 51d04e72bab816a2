// What an unmet bound has to do with scoped impls.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { defPathStr } from '../../types/print.ts';
import { envAround } from '../../types/scoped-impls.ts';
import type { Goal } from '../rules/candidate.ts';
import { envOf } from './candidates.ts';
import { applies, displacedSupertrait, goalIn } from './provider.ts';

/** Points at an impl that would meet the bound in another scope. Returns whether there is one. */
export function noteImplOutOfScope(diag: Diag, goal: Goal): boolean {
  const { tcx, predicate } = goal;
  const env = envOf(goal);
  const scoped = [...(tcx.resolutions.scopedImpls?.byDef.values() ?? [])];
  const defined = scoped.filter(({ trait, source }) => trait === predicate.def && !source).map(({ def }) => def);
  for (const impl of [...defined, ...tcx.relevantImpls(predicate.def, goal.selfTy)]) {
    if (!env || !applies(goalIn(goal, envAround(tcx, impl)), impl)) continue;
    const supertrait = displacedSupertrait(goal, impl, env);
    if (supertrait) {
      const name = defPathStr(tcx, supertrait);
      diag.note(`this implementation is built on another implementation of \`${name}\``, tcx.defSpan(impl));
      return true;
    }
    if (defined.includes(impl)) {
      diag.note('this implementation was not in scope where the type was written or inferred', tcx.defSpan(impl));
      return true;
    }
  }
  return false;
}
