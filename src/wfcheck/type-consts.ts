// A `type const` must have a type that a const parameter could have, and a value of that type.

import type { DefId } from '../span/def-id.ts';
import { mkConstArgHasType } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Ty } from '../types/ty.ts';
import { isTypeConst, typeConstNode, typeConstValue } from '../types/type-consts.ts';
import { requireConstParamTy } from './const-params.ts';
import type { WfCtxt } from './wf-context.ts';

export function checkTypeConst(wf: WfCtxt, ty: Ty): void {
  const { tcx, def } = wf;
  const node = typeConstNode(tcx, def);
  if (!node) return;
  requireConstParamTy(wf, def, ty, node.ty);
  if (!node.value) return;
  const span = tcx.defSpan(def);
  const value = wf.normalize(span, typeConstValue(tcx, def));
  wf.requireWf(span, value);
  wf.require(wf.cause(span, { kind: 'WellFormed' }), mkConstArgHasType(value, ty));
}

/** A type may name the trait's constant, so each impl must give it a value that a type can hold. */
export function keepsTypeConst(tcx: TyCtxt, item: DefId, declared: DefId): boolean {
  if (!isTypeConst(tcx, declared) || isTypeConst(tcx, item)) return true;
  tcx.dcx
    .error(tcx.defSpan(item), 'implementation of a `type const` must also be marked as `type const`')
    .note('trait declaration of const is marked as `type const`', tcx.defSpan(declared))
    .emit();
  return false;
}
