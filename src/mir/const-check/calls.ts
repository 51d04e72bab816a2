// What may be called at compile time.

import { isEnabled } from '../../attrs/stability/uses.ts';
import { type DefId, LIBRARY_ARENA } from '../../span/def-id.ts';
import { DUMMY_SP, type Span } from '../../span/span.ts';
import { traitOfItem } from '../../traits/instance.ts';
import { requireKnownConstness } from '../../types/const-conditions.ts';
import { isConstFn, isIntrinsic } from '../../types/constness.ts';
import type { Ty } from '../../types/ty.ts';
import type { TerminatorOf } from '../nodes.ts';
import { operandTy } from '../places.ts';
import { hasConstConditions, meetsConstConditions, requireKnownConditions } from './conditions.ts';
import type { ConstCx } from './context.ts';
import { conditionallyConstCall, nonConstCall } from './errors/calls.ts';
import * as errors from './errors/operations.ts';
import { unmarkedItemExposed, unstableCallee } from './errors/stability.ts';
import { constStabilityOf, isExposedOnStable, isSafeToExposeOnStable } from './stability.ts';
import type { Verdict } from './verdict.ts';

const pointeeOf = (ty: Ty | undefined): Ty | undefined => (ty?.kind === 'Ref' ? ty.pointee : undefined);

export function checkCall(cx: ConstCx, verdict: Verdict, call: TerminatorOf<'Call'>): void {
  const { tcx, body } = cx;
  const { span } = call;
  const callee = operandTy(tcx, body, call.func);
  if (callee.kind !== 'FnDef') {
    verdict.forbid(span, () => errors.indirectCall(cx, span));
    return;
  }
  const { def } = callee;
  const gateConditions = () =>
    verdict.gate(span, { feature: 'const_trait_impl' }, () => conditionallyConstCall(cx, call, callee));
  const trait = traitOfItem(def);
  requireKnownConditions(
    cx,
    span,
    def,
    call.args.map(({ operand }) => operandTy(tcx, body, operand)),
  );
  if (trait && meetsConstConditions(cx, def, callee.args)) {
    gateConditions();
    checkCalleeStability(cx, verdict, trait, span);
    return;
  }
  if (trait) requireKnownConstness(tcx, span, trait);
  if (!trait && hasConstConditions(tcx, def)) gateConditions();
  if (tcx.fnSig(def).instantiateIdentity().value.cVariadic) {
    verdict.gate(span, { feature: 'const_c_variadic' }, () => errors.variadicCall(cx, span));
  }
  const isDisplay = tcx.isLangItem(def, 'panic_display');
  if (isDisplay || tcx.isLangItem(def, 'begin_panic')) {
    const argument = pointeeOf(operandTy(tcx, body, call.args[0].operand));
    if ((isDisplay ? pointeeOf(argument) : argument)?.kind !== 'Str')
      verdict.forbid(span, () => errors.panicNonStr(cx, span));
  } else if (!trait && isConstFn(tcx, def)) checkCalleeStability(cx, verdict, def, span);
  else if (isIntrinsic(tcx, def)) verdict.forbid(span, () => errors.nonConstIntrinsic(cx, span, def));
  else verdict.forbid(span, () => nonConstCall(cx, call, callee));
}

function checkCalleeStability(cx: ConstCx, verdict: Verdict, callee: DefId, span: Span): void {
  const { tcx } = cx;
  const stability = constStabilityOf(tcx, callee);
  if (!stability) {
    if (isExposedOnStable(cx) && !isSafeToExposeOnStable(tcx, callee)) unmarkedItemExposed(cx, span, callee).emit();
    return;
  }
  if (stability.isStable) return;
  const { feature } = stability;
  const isSafeToExpose = isSafeToExposeOnStable(tcx, callee);
  // What the library's macros call is fit for stable code.
  if (span.allowsUnstable(feature) && (isSafeToExpose || callee.krate.arena === LIBRARY_ARENA)) return;
  const isOpen = callee.isLocal || isEnabled(tcx, stability, DUMMY_SP);
  const gate = { feature, isOpen, isSafeToExpose, isCall: callee.kind !== 'Trait' };
  verdict.gate(span, gate, () => unstableCallee(cx, span, callee, feature));
}
