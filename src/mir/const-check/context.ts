// The body that is being checked, and how it is evaluated.

import { paramEnv } from '../../traits/param-env.ts';
import { type ConstContext, constContextOf } from '../../types/constness.ts';
import { type TyCtxt, typeckRoot } from '../../types/tcx.ts';
import type { ParamEnv } from '../../types/ty.ts';
import type { Body } from '../body.ts';

export interface ConstCx {
  readonly tcx: TyCtxt;
  readonly body: Body;
  readonly env: ParamEnv;
  /** Undefined in a body that runs only at run time, out of which constants may still be promoted. */
  readonly context: ConstContext | undefined;
}

export function constCx(tcx: TyCtxt, body: Body): ConstCx {
  return { tcx, body, env: paramEnv(tcx, typeckRoot(body.def)), context: constContextOf(tcx, body.def) };
}

export const isStatic = ({ context }: ConstCx): boolean => context === 'Static' || context === 'StaticMut';
