// From a definition to its HIR.

import type * as hir from '../hir/hir.ts';
import { fieldsOf, isAdtItem, isOwner } from '../hir/inspect/nodes.ts';
import { namedBy } from '../hir/inspect/paths.ts';
import { walk } from '../hir/visit.ts';
import { present } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type { TyCtxt } from './tcx.ts';

export const nodeOf = (tcx: TyCtxt, def: DefId): hir.Node => present(tcx.hirNode(def), `HIR of a ${def.kind}`);

export function ownerNode(tcx: TyCtxt, def: DefId | undefined): hir.OwnerNode | undefined {
  const node = def && def.kind !== 'Ctor' ? tcx.hirNode(def) : undefined;
  return isOwner(node) ? node : undefined;
}

export function implNode(tcx: TyCtxt, def: DefId | undefined): hir.ItemOf<'Impl'> | undefined {
  const node = ownerNode(tcx, def);
  return node?.kind === 'Impl' ? node : undefined;
}

export function fnSigNode(tcx: TyCtxt, def: DefId): hir.FnSig | undefined {
  const node = ownerNode(tcx, def);
  return node?.kind === 'Fn' ? node.sig : undefined;
}

export function paramNode(tcx: TyCtxt, def: DefId): hir.GenericParam | undefined {
  const node = tcx.hirNode(def);
  return node?.node === 'GenericParam' ? node : undefined;
}

export function bodyOf(tcx: TyCtxt, def: DefId): hir.Body | undefined {
  return def.isLocal ? tcx.hir.bodyOf(def) : undefined;
}

/** What `pick` makes of the first node of the body that it accepts. */
export function findNode<T>(tcx: TyCtxt, body: DefId, pick: (node: hir.Node) => T | undefined): T | undefined {
  const value = bodyOf(tcx, body)?.value;
  let found: T | undefined;
  if (!value) return undefined;
  walk(value, (node) => {
    found ??= pick(node);
    return found === undefined;
  });
  return found;
}

/** The outermost expression of the body that has this very span. */
export function findExpr(tcx: TyCtxt, body: DefId, span: Span): hir.Expr | undefined {
  return findNode(tcx, body, (node) => (node.node === 'Expr' && node.span.equals(span) ? node : undefined));
}

/** The expression or type of the body with this text, whatever desugaring has marked the span. */
export function findWritten(tcx: TyCtxt, body: DefId, span: Span): hir.Expr | hir.Ty | undefined {
  return findNode(tcx, body, (node) =>
    (node.node === 'Expr' || node.node === 'Ty') && node.span.sourceEquals(span) && !node.span.desugaringKind
      ? node
      : undefined,
  );
}

/** The argument of `Box::new(..)`, by whatever path `Box` is named. It needs no types, so it works while a body is checked. */
export function boxedExpr(tcx: TyCtxt, expr: hir.Expr): hir.Expr | undefined {
  const qpath = expr.kind === 'Call' && expr.callee.kind === 'Path' ? expr.callee.qpath : undefined;
  if (expr.kind !== 'Call' || qpath?.kind !== 'TypeRelative' || qpath.segment.ident.name !== 'new') return undefined;
  return tcx.isLangItem(namedBy(qpath.qself), 'owned_box') ? expr.args[0] : undefined;
}

/** The definitions whose types make up that of an item: the fields of an ADT, or an alias itself. */
export function partsOfDefinition(item: hir.OwnerNode): DefId[] {
  return isAdtItem(item) ? fieldsOf(item).map(({ def }) => def) : [item.def];
}
