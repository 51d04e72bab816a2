// `match` and its arms.

import type { Span } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import { DUMMY_NODE_ID } from '../ast.ts';
import { mkExpr } from '../build.ts';
import { couldBeNever } from '../describe.ts';
import { isBlockLike } from '../precedence.ts';
import { parseInnerAttributes, parseOuterAttributes } from './attr.ts';
import { whileParsing } from './errors/expr.ts';
import { checkLetChain } from './errors/let-chain.ts';
import * as errors from './errors/match.ts';
import { skipBlockLabel } from './errors/stmt.ts';
import { attempt, diagOf, explaining, ParseError } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { parsePat } from './pat.ts';
import { ALLOW_LET, IN_IF_GUARD, NO_STRUCT_LITERAL, STMT_EXPR } from './restrictions.ts';

export function parseMatch(p: Parser): ast.Expr {
  const keyword = p.span;
  p.bump();
  return whileParsing(keyword, '`match` expression', () =>
    parseMatchBody(p, keyword, keyword, p.grammar.exprRes(p, NO_STRUCT_LITERAL), false),
  );
}

export function parseMatchBody(p: Parser, lo: Span, keyword: Span, scrutinee: ast.Expr, isPostfix: boolean): ast.Expr {
  if (p.at('Lifetime')) skipBlockLabel(p, undefined);
  explaining(
    () => p.expect('{'),
    (diag) => errors.explainMissingBody(p, diag, keyword),
  );
  const attrs = parseInnerAttributes(p, []);
  const arms: ast.Arm[] = [];
  try {
    while (!p.at('}')) arms.push(parseArm(p));
  } catch (thrown) {
    arms.push(errors.recoverArms(p, diagOf(thrown)));
  }
  const span = lo.to(p.span);
  p.skip('}');
  return mkExpr(span, { kind: 'Match', scrutinee, arms, isPostfix }, attrs);
}

function parseGuard(p: Parser): ast.Expr | undefined {
  if (!p.eatKeyword('if')) return undefined;
  const guard = explaining(
    () => p.grammar.exprRes(p, ALLOW_LET | IN_IF_GUARD),
    (diag) => errors.explainGuard(p, diag),
  );
  return checkLetChain(p, guard, true);
}

function parsePatAndGuard(p: Parser): [ast.Pat, ast.Expr | undefined] {
  const pat = parsePat(p, { recoverComma: 'TupleOrAlternatives', recoverColon: true });
  if (pat.kind !== 'Paren' || pat.pat.kind !== 'Guard') return [pat, parseGuard(p)];
  return errors.unparenthesizeGuard(p, pat, pat.pat);
}

function parseArmBody(p: Parser, pat: ast.Pat): ast.Expr {
  const isArrow = p.at('=>');
  if (!isArrow) errors.recoverMissingArrow(p, pat);
  else p.bump();
  const arrow = p.prevSpan;
  const start = p.span;
  const body = explaining(
    () => p.grammar.exprRes(p, STMT_EXPR),
    (diag) => errors.labelArm(diag, arrow),
  );
  if (isBlockLike(body) || p.at('}')) {
    p.eat(',');
    return body;
  }
  const statements = p.at(';') ? errors.recoverUnbracedBody(p, body, arrow) : undefined;
  if (statements) return statements;
  const comma = attempt(() => p.expectOneOf([','], ['}']));
  if (comma instanceof ParseError) errors.recoverMissingComma(p, comma.diag, body, start, arrow);
  return body;
}

function parseArm(p: Parser): ast.Arm {
  const attrs = parseOuterAttributes(p);
  const lo = p.span;
  const [pat, guard] = parsePatAndGuard(p);
  const hasArrow = p.check('=>') || errors.atArrowTypo(p);
  const isBodiless = (!hasArrow && couldBeNever(pat)) || p.at(',') || p.at('}');
  if (!isBodiless) {
    const body = parseArmBody(p, pat);
    return { id: DUMMY_NODE_ID, span: lo.to(body.span), attrs, pat, guard, body };
  }
  const span = p.spanFrom(lo);
  const comma = attempt(() => p.expectOneOf([','], ['}']));
  if (comma instanceof ParseError) errors.recoverMissingComma(p, comma.diag, undefined, lo, lo);
  else if (pat.kind === 'MacCall' || !couldBeNever(pat)) p.gate('never_patterns', span);
  return { id: DUMMY_NODE_ID, span, attrs, pat, guard, body: undefined };
}
