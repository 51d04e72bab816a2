// Reads the arguments of built-in macros.

import type { Span } from '../../span/span.ts';
import { CRATE_NODE_ID, type Expr, type NormalAttr } from '../../syntax/ast.ts';
import { findAttr } from '../../syntax/attr.ts';
import { checkedLitValue } from '../../syntax/checked-literal.ts';
import { newParser } from '../../syntax/parse.ts';
import { parseExpr } from '../../syntax/parser/fragment.ts';
import { attempt, ParseError } from '../../syntax/parser/parse-error.ts';
import type { Parser } from '../../syntax/parser/parser.ts';
import type { TokenStream } from '../../syntax/token.ts';
import type { AttrInvocation, ExtCtxt } from '../context.ts';
import { reportUnsafeAttribute } from '../errors/cfg.ts';
import { attrsOf } from '../fragment.ts';

export function argumentParser(cx: ExtCtxt, args: TokenStream): Parser {
  return newParser(cx.sess, args, { subparserName: 'macro arguments' });
}

/** Runs `parse`, and reports the syntax error that it throws. */
export function reporting<T>(parse: () => T): T | undefined {
  const result = attempt(parse);
  if (!(result instanceof ParseError)) return result;
  result.diag.emit();
  return undefined;
}

/** Expressions between commas, with their macros expanded. */
export function expandedArguments(cx: ExtCtxt, args: TokenStream): Expr[] | undefined {
  const p = argumentParser(cx, args);
  const exprs: Expr[] = [];
  while (p.token.kind !== 'Eof') {
    const expr = reporting(() => parseExpr(p));
    if (!expr) return undefined;
    exprs.push(cx.expandEagerly(expr));
    if (p.eat(',') || p.check('Eof')) continue;
    cx.dcx.error(p.token.span, 'expected token: `,`').emit();
    return undefined;
  }
  return exprs;
}

export interface StringArgument {
  readonly text: string;
  readonly span: Span;
}

/** The value of an expanded expression that must be a string literal. `message` is the error if it is not. */
export function stringOf(cx: ExtCtxt, expr: Expr, message: string): StringArgument | undefined {
  const value = expr.kind === 'Lit' ? checkedLitValue(cx.sess, expr.lit, expr.span) : undefined;
  if (value?.kind === 'Str') return { text: value.value, span: expr.span };
  if (expr.kind === 'Err' || value?.kind === 'Err') return undefined;
  const diag = cx.dcx.error(expr.span, message);
  if (value?.kind === 'ByteStr') {
    diag.suggest(cx.sess.sourceMap.startPoint(expr.span), 'consider removing the leading `b`', '', 'MaybeIncorrect');
  }
  diag.emit();
  return undefined;
}

export function singleString(cx: ExtCtxt, span: Span, args: TokenStream, macro: string): StringArgument | undefined {
  const p = argumentParser(cx, args);
  const expr = args.length === 0 ? undefined : reporting(() => parseExpr(p));
  if (expr) p.eat(',');
  if (args.length === 0 || (expr && p.token.kind !== 'Eof')) cx.dcx.error(span, `${macro} takes 1 argument`).emit();
  return expr && stringOf(cx, cx.expandEagerly(expr), 'argument must be a string literal');
}

export function expectNoArguments(cx: ExtCtxt, span: Span, args: TokenStream, macro: string): void {
  if (args.length > 0) cx.dcx.error(span, `${macro} takes no arguments`).emit();
}

/** For an attribute macro that takes no input. */
export function expectWord(cx: ExtCtxt, attr: NormalAttr, name: string): void {
  if (attr.item.unsafety) reportUnsafeAttribute(cx.sess, attr.item);
  if (attr.item.args.kind === 'Empty') return;
  const form = `#${attr.style === 'Inner' ? '!' : ''}[${name}]`;
  if (name === 'test' || name === 'bench') {
    cx.sess.bufferLint(
      'ill_formed_attribute_input',
      CRATE_NODE_ID,
      attr.span,
      `attribute must be of the form \`${form}\``,
    );
  } else {
    cx.dcx
      .error(attr.span, `malformed \`${name}\` attribute input`)
      .suggest(attr.span, 'must be of the form', form, 'HasPlaceholders')
      .emit();
  }
}

/** For an attribute macro that takes no input, and does nothing more when it is repeated. */
export function expectSoleWord(
  cx: ExtCtxt,
  { attr, node, fragmentKind, lintNode }: AttrInvocation,
  name: string,
): void {
  expectWord(cx, attr, name);
  const duplicate = findAttr(attrsOf(fragmentKind, node) ?? [], name);
  if (duplicate) cx.sess.bufferLint('duplicate_macro_attributes', lintNode, duplicate.span, 'duplicated attribute');
}
