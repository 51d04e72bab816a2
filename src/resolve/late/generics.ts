// Declares generic parameters, and resolves their bounds, defaults and where clauses.

import { DUMMY_SP, type Ident } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { lintLifetimeParams } from '../errors/lifetime-lints.ts';
import { reportReservedLifetime, reportShadowedLifetime } from '../errors/lifetimes.ts';
import { reportRepeatedParam } from '../errors/ribs.ts';
import { itemKey } from '../model.ts';
import { defRes, RES_ERR } from '../res.ts';
import type { LateResolver } from './late-resolver.ts';
import { LIFETIME_ERROR } from './lifetimes.ts';
import { type Binder, ELISION_FORBIDDEN, type LifetimeRib, NORMAL_RIB, Rib, type RibKind } from './ribs.ts';

export const SELF_TYPE: Ident = { name: 'Self', span: DUMMY_SP };

export function withGenericParams(
  l: LateResolver,
  params: readonly ast.GenericParam[],
  kind: RibKind,
  binder: Binder,
  work: () => void,
): void {
  const owner = kind === NORMAL_RIB ? binder.span : l.at.owner?.span;
  const types = new Rib(kind, owner);
  const values = new Rib(kind, owner);
  const lifetimes: LifetimeRib = new Rib(binder, owner);
  // An associated item may not reuse the names of its trait's or impl's parameters.
  const seen = kind.kind === 'AssocItem' && params.length > 0 ? parentParams(l) : new Map<string, Ident>();
  for (const param of params) {
    const { ident, id } = param;
    const key = itemKey(ident);
    const earlier = seen.get(key);
    const shadowed = param.kind === 'Lifetime' ? outerLifetime(l, key) : undefined;
    if (shadowed) reportShadowedLifetime(l, shadowed, ident);
    else if (earlier) reportRepeatedParam(l, earlier, ident);
    else seen.set(key, ident);

    if (param.kind !== 'Lifetime') {
      (param.kind === 'Type' ? types : values).declare(key, ident, earlier ? RES_ERR : defRes(l.r.defOf(id)));
    } else if (shadowed || earlier || ident.name === "'_" || ident.name === "'static") {
      if (!shadowed && !earlier) reportReservedLifetime(l, ident);
      l.lifetimesResMap.set(id, LIFETIME_ERROR);
    } else {
      const res = { kind: 'Param', param: l.r.defOf(id), binder: binder.id } as const;
      l.lifetimesResMap.set(id, res);
      lifetimes.declare(key, ident, res);
    }
  }
  l.ribs.type.push(types);
  l.ribs.value.push(values);
  l.lifetimeRibs.push(lifetimes);
  work();
  l.ribs.type.pop();
  l.ribs.value.pop();
  l.lifetimeRibs.pop();
  if (!lifetimes.bindings) return;
  // A signature cannot borrow from a lifetime that is bound inside one of its parameters.
  const candidates = l.elisionCandidates ?? [];
  const free = candidates.filter(({ res }) => res.kind !== 'Param' || res.binder !== binder.id);
  candidates.splice(0, candidates.length, ...free);
  if (['Function', 'ImplBlock', 'FnPtr', 'WhereBound'].includes(binder.of)) lintLifetimeParams(l, params, binder.span);
}

function parentParams({ ribs }: LateResolver): Map<string, Ident> {
  const params = new Map<string, Ident>();
  for (const stack of [ribs.value, ribs.type]) {
    for (const [key, { ident }] of stack.findLast(({ of }) => of.kind === 'Item')?.bindings ?? [])
      params.set(key, ident);
  }
  return params;
}

function outerLifetime({ lifetimeRibs }: LateResolver, key: string): Ident | undefined {
  return lifetimeRibs.findLast(({ of, bindings }) => of.kind === 'Item' || bindings?.has(key))?.bindings?.get(key)
    ?.ident;
}

/** A `for<..>` binder, whose parameters are in scope during `work`. */
export function withBinder(
  l: LateResolver,
  params: readonly ast.GenericParam[],
  binder: Binder,
  work: () => void,
): void {
  withGenericParams(l, params, NORMAL_RIB, binder, () => {
    resolveParams(l, params, false);
    work();
  });
}

/** In a type's definition `Self` stands for the type with all its parameters, so a default may not name it. */
export function resolveGenerics(l: LateResolver, { params, whereClause }: ast.Generics, bansSelf: boolean): void {
  resolveParams(l, params, bansSelf);
  for (const predicate of whereClause.predicates) resolveWherePredicate(l, predicate);
}

function laterParamsBanned(
  params: readonly ast.GenericParam[],
  place: 'Default' | 'ConstParamTy',
  bansSelf: boolean,
): [Rib, Rib] {
  const types = new Rib({ kind: 'ForwardBan', place } as RibKind);
  const values = new Rib(types.of);
  for (const { kind, ident } of params)
    if (kind !== 'Lifetime') (kind === 'Type' ? types : values).declare(itemKey(ident), ident, RES_ERR);
  if (bansSelf) types.declare('Self', SELF_TYPE, RES_ERR);
  return [types, values];
}

/** No generic parameter may be named during `work`. */
export function inConstParamTy(l: LateResolver, work: () => void): void {
  l.withRibs({ kind: 'ConstParamTy' }, () => l.withLifetimeRib({ kind: 'ConstParamTy' }, work));
}

function resolveParams(l: LateResolver, params: readonly ast.GenericParam[], bansSelf: boolean): void {
  if (params.length === 0) return;
  const banning = (index: number, place: 'Default' | 'ConstParamTy', work: () => void) => {
    const earlier = params.slice(0, index).map(({ ident }) => itemKey(ident));
    const later = params.filter(({ ident }) => !earlier.includes(itemKey(ident)));
    const [types, values] = laterParamsBanned(later, place, bansSelf);
    l.ribs.type.push(types);
    l.ribs.value.push(values);
    work();
    l.ribs.type.pop();
    l.ribs.value.pop();
  };
  l.withLifetimeRib(ELISION_FORBIDDEN, () => {
    for (const [index, param] of params.entries()) {
      l.visitBounds(param.bounds, 'Bound');
      if (param.kind === 'Type') {
        const ty = param.default;
        if (ty) banning(index, 'Default', () => l.visitTy(ty));
      } else if (param.kind === 'Const') {
        const visitTy = () => l.visitTy(param.ty);
        if (l.r.sess.features.enabled('generic_const_parameter_types')) banning(index, 'ConstParamTy', visitTy);
        else inConstParamTy(l, visitTy);
        const value = param.default;
        if (value) banning(index, 'Default', () => l.visitAnonConst(value));
      }
    }
  });
}

export function resolveWherePredicate(l: LateResolver, predicate: ast.WherePredicate): void {
  const resolve = () => {
    if (predicate.kind === 'EqPredicate') {
      l.visitTy(predicate.lhsTy);
      l.visitTy(predicate.rhsTy);
    } else if (predicate.kind === 'RegionPredicate') {
      l.visitLifetime(predicate.lifetime, 'Bound');
      l.visitBounds(predicate.bounds, 'Bound');
    } else {
      const { boundedTy, bounds } = predicate;
      const span = predicate.span.shrinkToLo().to(boundedTy.span.shrinkToLo());
      withBinder(
        l,
        predicate.boundGenericParams,
        { kind: 'Generics', id: boundedTy.id, of: 'WhereBound', span },
        () => {
          l.visitTy(boundedTy);
          l.visitBounds(bounds, 'Bound');
        },
      );
    }
  };
  l.within('wherePredicate', predicate, () => l.withLifetimeRib(ELISION_FORBIDDEN, resolve));
}
