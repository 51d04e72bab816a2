// Equality and subtyping. The left-hand side is always the expected one.

import { eraseRegions, hasBoundVars } from '../../types/binder.ts';
import { hasFlags } from '../../types/fold.ts';
import { boundVarsOf, childrenOf } from '../../types/intern.ts';
import {
  AMBIGUOUS,
  mkAliasRelate,
  mkConstEquate,
  mkProjectionPredicate,
  mkSubtype,
  mkWellFormed,
} from '../../types/make.ts';
import {
  type AnyNode,
  type Const,
  HAS_NON_REGION_INFER,
  type InferTy,
  type ParamEnv,
  type Predicate,
  type Region,
  type Term,
  type Ty,
  type Variance,
} from '../../types/ty.ts';
import { type Cause, mkObligation, type Obligation } from '../obligation.ts';
import { mismatchOfCaptures } from '../scoped-impls/identity.ts';
import type { InferCtxt } from './context.ts';
import { Generalizer } from './generalize.ts';
import { registerHiddenType } from './opaque-types.ts';
import { childMismatch, childVariance, headMismatch, type Relatable, xform } from './relatable.ts';
import type { TypeError } from './type-error.ts';

export const isTyVar = (node: AnyNode): node is InferTy & { readonly inferKind: 'TyVar' } =>
  node.kind === 'Infer' && node.inferKind === 'TyVar';

export const isAlias = (node: AnyNode): node is Extract<Term, { kind: 'Alias' | 'ConstUnevaluated' }> =>
  node.kind === 'Alias' || node.kind === 'ConstUnevaluated';

/** Relating this many pairs in one go suggests types that share their parts. */
const STEPS_BEFORE_MEMO = 64;

export class Relation {
  readonly obligations: Obligation[] = [];
  /** Whether an alias, wherever it stands, equals only itself. */
  areAliasesRigid = false;
  private steps = 0;
  private related: Set<string> | undefined = undefined;

  constructor(
    readonly infcx: InferCtxt,
    readonly cause: Cause,
    readonly paramEnv: ParamEnv,
    readonly expected: Relatable,
    readonly found: Relatable,
    /** Whether an opaque type of the defining scope may take the other side as its hidden type. */
    private readonly defineOpaques: boolean,
  ) {}

  relate(a: AnyNode, b: AnyNode, variance: Variance): TypeError | undefined {
    if (a === b || variance === 'Bivariant') return undefined;
    if (a.sort === 'Region' && b.sort === 'Region') return void this.regions(a, b, variance);
    if (++this.steps > STEPS_BEFORE_MEMO) {
      const key = `${a.id} ${b.id} ${variance}`;
      this.related ??= new Set();
      if (this.related.has(key)) return undefined;
      this.related.add(key);
    }
    const { infcx } = this;
    if (a.sort === 'Ty' && b.sort === 'Ty')
      return this.types(infcx.shallowResolve(a), infcx.shallowResolve(b), variance);
    if (a.sort === 'Const' && b.sort === 'Const') return this.consts(infcx.shallowResolve(a), infcx.shallowResolve(b));
    return this.structurally(a, b, variance);
  }

  /** Relates two terms that are normalized at the top, so that an alias there equals only itself. */
  rigid(a: Term, b: Term, variance: Variance): TypeError | undefined {
    if (!isAlias(a) && !isAlias(b)) return this.relate(a, b, variance);
    if (a.kind === 'Error' || b.kind === 'Error') return undefined;
    if (isTyVar(a) || a.kind === 'ConstInfer') return this.instantiate(a.vid, true, variance, b, true);
    if (isTyVar(b) || b.kind === 'ConstInfer') return this.instantiate(b.vid, false, variance, a, true);
    return this.structurally(a, b, variance);
  }

  require(predicate: Predicate): undefined {
    this.obligations.push(mkObligation(this.cause, this.paramEnv, predicate));
  }

  regions(a: Region, b: Region, variance: Variance): void {
    const origin = { cause: this.cause, values: { expected: this.expected, found: this.found } };
    if (variance === 'Invariant') this.infcx.regions.unify(a, b);
    if (variance !== 'Covariant') this.infcx.regions.makeSubregion(origin, a, b);
    if (variance !== 'Contravariant') this.infcx.regions.makeSubregion(origin, b, a);
  }

  private types(a: Ty, b: Ty, variance: Variance): TypeError | undefined {
    if (a === b) return undefined;
    const { infcx } = this;
    if (isTyVar(a) && isTyVar(b)) {
      if (variance === 'Invariant') return void infcx.vars.union(a.vid, b.vid);
      return this.require(variance === 'Covariant' ? mkSubtype(a, b, true) : mkSubtype(b, a, false));
    }
    if (isTyVar(a)) return this.instantiate(a.vid, true, variance, b, false);
    if (isTyVar(b)) return this.instantiate(b.vid, false, variance, a, false);
    if (a.kind === 'Error' || b.kind === 'Error') return void infcx.setTainted();
    if (a.kind === 'Alias' || b.kind === 'Alias') return this.aliases(a, b, variance);
    if (a.kind === 'Infer' || b.kind === 'Infer') return this.numbers(a, b);
    return this.structurally(a, b, variance);
  }

  /** An integer or float variable takes only types of its kind. */
  private numbers(a: Ty, b: Ty): TypeError | undefined {
    const { vars } = this.infcx;
    const [variable, other] = a.kind === 'Infer' ? [a, b] : [b as InferTy, a];
    if (other.kind === 'Infer') {
      if (other.inferKind === variable.inferKind) return void vars.union(variable.vid, other.vid);
    } else if (
      variable.inferKind === 'IntVar' ? other.kind === 'Int' || other.kind === 'Uint' : other.kind === 'Float'
    ) {
      return void vars.bind(variable.vid, other);
    }
    return { kind: 'Sorts', expected: a, found: b };
  }

  private aliases(a: Ty, b: Ty, variance: Variance): TypeError | undefined {
    const { infcx } = this;
    if (this.areAliasesRigid) return this.structurally(a, b, variance);
    if (infcx.nextSolver) return this.relateLater(a, b, variance);
    if (a.kind === 'Alias' && b.kind === 'Alias' && a.def === b.def) return this.structurally(a, b, variance);
    for (const [opaque, hidden] of [
      [a, b],
      [b, a],
    ]) {
      if (opaque.kind !== 'Alias' || opaque.aliasKind !== 'Opaque') continue;
      if (infcx.intercrate) return this.require(AMBIGUOUS);
      if (this.defineOpaques && infcx.canDefineOpaque(opaque.def)) return registerHiddenType(this, opaque, hidden);
      if (this.defineOpaques && opaque.def.isLocal && hidden.kind === 'Alias' && !infcx.canDefineOpaque(hidden.def)) {
        return { kind: 'Sorts', expected: a, found: b };
      }
    }
    return this.structurally(a, b, variance);
  }

  private relateLater(a: Term, b: Term, variance: Variance): undefined {
    const [sub, sup] = variance === 'Contravariant' ? [b, a] : [a, b];
    return this.require(mkAliasRelate(sub, sup, variance !== 'Invariant'));
  }

  private consts(a: Const, b: Const): TypeError | undefined {
    if (a === b) return undefined;
    const { infcx } = this;
    if (a.kind === 'ConstInfer' && b.kind === 'ConstInfer') return void infcx.vars.union(a.vid, b.vid);
    if (a.kind === 'ConstInfer') return this.instantiate(a.vid, true, 'Invariant', b, false);
    if (b.kind === 'ConstInfer') return this.instantiate(b.vid, false, 'Invariant', a, false);
    if (a.kind === 'ConstError' || b.kind === 'ConstError') return void infcx.setTainted();
    if ((isAlias(a) || isAlias(b)) && !this.areAliasesRigid) {
      if (infcx.nextSolver) return this.relateLater(a, b, 'Invariant');
      if (infcx.tcx.sess.features.enabled('generic_const_exprs')) return this.require(mkConstEquate(a, b));
      const [left, right] = [infcx.evaluateConst(a), infcx.evaluateConst(b)];
      if (left !== a || right !== b) return this.consts(left, right);
    }
    // Lifetimes do not tell two values apart, and a mismatch is one of the wholes.
    const [expected, found] = a.kind === 'ConstBranch' ? eraseRegions([a, b]) : [a, b];
    const error = this.structurally(expected, found, 'Invariant');
    return error && { kind: 'ConstMismatch', expected: a, found: b };
  }

  /** Gives a variable the generalization of `source`, and relates that to `source`. */
  private instantiate(
    vid: number,
    isExpected: boolean,
    variance: Variance,
    source: Term,
    rigid: boolean,
  ): TypeError | undefined {
    const { infcx } = this;
    const generalizer = new Generalizer(infcx, this.cause.span, infcx.vars.root(vid), source, this.areAliasesRigid);
    const value = generalizer.run(variance, rigid);
    if (generalizer.error) return generalizer.error;
    const [a, b] = isExpected ? [value, source] : [source, value];
    if (isTyVar(value) || value.kind === 'ConstInfer') {
      // The source is an alias that has to be normalized first.
      infcx.vars.union(vid, value.vid);
      if (infcx.nextSolver) return this.relateLater(a, b, variance);
      if (source.kind !== 'Alias') return undefined;
      if (source.aliasKind !== 'Projection') return { kind: 'CyclicTy', ty: source };
      return this.require(mkProjectionPredicate(source, value));
    }
    infcx.vars.bind(vid, value);
    if (generalizer.hasUnconstrainedVar) this.require(mkWellFormed(value));
    return rigid ? this.structurally(a, b, variance) : this.relate(a, b, variance);
  }

  private structurally(a: AnyNode, b: AnyNode, variance: Variance): TypeError | undefined {
    const mismatch = headMismatch(a, b);
    if (mismatch) return mismatch;
    if (!boundVarsOf(a) || !(hasBoundVars(a) || hasBoundVars(b))) return this.children(a, b, variance);
    // `for<'a> A <: for<'b> B` if for every choice of `'b` there is a choice of `'a`.
    const { infcx } = this;
    const { span } = this.cause;
    if (variance !== 'Contravariant') {
      const general = infcx.enterForall(b);
      const error = this.children(infcx.instantiateWithFresh(span, a), general, variance);
      if (error || variance === 'Covariant') return error;
    }
    const general = infcx.enterForall(a);
    return this.children(general, infcx.instantiateWithFresh(span, b), variance);
  }

  private children(a: AnyNode, b: AnyNode, variance: Variance): TypeError | undefined {
    const [left, right] = [childrenOf(a), childrenOf(b)];
    for (let at = 0; at < left.length; at++) {
      if (left[at] === right[at]) continue;
      // Equality needs no variances, and asking for them could close a cycle of queries.
      const inner = variance === 'Invariant' ? variance : xform(variance, childVariance(this.infcx.tcx, a, at));
      // Under the next solver a goal may be solved again after a generalization, which must not lose what bounds a bivariant argument.
      if (inner === 'Bivariant' && this.infcx.nextSolver && a.kind === 'Adt' && b.kind === 'Adt') {
        for (const ty of [a, b])
          if (hasFlags(this.infcx.resolve(ty.args[at]), HAS_NON_REGION_INFER)) this.require(mkWellFormed(ty));
      }
      const error = this.relate(left[at], right[at], inner);
      if (error) return childMismatch(a, b, at, error);
    }
    return this.infcx.tcx.resolutions.scopedImpls && mismatchOfCaptures(this, a, b);
  }
}
