// The common type of several expressions: branches, array elements, `break`s and `return`s.

import type * as hir from '../hir/hir.ts';
import type { Decorate } from '../options/session.ts';
import { isTypeError, type TypeError } from '../traits/infer/type-error.ts';
import type { Cause } from '../traits/obligation.ts';
import { isIntrinsic } from '../types/constness.ts';
import { mkFnPtr, TYPES } from '../types/make.ts';
import { Flags, type Ty } from '../types/ty.ts';
import { Coercion, coerce, fnPointerSig, lacksTargetFeatures, reification } from './coerce.ts';
import type { FnCtxt } from './context.ts';
import { reportBranchMismatch } from './errors/mismatch/returns.ts';

/** One of the expressions does not fit those before it. Without `expr`, the value is an implied `()`. */
export interface BranchMismatch {
  readonly cause: Cause;
  readonly expr: hir.Expr | undefined;
  readonly expected: Ty;
  readonly found: Ty;
  readonly error: TypeError;
  readonly annotate: Decorate | undefined;
}

export class CoerceMany {
  readonly exprs: hir.Expr[] = [];
  private merged: Ty | undefined = undefined;
  private count = 0;

  constructor(public expected: Ty) {}

  get mergedTy(): Ty {
    return this.merged ?? this.expected;
  }

  /** `!` if nothing was added. */
  complete(): Ty {
    return this.merged ?? TYPES.never;
  }

  add(fcx: FnCtxt, cause: Cause, expr: hir.Expr, ty: Ty, annotate?: Decorate): void {
    const found = fcx.infcx.shallowResolve(ty);
    if (this.absorbsError(found)) return;
    const expected = this.count === 0 ? this.expected : this.mergedTy;
    const outcome =
      this.count === 0 ? coerce(fcx, expr, found, expected, cause) : this.leastUpperBound(fcx, cause, expr, found);
    if (isTypeError(outcome)) this.fail(fcx, { cause, expr, expected, found, error: outcome, annotate });
    else {
      this.merged = outcome;
      this.exprs.push(expr);
      this.count++;
    }
  }

  /** Adds the `()` of a missing `else`, tail or operand. `unitIsExpected` blames the other branches for a mismatch. */
  addUnit(fcx: FnCtxt, cause: Cause, unitIsExpected: boolean, annotate?: Decorate): void {
    if (this.absorbsError(TYPES.unit)) return;
    const [expected, found] = unitIsExpected ? [TYPES.unit, this.mergedTy] : [this.mergedTy, TYPES.unit];
    const outcome = fcx.infcx.commitIfOk(() => fcx.infcx.eq(cause, fcx.paramEnv, expected, found));
    if (isTypeError(outcome)) this.fail(fcx, { cause, expr: undefined, expected, found, error: outcome, annotate });
    else {
      fcx.register(outcome);
      this.merged = TYPES.unit;
    }
  }

  private absorbsError(ty: Ty): boolean {
    if (!((ty.flags | this.mergedTy.flags) & Flags.Error)) return false;
    this.merged = TYPES.error;
    return true;
  }

  private fail(fcx: FnCtxt, mismatch: BranchMismatch): void {
    fcx.infcx.setTainted();
    reportBranchMismatch(fcx, {
      ...mismatch,
      expected: fcx.resolve(mismatch.expected),
      found: fcx.resolve(mismatch.found),
    });
    this.merged = TYPES.error;
  }

  /** Coerces the new expression to the earlier ones, or else those to it. */
  private leastUpperBound(fcx: FnCtxt, cause: Cause, expr: hir.Expr, ty: Ty): Ty | TypeError {
    const previous = fcx.tryStructurallyResolve(cause.span, this.mergedTy);
    const next = fcx.tryStructurallyResolve(expr.span, ty);
    if (previous === next) return previous;
    const pointer = this.commonFnPointer(fcx, cause, expr, previous, next);
    if (pointer) return pointer;
    const coercion = new Coercion(fcx, cause, true, true);
    const forward = fcx.results.adjustments.has(expr) ? undefined : coercion.attempt(next, previous);
    const fitsForward = forward && !isTypeError(forward);
    const outcome = fitsForward ? forward : coercion.attempt(previous, next);
    if (isTypeError(outcome)) return forward && isTypeError(forward) ? forward : outcome;
    fcx.register(outcome.obligations);
    for (const adjusted of fitsForward ? [expr] : this.exprs) fcx.adjust(adjusted, outcome.adjustments);
    return outcome.target;
  }

  /** Two different functions or closures meet in a function pointer. */
  private commonFnPointer(
    fcx: FnCtxt,
    cause: Cause,
    expr: hir.Expr,
    previous: Ty,
    next: Ty,
  ): Ty | TypeError | undefined {
    const { infcx, paramEnv } = fcx;
    const sigs = [previous, next].map((ty) => fnPointerSig(fcx, ty));
    if (!sigs[0] || !sigs[1]) return undefined;
    const same = infcx.leakChecked(() => infcx.lub(cause, paramEnv, previous, next));
    if (!isTypeError(same)) return fcx.accept(same);
    if ([previous, next].some((ty) => ty.kind === 'FnDef' && isIntrinsic(fcx.tcx, ty.def)))
      return { kind: 'IntrinsicCast' };
    const unsafe =
      sigs[0].value.unsafe || sigs[1].value.unsafe || [previous, next].some((ty) => lacksTargetFeatures(fcx, ty));
    const [a, b] = [sigs[0], sigs[1]].map((sig) =>
      fcx.normalize(expr.span, mkFnPtr({ ...sig, value: { ...sig.value, unsafe } })),
    );
    const common = infcx.leakChecked(() => infcx.lub(cause, paramEnv, a, b));
    if (isTypeError(common)) return common;
    const target = fcx.accept(common);
    for (const earlier of this.exprs) fcx.adjust(earlier, [{ kind: reification(previous), target }]);
    fcx.adjust(expr, [{ kind: reification(next), target }]);
    return target;
  }
}
