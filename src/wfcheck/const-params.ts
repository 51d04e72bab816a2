// The types that a const parameter may have.

import { pathToGatedPart } from '../coherence/gated-param-types.ts';
import { plural } from '../diagnostics/wording.ts';
import type * as hir from '../hir/hir.ts';
import { featureError } from '../options/feature-error.ts';
import type { FeatureName } from '../options/features.ts';
import type { DefId } from '../span/def-id.ts';
import { forbiddenPointers } from '../traits/errors/constants.ts';
import { referencesError } from '../types/fold.ts';
import { paramNode } from '../types/hir-nodes.ts';
import { tyToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Ty } from '../types/ty.ts';
import { WfCtxt } from './wf-context.ts';

/** As a library feature, `unsized_const_params` has no tracking issue. */
const NO_ISSUE = 0;
const SCALARS = new Set(['Bool', 'Char', 'Int', 'Uint']);

export function checkConstParamTypes(tcx: TyCtxt, def: DefId): void {
  for (const param of tcx.genericsOf(def).ownParams) {
    const node = param.kind === 'Const' ? paramNode(tcx, param.def) : undefined;
    if (node?.kind !== 'Const') continue;
    const ty = tcx.typeOf(param.def).instantiateIdentity();
    if (SCALARS.has(ty.kind)) continue;
    if (tcx.sess.features.enabled('adt_const_params')) {
      checkParamType(tcx, def, param.def, node.ty);
      continue;
    }
    const isPointer = ty.kind === 'FnPtr' || ty.kind === 'RawPtr';
    if (!isPointer && referencesError(ty)) continue;
    const message = isPointer
      ? forbiddenPointers(ty)
      : `\`${tyToString(tcx, ty)}\` is forbidden as the type of a const generic parameter`;
    const diag = tcx.dcx.error(node.ty.span, message).note('the only supported types are integers, `bool`, and `char`');
    for (const [feature, purpose] of tcx.sess.isNightly ? featuresAllowing(tcx, ty) : []) {
      const help = `add \`#![feature(${feature})]\` to the crate attributes to enable ${purpose}`;
      diag.suggest(tcx.hir.root.injectUseSpan, help, `#![feature(${feature})]\n`, 'MaybeIncorrect', 'verbose');
    }
    diag.emit();
  }
}

/** `owner` is a const parameter or a `type const`. */
export function requireConstParamTy(wf: WfCtxt, owner: DefId, ty: Ty, written: hir.Ty): void {
  wf.requireLangTrait(
    wf.cause(wf.tcx.defSpan(owner), { kind: 'ConstParam', ty, written: written.span }),
    ty,
    'const_param_ty',
  );
}

function checkParamType(tcx: TyCtxt, item: DefId, param: DefId, written: hir.Ty): void {
  const wf = new WfCtxt(tcx, item);
  const ty = tcx.typeOf(param).instantiateIdentity();
  requireConstParamTy(wf, param, ty, written);
  if (wf.finish()) gateParamType(tcx, param);
}

/** `owner` is a const parameter or a `type const`, whose type is otherwise fit. */
export function gateParamType(tcx: TyCtxt, owner: DefId): void {
  const ty = tcx.typeOf(owner).instantiateIdentity();
  const path = referencesError(ty) ? [] : pathToGatedPart(tcx, ty);
  if (path.length === 0) return;
  const span = tcx.defSpan(owner);
  const diag = featureError(
    tcx.sess,
    'unsized_const_params',
    span,
    'use of unstable library feature `unsized_const_params`',
    NO_ISSUE,
  );
  const required = (part: Ty) => `required for \`${tyToString(tcx, part)}\` to implement \`ConstParamTy_\``;
  diag.note(required(path[0]));
  const hidden = path.length - 1;
  if (hidden > 0) diag.note(`${hidden} redundant requirement${plural(hidden)} hidden`).note(required(path[hidden]));
  diag.emit();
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
