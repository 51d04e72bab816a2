// Makes a query about a definition from its description and its function.

import type { DefId } from '../span/def-id.ts';
import { queryKey } from './cycle.ts';
import type { Query } from './queries.ts';
import type { TyCtxt } from './tcx.ts';

export type Compute<T> = (tcx: TyCtxt, def: DefId) => T;

/** `$` in the description stands for the definition's path. */
export function defQuery<T>(description: string, compute: Compute<T>, recover?: Compute<T>): Query<T> {
  return { compute, recover, describe: (tcx, def) => description.replace('$', () => queryKey(tcx, def)) };
}
