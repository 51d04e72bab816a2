// Coercions: the implicit conversions from an expression's type to the one that its context takes.

import { missingTargetFeatures } from '../attrs/target-features.ts';
import type * as hir from '../hir/hir.ts';
import { DUMMY_SP } from '../span/span.ts';
import { Autoderef } from '../traits/autoderef.ts';
import { isTypeError, MISMATCH, type TypeError } from '../traits/infer/type-error.ts';
import {
  type Cause,
  type InferOk,
  mkCause,
  mkObligation,
  type Obligation,
  withPredicate,
} from '../traits/obligation.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { isPrimitive, isTyVar, needsTargetFeatures } from '../types/classify.ts';
import { closureSig, untupledSig } from '../types/closures.ts';
import { isIntrinsic } from '../types/constness.ts';
import { referencesError } from '../types/fold.ts';
import { mkCoerce, mkFnPtr, mkRawPtr, mkRef, mkTraitPredicate, TYPES } from '../types/make.ts';
import type { FnPtrTy, PolyFnSig, RefTy, Ty } from '../types/ty.ts';
import type { Adjustment } from '../types/typeck-results.ts';
import { upvarsMentioned } from '../types/upvars-mentioned.ts';
import type { FnCtxt } from './context.ts';
import { isRead } from './divergence.ts';

export interface Coerced {
  readonly adjustments: readonly Adjustment[];
  readonly target: Ty;
  readonly obligations: Obligation[];
}

type Outcome = Coerced | TypeError;

const NO_ADJUSTMENTS: readonly Adjustment[] = [];

export class Coercion {
  constructor(
    private readonly fcx: FnCtxt,
    private readonly cause: Cause,
    /** False where a place of type `!` is named but not read. */
    private readonly coercesNever = true,
    /** Finds a common supertype, for the branches of one expression. */
    private readonly usesLub = false,
  ) {}

  /** Leaves no trace if it fails. */
  attempt(source: Ty, target: Ty): Outcome {
    const { infcx } = this.fcx;
    return infcx.commitIfOk(() => this.coerce(infcx.shallowResolve(source), infcx.shallowResolve(target)));
  }

  private coerce(a: Ty, b: Ty): Outcome {
    if (a.kind === 'Never') {
      if (!this.coercesNever) return this.unify(a, b);
      return { adjustments: [{ kind: 'NeverToAny', target: b }], target: b, obligations: [] };
    }
    if (isTyVar(a)) return isTyVar(b) ? this.betweenVariables(a, b) : this.unify(a, b);
    const unsized = this.mayUnsize(a, b) ? this.fcx.infcx.commitIfOk(() => this.unsize(a, b)) : undefined;
    if (unsized) return unsized;
    if (b.kind === 'RawPtr' && (a.kind === 'Ref' || a.kind === 'RawPtr')) return this.toRawPointer(a, b);
    if (b.kind === 'Ref' && a.kind === 'Ref') return this.reborrow(a, b);
    if (b.kind === 'FnPtr') return this.toFnPointer(a, b);
    return this.unify(a, b);
  }

  /** `last` is a final step, to the type that results. */
  private unify(a: Ty, b: Ty, steps = NO_ADJUSTMENTS, last?: Adjustment['kind'], checksLeaks = false): Outcome {
    const { infcx, paramEnv } = this.fcx;
    const relate = (): InferOk<Ty> | TypeError => {
      if (this.usesLub) return infcx.lub(this.cause, paramEnv, b, a);
      const obligations = infcx.sup(this.cause, paramEnv, b, a);
      return isTypeError(obligations) ? obligations : { value: b, obligations };
    };
    const checked = (): InferOk<Ty> | TypeError => (infcx.nextSolver ? this.provedNow(relate()) : relate());
    const related = checksLeaks ? infcx.leakChecked(checked) : infcx.commitIfOk(checked);
    if (isTypeError(related)) return related;
    const { value: target, obligations } = related;
    return { adjustments: last ? [...steps, { kind: last, target }] : steps, target, obligations };
  }

  /** With lazy normalization, a mismatch may hide in the obligations. */
  private provedNow(related: InferOk<Ty> | TypeError): InferOk<Ty> | TypeError {
    if (isTypeError(related) || related.obligations.length === 0) return related;
    const ocx = new ObligationCtxt(this.fcx.infcx);
    ocx.registerAll(related.obligations);
    if (ocx.selectWherePossible().length > 0) return MISMATCH;
    return { value: related.value, obligations: [...ocx.pendingObligations()] };
  }

  private betweenVariables(a: Ty, b: Ty): Coerced {
    const target = this.usesLub ? this.fcx.infcx.nextTyVar(this.cause.span) : b;
    const sources = [a, b].filter((source) => source !== target);
    const obligations = sources.map((source) => mkObligation(this.cause, this.fcx.paramEnv, mkCoerce(source, target)));
    return { adjustments: NO_ADJUSTMENTS, target, obligations };
  }

  /** `&A` to `&B`, by as many dereferences as it takes. */
  private reborrow(a: RefTy, b: RefTy): Outcome {
    if (b.mutable && !a.mutable) return { kind: 'Mutability' };
    const { fcx } = this;
    const autoderef = new Autoderef(fcx, this.cause.span, a);
    const region = this.usesLub ? a.region : b.region;
    let firstError: TypeError | undefined;
    while (autoderef.step()) {
      const { adjustments, current } = autoderef;
      const borrowed = mkRef(region, current, b.mutable);
      const isIdentity = adjustments.length === 1 && !a.mutable && region === a.region;
      const outcome = isIdentity ? this.unify(borrowed, b) : this.unify(borrowed, b, adjustments, 'Borrow');
      if (!isTypeError(outcome)) return { ...outcome, obligations: [...outcome.obligations, ...autoderef.obligations] };
      firstError ??= outcome;
    }
    return firstError ?? MISMATCH;
  }

  private toRawPointer(a: Pointer, b: Pointer): Outcome {
    if (b.mutable && !a.mutable) return { kind: 'Mutability' };
    const raw = mkRawPtr(a.pointee, b.mutable);
    if (a.kind === 'Ref') return this.unify(raw, b, [{ kind: 'Deref', target: a.pointee }], 'RawBorrow');
    return this.unify(raw, b, NO_ADJUSTMENTS, a.mutable === b.mutable ? undefined : 'MutToConstPointer');
  }

  private toFnPointer(a: Ty, b: FnPtrTy): Outcome {
    const { fcx } = this;
    const sig = a.kind === 'FnPtr' ? a.sig : fnPointerSig(fcx, a);
    if (!sig) return this.unify(a, b);
    if (a.kind === 'FnDef' && isIntrinsic(fcx.tcx, a.def)) return { kind: 'IntrinsicCast' };
    if (a.kind === 'FnDef' && !b.sig.value.unsafe && lacksTargetFeatures(fcx, a))
      return { kind: 'TargetFeatureCast', def: a.def };
    // Only an item's signature comes straight from its declaration; the others are as normal as the target.
    const { value: normal, obligations } =
      a.kind === 'FnDef' ? fcx.infcx.normalize(this.cause, fcx.paramEnv, sig) : { value: sig, obligations: [] };
    const addsUnsafe = b.sig.value.unsafe && !normal.value.unsafe;
    const pointer = mkFnPtr(addsUnsafe ? { ...normal, value: { ...normal.value, unsafe: true } } : normal);
    const step = a.kind === 'FnPtr' ? (addsUnsafe ? 'UnsafeFnPointer' : undefined) : reification(a);
    const outcome = this.unify(pointer, b, NO_ADJUSTMENTS, step, a.kind !== 'Closure');
    if (!isTypeError(outcome)) outcome.obligations.push(...obligations);
    return outcome;
  }

  /** Rules out most pairs without asking the solver. */
  private mayUnsize(a: Ty, b: Ty): boolean {
    const { tcx, infcx } = this.fcx;
    const trait = tcx.langItem('coerce_unsized');
    if (!trait || isTyVar(b)) return false;
    if (isOpen(a) || isOpen(b)) return tcx.sess.features.enabled('coerce_unsized');
    if (a.kind === 'Adt') return b.kind === 'Adt' && a.def === b.def && tcx.relevantImpls(trait, a).length > 0;
    if ((a.kind !== 'Ref' && a.kind !== 'RawPtr') || (b.kind !== 'Ref' && b.kind !== 'RawPtr')) return false;
    const from = infcx.shallowResolve(a.pointee);
    const to = infcx.shallowResolve(b.pointee);
    if (to.kind === 'Dynamic') return true;
    if (isOpen(from) || isOpen(to)) return tcx.sess.features.enabled('unsize') || infcx.nextSolver;
    if (to.kind === 'Adt') return from.kind === 'Adt' && from.def === to.def && from !== to;
    return to.kind === 'Slice' && from.kind === 'Array';
  }

  /** `&[T; N]` to `&[T]`, `Box<T>` to `Box<dyn Trait>`, and whatever else implements `CoerceUnsized`. */
  private unsize(a: Ty, b: Ty): Coerced | undefined {
    const { infcx, tcx, paramEnv } = this.fcx;
    const steps: Adjustment[] = [];
    let source = a;
    if (a.kind === 'Ref' && (b.kind === 'Ref' || b.kind === 'RawPtr')) {
      if (b.mutable && !a.mutable) return undefined;
      const isRef = b.kind === 'Ref';
      source = isRef
        ? mkRef(infcx.nextRegionVar(this.cause.span), a.pointee, b.mutable)
        : mkRawPtr(a.pointee, b.mutable);
      steps.push({ kind: 'Deref', target: a.pointee }, { kind: isRef ? 'Borrow' : 'RawBorrow', target: source });
    }
    const unsized = infcx.nextTyVar(this.cause.span);
    const outcome = this.unify(unsized, b, steps, 'Unsize');
    if (isTypeError(outcome)) return undefined;
    const cause = mkCause(this.cause.span, this.cause.body, { kind: 'Coercion', source: a, target: b });
    const goal = mkTraitPredicate(tcx.requireLangItem('coerce_unsized'), [source, unsized]);
    const root = mkObligation(cause, paramEnv, goal);
    const rest: Obligation[] = [];
    if (!this.selectUnsizing(root, rest)) return undefined;
    // Lazily, the goal is proved whole, and so is the one that an error names.
    outcome.obligations.push(...(infcx.nextSolver && rest.length > 0 ? [root] : rest));
    return outcome;
  }

  /** Only the unsizing traits decide whether the coercion applies; what else they need goes to `rest`. */
  private selectUnsizing(goal: Obligation, rest: Obligation[]): boolean {
    const { fcx } = this;
    const queue = [goal];
    for (const obligation of queue) {
      const predicate = fcx.resolve(obligation.predicate);
      const name = predicate.kind === 'Trait' ? fcx.tcx.langItemName(predicate.def) : undefined;
      if (predicate.kind !== 'Trait' || (name !== 'coerce_unsized' && name !== 'unsize')) {
        rest.push(obligation);
        continue;
      }
      const selection = fcx.infcx.select(withPredicate(obligation, predicate));
      if (selection === 'Ambiguous') {
        const toObject = name === 'unsize' && predicate.args[1].kind === 'Dynamic';
        if (!toObject || !fcx.isKnownSizedVar(predicate.selfTy)) return false;
        rest.push(obligation);
      } else if ('nested' in selection) {
        // With lazy normalization, these tell what the impl's parameters stand for.
        const relations = selection.nested.filter((nested) => nested.predicate.kind === 'AliasRelate');
        const related = this.provedNow({ value: predicate.selfTy, obligations: relations });
        if (isTypeError(related)) return false;
        queue.push(...related.obligations, ...selection.nested.filter((nested) => !relations.includes(nested)));
      } else if (selection.kind === 'Unimplemented') return false;
      // The written `dyn` type has been reported.
      else if (selection.kind === 'TraitDynIncompatible') fcx.infcx.setTainted();
      else rest.push(obligation);
    }
    return true;
  }
}

type Pointer = Extract<Ty, { kind: 'Ref' | 'RawPtr' }>;

/** Only a where clause can say how such a type unsizes. */
const isOpen = (ty: Ty): boolean => ty.kind === 'Param' || ty.kind === 'Alias';

export const reification = (ty: Ty): Adjustment['kind'] =>
  ty.kind === 'Closure' ? 'ClosureFnPointer' : 'ReifyFnPointer';

/** A pointer to such a function must be `unsafe`, since it can be called anywhere. */
export function lacksTargetFeatures({ tcx, root }: FnCtxt, ty: Ty): boolean {
  return ty.kind === 'FnDef' && needsTargetFeatures(tcx, ty) && missingTargetFeatures(tcx, ty.def, root.def).length > 0;
}

/** The signature of a function item, or of a closure that captures nothing. */
export function fnPointerSig(fcx: FnCtxt, ty: Ty): PolyFnSig | undefined {
  if (ty.kind === 'FnDef') return fcx.tcx.fnSig(ty.def).instantiate(ty.args);
  if (ty.kind !== 'Closure' || upvarsMentioned(fcx.tcx, ty.def).size > 0) return undefined;
  const { value, boundVars } = closureSig(ty);
  return { value: untupledSig(value), boundVars };
}

/** Coerces a checked expression and records how. Gives the resulting type. */
export function coerce(fcx: FnCtxt, expr: hir.Expr, found: Ty, expected: Ty, cause?: Cause): Ty | TypeError {
  if (found === expected && isPrimitive(found)) return found;
  const source = fcx.tryStructurallyResolve(expr.span, found);
  const target = fcx.infcx.nextSolver ? fcx.tryStructurallyResolve(expr.span, expected) : expected;
  const coercion = new Coercion(fcx, cause ?? fcx.cause(expr.span), source.kind !== 'Never' || isRead(expr));
  const outcome = coercion.attempt(source, target);
  if (isTypeError(outcome)) return outcome;
  fcx.register(outcome.obligations);
  fcx.adjust(expr, outcome.adjustments);
  return referencesError(found) ? TYPES.error : outcome.target;
}

/** For diagnostics: whether the coercion could succeed. */
export function mayCoerce(fcx: FnCtxt, found: Ty, expected: Ty): boolean {
  return fcx.infcx.probe(() => {
    const ocx = new ObligationCtxt(fcx.infcx);
    const cause = fcx.cause(DUMMY_SP);
    const [source, target] = fcx.infcx.nextSolver
      ? ocx.deeplyNormalize(cause, fcx.paramEnv, [found, expected])
      : [found, expected];
    const outcome = new Coercion(fcx, cause).attempt(fcx.resolve(source), target);
    if (isTypeError(outcome)) return false;
    ocx.registerAll(outcome.obligations);
    return ocx.selectWherePossible().length === 0;
  });
}
