// Whether two impls could ever apply to the same types, here or in any crate that is yet to be written.

import type { DefId } from '../span/def-id.ts';
import { DUMMY_SP } from '../span/span.ts';
import { hasAttr } from '../syntax/attr.ts';
import { InferCtxt } from '../traits/infer/context.ts';
import { type FulfillmentError, mkCause, mkObligation, type Obligation } from '../traits/obligation.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { EMPTY_ENV } from '../traits/param-env.ts';
import { argsMayUnify } from '../traits/rules/fast-reject.ts';
import type { AmbiguityCause } from '../traits/solver.ts';
import { instantiate } from '../types/binder.ts';
import { type Folder, fold, referencesError, superFold, walk } from '../types/fold.ts';
import { clausesOf } from '../types/generics.ts';
import { RE_ERASED } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { GenericArg, Predicate } from '../types/ty.ts';
import { headerArgs } from './header.ts';
import { isRuledOutBy } from './negative.ts';

export interface Overlap {
  /** What both headers say, the self type first. Unknown parts are inference variables. */
  readonly args: readonly GenericArg[];
  readonly ambiguities: readonly AmbiguityCause[];
  readonly overflowing: readonly Predicate[];
  /** The impls differ in higher-ranked lifetimes alone, and not in a way that keeps them apart. */
  readonly involvesPlaceholder: boolean;
  /** Only the leak check tells the impls apart, which is allowed with a warning. */
  readonly onlyWithoutLeakCheck: boolean;
}

/** That another crate could write an impl is worth saying only where there is none yet. */
function isNews(tcx: TyCtxt, cause: AmbiguityCause): boolean {
  if (cause.kind === 'Reservation') return true;
  const infcx = new InferCtxt(tcx, {});
  const fresh = new Map<GenericArg, GenericArg>();
  const refresh: Folder = (node, depth) => {
    if (node.sort === 'Region' && node.kind !== 'ReBound') return RE_ERASED;
    if (node.kind !== 'Infer' && node.kind !== 'ConstInfer') return superFold(node, refresh, depth);
    const variable = fresh.get(node) ?? (node.sort === 'Ty' ? infcx.nextTyVar(DUMMY_SP) : infcx.nextConstVar(DUMMY_SP));
    fresh.set(node, variable);
    return variable;
  };
  return !infcx.mayHold(mkObligation(infcx.dummyCause(), EMPTY_ENV, fold(cause.predicate, refresh)));
}

function hasFailingConstant(tcx: TyCtxt, impl: DefId): boolean {
  const constants = walk(headerArgs(tcx, impl)).filter((arg) => arg.kind === 'ConstUnevaluated');
  return constants.some(({ def, args }) => tcx.providers.evaluateConst(tcx, def, args)?.kind === 'ConstError');
}

/** `trait` is that of two trait impls. */
export function findOverlap(tcx: TyCtxt, first: DefId, second: DefId, trait?: DefId): Overlap | undefined {
  if (!argsMayUnify(headerArgs(tcx, first), headerArgs(tcx, second), 'Coherence')) return undefined;
  // A const parameter whose type is an error makes the header one too.
  const constTypes = [first, second]
    .flatMap((impl) => clausesOf(tcx, impl))
    .filter(({ kind }) => kind === 'ConstArgHasType');
  if (referencesError(constTypes) || hasFailingConstant(tcx, first) || hasFailingConstant(tcx, second))
    return undefined;
  const usesNegativeImpls = tcx.sess.features.enabled('with_negative_coherence');
  if (usesNegativeImpls && (isRuledOutBy(tcx, first, second) || isRuledOutBy(tcx, second, first))) return undefined;
  // For such a trait, that an impl is merely absent keeps nothing apart.
  const isStrict = usesNegativeImpls && !!trait && hasAttr(tcx.attrs(trait), 'rustc_strict_coherence');
  const infcx = new InferCtxt(tcx, { intercrate: true, nextSolver: tcx.sess.opts.nextSolver !== 'no' });
  const cause = mkCause(tcx.defSpan(second), second);
  const ocx = new ObligationCtxt(infcx);
  let overlap: Omit<Overlap, 'onlyWithoutLeakCheck'> | undefined;
  const intersect = (): object => {
    const obligations: Obligation[] = [];
    const [a, b] = [first, second].map((impl) => {
      const args = infcx.freshArgs(cause.span, impl);
      for (const clause of instantiate(clausesOf(tcx, impl), args)) {
        obligations.push(mkObligation(cause, EMPTY_ENV, ocx.normalize(cause, EMPTY_ENV, clause)));
      }
      return ocx.normalize(cause, EMPTY_ENV, instantiate(headerArgs(tcx, impl), args));
    });
    if (a.some((arg, at) => ocx.eq(cause, EMPTY_ENV, arg, b[at]))) return ocx;
    if (!isStrict) ocx.registerAll(obligations);
    const isImpossible = ({ failure }: FulfillmentError): boolean =>
      failure.kind !== 'Overflow' && failure.kind !== 'Ambiguity';
    const errors = ocx.selectWherePossible();
    if (errors.some(isImpossible)) return ocx;
    // Only what is still undecided explains the overlap.
    const causes = infcx.solver.ambiguityCausesOf(ocx.pendingObligations());
    const ambiguities = infcx.resolve(causes).filter((found) => isNews(tcx, found));
    const overflows = [...errors, ...ocx.selectAllOrError()].filter(
      ({ failure }) => failure.kind === 'Overflow' && failure.suggestLimit,
    );
    overlap = {
      args: infcx.resolve(a),
      ambiguities,
      overflowing: overflows.map(({ obligation }) => infcx.resolve(obligation.predicate)),
      involvesPlaceholder: infcx.regions.constraints.some(({ sub, sup }) =>
        [sub.kind, sup.kind].includes('RePlaceholder'),
      ),
    };
    return ocx;
  };
  const leaks = infcx.leakChecked(intersect) !== ocx;
  return overlap && { ...overlap, onlyWithoutLeakCheck: leaks };
}
