// A fulfilment context that also takes the obligations of normalizing and relating.

import type { DefId } from '../span/def-id.ts';
import { mkTraitPredicate } from '../types/make.ts';
import type { ParamEnv, Ty, Variance } from '../types/ty.ts';
import { FulfillmentCtxt } from './fulfill.ts';
import type { Relatable } from './infer/relatable.ts';
import { isTypeError, type TypeError } from './infer/type-error.ts';
import { type Cause, mkObligation, type Obligation } from './obligation.ts';

export class ObligationCtxt extends FulfillmentCtxt {
  /** `ty: Trait` */
  registerBound(cause: Cause, env: ParamEnv, ty: Ty, trait: DefId): void {
    this.register(mkObligation(cause, env, mkTraitPredicate(trait, [ty])));
  }

  normalize<T>(cause: Cause, env: ParamEnv, value: T): T {
    const normalized = this.infcx.normalize(cause, env, value);
    this.registerAll(normalized.obligations);
    return normalized.value;
  }

  /** Normalizes every alias now, even where normalization is lazy. */
  deeplyNormalize<T>(cause: Cause, env: ParamEnv, value: T): T {
    const obligations: Obligation[] = [];
    const normalized = this.infcx.solver.normalizeDeeply({ cause, paramEnv: env, depth: 0 }, value, obligations);
    this.registerAll(obligations);
    return normalized;
  }

  eq<T extends Relatable>(cause: Cause, env: ParamEnv, expected: T, found: T): TypeError | undefined {
    return this.relate(cause, env, expected, 'Invariant', found);
  }

  /** `expected <: found` */
  sub<T extends Relatable>(cause: Cause, env: ParamEnv, expected: T, found: T): TypeError | undefined {
    return this.relate(cause, env, expected, 'Covariant', found);
  }

  /** `found <: expected` */
  sup<T extends Relatable>(cause: Cause, env: ParamEnv, expected: T, found: T): TypeError | undefined {
    return this.relate(cause, env, expected, 'Contravariant', found);
  }

  private relate(cause: Cause, env: ParamEnv, a: Relatable, variance: Variance, b: Relatable): TypeError | undefined {
    const related = this.infcx.relate(cause, env, a, variance, b);
    return isTypeError(related) ? related : void this.registerAll(related);
  }
}
