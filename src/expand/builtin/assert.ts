// `assert!`, `panic!` and `unreachable!`, whose meaning depends on the edition of their caller.

import type { Span } from '../../span/span.ts';
import type { Expr } from '../../syntax/ast.ts';
import { parseExpr } from '../../syntax/parser/fragment.ts';
import { ParseError } from '../../syntax/parser/parse-error.ts';
import { exprToString } from '../../syntax/print.ts';
import type { TokenStream, TokenTree } from '../../syntax/token.ts';
import { Builder } from '../builder.ts';
import { atCallSite, atMixedSite, type BangExpander, type ExtCtxt } from '../context.ts';
import { argumentParser, reporting } from './arguments.ts';

/** Macros such as `debug_assert!` pass the edition of their own caller on. */
function uses2021Panic(cx: ExtCtxt, span: Span): boolean {
  const caller = span.findAncestor((at) => !at.allowsUnstable('edition_panic')) ?? span;
  return cx.sess.sourceMap.editionOf(caller) >= 2021;
}

function byEdition(name: string): BangExpander {
  return (cx, span, args) => {
    const b = new Builder(atMixedSite(cx, span));
    return b.macroCall(b.libraryPath(`panic::${name}_${uses2021Panic(cx, span) ? 2021 : 2015}`), args);
  };
}

export const expandPanic = byEdition('panic');
export const expandUnreachable = byEdition('unreachable');

export const expandAssert: BangExpander = (cx, span, args) => {
  const parsed = reporting(() => parseAssert(cx, span, args));
  if (!parsed) return undefined;
  const { cond, message } = parsed;
  const b = new Builder(atMixedSite(cx, span));
  let failure: Expr;
  if (message.length === 0)
    failure = b.libraryCall('panicking::panic', b.str(`assertion failed: ${exprToString(cond)}`));
  else {
    // Before 2021 the message is for whichever `panic!` is in scope.
    const path = uses2021Panic(cx, span) ? b.libraryPath('panic::panic_2021') : new Builder(span).path('panic');
    failure = new Builder(atCallSite(cx, span)).macroCall(path, message);
  }
  return b.expr({
    kind: 'If',
    cond: b.expr({ kind: 'Unary', op: '!', expr: cond }),
    thenBlock: b.block([], failure),
    elseExpr: undefined,
  });
};

function parseAssert(cx: ExtCtxt, span: Span, args: TokenStream): { cond: Expr; message: TokenStream } {
  const { dcx } = cx;
  if (args.length === 0) {
    throw new ParseError(
      dcx.error(span, 'macro requires a boolean expression as an argument').label(span, 'boolean expression required'),
    );
  }
  const p = argumentParser(cx, args);
  const cond = parseExpr(p);
  if (p.token.kind === ';') {
    dcx
      .error(span, 'macro requires an expression as an argument')
      .suggest(p.token.span, 'try removing semicolon', '', 'MaybeIncorrect')
      .emit();
    p.bump();
  }
  const message: TokenTree[] = [];
  const lacksComma = p.token.lit?.kind === 'Str';
  if (lacksComma) {
    dcx
      .error(p.token.span, 'unexpected string literal')
      .suggest(p.prevToken.span.shrinkToHi(), 'try adding a comma', ', ', 'MaybeIncorrect', 'short')
      .emit();
  }
  if (lacksComma || p.eat(',')) while (p.token.kind !== 'Eof') message.push(p.parseTokenTree());
  if (p.token.kind !== 'Eof') p.unexpected();
  return { cond, message };
}
