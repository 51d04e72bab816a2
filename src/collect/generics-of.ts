// The generic parameters of each definition, and the object lifetime defaults of type parameters.

import type * as hir from '../hir/hir.ts';
import { predicatesOn } from '../hir/inspect/generics.ts';
import { isOwner } from '../hir/inspect/nodes.ts';
import { type DefId, parentOf } from '../span/def-id.ts';
import { isGenericExpr } from '../types/abstract-consts.ts';
import { paramCount } from '../types/generics.ts';
import { nodeOf, paramNode } from '../types/hir-nodes.ts';
import type { GenericParamDef, Generics, ObjectLifetimeDefault } from '../types/items.ts';
import { type TyCtxt, typeckRoot } from '../types/tcx.ts';
import { capturedLifetimes } from './captures.ts';
import { gateElisionInImplTrait, rejectBinderLifetimesInImplTrait } from './errors/impl-trait-lifetimes.ts';
import { genericsOfExpr } from './generic-exprs.ts';
import { lateBoundParams } from './late-bound.ts';

export function genericsOf(tcx: TyCtxt, def: DefId): Generics {
  if (isGenericExpr(tcx, def)) return genericsOfExpr(tcx, def);
  const node = def.kind === 'Ctor' ? undefined : tcx.hirNode(def);
  const parent = genericParent(tcx, def, node);
  const inherited = parent && tcx.genericsOf(parent);
  const parentCount = inherited ? paramCount(inherited) : 0;
  const ownParams: GenericParamDef[] = [];
  const add = (kind: GenericParamDef['kind'], of: DefId, name: string, hasDefault = false, synthetic = false) =>
    ownParams.push({ kind, def: of, name, index: parentCount + ownParams.length, hasDefault, synthetic });

  const isTrait = def.kind === 'Trait' || def.kind === 'TraitAlias';
  if (isTrait) add('Type', def, 'Self');
  if (node?.node === 'OpaqueTy') for (const of of capturedLifetimes(tcx, node)) add('Lifetime', of, of.name);
  const late = lateBoundParams(tcx, def);
  if (isOwner(node)) {
    const { params } = node.generics;
    if (node.kind === 'Fn') {
      gateElisionInImplTrait(tcx, node);
      rejectBinderLifetimesInImplTrait(tcx, node);
    }
    for (const param of params) {
      if (param.kind === 'Lifetime' && !late.includes(param)) add('Lifetime', param.def, param.ident.name);
    }
    for (const param of params) {
      if (param.kind === 'Lifetime') continue;
      if (param.default) checkDefaultIsAllowed(tcx, node, param);
      add(param.kind, param.def, param.ident.name, !!param.default, param.kind === 'Type' && param.synthetic);
    }
  }
  const hasSelf = isTrait || (inherited?.hasSelf ?? false);
  return { parent, parentCount, ownParams, hasSelf, hasLateBoundRegions: late[0]?.span };
}

function genericParent(tcx: TyCtxt, def: DefId, node: hir.Node | undefined): DefId | undefined {
  switch (def.kind) {
    case 'AssocFn':
    case 'AssocConst':
    case 'AssocTy':
    case 'Variant':
      return def.parent;
    case 'Ctor':
    case 'Field':
      return def.parent?.kind === 'Variant' ? def.parent.parent : def.parent;
    case 'Closure':
    case 'InlineConst':
      return typeckRoot(def);
    case 'OpaqueTy':
      return node?.node === 'OpaqueTy' ? node.owner : undefined;
    case 'AnonConst': {
      // A constant in a type cannot be generic; the count of a repeat expression and a field's default can.
      const user = node?.parent;
      if (user?.node === 'Field') return user.def;
      const isCount = user?.parent?.node === 'Expr' && user.parent.kind === 'Repeat';
      return isCount && !tcx.sess.features.enabled('min_generic_const_args') ? typeckRoot(parentOf(def)) : undefined;
    }
    default:
      return undefined;
  }
}

function checkDefaultIsAllowed(tcx: TyCtxt, owner: hir.OwnerNode, param: hir.GenericParam): void {
  const wasAccepted = owner.kind === 'Impl' || (owner.kind === 'Fn' && owner.node !== 'ForeignItem');
  if (!wasAccepted && owner.node === 'Item' && owner.kind !== 'Const') return;
  const message = 'defaults for generic parameters are not allowed here';
  if (wasAccepted && param.kind === 'Type') tcx.lint('invalid_type_param_default', param, param.span, message);
  else tcx.dcx.error(param.span, message).emit();
}

export function objectLifetimeDefault(tcx: TyCtxt, def: DefId): ObjectLifetimeDefault {
  const owner = paramNode(tcx, def) && nodeOf(tcx, def).parent;
  if (!isOwner(owner)) return 'Empty';
  const outlived = new Set<ObjectLifetimeDefault>();
  for (const { bounds, boundGenericParams } of predicatesOn(owner.generics, def)) {
    if (boundGenericParams.length > 0) continue;
    for (const bound of bounds) {
      if (bound.kind !== 'Outlives') continue;
      const { res } = bound.lifetime;
      outlived.add(res.kind === 'Param' ? res.def : res.kind === 'Static' ? 'Static' : 'Ambiguous');
    }
  }
  return outlived.size > 1 ? 'Ambiguous' : ([...outlived][0] ?? 'Empty');
}

/** The early-bound parameter that `param` is to `item`, whose own or inherited parameter it must be. */
export function findParam(tcx: TyCtxt, item: DefId, param: DefId): GenericParamDef | undefined {
  for (let owner: DefId | undefined = item; owner; ) {
    const generics: Generics = tcx.genericsOf(owner);
    for (const own of generics.ownParams) if (own.def === param) return own;
    owner = generics.parent;
  }
  return undefined;
}

/** A type or const parameter as its own item has it. One that `for<..>` declares has none. */
export function declaredParam(tcx: TyCtxt, param: DefId): GenericParamDef | undefined {
  if (param.kind === 'Trait' || param.kind === 'TraitAlias') return tcx.genericsOf(param).ownParams[0];
  const owner = param.isLocal ? paramNode(tcx, param)?.parent : undefined;
  if (param.isLocal && !isOwner(owner)) return undefined;
  return findParam(tcx, isOwner(owner) ? owner.def : parentOf(param), param);
}
