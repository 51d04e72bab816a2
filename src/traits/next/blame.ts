// Reads an error from a proof tree: the innermost goal that is the one reason why the root fails, or is undecided.

import { hasBoundVars } from '../../types/binder.ts';
import { aliasTraitRef } from '../../types/generics.ts';
import { mkAliasRelate, mkTraitPredicate, mkWellFormed, traitPredicateOf } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArg, Predicate, Term, TraitPredicate } from '../../types/ty.ts';
import {
  type Cause,
  type CauseCode,
  type Failure,
  type FulfillmentError,
  isDerived,
  type Obligation,
  withPredicate,
} from '../obligation.ts';
import { isFailure, UNIMPLEMENTED } from '../rules/candidate.ts';
import { Certainty } from '../rules/certainty.ts';
import { isPlain, plainStep } from '../rules/plain-steps.ts';
import { isNotRecommended } from '../util.ts';
import { type ProofBranch, ProofTree } from './proof-tree.ts';
import type { NextSolver } from './solver.ts';

/** `certainty` is the root's. An overflow is blamed on the root itself, since its proof has no end. */
export function blame(solver: NextSolver, root: Obligation, certainty: Certainty): FulfillmentError {
  const resolved = withPredicate(root, solver.infcx.resolve(root.predicate));
  if (certainty === Certainty.Cycle || certainty === Certainty.Overflow) {
    const failure = { kind: 'Overflow', suggestLimit: certainty === Certainty.Overflow } as const;
    return { obligation: resolved, root, failure };
  }
  const leaf = new LeafFinder(solver, certainty).visit(new ProofTree(solver, resolved), resolved);
  const obligation = forDisplay(solver, leaf ?? resolved);
  return {
    obligation,
    root,
    failure: certainty === Certainty.No ? failureOf(solver, obligation) : { kind: 'Ambiguity' },
  };
}

/** With the aliases normalized that can be, in its predicate and in those that led to it. */
function forDisplay(solver: NextSolver, obligation: Obligation): Obligation {
  const { infcx } = solver;
  const normalized = <T extends Predicate>(predicate: T): T =>
    predicate.kind === 'NormalizesTo'
      ? predicate
      : infcx.probe(() => infcx.resolve(solver.normalizeDeeply(obligation, predicate)));
  const rewrite = (code: CauseCode): CauseCode =>
    isDerived(code)
      ? { ...code, parentPredicate: normalized(code.parentPredicate), parent: rewrite(code.parent) }
      : code;
  const { cause, predicate } = obligation;
  return { ...obligation, cause: { ...cause, code: rewrite(cause.code) }, predicate: normalized(predicate) };
}

function failureOf(solver: NextSolver, obligation: Obligation): Failure {
  const { infcx } = solver;
  if (obligation.predicate.kind === 'Trait' || obligation.predicate.kind === 'HostEffect') return UNIMPLEMENTED;
  return infcx.probe(() => {
    const predicate = infcx.enterForall(obligation.predicate);
    if (!isPlain(predicate)) return { kind: 'Project', error: { kind: 'Mismatch' } };
    const step = plainStep(solver, obligation, predicate);
    if (step !== 'Ambiguous' && isFailure(step)) return step;
    if (predicate.kind !== 'Subtype' && predicate.kind !== 'Coerce') return UNIMPLEMENTED;
    const { a, b } = predicate;
    const [expected, found] = predicate.kind === 'Subtype' && predicate.aIsExpected ? [a, b] : [b, a];
    return { kind: 'Mismatch', expected, found, error: { kind: 'Sorts', expected, found } };
  });
}

/** The trait goal that the predicate is, or whose associated type it is about. */
function traitGoalOf(tcx: TyCtxt, predicate: Predicate): TraitPredicate | undefined {
  if (predicate.kind === 'Trait') return predicate;
  if (predicate.kind === 'HostEffect') return traitPredicateOf(predicate);
  if (predicate.kind !== 'Projection' && predicate.kind !== 'NormalizesTo') return undefined;
  const alias = predicate.kind === 'Projection' ? predicate.alias : predicate.a;
  if (alias.kind !== 'Alias' || alias.aliasKind !== 'Projection') return undefined;
  const { def, args } = aliasTraitRef(tcx, alias);
  return mkTraitPredicate(def, args, predicate.boundVars);
}

const isCondition = ({ source }: ProofTree): boolean => source === 'ImplWhereBound' || source === 'AliasWellFormed';

class LeafFinder {
  private readonly tcx: TyCtxt;

  constructor(
    private readonly solver: NextSolver,
    /** `No` or `Ambiguous`. */
    private readonly wanted: Certainty,
  ) {
    this.tcx = solver.infcx.tcx;
  }

  /** `obligation` is what to report if the fault lies no deeper. Undefined if this goal is not at fault. */
  visit(tree: ProofTree, obligation: Obligation): Obligation | undefined {
    if (tree.certainty !== this.wanted) return undefined;
    if (tree.depth > this.tcx.sess.recursionLimit) return obligation;
    const [branch, rival] = this.relevantBranches(tree);
    if (rival) return obligation;
    if (!branch) return this.withoutBranches(tree, obligation) ?? obligation;
    const impl = typeof branch.way === 'object' ? branch.way.impl : undefined;
    if (impl && isNotRecommended(this.tcx, impl)) return obligation;
    const inferred = withPredicate(obligation, branch.predicate);
    // An impl for all function pointers says nothing about any other type.
    const needsFnPointer = ({ goal: { predicate }, certainty }: ProofTree): boolean =>
      predicate.kind === 'Trait' && this.tcx.isLangItem(predicate.def, 'fn_ptr_trait') && certainty === Certainty.No;
    if (branch.nested.some(needsFnPointer)) return inferred;
    return this.inNested(branch, obligation) ?? this.inAliases(tree, obligation) ?? inferred;
  }

  private relevantBranches({ branches }: ProofTree): readonly ProofBranch[] {
    if (this.wanted !== Certainty.No) return branches.filter(({ certainty }) => certainty !== Certainty.No);
    const real = branches.filter(({ way }) => way !== 'Rigid');
    if (real.length <= 1) return real;
    // A header that fails only once its aliases are related is no reason worth giving.
    return real.filter(({ nested }) => nested.some((goal) => isCondition(goal) && goal.certainty === Certainty.No));
  }

  private inNested({ predicate, nested }: ProofBranch, obligation: Obligation): Obligation | undefined {
    const parentPredicate = predicate.kind === 'Projection' ? undefined : traitGoalOf(this.tcx, predicate);
    for (const tree of nested) {
      if (parentPredicate && !isCondition(tree) && tree.goal.predicate.kind !== 'HostEffect') continue;
      const { code } = tree.goal.cause;
      let cause: Cause = predicate.kind === 'WellFormed' ? tree.goal.cause : obligation.cause;
      if (parentPredicate && isDerived(code) && tree.source === 'ImplWhereBound')
        cause = { ...cause, code: { ...code, parentPredicate, parent: cause.code } };
      if (predicate.kind === 'WellFormed' && tree.source === 'Normalize') continue;
      const leaf = this.visit(tree, { ...tree.goal, cause, depth: obligation.depth + 1 });
      if (leaf) return leaf;
    }
    return undefined;
  }

  /** Two aliases may differ because one is ill-formed, and a higher-ranked projection because its trait fails. */
  private inAliases(tree: ProofTree, obligation: Obligation): Obligation | undefined {
    const { predicate } = tree.goal;
    if (predicate.kind === 'AliasRelate') {
      const inSide = (side: Term) => this.visit(tree.beside(mkWellFormed(side)), obligation);
      return inSide(predicate.a) ?? inSide(predicate.b);
    }
    const isHigherRanked = predicate.kind === 'Projection' && hasBoundVars(predicate);
    return isHigherRanked ? this.visitOther(tree, traitGoalOf(this.tcx, predicate), obligation) : undefined;
  }

  /** Nothing matches if the self type cannot be normalized, or if an alias's trait is not implemented. */
  private withoutBranches(tree: ProofTree, obligation: Obligation): Obligation | undefined {
    const { predicate, cause } = tree.goal;
    const trait = hasBoundVars(predicate) ? undefined : traitGoalOf(this.tcx, predicate);
    const selfTy: GenericArg | undefined = trait?.selfTy;
    const normalizing =
      selfTy?.kind === 'Alias' ? mkAliasRelate(selfTy, this.solver.infcx.nextTyVar(cause.span), false) : undefined;
    return (
      this.visitOther(tree, normalizing, obligation) ??
      (trait === predicate ? undefined : this.visitOther(tree, trait, obligation))
    );
  }

  private visitOther(
    tree: ProofTree,
    predicate: Predicate | undefined,
    obligation: Obligation,
  ): Obligation | undefined {
    return predicate && this.visit(tree.beside(predicate), withPredicate(obligation, predicate));
  }
}
