// `concat!`.

import type { Span } from '../../span/span.ts';
import type { Expr } from '../../syntax/ast.ts';
import { checkedLitValue } from '../../syntax/checked-literal.ts';
import { Builder } from '../builder.ts';
import { atDefSite, type BangExpander, type ExtCtxt } from '../context.ts';
import { expandedArguments } from './arguments.ts';

type Piece = { readonly text: string } | 'NotALiteral' | 'Error';

function pieceOf(cx: ExtCtxt, expr: Expr): Piece {
  if (expr.kind === 'Err') return 'Error';
  const isNegated = expr.kind === 'Unary' && expr.op === '-';
  const operand = isNegated ? expr.expr : expr;
  const value = operand.kind === 'Lit' ? checkedLitValue(cx.sess, operand.lit, expr.span) : undefined;
  if (value?.kind === 'Err') return 'Error';
  if (value?.kind === 'Int' || value?.kind === 'Float') return { text: `${isNegated ? '-' : ''}${value.value}` };
  if (isNegated || (!value && expr.kind !== 'IncludedBytes')) return 'NotALiteral';
  if (value?.kind === 'Str' || value?.kind === 'Char' || value?.kind === 'Bool') return { text: String(value.value) };
  cx.dcx.error(expr.span, `cannot concatenate a ${value?.kind === 'CStr' ? 'C' : 'byte'} string literal`).emit();
  return 'Error';
}

export const expandConcat: BangExpander = (cx, span, args) => {
  const exprs = expandedArguments(cx, args);
  if (!exprs) return undefined;
  const notLiterals: Span[] = [];
  let text: string | undefined = '';
  for (const expr of exprs) {
    const piece = pieceOf(cx, expr);
    if (piece === 'NotALiteral') notLiterals.push(expr.span);
    text = typeof piece === 'string' || text === undefined ? undefined : text + piece.text;
  }
  if (notLiterals.length > 0) {
    cx.dcx
      .error(notLiterals, 'expected a literal')
      .note('only literals (like `"foo"`, `-42` and `3.14`) can be passed to `concat!()`')
      .emit();
  }
  return text === undefined ? undefined : new Builder(atDefSite(cx, span)).str(text);
};
