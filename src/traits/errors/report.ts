// Reports the obligations that failed: puts them in order, drops those that others imply, and picks each one's error.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type { DefId } from '../../span/def-id.ts';
import { SIZEDNESS_TRAITS } from '../../types/classify.ts';
import { hasFlags, referencesError } from '../../types/fold.ts';
import { type Clause, HAS_NON_REGION_INFER, type Predicate } from '../../types/ty.ts';
import { elaborate } from '../elaborate.ts';
import type { InferCtxt } from '../infer/context.ts';
import {
  type Failure,
  type FulfillmentError,
  isTrueError,
  type Obligation,
  peelDerives,
  withPredicate,
} from '../obligation.ts';
import { isNotRecommended } from '../util.ts';
import { ambiguityError } from './ambiguity.ts';
import { noteCauseCode, noteObligationCause } from './cause-notes.ts';
import { signatureMismatchError } from './closures.ts';
import { constParamTyError, reportNeedsGenericExprs, tooGenericError } from './constants.ts';
import { hostEffectError } from './host-effects.ts';
import { reportMismatchedTypes } from './mismatch.ts';
import { overflowError, reportOverflow } from './overflow.ts';
import { projectionError } from './projection.ts';
import { show, sortString } from './text.ts';
import { unimplementedError } from './unimplemented.ts';

/** Errors that tend to follow from others come last. */
function rank({ tcx }: InferCtxt, predicate: Predicate): number {
  const { kind } = predicate;
  if (kind === 'Trait') return SIZEDNESS_TRAITS.findIndex((item) => tcx.isLangItem(predicate.def, item)) + 1;
  return kind === 'Coerce' ? 4 : kind === 'WellFormed' ? 5 : 0;
}

function implies(infcx: InferCtxt, condition: Obligation, { predicate, paramEnv, cause }: Obligation): boolean {
  if (condition.predicate === predicate) return true;
  if (condition.predicate.kind !== 'Trait' && condition.predicate.kind !== 'Projection') return false;
  return elaborate(infcx.tcx, [condition.predicate as Clause]).some(
    (implied) =>
      implied.kind === predicate.kind &&
      infcx.probe(() =>
        infcx.canEq<Predicate>(paramEnv, infcx.enterForall(predicate), infcx.instantiateWithFresh(cause.span, implied)),
      ),
  );
}

function spanKey({ cause: { span } }: Obligation): string {
  return (span.desugaringKind ? (span.expnData?.callSite ?? span) : span).key;
}

/** An `impl Trait` counts as one, being sugar for an opaque type. */
function isFromExpansion({ cause: { span, code } }: Obligation): boolean {
  return span.fromExpansion || peelDerives(code).kind === 'OpaqueReturnType';
}

export function reportFulfillmentErrors(infcx: InferCtxt, unsorted: readonly FulfillmentError[]): void {
  const errors = unsorted.toSorted((a, b) => rank(infcx, a.obligation.predicate) - rank(infcx, b.obligation.predicate));
  const bySpan = new Map<string, Obligation[]>();
  for (const { obligation } of errors) {
    const key = spanKey(obligation);
    bySpan.set(key, [...(bySpan.get(key) ?? infcx.reported.get(key) ?? []), obligation]);
  }
  // Unknown constants do not hide one another, as unknown types do, but an earlier error hides them.
  const isUnknownConst = ({ failure, obligation }: FulfillmentError) =>
    failure.kind === 'Ambiguity' && obligation.predicate.kind === 'ConstArgHasType';
  const suppressed = new Set(infcx.tainted ? errors.filter(isUnknownConst).map(({ obligation }) => obligation) : []);
  for (const [key, group] of bySpan) {
    for (let at = infcx.reported.get(key)?.length ?? 0; at < group.length; at++) {
      const hides = (other: Obligation, index: number) =>
        index !== at &&
        !suppressed.has(other) &&
        implies(infcx, other, group[at]) &&
        !(index > at && implies(infcx, group[at], other));
      if (group.some(hides)) suppressed.add(group[at]);
    }
  }
  for (const fromExpansion of [false, true]) {
    for (const error of errors) {
      const { obligation } = error;
      if (suppressed.has(obligation) || isFromExpansion(obligation) !== fromExpansion) continue;
      if (!referencesError(infcx.resolve([obligation.predicate, error.root.predicate, obligation.paramEnv])))
        errorFor(infcx, error)?.emit();
      infcx.setTainted();
      infcx.reported.set(spanKey(obligation), [...(infcx.reported.get(spanKey(obligation)) ?? []), obligation]);
    }
  }
}

/** An impl that is `#[diagnostic::do_not_recommend]` is blamed itself, in place of its conditions. */
function withoutUnrecommended(infcx: InferCtxt, leaf: Obligation): Obligation {
  let obligation = leaf;
  for (let { code } = leaf.cause; 'parent' in code; code = code.parent) {
    if (code.kind !== 'ImplDerived' || !isNotRecommended(infcx.tcx, code.impl)) continue;
    obligation = { ...withPredicate(leaf, code.parentPredicate), cause: { ...leaf.cause, code: code.parent } };
  }
  return obligation;
}

function errorFor(infcx: InferCtxt, error: FulfillmentError): Diag | undefined {
  const { failure, root } = error;
  const obligation = withoutUnrecommended(infcx, error.obligation);
  const { cause, paramEnv } = obligation;
  if (obligation !== error.obligation && isTrueError(error))
    return selectionError(infcx, obligation, obligation, { kind: 'Unimplemented' });
  switch (failure.kind) {
    case 'Ambiguity':
      return ambiguityError(infcx, obligation);
    case 'Overflow':
      return overflowError(infcx, obligation, obligation.predicate, failure.suggestLimit);
    case 'Cycle': {
      const deepest = failure.cycle.reduce((best, next) => (next.depth >= best.depth ? next : best));
      return reportOverflow(infcx, deepest, deepest.predicate, false);
    }
    case 'Project':
      return projectionError(infcx, obligation, failure.error);
    case 'Mismatch': {
      const diag = reportMismatchedTypes(infcx, cause, paramEnv, failure.expected, failure.found, failure.error);
      // Matching an impl raised it, and only a bound that asked for that very impl is shown.
      const origin = cause.code;
      if (obligation.predicate.kind === 'ConstEquate' && origin.kind === 'WhereClause')
        noteCauseCode(infcx, diag, obligation, origin);
      return diag;
    }
    default:
      return selectionError(infcx, obligation, root, failure);
  }
}

function selectionError(infcx: InferCtxt, unrefined: Obligation, root: Obligation, failure: Failure): Diag | undefined {
  const { tcx } = infcx;
  const predicate = infcx.resolve(unrefined.predicate);
  const origin = peelDerives(root.cause.code);
  const canRefine =
    origin.kind === 'WellFormed' && failure.kind === 'Unimplemented' && !hasFlags(predicate, HAS_NON_REGION_INFER);
  const cause = (canRefine && origin.refine?.(predicate)) || unrefined.cause;
  const obligation = { ...unrefined, cause, predicate };
  const { span, code } = cause;
  let diag: Diag | undefined;
  if (failure.kind === 'SignatureMismatch') diag = signatureMismatchError(infcx, obligation, failure);
  else if (failure.kind === 'TraitDynIncompatible')
    diag = tcx.providers.reportDynIncompatible(tcx, span, failure.trait);
  else if (failure.kind === 'OpaqueAutoTraitsUnknown') diag = opaqueAutoTraitError(infcx, obligation, failure.opaque);
  else if (failure.kind === 'NeedsGenericExprs') return reportNeedsGenericExprs(infcx, failure.value);
  else if (failure.kind === 'TooGeneric') diag = tooGenericError(infcx, obligation);
  else if (failure.kind === 'ConstArgHasWrongType') {
    const [value, expected] = [failure.value, failure.expected].map((term) => show(infcx, term));
    diag = tcx.dcx
      .error(span, `the constant \`${value}\` is not of type \`${expected}\``)
      .label(span, `expected ${sortString(tcx, failure.expected)}, found ${sortString(tcx, failure.found)}`);
  } else if (code.kind === 'CompareImplItem') return stricterImplError(infcx, obligation, code.traitItem);
  else if (origin.kind === 'ConstParam') return constParamTyError(infcx, obligation, origin.written, origin.ty);
  else if (predicate.kind === 'Trait') return unimplementedError(infcx, { ...obligation, predicate }, root);
  else if (predicate.kind === 'HostEffect') diag = hostEffectError(infcx, obligation, predicate);
  else if (predicate.kind === 'DynCompatible') diag = tcx.providers.reportDynIncompatible(tcx, span, predicate.def);
  else if (predicate.kind === 'WellFormed')
    diag = tcx.dcx.error(span, `the type \`${show(infcx, predicate.term)}\` is not well-formed`);
  else diag = tcx.dcx.error(span, `the requirement \`${show(infcx, predicate)}\` is not satisfied`).code('E0277');
  if (diag) noteObligationCause(infcx, diag, obligation);
  return diag;
}

/** E0276. */
export function stricterImplError(
  infcx: InferCtxt,
  { cause: { span }, predicate }: Pick<Obligation, 'cause' | 'predicate'>,
  traitItem: DefId,
): Diag {
  const { tcx } = infcx;
  const diag = tcx.dcx.error(span, 'impl has stricter requirements than trait').code('E0276');
  if (traitItem.isLocal && traitItem.kind !== 'OpaqueTy')
    diag.label(tcx.defSpan(traitItem), `definition of \`${traitItem.name}\` from trait`);
  return diag.label(span, `impl has extra requirement \`${show(infcx, predicate)}\``);
}

function opaqueAutoTraitError(infcx: InferCtxt, { cause }: Obligation, opaque: DefId): Diag {
  const { tcx } = infcx;
  return tcx.dcx
    .error(cause.span, 'cannot check whether the hidden type of opaque type satisfies auto traits')
    .note(
      'fetching the hidden types of an opaque inside of the defining scope is not supported. You can try moving the opaque type and the item that actually registers a hidden type into a new submodule',
    )
    .note('opaque type is declared here', tcx.defSpan(opaque));
}
