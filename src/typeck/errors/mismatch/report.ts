// "mismatched types" for an expression: where the expectation came from, and which suggestion to make.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { reportMismatchedTypes } from '../../../traits/errors/mismatch.ts';
import type { TypeError } from '../../../traits/infer/type-error.ts';
import type { Cause } from '../../../traits/obligation.ts';
import { referencesError } from '../../../types/fold.ts';
import type { Ty } from '../../../types/ty.ts';
import type { FnCtxt } from '../../context.ts';
import { awaitedTy } from '../../types.ts';
import { patch } from '../wording.ts';
import { labelLoopExpectation } from './jumps.ts';
import { suggestArrayLength, suggestRepeat, suggestRespelling } from './literals.ts';
import { suggestFloatLiteral, suggestNullPointer } from './numbers.ts';
import {
  explainSelfLiteral,
  labelExpectationSource,
  noteClonedReference,
  noteGenericArgument,
  noteMutatingMethod,
  noteWhereInferred,
} from './origins.ts';
import { suggestMutatingPointee, suggestReferenceOrConversion } from './references.ts';
import { suggestJoiningBlockBefore } from './statements.ts';
import { explainUnitVariable } from './tails.ts';
import {
  noteCapturingClosure,
  suggestArrayBrackets,
  suggestBoxing,
  suggestCloning,
  suggestCopiedOrCloned,
  suggestDroppingLastCall,
  suggestInto,
  suggestIsSome,
  suggestNonZero,
  suggestPinningFuture,
  suggestRewrappingResult,
  suggestUnwrapping,
  suggestValueAfterLoop,
  suggestWrappingInVariant,
} from './wrappers.ts';

export interface Mismatch {
  readonly expr: hir.Expr;
  readonly found: Ty;
  readonly expected: Ty;
  readonly error?: TypeError;
  /** The expression whose type was expected. */
  readonly source?: hir.Expr;
}

/** Adds a suggestion and says so, or does nothing. */
export type Suggester = (fcx: FnCtxt, diag: Diag, mismatch: Mismatch) => boolean;

export function mismatch(fcx: FnCtxt, cause: Cause, expected: Ty, found: Ty, error: TypeError): Diag {
  const reported = reportMismatchedTypes(
    fcx.infcx,
    cause,
    fcx.paramEnv,
    fcx.resolve(expected),
    fcx.resolve(found),
    error,
  );
  suggestRespelling(fcx, reported, cause.span, fcx.resolve(expected), fcx.resolve(found));
  suggestAwait(fcx, reported, cause, expected, found);
  return fcx.adopt(reported, referencesError(fcx.resolve([expected, found])));
}

/** Only the first that applies is made. */
const SUGGESTERS: readonly Suggester[] = [
  (fcx, diag, { expr }) => suggestJoiningBlockBefore(fcx, diag, expr),
  suggestUnwrapping,
  suggestDroppingLastCall,
  suggestReferenceOrConversion,
  suggestIsSome,
  suggestWrappingInVariant,
  suggestNonZero,
  suggestPinningFuture,
  noteCapturingClosure,
  suggestBoxing,
  suggestArrayBrackets,
  suggestCopiedOrCloned,
  suggestCloning,
  suggestInto,
  suggestFloatLiteral,
  suggestNullPointer,
  suggestRewrappingResult,
  suggestValueAfterLoop,
  suggestRepeat,
];

export function explainMismatch(fcx: FnCtxt, diag: Diag, mismatch: Mismatch): void {
  if (mismatch.found === mismatch.expected || referencesError([mismatch.found, mismatch.expected])) return;
  explainSelfLiteral(fcx, diag, mismatch);
  explainUnitVariable(fcx, diag, mismatch);
  if (SUGGESTERS.some((suggest) => suggest(fcx, diag, mismatch))) return;
  const culprit = noteWhereInferred(fcx, diag, mismatch.expr, mismatch.expected);
  if (culprit) SUGGESTERS.some((suggest) => suggest(fcx, diag, culprit));
}

export function explainCoercionFailure(fcx: FnCtxt, diag: Diag, mismatch: Mismatch): void {
  if (mismatch.found === mismatch.expected || referencesError([mismatch.found, mismatch.expected])) return;
  suggestArrayLength(diag, mismatch);
  labelExpectationSource(fcx, diag, mismatch);
  if (mismatch.error?.kind === 'Sorts') labelLoopExpectation(fcx, diag, mismatch.expr, mismatch.error.expected);
  if (suggestMutatingPointee(fcx, diag, mismatch)) return;
  explainMismatch(fcx, diag, mismatch);
  noteClonedReference(fcx, diag, mismatch);
  noteMutatingMethod(fcx, diag, mismatch);
  noteGenericArgument(fcx, diag, mismatch);
}

function suggestAwait(fcx: FnCtxt, diag: Diag, { span }: Cause, expected: Ty, found: Ty): void {
  const future = fcx.resolve(found);
  const output = awaitedTy(fcx, future);
  if (
    !output ||
    awaitedTy(fcx, fcx.resolve(expected)) ||
    !fcx.canEq(output, expected) ||
    span.desugaringKind ||
    !fcx.coroutineTypes
  )
    return;
  if (future.kind === 'Alias' && fcx.tcx.opaqueOrigin(future.def).kind === 'AsyncFn')
    diag.note('calling an async function returns a future', span);
  patch(diag, 'consider `await`ing on the `Future`', [[span.shrinkToHi(), '.await']]);
}
