// Whether dropping a value runs any code.

import { hasAttr } from '../syntax/attr.ts';
import { isCopy, normalizeErasingRegions } from '../traits/queries.ts';
import { declaredFieldTy, dropImplOf } from '../types/adt.ts';
import { isScalar } from '../types/classify.ts';
import { upvarTys } from '../types/closures.ts';
import { tyToString } from '../types/print.ts';
import type { Query } from '../types/queries.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { ParamEnv, Ty } from '../types/ty.ts';

export const hasDestructor = (tcx: TyCtxt, ty: Ty): boolean => ty.kind === 'Adt' && !!dropImplOf(tcx, ty.def);

const isPlainData = (ty: Ty): boolean => isScalar(ty) || ty.kind === 'Ref' || ty.kind === 'Never' || ty.kind === 'Str';

/** What is dropped after the type's own destructor. Undefined for a type that cannot be looked into. */
export function droppedParts(tcx: TyCtxt, env: ParamEnv, ty: Ty): readonly Ty[] | undefined {
  switch (ty.kind) {
    case 'Array':
      return ty.length.kind === 'ConstValue' && ty.length.value === 0n ? [] : [ty.element];
    case 'Slice':
      return [ty.element];
    case 'Tuple':
      return ty.elements;
    case 'Closure':
    case 'CoroutineClosure':
      return upvarTys(ty);
    case 'Foreign':
      return [];
    case 'Adt': {
      if (ty.def.kind === 'Union' || tcx.isLangItem(ty.def, 'manually_drop')) return [];
      const fields = tcx.adtDef(ty.def).variants.flatMap((variant) => variant.fields);
      return fields.map((field) => normalizeErasingRegions(tcx, env, declaredFieldTy(tcx, field, ty.args)));
    }
    default:
      return undefined;
  }
}

type Key = readonly [env: ParamEnv, ty: Ty, significantOnly: boolean];

const NEEDS_DROP: Query<boolean, Key> = {
  compute(tcx, [env, root, significantOnly]) {
    const depths = new Map([[root, 0]]);
    for (const [ty, depth] of depths) {
      if (isPlainData(ty)) continue;
      if (depth > tcx.sess.recursionLimit) return true;
      const isInsignificant =
        significantOnly && ty.kind === 'Adt' && hasAttr(tcx.attrs(ty.def), 'rustc_insignificant_dtor');
      if (!isInsignificant && hasDestructor(tcx, ty)) return true;
      const parts = isInsignificant ? ty.args.filter((arg) => arg.sort === 'Ty') : droppedParts(tcx, env, ty);
      if (!parts && (ty.kind === 'Error' || !isCopy(tcx, env, ty))) return true;
      for (const part of parts ?? []) if (!depths.has(part)) depths.set(part, depth + 1);
    }
    return false;
  },
  describe: (tcx, [, ty]) => `computing whether \`${tyToString(tcx, ty)}\` needs drop`,
};

function ask(tcx: TyCtxt, env: ParamEnv, ty: Ty, significantOnly: boolean): boolean {
  if (isPlainData(ty)) return false;
  return tcx.run(NEEDS_DROP, tcx.keyOf(env, normalizeErasingRegions(tcx, env, ty), significantOnly));
}

/** True where it cannot be told, as for a parameter that is not `Copy`. The type may have any regions. */
export const needsDrop = (tcx: TyCtxt, env: ParamEnv, ty: Ty): boolean => ask(tcx, env, ty, false);

/** As `needsDrop`, but destructors that only free memory do not count. */
export const hasSignificantDrop = (tcx: TyCtxt, env: ParamEnv, ty: Ty): boolean => ask(tcx, env, ty, true);
