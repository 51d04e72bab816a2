// Autoderef: the types that one reaches by dereferencing again and again.

import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { referencesError } from '../types/fold.ts';
import { mkAlias, mkTraitPredicate } from '../types/make.ts';
import type { ParamEnv, Ty } from '../types/ty.ts';
import { reportAutoderefOverflow } from './errors/overflow.ts';
import { FulfillmentCtxt } from './fulfill.ts';
import type { InferCtxt } from './infer/context.ts';
import { isTyVar } from './infer/relate.ts';
import { mkCause, mkObligation, type Obligation } from './obligation.ts';

export interface AutoderefStep {
  /** The type that was dereferenced. */
  readonly ty: Ty;
  readonly overloaded: boolean;
}

export class Autoderef {
  readonly steps: AutoderefStep[] = [];
  /** What the overloaded steps leave to prove. */
  readonly obligations: Obligation[] = [];
  current: Ty;
  includeRawPointers = false;
  silenceErrors = false;
  /** Follow `Receiver` in place of `Deref`. */
  useReceiverTrait = false;
  reachedLimit = false;
  private started = false;

  constructor(
    private readonly infcx: InferCtxt,
    private readonly env: ParamEnv,
    private readonly body: DefId,
    private readonly span: Span,
    base: Ty,
  ) {
    this.current = infcx.resolve(base);
  }

  /** The base type first. A variable is the last. */
  next(): Ty | undefined {
    const { infcx, current: ty } = this;
    if (!this.started) {
      this.started = true;
      return ty;
    }
    if (isTyVar(ty)) return undefined;
    if (this.steps.length > infcx.solver.limit) {
      if (!this.silenceErrors) reportAutoderefOverflow(infcx, this.span, ty);
      this.reachedLimit = true;
      return undefined;
    }
    const builtin = this.builtinTarget(ty);
    const target =
      builtin?.kind === 'Alias' && infcx.nextSolver ? this.normalize(builtin) : (builtin ?? this.overloadedTarget(ty));
    if (!target) return undefined;
    this.steps.push({ ty, overloaded: !builtin });
    this.current = infcx.resolve(target);
    return this.current;
  }

  *[Symbol.iterator](): Generator<Ty> {
    for (let ty = this.next(); ty; ty = this.next()) yield ty;
  }

  private builtinTarget(ty: Ty): Ty | undefined {
    if (ty.kind === 'Ref' || (ty.kind === 'RawPtr' && this.includeRawPointers)) return ty.pointee;
    return ty.kind === 'Adt' && this.infcx.tcx.isLangItem(ty.def, 'owned_box') ? (ty.args[0] as Ty) : undefined;
  }

  private overloadedTarget(ty: Ty): Ty | undefined {
    const { infcx, env } = this;
    const trait = infcx.tcx.langItem(this.useReceiverTrait ? 'receiver' : 'deref');
    const target = trait && infcx.tcx.associatedItems(trait).find(({ kind }) => kind === 'Type');
    if (!trait || !target || referencesError(ty)) return undefined;
    if (!infcx.mayHold(mkObligation(mkCause(this.span, this.body), env, mkTraitPredicate(trait, [ty]))))
      return undefined;
    return this.normalize(mkAlias('Projection', target.def, [ty]));
  }

  private normalize(alias: Ty): Ty | undefined {
    const { value, obligations } = this.infcx.structurallyNormalize(mkCause(this.span, this.body), this.env, alias);
    const fulfillment = new FulfillmentCtxt(this.infcx);
    fulfillment.registerAll(obligations);
    if (fulfillment.selectWherePossible().length > 0) return undefined;
    this.obligations.push(...fulfillment.pendingObligations());
    return value;
  }
}
