// Errors in labels, `if` and loops.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { errBlock, errExpr, mkBlock, mkExpr, mkStmt } from '../../build.ts';
import { isBlockLike } from '../../precedence.ts';
import { tokenDescr } from '../../print/tokens.ts';
import type { Token } from '../../token.ts';
import { isPunct } from '../../token-class.ts';
import { Visitor } from '../../visit.ts';
import { explaining, fail } from '../parse-error.ts';
import type { Parser, Snapshot } from '../parser.ts';
import { attributesSpan } from './attr.ts';
import { suggestGreaterOrEqual } from './expected.ts';
import { before, fix, guess, sketch, wrap } from './suggest.ts';
import { couldBeUnclosedChar, unclosedChar } from './words.ts';

export function blockFragmentNotAllowed(p: Parser, lo: Span): void {
  const diag = p
    .error(p.span, 'cannot use a `block` macro fragment here')
    .label(lo.to(p.span), 'the `block` fragment is within this context');
  fix(diag, 'wrap this in another block', ...wrap(p.span, '{ ', ' }')).emit();
}

class FindLabeledBreak extends Visitor {
  found = false;

  override visitExpr(expr: ast.Expr): void {
    this.found ||= expr.kind === 'Break' && expr.label !== undefined;
    super.visitExpr(expr);
  }
}

export function recoverAfterLabel(p: Parser, label: Token, hasColon: boolean): ast.Expr {
  const message = 'expected `while`, `for`, `loop` or `{` after a label';
  const next = p.span;
  const diag = p.error(next, message).label(next, message);
  if (!hasColon && p.mayRecover && (p.token.isClose || isPunct(p.token)) && couldBeUnclosedChar(label)) {
    return mkExpr(label.span, { kind: 'Lit', lit: unclosedChar(p, label, diag) });
  }
  if (!hasColon && (p.at(',') || p.at('>'))) {
    diag.emit();
    return errExpr(label.span);
  }
  const expr = explaining(
    () => p.grammar.expr(p),
    () => diag.emit(),
  );
  const breaks = new FindLabeledBreak();
  breaks.visitExpr(expr);
  if (breaks.found) fix(diag, 'consider enclosing expression in a block', ...wrap(expr.span, '{ ', ' }'));
  else fix(diag, 'consider removing the label', [label.span.until(expr.span), '']);
  diag.emit();
  if (!hasColon) labelWithoutColon(p, label.span, next, expr.span);
  if (!breaks.found) return expr;
  return mkExpr(expr.span, {
    kind: 'Block',
    block: mkBlock(expr.span, [mkStmt(expr.span, { kind: 'Expr', expr })]),
    label: label.ident,
  });
}

export function labelWithoutColon(p: Parser, label: Span, next: Span, expr: Span): void {
  const diag = p.error(expr, 'labeled expression must be followed by `:`').label(label, 'the label');
  diag.note("labels are used before loops and blocks, allowing e.g., `break 'label` to them");
  fix(diag, 'add `:` after the label', [label.between(next), ': ']).emit();
}

export function recoverDoubleEqualsInLet(p: Parser): void {
  guess(p.error(p.span, 'expected `=`, found `==`'), 'consider using `=` here', [p.span, '=']).emit();
  p.bump();
}

interface IfHead {
  readonly keyword: Span;
  cond: ast.Expr;
}

/** The body of an `if` was taken as its condition, or as the last operand of it. */
function takeBlockFromCondition(p: Parser, head: IfHead): ast.Block | undefined {
  const { cond, keyword } = head;
  if (cond.kind === 'Binary' && cond.rhs.kind === 'Block' && !cond.rhs.label) {
    const { block } = cond.rhs;
    p.error(keyword, 'this `if` expression is missing a block after the condition')
      .help('this binary operation is possibly unfinished', cond.lhs.span.to(cond.opSpan))
      .emit();
    cond.rhs = errExpr(cond.opSpan.shrinkToHi());
    return block;
  }
  if (cond.kind !== 'Block' || cond.label) return undefined;
  const gap = keyword.between(cond.span).shrinkToLo();
  p.error(gap, 'missing condition for `if` expression')
    .label(gap, 'expected condition here')
    .label(
      p.sess.sourceMap.startPoint(cond.span),
      'if this block is the condition of the `if` expression, then it must be followed by another block',
    )
    .emit();
  head.cond = errExpr(cond.span.shrinkToHi());
  return cond.block;
}

/** No `{` follows the condition. */
export function recoverThenBlock(p: Parser, head: IfHead, parseAttributes: (p: Parser) => ast.Attribute[]): ast.Block {
  const { cond, keyword } = head;
  if (p.atKeyword('else')) {
    const block = takeBlockFromCondition(p, head);
    if (block) return block;
    const diag = p.error(keyword, 'this `if` expression is missing a block after the condition');
    diag.help('add a block here', cond.span.shrinkToHi());
    if (cond.kind === 'Let')
      guess(diag, 'remove the `if` if you meant to write a `let...else` statement', [keyword.until(cond.span), '']);
    diag.emit();
    return errBlock(cond.span.shrinkToHi());
  }
  const attrs = parseAttributes(p);
  const found = p.token;
  const hasBlock = p.check('{') || found.metaVar === 'Block';
  if (!hasBlock && cond.kind === 'Binary' && cond.op === '&&' && cond.rhs.kind === 'If') {
    const span = cond.opSpan.between(cond.rhs.cond.span);
    fail(fix(p.error(span, 'unexpected `if` in the condition expression'), 'remove the `if`', [span, ' ']));
  }
  const block =
    (hasBlock ? undefined : takeBlockFromCondition(p, head)) ??
    explaining(
      () => p.grammar.block(p),
      (diag) => explainMissingBlock(p, diag, cond, found),
    );
  rejectBranchAttributes(p, attrs, keyword, 'if', block.span);
  return block;
}

export function rejectBranchAttributes(
  p: Parser,
  attrs: readonly ast.Attribute[],
  keyword: Span,
  name: string,
  branch: Span,
): void {
  if (attrs.length === 0) return;
  const diag = p.error(attrs[attrs.length - 1].span, 'outer attributes are not allowed on `if` and `else` branches');
  diag
    .label(branch, 'the attributes are attached to this branch')
    .label(keyword, `the branch belongs to this \`${name}\``);
  fix(diag, 'remove the attributes', [attributesSpan(attrs).until(branch), '']).emit();
}

/** `else cond { .. }` lacks its `if`. */
export function recoverElseBranch(p: Parser, keyword: Span): ast.Expr {
  const { span } = p;
  const found = tokenDescr(p.token);
  const cond = p.speculate(() => {
    const expr = p.grammar.expr(p);
    return p.at('{') && !isBlockLike(expr) && expr;
  });
  if (cond) {
    const diag = p
      .error(span, `expected \`{\`, found ${found}`)
      .label(keyword, 'expected an `if` or a block after this `else`');
    guess(
      diag,
      'add an `if` if this is the condition of a chained `else if` statement',
      before(cond.span, 'if '),
    ).emit();
  }
  const block = p.grammar.block(p);
  if (!cond) return mkExpr(block.span, { kind: 'Block', block, label: undefined });
  const elseExpr = p.eatKeyword('else') ? p.withRestrictions(0, p.grammar.exprBottom) : undefined;
  return mkExpr(p.spanFrom(cond.span), { kind: 'If', cond, thenBlock: block, elseExpr });
}

/** `cond` is absent if the error is in the condition. */
export function labelWhile(diag: Diag, keyword: Span, cond: Span | undefined): void {
  diag.label(keyword, `while parsing the ${cond ? 'body' : 'condition'} of this \`while\` expression`);
  if (cond) diag.label(cond, 'this `while` condition successfully parsed');
}

export function labelLoop(diag: Diag, keyword: Span): void {
  diag.label(keyword, 'while parsing this `loop` expression');
}

export function skipLoopElse(p: Parser, name: string, keyword: Span): void {
  if (!p.atKeyword('else') || !p.mayRecover) return;
  const lo = p.span;
  p.bump();
  p.error(lo.to(p.grammar.expr(p).span), `\`${name}...else\` loops are not supported`)
    .label(keyword, `\`else\` is attached to this loop`)
    .note(
      'consider moving this `else` clause to a separate `if` statement and use a `bool` variable to control if it should run',
    )
    .emit();
}

/** `for (x in xs)`. */
export function recoverParenthesizedForHead(p: Parser, diag: Diag, start: Snapshot | undefined): [ast.Pat, ast.Expr] {
  const head =
    start &&
    p.speculate((): [ast.Pat, ast.Expr] | false => {
      p.restore(start);
      p.bump();
      const pat = p.grammar.pat(p);
      const iter = p.skipKeyword('in') && p.grammar.expr(p);
      return iter && p.skip(')') && [pat, iter];
    });
  if (!head) fail(diag);
  const open = start.token.span;
  const error = p.error([open, p.prevSpan], 'unexpected parentheses surrounding `for` loop head');
  fix(
    error,
    'remove parentheses in `for` loop',
    [start.prevToken.span.between(head[0].span), ' '],
    [head[1].span.between(p.span), ' '],
  ).emit();
  return head;
}

export function recoverMissingIn(p: Parser): void {
  const isWrongWord = p.atKeyword('of') || p.at('=');
  const span = isWrongWord ? p.span : p.prevSpan.between(p.span);
  const diag = p.error(span, 'missing `in` in `for` loop');
  guess(diag, isWrongWord ? 'try using `in` here instead' : 'try adding `in` here', [
    span,
    isWrongWord ? 'in' : ' in ',
  ]).emit();
  if (isWrongWord) p.bump();
}

export function skipSecondIn(p: Parser): void {
  const diag = p.error(p.span, 'expected iterable, found keyword `in`');
  fix(diag, 'remove the duplicated `in`', [p.prevSpan.until(p.span), '']).emit();
  p.bump();
}

/** `for x in { body }`. */
export function recoverMissingIterator(p: Parser, written: ast.Expr): [ast.Expr, ast.Block] | undefined {
  if (written.kind !== 'Block' || p.at('{') || !p.mayRecover) return undefined;
  const gap = written.span.shrinkToLo();
  sketch(p.error(gap, 'missing expression to iterate on in `for` loop'), 'try adding an expression to the `for` loop', [
    gap,
    '/* expression */ ',
  ]).emit();
  return [errExpr(written.span), mkBlock(p.prevSpan, [])];
}

function explainMissingBlock(p: Parser, diag: Diag, cond: ast.Expr, found: Token): void {
  if (p.prevToken.kind === ';' && p.at('&&') && p.atKeyword('let', 1)) {
    diag.note('you likely meant to continue parsing the let-chain starting here', p.span.to(p.lookAhead(1).span));
    fix(diag, 'consider removing this semicolon to parse the `let` as part of the same chain', [p.prevSpan, '']);
    return;
  }
  diag.note('the `if` expression is missing a block after this condition', cond.span);
  if (found.kind === '=>') suggestGreaterOrEqual(diag, found.span);
}
