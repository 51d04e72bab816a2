// The types that a const parameter may have.

import { unsupported } from '../diagnostics/abort.ts';
import type { FeatureName } from '../options/features.ts';
import type { DefId } from '../span/def-id.ts';
import { paramEnv } from '../traits/param-env.ts';
import { canBeConstParam } from '../traits/queries.ts';
import { referencesError } from '../types/fold.ts';
import { paramNode } from '../types/hir-nodes.ts';
import { tyToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Ty } from '../types/ty.ts';

const SCALARS = new Set(['Bool', 'Char', 'Int', 'Uint']);

export function checkConstParamTypes(tcx: TyCtxt, def: DefId): void {
  for (const param of tcx.genericsOf(def).ownParams) {
    const node = param.kind === 'Const' ? paramNode(tcx, param.def) : undefined;
    if (node?.kind !== 'Const') continue;
    const ty = tcx.typeOf(param.def).instantiateIdentity();
    if (SCALARS.has(ty.kind) || referencesError(ty)) continue;
    if (tcx.sess.features.enabled('adt_const_params')) {
      if (canBeConstParam(tcx, paramEnv(tcx, def), ty)) continue;
      unsupported(node.ty.span, 'the errors of const parameters of compound types');
    }
    const pointers = ty.kind === 'FnPtr' ? 'function' : ty.kind === 'RawPtr' ? 'raw' : undefined;
    const message = pointers
      ? `using ${pointers} pointers as const generic parameters is forbidden`
      : `\`${tyToString(tcx, ty)}\` is forbidden as the type of a const generic parameter`;
    const diag = tcx.dcx.error(node.ty.span, message).note('the only supported types are integers, `bool`, and `char`');
    for (const [feature, purpose] of tcx.sess.isNightly ? featuresAllowing(tcx, ty) : []) {
      const help = `add \`#![feature(${feature})]\` to the crate attributes to enable ${purpose}`;
      diag.suggest(tcx.hir.root.injectUseSpan, help, `#![feature(${feature})]\n`, 'MaybeIncorrect', 'verbose');
    }
    diag.emit();
  }
}

function featuresAllowing(tcx: TyCtxt, ty: Ty): [feature: FeatureName, purpose: string][] {
  const adts: [FeatureName, string] = ['adt_const_params', 'more complex and user defined types'];
  const unsized: [FeatureName, string] = ['unsized_const_params', 'references to implement the `ConstParamTy` trait'];
  if ((ty.kind === 'Ref' && !ty.mutable) || ty.kind === 'Slice' || ty.kind === 'Str') return [adts, unsized];
  if (ty.kind !== 'Adt') return isStructural(ty) ? [adts] : [];
  // The crate's own type can be changed until it qualifies.
  if (ty.def.isLocal) return ty.def.kind === 'Union' ? [] : [adts];
  const fields = tcx.adtDef(ty.def).variants.flatMap((variant) => variant.fields);
  return fields.every(({ def }) => isStructural(tcx.typeOf(def).instantiate(ty.args))) ? [adts] : [];
}

/** Whether the library lets the type be part of a const parameter's. */
function isStructural(ty: Ty): boolean {
  if (ty.kind === 'Array') return isStructural(ty.element);
  return ty.kind === 'Tuple' ? ty.elements.every(isStructural) : SCALARS.has(ty.kind);
}
