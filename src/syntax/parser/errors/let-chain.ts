// Where `let` may stand as an expression: alone in a condition, or in a chain of `&&`.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type { Expr, ExprOf } from '../../ast.ts';
import { errExpr } from '../../build.ts';
import { fail } from '../parse-error.ts';
import type { Parser } from '../parser.ts';
import { after, before, guess } from './suggest.ts';

function letAsExpression(p: Parser, span: Span): Diag {
  return p
    .error(span, 'expected expression, found `let` statement')
    .note('only supported directly in conditions of `if` and `while` expressions');
}

/** The current token is a `let` outside any condition. */
export function letNotAllowed(p: Parser): void {
  const diag = letAsExpression(p, p.span);
  if (p.prevToken.kind === '|') fail(diag);
  diag.emit();
}

/** What stands between a condition and a `let` in it. */
type Obstacle = { kind: 'Or' | 'Parens'; span: Span } | { kind: 'Other'; decorate?: (diag: Diag) => void };

class ChainChecker {
  /** A `let` was left out, so the condition as parsed is not worth checking. */
  lacksLet = false;

  constructor(
    private readonly p: Parser,
    private readonly allowChains: boolean,
  ) {}

  check(expr: Expr, obstacle: Obstacle | undefined, isChained: boolean): void {
    const other: Obstacle = { kind: 'Other' };
    if (expr.kind === 'Let' && !expr.recovered) {
      if (obstacle) this.report(expr.span, obstacle);
      else if (isChained && !this.allowChains)
        this.p.error(expr.span, 'let chains are only allowed in Rust 2024 or later').emit();
      expr.recovered = obstacle !== undefined;
    } else if (expr.kind === 'Binary') {
      const isOr = expr.op === '||' && (!obstacle || obstacle.kind === 'Or');
      const inner = expr.op === '&&' ? obstacle : isOr ? ({ kind: 'Or', span: expr.opSpan } as const) : other;
      this.check(expr.lhs, inner, true);
      this.check(expr.rhs, inner, true);
    } else if (expr.kind === 'Paren') {
      this.check(
        expr.expr,
        !obstacle || obstacle.kind === 'Parens' ? { kind: 'Parens', span: expr.expr.span } : other,
        true,
      );
    } else if (expr.kind === 'Assign') {
      const decorate = (diag: Diag): void => {
        this.lacksLet = suggestForAssignment(diag, expr.lhs, expr.opSpan);
      };
      this.check(expr.lhs, { kind: 'Other', decorate }, true);
      this.lacksLet ||= reportMissingFirstLet(this.p, expr);
      this.check(expr.rhs, { kind: 'Other', decorate }, true);
    } else for (const operand of operands(expr)) this.check(operand, other, true);
  }

  private report(span: Span, obstacle: Obstacle): void {
    if (obstacle.kind === 'Or') {
      this.p.error(obstacle.span, '`||` operators are not supported in let chain conditions').emit();
      return;
    }
    const diag = letAsExpression(this.p, span);
    if (obstacle.kind === 'Other') obstacle.decorate?.(diag);
    else diag.note('`let`s wrapped in parentheses are not supported in a context with let chains', obstacle.span);
    diag.emit();
  }
}

/** Gives whether the assignment looks like a later link of a chain. */
function suggestForAssignment(diag: Diag, lhs: Expr, equals: Span): boolean {
  const isLink = lhs.kind === 'Binary' && (lhs.rhs.kind === 'Path' || lhs.rhs.kind === 'Call');
  if (isLink) guess(diag, 'you might have meant to continue the let-chain', before(lhs.rhs.span, 'let '));
  guess(diag, 'you might have meant to compare for equality', after(equals, '='));
  return isLink;
}

/** `Some(a) = x && let Some(b) = y`. */
function reportMissingFirstLet(p: Parser, { lhs, rhs }: ExprOf<'Assign'>): boolean {
  const links: Expr[] = [];
  let value = rhs;
  for (; value.kind === 'Binary'; value = value.lhs) if (value.op === '&&') links.unshift(value.rhs);
  const later = links.find((link) => link.kind === 'Let');
  if (lhs.kind !== 'Call' || value.kind !== 'Path' || !later) return false;
  const diag = p
    .error(lhs.span, 'let-chain with missing `let`')
    .label(lhs.span.to(value.span), 'expected `let` expression, found assignment')
    .label(later.span, 'let expression later in the condition');
  guess(diag, 'add `let` before the expression', before(lhs.span, 'let ')).emit();
  return true;
}

/** The operands in which the parser has not yet refused a `let`. */
function operands(expr: Expr): Expr[] {
  switch (expr.kind) {
    case 'Unary':
    case 'Await':
    case 'Use':
    case 'Field':
    case 'Try':
    case 'AddrOf':
    case 'Cast':
    case 'Type':
      return [expr.expr];
    case 'AssignOp':
      return [expr.lhs, expr.rhs];
    case 'Range':
      return [expr.start, expr.end].filter((bound) => bound !== undefined);
    case 'Index':
      return [expr.expr, expr.index];
    case 'Call':
      return [expr.callee, ...expr.args];
    case 'MethodCall':
      return [expr.receiver, ...expr.args];
    case 'Tup':
      return expr.elems;
    default:
      return [];
  }
}

/** Gives the condition, or an error in its place. */
export function checkLetChain(p: Parser, cond: Expr, allowChains: boolean): Expr {
  const checker = new ChainChecker(p, allowChains);
  checker.check(cond, undefined, false);
  return checker.lacksLet ? errExpr(cond.span) : cond;
}
