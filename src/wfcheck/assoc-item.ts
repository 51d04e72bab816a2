// The well-formedness of the items of traits and impls.

import { isCoherentTrait } from '../coherence/trait-impls.ts';
import { checkItemBounds } from '../collect/item-bounds.ts';
import type * as hir from '../hir/hir.ts';
import { gateFeature } from '../options/feature-error.ts';
import { parentOf } from '../span/def-id.ts';
import { clauseWfObligations } from '../traits/wf.ts';
import { identityArgs, typeAt } from '../types/generics.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { checkFnSignature, checkReceiver } from './functions.ts';
import { checkBoundsInTrait } from './opaque.ts';
import { checkTypeConst } from './type-consts.ts';
import { checkWellFormed, type WfCtxt } from './wf-context.ts';

export function gateInherentTypes(tcx: TyCtxt): void {
  for (const { kind, def, span } of tcx.hir.implItems) {
    if (kind !== 'Type' || tcx.associatedItem(def).container !== 'InherentImpl') continue;
    gateFeature(tcx.sess, 'inherent_associated_types', span, 'inherent associated types are unstable');
  }
}

export function checkAssocItem(tcx: TyCtxt, node: hir.TraitItem | hir.ImplItem): void {
  const { def } = node;
  if (node.kind === 'Fn') tcx.fnSig(def);
  else if (node.kind === 'Const') tcx.typeOf(def);
  tcx.predicatesOf(def);
  checkWellFormed(tcx, def, (wf) => {
    const { container, traitItem } = tcx.associatedItem(def);
    const declared = container === 'TraitImpl' ? traitItem : def;
    if (!declared || (container !== 'InherentImpl' && !isCoherentTrait(tcx, parentOf(declared)))) return false;
    return gather(wf, node);
  });
  if (node.kind === 'Fn' && node.node === 'TraitItem') {
    for (const opaque of tcx.hir.opaques) if (opaque.owner === def) checkBoundsInTrait(tcx, opaque);
  }
  if (node.kind !== 'Type') return;
  if (node.node === 'TraitItem') checkItemBounds(tcx, def);
  if (node.ty) tcx.typeOf(def);
}

function gather(wf: WfCtxt, node: hir.TraitItem | hir.ImplItem): boolean {
  const { tcx, def } = wf;
  if (node.kind === 'Fn') {
    checkFnSignature(wf, node.sig.decl);
    if (!tcx.associatedItem(def).hasSelf) return true;
    const selfTy =
      node.node === 'TraitItem' ? typeAt(identityArgs(tcx, def), 0) : tcx.typeOf(parentOf(def)).instantiateIdentity();
    return checkReceiver(wf, node.sig.decl, selfTy);
  }
  if (node.kind === 'Type' && node.node === 'TraitItem') {
    for (const { clause, span } of tcx.explicitItemBounds(def)) {
      wf.ocx.registerAll(clauseWfObligations(wf.infcx, wf.env, def, clause, span));
    }
  }
  if (!node.ty) return true;
  const span = tcx.defSpan(def);
  const ty = wf.normalize(span, tcx.typeOf(def).instantiateIdentity(), [node.ty]);
  wf.requireWf(span, ty, [node.ty]);
  checkTypeConst(wf, ty);
  if (node.kind === 'Const' && node.body)
    wf.requireLangTrait(wf.cause(span, { kind: 'SizedConstOrStatic' }), ty, 'sized');
  return true;
}
