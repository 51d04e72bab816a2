// The state of proving one goal: the nested goals that it has come down to, and the probes that try its candidates.

import { type Folder, superFold } from '../../types/fold.ts';
import { mkAliasRelate, mkNormalizesTo } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { HAS_ALIAS, type Predicate, type Term } from '../../types/ty.ts';
import type { Originals } from '../canonical/renaming.ts';
import { collectFindings, type Start, startOf } from '../canonical/response.ts';
import type { InferCtxt } from '../infer/context.ts';
import { isAlias } from '../infer/relate.ts';
import { isDerived, type Obligation, withPredicate } from '../obligation.ts';
import type { Candidate } from '../rules/candidate.ts';
import { isCoinductive } from '../util.ts';
import { evaluateGoal, type Stall } from './evaluate.ts';
import { type Answer, Doubt, type GoalSource, IN_A_CYCLE, TOO_DEEP, unconstrained } from './response.ts';
import { FIXPOINT_LIMIT, PathKind } from './search-graph.ts';
import type { NextSolver } from './solver.ts';

export interface NestedGoal {
  readonly obligation: Obligation;
  readonly source: GoalSource;
  readonly stall: Stall | undefined;
}

/** What is tried: a candidate, that an alias is a type of its own, or the one way that a goal of another kind has. */
export type Way = Candidate | 'Rigid' | 'Only';

/** Is told of each way that matches the goal, before what it inferred is taken back. */
export type Observer = (way: Way, nested: readonly NestedGoal[], doubt: Doubt | undefined) => void;

const TYPE_RELATING: GoalSource = { kind: 'TypeRelating', step: PathKind.Inductive };
const MISC: GoalSource = { kind: 'Misc', step: PathKind.Unknown };
const ALIAS_WELL_FORMED: GoalSource = { kind: 'AliasWellFormed', step: PathKind.Unknown };
const WHERE_BOUND: GoalSource = { kind: 'ImplWhereBound', step: PathKind.Unknown };
/** Taking an associated type steps into the impl and at once out of it again, so the impl guards no cycle. */
const NORMALIZING_WHERE_BOUND: GoalSource = { kind: 'ImplWhereBound', step: PathKind.Inductive };
const COINDUCTIVE_WHERE_BOUND: GoalSource = { kind: 'ImplWhereBound', step: PathKind.Coinductive };

export class EvalCtxt {
  readonly infcx: InferCtxt;
  readonly tcx: TyCtxt;
  observer: Observer | undefined = undefined;
  /** Those that are not proved yet. */
  pending: NestedGoal[] = [];
  /** All that were added, for the observer. */
  private added: NestedGoal[] = [];
  private readonly start: Start;

  constructor(
    readonly solver: NextSolver,
    readonly goal: Obligation,
    originals: Originals,
  ) {
    this.infcx = solver.infcx;
    this.tcx = solver.infcx.tcx;
    this.start = startOf(this.infcx, originals);
  }

  /** The rules say why they ask for something by its cause. */
  private sourceOf({ cause: { code }, predicate }: Obligation): GoalSource {
    const own = this.goal.predicate;
    if (predicate.kind === 'AliasRelate' || predicate.kind === 'NormalizesTo') return TYPE_RELATING;
    const isTraitAlias = own.kind === 'Trait' && own.def.kind === 'TraitAlias';
    if (own.kind === 'WellFormed' || isTraitAlias || code === this.goal.cause.code) return MISC;
    if (!isDerived(code)) return code.kind === 'WhereClause' ? ALIAS_WELL_FORMED : MISC;
    if (own.kind === 'NormalizesTo') return NORMALIZING_WHERE_BOUND;
    return own.kind === 'Trait' && isCoinductive(this.tcx, own) ? COINDUCTIVE_WHERE_BOUND : WHERE_BOUND;
  }

  require(predicate: Predicate, source?: GoalSource): void {
    this.add(withPredicate(this.goal, predicate), source);
  }

  addAll(obligations: readonly Obligation[]): void {
    for (const obligation of obligations) this.add(obligation);
  }

  /** Each alias becomes a variable with a goal of its own, so that a cycle through it is of the kind of this step. */
  add(obligation: Obligation, source = this.sourceOf(obligation)): void {
    const { predicate } = obligation;
    const isAboutAliases = ['WellFormed', 'AliasRelate', 'ConstEvaluatable'].includes(predicate.kind);
    if (!(predicate.flags & HAS_ALIAS) || isAboutAliases) {
      this.push(obligation, source);
      return;
    }
    const replaced = new Map<Term, Term>();
    const folder: Folder = (node, depth) => {
      if (!(node.flags & HAS_ALIAS)) return node;
      if (!isAlias(node) || node.outerExclusiveBinder > 0) return superFold(node, folder, depth);
      let variable = replaced.get(node);
      if (!variable) {
        variable = this.freshLike(node);
        replaced.set(node, variable);
        this.push(withPredicate(obligation, mkAliasRelate(node, variable, false)), { ...source, kind: 'Normalize' });
      }
      return variable;
    };
    const bare =
      predicate.kind === 'NormalizesTo'
        ? mkNormalizesTo(superFold(predicate.a, folder, 0), predicate.b)
        : superFold(predicate, folder, 0);
    this.push(withPredicate(obligation, bare), source);
  }

  /** Adds the goal as it is. */
  push(obligation: Obligation, source: GoalSource = MISC): void {
    const nested = { obligation, source, stall: undefined };
    this.pending.push(nested);
    if (this.observer) this.added.push(nested);
  }

  freshLike(term: Term): Term {
    return this.infcx.nextTermVar(this.goal.cause.span, term);
  }

  /** The term with no alias at its top but a rigid one; a variable if that is not known yet. */
  structurallyNormalize(unresolved: Term): Term | undefined {
    const term = this.infcx.shallowResolve(unresolved);
    if (!isAlias(term)) return term;
    const variable = this.freshLike(term);
    this.require(mkAliasRelate(term, variable, false));
    return this.evaluateNested() === undefined ? undefined : this.infcx.resolve(variable);
  }

  /** Tries the nested goals again and again, while one of them learns something. Undefined if one fails. */
  evaluateNested(): Doubt | undefined {
    for (let round = 0; round < FIXPOINT_LIMIT; round++) {
      const goals = this.pending;
      this.pending = [];
      let doubt: Doubt = Doubt.None;
      let hasChanged = false;
      for (const goal of goals) {
        const evaluation = this.evaluateOne(goal);
        if (!evaluation) return undefined;
        doubt |= evaluation.doubt;
        hasChanged ||= evaluation.hasChanged;
      }
      if (!hasChanged || this.pending.length === 0) return doubt;
    }
    return IN_A_CYCLE;
  }

  private evaluateOne({ obligation, source, stall }: NestedGoal): { doubt: Doubt; hasChanged: boolean } | undefined {
    const { predicate, cause, paramEnv } = obligation;
    const { infcx, solver } = this;
    if (predicate.kind !== 'NormalizesTo') {
      const evaluation = evaluateGoal(solver, obligation, source.step, stall);
      if (evaluation?.doubt) this.pending.push({ obligation, source, stall: evaluation.stall });
      return evaluation;
    }
    // Normalization is a function of the alias alone: what it is expected to be must not pick a candidate.
    const [alias, expected] = infcx.resolve([predicate.a, predicate.b]);
    const value = this.freshLike(alias);
    const evaluation = evaluateGoal(
      solver,
      withPredicate(obligation, mkNormalizesTo(alias, value)),
      source.step,
      stall,
    );
    if (!evaluation || !infcx.equateRigidly(cause, paramEnv, expected, value)) return undefined;
    const { doubt, goals, sources } = evaluation;
    for (const [at, goal] of goals.entries())
      this.pending.push({ obligation: withPredicate(obligation, goal), source: sources[at], stall: undefined });
    if (doubt) this.pending.push({ obligation, source, stall: undefined });
    const isNews = doubt === Doubt.None || infcx.resolve(alias) !== alias;
    return { doubt, hasChanged: isNews };
  }

  /** Runs `work`, and takes back what it inferred and the goals that it added. */
  probe<T>(work: () => T): T {
    const { pending, added } = this;
    this.pending = [...pending];
    if (this.observer) this.added = [...added];
    const result = this.infcx.probe(work);
    this.pending = pending;
    this.added = added;
    return result;
  }

  /**
   * `match` unifies with the goal and adds the conditions. It gives the way's own doubt, or undefined if the way is
   * not about this goal at all, or `Refuted` if it is, but is already known to fail.
   */
  attempt(way: Way, match: () => Doubt | 'Refuted' | undefined): Answer {
    return this.probe(() => {
      const own = match();
      if (own === undefined) return undefined;
      const nested = own === 'Refuted' ? undefined : this.evaluateNested();
      const leaks =
        nested !== undefined && this.infcx.regions.leakCheck(this.start.universe, this.start.constraintCount);
      const fails = own === 'Refuted' || nested === undefined || leaks;
      this.observer?.(way, this.added, fails ? undefined : own | nested);
      return fails ? undefined : this.respond(own, own | nested);
    });
  }

  private respond(own: Doubt, doubt: Doubt): Answer {
    const { infcx, start, pending } = this;
    if (this.goal.predicate.kind === 'NormalizesTo' && own === Doubt.None) {
      const goals = pending.map(({ obligation }) => obligation.predicate);
      const sources = pending.map(({ source }) => source);
      return { doubt: Doubt.None, findings: collectFindings(infcx, start, true, goals), sources };
    }
    if (doubt & Doubt.Unreliable) return unconstrained(doubt);
    const findings = collectFindings(infcx, start, doubt === Doubt.None, []);
    // Each undecided alias becomes a variable, so their number can double with every step.
    if (findings.variables.length > this.tcx.sess.recursionLimit) return unconstrained(TOO_DEEP);
    return { doubt, findings, sources: [] };
  }

  /** The answer of a goal that must be better known first. What is already pending still has to hold. */
  undecided(): Answer {
    return this.attempt('Only', () => Doubt.Ambiguity);
  }
}
