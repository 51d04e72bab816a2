// Repeated dereferencing of a type, and the adjustments that it amounts to.

import { DUMMY_SP, type Span } from '../../span/span.ts';
import type { Obligation } from '../../traits/obligation.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { referencesError } from '../../types/fold.ts';
import { mkAlias, mkTraitPredicate } from '../../types/make.ts';
import type { Ty } from '../../types/ty.ts';
import type { Adjustment } from '../../types/typeck-results.ts';
import type { FnCtxt } from './context.ts';
import { builtinDeref, isPrimitive, isTyVar } from './types.ts';

export class Autoderef {
  /** One for each dereference so far. */
  readonly adjustments: Adjustment[] = [];
  readonly obligations: Obligation[] = [];
  current: Ty;
  reachedLimit = false;

  constructor(
    private readonly fcx: FnCtxt,
    private readonly span: Span,
    ty: Ty,
    private readonly options: { readonly rawPointers?: boolean; readonly silent?: boolean } = {},
  ) {
    this.current = fcx.resolve(ty);
  }

  /** The type itself, then each that it dereferences to. */
  *[Symbol.iterator](): Generator<Ty> {
    do yield this.current;
    while (this.step());
  }

  step(): boolean {
    const { fcx, current } = this;
    if (this.adjustments.length > fcx.tcx.sess.recursionLimit) {
      if (!this.options.silent) reportRecursionLimit(fcx, this.span, current);
      this.reachedLimit = true;
      return false;
    }
    if (isTyVar(current)) return false;
    const builtin = builtinDeref(fcx.tcx, current, this.options.rawPointers ?? false);
    const target = builtin ? this.structurallyNormalize(builtin) : this.overloadedTarget(current);
    if (!target) return false;
    this.adjustments.push({ kind: builtin ? 'Deref' : 'OverloadedDeref', target });
    this.current = target;
    return true;
  }

  private structurallyNormalize(ty: Ty): Ty {
    const { infcx, paramEnv } = this.fcx;
    if (!infcx.nextSolver || ty.kind !== 'Alias') return ty;
    const { value, obligations } = infcx.structurallyNormalize(this.fcx.cause(this.span), paramEnv, ty);
    this.obligations.push(...obligations);
    return infcx.resolve(value);
  }

  private overloadedTarget(ty: Ty): Ty | undefined {
    const { fcx } = this;
    const deref = fcx.tcx.langItem('deref');
    const target = fcx.tcx.langItem('deref_target');
    if (!deref || !target || referencesError(ty) || isPrimitive(ty)) return undefined;
    if (!fcx.mayHold(mkTraitPredicate(deref, [ty]))) return undefined;
    const ocx = new ObligationCtxt(fcx.infcx);
    const projection: Ty = mkAlias('Projection', target, [ty]);
    const normalized = this.structurallyNormalize(ocx.normalize(fcx.cause(this.span), fcx.paramEnv, projection));
    if (ocx.selectWherePossible().length > 0) return undefined;
    this.obligations.push(...ocx.pendingObligations());
    return fcx.resolve(normalized);
  }
}

function reportRecursionLimit(fcx: FnCtxt, span: Span, ty: Ty): void {
  const { recursionLimit, krate } = fcx.tcx.sess;
  const attribute = `#![recursion_limit = "${recursionLimit * 2 || 2}"]`;
  fcx
    .error(span, `reached the recursion limit while auto-dereferencing \`${fcx.show(ty)}\``, 'E0055')
    .label(span, 'deref recursion limit reached')
    .help(
      `consider increasing the recursion limit by adding a \`${attribute}\` attribute to your crate (\`${krate.name}\`)`,
    )
    .emit();
}

/** For diagnostics: the type and all that it dereferences to. */
export function derefChain(fcx: FnCtxt, ty: Ty): Ty[] {
  return fcx.infcx.probe(() => [...new Autoderef(fcx, DUMMY_SP, ty, { silent: true })]);
}
