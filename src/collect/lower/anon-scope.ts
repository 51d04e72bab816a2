// What the body of an anonymous constant may name of the generics around it.

import { unsupported } from '../../diagnostics/abort.ts';
import { isOwner } from '../../hir/inspect/nodes.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { paramCount } from '../../types/generics.ts';
import { typeckRoot } from '../../types/tcx.ts';
import type { GenericArg, Region } from '../../types/ty.ts';
import { HAS_PARAM } from '../../types/ty.ts';
import { reportLateBoundInAnonConst, reportParamInAnonConst } from '../errors/const-args.ts';
import type { TyLowerer } from './lowerer.ts';

/** Whether the body being lowered is that of a constant which inherits no parameters. */
export function isInClosedConst({ tcx, itemDef }: TyLowerer): boolean {
  const root = typeckRoot(itemDef);
  return root.kind === 'AnonConst' && paramCount(tcx.genericsOf(root)) === 0;
}

/** Whether `value`, met in a body, names a parameter that the body does not inherit. If so, that is reported. */
export function isForbiddenInAnonConst(lowerer: TyLowerer, value: GenericArg, span: Span): boolean {
  if (!(value.flags & HAS_PARAM) || !isInClosedConst(lowerer)) return false;
  const { tcx, itemDef } = lowerer;
  const isValueOfItem = isOwner(tcx.hirNode(typeckRoot(itemDef))?.parent?.parent);
  if (isValueOfItem && tcx.sess.features.enabled('opaque_generic_const_args'))
    unsupported(span, 'a `type const` whose value is a generic expression');
  reportParamInAnonConst(tcx, span);
  return true;
}

/** No constant inherits a late-bound lifetime. */
export function isCapturedByAnonConst({ tcx, itemDef }: TyLowerer, region: Region, param: DefId, span: Span): boolean {
  if (region.kind !== 'ReLateParam' && region.kind !== 'ReErased') return false;
  const root = typeckRoot(itemDef);
  if (root.kind !== 'AnonConst' || param.isDescendantOf(root)) return false;
  reportLateBoundInAnonConst(tcx, span, param);
  return true;
}
