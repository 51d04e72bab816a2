// Questions about types that several lints ask.

import { LIBRARY_ARENA } from '../../span/def-id.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { typeImplements } from '../../traits/queries.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import type { LateContext } from './context.ts';

export function isCopy({ tcx, node }: LateContext, ty: Ty): boolean {
  return typeImplements(tcx, paramEnv(tcx, node.hirId.owner), ty, tcx.langItem('copy'));
}

const MAX_NESTING = 16;

/** Our library does not declare private fields, so of its types only the markers are known to be empty. */
export function isZeroSized(tcx: TyCtxt, ty: Ty, depth = 0): boolean {
  const allEmpty = (types: readonly Ty[]) =>
    depth < MAX_NESTING && types.every((inner) => isZeroSized(tcx, inner, depth + 1));
  if (ty.kind === 'Tuple') return allEmpty(ty.elements);
  if (ty.kind === 'Array') return (ty.length.kind === 'ConstValue' && ty.length.value === 0n) || allEmpty([ty.element]);
  if (ty.kind !== 'Adt') return ty.kind === 'Never';
  if (ty.def.krate.arena === LIBRARY_ARENA) return /^(?:Phantom|Infallible)/.test(ty.def.name);
  const { variants, repr } = tcx.adtDef(ty.def);
  const fields = variants.flatMap((variant) => variant.fields.map(({ def }) => tcx.typeOf(def).instantiate(ty.args)));
  return !repr.c && !repr.int && variants.length < 2 && allEmpty(fields);
}
