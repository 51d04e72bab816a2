// "mismatched types" for an expression: where the expectation came from, and which suggestion to make.

import type { Diag } from '../../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../../hir/hir.ts';
import { reportMismatchedTypes } from '../../../../traits/errors/mismatch.ts';
import type { TypeError } from '../../../../traits/infer/type-error.ts';
import type { Cause } from '../../../../traits/obligation.ts';
import { referencesError } from '../../../../types/fold.ts';
import type { Ty } from '../../../../types/ty.ts';
import type { FnCtxt } from '../../context.ts';
import { suggestFloatLiteral, suggestNullPointer } from './numbers.ts';
import {
  explainSelfLiteral,
  labelExpectationSource,
  labelLoopExpectation,
  noteClonedReference,
  noteGenericArgument,
  noteMutatingMethod,
  noteWhereInferred,
} from './origins.ts';
import { suggestReferenceOrConversion } from './references.ts';
import {
  noteCapturingClosure,
  suggestArrayBrackets,
  suggestBoxing,
  suggestCloning,
  suggestCopiedOrCloned,
  suggestDroppingLastCall,
  suggestInto,
  suggestIsSome,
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
  return fcx.adopt(reported, referencesError(fcx.resolve([expected, found])));
}

/** Only the first that applies is made. */
const SUGGESTERS: readonly Suggester[] = [
  suggestUnwrapping,
  suggestDroppingLastCall,
  suggestReferenceOrConversion,
  suggestIsSome,
  suggestWrappingInVariant,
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
];

export function explainMismatch(fcx: FnCtxt, diag: Diag, mismatch: Mismatch): void {
  if (mismatch.found === mismatch.expected || referencesError([mismatch.found, mismatch.expected])) return;
  explainSelfLiteral(fcx, diag, mismatch);
  if (!SUGGESTERS.some((suggest) => suggest(fcx, diag, mismatch)))
    noteWhereInferred(fcx, diag, mismatch.expr, mismatch.expected);
}

export function explainCoercionFailure(fcx: FnCtxt, diag: Diag, mismatch: Mismatch): void {
  if (mismatch.found === mismatch.expected || referencesError([mismatch.found, mismatch.expected])) return;
  labelExpectationSource(fcx, diag, mismatch);
  labelLoopExpectation(fcx, diag, mismatch);
  explainMismatch(fcx, diag, mismatch);
  noteClonedReference(fcx, diag, mismatch);
  noteMutatingMethod(fcx, diag, mismatch);
  noteGenericArgument(fcx, diag, mismatch);
}
