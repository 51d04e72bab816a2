// The walk over the expanded crate that resolves everything but imports and macros.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type { DefId } from '../../span/def-id.ts';
import { ExpnId } from '../../span/hygiene.ts';
import type { Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { type ItemContext, type LifetimeContext, Visitor } from '../../syntax/visit.ts';
import type { Module, ParentScope } from '../model.ts';
import type { OpaqueHolder, TraitCandidate } from '../outputs.ts';
import type { FreshLifetime, LifetimeRes } from '../res.ts';
import type { Resolver } from '../resolver.ts';
import { resolveArm, resolveBlock, resolveExpr, resolveLocal } from './exprs.ts';
import { resolveGenerics, resolveWherePredicate } from './generics.ts';
import { resolveFieldDef, resolveItem, resolveVariant } from './items.ts';
import { resolveLifetime } from './lifetimes.ts';
import { type ElisionCandidate, type LifetimeRib, type LifetimeRibKind, Rib, type RibKind } from './ribs.ts';
import { resolveInlineEnv } from './scoped-impls.ts';
import type { TraitIndex } from './traits-in-scope.ts';
import {
  resolveAnonConst,
  resolveConstraint,
  resolveGenericArgs,
  resolvePolyTraitRef,
  resolvePreciseCapturingArg,
  resolveTerm,
  resolveTy,
} from './types.ts';

/** What surrounds the node being resolved. */
export class Surroundings {
  item: ast.Item | undefined = undefined;
  /** The innermost item, associated ones included. */
  owner: DefId | undefined = undefined;
  /** The innermost function that has a body. */
  fn: ast.ItemOf<'Fn'> | undefined = undefined;
  impl: ast.ItemOf<'Impl'> | undefined = undefined;
  /** The trait that `impl` implements, once it is resolved. */
  implementedTrait: Module | undefined = undefined;
  trait: ast.ItemOf<'Trait'> | undefined = undefined;
  implItem: ast.AssocItem | undefined = undefined;
  isInBody = false;
  isInGenericArgs = false;
  /** Among the arguments of a type, as against those of a bound. */
  isInTypePath = false;
  constraint: ast.AssocItemConstraint | undefined = undefined;
  local: ast.Local | undefined = undefined;
  rangePattern: ast.PatOf<'Range'> | undefined = undefined;
  condition: ast.Expr | undefined = undefined;
  assignment: ast.ExprOf<'Assign'> | undefined = undefined;
  range: ast.ExprOf<'Range'> | undefined = undefined;
  traitObject: readonly ast.GenericBound[] | undefined = undefined;
  wherePredicate: ast.WherePredicate | undefined = undefined;
  /** The block that ended last in this function, whose variables are out of scope now. */
  lastBlock: Rib | undefined = undefined;
}

export class LateResolver extends Visitor {
  scope: ParentScope;
  readonly ribs: { readonly type: Rib[]; readonly value: Rib[] };
  readonly labelRibs: Rib<RibKind, ast.NodeId>[] = [];
  readonly lifetimeRibs: LifetimeRib[] = [];
  readonly at = new Surroundings();
  /** Collected while a parameter's type is resolved. */
  elisionCandidates: ElisionCandidate[] | undefined = undefined;

  readonly labelResMap = new Map<ast.NodeId, ast.NodeId>();
  readonly lifetimesResMap = new Map<ast.NodeId, LifetimeRes>();
  readonly extraLifetimeParamsMap = new Map<ast.NodeId, FreshLifetime[]>();
  readonly lifetimeElisionAllowed = new Set<ast.NodeId>();
  readonly traitMap = new Map<ast.NodeId, readonly TraitCandidate[]>();
  readonly definedOpaques = new Map<DefId, OpaqueHolder[]>();
  readonly traitImpls = new Map<DefId, DefId[]>();
  readonly confusedTypeWithStdModule = new Map<string, Span>();
  readonly traitIndex: TraitIndex = new Map();
  readonly unusedLabels = new Map<ast.NodeId, Span>();
  /** The only use of each lifetime parameter, where `'_` would do there. */
  readonly lifetimeUses = new Map<DefId, { readonly span: Span; readonly context: LifetimeContext } | 'Needed'>();
  /** The pattern fields that each `..` leaves out, for the innermost ribs' sake. */
  readonly restPatterns = new Map<Rib, ast.PatOf<'Struct'>[]>();
  /** The `#[doc(alias)]` names of what each module imports, for the modules that an error has asked about. */
  readonly docAliases = new Map<Module, ReadonlyMap<string | undefined, DefId>>();
  /** Errors about paths come after all others of this phase. */
  readonly deferredErrors: (() => void)[] = [];

  constructor(readonly r: Resolver) {
    super();
    this.scope = { module: r.root, expansion: ExpnId.root, macroRules: undefined };
    const root: RibKind = { kind: 'Module', module: r.root };
    this.ribs = { type: [new Rib(root)], value: [new Rib(root)] };
  }

  /** After a glob import has failed, any name might have come from it. */
  emit(diag: Diag): void {
    if (!this.r.hasGlobError) diag.emit();
  }

  withRib(ns: 'type' | 'value', kind: RibKind, work: (rib: Rib) => void, owner?: Span): void {
    const rib = new Rib(kind, owner);
    this.ribs[ns].push(rib);
    work(rib);
    this.ribs[ns].pop();
  }

  withRibs(kind: RibKind, work: () => void): void {
    this.withRib('value', kind, () => this.withRib('type', kind, work));
  }

  withLabelRib(kind: RibKind, work: (rib: Rib<RibKind, ast.NodeId>) => void, owner?: Span): void {
    const rib = new Rib<RibKind, ast.NodeId>(kind, owner);
    this.labelRibs.push(rib);
    work(rib);
    this.labelRibs.pop();
  }

  /** Lifetimes under a new rule of elision are not among those that an enclosing signature elides to. */
  withLifetimeRib(kind: LifetimeRibKind, work: () => void): void {
    const { elisionCandidates } = this;
    this.elisionCandidates = undefined;
    this.lifetimeRibs.push(new Rib(kind));
    work();
    this.lifetimeRibs.pop();
    this.elisionCandidates = elisionCandidates;
  }

  within<K extends keyof Surroundings>(key: K, value: Surroundings[K], work: () => void): void {
    const outer = this.at[key];
    this.at[key] = value;
    work();
    this.at[key] = outer;
  }

  /** The values of attributes are literals, or have been reported. */
  override visitAttributes(): void {}

  override visitVis(): void {}

  override visitItem(item: ast.Item, context: ItemContext): void {
    resolveItem(this, item, context);
  }

  override visitVariant(variant: ast.Variant): void {
    resolveVariant(this, variant);
  }

  override visitFieldDef(field: ast.FieldDef): void {
    resolveFieldDef(this, field);
  }

  override visitGenerics(generics: ast.Generics): void {
    resolveGenerics(this, generics, false);
  }

  override visitWherePredicate(predicate: ast.WherePredicate): void {
    resolveWherePredicate(this, predicate);
  }

  override visitLifetime(lifetime: ast.Lifetime, context: LifetimeContext): void {
    resolveLifetime(this, lifetime, context);
  }

  /** `resolveInlineEnv` does it, since not every kind of type is walked. */
  override visitInlineImpl(): void {}

  override visitTy(ty: ast.Ty): void {
    if (ty.env && this.r.scopedImpls) resolveInlineEnv(this, this.r.scopedImpls, ty);
    const { isInTypePath } = this.at;
    this.at.isInTypePath ||= ty.kind === 'Path';
    if (!resolveTy(this, ty)) super.visitTy(ty);
    this.at.isInTypePath = isInTypePath;
  }

  override visitPolyTraitRef(poly: ast.PolyTraitRef): void {
    resolvePolyTraitRef(this, poly);
  }

  override visitPreciseCapturingArg(arg: ast.PreciseCapturingArg): void {
    resolvePreciseCapturingArg(this, arg);
  }

  override visitGenericArgs(args: ast.GenericArgs): void {
    if (!resolveGenericArgs(this, args)) super.visitGenericArgs(args);
  }

  override visitGenericArg(arg: ast.GenericArg): void {
    if (arg.kind === 'Lifetime') resolveLifetime(this, arg, 'GenericArg');
    else this.within('isInGenericArgs', true, () => resolveTerm(this, arg));
  }

  override visitAssocItemConstraint(constraint: ast.AssocItemConstraint): void {
    this.within('constraint', constraint, () => resolveConstraint(this, constraint));
  }

  override visitAnonConst(constant: ast.AnonConst): void {
    resolveAnonConst(this, constant, 'ConstArg');
  }

  override visitBlock(block: ast.Block): void {
    resolveBlock(this, block);
  }

  override visitLocal(local: ast.Local): void {
    resolveLocal(this, local);
  }

  override visitArm(arm: ast.Arm): void {
    resolveArm(this, arm);
  }

  override visitExpr(expr: ast.Expr): void {
    if (!resolveExpr(this, expr)) super.visitExpr(expr);
  }

  /** For the parts of a pattern that are types and expressions; its names have been resolved by then. */
  override visitPat(pat: ast.Pat): void {
    if (pat.kind === 'Guard') this.visitPat(pat.pat);
    else if (pat.kind === 'Range') this.within('rangePattern', pat, () => super.visitPat(pat));
    else super.visitPat(pat);
  }
}
