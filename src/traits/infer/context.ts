// The inference context: variables, snapshots, and the way in to relating types and proving predicates.

import type { DefId } from '../../span/def-id.ts';
import { DUMMY_SP, type Span } from '../../span/span.ts';
import { type BoundArg, instantiateBoundVars, instantiatePredicate, placeholderFor } from '../../types/binder.ts';
import { replacing } from '../../types/captures.ts';
import { type Folder, fold, foldRegions, superFold } from '../../types/fold.ts';
import { argsForItem } from '../../types/generics.ts';
import type { GenericParamDef } from '../../types/items.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import {
  type AnyNode,
  type Binder,
  type Const,
  Flags,
  type GenericArg,
  type GenericArgs,
  HAS_NON_REGION_INFER,
  type InferTy,
  type ParamEnv,
  type Region,
  type Term,
  type TraitPredicate,
  type Ty,
  type Variance,
} from '../../types/ty.ts';
import { isTypeConst } from '../../types/type-consts.ts';
import type { TypeckResults } from '../../types/typeck-results.ts';
import { NextSolver } from '../next/solver.ts';
import { type Cause, type Failure, type InferOk, mkCause, mkObligation, type Obligation } from '../obligation.ts';
import { OldSolver } from '../old/solver.ts';
import type { Selection } from '../rules/candidate.ts';
import { holds, mayHold } from '../rules/certainty.ts';
import type { Solver } from '../solver.ts';
import { opaquesDefinedBy } from './defining-scope.ts';
import { latticeBound } from './lattice.ts';
import type { HiddenType } from './opaque-types.ts';
import { RegionConstraints } from './region-constraints.ts';
import { asNode, type Relatable } from './relatable.ts';
import { Relation } from './relate.ts';
import { isTypeError, type TypeError } from './type-error.ts';
import { Variables, type VarOrigin } from './variables.ts';

export interface InferOptions {
  /** For a body, whose regions are the borrow checker's business. */
  readonly ignoringRegions?: boolean;
  /** The body whose opaque types may be given hidden types. */
  readonly definingBody?: DefId;
  /** A body that is being checked: the auto traits of its coroutines are ambiguous. */
  readonly stalledRoot?: DefId;
  /** For coherence: a goal fails only if no other crate, now or later, could make it hold. */
  readonly intercrate?: boolean;
  /** See through opaque types and specializable items, as code generation does. */
  readonly revealAll?: boolean;
  /** The default follows `-Znext-solver`. */
  readonly nextSolver?: boolean;
}

const NO_ORIGIN: VarOrigin = { span: DUMMY_SP, param: undefined };

/** Resolving this many nodes in one go suggests a type that shares its parts. */
const STEPS_BEFORE_MEMO = 64;

export class InferCtxt {
  readonly vars: Variables;
  readonly regions: RegionConstraints;
  solver: Solver;
  stalledRoot: DefId | undefined;
  readonly hiddenTypes: HiddenType[] = [];
  readonly ignoringRegions: boolean;
  readonly intercrate: boolean;
  readonly revealAll: boolean;
  readonly nextSolver: boolean;
  /** The innermost `for<..>` entered so far. */
  universe = 0;
  /** An error has been reported, so what cannot be inferred needs no other. */
  tainted = false;
  /** Some variable has become `!` for want of anything else. */
  hasFallenBackToNever = false;
  /** Of the body being checked, as far as it has got: diagnostics read it. */
  typeckResults: TypeckResults | undefined = undefined;
  /** The failed predicates already reported, by the key of their span. */
  readonly reported = new Map<string, Obligation[]>();
  private knownMode: unknown = undefined;

  constructor(
    readonly tcx: TyCtxt,
    options: InferOptions = {},
    readonly definedOpaques = options.definingBody ? opaquesDefinedBy(tcx, options.definingBody) : [],
  ) {
    const mode = tcx.sess.opts.nextSolver;
    this.ignoringRegions = options.ignoringRegions ?? false;
    this.intercrate = options.intercrate ?? false;
    this.revealAll = options.revealAll ?? false;
    this.nextSolver = options.nextSolver ?? (this.intercrate ? mode !== 'no' : mode === 'globally');
    this.stalledRoot = options.stalledRoot;
    this.vars = new Variables(tcx.arena);
    this.regions = new RegionConstraints(
      tcx.arena,
      this.vars,
      this.ignoringRegions,
      this.nextSolver,
      tcx.sess.opts.leakCheck,
    );
    this.solver = this.newSolver();
  }

  private newSolver(): Solver {
    return this.nextSolver ? new NextSolver(this) : new OldSolver(this);
  }

  /** For when the body has been checked. What the solver remembers as ambiguous may no longer be. */
  stopStalling(): void {
    this.stalledRoot = undefined;
    this.knownMode = undefined;
    this.solver = this.newSolver();
  }

  /** All that a proof depends on, beside its goal and environment. It is compared by identity. */
  get typingMode(): unknown {
    this.knownMode ??= this.tcx.keyOf(this.intercrate, this.revealAll, this.stalledRoot, ...this.definedOpaques);
    return this.knownMode;
  }

  /** An empty context of the same typing mode. It keeps all region constraints, since its answers are shared. */
  forCanonicalGoal(): InferCtxt {
    const { intercrate, revealAll, stalledRoot, definedOpaques } = this;
    const infcx = new InferCtxt(this.tcx, { intercrate, revealAll, stalledRoot, nextSolver: true }, definedOpaques);
    infcx.knownMode = this.typingMode;
    return infcx;
  }

  setTainted(): void {
    this.tainted = true;
  }

  canDefineOpaque(def: DefId): boolean {
    return this.definedOpaques.includes(def);
  }

  nextTyVar(span: Span, param?: DefId): Ty {
    return this.vars.create('TyVar', { span, param }, this.universe) as Ty;
  }

  nextIntVar(): Ty {
    return this.vars.create('IntVar', NO_ORIGIN, 0) as Ty;
  }

  nextFloatVar(): Ty {
    return this.vars.create('FloatVar', NO_ORIGIN, 0) as Ty;
  }

  nextConstVar(span: Span, param?: DefId): Const {
    return this.vars.create('ConstVar', { span, param }, this.universe) as Const;
  }

  /** A type or const variable, as `like` is a type or a constant. */
  nextTermVar(span: Span, like: Term): Term {
    return like.sort === 'Ty' ? this.nextTyVar(span) : this.nextConstVar(span);
  }

  nextRegionVar(span: Span, kind: 'Misc' | 'Param' | 'Bound' = 'Misc', name = ''): Region {
    return this.regions.create({ span, kind, name }, this.universe);
  }

  varForParam(span: Span, { kind, def, name }: GenericParamDef): GenericArg {
    if (kind === 'Lifetime') return this.nextRegionVar(span, 'Param', name);
    return kind === 'Type' ? this.nextTyVar(span, def) : this.nextConstVar(span, def);
  }

  freshArgs(span: Span, def: DefId): GenericArgs {
    return argsForItem(this.tcx, def, (param) => this.varForParam(span, param));
  }

  /** Opens a binder with inference variables: its value holds for some choice of them. */
  instantiateWithFresh<T extends AnyNode>(span: Span, binder: T): T;
  instantiateWithFresh<T>(span: Span, binder: Binder<T>): T;
  instantiateWithFresh(span: Span, binder: AnyNode | Binder<unknown>): unknown {
    return open(binder, ({ kind, name }) => {
      if (kind === 'ReBound') return this.nextRegionVar(span, 'Bound', name);
      return kind === 'Bound' ? this.nextTyVar(span) : this.nextConstVar(span);
    });
  }

  /** Opens a binder with placeholders of a new universe: its value must hold for any choice of them. */
  enterForall<T extends AnyNode>(binder: T): T;
  enterForall<T>(binder: Binder<T>): T;
  enterForall(binder: AnyNode | Binder<unknown>): unknown {
    const universe = this.universe + 1;
    return open(binder, (variable) => {
      this.universe = universe;
      return placeholderFor(variable, universe, variable.index);
    });
  }

  /** A variable's value, or else the one variable that stands for all that are equal to it. */
  shallowResolve(term: Ty): Ty;
  shallowResolve(term: Const): Const;
  shallowResolve(term: Term): Term;
  shallowResolve(term: Term): Term {
    if (!(term.kind === 'Infer' || term.kind === 'ConstInfer') || !(term.flags & HAS_NON_REGION_INFER)) return term;
    const root = this.vars.root(term.vid);
    return replacing(term, root.value ? this.shallowResolve(root.value) : root.term);
  }

  /** Replaces the type and const variables that have values, anywhere in the value. */
  resolve<T>(value: T): T {
    let steps = 0;
    let memo: Map<AnyNode, AnyNode> | undefined;
    const folder: Folder = (node, depth) => {
      if (!(node.flags & HAS_NON_REGION_INFER)) return node;
      const head = node.kind === 'Infer' || node.kind === 'ConstInfer' ? this.shallowResolve(node) : node;
      if (head.kind === 'Infer' || !(head.flags & HAS_NON_REGION_INFER)) return head;
      if (++steps <= STEPS_BEFORE_MEMO) return superFold(head, folder, depth);
      memo ??= new Map();
      const resolved = memo.get(head) ?? superFold(head, folder, depth);
      memo.set(head, resolved);
      return resolved;
    };
    return fold(value, folder);
  }

  /** As `resolve`, and also the region variables that an equation has settled. */
  resolveWithRegions<T>(value: T): T {
    return foldRegions(this.resolve(value), (region) => this.regions.resolve(region));
  }

  rootVar(variable: InferTy): Ty {
    return this.vars.root(variable.vid).term as Ty;
  }

  varOrigin(variable: { readonly vid: number }): VarOrigin {
    return this.vars.all[variable.vid].origin;
  }

  /** The type variables without a value, then the integer and the float ones. */
  unresolvedVariables(): InferTy[] {
    const open = this.vars.all.flatMap(({ term }) =>
      term.kind === 'Infer' && !this.vars.root(term.vid).value ? [term] : [],
    );
    return ['TyVar', 'IntVar', 'FloatVar'].flatMap((kind) => open.filter((term) => term.inferKind === kind));
  }

  /** Whether normalization leaves constants as they are written, so that they can be compared as expressions. */
  get evaluatesLazily(): boolean {
    return this.tcx.sess.features.enabled('generic_const_exprs') && !this.revealAll;
  }

  /** The value of a constant expression, if it can be known yet. */
  evaluateConst(value: Const): Const {
    // A `type const` is normalized, as an alias is.
    if (value.kind !== 'ConstUnevaluated' || isTypeConst(this.tcx, value.def)) return value;
    return this.tcx.providers.evaluateConst(this.tcx, value.def, this.resolve(value.args)) ?? value;
  }

  /** Evaluates what normalization has left alone, where that is possible. */
  evaluateRemainingConsts<T>(value: T): T {
    if (!this.evaluatesLazily) return value;
    const evaluate: Folder = (node, depth) => {
      if (!(node.flags & Flags.Projection)) return node;
      const inner = superFold(node, evaluate, depth);
      return inner.kind === 'ConstUnevaluated' ? this.evaluateConst(inner) : inner;
    };
    return fold(value, evaluate);
  }

  /** Runs `attempt`, and takes back all that it inferred unless `keep` accepts its result. */
  commitIf<T>(attempt: () => T, keep: (result: T) => boolean): T {
    const { vars, regions, universe } = this;
    const { undoLog, progress } = vars;
    const undoLength = undoLog.length;
    const constraints = regions.constraints.length;
    const typeOutlives = regions.typeOutlives.length;
    const hiddenTypes = this.hiddenTypes.length;
    const { asked } = regions;
    vars.openSnapshots++;
    const result = attempt();
    vars.openSnapshots--;
    if (keep(result)) {
      if (vars.openSnapshots === 0) undoLog.length = 0;
      return result;
    }
    while (undoLog.length > undoLength) undoLog.pop()?.();
    if (regions.constraints.length > constraints) regions.constraints.length = constraints;
    if (regions.typeOutlives.length > typeOutlives) regions.typeOutlives.length = typeOutlives;
    if (this.hiddenTypes.length > hiddenTypes) this.hiddenTypes.length = hiddenTypes;
    regions.asked = asked;
    vars.progress = progress;
    this.universe = universe;
    return result;
  }

  probe<T>(attempt: () => T): T {
    return this.commitIf(attempt, never);
  }

  /** Takes the attempt back if it gives `undefined` or a `TypeError`. */
  commitIfOk<T extends object | undefined>(attempt: () => T): T {
    return this.commitIf(attempt, succeeded);
  }

  /** As `commitIfOk`, and the attempt also fails if a placeholder that it made leaks. */
  leakChecked<T extends object>(attempt: () => T | TypeError): T | TypeError {
    const { universe } = this;
    const start = this.regions.constraints.length;
    return this.commitIfOk(() => {
      const result = attempt();
      return isTypeError(result) ? result : (this.regions.leakCheck(universe, start) ?? result);
    });
  }

  /** A failure leaves behind what was inferred up to it. */
  relate(
    cause: Cause,
    env: ParamEnv,
    expected: Relatable,
    variance: Variance,
    found: Relatable,
    defineOpaques = true,
  ): Obligation[] | TypeError {
    if (expected === found) return [];
    const relation = new Relation(this, cause, env, expected, found, defineOpaques);
    return relation.relate(asNode(expected), asNode(found), variance) ?? relation.obligations;
  }

  eq<T extends Relatable>(cause: Cause, env: ParamEnv, expected: T, found: T): Obligation[] | TypeError {
    return this.relate(cause, env, expected, 'Invariant', found);
  }

  /** `expected <: found` */
  sub<T extends Relatable>(cause: Cause, env: ParamEnv, expected: T, found: T): Obligation[] | TypeError {
    return this.relate(cause, env, expected, 'Covariant', found);
  }

  /** `found <: expected` */
  sup<T extends Relatable>(cause: Cause, env: ParamEnv, expected: T, found: T): Obligation[] | TypeError {
    return this.relate(cause, env, expected, 'Contravariant', found);
  }

  /** Equates two values whose aliases are known to be rigid, which leaves nothing to prove. */
  equateRigidly(cause: Cause, env: ParamEnv, a: GenericArg, b: GenericArg): boolean {
    if (a === b) return true;
    const relation = new Relation(this, cause, env, a, b, false);
    relation.areAliasesRigid = true;
    return relation.relate(a, b, 'Invariant') === undefined;
  }

  lub(cause: Cause, env: ParamEnv, expected: Ty, found: Ty): InferOk<Ty> | TypeError {
    const relation = new Relation(this, cause, env, expected, found, true);
    const bound = latticeBound(relation, expected, found, 'Covariant');
    return isTypeError(bound) ? bound : { value: bound as Ty, obligations: relation.obligations };
  }

  canEq<T extends Relatable>(env: ParamEnv, a: T, b: T): boolean {
    return this.probe(() => {
      const related = this.eq(this.dummyCause(), env, a, b);
      return !isTypeError(related) && mayHold(this.solver.evaluateAll(related));
    });
  }

  /** Replaces the aliases in the value by what they stand for. The next solver leaves that until they are used. */
  normalize<T>(cause: Cause, env: ParamEnv, value: T): InferOk<T> {
    const obligations: Obligation[] = [];
    return { value: this.solver.normalize({ cause, paramEnv: env, depth: 0 }, value, obligations), obligations };
  }

  /** Normalizes the outermost alias alone, so that the type's kind can be trusted. */
  structurallyNormalize(cause: Cause, env: ParamEnv, term: Ty): InferOk<Ty>;
  structurallyNormalize(cause: Cause, env: ParamEnv, term: Const): InferOk<Const>;
  structurallyNormalize(cause: Cause, env: ParamEnv, term: Term): InferOk<Term>;
  structurallyNormalize(cause: Cause, env: ParamEnv, term: Term): InferOk<Term> {
    const obligations: Obligation[] = [];
    const value = this.solver.structurallyNormalize({ cause, paramEnv: env, depth: 0 }, term, obligations);
    return { value: this.resolve(value), obligations };
  }

  mayHold(obligation: Obligation): boolean {
    return mayHold(this.solver.evaluateInProbe(obligation));
  }

  /** Whatever is inferred later, regions aside. */
  mustHold(obligation: Obligation): boolean {
    return holds(this.solver.evaluateInProbe(obligation));
  }

  implementsTrait(env: ParamEnv, trait: DefId, args: readonly GenericArg[]): 'Yes' | 'Maybe' | 'No' {
    const certainty = this.solver.evaluateInProbe(mkObligation(this.dummyCause(), env, mkTraitPredicate(trait, args)));
    return holds(certainty) ? 'Yes' : mayHold(certainty) ? 'Maybe' : 'No';
  }

  /** Takes one step of a proof: picks the candidate and unifies with it. */
  select(obligation: Obligation<TraitPredicate>): Selection | 'Ambiguous' | Failure {
    return this.solver.select(obligation);
  }

  dummyCause(): Cause {
    return mkCause(DUMMY_SP, this.tcx.sess.krate.root);
  }
}

const never = (): boolean => false;
const succeeded = (result: object | undefined): boolean => result !== undefined && !isTypeError(result);

function open(binder: AnyNode | Binder<unknown>, replace: (variable: BoundArg) => GenericArg): unknown {
  return 'sort' in binder ? instantiatePredicate(binder, replace) : instantiateBoundVars(binder, replace);
}
