// Questions about types that several lints ask.

import { paramEnv } from '../../traits/param-env.ts';
import { typeImplements } from '../../traits/queries.ts';
import type { Ty } from '../../types/ty.ts';
import type { LateContext } from './context.ts';

export function isCopy({ tcx, node }: LateContext, ty: Ty): boolean {
  return typeImplements(tcx, paramEnv(tcx, node.hirId.owner), ty, tcx.langItem('copy'));
}
