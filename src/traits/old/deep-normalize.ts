// Normalizes all the aliases of a value in either mode, for those who cannot wait until each is used.

import { type Folder, fold, superFold } from '../../types/fold.ts';
import { HAS_ALIAS, type Term } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import type { Obligation } from '../obligation.ts';
import { isFailure, type Site } from '../rules/candidate.ts';
import { normalizeHead, structurallyNormalize } from './lazy.ts';
import { underBinders } from './normalize.ts';

/** Without `obligations`, an alias that cannot be normalized stays as it is. */
export function normalizeDeeply<T>(infcx: InferCtxt, site: Site, value: T, obligations?: Obligation[]): T {
  const { solver } = infcx;
  if (!infcx.nextSolver) return obligations ? solver.normalize(site, value, obligations) : value;
  const head = (alias: Term): Term | undefined => {
    if (obligations) return structurallyNormalize(solver, site, alias, obligations);
    const pending: Obligation[] = [];
    const outcome = normalizeHead(solver, site, alias, pending);
    return outcome === 'Ambiguous' || isFailure(outcome) || pending.length > 0 ? undefined : outcome.term;
  };
  let nesting = 0;
  const folder: Folder = (node, depth) => {
    if (!(node.flags & HAS_ALIAS)) return node;
    if (node.kind === 'ConstUnevaluated') return infcx.evaluateConst(node);
    if (node.kind !== 'Alias') return superFold(node, folder, depth);
    if (nesting > solver.limit) return obligations ? solver.overflow(site, node) : node;
    const normalized = node.outerExclusiveBinder > 0 ? underBinders(infcx, node, head) : (head(node) ?? node);
    nesting++;
    const result = superFold(infcx.resolveWithRegions(normalized), folder, depth);
    nesting--;
    return result;
  };
  return fold(infcx.resolve(value), folder);
}
