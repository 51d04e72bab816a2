// Lowers generic parameters, bounds and where clauses.

import type { LangItem } from '../../options/tables/known-items.ts';
import { defRes, resDef } from '../../resolve/res.ts';
import { bug } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import { DUMMY_SP, type Ident, type Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import type * as hir from '../hir.ts';
import { singlePath } from './build.ts';
import { lowerConstArg } from './consts.ts';
import {
  type BoundPlace,
  disallowedIn,
  type ImplTraitContext,
  type LoweringCtxt,
  type Mutable,
  NO_ATTRS,
} from './context.ts';
import { reportAsyncBound, reportDefaultInBinder, reportRelaxedBound } from './errors/types.ts';
import { freshLifetimeParams, lowerLifetime } from './lifetimes.ts';
import { lowerQPath } from './paths.ts';

export const NO_GENERICS: hir.Generics = {
  params: [],
  predicates: [],
  hasWhereClausePredicates: false,
  whereClauseSpan: DUMMY_SP,
  span: DUMMY_SP,
};

const IN_BOUND = disallowedIn('bounds');
const IN_DEFAULT = disallowedIn('generic parameter defaults');

/** Lowers an item's generics around its signature, whose `impl Trait` arguments add to them. */
export function lowerGenerics<T>(
  lcx: LoweringCtxt,
  generics: ast.Generics,
  item: ast.NodeId,
  context: ImplTraitContext,
  signature: () => T,
): [hir.Generics, T] {
  const { whereClause } = generics;
  lcx.implTraitParams = [];
  lcx.implTraitPredicates = [];
  const predicates = generics.params.flatMap((param) => inlineBounds(lcx, param, generics.span, context));
  for (const predicate of whereClause.predicates)
    predicates.push(...lowerWherePredicate(lcx, predicate, generics.params));
  const params = generics.params.map((param) => lowerGenericParam(lcx, param, 'Generics'));
  params.push(...freshLifetimeParams(lcx, item, 'Generics'));
  const result = signature();
  params.push(...lcx.implTraitParams);
  predicates.push(...lcx.implTraitPredicates);
  const hasWhereClausePredicates = whereClause.predicates.length > 0;
  return [
    { params, predicates, hasWhereClausePredicates, whereClauseSpan: whereClause.span, span: generics.span },
    result,
  ];
}

export function paramTy(lcx: LoweringCtxt, def: DefId, ident: Ident): hir.Ty {
  return lcx.ty(ident.span, { kind: 'Path', qpath: singlePath(lcx, ident, defRes(def)) });
}

function inlineBounds(
  lcx: LoweringCtxt,
  param: ast.GenericParam,
  within: Span,
  context: ImplTraitContext,
): hir.WherePredicate[] {
  if (param.bounds.length === 0 || param.kind === 'Const') return [];
  const { ident } = param;
  const bounds = lowerBounds(lcx, param.bounds, 'Relaxable', context);
  const start = param.colonSpan ?? ident.span.shrinkToHi();
  const span = bounds.reduce((all, bound) => all.to(bound.span.findAncestorInside(within) ?? bound.span), start);
  const def = lcx.defOf(param.id);
  if (param.kind === 'Type') {
    return [
      lcx.node('WherePredicate', span, {
        attrs: NO_ATTRS,
        origin: 'GenericParam',
        kind: 'Bound',
        boundGenericParams: [],
        boundedTy: paramTy(lcx, def, ident),
        bounds,
      }),
    ];
  }
  const res: hir.LifetimeRes = isBadLifetime(ident) ? { kind: 'Error' } : { kind: 'Param', def };
  const lifetime = lcx.node('Lifetime', ident.span, { ident, res, syntax: 'ExplicitBound', source: 'Other' });
  return [
    lcx.node('WherePredicate', span, { attrs: NO_ATTRS, origin: 'GenericParam', kind: 'Region', lifetime, bounds }),
  ];
}

function lowerWherePredicate(
  lcx: LoweringCtxt,
  predicate: ast.WherePredicate,
  params: readonly ast.GenericParam[],
): hir.WherePredicate[] {
  const { span, attrs } = predicate;
  if (predicate.kind === 'EqPredicate') return [];
  if (predicate.kind === 'RegionPredicate') {
    const lifetime = lowerLifetime(lcx, predicate.lifetime, 'Other');
    return [
      lcx.node('WherePredicate', span, {
        attrs,
        origin: 'WhereClause',
        kind: 'Region',
        lifetime,
        bounds: lowerBounds(lcx, predicate.bounds, 'Relaxable', IN_BOUND),
      }),
    ];
  }
  const bounded = resDef(lcx.fullRes(predicate.boundedTy.id));
  const isOwnParam =
    predicate.boundGenericParams.length === 0 &&
    params.some((param) => param.kind === 'Type' && lcx.defOf(param.id) === bounded);
  const boundGenericParams = lowerBinder(lcx, predicate.boundGenericParams, predicate.id);
  const boundedTy = lcx.lower.ty(lcx, predicate.boundedTy, IN_BOUND);
  const bounds = lowerBounds(lcx, predicate.bounds, isOwnParam ? 'Relaxable' : 'Other', IN_BOUND);
  return [
    lcx.node('WherePredicate', span, {
      attrs,
      origin: 'WhereClause',
      kind: 'Bound',
      boundGenericParams,
      boundedTy,
      bounds,
    }),
  ];
}

/** The parameters of `for<..>`, then those of the lifetimes elided under it. */
export function lowerBinder(
  lcx: LoweringCtxt,
  params: readonly ast.GenericParam[],
  binder: ast.NodeId,
): hir.GenericParam[] {
  return [
    ...params.map((param) => lowerGenericParam(lcx, param, 'Binder')),
    ...freshLifetimeParams(lcx, binder, 'Binder'),
  ];
}

const isBadLifetime = ({ name }: Ident): boolean => name === "'static" || name === "'_";

function lowerGenericParam(
  lcx: LoweringCtxt,
  param: ast.GenericParam,
  source: hir.GenericParam['source'],
): hir.GenericParam {
  const { ident, attrs, colonSpan, span } = param;
  const def = lcx.defOf(param.id);
  if (param.kind === 'Lifetime') {
    const isError = isBadLifetime(ident) || lcx.resolutions.lifetimesResMap.get(param.id)?.kind === 'Error';
    return lcx.node('GenericParam', span, {
      def,
      attrs,
      ident,
      colonSpan,
      source,
      kind: 'Lifetime',
      lifetimeKind: isError ? 'Error' : 'Explicit',
    });
  }
  if (param.default && source === 'Binder') reportDefaultInBinder(lcx, span);
  if (param.kind === 'Type') {
    const value = param.default && source !== 'Binder' ? lcx.lower.ty(lcx, param.default, IN_DEFAULT) : undefined;
    return lcx.node('GenericParam', span, {
      def,
      attrs,
      ident,
      colonSpan,
      source,
      kind: 'Type',
      default: value,
      synthetic: false,
    });
  }
  const ty = lcx.lower.ty(lcx, param.ty, IN_DEFAULT);
  const value = param.default && source !== 'Binder' ? lowerConstArg(lcx, param.default) : undefined;
  return lcx.node('GenericParam', span, { def, attrs, ident, colonSpan, source, kind: 'Const', ty, default: value });
}

export function lowerBounds(
  lcx: LoweringCtxt,
  bounds: readonly ast.GenericBound[],
  place: BoundPlace,
  context: ImplTraitContext,
): hir.GenericBound[] {
  return bounds.map((bound): hir.GenericBound => {
    if (bound.kind === 'Trait') return lowerPolyTraitRef(lcx, bound, place, context);
    if (bound.kind === 'Outlives')
      return { kind: 'Outlives', lifetime: lowerLifetime(lcx, bound.lifetime, 'OutlivesBound'), span: bound.span };
    const args = bound.args.map((arg) =>
      arg.kind === 'Lifetime'
        ? lowerLifetime(lcx, arg, 'PreciseCapturing')
        : ({ node: 'PreciseCapturingParam', ident: arg.path.segments[0].ident, res: lcx.fullRes(arg.id) } as const),
    );
    return { kind: 'Use', args, span: bound.span };
  });
}

export function lowerTraitRef(lcx: LoweringCtxt, traitRef: ast.TraitRef, context: ImplTraitContext): hir.TraitRef {
  const qpath = lowerQPath(lcx, traitRef.refId, traitRef, 'Explicit', context);
  if (qpath.kind !== 'Resolved') return bug('a trait path with unresolved segments');
  return lcx.node('TraitRef', qpath.path.span, { path: qpath.path });
}

const ASYNC_FN_TRAITS = new Map<LangItem, LangItem>([
  ['fn', 'async_fn'],
  ['fn_mut', 'async_fn_mut'],
  ['fn_once', 'async_fn_once'],
]);

/** `async Fn()` is `AsyncFn()`. */
function asAsyncTrait(lcx: LoweringCtxt, traitRef: hir.TraitRef): hir.TraitRef {
  const { path } = traitRef;
  const def = resDef(path.res);
  const item = def && [...ASYNC_FN_TRAITS].find(([plain]) => lcx.findLangItem(plain) === def)?.[1];
  if (!item) {
    if (def) reportAsyncBound(lcx, path.span);
    return traitRef;
  }
  const allowed = (span: Span): Span => lcx.desugared('BoundModifier', span, ['async_fn_traits']);
  for (const output of path.segments.at(-1)?.args?.constraints ?? []) {
    (output as Mutable<hir.AssocItemConstraint>).span = allowed(output.span);
  }
  const span = allowed(path.span);
  return lcx.node('TraitRef', span, { path: { ...path, span, res: defRes(lcx.langItem(item, span)) } });
}

export function lowerPolyTraitRef(
  lcx: LoweringCtxt,
  bound: ast.PolyTraitRef,
  place: BoundPlace,
  context: ImplTraitContext,
): hir.PolyTraitRef {
  const { span, modifiers } = bound;
  const boundGenericParams = lowerBinder(lcx, bound.boundGenericParams, bound.traitRef.refId);
  const written = lowerTraitRef(lcx, bound.traitRef, context);
  const traitRef = modifiers.asyncness ? asAsyncTrait(lcx, written) : written;
  const polarity = modifiers.polarity?.kind ?? 'Positive';
  if (polarity === 'Maybe' && place !== 'Relaxable') {
    const trait = resDef(traitRef.path.res);
    const isSized = trait !== undefined && trait === lcx.findLangItem('sized');
    const isAllowed =
      !isSized && (place === 'Supertrait' || place === 'TraitObject') && lcx.sess.features.enabled('more_maybe_bounds');
    if (!isAllowed) reportRelaxedBound(lcx, span, place, isSized);
  }
  return {
    kind: 'Trait',
    boundGenericParams,
    polarity,
    constness: modifiers.constness,
    traitRef,
    span,
  };
}
