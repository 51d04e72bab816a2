// Lowers constants in types: array lengths, const arguments and discriminants.

import { resDefKind } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import type * as hir from '../hir.ts';
import { errorExpr, singlePath } from './build.ts';
import { BodyState, type LoweringCtxt } from './context.ts';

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

export function isInferredConst({ value }: ast.AnonConst): boolean {
  return withoutParens(value).kind === 'Underscore';
}

export function lowerConstArg(lcx: LoweringCtxt, constant: ast.AnonConst, def?: DefId): hir.ConstArg {
  const { value } = constant;
  if (isInferredConst(constant)) return lcx.node('ConstArg', value.span, { kind: 'Infer' });
  const [only, second] = value.kind === 'Block' && !value.label ? value.block.stmts : [];
  const inner = only?.kind === 'Expr' && !second ? only.expr : value;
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
