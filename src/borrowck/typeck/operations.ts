// The questions that the type check of MIR asks of the trait solver.

import type { DefId } from '../../span/def-id.ts';
import { hiddenTypeObligations } from '../../traits/infer/opaque-types.ts';
import { underBinders } from '../../traits/infer/under-binders.ts';
import { type Cause, mkObligation } from '../../traits/obligation.ts';
import type { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { foldTypes } from '../../types/fold.ts';
import { instantiatePredicates } from '../../types/generics.ts';
import { mkWellFormed } from '../../types/make.ts';
import type { AliasTy, Clause, GenericArgs, ParamEnv, Predicate, Term, Ty, Variance } from '../../types/ty.ts';
import { clauseCause, type TypeOp } from './type-op.ts';

function requireWellFormed(ocx: ObligationCtxt, cause: Cause, env: ParamEnv, term: Term): void {
  ocx.register(mkObligation(cause, env, mkWellFormed(term)));
}

export const PROVE: TypeOp<readonly [Predicate]> = {
  perform(ocx, cause, env, [predicate]) {
    ocx.register(mkObligation(cause, env, predicate));
    return [];
  },
};

/** An alias under a binder is solved on the spot: afterwards nothing could put the bound regions into its value. */
export const NORMALIZE: TypeOp<readonly (Ty | Predicate)[]> = {
  perform(ocx, cause, env, values) {
    let hasFailed = false;
    const solve = (alias: AliasTy): Term => {
      const value = ocx.deeplyNormalize(cause, env, alias);
      hasFailed ||= ocx.selectWherePossible().length > 0;
      return ocx.infcx.resolve(value);
    };
    const opened = foldTypes(values, (ty) =>
      ty.kind === 'Alias' && ty.aliasKind !== 'Opaque' && ty.outerExclusiveBinder > 0
        ? (underBinders(ocx.infcx, ty, solve) as Ty)
        : ty,
    );
    return hasFailed ? undefined : ocx.deeplyNormalize(cause, env, opened);
  },
};

/** For what the structure of two types does not settle: an alias under a binder, or one that is left to be lazy. */
export const RELATE: TypeOp<readonly [Ty, Variance, Ty]> = {
  perform(ocx, cause, env, [a, variance, b]) {
    const [left, right] = ocx.normalize(cause, env, [a, b]);
    const related = ocx.infcx.relate(cause, env, left, variance, right);
    if (!Array.isArray(related)) return undefined;
    ocx.registerAll(related);
    return [];
  },
};

/** The hidden type meets the bounds of the opaque type. */
export const MEET_BOUNDS: TypeOp<readonly [opaque: AliasTy, hidden: Ty]> = {
  perform(ocx, cause, env, [opaque, hidden]) {
    ocx.registerAll(hiddenTypeObligations(ocx.infcx, cause, env, opaque, hidden));
    return [];
  },
};

/** The inferred type is the written one. That need not be well-formed in a closure's signature. */
export const ASCRIBE_TYPE: TypeOp<
  readonly [inferred: Ty, written: Ty, mustBeWellFormed: boolean, ...bounds: Clause[]]
> = {
  perform(ocx, cause, env, [inferred, written, mustBeWellFormed, ...bounds]) {
    if (mustBeWellFormed) requireWellFormed(ocx, cause, env, written);
    if (ocx.eq(cause, env, inferred, ocx.normalize(cause, env, written))) return undefined;
    for (const bound of bounds) ocx.register(mkObligation(cause, env, ocx.normalize(cause, env, bound)));
    return [];
  },
};

/** The inferred type is that of the item with the written arguments, and these meet its where clauses. */
export const ASCRIBE_ITEM: TypeOp<
  readonly [inferred: Ty, item: DefId, args: GenericArgs, impl: DefId | undefined, selfTy: Ty | undefined]
> = {
  perform(ocx, cause, env, [inferred, item, args, impl, selfTy]) {
    const { tcx } = ocx.infcx;
    const typeOf = (def: DefId) => ocx.normalize(cause, env, tcx.typeOf(def).instantiate(args));
    if (ocx.eq(cause, env, inferred, typeOf(item))) return undefined;
    for (const { clause, span } of instantiatePredicates(tcx, tcx.predicatesOf(item), args)) {
      const reason = clauseCause(cause, span);
      ocx.register(mkObligation(reason, env, ocx.normalize(reason, env, clause)));
    }
    for (const arg of args) if (arg.sort !== 'Region') requireWellFormed(ocx, cause, env, arg);
    if (impl && selfTy) {
      requireWellFormed(ocx, cause, env, selfTy);
      if (ocx.eq(cause, env, ocx.normalize(cause, env, selfTy), typeOf(impl))) return undefined;
    }
    return [];
  },
};
