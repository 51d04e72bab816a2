// Builds the HIR that desugarings consist of.

import type { LangItem } from '../../options/tables/known-items.ts';
import { defRes, RES_ERR } from '../../resolve/res.ts';
import type { Ident, Span } from '../../span/span.ts';
import type { Mutability, NodeId } from '../../syntax/ast.ts';
import type * as hir from '../hir.ts';
import { type LoweringCtxt, NO_ATTRS } from './context.ts';

type Binding = hir.PatOf<'Binding'>;

export function segment(
  lcx: LoweringCtxt,
  ident: Ident,
  res: hir.Res = RES_ERR,
  args?: hir.GenericArgs,
): hir.PathSegment {
  return lcx.node('PathSegment', ident.span, { ident, res, args, inferArgs: args === undefined });
}

export function singlePath(
  lcx: LoweringCtxt,
  ident: Ident,
  res: hir.Res,
  args?: hir.GenericArgs,
): hir.QPath & { kind: 'Resolved' } {
  return {
    kind: 'Resolved',
    qself: undefined,
    path: { span: ident.span, res, segments: [segment(lcx, ident, res, args)] },
  };
}

export function langPath(
  lcx: LoweringCtxt,
  span: Span,
  item: LangItem,
  args?: hir.GenericArgs,
): hir.QPath & { kind: 'Resolved' } {
  const def = lcx.langItem(item, span);
  return singlePath(lcx, { name: def.name, span }, defRes(def), args);
}

export function langCall(lcx: LoweringCtxt, span: Span, item: LangItem, args: hir.Expr[], calleeSpan = span): hir.Expr {
  const callee = lcx.expr(calleeSpan, { kind: 'Path', qpath: langPath(lcx, calleeSpan, item) });
  return lcx.expr(span, { kind: 'Call', callee, args });
}

/** A variant that is a lang item, with its one field or with none. */
export function langPat(lcx: LoweringCtxt, span: Span, item: LangItem, pat?: hir.Pat): hir.Pat {
  const field =
    pat && lcx.node('PatField', pat.span, { attrs: NO_ATTRS, ident: { name: '0', span }, pat, isShorthand: false });
  return lcx.pat(span, {
    kind: 'Struct',
    qpath: langPath(lcx, span, item),
    fields: field ? [field] : [],
    restSpan: undefined,
  });
}

export function binding(lcx: LoweringCtxt, ident: Ident, mutbl: Mutability = 'Not', span = ident.span): Binding {
  return lcx.pat(span, {
    kind: 'Binding',
    byRef: undefined,
    mutbl,
    ident,
    sub: undefined,
    canonical: undefined,
  }) as Binding;
}

export function local(lcx: LoweringCtxt, id: Binding, span = id.span): hir.Expr {
  return lcx.expr(span, { kind: 'Path', qpath: singlePath(lcx, { name: id.ident.name, span }, { kind: 'Local', id }) });
}

export function borrow(lcx: LoweringCtxt, span: Span, expr: hir.Expr, mutbl: Mutability = 'Not'): hir.Expr {
  return lcx.expr(span, { kind: 'AddrOf', raw: false, mutbl, expr });
}

export function unit(lcx: LoweringCtxt, span: Span): hir.Expr {
  return lcx.expr(span, { kind: 'Tup', elems: [] });
}

export function errorExpr(lcx: LoweringCtxt, span: Span): hir.Expr {
  return lcx.expr(span, { kind: 'Err' });
}

export function block(
  lcx: LoweringCtxt,
  span: Span,
  stmts: hir.Stmt[],
  expr?: hir.Expr,
  rules: hir.Block['rules'] = 'Default',
): hir.Block {
  return lcx.node('Block', span, { stmts, expr, rules, targetedByBreak: false });
}

export function blockExpr(lcx: LoweringCtxt, body: hir.Block): hir.Expr {
  return lcx.expr(body.span, { kind: 'Block', block: body, label: undefined });
}

export function letStmt(
  lcx: LoweringCtxt,
  span: Span,
  pat: hir.Pat,
  init: hir.Expr,
  source: hir.LetStmt['source'],
  attrs = NO_ATTRS,
  isSuper = false,
): hir.Stmt {
  const declaration = lcx.node('LetStmt', span, {
    attrs,
    pat,
    ty: undefined,
    init,
    els: undefined,
    isSuper,
    source,
  });
  return lcx.stmt(span, { kind: 'Let', local: declaration });
}

export function superLet(lcx: LoweringCtxt, span: Span, pat: hir.Pat, init: hir.Expr): hir.Stmt {
  return letStmt(lcx, span, pat, init, 'Normal', NO_ATTRS, true);
}

export function match(
  lcx: LoweringCtxt,
  span: Span,
  scrutinee: hir.Expr,
  arms: [hir.Pat, hir.Expr][],
  source: hir.MatchSource,
): hir.Expr {
  const lowered = arms.map(([pat, body]) =>
    lcx.node('Arm', body.span, { attrs: NO_ATTRS, pat, guard: undefined, body }),
  );
  return lcx.expr(span, { kind: 'Match', scrutinee, arms: lowered, source });
}

/** A jump to a loop or block, which `land` fills in once that node exists. */
export function jumpTo(lcx: LoweringCtxt, target: NodeId, label?: Ident): hir.Destination {
  const destination: hir.Destination = { label, target: 'UnresolvedLabel' };
  const jumps = lcx.jumps.get(target);
  if (jumps) jumps.push(destination);
  else lcx.jumps.set(target, [destination]);
  return destination;
}

export function land<T extends hir.Expr | hir.Block>(lcx: LoweringCtxt, id: NodeId, target: T): T {
  for (const destination of lcx.jumps.get(id) ?? []) destination.target = target;
  return target;
}
