// Desugars loops, jumps and `?`.

import { Builder } from '../../expand/builder.ts';
import type { Ident, Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import type * as hir from '../hir.ts';
import { lowerBlock, lowerBlockExpr } from './blocks.ts';
import {
  binding,
  block,
  blockExpr,
  borrow,
  errorExpr,
  jumpTo,
  land,
  langCall,
  langPat,
  local,
  match,
  unit,
} from './build.ts';
import type { LoweringCtxt, Mutable } from './context.ts';
import { lowerPat } from './patterns.ts';

const TRY_FEATURES = ['try_trait_v2', 'try_trait_v2_residual', 'yeet_desugar_details'];

function inLoop<T>(lcx: LoweringCtxt, loop: ast.NodeId, isCondition: boolean, lower: () => T): T {
  const { body } = lcx;
  const { loop: outer, inLoopCondition } = body;
  body.loop = loop;
  body.inLoopCondition = isCondition;
  const result = lower();
  body.loop = outer;
  body.inLoopCondition = inLoopCondition;
  return result;
}

export function lowerDestination(lcx: LoweringCtxt, jump: ast.NodeId, label: Ident | undefined): hir.Destination {
  if (!label && lcx.body.inLoopCondition) return { label, target: 'UnlabeledCfInWhileCondition' };
  const target = label ? lcx.resolutions.labelResMap.get(jump) : lcx.body.loop;
  return target === undefined
    ? { label, target: label ? 'UnresolvedLabel' : 'OutsideLoopScope' }
    : jumpTo(lcx, target, label);
}

export function breakTo(lcx: LoweringCtxt, span: Span, target: ast.NodeId, expr?: hir.Expr): hir.Expr {
  return lcx.expr(span, { kind: 'Break', destination: jumpTo(lcx, target), expr });
}

export function lowerLoop(lcx: LoweringCtxt, { id, span, label, kwSpan, ...loop }: ast.ExprOf<'Loop'>): hir.Expr {
  const body = inLoop(lcx, id, false, () => lowerBlock(lcx, loop.body));
  return land(lcx, id, lcx.expr(span, { kind: 'Loop', body, label, source: 'Loop', headSpan: kwSpan }));
}

/** `loop { if cond { body } else { break; } }` */
export function lowerWhile(lcx: LoweringCtxt, loop: ast.ExprOf<'While'>): hir.Expr {
  const { id, label } = loop;
  const span = lcx.desugared('WhileLoop', loop.span);
  const cond = inLoop(lcx, id, true, () => lcx.lower.expr(lcx, loop.cond));
  const thenExpr = inLoop(lcx, id, false, () => lowerBlockExpr(lcx, loop.body));
  const elseExpr = blockExpr(lcx, block(lcx, span, [lcx.stmt(span, { kind: 'Expr', expr: breakTo(lcx, span, id) })]));
  const body = block(lcx, span, [], lcx.expr(span, { kind: 'If', cond, thenExpr, elseExpr }));
  return land(
    lcx,
    id,
    lcx.expr(loop.span, { kind: 'Loop', body, label, source: 'While', headSpan: span.withHi(loop.cond.span.hi) }),
  );
}

/** `match into_iter(head) { mut iter => loop { match next(&mut iter) { None => break, Some(pat) => body } } }` */
export function lowerFor(lcx: LoweringCtxt, loop: ast.ExprOf<'ForLoop'>): hir.Expr {
  const { id, label } = loop;
  if (loop.isAwait) lcx.rejectUnmodelled('async_for_loop', loop.span, '`for await`');
  const head = lcx.lower.expr(lcx, loop.iter);
  const pat = lowerPat(lcx, loop.pat);
  const span = lcx.desugared('ForLoop', loop.span);
  const headSpan = lcx.desugared('ForLoop', head.span.findAncestorInSameCtxt(loop.span) ?? head.span);
  const iter = binding(lcx, { name: 'iter', span: headSpan }, 'Mut');
  const next = langCall(lcx, headSpan, 'next', [borrow(lcx, headSpan, local(lcx, iter), 'Mut')]);
  const arms: [hir.Pat, hir.Expr][] = [
    [langPat(lcx, span, 'None'), breakTo(lcx, span, id)],
    [
      langPat(lcx, lcx.desugared('ForLoop', pat.span), 'Some', pat),
      inLoop(lcx, id, false, () => lowerBlockExpr(lcx, loop.body)),
    ],
  ];
  const body = block(lcx, span, [
    lcx.stmt(span, { kind: 'Expr', expr: match(lcx, headSpan, next, arms, 'ForLoopDesugar') }),
  ]);
  const repeated = land(
    lcx,
    id,
    lcx.expr(span, { kind: 'Loop', body, label, source: 'ForLoop', headSpan: span.withHi(head.span.hi) }),
  );
  const expr = match(lcx, span, langCall(lcx, headSpan, 'into_iter', [head]), [[iter, repeated]], 'ForLoopDesugar');
  return lcx.expr(span, { kind: 'DropTemps', expr });
}

function allowingUnreachable(expr: hir.Expr): hir.Expr {
  (expr as Mutable<hir.Expr>).attrs = [new Builder(expr.span).listAttr('allow', 'unreachable_code')];
  return expr;
}

/** `match branch(expr) { Break(residual) => return from_residual(residual), Continue(val) => val }` */
export function lowerTry(lcx: LoweringCtxt, { span, expr }: ast.ExprOf<'Try'>): hir.Expr {
  const whole = lcx.desugared('QuestionMark', span, TRY_FEATURES);
  const mark = lcx.desugared('QuestionMark', lcx.sess.sourceMap.endPoint(span), TRY_FEATURES);
  const scrutinee = langCall(lcx, whole, 'branch', [lcx.lower.expr(lcx, expr)]);
  const value = binding(lcx, { name: 'val', span: whole });
  const residual = binding(lcx, { name: 'residual', span: mark });
  const converted = langCall(lcx, whole, 'from_residual', [local(lcx, residual)], mark);
  const { tryBlock } = lcx.body;
  const exit =
    tryBlock === undefined ? lcx.expr(mark, { kind: 'Ret', expr: converted }) : breakTo(lcx, mark, tryBlock, converted);
  const arms: [hir.Pat, hir.Expr][] = [
    [langPat(lcx, mark, 'Break', residual), allowingUnreachable(exit)],
    [langPat(lcx, whole, 'Continue', value), allowingUnreachable(local(lcx, value, span))],
  ];
  return match(lcx, span, scrutinee, arms, 'TryDesugar');
}

/** `{ stmts; from_output(value) }`, which each `?` inside breaks out of. */
export function lowerTryBlock(lcx: LoweringCtxt, { id, span, block: written, ty }: ast.ExprOf<'TryBlock'>): hir.Expr {
  if (ty) {
    lcx.rejectUnmodelled('try_blocks_heterogeneous', span, '`try` blocks with a type');
    return errorExpr(lcx, span);
  }
  const outer = lcx.body.tryBlock;
  lcx.body.tryBlock = id;
  const body: Mutable<hir.Block> = lowerBlock(lcx, written, true);
  lcx.body.tryBlock = outer;
  const value =
    body.expr ?? unit(lcx, lcx.desugared('TryBlock', lcx.sess.sourceMap.endPoint(written.span), TRY_FEATURES));
  const calleeSpan = lcx.desugared('TryBlock', written.span, TRY_FEATURES);
  body.expr = langCall(lcx, lcx.desugared('TryBlock', value.span), 'from_output', [value], calleeSpan);
  return lcx.expr(span, { kind: 'Block', block: land(lcx, id, body), label: undefined });
}
