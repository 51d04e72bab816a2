// Lowers constants in types: array lengths, const arguments and discriminants.

import { resDefKind } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { checkedLitValue } from '../../syntax/checked-literal.ts';
import type * as hir from '../hir.ts';
import { errorExpr, singlePath } from './build.ts';
import { BodyState, type LoweringCtxt } from './context.ts';
import { reportComplexConstArg } from './errors/types.ts';

/** A missing value has been reported, or belongs to the library. */
export function lowerConstBody(lcx: LoweringCtxt, value: ast.Expr | undefined, span: Span, blockSpan?: Span): hir.Body {
  return {
    params: [],
    value: value ? lcx.inBody(new BodyState(blockSpan), () => lcx.lower.expr(lcx, value)) : errorExpr(lcx, span),
  };
}

export function lowerAnonConst(
  lcx: LoweringCtxt,
  { id, value }: ast.AnonConst,
  def: DefId = lcx.defOf(id),
): hir.AnonConst {
  return lcx.node('AnonConst', value.span, { def, body: lowerConstBody(lcx, value, value.span) });
}

function withoutParens(expr: ast.Expr): ast.Expr {
  return expr.kind === 'Paren' ? withoutParens(expr.expr) : expr;
}

function withoutBraces(expr: ast.Expr): ast.Expr {
  const [only, second] = expr.kind === 'Block' && !expr.label ? expr.block.stmts : [];
  return only?.kind === 'Expr' && !second ? only.expr : expr;
}

export function isInferredConst({ value }: ast.AnonConst): boolean {
  return withoutParens(value).kind === 'Underscore';
}

export function lowerConstArg(lcx: LoweringCtxt, constant: ast.AnonConst, def?: DefId): hir.ConstArg {
  const { value } = constant;
  if (isInferredConst(constant)) return lcx.node('ConstArg', value.span, { kind: 'Infer' });
  if (lcx.sess.features.enabled('min_generic_const_args')) return lowerDirectConstArg(lcx, value);
  const inner = withoutBraces(value);
  if (inner.kind === 'Path' && !inner.qself && inner.path.segments.length === 1 && !inner.path.segments[0].args) {
    const res = lcx.fullRes(inner.id);
    if (resDefKind(res) === 'ConstParam') {
      return lcx.node('ConstArg', inner.span, {
        kind: 'Path',
        qpath: singlePath(lcx, inner.path.segments[0].ident, res),
      });
    }
  }
  return lcx.node('ConstArg', value.span, { kind: 'Anon', anon: lowerAnonConst(lcx, constant, def) });
}

/** Under `min_generic_const_args` an argument is no body: it is put together from paths, literals and `const` blocks. */
export function lowerDirectConstArg(lcx: LoweringCtxt, expr: ast.Expr): hir.ConstArg {
  const { span } = expr;
  const lowerAll = (elems: readonly ast.Expr[]) => elems.map((elem) => lowerDirectConstArg(lcx, elem));

  const literal = ({ lit, span: at }: ast.ExprOf<'Lit'>, negated: boolean): hir.ConstArg =>
    lcx.node('ConstArg', span, { kind: 'Literal', lit: checkedLitValue(lcx.sess, lit, at), negated });
  switch (expr.kind) {
    case 'Path':
      return lcx.node('ConstArg', span, { kind: 'Path', qpath: lcx.lower.explicitPath(lcx, expr) });
    case 'Underscore':
      return lcx.node('ConstArg', span, { kind: 'Infer' });
    case 'Lit':
      return literal(expr, false);
    case 'Unary':
      if (expr.op === '-' && expr.expr.kind === 'Lit') return literal(expr.expr, true);
      break;
    case 'Tup':
    case 'Array':
      return lcx.node('ConstArg', span, { kind: expr.kind, elems: lowerAll(expr.elems) });
    case 'Call':
      if (expr.callee.kind !== 'Path') break;
      return lcx.node('ConstArg', span, {
        kind: 'TupleCall',
        qpath: lcx.lower.explicitPath(lcx, expr.callee),
        elems: lowerAll(expr.args),
      });
    case 'Struct': {
      const fields = expr.fields.map((field) => ({
        ident: field.ident,
        value: lowerDirectConstArg(lcx, field.expr),
        span: field.span,
      }));
      return lcx.node('ConstArg', span, { kind: 'Struct', qpath: lcx.lower.explicitPath(lcx, expr), fields });
    }
    case 'ConstBlock':
      return lcx.node('ConstArg', span, { kind: 'Anon', anon: lowerAnonConst(lcx, expr.value) });
    case 'Block':
      if (withoutBraces(expr) !== expr) return lowerDirectConstArg(lcx, withoutBraces(expr));
      break;
    case 'Err':
      return lcx.node('ConstArg', span, { kind: 'Error' });
  }
  reportComplexConstArg(lcx.sess.dcx, span);
  return lcx.node('ConstArg', span, { kind: 'Error' });
}
