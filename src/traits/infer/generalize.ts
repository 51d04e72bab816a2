// Generalization: the most general value that a variable can take and still be related to a given term.

import type { Span } from '../../span/span.ts';
import { replacing } from '../../types/captures.ts';
import { childrenOf, withChildren } from '../../types/intern.ts';
import { type AnyNode, Flags, HAS_INFER, HAS_PLACEHOLDER, type Term, type Variance } from '../../types/ty.ts';
import type { InferCtxt } from './context.ts';
import { childVariance, xform } from './relatable.ts';
import { MISMATCH, type TypeError } from './type-error.ts';
import type { Variable } from './variables.ts';

const NEEDS_WORK = HAS_INFER | HAS_PLACEHOLDER | Flags.FreeRegion | Flags.Projection | Flags.Opaque;

/** Copies a term with fresh variables wherever subtyping leaves room, and does the occurs and universe checks. */
export class Generalizer {
  error: TypeError | undefined = undefined;
  /** A variable in a bivariant position was replaced, so nothing but well-formedness will constrain it. */
  hasUnconstrainedVar = false;
  private inAlias = false;
  private readonly invariantResults = new Map<AnyNode, AnyNode>();
  /** A variable that occurs twice with the same variance gets one replacement, which inference can observe. */
  private replacements: Map<string, AnyNode> | undefined = undefined;

  constructor(
    private readonly infcx: InferCtxt,
    private readonly span: Span,
    private readonly target: Variable,
    private readonly source: Term,
    private readonly areAliasesRigid: boolean,
  ) {}

  /** `rigid` says that the source, if it is an alias, is known not to normalize. */
  run(variance: Variance, rigid: boolean): Term {
    const { source } = this;
    return (rigid ? this.children(source, variance) : this.generalize(source, variance)) as Term;
  }

  private generalize(node: AnyNode, variance: Variance): AnyNode {
    if (!(node.flags & NEEDS_WORK) || this.error) return node;
    const { infcx, span } = this;
    const { universe } = this.target;
    switch (node.kind) {
      case 'Infer':
      case 'ConstInfer':
        return replacing(node, this.variable(infcx.vars.root(node.vid), variance));
      case 'Placeholder':
      case 'ConstPlaceholder':
        if (node.universe > universe) this.error = MISMATCH;
        return node;
      case 'Alias':
      case 'ConstUnevaluated':
        return this.alias(node, variance);
      case 'ReError':
        return node;
      default:
        if (node.sort !== 'Region') return this.children(node, variance);
        if (variance === 'Invariant' && infcx.regions.universeOf(node) <= universe) return node;
        return infcx.regions.create({ span, kind: 'Misc', name: '' }, universe);
    }
  }

  private children(node: AnyNode, variance: Variance): AnyNode {
    const invariant = variance === 'Invariant';
    // Types are shared, and may be exponentially larger than their graphs.
    const known = invariant ? this.invariantResults.get(node) : undefined;
    if (known) return known;
    const children = childrenOf(node);
    const generalized = children.map((child, at) =>
      this.generalize(child, invariant ? variance : xform(variance, childVariance(this.infcx.tcx, node, at))),
    );
    const result = generalized.some((child, at) => child !== children[at]) ? withChildren(node, generalized) : node;
    if (invariant && !this.error) this.invariantResults.set(node, result);
    return result;
  }

  private variable(variable: Variable, variance: Variance): AnyNode {
    const { term } = variable;
    if (variable === this.target) {
      this.error = this.source.sort === 'Ty' ? { kind: 'CyclicTy', ty: this.source } : { kind: 'CyclicConst' };
      return term;
    }
    if (variable.value) return this.generalize(variable.value, variance);
    if (term.kind === 'Infer' && term.inferKind !== 'TyVar') return term;
    const { vars } = this.infcx;
    const { universe } = this.target;
    if ((variance === 'Invariant' || term.sort === 'Const') && variable.universe <= universe) return term;
    if (variance === 'Bivariant') this.hasUnconstrainedVar = true;
    const key = `${'vid' in term ? term.vid : ''} ${variance} ${this.inAlias}`;
    this.replacements ??= new Map();
    const known = this.replacements.get(key);
    if (known) return known;
    const fresh = vars.create(term.sort === 'Ty' ? 'TyVar' : 'ConstVar', variable.origin, universe);
    this.replacements.set(key, fresh);
    if ('vid' in term && 'vid' in fresh) {
      // Relating the alias later will not reach its arguments, so they are tied now.
      if (this.inAlias && this.infcx.nextSolver) vars.union(term.vid, fresh.vid);
      else vars.subUnion(term.vid, fresh.vid);
    }
    return fresh;
  }

  /** An alias may normalize to something without the offending part, so it gives way to a variable. */
  private alias(alias: Term, variance: Variance): AnyNode {
    const { infcx, inAlias } = this;
    const isExpr =
      alias.sort === 'Const' && (!infcx.nextSolver || infcx.tcx.sess.features.enabled('generic_const_exprs'));
    if (this.areAliasesRigid || isExpr) return this.children(alias, variance);
    const replaceable = !inAlias && alias.outerExclusiveBinder === 0;
    if (!(replaceable && infcx.nextSolver)) {
      this.inAlias = true;
      const generalized = this.children(alias, variance);
      this.inAlias = inAlias;
      if (!this.error || !replaceable) return generalized;
      this.error = undefined;
    }
    if (variance === 'Bivariant') this.hasUnconstrainedVar = true;
    const origin = { span: this.span, param: undefined };
    return infcx.vars.create(alias.sort === 'Ty' ? 'TyVar' : 'ConstVar', origin, this.target.universe);
  }
}
