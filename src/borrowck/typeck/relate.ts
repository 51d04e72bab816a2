// Relates two types that are equal but for their regions, and records what that asks of the regions.

import { rejectOpaqueAsHiddenType } from '../../traits/infer/opaque-types.ts';
import { childVariance, headMismatch, xform } from '../../traits/infer/relatable.ts';
import { hasBoundVars, instantiatePredicate } from '../../types/binder.ts';
import { boundVarsOf, childrenOf, withChildren } from '../../types/intern.ts';
import { mkRePlaceholder } from '../../types/make.ts';
import { type AliasTy, type AnyNode, Flags, type Region, type Ty, type Variance } from '../../types/ty.ts';
import type { Invariance, Reason } from '../regions/constraints.ts';
import { RELATE } from './operations.ts';
import type { Prover } from './prover.ts';

const MAY_DIFFER = Flags.FreeRegion | Flags.ReBound | Flags.Opaque;

/** Relating this many pairs in one go suggests types that share their parts. */
const STEPS_BEFORE_MEMO = 256;

export class TypeRelation {
  /** The first invariant position met so far. */
  private invariance: Invariance | undefined = undefined;
  private steps = 0;
  private related: Set<string> | undefined = undefined;

  constructor(
    private readonly prover: Prover,
    private readonly expected: Ty,
    private readonly found: Ty,
    private readonly reason: Reason,
  ) {}

  relate(a: AnyNode, b: AnyNode, variance: Variance): void {
    if (a === b || variance === 'Bivariant' || !((a.flags | b.flags) & MAY_DIFFER) || this.isRepeat(a, b, variance))
      return;
    if (a.sort === 'Region' && b.sort === 'Region') this.regions(a, b, variance);
    else if (!headMismatch(a, b)) this.binders(a, b, variance);
    else if (a.sort === 'Ty' && b.sort === 'Ty') this.unlike(a, b, variance);
  }

  private isRepeat(a: AnyNode, b: AnyNode, variance: Variance): boolean {
    if (++this.steps <= STEPS_BEFORE_MEMO) return false;
    this.related ??= new Set();
    const key = `${a.id} ${b.id} ${variance}`;
    if (this.related.has(key)) return true;
    this.related.add(key);
    return false;
  }

  private regions(a: Region, b: Region, variance: Variance): void {
    const { constraints, universal } = this.prover.nll;
    const [left, right] = [universal.toVid(a), universal.toVid(b)];
    if (variance !== 'Contravariant') constraints.add(left, right, this.reason, this.invariance);
    if (variance !== 'Covariant') constraints.add(right, left, this.reason, this.invariance);
  }

  /** Types with different heads can be equal only through an alias. */
  private unlike(a: Ty, b: Ty, variance: Variance): void {
    const { prover, reason } = this;
    const isDefinable = (ty: Ty): ty is AliasTy =>
      ty.kind === 'Alias' && ty.aliasKind === 'Opaque' && prover.nll.infcx.canDefineOpaque(ty.def);
    const isProjection = (ty: Ty) => ty.kind === 'Alias' && ty.aliasKind !== 'Opaque';
    if (isProjection(a) || isProjection(b)) prover.perform(RELATE, [a, variance, b], reason);
    else if (isDefinable(a)) {
      rejectOpaqueAsHiddenType(prover.nll.infcx, reason.span, a, b);
      prover.defineOpaque(a, this.generalized(b, variance), reason);
    } else if (isDefinable(b)) prover.defineOpaque(b, this.generalized(a, xform(variance, 'Contravariant')), reason);
  }

  /** A type that relates to this one with the variance, and that names no placeholder. */
  private generalized(ty: Ty, variance: Variance): Ty {
    const { tcx, vars, infcx } = this.prover.nll;
    const generalize = (node: AnyNode, outer: Variance): AnyNode => {
      if (!(node.flags & Flags.FreeRegion)) return node;
      if (node.sort === 'Region')
        return outer === 'Invariant' && infcx.regions.universeOf(node) === 0 ? node : vars.create('Existential', 0);
      const children = childrenOf(node).map((child, at) =>
        generalize(child, xform(outer, childVariance(tcx, node, at))),
      );
      return withChildren(node, children);
    };
    const general = generalize(ty, variance) as Ty;
    this.relate(general, ty, variance);
    return general;
  }

  /** `for<'a> A <: for<'b> B` if for every choice of `'b` there is a choice of `'a`. */
  private binders(a: AnyNode, b: AnyNode, variance: Variance): void {
    if (!boundVarsOf(a) || !(hasBoundVars(a) || hasBoundVars(b))) {
      this.children(a, b, variance);
      return;
    }
    // The next solver may have inferred an alias under a binder without its bound regions.
    if (this.prover.nll.infcx.nextSolver && (a.flags | b.flags) & Flags.Projection) return;
    if (variance !== 'Contravariant') {
      const general = this.withPlaceholders(b);
      this.children(this.withExistentials(a), general, variance);
    }
    if (variance !== 'Covariant') {
      const general = this.withPlaceholders(a);
      this.children(general, this.withExistentials(b), variance);
    }
  }

  private withPlaceholders(binder: AnyNode): AnyNode {
    const { vars, constraints } = this.prover.nll;
    if (!hasBoundVars(binder)) return binder;
    const universe = vars.nextUniverse();
    constraints.universeCauses.set(universe, { kind: 'Relation', expected: this.expected, found: this.found });
    return instantiatePredicate(binder, (variable) =>
      vars.create('Placeholder', universe, mkRePlaceholder(universe, variable.index, variable)),
    );
  }

  private withExistentials(binder: AnyNode): AnyNode {
    return instantiatePredicate(binder, () => this.prover.nll.vars.existential());
  }

  private children(a: AnyNode, b: AnyNode, variance: Variance): void {
    const [left, right] = [childrenOf(a), childrenOf(b)];
    for (let at = 0; at < left.length; at++) {
      const own = childVariance(this.prover.nll.tcx, a, at);
      if (own === 'Invariant') this.noteInvariance(a, at, variance);
      this.relate(left[at], right[at], xform(variance, own));
    }
  }

  /** An item's parameter is not to blame where the whole type is equated anyway. */
  private noteInvariance(ty: AnyNode, index: number, outer: Variance): void {
    const isItem = ty.kind === 'Adt' || ty.kind === 'FnDef';
    if (ty.kind === 'Ref' || ty.kind === 'RawPtr' || (isItem && outer !== 'Invariant'))
      this.invariance ??= { ty, index };
  }
}
