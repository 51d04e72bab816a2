// Lowers bounds to clauses, and adds the sizedness bounds that are implied where none is written.

import { FatalError } from '../../diagnostics/abort.ts';
import type * as hir from '../../hir/hir.ts';
import { lastSegment, traitOf } from '../../hir/inspect/paths.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Ident, Span } from '../../span/span.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { supertraits } from '../../traits/elaborate.ts';
import { isParam } from '../../types/binder.ts';
import { isSizednessTrait } from '../../types/classify.ts';
import { isConstTraitOrImpl } from '../../types/constness.ts';
import { walk } from '../../types/fold.ts';
import type { AssocItem, SpannedClause } from '../../types/items.ts';
import { mkAlias, mkHostEffect, mkOutlives, mkProjectionPredicate, mkTraitPredicate, TYPES } from '../../types/make.ts';
import { defPathStr } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AliasTy, BoundVar, GenericArg, TraitPredicate, Ty } from '../../types/ty.ts';
import { isTypeConst } from '../../types/type-consts.ts';
import { findAssocItem, traitMayDefine } from '../assoc-items.ts';
import { checkFnTraitSyntax, checkOutputIsConstrained, checkRelaxedBounds } from '../errors/bounds.ts';
import { reportBindingOfPlainConst, reportOpenBindingType } from '../errors/const-args.ts';
import { reportBoundByNonConstTrait } from '../errors/constness.ts';
import { prohibitGenerics } from '../errors/prohibited-args.ts';
import { reportNotationInEquality } from '../errors/return-type.ts';
import { probeAssocItem, probeSingleBound } from './assoc-search.ts';
import type { GenericArgCount } from './generic-args.ts';
import { boundVarsOfParams } from './lifetimes.ts';
import type { TyLowerer } from './lowerer.ts';
import { lowerArgsOfPath, lowerArgsOfSegment } from './path.ts';
import { lowerReturnTypeOf } from './return-type.ts';

/** Lowering less keeps the queries that need only part of a bound out of cycles. */
export type PredicateFilter =
  | { readonly kind: 'All' }
  /** Without the bounds on associated types, as in `Iterator<Item: Copy>`. */
  | { readonly kind: 'SelfOnly' }
  /** For the `[const]` bounds, which no other filter gives. */
  | { readonly kind: 'ConstIfConst' }
  | { readonly kind: 'TraitsThatMayDefine'; readonly name: string };

export const ALL_PREDICATES: PredicateFilter = { kind: 'All' };
export const SELF_ONLY: PredicateFilter = { kind: 'SelfOnly' };

export interface BoundsContext {
  readonly selfTy: Ty;
  /** The variables that the bounded type may use. A bound's own `for<..>` adds to the same binder. */
  readonly outerVars: readonly BoundVar[];
  readonly filter: PredicateFilter;
  readonly out: SpannedClause[];
  /** Where an associated type may be given only once, those given so far. */
  readonly specified?: Map<DefId, Span>;
}

export function lowerBounds(lowerer: TyLowerer, bounds: readonly hir.GenericBound[], context: BoundsContext): void {
  const { filter, selfTy, outerVars, out } = context;
  for (const bound of bounds) {
    if (filter.kind === 'TraitsThatMayDefine') {
      const trait = bound.kind === 'Trait' ? traitOf(bound.traitRef) : undefined;
      if (!trait || !traitMayDefine(lowerer.tcx, trait, filter.name)) continue;
    }
    if (bound.kind === 'Trait') lowerPolyTraitRef(lowerer, bound, context);
    else if (bound.kind === 'Outlives') {
      const region = lowerer.underBinder(outerVars, () => lowerer.lowerLifetime(bound.lifetime));
      out.push({ clause: mkOutlives(selfTy, region, outerVars), span: bound.lifetime.span });
    }
  }
}

export function lowerPolyTraitRef(lowerer: TyLowerer, poly: hir.PolyTraitRef, context: BoundsContext): GenericArgCount {
  const { tcx } = lowerer;
  const { path } = poly.traitRef;
  const trait = traitOf(poly.traitRef);
  // Name resolution has reported it, and without the bound nothing sound can be said of the item.
  if (!trait) throw new FatalError();
  const segment = lastSegment(path);
  const isRelaxed = poly.polarity === 'Maybe';
  if (isRelaxed && !tcx.isLangItem(trait, 'sized')) {
    tcx.dcx.error(poly.span, 'bound modifier `?` can only be applied to `Sized`').emit();
  }
  prohibitGenerics(tcx, path.segments.slice(0, -1));
  checkFnTraitSyntax(tcx, poly.span, trait, segment, false);
  const vars = [...context.outerVars, ...boundVarsOfParams(poly.boundGenericParams)];
  const { args, count } = lowerer.underBinder(vars, () =>
    lowerArgsOfPath(lowerer, path.span, trait, segment, [], context.selfTy),
  );
  const clause = mkTraitPredicate(trait, args, vars, poly.polarity === 'Negative');
  // `PointeeSized` holds of every type: written out, it only turns the default bounds off.
  const out = isRelaxed || tcx.isLangItem(trait, 'pointee_sized') ? [] : context.out;
  if (tcx.isLangItem(trait, 'sized')) out.unshift({ clause, span: poly.span });
  else out.push({ clause, span: poly.span });
  lowerConstness(tcx, poly, clause, context);
  if (poly.polarity === 'Negative') return count;
  context.specified?.clear();
  for (const constraint of segment.args?.constraints ?? []) {
    lowerConstraint(lowerer, clause, constraint, path.span, { ...context, out });
  }
  return count;
}

function constrainedKind(constraint: hir.AssocItemConstraint): AssocItem['kind'] {
  if (constraint.genArgs?.parenthesized === 'ReturnTypeNotation') return 'Fn';
  return constraint.kind === 'Equality' && constraint.term.node === 'ConstArg' ? 'Const' : 'Type';
}

function lowerConstness(
  tcx: TyCtxt,
  { constness, polarity, span }: hir.PolyTraitRef,
  bound: TraitPredicate,
  { filter, out }: BoundsContext,
): void {
  if (!constness) return;
  const wanted = filter.kind === 'ConstIfConst' ? 'Maybe' : 'Always';
  if (!isConstTraitOrImpl(tcx, bound.def)) reportBoundByNonConstTrait(tcx, constness, bound.def);
  else if (constness.kind === wanted && polarity === 'Positive' && filter.kind !== 'TraitsThatMayDefine')
    out.push({ clause: mkHostEffect(bound, wanted), span });
}

/** `Name = Ty` or `Name: Bounds`, where the item may be a supertrait's. */
function lowerConstraint(
  lowerer: TyLowerer,
  bound: TraitPredicate,
  constraint: hir.AssocItemConstraint,
  pathSpan: Span,
  { filter, out, specified }: BoundsContext,
): void {
  const { tcx } = lowerer;
  const { ident, span, genArgs } = constraint;
  const kind = constrainedKind(constraint);
  const candidate = findAssocItem(tcx, bound.def, ident, kind)
    ? bound
    : probeSingleBound(tcx, {
        bounds: supertraits(tcx, bound),
        subject: () => defPathStr(tcx, bound.def),
        kind,
        ident,
        span: pathSpan,
        constraint,
      });
  const item = candidate && probeAssocItem(tcx, candidate.def, ident, kind, constraint, span);
  if (!candidate || !item) return;
  const first = specified?.get(item.def);
  if (first) {
    const trait = defPathStr(tcx, candidate.def);
    tcx.dcx
      .error(span, `the value of the associated type \`${ident.name}\` in trait \`${trait}\` is already specified`)
      .code('E0719')
      .label(span, 're-bound here')
      .label(first, `\`${ident.name}\` bound here first`)
      .emit();
  } else specified?.set(item.def, span);

  const vars = candidate.boundVars;
  if (kind === 'Fn') {
    const returned = lowerReturnTypeOf(lowerer, item.def, candidate.args, vars, span);
    if (!returned) return;
    if (constraint.kind === 'Equality') reportNotationInEquality(tcx, span);
    else if (filter.kind === 'All') lowerBounds(lowerer, constraint.bounds, { ...returned, filter, out });
    return;
  }
  const { hirId } = constraint;
  const res = { kind: 'Err' } as const;
  const segment: hir.PathSegment = {
    node: 'PathSegment',
    hirId,
    span: ident.span,
    parent: constraint,
    ident,
    res,
    args: genArgs,
    inferArgs: false,
  };
  const args = lowerer.underBinder(vars, () =>
    lowerArgsOfSegment(lowerer, pathSpan, item.def, segment, candidate.args),
  );
  const alias = mkAlias('Projection', item.def, args);
  if (constraint.kind === 'Bound') {
    if (filter.kind === 'All' || filter.kind === 'ConstIfConst')
      lowerBounds(lowerer, constraint.bounds, { selfTy: alias, outerVars: vars, filter, out });
    return;
  }
  const written = constraint.term;
  const term = lowerer.underBinder(vars, () =>
    written.node === 'ConstArg'
      ? lowerer.lowerConstArg(written, boundConstType(tcx, alias, ident))
      : lowerer.lowerTy(written),
  );
  if (term.sort === 'Const' && !isTypeConst(tcx, item.def)) {
    // Without the feature the gate has reported it.
    if (tcx.sess.features.enabled('min_generic_const_args')) reportBindingOfPlainConst(tcx, span);
    return;
  }
  if (term.sort === 'Ty')
    checkOutputIsConstrained(tcx, { vars, inputs: args, output: term, span, binding: ident.name });
  if (filter.kind !== 'TraitsThatMayDefine') out.push({ clause: mkProjectionPredicate(alias, term, vars), span });
}

/** The type of the constant that a bound gives a value to. It may name no parameter. */
function boundConstType(tcx: TyCtxt, { def, args }: AliasTy, ident: Ident): Ty {
  const ty = tcx.typeOf(def).instantiate(args);
  const isOuter = (arg: GenericArg) => arg.outerExclusiveBinder > 0;
  const escaping = walk(ty, (arg) => isOuter(arg) && arg.kind !== 'FnPtr').filter((arg) => arg.kind === 'ReBound');
  const params = [...walk(ty).filter(isParam), ...escaping];
  for (const param of params) reportOpenBindingType(tcx, ident, ty, param);
  return params.length > 0 ? TYPES.error : ty;
}

/**
 * The sizedness bound that holds unless `bounds` say otherwise: `Sized` for parameters and associated types,
 * `MetaSized` for a trait's `Self` and after `?Sized`.
 */
export function implicitSizedness(
  tcx: TyCtxt,
  selfTy: Ty,
  bounds: readonly hir.GenericBound[],
  span: Span,
  ofTrait?: DefId,
): SpannedClause[] {
  if (hasAttr(tcx.hir.root.attrs, 'rustc_no_implicit_bounds')) return [];
  if (ofTrait && (tcx.isLangItem(ofTrait, 'pointee_sized') || tcx.traitDef(ofTrait).isAuto)) return [];
  const written = bounds.filter((bound) => bound.kind === 'Trait');
  if (!ofTrait) checkRelaxedBounds(tcx, written);
  let isRelaxed = ofTrait !== undefined;
  for (const { traitRef, polarity } of written) {
    const trait = traitOf(traitRef);
    const name = trait && tcx.langItemName(trait);
    if (name === 'sized' && polarity !== 'Positive') isRelaxed = true;
    else if (trait && isSizednessTrait(tcx, trait)) return [];
  }
  const trait = tcx.requireLangItem(isRelaxed ? 'meta_sized' : 'sized', span);
  return [{ clause: mkTraitPredicate(trait, [selfTy]), span }];
}
