// A method call on a value whose type is not known yet.

import { asExpr } from '../../../hir/inspect/nodes.ts';
import { inferenceFailure } from '../../../traits/errors/need-type-info.ts';
import { TYPES } from '../../../types/make.ts';
import type { Ty } from '../../../types/ty.ts';
import type { FnCtxt } from '../../context.ts';
import type { ProbeRequest } from '../../method/probe.ts';

/** Whether the unknown type is an error. Behind a raw pointer, the 2015 edition only warns. */
export function reportUnknownReceiver(
  fcx: FnCtxt,
  { node, span }: ProbeRequest,
  variable: Ty,
  behindPointer: boolean,
): boolean {
  const { tcx, infcx } = fcx;
  if (behindPointer && tcx.sess.edition < 2018) {
    tcx.lint('tyvar_behind_raw_pointer', node, span, 'type annotations needed');
    return false;
  }
  if (!infcx.tainted) {
    const receiver = asExpr(node, 'MethodCall')?.receiver;
    const diag = inferenceFailure(infcx, fcx.body, receiver?.span ?? span, variable, 'E0282');
    if (behindPointer) {
      diag.span.labels = diag.span.labels.filter(([, text]) => text !== 'type must be known at this point');
      diag.label(span, 'cannot call a method on a raw pointer with an unknown pointee type');
    }
    diag.emit();
  }
  infcx.setTainted();
  infcx.sup(fcx.cause(span), fcx.paramEnv, TYPES.error, variable);
  return true;
}
