// What mutability has to do with closures: a capture that is changed, and a call that changes the closure.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { ancestors, fnDeclOf, fnReturning, isOwner } from '../../../hir/inspect/nodes.ts';
import type { Place } from '../../../mir/nodes.ts';
import { ownerNode } from '../../../types/hir-nodes.ts';
import type { Ty } from '../../../types/ty.ts';
import { hirPlaceToString, isPrefixOf } from '../../../types/upvars.ts';
import type { BorrowCheck } from '../../context.ts';
import { describePlace } from '../describe.ts';
import { boundOnArgument, receivingCall } from '../moves/closures.ts';
import { ownClosure, parentExpr } from '../source.ts';

/** If `ty`, that of the place, is a closure: labels the use that makes calling it a change. */
export function labelMutatingCapture(cx: BorrowCheck, diag: Diag, place: Place, ty: Ty): void {
  const { tcx, results } = cx;
  const origin = ty.kind === 'Closure' ? results.closureKindOrigins.get(ty.def) : undefined;
  if (!origin || ty.kind !== 'Closure') return;
  const capture = results.closureCaptures
    .get(ty.def)
    ?.find((other) => isPrefixOf(other.place, origin.place) || isPrefixOf(origin.place, other.place));
  const reason = `${capture?.kind === 'ByValue' ? 'possible mutation' : 'mutable borrow'} of \`${hirPlaceToString(tcx, origin.place)}\``;
  const name = describePlace(cx, place);
  if (name !== undefined) diag.label(origin.span, `calling \`${name}\` requires mutable binding due to ${reason}`);
  else if (origin.span.fromExpansion)
    diag.label(origin.span, `a call in this macro requires a mutable binding due to ${reason}`);
}

export function suggestMutableCapture(cx: BorrowCheck, diag: Diag, field: Place, upvar: number): void {
  const { variable } = cx.upvars[upvar].place;
  const selfKind = variable.ident.name === 'self' ? fnDeclOf(variable.parent?.parent)?.implicitSelf : undefined;
  const isPlain = !variable.byRef && variable.mutbl === 'Not' && selfKind !== 'RefImm' && selfKind !== 'RefMut';
  if (isPlain) {
    diag.suggest(
      variable.ident.span.shrinkToLo(),
      'consider changing this to be mutable',
      'mut ',
      'MachineApplicable',
      'verbose',
    );
  }
  const ty = cx.ty(field);
  if (ty.kind === 'Ref' && ty.mutable) labelMutatingCapture(cx, diag, field, ty.pointee);
}

/** Points at what asked for the closure to be `Fn`. */
export function explainFnClosure(cx: BorrowCheck, diag: Diag, place: Place): void {
  const { tcx } = cx;
  const closure = ownClosure(cx);
  const upvar = cx.upvarField(place);
  const capture = upvar === undefined ? undefined : cx.upvars[upvar];
  const variable = capture?.kind === 'Mutable' && capture.place.projections.length === 0 && capture.place.variable;
  if (variable) diag.label(variable.span, `\`${variable.ident.name}\` declared here, outside the closure`);
  if (!closure) return;
  const call = parentExpr(closure);
  const receiver = receivingCall(cx, closure);
  const calleeSpan = call?.kind === 'MethodCall' ? call.callSpan : call?.kind === 'Call' && call.callee.span;
  if (receiver && calleeSpan) {
    const param = fnDeclOf(ownerNode(tcx, receiver.callee))?.inputs.at(receiver.position);
    if (param) diag.label(param.span, 'change this to accept `FnMut` instead of `Fn`');
    if (param || boundOnArgument(cx, receiver, ['fn'])) {
      diag.label(calleeSpan, 'expects `Fn` instead of `FnMut`').label(tcx.defSpan(cx.def), 'in this closure');
      return;
    }
  }
  const fn = fnReturning(closure) && [...ancestors(closure)].find(isOwner);
  if (receiver || fn) diag.label(tcx.defSpan(cx.def), 'in this closure');
  if (fn?.kind === 'Fn')
    diag.label(fn.ident.span, '').label(fn.sig.decl.outputSpan, 'change this to return `FnMut` instead of `Fn`');
}
