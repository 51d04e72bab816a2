// The types that a const parameter may have.

import { unsupported } from '../../diagnostics/abort.ts';
import type { DefId } from '../../span/def-id.ts';
import { referencesError } from '../../types/fold.ts';
import { tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import { paramNode } from '../collect/hir-parts.ts';

const SCALARS = new Set(['Bool', 'Char', 'Int', 'Uint']);

export function checkConstParamTypes(tcx: TyCtxt, def: DefId): void {
  for (const param of tcx.genericsOf(def).ownParams) {
    const node = param.kind === 'Const' ? paramNode(tcx, param.def) : undefined;
    if (node?.kind !== 'Const') continue;
    const ty = tcx.typeOf(param.def).instantiateIdentity();
    if (SCALARS.has(ty.kind) || ty.kind === 'Error') continue;
    if (tcx.sess.features.enabled('adt_const_params')) unsupported(node.ty.span, 'const parameters of compound types');
    const pointers = ty.kind === 'FnPtr' ? 'function' : ty.kind === 'RawPtr' ? 'raw' : undefined;
    const message = pointers
      ? `using ${pointers} pointers as const generic parameters is forbidden`
      : `\`${tyToString(tcx, ty)}\` is forbidden as the type of a const generic parameter`;
    const diag = tcx.dcx.error(node.ty.span, message).note('the only supported types are integers, `bool`, and `char`');
    for (const [feature, purpose] of tcx.sess.isNightly ? featuresAllowing(ty) : []) {
      const help = `add \`#![feature(${feature})]\` to the crate attributes to enable ${purpose}`;
      diag.suggest(tcx.hir.root.injectUseSpan, help, `#![feature(${feature})]\n`, 'MaybeIncorrect', 'verbose');
    }
    diag.emit();
  }
}

function featuresAllowing(ty: Ty): [feature: string, purpose: string][] {
  const adts: [string, string] = ['adt_const_params', 'more complex and user defined types'];
  const unsized: [string, string] = ['unsized_const_params', 'references to implement the `ConstParamTy` trait'];
  if (ty.kind === 'Ref' || ty.kind === 'Slice' || ty.kind === 'Str') return [adts, unsized];
  const couldQualify = (part: Ty): boolean => {
    if (part.kind === 'Array' || part.kind === 'Slice') return couldQualify(part.element);
    if (part.kind === 'Tuple') return part.elements.every(couldQualify);
    if (part.kind === 'Ref') return couldQualify(part.pointee);
    if (part.kind === 'Adt' && !part.def.isLocal) {
      return part.def.kind === 'Enum' && part.args.every((arg) => arg.sort !== 'Ty' || couldQualify(arg));
    }
    return SCALARS.has(part.kind) || part.kind === 'Str' || part.kind === 'Adt' || referencesError(part);
  };
  return couldQualify(ty) ? [adts] : [];
}
