// Lowers lifetimes, and finds the one that a `dyn` type takes from its surroundings.

import type * as hir from '../../hir/hir.ts';
import { isOwner } from '../../hir/inspect/nodes.ts';
import type { DefId } from '../../span/def-id.ts';
import { walk } from '../../types/fold.ts';
import { paramAsArg } from '../../types/generics.ts';
import { paramNode } from '../../types/hir-nodes.ts';
import { mkBoundVar, mkReBound, mkReLateParam, RE_ERASED, RE_ERROR, RE_STATIC } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { BoundRegion, BoundVar, Region } from '../../types/ty.ts';
import { findParam } from '../generics-of.ts';
import { mayBindTypes } from '../type-binders.ts';
import { isCapturedByAnonConst, isForbiddenInAnonConst } from './anon-scope.ts';
import type { TyLowerer } from './lowerer.ts';

export function boundVarsOfParams(params: readonly hir.GenericParam[]): BoundVar[] {
  const bound = params.filter(
    (param) => param.kind === 'Lifetime' || (param.kind === 'Type' && mayBindTypes(param.parent)),
  );
  return bound.map(({ kind, def }) => mkBoundVar(kind === 'Lifetime' ? 'RegionVar' : 'TypeVar', def));
}

export function lowerLifetime(lowerer: TyLowerer, { res, span }: hir.Lifetime): Region {
  if (res.kind === 'Param') {
    const region = lowerLifetimeParam(lowerer, res.def);
    const isOutOfReach =
      isForbiddenInAnonConst(lowerer, region, span) || isCapturedByAnonConst(lowerer, region, res.def, span);
    return isOutOfReach ? RE_ERROR : region;
  }
  if (res.kind === 'Static') return RE_STATIC;
  return res.kind === 'Error' ? RE_ERROR : lowerer.reInfer(span);
}

export function lowerLifetimeParam({ tcx, binders, itemDef }: TyLowerer, def: DefId): Region {
  for (let at = binders.length - 1; at >= 0; at--) {
    const index = binders[at].findIndex((variable) => variable.def === def);
    if (index >= 0) return mkReBound(binders.length - 1 - at, index, binders[at][index]);
  }
  const param = paramNode(tcx, def);
  const declarer = param?.parent;
  const early = findParam(tcx, itemDef, def) ?? (isOwner(declarer) ? findParam(tcx, declarer.def, def) : undefined);
  if (early) return paramAsArg(early) as Region;
  const isFunction =
    (isOwner(declarer) && declarer.kind === 'Fn') || (declarer?.node === 'Expr' && declarer.kind === 'Closure');
  return isFunction ? mkReLateParam(declarer.def, 0, { def, name: def.name }) : RE_ERASED;
}

/** The bound of a `dyn` type that has none written; undefined where it is left to inference, or is ambiguous. */
export function objectLifetimeDefault(lowerer: TyLowerer, object: hir.Ty): Region | undefined {
  for (let child: hir.Node = object, node = object.parent; node; child = node, node = node.parent) {
    if (node.node === 'Ty' && node.kind === 'Ref') return givenRegion(lowerer, node.lifetime);
    if (node.node === 'AssocItemConstraint' && node.parent?.node === 'PathSegment') {
      return node.parent.args?.args.some((arg) => arg.node === 'Lifetime') ? undefined : RE_STATIC;
    }
    if (node.node === 'PathSegment') {
      const declared = declaredDefault(lowerer.tcx, node, child);
      if (declared === 'Empty') return isInBody(node) ? undefined : RE_STATIC;
      if (declared === 'Static') return RE_STATIC;
      if (declared === 'Ambiguous') return undefined;
      if (declared) return givenRegion(lowerer, declared);
    }
    if (isBodyNode(node)) return undefined;
    if (isOwner(node)) break;
  }
  return RE_STATIC;
}

function givenRegion(lowerer: TyLowerer, lifetime: hir.Lifetime): Region | undefined {
  return lifetime.res.kind === 'Infer' ? undefined : lowerer.lowerLifetime(lifetime);
}

const isBodyNode = ({ node }: hir.Node): boolean => node === 'Expr' || node === 'LetStmt' || node === 'Pat';

function isInBody(start: hir.Node): boolean {
  let node: hir.Node | undefined = start;
  while (node && !isOwner(node) && !isBodyNode(node)) node = node.parent;
  return node !== undefined && isBodyNode(node);
}

/** What the parameter that `arg` stands for asks of a `dyn` argument. Only those of types and traits ask anything. */
function declaredDefault(
  tcx: TyCtxt,
  segment: hir.PathSegment,
  arg: hir.Node,
): hir.Lifetime | 'Empty' | 'Static' | 'Ambiguous' | undefined {
  const def = segment.res.kind === 'Def' ? segment.res.def : undefined;
  const owner = def?.kind === 'Variant' ? def.parent : def;
  if (!owner || !segment.args || !['Struct', 'Union', 'Enum', 'TyAlias', 'Trait'].includes(owner.kind))
    return undefined;
  const { args } = segment.args;
  const params = tcx.genericsOf(owner).ownParams.filter((param) => param.def !== owner);
  const position = args.filter(({ node }) => node !== 'Lifetime').indexOf(arg as hir.GenericArg);
  const param = params.filter(({ kind }) => kind !== 'Lifetime')[position];
  if (param?.kind !== 'Type') return undefined;
  const declared = tcx.objectLifetimeDefault(param.def);
  if (typeof declared === 'string') return declared;
  const given = args[params.findIndex((other) => other.def === declared)];
  return given?.node === 'Lifetime' ? given : 'Ambiguous';
}

/**
 * The variables of the binder around `value` that it mentions. Those that only feed an alias are not
 * `constrained`: knowing the type does not tell what they are.
 */
export function lateBoundRegionsIn(value: unknown, vars: readonly BoundVar[], constrained: boolean): BoundRegion[] {
  const args = walk(value, (arg) => !(constrained && arg.kind === 'Alias'));
  return args.filter((arg): arg is BoundRegion => arg.kind === 'ReBound' && vars[arg.index]?.def === arg.def);
}
