// Errors in statements and blocks.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Ident, Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { hasName, pathIdent } from '../../attr.ts';
import { errBlock, errExpr } from '../../build.ts';
import { assocOpOf, isBlockLike, onlyContinuesExpr, trailingBrace } from '../../precedence.ts';
import { tokenDescr } from '../../print/tokens.ts';
import type { Token } from '../../token.ts';
import { Visitor } from '../../visit.ts';
import { attempt, fail, ParseError } from '../parse-error.ts';
import type { Parser, Snapshot } from '../parser.ts';
import { attributesSpan, innerAttributeNotPermitted } from './attr.ts';
import { expectSemi, labelRawRef, rejectTernary } from './expected.ts';
import { DOC_COMMENT_HELP, danglingDocComment } from './ident.ts';
import { recoverTurbofishAtComma } from './operators.ts';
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
  if (isSwitched) p.bump();
  if (text !== 'mut' || isSwitched) p.bump();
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
  guess(diag, 'initialize the variable', [span.withHi(span.lo + 1), '']).emit();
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
  labelLocalType(diag, colon, pat);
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
  if (!p.at('{') || !p.mayRecover) return undefined;
  const isBody = p.prevToken.kind === 'Ident' || p.prevToken.kind === ')' || p.prevToken.kind === '>';
  if (isBody && p.lookAhead(2).kind === ',') return undefined;
  const span = recoverStructWithoutPath(p, isBody);
  return span && errBlock(span);
}

function blockExpected(p: Parser, message: string): Diag {
  const { token, prevToken } = p;
  const diag = p.error(token.span, message);
  labelRawRef(p, diag);
  const isOtherConstruct = token.isKeyword('in') || token.kind === ':' || prevToken.isKeyword('raw');
  const stmt = attempt(() => p.grammar.stmt(p));
  if (stmt instanceof ParseError) skipStmt(p, ';');
  else if (
    stmt &&
    stmt.kind !== 'Empty' &&
    !isOtherConstruct &&
    (p.at('{') || p.atKeyword('else') || p.lookAhead(1).kind !== '{')
  ) {
    const isOnOwnLine = /(^|\n)\s*$/.test(p.sess.sourceMap.textBefore(token.span).slice(-200));
    const span = isOnOwnLine && p.skip(';') ? stmt.span.withHi(p.prevSpan.hi) : stmt.span;
    suggestForStmtAsBlock(p, diag, stmt, prevToken.span, span);
  }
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
    } else if (p.span.hi === next.span.lo && next.kind !== '=' && p.prevToken.kind !== ')')
      guess(diag, 'maybe write a path separator here', [p.span, '::']);
  }
  diag.emit();
  skipStmt(p);
}

/** `a b` and `a b()` may lack a `.`. */
function suggestMissingDot(p: Parser, diag: Diag): void {
  const { token, prevToken } = p;
  if (!(token.isNonReservedIdent || token.isKeyword('await')) || p.atNewLine) return;
  if (prevToken.isRaw || !/^\p{Ll}/u.test(token.text)) return;
  if (!prevToken.isNonReservedIdent && prevToken.kind !== ')' && prevToken.kind !== '?') return;
  const next = p.lookAhead(1).kind;
  const gap = prevToken.span.between(token.span);
  if (next === ';' || next === '?' || next === '.')
    guess(diag, 'you might have meant to write a field access', [gap, '.']);
  else if (next === '(') guess(diag, 'you might have meant to write a method call', [gap, '.']);
}

/** Neither `;` nor `}` follows an expression statement. Gives what stands for the expression. */
export function recoverAfterExpr(p: Parser, expr: ast.Expr): ast.Expr {
  if (expr.attrs.length > 0) {
    attributedExprNotLast(p, expr);
    return errExpr(expr.span);
  }
  rejectTernary(p, expr.span);
  const result = attempt(() => p.expectOneOf([], [';', '}']));
  if (result instanceof ParseError) {
    if (p.at(':') && p.mayRecover) return recoverLabelWithoutTick(p, expr) ?? fail(result.diag);
    if (!recoverTurbofishAtComma(p, result.diag, expr)) {
      suggestMissingDot(p, result.diag);
      result.diag.emit();
      skipStmt(p);
    }
  }
  return errExpr(p.spanFrom(expr.span));
}

function labelLocalType(diag: Diag, colon: Span, pat: ast.Pat): void {
  const isPlainName = pat.kind === 'Ident' && !pat.sub && !pat.mode.byRef && pat.mode.mutbl === 'Not';
  const name = isPlainName ? pat.ident.name : pat.kind === 'Wild' ? '_' : undefined;
  diag.label(colon, `while parsing the type for ${name ? `\`${name}\`` : 'the binding'}`);
}

/** A statement stands where a block belongs: it lacks its braces, or a `.` that would join it to what is before. */
function suggestForStmtAsBlock(p: Parser, diag: Diag, stmt: ast.Stmt, previous: Span, span: Span): void {
  const expr = stmt.kind === 'Expr' ? stmt.expr : undefined;
  const isIndex =
    expr?.kind === 'Lit' && !expr.lit.suffix && (expr.lit.kind === 'Integer' || expr.lit.kind === 'Float');
  const isField = p.at('{')
    ? isIndex || expr?.kind === 'Field'
    : p.at('}') && expr?.kind === 'Struct' && expr.path.segments.length === 1;
  if (isField || (p.at('{') && expr?.kind === 'Call')) {
    guess(diag, `you might have meant to write a ${isField ? 'field access' : 'method call'}`, [
      previous.between(span),
      '.',
    ]);
  } else if (
    !p.at('{') ||
    (expr && expr.kind !== 'Block' && (isBlockLike(expr) || ['Ret', 'Closure', 'Struct', 'Try'].includes(expr.kind)))
  ) {
    guess(diag, 'you might have meant to write this as part of a block', ...wrap(span, '{ ', ' }'));
  }
}

/** The `;` of a `let` is missing. */
export function recoverAfterLocal(p: Parser, diag: Diag, local: ast.Local): void {
  const { init, colonSpan } = local;
  if (init && recoverTurbofishAtComma(p, diag, init)) {
    local.init = errExpr(p.spanFrom(init.span));
    expectSemi(p);
    return;
  }
  if (init && p.at('{') && !local.elseBlock) suggestConditionalLet(p, diag, local);
  else if (init) suggestMissingDot(p, diag);
  else if (colonSpan) {
    labelLocalType(diag, colonSpan, local.pat);
    const op = assocOpOf(p.token);
    const isValue = op
      ? onlyContinuesExpr(op)
      : p.at('.') && p.probe(() => p.grammar.exprSuffixes(p, errExpr(p.span), p.span));
    if (isValue) diag.suggest(colonSpan, 'use `=` if you meant to assign', '=', 'MaybeIncorrect', 'short');
  }
  fail(diag);
}

/** Two tail expressions behind `cfg`s were meant as the branches of an `if`. */
function suggestCfgBranches(p: Parser, diag: Diag, expr: ast.Expr): void {
  const condition = (attrs: readonly ast.Attribute[]) => {
    const [attr] = attrs;
    const args = attrs.length === 1 && attr.kind === 'Normal' && hasName(attr, 'cfg') ? attr.item.args : undefined;
    return args?.kind === 'Delimited' ? { attr: attr.span, args: args.span } : undefined;
  };
  const first = condition(expr.attrs);
  const next = first && p.probe(() => p.grammar.expr(p));
  const second = next && condition(next.attrs);
  if (!first || !next || !second) return;
  const margin = p.sess.sourceMap.indentationBefore(next.span);
  fix(
    diag,
    'it seems like you are trying to provide different expressions depending on `cfg`, consider using `if cfg!(..)`',
    [first.attr.until(first.args), 'if cfg!'],
    [first.attr.withLo(first.args.hi), ' {'],
    before(expr.span, '    '),
    [second.attr.until(second.args), '} else if cfg!'],
    [second.attr.withLo(second.args.hi), ' {'],
    before(next.span, '    '),
    after(next.span, `\n${margin}}`),
  );
}

/** An expression with an attribute is neither last nor terminated. */
function attributedExprNotLast(p: Parser, expr: ast.Expr): void {
  const gap = p.prevSpan.shrinkToHi();
  const diag = p.error(gap, `expected \`;\`, found ${tokenDescr(p.token)}`).label(p.span, 'unexpected token');
  diag.label(
    attributesSpan(expr.attrs),
    'only `;` terminated statements or tail expressions are allowed after this attribute',
  );
  if (p.at('#') && p.lookAhead(1).kind === '[') {
    guess(diag.label(gap, 'expected `;` here'), 'add `;` here', after(gap, ';'));
    fix(diag, 'alternatively, consider surrounding the expression with a block', ...wrap(expr.span, '{ ', ' }'));
    suggestCfgBranches(p, diag, expr);
  } else diag.suggest(gap, 'add `;` here', ';', 'MachineApplicable', 'short');
  diag.emit();
}

export function startsLabeledExpr(token: Token): boolean {
  return token.kind === '{' || ['for', 'loop', 'while'].some((word) => token.isKeyword(word));
}

/** `name: loop {}`. */
function recoverLabelWithoutTick(p: Parser, expr: ast.Expr): ast.Expr | undefined {
  const name = expr.kind === 'Path' && !expr.qself ? pathIdent(expr.path) : undefined;
  if (!name || !startsLabeledExpr(p.lookAhead(1))) return undefined;
  const labeled = p.speculate(() => p.grammar.labeledExpr(p, { name: `'${name.name}`, span: name.span }));
  if (labeled)
    fix(p.error(name.span, 'malformed loop label'), 'use the correct loop label format', before(name.span, "'")).emit();
  return labeled;
}

/** `name: Type = value;` */
export function suggestLetBeforeAscription(p: Parser, diag: Diag, start: Snapshot): void {
  const isLocal = p.probe(() => {
    p.restore(start);
    return p.skip('Ident') && p.skip(':') && p.grammar.ty(p) && p.at('=');
  });
  if (isLocal) guess(diag, 'you might have meant to introduce a new binding', before(start.token.span, 'let '));
}

/** The names in a pattern or a block, and whether it returns. */
class NameCollector extends Visitor {
  readonly names = new Set<string>();
  returns = false;

  override visitIdent({ name }: Ident): void {
    this.names.add(name);
  }

  override visitExpr(expr: ast.Expr): void {
    this.returns ||= expr.kind === 'Ret';
    super.visitExpr(expr);
  }
}

/** `let PATTERN = value { .. }` lacks an `if` or an `else`: the block shows which. */
function suggestConditionalLet(p: Parser, diag: Diag, local: ast.Local): void {
  const block = local.pat.kind !== 'Ident' && p.probe(() => p.grammar.block(p));
  if (!block) return;
  const [bound, used] = [new NameCollector(), new NameCollector()];
  bound.visitPat(local.pat);
  used.visitBlock(block);
  const usesBinding = [...bound.names].some((name) => used.names.has(name));
  const mayBeIf = usesBinding || !used.returns;
  if (mayBeIf) guess(diag, 'you might have meant to use `if let`', before(local.span, 'if '));
  if (usesBinding && !used.returns) return;
  guess(
    diag,
    `${mayBeIf ? 'alternatively, ' : ''}you might have meant to use \`let...else\``,
    before(block.span, 'else '),
  );
}
