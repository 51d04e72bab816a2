// Repeated dereferencing of a type, and the adjustments that it amounts to.

import type { DefId } from '../span/def-id.ts';
import { DUMMY_SP, type Span } from '../span/span.ts';
import { boxedTy } from '../types/classify.ts';
import { referencesError } from '../types/fold.ts';
import { mkAlias, mkTraitPredicate } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { ParamEnv, Ty } from '../types/ty.ts';
import type { Adjustment } from '../types/typeck-results.ts';
import { reportAutoderefOverflow } from './errors/overflow.ts';
import { FulfillmentCtxt } from './fulfill.ts';
import type { InferCtxt } from './infer/context.ts';
import { isTyVar } from './infer/relate.ts';
import { mkCause, mkObligation, type Obligation } from './obligation.ts';

/** Where the type is dereferenced. */
interface Scope {
  readonly infcx: InferCtxt;
  readonly paramEnv: ParamEnv;
  readonly body: DefId;
}

interface Options {
  readonly rawPointers?: boolean;
  /** Follow `Receiver` in place of `Deref`. */
  readonly receivers?: boolean;
  /** Do not report reaching the recursion limit. */
  readonly silent?: boolean;
}

/** Numbers are the commonest receivers, and no crate can give them a `Deref`. */
const NEVER_DEREFERENCED: ReadonlySet<Ty['kind']> = new Set(['Int', 'Uint', 'Float', 'Bool', 'Char', 'Infer']);

/** What `*` gives without a call of `Deref`. Only an explicit `*` looks behind a raw pointer. */
export function builtinDeref(tcx: TyCtxt, ty: Ty, explicit: boolean): Ty | undefined {
  if (ty.kind === 'Ref' || (explicit && ty.kind === 'RawPtr')) return ty.pointee;
  return boxedTy(tcx, ty);
}

export class Autoderef {
  /** One for each dereference so far. */
  readonly adjustments: Adjustment[] = [];
  /** What the overloaded steps leave to prove. */
  readonly obligations: Obligation[] = [];
  current: Ty;
  reachedLimit = false;

  constructor(
    private readonly scope: Scope,
    private readonly span: Span,
    ty: Ty,
    private readonly options: Options = {},
  ) {
    this.current = scope.infcx.resolve(ty);
  }

  /** The type itself, then each that it dereferences to. A variable is the last. */
  *[Symbol.iterator](): Generator<Ty> {
    do yield this.current;
    while (this.step());
  }

  step(): boolean {
    const { current } = this;
    const { infcx } = this.scope;
    if (isTyVar(current)) return false;
    if (this.adjustments.length > infcx.tcx.sess.recursionLimit) {
      if (!this.options.silent) reportAutoderefOverflow(infcx, this.span, current);
      this.reachedLimit = true;
      return false;
    }
    const builtin = builtinDeref(infcx.tcx, current, this.options.rawPointers ?? false);
    const target =
      builtin?.kind === 'Alias' && infcx.nextSolver
        ? this.normalize(builtin)
        : (builtin ?? this.overloadedTarget(current));
    if (!target) return false;
    this.adjustments.push(builtin ? { kind: 'Deref', target } : { kind: 'OverloadedDeref', target, span: this.span });
    this.current = target;
    return true;
  }

  private overloadedTarget(ty: Ty): Ty | undefined {
    if (NEVER_DEREFERENCED.has(ty.kind) || referencesError(ty)) return undefined;
    const { infcx, paramEnv, body } = this.scope;
    const trait = infcx.tcx.langItem(this.options.receivers ? 'receiver' : 'deref');
    const target = trait && infcx.tcx.associatedItems(trait).find(({ kind }) => kind === 'Type');
    if (!trait || !target) return undefined;
    const goal = mkObligation(mkCause(this.span, body), paramEnv, mkTraitPredicate(trait, [ty]));
    return infcx.mayHold(goal) ? this.normalize(mkAlias('Projection', target.def, [ty])) : undefined;
  }

  private normalize(alias: Ty): Ty | undefined {
    const { infcx, paramEnv, body } = this.scope;
    const { value, obligations } = infcx.structurallyNormalize(mkCause(this.span, body), paramEnv, alias);
    const fulfillment = new FulfillmentCtxt(infcx);
    fulfillment.registerAll(obligations);
    if (fulfillment.selectWherePossible().length > 0) return undefined;
    this.obligations.push(...fulfillment.pendingObligations());
    return infcx.resolve(value);
  }
}

/** For diagnostics: the type and all that it dereferences to. */
export function derefChain(scope: Scope, ty: Ty): Ty[] {
  return scope.infcx.probe(() => [...new Autoderef(scope, DUMMY_SP, ty, { silent: true })]);
}
