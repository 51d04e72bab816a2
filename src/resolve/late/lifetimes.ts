// Resolves named lifetimes, and gives elided ones the meaning that their place has for them.

import { present } from '../../span/bug.ts';
import { DefId } from '../../span/def-id.ts';
import type { Ident } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import type { LifetimeContext } from '../../syntax/visit.ts';
import {
  lintElidedInAssociatedConst,
  lintHiddenLifetimes,
  reportForbiddenElision,
  reportHiddenLifetimes,
  reportUndeclaredLifetime,
} from '../errors/lifetimes.ts';
import { reportMissingLifetimes } from '../errors/missing-lifetimes.ts';
import { reportParamInConstant, reportParamInConstParamTy } from '../errors/ribs.ts';
import { itemKey } from '../model.ts';
import { defRes, type FreshLifetime, type LifetimeRes, type PartialRes, resDef } from '../res.ts';
import type { LateResolver } from './late-resolver.ts';
import type { PathSource } from './path-source.ts';
import type { MissingLifetime } from './ribs.ts';

export const LIFETIME_ERROR: LifetimeRes = { kind: 'Error' };
export const STATIC_LIFETIME: LifetimeRes = { kind: 'Static' };
const INFERRED_LIFETIME: LifetimeRes = { kind: 'Infer' };

function offerForElision(l: LateResolver, res: LifetimeRes, missing?: MissingLifetime): void {
  if (res.kind === 'Param' || res.kind === 'Fresh' || res.kind === 'Static')
    l.elisionCandidates?.push({ res, missing });
}

export function resolveLifetime(l: LateResolver, { id, ident }: ast.Lifetime, context: LifetimeContext): void {
  if (ident.name === "'_") {
    l.lifetimesResMap.set(id, resolveAnonymous(l, { span: ident.span, kind: 'Underscore', count: 1 }));
    return;
  }
  const res = ident.name === "'static" ? STATIC_LIFETIME : lookupLifetime(l, ident);
  if (res.kind === 'Param') {
    const isOnlyUse = !l.lifetimeUses.has(res.param) && couldBeElided(l, res.binder);
    l.lifetimeUses.set(res.param, isOnlyUse ? { span: ident.span, context } : 'Needed');
  }
  l.lifetimesResMap.set(id, res);
  offerForElision(l, res);
}

function couldBeElided({ lifetimeRibs }: LateResolver, binder: ast.NodeId): boolean {
  const rule = lifetimeRibs.findLast(({ of }) => of.kind !== 'Generics')?.of;
  return rule?.kind === 'Fresh' && rule.binder === binder;
}

function lookupLifetime(l: LateResolver, ident: Ident): LifetimeRes {
  const key = itemKey(ident);
  const ribs = l.lifetimeRibs;
  let index = ribs.length - 1;
  for (; index >= 0 && ribs[index].of.kind !== 'Item'; index--) {
    const { of, bindings, owner } = ribs[index];
    const declared = bindings?.get(key);
    if (declared?.res.kind === 'Param')
      l.r.nameUses?.push({
        ident,
        ns: 'lifetime',
        res: defRes(declared.res.param),
        through: 'GenericsRib',
        throughAt: owner,
      });
    if (declared) return declared.res;
    if (of.kind === 'ConstParamTy') reportParamInConstParamTy(l, ident.span, ident.name);
    else if (of.kind === 'ConcreteConst') reportParamInConstant(l, ident.span, ident.name, 'lifetime', of.concrete);
    else continue;
    return LIFETIME_ERROR;
  }
  const outer = ribs.slice(0, Math.max(index, 0)).findLast(({ bindings }) => bindings?.has(key));
  reportUndeclaredLifetime(l, ident, outer?.bindings?.get(key)?.ident);
  return LIFETIME_ERROR;
}

function freshLifetime(l: LateResolver, binder: ast.NodeId, { span, kind }: MissingLifetime): FreshLifetime {
  const param = new DefId(l.r.sess.krate, present(l.at.owner, 'owner of a lifetime'), 'LifetimeParam', "'_", span);
  param.identSpan = span;
  const fresh: FreshLifetime = { kind: 'Fresh', param, binder, missing: kind };
  const params = l.extraLifetimeParamsMap.get(binder);
  if (params) params.push(fresh);
  else l.extraLifetimeParamsMap.set(binder, [fresh]);
  return fresh;
}

/** The lifetime of a `&T`. */
export function resolveElidedReference(l: LateResolver, ty: ast.TyOf<'Ref' | 'PinnedRef'>): void {
  const span = ty.span.withHi(Math.min(ty.span.lo + 1, ty.span.hi));
  l.lifetimesResMap.set(ty.id, {
    kind: 'ElidedAnchor',
    lifetimes: [resolveAnonymous(l, { span, kind: 'Ampersand', count: 1, reference: ty })],
  });
}

function resolveAnonymous(l: LateResolver, missing: MissingLifetime): LifetimeRes {
  const ribs = l.lifetimeRibs;
  for (let index = ribs.length - 1; index >= 0 && ribs[index].of.kind !== 'Item'; index--) {
    const rule = ribs[index].of;
    if (rule.kind === 'Fresh' || rule.kind === 'Elided') {
      const res = rule.kind === 'Fresh' ? freshLifetime(l, rule.binder, missing) : rule.res;
      offerForElision(l, res, missing);
      return res;
    }
    if (rule.kind === 'StaticIfAlone') {
      const others = lifetimesInScope(l, index);
      if (others.length === 0) return STATIC_LIFETIME;
      if (rule.lintAt === undefined) continue;
      lintElidedInAssociatedConst(l, rule.lintAt, missing, others);
      return STATIC_LIFETIME;
    }
    if (rule.kind === 'Forbidden') reportForbiddenElision(l, missing, index);
    else if (rule.kind === 'ElisionFailure') rule.failures.push(missing);
    else continue;
    return LIFETIME_ERROR;
  }
  reportMissingLifetimes(l, [missing]);
  return LIFETIME_ERROR;
}

function lifetimesInScope(l: LateResolver, below: number) {
  const start = l.lifetimeRibs.findLastIndex(({ of }) => of.kind === 'Item');
  return l.lifetimeRibs.slice(start, below).flatMap(({ of, declared }) => {
    const fresh = of.kind === 'Generics' ? (l.extraLifetimeParamsMap.get(of.id) ?? []) : [];
    return [...declared.map(({ ident }) => ident.span), ...fresh.map(({ param }) => param.span)];
  });
}

function hasLifetimeArgs({ args }: ast.PathSegment): boolean {
  return args !== undefined && (args.kind !== 'AngleBracketed' || args.args.some(({ kind }) => kind === 'Lifetime'));
}

/** A path may leave out all the lifetime arguments of the type or trait that it names. */
export function resolveElidedLifetimesInPath(
  l: LateResolver,
  partial: PartialRes,
  path: ast.Path,
  source: PathSource,
): void {
  const named = resDef(partial.baseRes);
  if (!named) return;
  const { kind } = named;
  const isMember = kind === 'AssocTy' || kind === 'Variant';
  if (!isMember && kind !== 'Struct' && kind !== 'Enum' && kind !== 'Trait' && kind !== 'TyAlias' && kind !== 'Union')
    return;
  const count = l.r.lifetimeCountOf((isMember && named.parent) || named);
  const segment = path.segments[path.segments.length - partial.unresolvedSegments - (kind === 'AssocTy' ? 2 : 1)];
  if (count === 0 || !segment || hasLifetimeArgs(segment)) return;

  const { id, ident, args } = segment;
  const record = (make: () => LifetimeRes) => {
    const lifetimes = Array.from({ length: count }, make);
    l.lifetimesResMap.set(id, { kind: 'ElidedAnchor', lifetimes });
    return lifetimes;
  };
  if (source.kind === 'Expr' || source.kind === 'Pat' || source.kind === 'Struct' || source.kind === 'TupleStruct') {
    record(() => INFERRED_LIFETIME);
    return;
  }
  const missing: MissingLifetime = args
    ? { span: args.span.withHi(args.span.lo + 1), kind: 'Comma', count }
    : { span: ident.span.findAncestorInside(path.span) ?? path.span, kind: 'Brackets', count };
  const rule = l.lifetimeRibs.findLast(
    ({ of }) => of.kind !== 'Generics' && of.kind !== 'ConstParamTy' && of.kind !== 'ConcreteConst',
  )?.of;
  if (rule?.kind === 'StaticIfAlone' || (rule?.kind === 'Fresh' && rule.mustBeWritten)) {
    reportHiddenLifetimes(l, path.span, missing);
    record(() => LIFETIME_ERROR);
    return;
  }
  if (rule?.kind === 'Fresh' || rule?.kind === 'Elided') {
    const lifetimes = record(() => (rule.kind === 'Fresh' ? freshLifetime(l, rule.binder, missing) : rule.res));
    for (const [index, res] of lifetimes.entries()) offerForElision(l, res, index === 0 ? missing : undefined);
  } else {
    record(() => LIFETIME_ERROR);
    if (rule?.kind === 'ElisionFailure') rule.failures.push(missing);
    else reportMissingLifetimes(l, [missing]);
  }
  lintHiddenLifetimes(l, id, path.span, missing);
}
