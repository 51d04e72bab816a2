// The type of each definition, and the defaults of generic parameters.

import type { Diag } from '../diagnostics/diagnostic.ts';
import type * as hir from '../hir/hir.ts';
import { isSuggestableInferTy } from '../hir/inspect/types.ts';
import { walk } from '../hir/visit.ts';
import { bug } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import { parentOf } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { defQuery } from '../types/define-query.ts';
import { discriminantType } from '../types/discriminants.ts';
import { referencesError } from '../types/fold.ts';
import { identityArgs } from '../types/generics.ts';
import { nodeOf, paramNode } from '../types/hir-nodes.ts';
import { CONST_ERROR, mkAdt, mkFnDef, mkForeign, TYPES } from '../types/make.ts';
import { type TyCtxt, typeckRoot } from '../types/tcx.ts';
import type { Const, Ty } from '../types/ty.ts';
import { typeConstNode } from '../types/type-consts.ts';
import { recoverPlaceholderType } from './errors/placeholders.ts';
import { hiddenType } from './hidden-type.ts';
import { ItemLowerer } from './item-lowerer.ts';
import { anonConstTypes } from './lower/consts.ts';

export function typeOf(tcx: TyCtxt, def: DefId): Ty {
  switch (def.kind) {
    case 'Struct':
    case 'Enum':
    case 'Union':
      return mkAdt(def, identityArgs(tcx, def));
    case 'Fn':
    case 'AssocFn':
      return mkFnDef(def, identityArgs(tcx, def));
    case 'ForeignTy':
      return mkForeign(def);
    case 'Ctor':
      return def.ctorKind === 'Fn' ? mkFnDef(def, identityArgs(tcx, def)) : constructedType(tcx, def);
    case 'Variant':
      return constructedType(tcx, def);
  }
  const node = nodeOf(tcx, def);
  const lower = (ty: hir.Ty | undefined, scope = def) => (ty ? lowerUnlessErroneous(tcx, scope, ty) : TYPES.error);
  switch (node.node) {
    case 'Field':
      return lower(node.ty);
    case 'GenericParam':
      return lower(node.kind === 'Const' ? node.ty : node.kind === 'Type' ? node.default : undefined, parentOf(def));
    case 'AnonConst':
      return anonConstType(tcx, node);
    case 'Expr':
      return tcx.typeck(def).nodeType(node);
    case 'InlineConst':
      return tcx.typeck(def).nodeType(node.body.value);
    case 'OpaqueTy':
      return hiddenType(tcx, node);
    case 'Item':
    case 'TraitItem':
    case 'ImplItem':
    case 'ForeignItem':
      if (node.kind === 'Impl') return hasSelfInSelfType(tcx, node) ? TYPES.error : lower(node.selfTy);
      if (!('ty' in node)) break;
      if ('body' in node && node.body && isSuggestableInferTy(node.ty)) return recoverPlaceholderType(tcx, node);
      return lower(node.ty);
  }
  return bug(`a ${def.kind} has no type`);
}

/** A type in which anything was reported is an error as a whole, even if lowering could go on. */
function lowerUnlessErroneous(tcx: TyCtxt, scope: DefId, written: hir.Ty): Ty {
  const { emitted } = tcx.dcx;
  const before = emitted.length;
  const ty = new ItemLowerer(tcx, scope).lowerTy(written);
  if (emitted.length === before || referencesError(ty)) return ty;
  // The parts of a type that a macro put together need not lie inside its span.
  const parts = [written.span];
  walk(written, (node) => void parts.push(node.span));
  const isInside = ({ level, lint, span }: Diag) =>
    level === 'error' && !lint && span.primary.some((at) => parts.some((part) => part.contains(at)));
  return emitted.slice(before).some(isInside) ? TYPES.error : ty;
}

/** The struct or enum that a constructor or a variant makes. */
export function constructedType(tcx: TyCtxt, def: DefId): Ty {
  let adt = parentOf(def);
  if (adt.kind === 'Variant') adt = parentOf(adt);
  return tcx.typeOf(adt).instantiateIdentity();
}

function hasSelfInSelfType(tcx: TyCtxt, impl: hir.ItemOf<'Impl'>): boolean {
  const spans: Span[] = [];
  walk(impl.selfTy, (node) => {
    const qpath = node.node === 'Ty' && node.kind === 'Path' ? node.qpath : undefined;
    if (qpath?.kind === 'Resolved' && qpath.path.res.kind === 'SelfTyAlias') spans.push(node.span);
    return node.node !== 'AnonConst';
  });
  if (spans.length === 0) return false;
  tcx.dcx
    .error(spans, '`Self` is not valid in the self type of an impl block')
    .note('replace `Self` with a different type')
    .emit();
  return true;
}

function anonConstType(tcx: TyCtxt, { def, parent }: hir.AnonConst): Ty {
  if (parent?.node === 'Variant') return discriminantType(tcx, parentOf(parent.def));
  if (parent?.node === 'Field') return tcx.typeOf(parent.def).instantiateIdentity();
  const user = parent?.parent;
  if (user?.node === 'Ty' || user?.node === 'Expr') return TYPES.usize;
  if (user?.node === 'GenericParam') tcx.constParamDefault(user.def);
  // An argument learns its type when its path is lowered, which in a body is part of checking that body.
  const types = tcx.store(anonConstTypes);
  const owner = typeckRoot(parentOf(def));
  if (!types.has(def) && tcx.hir.bodyOf(owner) && !tcx.isRunning('typeck', owner)) tcx.typeck(owner);
  return types.get(def) ?? TYPES.error;
}

export function constParamDefault(tcx: TyCtxt, def: DefId): Const {
  const node = paramNode(tcx, def);
  if (node?.kind !== 'Const' || !node.default) return CONST_ERROR;
  return new ItemLowerer(tcx, parentOf(def)).lowerConstArg(node.default, tcx.typeOf(def).instantiateIdentity());
}

const CONST_OF_ITEM = defQuery('computing the value of $', (tcx, def): Const => {
  const value = typeConstNode(tcx, def)?.value;
  return value ? new ItemLowerer(tcx, def).lowerConstArg(value, tcx.typeOf(def).instantiateIdentity()) : CONST_ERROR;
});

export const constOfItem = (tcx: TyCtxt, def: DefId): Const => tcx.run(CONST_OF_ITEM, def);
