// The state of checking one body, and the small operations that every topic needs.
// Topics import this file for its types alone, and reach each other's recursion through its methods.

import { Diag, type Spans } from '../diagnostics/diagnostic.ts';
import type * as hir from '../hir/hir.ts';
import type { Decorate } from '../options/session.ts';
import type { DefId } from '../span/def-id.ts';
import { DUMMY_SP, type Span } from '../span/span.ts';
import { inferenceFailure } from '../traits/errors/need-type-info.ts';
import { reportFulfillmentErrors } from '../traits/errors/report.ts';
import { FulfillmentCtxt } from '../traits/fulfill.ts';
import { InferCtxt } from '../traits/infer/context.ts';
import {
  type Cause,
  type CauseCode,
  type FulfillmentError,
  type InferOk,
  mkCause,
  mkObligation,
  type Obligation,
} from '../traits/obligation.ts';
import { paramEnv } from '../traits/param-env.ts';
import { declaredFieldTy } from '../types/adt.ts';
import { isPrimitive, isScalar, isTyVar } from '../types/classify.ts';
import { hasFlags, referencesError } from '../types/fold.ts';
import { nodeOf } from '../types/hir-nodes.ts';
import type { FieldDef, VariantDef } from '../types/items.ts';
import { mkTraitPredicate, mkWellFormed, TYPES } from '../types/make.ts';
import { NodeTable } from '../types/node-table.ts';
import { tyToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import {
  Flags,
  type FnSig,
  type GenericArg,
  type GenericArgs,
  HAS_ALIAS,
  HAS_NON_REGION_INFER,
  type ParamEnv,
  type Predicate,
  type Ty,
} from '../types/ty.ts';
import { type Adjustment, type Transmute, TypeckResults } from '../types/typeck-results.ts';
import { refineWfCause } from '../wfcheck/wf-context.ts';
import type { CoerceMany } from './coerce-many.ts';
import { requireConstAutoderefs, requireConstCall } from './const-calls.ts';
import { demandCoerce } from './demand.ts';
import { blameExpressions } from './errors/blame.ts';
import { type Expectation, hasType } from './expectation.ts';
import { checkExpr } from './expr.ts';
import { BodyLowerer } from './lowerer.ts';
import { makePlaceMutable } from './mutable-places.ts';
import { type PendingBound, pendingBounds } from './pending.ts';
import { hasCoroutines } from './stalled.ts';

/** Why the code being checked cannot be reached. `Warned` once the lint has said so. */
export type Diverges = { readonly span: Span; readonly note?: string } | 'Warned' | undefined;

/** A loop or a labelled block that is being checked. */
export interface Breakable {
  /** Absent for `while` and `for`, which have no value. */
  readonly coercion: CoerceMany | undefined;
  mayBreak: boolean;
}

export interface MethodCallee {
  readonly def: DefId;
  readonly args: GenericArgs;
  readonly sig: FnSig;
}

/** What a body shares with the closures and inline constants in it. */
export class RootCtxt {
  readonly results: TypeckResults;
  readonly infcx: InferCtxt;
  readonly fulfillment: FulfillmentCtxt;
  readonly paramEnv: ParamEnv;
  /** By binding, `let` statement or `let` expression. */
  readonly locals: NodeTable<hir.Node, Ty>;
  /** The variables that a `!` was coerced to. */
  readonly divergingVars: Ty[] = [];
  /** Checks that wait for more of the types to be known, by the time at which they run. */
  readonly deferred = {
    repeats: [] as (() => void)[],
    casts: [] as (() => void)[],
    sized: [] as (() => void)[],
    transmutes: [] as Transmute[],
    /** By closure: the calls that wait for its kind. */
    calls: new Map<DefId, (() => void)[]>(),
  };
  /** The expressions that call a method, written or not. */
  readonly callers: hir.Expr[] = [];
  /** Inner ones before the closure around them. */
  readonly closures: hir.ExprOf<'Closure'>[] = [];

  constructor(
    readonly tcx: TyCtxt,
    readonly def: DefId,
  ) {
    const { owner } = nodeOf(tcx, def).hirId;
    this.results = new TypeckResults(owner);
    this.locals = new NodeTable(owner);
    const stalledRoot = hasCoroutines(tcx, def) ? def : undefined;
    this.infcx = new InferCtxt(tcx, { ignoringRegions: true, definingBody: def, stalledRoot });
    this.infcx.typeckResults = this.results;
    this.fulfillment = new FulfillmentCtxt(this.infcx);
    this.paramEnv = paramEnv(tcx, def);
  }
}

export class FnCtxt {
  readonly tcx: TyCtxt;
  readonly infcx: InferCtxt;
  readonly results: TypeckResults;
  /** It changes from block to block only where there are scoped impls. */
  paramEnv: ParamEnv;
  readonly lowerer: BodyLowerer;
  readonly breakables = new Map<hir.Node, Breakable>();
  diverges: Diverges = undefined;
  /** What the parameters say of the body, until checking enters it. */
  divergesOnEntry: Diverges = undefined;
  /** Absent outside functions and closures. */
  returnCoercion: CoerceMany | undefined = undefined;
  /** The first returned expression, which may have decided an inferred return type. */
  firstReturnSpan: Span | undefined = undefined;
  returnsOpaque = false;
  /** In an `async` function or closure: what its future yields. */
  asyncOutput: Ty | undefined = undefined;
  coroutineTypes: { readonly resume: Ty; readonly yielded: Ty } | undefined = undefined;

  constructor(
    readonly root: RootCtxt,
    /** The item, closure or inline constant. */
    readonly body: DefId,
  ) {
    this.tcx = root.tcx;
    this.infcx = root.infcx;
    this.results = root.results;
    this.paramEnv = root.paramEnv;
    this.lowerer = new BodyLowerer(this);
  }

  /** The context for a closure or an inline constant in this body. */
  nested(body: DefId): FnCtxt {
    return new FnCtxt(this.root, body);
  }

  checkExpr(expr: hir.Expr, expected?: Expectation): Ty {
    return checkExpr(this, expr, expected);
  }

  /** Checks the expression and coerces it. `annotate` explains a mismatch further. */
  checkCoercible(expr: hir.Expr, expected: Ty, annotate?: Decorate): Ty {
    return demandCoerce(this, expr, this.checkExpr(expr, hasType(expected)), expected, annotate);
  }

  cause(span: Span, code?: CauseCode): Cause {
    return mkCause(span, this.body, code);
  }

  obligation<P extends Predicate>(predicate: P, span: Span, code?: CauseCode): Obligation<P> {
    return mkObligation(this.cause(span, code), this.paramEnv, predicate);
  }

  register(obligations: readonly Obligation[]): void {
    for (const obligation of obligations) this.root.fulfillment.register(obligation);
  }

  accept<T>({ value, obligations }: InferOk<T>): T {
    this.register(obligations);
    return value;
  }

  require(predicate: Predicate, span: Span, code?: CauseCode): void {
    this.root.fulfillment.register(this.obligation(predicate, span, code));
  }

  requireSized(ty: Ty, span: Span, code: CauseCode): void {
    if (isTriviallySized(this.infcx.shallowResolve(ty)) || referencesError(ty)) return;
    this.require(mkTraitPredicate(this.tcx.requireLangItem('sized', span), [ty]), span, code);
  }

  requireWellFormed(arg: GenericArg, span: Span, code: CauseCode = WELL_FORMED): void {
    if (arg.sort === 'Region' || (arg.sort === 'Ty' && (isPrimitive(arg) || arg === TYPES.unit))) return;
    this.require(mkWellFormed(arg), span, code);
  }

  normalize<T>(span: Span, value: T): T {
    if (!hasFlags(value, HAS_ALIAS)) return value;
    return this.accept(this.infcx.normalize(this.cause(span), this.paramEnv, value));
  }

  fieldTy(span: Span, field: FieldDef, args: readonly GenericArg[]): Ty {
    return this.normalize(span, declaredFieldTy(this.tcx, field, args));
  }

  /** Proves what can be proved now, and reports what cannot hold. `adjust` may first move the errors. */
  selectWherePossible(adjust?: (errors: FulfillmentError[]) => void): void {
    const errors = this.root.fulfillment.selectWherePossible();
    if (errors.length === 0) return;
    adjust?.(errors);
    this.reportUnfulfilled(errors);
  }

  reportUnfulfilled(errors: FulfillmentError[]): void {
    blameExpressions(this, errors);
    reportFulfillmentErrors(this.infcx, errors);
    this.infcx.setTainted();
  }

  resolve<T>(value: T): T {
    return this.infcx.resolve(value);
  }

  /** Resolves the type, after solving pending obligations if it has unknown parts. */
  resolveWithObligations(ty: Ty): Ty {
    if (!(ty.flags & HAS_NON_REGION_INFER)) return ty;
    const resolved = this.infcx.resolve(ty);
    if (!(resolved.flags & HAS_NON_REGION_INFER)) return resolved;
    this.selectWherePossible();
    return this.infcx.resolve(resolved);
  }

  tryStructurallyResolve(span: Span, ty: Ty): Ty {
    const resolved = this.resolveWithObligations(ty);
    if (!this.infcx.nextSolver || resolved.kind !== 'Alias') return resolved;
    const normalized = this.accept(this.infcx.structurallyNormalize(this.cause(span), this.paramEnv, resolved));
    // Whatever fails now may be why the alias is not known, so nothing more is said about it.
    const errors = this.root.fulfillment.selectWherePossible();
    if (errors.length === 0) return this.resolve(normalized);
    this.reportUnfulfilled(errors);
    return TYPES.error;
  }

  /** The type must be known by now, at least in its outermost part. */
  structurallyResolve(span: Span, ty: Ty): Ty {
    const resolved = this.tryStructurallyResolve(span, ty);
    if (!isTyVar(resolved)) return resolved;
    if (!this.infcx.tainted) inferenceFailure(this.infcx, this.body, span, resolved, 'E0282').emit();
    this.infcx.setTainted();
    this.infcx.sup(this.cause(span), this.paramEnv, TYPES.error, resolved);
    return TYPES.error;
  }

  canEq(a: Ty, b: Ty): boolean {
    return this.infcx.canEq(this.paramEnv, a, b);
  }

  /** Whether the trait is certain to be implemented; false if it does not exist. */
  implements(trait: DefId | undefined, ...args: GenericArg[]): boolean {
    return trait !== undefined && this.infcx.implementsTrait(this.paramEnv, trait, args) === 'Yes';
  }

  mayHold(predicate: Predicate): boolean {
    return this.infcx.mayHold(this.obligation(predicate, DUMMY_SP));
  }

  isCopy(ty: Ty): boolean {
    return isScalar(ty) || this.implements(this.tcx.langItem('copy'), ty);
  }

  pendingAbout(variable: Ty): PendingBound[] {
    return pendingBounds(this.infcx, this.root.fulfillment.pendingObligations(), variable);
  }

  /** Whether the variable, or one that it is a subtype or supertype of, has to be `Sized`. */
  isKnownSizedVar(ty: Ty): boolean {
    const { infcx, tcx } = this;
    const isRelated = (other: Ty): boolean =>
      other === ty ||
      (infcx.nextSolver &&
        other.kind === 'Infer' &&
        ty.kind === 'Infer' &&
        infcx.vars.subRoot(other.vid) === infcx.vars.subRoot(ty.vid));
    const requiresIt = ({ predicate }: Obligation): boolean =>
      predicate.kind === 'Trait' &&
      tcx.isLangItem(predicate.def, 'sized') &&
      isRelated(infcx.shallowResolve(predicate.selfTy));
    return isTyVar(ty) && [...this.root.fulfillment.pendingObligations(), ...this.pendingAbout(ty)].some(requiresIt);
  }

  writeTy(node: hir.Node, ty: Ty): void {
    this.results.nodeTypes.set(node, ty);
    if (ty.flags & Flags.Error) this.infcx.setTainted();
  }

  /** As far as it is known; undefined if the node has not been checked. */
  tyOf(node: hir.Node): Ty | undefined {
    const ty = this.results.nodeTypes.get(node);
    return ty && this.resolve(ty);
  }

  writeCallee(node: hir.Expr, { def, args }: MethodCallee): void {
    if (!this.results.typeDependentDefs.has(node)) this.root.callers.push(node);
    this.results.typeDependentDefs.set(node, def);
    this.results.nodeArgs.set(node, args);
    requireConstCall(this, node, def, args, node.kind === 'MethodCall' ? node : undefined);
  }

  writeField(node: hir.Node, variant: VariantDef, field: FieldDef): void {
    this.results.fields.set(node, field.def);
    this.results.fieldIndices.set(node, variant.fields.indexOf(field));
  }

  adjust(expr: hir.Expr, adjustments: readonly Adjustment[]): void {
    if (adjustments.length === 0) return;
    const [{ kind, target }] = adjustments;
    if (kind === 'NeverToAny' && isTyVar(target)) this.root.divergingVars.push(target);
    requireConstAutoderefs(this, expr, adjustments);
    // What never yields a value needs no further conversion.
    const diverged = this.results.adjustments.get(expr)?.[0].kind === 'NeverToAny';
    const last = adjustments[adjustments.length - 1];
    this.results.adjustments.set(expr, diverged ? [{ kind: 'NeverToAny', target: last.target }] : adjustments);
    if (adjustments.some(isMutableBorrow)) makePlaceMutable(this, expr);
  }

  /** Lowers and normalizes a written type, which must be well-formed. */
  lowerTy(written: hir.Ty): Ty {
    return this.normalize(written.span, this.lowerRawTy(written));
  }

  lowerRawTy(written: hir.Ty): Ty {
    const ty = this.lowerer.lowerTy(written);
    // In a body the whole written type is blamed, unless a `dyn` type in it is at fault.
    const refine = (failed: Predicate) =>
      failed.kind === 'DynCompatible'
        ? refineWfCause(this.tcx, this.root.def, this.paramEnv, [written])(failed)
        : undefined;
    this.requireWellFormed(ty, written.span, { kind: 'WellFormed', refine });
    return ty;
  }

  warnIfUnreachable(node: hir.Node, span: Span, what: string): void {
    const { diverges } = this;
    if (!diverges || diverges === 'Warned') return;
    if (span.desugaringKind === 'Async' || span.desugaringKind === 'Await') return;
    this.diverges = 'Warned';
    const message = `unreachable ${what}`;
    this.tcx.lint('unreachable_code', node, span, message, (diag) => {
      diag
        .label(span, message)
        .label(diverges.span, diverges.note ?? 'any code following this expression is unreachable');
    });
  }

  /** An error that, once emitted, silences the complaints about types that stay unknown. */
  error(spans: Spans, message: string, code?: string): Diag {
    const emit = (diag: Diag): void => {
      this.infcx.setTainted();
      this.tcx.dcx.emit(diag);
    };
    const diag = new Diag({ emit }, 'error', spans, message);
    return code ? diag.code(code) : diag;
  }

  /** Runs code of another phase, whose errors count as this body's. */
  taintOnError<T>(action: () => T): T {
    const before = this.tcx.dcx.errorCount;
    const result = action();
    if (this.tcx.dcx.errorCount > before) this.infcx.setTainted();
    return result;
  }

  /** Takes over a diagnostic of the trait system. One that `isMoot` only follows from an earlier error. */
  adopt(reported: Diag, isMoot = false): Diag {
    const diag = isMoot
      ? new Diag({ emit: () => this.infcx.setTainted() }, 'error', undefined, '')
      : this.error(undefined, '');
    const { message, span, errorCode, children, suggestions } = reported;
    return Object.assign(diag, { message, span, errorCode, children, suggestions });
  }

  /** The type as a message shows it. */
  show(arg: GenericArg): string {
    return tyToString(this.tcx, this.resolve(arg));
  }

  /** The innermost call site that is not in another crate's macro. */
  userSpan(span: Span): Span {
    return span.findAncestor((each) => !this.tcx.sourceMap.isImported(each)) ?? span;
  }

  snippet(span: Span): string | undefined {
    return this.tcx.sourceMap.snippet(span);
  }
}

const WELL_FORMED: CauseCode = { kind: 'WellFormed' };

const isMutableBorrow = ({ kind, target }: Adjustment): boolean =>
  kind === 'Borrow' && target.kind === 'Ref' && target.mutable;

const isTriviallySized = (ty: Ty): boolean =>
  isScalar(ty) || ty.kind === 'Ref' || ty.kind === 'Array' || ty === TYPES.unit;
