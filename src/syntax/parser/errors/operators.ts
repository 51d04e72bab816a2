// Errors about operators, most of them habits from other languages.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { errExpr, mkTy } from '../../build.ts';
import { type AssocOp, assocOpOf, isComparison, onlyContinuesExpr } from '../../precedence.ts';
import { tokenDescr } from '../../print/tokens.ts';
import { pathToString } from '../../print.ts';
import { canBeginExpr, isMetaVarExpr } from '../../token-class.ts';
import { explaining, fail, quietly } from '../parse-error.ts';
import type { Parser, Snapshot } from '../parser.ts';
import { suggestParenthesizedBlock } from './expected.ts';
import { TURBOFISH_HELP } from './pat.ts';
import { after, before, fix, guess, wrap } from './suggest.ts';

/** `and` and `or`, which are reported each time that they are looked at. */
export function wordAsOperator(p: Parser): AssocOp | undefined {
  if (!p.atKeyword('and') && !p.atKeyword('or')) return undefined;
  const { span, text } = p.token;
  const [op, what] = text === 'and' ? (['&&', 'conjunction'] as const) : (['||', 'disjunction'] as const);
  const diag = p.error(span, `\`${text}\` is not a logical operator`);
  diag.note('unlike in e.g., Python and PHP, `&&` and `||` are used for logical operators');
  fix(diag, `use \`${op}\` to perform logical ${what}`, [span, op]).emit();
  return op;
}

/** Reports the current operator if it only stands for one. */
export function checkOperatorSpelling(p: Parser): void {
  const { span, kind } = p.token;
  if (kind === '...') {
    const diag = guess(p.error(span, 'unexpected token: `...`'), 'use `..` for an exclusive range', [span, '..']);
    guess(diag, 'or `..=` for an inclusive range', [span, '..=']).emit();
  } else if (kind === '<-') {
    const message = 'if you meant to write a comparison against a negative value, add a space in between `<` and `-`';
    guess(p.error(span, 'unexpected token: `<-`'), message, [span, '< -']).emit();
  }
}

/** A block starts a statement and an operator follows: only one that cannot start the next statement goes on. */
export function continuesAfterBlock(p: Parser, block: ast.Expr): boolean {
  const op = assocOpOf(p.token);
  if (op === undefined) return false;
  if (['*', '-', '+', '&&', '||', '|'].includes(op)) {
    p.sess.ambiguousBlockExprs.set(p.span.lo, block.span);
    return false;
  }
  if (!onlyContinuesExpr(op)) return false;
  const diag = p.error(p.span, `expected expression, found \`${p.token.text || p.token.kind}\``);
  suggestParenthesizedBlock(diag.label(p.span, 'expected expression'), block.span).emit();
  return true;
}

/** Skips to the end of the `open`..`close` tokens, `depth` of which are open. */
function skipBalanced(p: Parser, depth: number, steps: Record<string, number | undefined>): void {
  for (let open = depth; open > 0 && !p.at('Eof'); p.bump()) open += steps[p.token.kind] ?? 0;
}

/** `f<T>(x)` and `Vec<T>::new()`: the comparisons are generic arguments. */
function recoverMissingTurbofish(
  p: Parser,
  diag: Diag,
  inner: ast.ExprOf<'Binary'>,
  op: AssocOp,
): ast.Expr | undefined {
  const start = p.snapshot();
  if (op === '<') {
    p.bump();
    skipBalanced(p, 1, { '<': 1, '>': -1, '>>': -2 });
    if (!p.at('(') && !p.at('::')) p.restore(start);
  }
  if (!p.at('::') && !p.at('(')) return undefined;
  if (inner.op === '<') guess(diag, TURBOFISH_HELP, before(inner.opSpan, '::'));
  else helpTurbofish(diag);
  const isParsed = p.speculate(() => {
    if (p.skip('::')) return p.grammar.expr(p);
    p.bump();
    skipBalanced(p, 1, { '(': 1, ')': -1 });
    return !p.at('Eof');
  });
  if (!isParsed) fail(diag);
  diag.emit();
  return errExpr(p.spanFrom(inner.span));
}

/** Whether the rest of the chain was read. */
function suggestUnchained(p: Parser, diag: Diag, inner: ast.ExprOf<'Binary'>, op: AssocOp): boolean {
  const { lhs, rhs } = inner;
  if (lhs.kind === 'Field' && !/^\d/.test(lhs.ident.name) && rhs.kind !== 'Lit') return false;
  const direction = (which: string) => (which === '==' || which === '!=' ? which : which[0]);
  if (direction(inner.op) === direction(op) && op !== '!=') {
    guess(diag, 'split the comparison into two', after(rhs.span, ` && ${p.snippet(rhs.span)}`));
    return false;
  }
  if (inner.op === '!=' || op === '!=' || (inner.op === '==') === (op === '==')) return false;
  const last = p.speculate(() => p.grammar.expr(p));
  if (last)
    guess(
      diag,
      'parenthesize the comparison',
      ...wrap(inner.op === '==' ? rhs.span.to(last.span) : lhs.span.to(rhs.span)),
    );
  return last !== undefined;
}

/** `op` has been read after `inner`. Gives an expression if the whole chain was reported and read. */
export function checkChainedComparison(p: Parser, inner: ast.Expr, op: AssocOp, opSpan: Span): ast.Expr | undefined {
  if (inner.kind !== 'Binary' || !isComparison(inner.op)) return undefined;
  const diag = p.error([inner.opSpan, opSpan], 'comparison operators cannot be chained');
  const mayBeArgs = (inner.op === '<' && op === '<') || op === '>';
  const call = mayBeArgs ? recoverMissingTurbofish(p, diag, inner, op) : undefined;
  if (call) return call;
  if (mayBeArgs && inner.lhs.kind !== 'Lit' && inner.rhs.kind !== 'Lit') {
    helpTurbofish(diag);
  }

  const isUnderstood = suggestUnchained(p, diag, inner, op);
  if (mayBeArgs && !isUnderstood) fail(diag);
  diag.emit();
  return isUnderstood ? errExpr(p.spanFrom(inner.span)) : undefined;
}

function reportStep(
  p: Parser,
  operand: ast.Expr,
  opSpan: Span,
  sign: string,
  isPrefix: boolean,
  isStatement: boolean,
): never {
  const fixity = isPrefix ? 'prefix' : 'postfix';
  const diag = p.error(opSpan, `Rust has no ${fixity} ${sign === '+' ? 'increment' : 'decrement'} operator`);
  diag.label(opSpan, `not a valid ${fixity} operator`);
  const message = `use \`${sign}= 1\` instead`;
  const text = p.snippet(operand.span);
  const { span } = operand;
  let edits: Edit[];
  if (isStatement) edits = isPrefix ? [[opSpan, ''], after(span, ` ${sign}= 1`)] : [[opSpan, ` ${sign}= 1`]];
  else if (text === undefined) fail(diag.help(message));
  else if (isPrefix) edits = [[opSpan, '{ '], after(span, ` ${sign}= 1; ${text} }`)];
  else {
    const temp = text.trim() === 'tmp' ? 'tmp_' : 'tmp';
    edits = [before(span, `{ let ${temp} = `), [opSpan, `; ${text} ${sign}= 1; ${temp} }`]];
  }
  fail(isPrefix || isStatement || operand.kind !== 'Binary' ? fix(diag, message, ...edits) : diag);
}

/** `===`, `<>`, `<=>`, `i++` and `i--`, whose first part `op` has been read. */
export function recoverForeignOperator(p: Parser, lhs: ast.Expr, op: AssocOp, opSpan: Span, startsStmt: boolean): void {
  const written = op + p.token.kind;
  const span = opSpan.to(p.span);
  if (written === '++' || (written === '--' && !canBeginExpr(p.lookAhead(1)))) {
    p.bump();
    reportStep(p, lhs, span, op, false, startsStmt);
  }
  if (!['===', '!==', '<>', '<=>'].includes(written)) return;
  const diag = p.error(span, `invalid comparison operator \`${written}\``);
  const meant = written === '<>' ? '!=' : op;
  if (written === '<=>') diag.label(span, '`<=>` is not a valid comparison operator, use `std::cmp::Ordering`');
  else fix(diag, `\`${written}\` is not a valid comparison operator, use \`${meant}\``, [span, meant]);
  diag.emit();
  p.bump();
}

/** `~x` and `not x`. */
export function foreignUnaryOperator(p: Parser): '!' | undefined {
  const { span } = p;
  if (p.at('~')) {
    fix(p.error(span, '`~` cannot be used as a unary operator'), 'use `!` to perform bitwise not', [span, '!']).emit();
    return '!';
  }
  if (!p.atKeyword('not') || !p.mayRecover) return undefined;
  const next = p.lookAhead(1);
  if (next.kind !== 'Ident' && next.kind !== 'Literal' && next.kind !== '#' && !isMetaVarExpr(next)) return undefined;
  const isNumber = next.lit?.kind === 'Integer' || next.lit?.kind === 'Float';
  const what = isNumber ? 'bitwise not' : next.isBoolLit ? 'logical negation' : 'logical negation or bitwise not';
  const diag = p.error(next.span, `unexpected ${tokenDescr(next)} after identifier`);
  fix(diag, `use \`!\` to perform ${what}`, [span.until(next.span), '!']).emit();
  return '!';
}

/** `+1`, `++i` and `box x`. */
export function recoverForeignPrefix(p: Parser): ast.Expr | undefined {
  const lo = p.span;
  if (p.skipKeyword('box')) {
    const operand = p.grammar.exprPrefix(p);
    const span = lo.to(operand.span);
    const diag = p.error(span, '`box_syntax` has been removed');
    fix(diag, 'use `Box::new()` instead', [lo.until(operand.span), 'Box::new('], after(span, ')')).emit();
    return errExpr(span);
  }
  if (!p.at('+')) return undefined;
  const next = p.lookAhead(1);
  if (next.kind === '+') {
    const isStatement = p.prevToken.kind === ';' || p.prevToken.kind === '}';
    p.bump();
    p.bump();
    const operand = p.grammar.exprPrefix(p);
    reportStep(p, operand, lo.to(next.span), '+', true, isStatement);
  }
  if (next.lit?.kind !== 'Integer' && next.lit?.kind !== 'Float') return undefined;
  const diag = p.error(lo, 'leading `+` is not supported').label(lo, 'unexpected `+`');
  const block = p.sess.ambiguousBlockExprs.get(lo.lo);
  (block ? suggestParenthesizedBlock(diag, block) : fix(diag, 'try removing the `+`', [lo, ''])).emit();
  p.bump();
  return p.grammar.exprPrefix(p);
}

export function explainRangeEnd(p: Parser, parse: () => ast.Expr): ast.Expr {
  const first = p.token;
  return explaining(parse, (diag) => {
    if (first.kind !== '<' || (!p.expectations.includes('>') && p.token.kind !== 'Literal')) return;
    diag.suggest(first.span, 'remove the `<` to write an exclusive range', '', 'MachineApplicable');
  });
}

export function attributesOnRange(p: Parser): void {
  p.error(p.span, 'attributes are not allowed on range expressions starting with `..`').emit();
}

/** `a as usize < b`: the type is read again as a path without arguments. */
export function recoverCastBeforeLessThan(p: Parser, diag: Diag, start: Snapshot, operand: Span): ast.Ty {
  const failed = p.snapshot();
  p.restore(start);
  const path = p.mayRecover ? quietly(() => p.grammar.path(p, 'Expr')) : undefined;
  if (!path || (!p.at('<') && !p.at('<<'))) {
    p.restore(failed);
    fail(diag);
  }
  const [noun, verb] = p.at('<') ? ['comparison', 'comparing'] : ['shift', 'shifting'];
  const message = `\`${p.token.kind}\` is interpreted as a start of generic arguments for \`${pathToString(path)}\`, not a ${noun}`;
  const error = p
    .error(p.span, message)
    .label(p.lookAhead(1).span.to(failed.token.span), 'interpreted as generic arguments');
  fix(
    error.label(p.span, `not interpreted as ${noun}`),
    `try ${verb} the cast value`,
    ...wrap(operand.to(path.span)),
  ).emit();
  return mkTy(path.span, { kind: 'Path', qself: undefined, path });
}

const SUFFIX_NAMES: Partial<Record<ast.Expr['kind'], string>> = {
  Index: 'indexing',
  Try: '`?`',
  Field: 'a field access',
  MethodCall: 'a method call',
  Call: 'a function call',
  Await: '`.await`',
  Use: '`.use`',
  Yield: '`.yield`',
  Match: 'a postfix match',
};

export function suffixAfterCast(p: Parser, cast: ast.Expr, suffixed: ast.Expr): void {
  const what = SUFFIX_NAMES[suffixed.kind];
  if (!what) return;
  const diag = p.error(cast.span, `cast cannot be followed by ${what}`);
  fix(diag, 'try surrounding the expression in parentheses', ...wrap(cast.span)).emit();
}

export function lifetimeInBorrow(p: Parser, span: Span, lifetime: Span): void {
  const diag = p
    .error(span, 'borrow expressions cannot be annotated with lifetimes')
    .label(lifetime, 'annotated with lifetime here');
  fix(diag, 'remove the lifetime annotation', [lifetime, '']).emit();
}

function helpTurbofish(diag: Diag): void {
  diag.help(TURBOFISH_HELP).help('or use `(...)` if you meant to specify fn arguments');
}

/** `f<A, B>(x)` stops at the comma. Whether the rest was read, and `diag` emitted with the advice. */
export function recoverTurbofishAtComma(p: Parser, diag: Diag, expr: ast.Expr): boolean {
  if (expr.kind !== 'Binary' || expr.op !== '<' || !p.at(',')) return false;
  const isClosed = quietly(() => {
    while (p.skip(',') && !p.at('>')) if (!p.grammar.genericArg(p)) return false;
    return p.skip('>');
  });
  if (!isClosed) return false;
  guess(diag, TURBOFISH_HELP, before(expr.opSpan, '::'));
  if (!quietly(() => p.grammar.expr(p))) return false;
  diag.emit();
  return true;
}

/** `a =< b` fails as an assignment of a qualified path. */
export function explainEqualsLess(p: Parser, parse: () => ast.Expr): ast.Expr {
  const written = p.prevSpan.hi === p.span.lo ? p.prevSpan.to(p.span) : undefined;
  return explaining(parse, (diag) => written && diag.suggest(written, 'did you mean', '<=', 'MaybeIncorrect'));
}
