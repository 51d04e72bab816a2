// The next solver: a canonical goal in, and a canonical response out. This is its face to an inference context.

import { type Folder, fold, superFold } from '../../types/fold.ts';
import { mkAliasRelate, mkTraitPredicate } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type GenericArg, HAS_ALIAS, type Term, type TraitPredicate } from '../../types/ty.ts';
import { isTypeConst } from '../../types/type-consts.ts';
import { type CanonicalInput, enterInput } from '../canonical/input.ts';
import { Renaming } from '../canonical/renaming.ts';
import { NO_FINDINGS } from '../canonical/response.ts';
import { reportOverflow } from '../errors/overflow.ts';
import type { InferCtxt } from '../infer/context.ts';
import { isAlias } from '../infer/relate.ts';
import { underBinders } from '../infer/under-binders.ts';
import { type Cause, type Failure, mkCause, mkObligation, type Obligation } from '../obligation.ts';
import {
  type Candidate,
  confirm,
  type Goal,
  isFailure,
  obligationAt,
  type Selection,
  type Site,
  UNIMPLEMENTED,
} from '../rules/candidate.ts';
import { both, Certainty, isSettled, mayHold } from '../rules/certainty.ts';
import type { AmbiguityCause, FulfillmentEngine, ProofGoal, Solver } from '../solver.ts';
import { viableCandidates } from './candidates.ts';
import { computeGoal } from './compute.ts';
import { EvalCtxt } from './context.ts';
import { ambiguityCausesIn, proofGoalOf } from './explain.ts';
import { RootGoals } from './fulfill.ts';
import { ProofTree } from './proof-tree.ts';
import {
  type Answer,
  agreeing,
  certaintyOf,
  Doubt,
  IN_A_CYCLE,
  sameAnswer,
  TOO_DEEP,
  unconstrained,
} from './response.ts';
import { type Answers, type GlobalCache, PathKind, SearchGraph } from './search-graph.ts';
import { prefer, traitGoalKind } from './trait-goals.ts';

const globalCache = (_: TyCtxt): GlobalCache<CanonicalInput, Answer> => new Map();

/** Coherence must not rely on a cycle failing: a later version of Rust may let it hold. */
function answersFor(intercrate: boolean): Answers<Answer> {
  const [holds, unsettled] = [unconstrained(Doubt.None), unconstrained(IN_A_CYCLE)];
  return {
    assumed(path) {
      if (path === PathKind.Coinductive) return holds;
      return path === PathKind.Unknown || intercrate ? unsettled : undefined;
    },
    tooDeep: unconstrained(TOO_DEEP),
    unsettled,
    same: sameAnswer,
    isVacuous: (answer) => answer !== undefined && answer.doubt !== Doubt.None && answer.findings === NO_FINDINGS,
  };
}

const [ORDINARY, INTERCRATE] = [answersFor(false), answersFor(true)];

export class NextSolver implements Solver {
  /** The contexts of nested goals share their root's. */
  private graph: SearchGraph<CanonicalInput, Answer> | undefined = undefined;

  constructor(readonly infcx: InferCtxt) {}

  /** `cause` only says where the work was asked for, should it have to be given up. */
  solve(input: CanonicalInput, step: PathKind, { span, body }: Cause): Answer {
    const { tcx, intercrate } = this.infcx;
    this.graph ??= new SearchGraph(intercrate ? INTERCRATE : ORDINARY, tcx.store(globalCache), tcx.sess.recursionLimit);
    return this.graph.evaluate(input, step, () => {
      const infcx = this.infcx.forCanonicalGoal();
      const solver = infcx.solver as NextSolver;
      solver.graph = this.graph;
      const goal = mkObligation(mkCause(span, body), input.paramEnv, input.predicate);
      return computeGoal(new EvalCtxt(solver, goal, enterInput(infcx, input, span)));
    });
  }

  /** For taking a step in this very context, where its causes and variables can be seen. */
  inPlace(goal: Obligation): EvalCtxt {
    const variables = new Renaming(this.infcx, 'Response');
    fold(goal.predicate, variables.folder);
    return new EvalCtxt(this, goal, variables);
  }

  newEngine(): FulfillmentEngine {
    return new RootGoals(this);
  }

  goal(obligation: Obligation<TraitPredicate>, pending: Obligation[]): Goal {
    const { def, args } = this.infcx.resolve(obligation.predicate);
    const count = this.infcx.tcx.isLangItem(def, 'unsize') ? 2 : 1;
    return this.goalWithArgs(
      obligation,
      args.map((arg, at) =>
        at < count && arg.sort === 'Ty' ? this.structurallyNormalize(obligation, arg, pending) : arg,
      ),
    );
  }

  goalWithArgs(
    { cause, paramEnv, depth, predicate: old }: Obligation<TraitPredicate>,
    args: readonly GenericArg[],
  ): Goal {
    const { infcx } = this;
    const predicate = infcx.resolve(mkTraitPredicate(old.def, args, old.boundVars, old.negative));
    return { cause, paramEnv, depth, predicate, solver: this, infcx, tcx: infcx.tcx, selfTy: predicate.selfTy };
  }

  select(obligation: Obligation<TraitPredicate>): Selection | 'Ambiguous' | Failure {
    const pending: Obligation[] = [];
    const opened = obligationAt(obligation, this.infcx.enterForall(obligation.predicate));
    const goal = this.goal(opened, pending);
    const candidate = this.choose(goal);
    if (candidate === 'Ambiguous' || isFailure(candidate)) return candidate;
    const selection = this.infcx.commitIf(
      () => confirm(goal, candidate),
      (result) => !isFailure(result),
    );
    if (!isFailure(selection)) selection.nested.push(...pending);
    return selection;
  }

  /** The one candidate that matches is chosen even if it fails, so that its conditions can be blamed. */
  private choose(goal: Goal): Candidate | 'Ambiguous' | Failure {
    const ecx = this.inPlace(goal);
    const matching: Candidate[] = [];
    ecx.observer = (way, nested) => {
      const relations = nested
        .filter(({ source }) => source.kind === 'TypeRelating')
        .map(({ obligation }) => obligation);
      if (typeof way === 'object' && mayHold(this.evaluateAll(relations))) matching.push(way);
    };
    const { candidates } = prefer(ecx, goal, viableCandidates(ecx, traitGoalKind(ecx), goal));
    if (candidates.length === 0) return matching.length === 1 ? matching[0] : UNIMPLEMENTED;
    const chosen = agreeing(candidates);
    const isClear = goal.selfTy.kind !== 'Infer' || goal.selfTy.inferKind !== 'TyVar';
    const isSure = candidates.length === 1 || chosen?.response.doubt === Doubt.None;
    return (isClear && isSure && chosen?.candidate) || 'Ambiguous';
  }

  evaluateInProbe(obligation: Obligation): Certainty {
    return this.infcx.probe(() => this.evaluateAll([obligation]));
  }

  evaluateAll(obligations: readonly Obligation[], undecided?: Obligation[]): Certainty {
    if (obligations.length === 0) return Certainty.Yes;
    const { regions, hiddenTypes } = this.infcx;
    const [asked, defined] = [regions.asked, hiddenTypes.length];
    const ecx = new EvalCtxt(this, obligations[0], { variables: [], regions: [], placeholders: [] });
    for (const obligation of obligations) ecx.push(obligation);
    const certainty = certaintyOf(ecx.evaluateNested());
    undecided?.push(...ecx.pending.map(({ obligation }) => obligation));
    if (hiddenTypes.length > defined) return both(certainty, Certainty.YesModuloOpaques);
    return regions.asked > asked ? both(certainty, Certainty.YesModuloRegions) : certainty;
  }

  evaluateCandidate(goal: Goal, candidate: Candidate): Certainty {
    const { universe, regions } = this.infcx;
    const start = regions.constraints.length;
    const confirmed = confirm(goal, candidate);
    const certainty = isFailure(confirmed) ? Certainty.No : this.evaluateAll(confirmed.nested);
    return regions.leakCheck(universe, start) ? Certainty.No : certainty;
  }

  normalize<T>(_: Site, value: T): T {
    return value;
  }

  /** An alias that cannot be normalized gives a variable, and an obligation that says why. */
  structurallyNormalize(site: Site, unresolved: Term, obligations: Obligation[]): Term {
    const { infcx } = this;
    const term = infcx.shallowResolve(unresolved);
    if (!isAlias(term) || term.outerExclusiveBinder > 0) return term;
    const variable = infcx.nextTermVar(site.cause.span, term);
    const goal = obligationAt(site, mkAliasRelate(term, variable, false));
    if (!isSettled(infcx.commitIf(() => this.evaluateAll([goal]), mayHold))) obligations.push(goal);
    return infcx.resolve(variable);
  }

  normalizeDeeply<T>(site: Site, value: T, obligations?: Obligation[]): T {
    const { infcx } = this;
    const head = (alias: Term): Term | undefined => {
      if (obligations) return this.structurallyNormalize(site, alias, obligations);
      const pending: Obligation[] = [];
      const normalized = infcx.commitIf(
        () => this.structurallyNormalize(site, alias, pending),
        () => pending.length === 0,
      );
      return pending.length === 0 ? normalized : undefined;
    };
    let nesting = 0;
    const folder: Folder = (node, depth) => {
      if (!(node.flags & HAS_ALIAS)) return node;
      if (node.kind === 'ConstUnevaluated' && !isTypeConst(infcx.tcx, node.def)) return infcx.evaluateConst(node);
      if (node.kind !== 'Alias' && node.kind !== 'ConstUnevaluated') return superFold(node, folder, depth);
      if (nesting > infcx.tcx.sess.recursionLimit) return obligations ? reportOverflow(infcx, site, node, true) : node;
      const normalized =
        node.kind === 'Alias' && node.outerExclusiveBinder > 0 ? underBinders(infcx, node, head) : (head(node) ?? node);
      nesting++;
      const result = superFold(infcx.resolveWithRegions(normalized), folder, depth);
      nesting--;
      return result;
    };
    return fold(infcx.resolve(value), folder);
  }

  /** Its cache hands the region constraints to each caller. */
  forgetNormalizations(): void {}

  proofsOf(obligations: readonly Obligation[]): ProofGoal[] {
    return obligations.map((obligation) => proofGoalOf(new ProofTree(this, obligation)));
  }

  ambiguityCausesOf(obligations: readonly Obligation[]): AmbiguityCause[] {
    const roots = obligations.map((obligation) => new ProofTree(this, obligation));
    return ambiguityCausesIn(this.infcx, roots);
  }
}
