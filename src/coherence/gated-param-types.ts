// The library's impls of `ConstParamTy_` that hold only under `unsized_const_params`.

import type { TyCtxt } from '../types/tcx.ts';
import type { Ty } from '../types/ty.ts';

/** The types that lead from `ty` to a part whose impl is gated, that part first. Empty if there is none. */
export function pathToGatedPart(tcx: TyCtxt, ty: Ty): Ty[] {
  if (tcx.sess.features.enabled('unsized_const_params')) return [];
  if (['Ref', 'Slice', 'Str'].includes(ty.kind) || (ty.kind === 'Tuple' && ty.elements.length > 0)) return [ty];
  const parts =
    ty.kind === 'Adt' ? ty.args.filter((arg) => arg.sort === 'Ty') : ty.kind === 'Array' ? [ty.element] : [];
  const inner = parts.map((part) => pathToGatedPart(tcx, part)).find((path) => path.length > 0);
  return inner ? [...inner, ty] : [];
}
