// What `generic_const_exprs` adds to items: anonymous constants inherit parameters, and signatures promise their values.

import type * as hir from '../hir/hir.ts';
import { isOwner } from '../hir/inspect/nodes.ts';
import { present } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import { walk } from '../types/fold.ts';
import { paramCount } from '../types/generics.ts';
import { nodeOf } from '../types/hir-nodes.ts';
import type { GenericPredicates, Generics, SpannedClause } from '../types/items.ts';
import { mkConstEvaluatable } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { isTypeConst } from '../types/type-consts.ts';
import { mentionedParams } from './constrained-params.ts';

/** The parameter in whose type or default the node stands, and the part of it that holds the node. */
function enclosingParam(start: hir.Node): { param: hir.GenericParam; part: hir.Node } | undefined {
  for (let part = start, node = start.parent; node && !isOwner(node); part = node, node = node.parent) {
    if (node.node === 'GenericParam') return { param: node, part };
    if (node.node === 'AnonConst') break;
  }
  return undefined;
}

/** The item, or the outer anonymous constant, whose parameters are in scope. */
function scopeOf({ parent }: hir.Node): DefId {
  let node = present(parent, 'owner of a constant');
  while (!isOwner(node) && node.node !== 'AnonConst') node = present(node.parent, 'owner of a constant');
  return node.def;
}

/** A constant in a parameter's type has no parameters, and one in a default only those that come before. */
export function genericsOfExpr(tcx: TyCtxt, def: DefId): Generics {
  const node = nodeOf(tcx, def);
  const within = enclosingParam(node);
  const own = { ownParams: [], hasLateBoundRegions: undefined };
  if (within?.param.kind === 'Const' && within.part === within.param.ty)
    return { ...own, parent: undefined, parentCount: 0, hasSelf: false };
  const parent = scopeOf(node);
  const inherited = tcx.genericsOf(parent);
  const at = inherited.ownParams.findIndex((param) => param.def === within?.param.def);
  if (at >= 0) return { ...inherited, ownParams: inherited.ownParams.slice(0, at) };
  return { ...own, parent, parentCount: paramCount(inherited), hasSelf: inherited.hasSelf };
}

/** A constant in a default takes over the clauses about the parameters that it has taken over. */
export function predicatesOfExpr(tcx: TyCtxt, def: DefId): GenericPredicates {
  const generics = tcx.genericsOf(def);
  const { parent, ownParams } = generics;
  if (ownParams.length === 0) return { parent, predicates: [] };
  const isInScope = ({ clause }: SpannedClause) =>
    [...mentionedParams(clause)].every((at) => at < paramCount(generics));
  return { parent, predicates: tcx.explicitPredicatesOf(scopeOf(nodeOf(tcx, def))).predicates.filter(isInScope) };
}

/** Whoever uses an item must show that the constants in its clauses and its signature can be evaluated. */
export function evaluatableClauses(
  tcx: TyCtxt,
  node: hir.OwnerNode,
  written: readonly SpannedClause[],
): SpannedClause[] {
  const { def } = node;
  const parts: unknown[] = written.map(({ clause }) => clause);
  if (node.kind === 'Fn') parts.push(tcx.fnSig(def).instantiateIdentity());
  if (node.kind === 'Impl')
    parts.push(tcx.implTraitHeader(def)?.traitRef.instantiateIdentity(), tcx.typeOf(def).instantiateIdentity());
  const isDefault = (constant: DefId) => tcx.hirNode(constant)?.parent?.parent?.node === 'GenericParam';
  return walk(parts, ({ sort }) => sort !== 'Const').flatMap((arg) => {
    if (arg.kind !== 'ConstUnevaluated' || arg.outerExclusiveBinder > 0) return [];
    if (isDefault(arg.def) || isTypeConst(tcx, arg.def)) return [];
    return { clause: mkConstEvaluatable(arg), span: tcx.defSpan(arg.def) };
  });
}
