// Errors in statements and blocks.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { errBlock, errExpr, mkStmt } from '../../build.ts';
import { trailingBrace } from '../../precedence.ts';
import { tokenDescr } from '../../print/tokens.ts';
import { attempt, fail, ParseError, quietly } from '../parse-error.ts';
import type { Parser, Snapshot } from '../parser.ts';
import { innerAttributeNotPermitted } from './attr.ts';
import { labelRawRef } from './expected.ts';
import { DOC_COMMENT_HELP, danglingDocComment } from './ident.ts';
import { skipStmt } from './skip.ts';
import { recoverStructWithoutPath } from './struct-literal.ts';
import { after, before, fix, guess, wrap } from './suggest.ts';

export { suggestForExprsInPatterns } from './expr-in-pat.ts';

/** `mut let x`, `mut x`, `auto x` and `var x`: whether a local follows. */
export function skipWrongLet(p: Parser): boolean {
  const { span, text } = p.token;
  if ((text !== 'mut' && text !== 'auto' && text !== 'var') || p.token.isRaw || !p.mayRecover) return false;
  const next = p.lookAhead(1);
  const isSwitched = text === 'mut' && next.isKeyword('let');
  if (!isSwitched && !next.isNonReservedIdent) return false;
  const whole = isSwitched ? span.to(next.span) : span;
  const diag = p.error(whole, 'invalid variable declaration');
  if (isSwitched) guess(diag, 'switch the order of `mut` and `let`', [whole, 'let mut']);
  else if (text === 'mut') fix(diag, 'missing keyword', [span, 'let mut']);
  else fix(diag, `write \`let\` instead of \`${text}\` to introduce a new variable`, [span, 'let']);
  diag.emit();
  const { token } = p;
  if (text !== 'mut' || isSwitched) p.bump();
  if (isSwitched) p.bumpWith(token);
  return true;
}

export function attributesWithoutStmt(p: Parser, attrs: readonly ast.Attribute[]): void {
  const last = attrs[attrs.length - 1];
  if (last.kind === 'DocComment') danglingDocComment(p, last.span).help(DOC_COMMENT_HELP).emit();
  else p.error(last.span, 'expected statement after outer attribute').emit();
}

export function recoverAssignElse(p: Parser, lo: Span): void {
  p.bump();
  p.error(lo.to(p.grammar.block(p).span), '<assignment> ... else { ... } is not allowed').emit();
}

export function skipCompoundAssignInLet(p: Parser): boolean {
  const { kind, span } = p.token;
  if (!['+=', '-=', '*=', '/=', '%=', '^=', '&=', '|=', '<<=', '>>='].includes(kind)) return false;
  const diag = p.error(span, "can't reassign to an uninitialized variable");
  diag.help('if you meant to overwrite, remove the `let` binding');
  guess(diag, 'initialize the variable', [span.withHi(span.hi - 1), '']).emit();
  p.bump();
  return true;
}

export function skipConstAfterLet(p: Parser): void {
  const span = p.prevSpan.to(p.span);
  guess(p.error(span, '`const` and `let` are mutually exclusive'), 'remove `let`', [span, 'const']).emit();
  p.bump();
}

/** The type of a local failed to parse: it may be an initializer after a `:` for `=`. Gives the initializer. */
export function recoverLocalType(p: Parser, diag: Diag, start: Snapshot, pat: ast.Pat): ast.Expr | undefined {
  const colon = start.prevToken.span;
  const name = pat.kind === 'Ident' ? `\`${pat.ident.name}\`` : 'the binding';
  diag.label(colon, `while parsing the type for ${name}`);
  if (p.skip('=')) {
    diag.emit();
    return p.grammar.expr(p);
  }
  const init = p.speculate(() => {
    p.restore(start);
    return p.grammar.expr(p);
  });
  if (!init) fail(diag);
  diag.suggest(colon, 'use `=` if you meant to assign', ' =', 'MachineApplicable', 'short').emit();
  return init;
}

export function conditionalLetElse(p: Parser): never {
  fail(blockExpected(p, 'conditional `else if` is not supported for `let...else`'));
}

export function checkLetElseInit(p: Parser, init: ast.Expr): void {
  if (init.kind === 'Binary' && (init.op === '&&' || init.op === '||')) {
    const diag = p.error(init.span, `a \`${init.op}\` expression cannot be directly assigned in \`let...else\``);
    fix(diag, 'wrap the expression in parentheses', ...wrap(init.span)).emit();
  }
  const last = trailingBrace(init);
  if (!last) return;
  const brace = last.span.withLo(last.span.hi - 1);
  const diag = p.error(brace, 'right curly brace `}` before `else` in a `let...else` statement not allowed');
  if (last.kind !== 'MacCall') fix(diag, 'wrap the expression in parentheses', ...wrap(last.span));
  else
    fix(
      diag,
      'use parentheses instead of braces for this macro',
      [last.mac.args.open.span, '('],
      [last.mac.args.close.span, ')'],
    );
  diag.emit();
}

export function innerAttributeInPlainBlock(p: Parser, attrs: readonly ast.Attribute[]): void {
  innerAttributeNotPermitted(p, attrs[attrs.length - 1], undefined);
}

export function skipBlockLabel(p: Parser, loopHeader: Span | undefined): void {
  if (p.lookAhead(1).kind !== ':' || p.lookAhead(2).kind !== '{') return;
  const label = p.takeIdent();
  p.bump();
  const span = p.spanFrom(label.span);
  const diag = p.error(span, 'block label not supported here').label(span, 'not supported here');
  const removal = [label.span.until(p.span), ''] as const;
  if (loopHeader)
    fix(
      diag,
      'if you meant to label the loop, move this label before the loop',
      removal,
      before(loopHeader, `${label.name}: `),
    );
  else diag.suggestEdits('remove this block label', [removal], 'MachineApplicable', 'tool-only');
  diag.emit();
}

/** `{ a: 1, b: 2 }` where a block belongs. */
export function recoverStructAsBlock(p: Parser): ast.Block | undefined {
  if (!p.at('{') || !p.lookAhead(1).isNonReservedIdent || !p.mayRecover) return undefined;
  const isBody = p.prevToken.kind === 'Ident' || p.prevToken.kind === ')' || p.prevToken.kind === '>';
  const span = recoverStructWithoutPath(p, () => {}, isBody);
  return span && errBlock(span);
}

function blockExpected(p: Parser, message: string): Diag {
  const { token, prevToken } = p;
  const diag = p.error(token.span, message);
  labelRawRef(p, diag);
  const isOtherConstruct = token.isKeyword('in') || token.kind === ':' || prevToken.isKeyword('raw');
  const stmt = quietly(() => p.grammar.stmt(p));
  const hasBlockNext = !p.at('Eof') && p.lookAhead(1).kind === '{';
  if (stmt && stmt.kind !== 'Empty' && !hasBlockNext && !isOtherConstruct) {
    const span = p.skip(';') ? stmt.span.withHi(p.prevSpan.hi) : stmt.span;
    const isMember = prevToken.isNonReservedIdent && token.isNonReservedIdent && p.at('{') && stmt.kind === 'Expr';
    if (isMember && (stmt.expr.kind === 'Call' || stmt.expr.kind === 'Path')) {
      guess(diag, `you might have meant to write a ${stmt.expr.kind === 'Call' ? 'method call' : 'field access'}`, [
        prevToken.span.between(token.span),
        '.',
      ]);
    } else guess(diag, 'you might have meant to write this as part of a block', ...wrap(span, '{ ', ' }'));
  } else if (!stmt) skipStmt(p, ';');
  return diag.label(token.span, 'expected `{`');
}

export function expectedBlock(p: Parser): never {
  fail(blockExpected(p, `expected \`{\`, found ${tokenDescr(p.token)}`));
}

/** Skips the rest of the block. */
export function recoverBlock(p: Parser, diag: Diag): void {
  if (p.at(':')) {
    const next = p.lookAhead(1);
    if (p.prevToken.lit?.kind === 'Integer' && next.lit?.kind === 'Integer') {
      guess(diag, 'you might have meant a range expression', [p.span, '..']);
    } else if (p.prevToken.kind === 'Ident' && next.kind === 'Ident' && p.span.hi === next.span.lo) {
      guess(diag, 'maybe write a path separator here', [p.span, '::']);
    }
  }
  diag.emit();
  skipStmt(p);
}

/** `a b` and `a b()` may lack a `.`. */
function suggestMissingDot(p: Parser, diag: Diag): void {
  const { token, prevToken } = p;
  if (!token.isNonReservedIdent || p.atNewLine) return;
  if (!prevToken.isNonReservedIdent && prevToken.kind !== ')' && prevToken.kind !== '?') return;
  const next = p.lookAhead(1).kind;
  const gap = prevToken.span.between(token.span);
  if (next === ';' || next === '?' || next === '.')
    guess(diag, 'you might have meant to write a field access', [gap, '.']);
  else if (next === '(') guess(diag, 'you might have meant to write a method call', [gap, '.']);
}

/** The `;` of a `let` is missing. */
export function explainAfterLocal(p: Parser, diag: Diag, local: ast.Local): void {
  const { init, colonSpan } = local;
  if (init) suggestMissingDot(p, diag);
  if (init?.kind === 'Binary' && init.op === '<' && p.at(',')) {
    const isArgs = p.probe(
      () => p.skip(',') && p.grammar.angleArgs(p) && p.breakAndEat('>') && (p.at('(') || p.at('::')),
    );
    if (isArgs)
      guess(
        diag,
        'use `::<...>` instead of `<...>` to specify lifetime, type, or const arguments',
        before(init.opSpan, '::'),
      );
  }
  if (init || !colonSpan) return;
  diag.label(
    colonSpan,
    `while parsing the type for ${local.pat.kind === 'Ident' ? `\`${local.pat.ident.name}\`` : 'the binding'}`,
  );
  const isValue = p.at('.') && p.probe(() => p.grammar.exprSuffixes(p, errExpr(p.span), p.span));
  if (isValue) diag.suggest(colonSpan, 'use `=` if you meant to assign', '=', 'MaybeIncorrect', 'short');
}

/** Neither `;` nor `}` follows an expression statement. */
export function recoverAfterExpr(p: Parser, stmt: ast.Stmt & { kind: 'Expr' }): ast.Stmt {
  const { expr } = stmt;
  if (expr.attrs.length > 0 && p.at('#')) {
    const gap = p.prevSpan.shrinkToHi();
    const diag = p.error(gap, `expected \`;\`, found ${tokenDescr(p.token)}`).label(p.span, 'unexpected token');
    diag.label(
      expr.attrs[0].span.to(expr.attrs[expr.attrs.length - 1].span),
      'only `;` terminated statements or tail expressions are allowed after this attribute',
    );
    diag.label(gap, 'expected `;` here');
    guess(diag, 'add `;` here', after(gap, ';'));
    fix(diag, 'alternatively, consider surrounding the expression with a block', ...wrap(expr.span, '{ ', ' }')).emit();
    return mkStmt(stmt.span, { kind: 'Expr', expr: errExpr(expr.span) });
  }
  const result = attempt(() => p.expectOneOf([], [';', '}']));
  if (result instanceof ParseError) {
    if (p.at(':') && p.mayRecover) throw result;
    suggestMissingDot(p, result.diag);
    result.diag.emit();
    skipStmt(p);
  }
  return mkStmt(stmt.span, { kind: 'Expr', expr: errExpr(p.spanFrom(expr.span)) });
}
