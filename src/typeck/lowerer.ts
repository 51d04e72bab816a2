// Lowers the types written in a body, where whatever is left out is inferred.

import { lowerGenericArg } from '../collect/lower/generic-args.ts';
import { type InherentSelection, TyLowerer } from '../collect/lower/lowerer.ts';
import type * as hir from '../hir/hir.ts';
import { withoutBraces } from '../hir/inspect/exprs.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type { AssocItem, GenericParamDef, SpannedClause } from '../types/items.ts';
import type { Clause, Const, GenericArg, Region, TraitPredicate, TraitRef, Ty } from '../types/ty.ts';
import type { FnCtxt } from './context.ts';
import { selectInherentTypes } from './inherent-types.ts';
import { requireWhereClauses } from './where-clauses.ts';

export class BodyLowerer extends TyLowerer {
  readonly infers = true;
  /** The bounds of the `impl Trait`s in the annotation that is being lowered. */
  readonly ascribed: Clause[] = [];

  constructor(private readonly fcx: FnCtxt) {
    super(fcx.tcx, fcx.body);
  }

  reInfer(span: Span): Region {
    return this.fcx.infcx.nextRegionVar(span);
  }

  tyInfer(span: Span, param?: GenericParamDef): Ty {
    return this.fcx.infcx.nextTyVar(span, param?.def);
  }

  ctInfer(span: Span, param?: GenericParamDef): Const {
    return this.fcx.infcx.nextConstVar(span, param?.def);
  }

  probeTyParamBounds(span: Span, param: DefId): readonly SpannedClause[] {
    return this.fcx.paramEnv
      .filter((clause) => clause.kind === 'Trait' && clause.selfTy.kind === 'Param' && clause.selfTy.def === param)
      .map((clause) => ({ clause, span }));
  }

  openAssocBound(span: Span, bound: TraitPredicate): TraitRef {
    return this.fcx.infcx.instantiateWithFresh(span, bound.polyTraitRef);
  }

  selectInherent(span: Span, selfTy: Ty, candidates: readonly AssocItem[]): InherentSelection {
    return selectInherentTypes(this.fcx, span, selfTy, candidates);
  }

  override ascribeBounds(bounds: readonly SpannedClause[]): void {
    for (const { clause, span } of bounds) {
      this.ascribed.push(clause);
      this.fcx.require(this.fcx.normalize(span, clause), span);
    }
  }

  override lowerTy(written: hir.Ty): Ty {
    return this.fcx.taintOnError(() => super.lowerTy(written));
  }

  override probeAdt(span: Span, ty: Ty): DefId | undefined {
    const isProjection = ty.kind === 'Alias' && ty.aliasKind !== 'Opaque' && ty.outerExclusiveBinder === 0;
    return super.probeAdt(
      span,
      isProjection ? this.fcx.tryStructurallyResolve(span, this.fcx.normalize(span, ty)) : ty,
    );
  }

  override recordTy(node: hir.Node, ty: Ty): void {
    const { fcx } = this;
    const hasClauses =
      ty.kind === 'Alias' && (ty.aliasKind === 'Free' || (ty.aliasKind === 'Projection' && ty.def.kind === 'AssocTy'));
    if (hasClauses && ty.outerExclusiveBinder === 0 && !fcx.infcx.nextSolver)
      requireWhereClauses(fcx, ty.def, ty.args, node, node.span);
    const isFree = ty.outerExclusiveBinder === 0 && !fcx.infcx.nextSolver;
    fcx.writeTy(node, isFree ? fcx.normalize(node.span, ty) : ty);
  }
}

/** A written argument must be well-formed where it stands. */
export function lowerWrittenArg(
  fcx: FnCtxt,
  param: GenericParamDef,
  arg: hir.GenericArg,
  preceding: readonly GenericArg[],
): GenericArg {
  if (arg.node === 'Ty') return fcx.lowerRawTy(arg);
  const lowered = fcx.taintOnError(() => lowerGenericArg(fcx.lowerer, param, arg, preceding));
  if (arg.node === 'ConstArg' && (lowered.kind === 'ConstBranch' || lowered.kind === 'ConstUnevaluated'))
    fcx.requireWellFormed(lowered, (arg.kind === 'Anon' ? withoutBraces(arg.anon.body.value) : arg).span);
  return lowered;
}
