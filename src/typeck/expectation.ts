// What the context of an expression hopes its type to be. It guides inference and is never enforced.

import type { Span } from '../span/span.ts';
import { mkObligation } from '../traits/obligation.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { structTail } from '../types/adt.ts';
import { isTyVar } from '../types/classify.ts';
import { hasFlags } from '../types/fold.ts';
import { mkWellFormed } from '../types/make.ts';
import { HAS_NON_REGION_INFER, type Ty } from '../types/ty.ts';
import type { FnCtxt } from './context.ts';

/** `LikeUnsized` is for the operand of `&` where `&[T]` or `&dyn Trait` is wanted: it will be unsized afterwards. */
export type Expectation = { readonly kind: 'HasType' | 'CastableTo' | 'LikeUnsized'; readonly ty: Ty } | undefined;

export const hasType = (ty: Ty | undefined): Expectation => ty && { kind: 'HasType', ty };

export function onlyHasType(fcx: FnCtxt, expected: Expectation): Ty | undefined {
  return expected?.kind === 'HasType' ? fcx.resolve(expected.ty) : undefined;
}

/** The type that the expression is to be coerced to. */
export function coercionTarget(fcx: FnCtxt, expected: Expectation, span: Span): Ty {
  return onlyHasType(fcx, expected) ?? fcx.infcx.nextTyVar(span);
}

/** A bare variable is dropped, or the first branch would decide it before the others are seen. */
export function forBranches(fcx: FnCtxt, expected: Expectation, span: Span): Expectation {
  if (expected?.kind !== 'HasType') return expected?.kind === 'LikeUnsized' ? expected : undefined;
  const ty = fcx.tryStructurallyResolve(span, expected.ty);
  return isTyVar(ty) ? undefined : hasType(ty);
}

export function rvalueHint(fcx: FnCtxt, ty: Ty): Expectation {
  const { kind } = structTail(fcx.tcx, ty);
  const isUnsized = kind === 'Str' || kind === 'Slice' || kind === 'Dynamic' || kind === 'Foreign';
  return { kind: isUnsized ? 'LikeUnsized' : 'HasType', ty };
}

/** What `inputs` would have to be for `output` to be the expected type. Nothing is unified for good. */
export function expectedInputs(
  fcx: FnCtxt,
  span: Span,
  expected: Expectation,
  output: Ty,
  inputs: readonly Ty[],
): readonly Ty[] | undefined {
  const wanted = onlyHasType(fcx, expected);
  if (!wanted || !hasFlags(inputs, HAS_NON_REGION_INFER)) return undefined;
  const formal = fcx.resolveWithObligations(output);
  return fcx.infcx.probe(() => {
    const ocx = new ObligationCtxt(fcx.infcx);
    const cause = fcx.cause(span);
    if (ocx.sup(cause, fcx.paramEnv, wanted, formal)) return undefined;
    for (const input of fcx.resolve(inputs)) {
      // A hint such as `Option<dyn Trait>` would only mislead.
      if (input.kind === 'Adt') ocx.register(mkObligation(cause, fcx.paramEnv, mkWellFormed(input)));
    }
    // An alias must not outlast the probe in which its arguments are related.
    const normal = fcx.infcx.nextSolver ? ocx.deeplyNormalize(cause, fcx.paramEnv, fcx.resolve(inputs)) : inputs;
    return ocx.selectWherePossible().length > 0 ? undefined : fcx.resolve(normal);
  });
}
