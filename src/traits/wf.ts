// Well-formedness: what must hold for a type, a trait reference or a clause to make sense.

import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { isGenericExpr } from '../types/abstract-consts.ts';
import { hasBoundVars } from '../types/binder.ts';
import { closureParts } from '../types/closures.ts';
import { withSelfTy } from '../types/dynamic.ts';
import { instantiatePredicates } from '../types/generics.ts';
import { childrenOf } from '../types/intern.ts';
import {
  mkConstArgHasType,
  mkConstEvaluatable,
  mkDynCompatible,
  mkInfer,
  mkOutlives,
  mkTraitPredicate,
  mkWellFormed,
  TYPES,
} from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type {
  AliasTy,
  AnyNode,
  Clause,
  ConstBranch,
  DynamicTy,
  GenericArgs,
  ParamEnv,
  Predicate,
  ProjectionPredicate,
  Region,
  Term,
  TraitPredicate,
  Ty,
  UnevaluatedConst,
} from '../types/ty.ts';
import { isTypeConst, partType } from '../types/type-consts.ts';
import { elaborate, instantiateSupertrait } from './elaborate.ts';
import type { InferCtxt } from './infer/context.ts';
import { type CauseCode, mkCause, mkObligation, type Obligation, withPredicate } from './obligation.ts';
import { inherentItemArgs } from './rules/plain-aliases.ts';

const WELL_FORMED: CauseCode = { kind: 'WellFormed' };

/** What is inside a binder is not checked: its bound variables may be the very thing that makes it well formed. */
class Collector {
  readonly out: Obligation[] = [];
  private readonly seen = new Set<AnyNode>();
  private readonly tcx: TyCtxt;

  constructor(
    private readonly infcx: InferCtxt,
    private readonly env: ParamEnv,
    private readonly body: DefId,
    private readonly span: Span,
    private readonly depth = 0,
  ) {
    this.tcx = infcx.tcx;
  }

  require(predicate: Predicate, code: CauseCode = WELL_FORMED, span = this.span): void {
    if (!hasBoundVars(predicate) || predicate.boundVars.length > 0) {
      this.out.push(mkObligation(mkCause(span, this.body, code), this.env, predicate, this.depth));
    }
  }

  normalized(): Obligation[] {
    const all: Obligation[] = [];
    for (const obligation of this.out) {
      const site = { cause: mkCause(this.span, this.body, WELL_FORMED), paramEnv: this.env, depth: this.depth };
      const predicate = this.infcx.solver.normalize(site, obligation.predicate, all);
      all.push(withPredicate(obligation, predicate));
    }
    return all;
  }

  /** The where clauses of an item, for these arguments. */
  nominal(def: DefId, args: GenericArgs): void {
    const { tcx } = this;
    // `Sized` has only a supertrait, which it would be a waste to prove.
    if (tcx.isLangItem(def, 'sized')) return;
    const escapes = args.outerExclusiveBinder > 0;
    for (let owner: DefId | undefined = def, at = this.out.length; owner; owner = tcx.predicatesOf(owner).parent) {
      const inner = this.out.splice(at);
      for (const { clause, span } of instantiatePredicates(
        tcx,
        { ...tcx.predicatesOf(owner), parent: undefined },
        args,
      )) {
        if (!escapes || clause.outerExclusiveBinder === 0)
          this.require(clause, { kind: 'WhereClause', def: owner, span });
      }
      this.out.push(...inner);
    }
  }

  sized(ty: Ty, kind: 'SliceOrArrayElem' | 'TupleElem'): void {
    if (ty.outerExclusiveBinder === 0)
      this.require(mkTraitPredicate(this.tcx.requireLangItem('sized'), [ty]), { kind });
  }

  /** Checked later, each by an obligation of its own. */
  arguments(args: GenericArgs, code?: CauseCode, selfSpan?: Span): void {
    for (const [at, arg] of args.entries()) {
      if (arg.sort !== 'Region' && arg.outerExclusiveBinder === 0)
        this.require(mkWellFormed(arg), code, at === 0 ? selfSpan : undefined);
    }
  }

  alias(alias: AliasTy): void {
    const { aliasKind, def, args } = alias;
    if (aliasKind === 'Inherent') this.inherent(alias);
    else if (aliasKind !== 'Opaque' || this.tcx.opaqueOrigin(def).kind === 'TyAlias') this.nominal(def, args);
  }

  private inherent(alias: AliasTy): void {
    if (alias.args[0].outerExclusiveBinder > 0) return;
    const site = { cause: mkCause(this.span, this.body, WELL_FORMED), paramEnv: this.env, depth: this.depth };
    const args = inherentItemArgs(this.infcx.solver, site, alias, this.out);
    if (args) this.nominal(alias.def, this.infcx.resolveWithRegions(args));
  }

  term(node: AnyNode): void {
    if (node.sort === 'Region' || this.seen.has(node)) return;
    this.seen.add(node);
    const { tcx } = this;
    switch (node.kind) {
      case 'Infer':
      case 'ConstInfer':
        this.require(mkWellFormed(node));
        break;
      case 'Slice':
      case 'Array':
        this.sized(node.element, 'SliceOrArrayElem');
        if (node.kind === 'Array')
          this.require(mkConstArgHasType(node.length, TYPES.usize), { kind: 'ArrayLen', ty: node });
        break;
      case 'Tuple':
        for (const element of node.elements.slice(0, -1)) this.sized(element, 'TupleElem');
        break;
      case 'Ref':
        this.require(mkOutlives(node.pointee, node.region), { kind: 'ReferenceOutlivesReferent', ty: node });
        break;
      case 'FnDef':
        this.term(tcx.fnSig(node.def).instantiate(node.args).value.output);
        this.nominal(node.def, node.args);
        break;
      case 'Adt':
        this.nominal(node.def, node.args);
        break;
      case 'Alias':
        this.alias(node);
        break;
      case 'Closure':
      case 'CoroutineClosure':
        this.term(closureParts(node).upvars);
        return;
      case 'Coroutine':
        return;
      case 'Dynamic':
        this.object(node);
        break;
      case 'ConstUnevaluated':
        this.unevaluated(node);
        break;
      case 'ConstExpr':
        this.require(mkConstEvaluatable(node));
        break;
      case 'ConstBranch':
        // Only a value that was written part by part may have parts of the wrong type.
        if (tcx.sess.features.enabled('min_generic_const_args')) this.branch(node);
        break;
    }
    for (const child of childrenOf(node)) this.term(child);
  }

  private unevaluated(value: UnevaluatedConst): void {
    const { def, args } = value;
    if (!isTypeConst(this.tcx, def)) this.require(mkConstEvaluatable(value));
    if (def.kind !== 'AnonConst' || isGenericExpr(this.tcx, def)) this.nominal(def, args);
  }

  private branch({ ty, variant, fields }: ConstBranch): void {
    for (const [at, field] of fields.entries()) {
      const expected = partType(this.tcx, ty, variant, at);
      if (expected) this.require(mkConstArgHasType(field, expected));
    }
  }

  /** The value that a bound gives to an associated constant has that constant's type. */
  boundValue({ alias, term }: ProjectionPredicate): void {
    if (term.sort === 'Const')
      this.require(mkConstArgHasType(term, this.tcx.typeOf(alias.def).instantiate(alias.args)));
  }

  private object(ty: DynamicTy): void {
    for (const bound of ty.predicates) {
      const clause = bound.kind === 'ExistentialProjection' && bound.term.sort === 'Const' && withSelfTy(bound, ty);
      if (clause && clause.kind === 'Projection') this.boundValue(clause);
    }
    if (ty.outerExclusiveBinder === 0) {
      for (const region of objectRegionBounds(this.tcx, ty)) {
        this.require(mkOutlives(ty.region, region), { kind: 'ObjectTypeBound', ty, region: ty.region });
      }
    }
    if (ty.principal) this.require(mkDynCompatible(ty.principal.def));
  }
}

/** The regions that the traits of a `dyn` type make every implementor outlive. */
export function objectRegionBounds(tcx: TyCtxt, ty: Pick<DynamicTy, 'predicates'>): Region[] {
  const self = mkInfer(tcx.arena, 'FreshTy', 0);
  const bounds = ty.predicates.flatMap((bound) =>
    bound.kind === 'ExistentialProjection' ? [] : [withSelfTy(bound, self)],
  );
  return elaborate(tcx, bounds).flatMap((clause) =>
    clause.kind === 'TypeOutlives' && clause.a === self && clause.b.kind !== 'ReBound' ? [clause.b] : [],
  );
}

/** Undefined for a bare variable, of which nothing can be said yet. */
export function wfObligations(
  infcx: InferCtxt,
  env: ParamEnv,
  body: DefId,
  unresolved: Term,
  span: Span,
  depth = 0,
): Obligation[] | undefined {
  const term = infcx.resolve(unresolved);
  if (term.kind === 'ConstInfer' || term.kind === 'Infer')
    return term.kind === 'Infer' && term.inferKind !== 'TyVar' ? [] : undefined;
  const collector = new Collector(infcx, env, body, span, depth);
  collector.term(term);
  return collector.normalized();
}

export function unnormalizedWfObligations(
  infcx: InferCtxt,
  env: ParamEnv,
  body: DefId,
  term: Term,
  span: Span,
): Obligation[] {
  const collector = new Collector(infcx, env, body, span);
  collector.term(term);
  return collector.out;
}

/** For a where clause or a bound. */
export function clauseWfObligations(
  infcx: InferCtxt,
  env: ParamEnv,
  body: DefId,
  clause: Clause,
  span: Span,
): Obligation[] {
  const collector = new Collector(infcx, env, body, span);
  if (clause.kind === 'Trait') {
    if (!clause.negative) collector.nominal(clause.def, clause.args);
    collector.arguments(clause.args);
  } else if (clause.kind === 'Projection') {
    collector.alias(clause.alias);
    collector.arguments(clause.alias.args);
    collector.term(clause.term);
    collector.boundValue(clause);
  } else if (clause.kind !== 'HostEffect') for (const part of childrenOf(clause)) collector.term(part);
  return collector.normalized();
}

/** For the header of an impl, which must also satisfy all that its trait implies. */
export function traitWfObligations(
  infcx: InferCtxt,
  env: ParamEnv,
  body: DefId,
  predicate: TraitPredicate,
  span: Span,
  impl: hir.ItemOf<'Impl'>,
): Obligation[] {
  const { tcx } = infcx;
  const written = new Collector(infcx, env, body, span);
  if (!predicate.negative) written.nominal(predicate.def, predicate.args);
  const collector = new Collector(infcx, env, body, span);
  for (const implied of elaborateObligations(tcx, written.out)) {
    const { code } = implied.cause;
    const derived: CauseCode =
      code.kind === 'ImplDerived'
        ? { kind: 'WellFormedDerived', parentPredicate: code.parentPredicate, parent: code }
        : code;
    collector.require(implied.predicate, derived, assocTypeSpan(tcx, impl, implied.predicate) ?? span);
  }
  collector.arguments(predicate.args, undefined, impl.selfTy.span);
  return collector.normalized();
}

/** The obligations, and what each implies with a cause that says so. The last is elaborated first. */
export function elaborateObligations(tcx: TyCtxt, given: readonly Obligation[]): Obligation[] {
  const seen = new Set(given.map(({ predicate }) => predicate));
  const stack = [...given];
  const all: Obligation[] = [];
  for (let next = stack.pop(); next; next = stack.pop()) {
    all.push(next);
    const { predicate, cause, paramEnv } = next;
    if (predicate.kind === 'TypeOutlives') {
      const components = elaborate(tcx, [predicate]).filter((clause) => seen.size < seen.add(clause).size);
      stack.push(...components.map((clause) => mkObligation(cause, paramEnv, clause)));
    }
    if (predicate.kind !== 'Trait' || predicate.negative) continue;
    for (const [index, { clause, span }] of tcx.explicitImpliedPredicatesOf(predicate.def).entries()) {
      const implied = instantiateSupertrait(clause, predicate);
      if (seen.has(implied)) continue;
      seen.add(implied);
      const code: CauseCode = {
        kind: 'ImplDerived',
        parentPredicate: predicate,
        parent: cause.code,
        impl: predicate.def,
        index,
        span,
      };
      stack.push(mkObligation(mkCause(cause.span, cause.body, code), paramEnv, implied));
    }
  }
  return all;
}

/** Where the impl writes the associated type that the predicate is about. */
function assocTypeSpan(tcx: TyCtxt, impl: hir.ItemOf<'Impl'>, predicate: Predicate): Span | undefined {
  const subjects =
    predicate.kind === 'Projection'
      ? [predicate.term, predicate.alias.args[0]]
      : predicate.kind === 'Trait'
        ? [predicate.selfTy]
        : [];
  for (const subject of subjects) {
    if (subject.kind !== 'Alias') continue;
    const item = impl.items.find(({ def }) => tcx.associatedItem(def).traitItem === subject.def);
    if (item?.kind === 'Type') return item.ty.span;
  }
  return undefined;
}
