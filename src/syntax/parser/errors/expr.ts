// Errors where an expression starts.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Ident, Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { CRATE_NODE_ID } from '../../ast.ts';
import { anonConst, errExpr, mkTy, pathFromIdent } from '../../build.ts';
import { tokenDescr } from '../../print/tokens.ts';
import type { Token } from '../../token.ts';
import { explaining, fail } from '../parse-error.ts';
import type { Parser } from '../parser.ts';
import { NO_STRUCT_LITERAL } from '../restrictions.ts';
import { foundDescr, suggestParenthesizedBlock } from './expected.ts';
import { skipUntil } from './skip.ts';
import { after, before, fix, guess, sketch, wrap } from './suggest.ts';

export function explainAmbiguousBlock(p: Parser, diag: Diag, operator: Span): Diag {
  const block = p.sess.ambiguousBlockExprs.get(operator.lo);
  return block ? suggestParenthesizedBlock(diag, block) : diag;
}

export function recoverMissingExpr(p: Parser): never {
  const span = p.at('Eof') && p.subparserName ? p.prevSpan.shrinkToHi() : p.span;
  const diag = p.error(span, `expected expression, found ${foundDescr(p)}`);
  fail(explainAmbiguousBlock(p, diag, p.span).label(span, 'expected expression'));
}

export function whileParsing<T>(keyword: Span, what: string, parse: () => T): T {
  return explaining(parse, (diag) => diag.label(keyword, `while parsing this ${what}`));
}

/** The type that an expression also spells. */
export function exprAsType(expr: ast.Expr): ast.Ty | undefined {
  const { span } = expr;
  if (expr.kind === 'Path') return mkTy(span, { kind: 'Path', qself: expr.qself, path: expr.path });
  if (expr.kind === 'MacCall') return mkTy(span, { kind: 'MacCall', mac: expr.mac });
  if (expr.kind === 'Underscore') return mkTy(span, { kind: 'Infer' });
  const parts =
    'elems' in expr
      ? expr.elems
      : expr.kind === 'Repeat'
        ? [expr.elem]
        : expr.kind === 'Paren' || expr.kind === 'AddrOf'
          ? [expr.expr]
          : [];
  const tys = parts.flatMap((part) => exprAsType(part) ?? []);
  if (tys.length < parts.length) return undefined;
  if (expr.kind === 'Tup') return mkTy(span, { kind: 'Tup', elems: tys });
  if (expr.kind === 'Paren') return mkTy(span, { kind: 'Paren', ty: tys[0] });
  if (expr.kind === 'AddrOf') return mkTy(span, { kind: 'Ref', lifetime: undefined, ty: tys[0], mutbl: expr.mutbl });
  if (expr.kind === 'Repeat') return mkTy(span, { kind: 'Array', elem: tys[0], len: anonConst(expr.count.value) });
  return expr.kind === 'Array' && tys.length === 1 ? mkTy(span, { kind: 'Slice', elem: tys[0] }) : undefined;
}

/** `{1, 2}`. */
export function recoverBracesAsArray(p: Parser): ast.Expr | undefined {
  if (p.lookAhead(2).kind !== ',' || !p.mayRecover || p.lookAhead(1).kind !== 'Literal') return undefined;
  const open = p.span;
  const isList = p.speculate(() => {
    do p.bump();
    while (!p.at('}') && p.grammar.expr(p) && p.at(','));
    return p.skip('}');
  });
  if (!isList) return undefined;
  const span = p.spanFrom(open);
  const diag = p.error(span, 'this is a block expression, not an array');
  guess(diag, 'to make an array, use square brackets instead of curly braces', [open, '['], [p.prevSpan, ']']).emit();
  return errExpr(span);
}

export function labelWithoutTick(p: Parser, { name, span }: Ident): Ident {
  fix(p.error(span, 'expected a label, found an identifier'), 'labels start with a tick', before(span, "'")).emit();
  return { name: `'${name}`, span };
}

export function recoverLabelWithoutTick(p: Parser): Ident | undefined {
  return p.mayRecover && p.token.isNonReservedIdent ? labelWithoutTick(p, p.takeIdent()) : undefined;
}

/** `_ { a: 1 }`, after the `_`. */
export function recoverUnderscoreStruct(p: Parser): ast.Expr | undefined {
  if (!p.at('{') || !p.mayRecover || p.isRestricted(NO_STRUCT_LITERAL)) return undefined;
  const { ident } = p.prevToken;
  const expr = p.speculate(() => p.grammar.structExpr(p, { qself: undefined, path: pathFromIdent(ident) }, false));
  if (!expr) return undefined;
  const diag = p.error(ident.span, 'placeholder `_` is not allowed for the path in struct literals');
  sketch(diag.label(ident.span, 'not allowed in struct literals'), 'replace it with the correct type', [
    ident.span,
    '/* Type */',
  ]).emit();
  return errExpr(expr.span);
}

export function recoverPrefixAwait(p: Parser): ast.Expr {
  const lo = p.span;
  p.bump();
  const isMacro = p.skip('!');
  if (isMacro) p.expect('(');
  const hasQuestion = !isMacro && p.skip('?');
  const expr = explaining(
    () => (p.at('{') ? p.grammar.exprBottom(p) : p.grammar.expr(p)),
    (diag) => isMacro || diag.label(lo, 'while parsing this incorrect await expression'),
  );
  if (isMacro) p.expect(')');
  const span = p.spanFrom(lo);
  const edits = [
    [lo.until(expr.span), ''],
    [expr.span.shrinkToHi(), hasQuestion ? '.await?' : '.await'],
  ] as const;
  (expr.kind === 'Try' ? guess : fix)(
    p.error(span, 'incorrect use of `await`'),
    '`await` is a postfix operation',
    ...edits,
  ).emit();
  return errExpr(span);
}

export function labeledLoopAfterBreak(p: Parser, span: Span): void {
  const diag = p.error(
    span,
    'parentheses are required around this expression to avoid confusion with a labeled break expression',
  );
  fix(diag, 'wrap the expression in parentheses', ...wrap(span)).emit();
}

export function lintBreakWithLabelAndLoop(p: Parser, lo: Span, value: ast.Expr): void {
  const isLoop = value.kind === 'While' || value.kind === 'ForLoop' || value.kind === 'Loop';
  if (!(isLoop || (value.kind === 'Block' && value.block.rules === 'Default')) || value.label) return;
  const message =
    'this labeled break expression is easy to confuse with an unlabeled break with a labeled value expression';
  p.sess.bufferLint('break_with_label_and_loop', CRATE_NODE_ID, lo.to(value.span), message, (diag) => {
    fix(diag, 'wrap this expression in parentheses', ...wrap(value.span));
  });
}

export function recoverTryMacro(p: Parser): ast.Expr | undefined {
  if (p.lookAhead(2).kind !== '(') return undefined;
  const lo = p.span;
  p.bump();
  p.bump();
  const open = p.span;
  const isEmpty = p.lookAhead(1).kind === ')';
  p.parseTokenTree();
  const span = p.spanFrom(lo);
  const diag = p.error(span, 'use of deprecated `try` macro');
  diag.note('in the 2018 edition `try` is a reserved keyword, and the `try!()` macro is deprecated');
  if (!isEmpty) fix(diag, 'you can use the `?` operator instead', [lo.to(open), ''], [p.prevSpan, '?']);
  const message = `${isEmpty ? '' : 'alternatively, '}you can still access the deprecated \`try!()\` macro using the "raw identifier" syntax`;
  diag.suggest(lo.shrinkToLo(), message, 'r#', 'MachineApplicable', 'verbose').emit();
  return errExpr(span);
}

export function catchAfterTry(p: Parser): never {
  fail(
    p
      .error(p.prevSpan, 'keyword `catch` cannot follow a `try` block')
      .help('try using `match` on the result of the `try` block instead'),
  );
}

export function asyncAfterCapture(p: Parser): never {
  const keyword = p.prevToken.text;
  const span = p.prevSpan.to(p.span);
  const diag = p.error(span, `the order of \`${keyword}\` and \`async\` is incorrect`);
  fail(guess(diag, 'try switching the order', [span, `async ${keyword}`]));
}

/** `|| -> T expr`. */
export function recoverUnbracedClosureBody(p: Parser, ret: ast.Ty): ast.Expr | undefined {
  if (p.at('{') || p.token.metaVar === 'Block' || !p.mayRecover) return undefined;
  const { token } = p;
  const body = p.speculate(() => p.grammar.expr(p));
  if (!body) return undefined;
  const diag = p.error(token.span, `expected \`{\`, found ${tokenDescr(token)}`);
  diag.label(ret.span, 'explicit return type requires closure body to be enclosed in braces');
  fix(diag, 'wrap the expression in curly braces', ...wrap(body.span, '{ ', ' }')).emit();
  return body;
}

export function invalidOffsetOfField(p: Parser, expr: ast.Expr): void {
  if (expr.kind === 'Index') p.error(expr.bracketsSpan, 'array indexing not supported in offset_of').emit();
  else p.error(expr.span, 'offset_of expects dot-separated field and variant names').emit();
}

export function expectBuiltinName(p: Parser, lo: Span, known: readonly string[]): string {
  if (!p.at('Ident')) fail(p.error(p.span, 'expected identifier after `builtin #`'));
  const { name } = p.takeIdent();
  p.gate('builtin_syntax', p.prevSpan);
  if (!known.includes(name)) fail(p.error(p.spanFrom(lo), `unknown \`builtin #\` construct \`${name}\``));
  return name;
}

/** `do catch { .. }`. */
export function recoverDoCatch(p: Parser): ast.Expr | undefined {
  if (!p.atKeyword('catch', 1) || p.lookAhead(2).kind !== '{' || p.isRestricted(NO_STRUCT_LITERAL)) return undefined;
  const lo = p.span;
  p.bump();
  p.bump();
  const span = p.spanFrom(lo);
  const diag = p
    .error(span, 'found removed `do catch` syntax')
    .note('following RFC #2388, the new non-placeholder syntax is `try`');
  fix(diag, 'replace with the new syntax', [span, 'try']).emit();
  return errExpr(lo.to(p.grammar.block(p).span));
}

/** `previous` is the token before the closure. A body that fails inside parentheses is skipped to their end. */
export function recoverClosureBody(p: Parser, diag: Diag, previous: Token, first: Token, decl: Span): ast.Expr {
  diag.label(decl, 'while parsing the body of this closure');
  if (first.kind === '{' || first.kind === 'OpenInvisible') fail(diag);
  const open = 'you might have meant to open the body of the closure';
  if (previous.kind === '{') {
    fail(guess(diag, `${open}, instead of enclosing the closure in a block`, [previous.span, ''], after(decl, ' {')));
  }
  if (previous.kind !== '(') fail(sketch(diag, open, after(decl, ' {')));
  skipUntil(p, ')', ',');
  guess(diag, open, after(decl, ' {'), before(p.span, '}')).emit();
  return errExpr(p.spanFrom(first.span));
}
