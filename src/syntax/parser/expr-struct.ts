// Struct literals.

import type * as ast from '../ast.ts';
import { DUMMY_NODE_ID } from '../ast.ts';
import { errExpr, mkExpr, pathFromIdent } from '../build.ts';
import { parseOuterAttributes } from './attr.ts';
import { stopAtConflictMarker } from './errors/conflict-marker.ts';
import * as errors from './errors/struct-literal.ts';
import type { QualifiedPath } from './grammar.ts';
import { attempt, ParseError } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { IN_IF_GUARD, NO_STRUCT_LITERAL } from './restrictions.ts';
import { parseFieldName } from './words.ts';

/** The current token is a `{` after a path. In a condition it is a block, unless only a literal can start so. */
export function maybeParseStructExpr(p: Parser, path: QualifiedPath): ast.Expr | undefined {
  if (!p.isRestricted(NO_STRUCT_LITERAL)) return parseStructExpr(p, path, true);
  const separator = p.lookAhead(2).kind;
  if (p.lookAhead(1).kind !== 'Ident' || (separator !== ',' && separator !== ':')) return undefined;
  const expr = p.speculate(() => parseStructExpr(p, path, false));
  if (expr) errors.structLiteralNotAllowed(p, expr.span);
  return expr;
}

function parseField(p: Parser): ast.ExprField {
  const attrs = parseOuterAttributes(p);
  stopAtConflictMarker(p);
  const lo = p.span;
  const separator = p.lookAhead(1).kind;
  if (separator !== ':' && separator !== '=') {
    errors.checkShorthandField(p);
    const ident = p.parseIdent(false);
    const expr = mkExpr(ident.span, { kind: 'Path', qself: undefined, path: pathFromIdent(ident) });
    return { id: DUMMY_NODE_ID, span: lo.to(expr.span), attrs, ident, expr, isShorthand: true };
  }
  const ident = p.at('Ident') ? p.parseIdent() : parseFieldName(p);
  if (p.at('=')) errors.equalsInField(p, ident.span);
  p.bump();
  const expr = p.grammar.expr(p);
  return { id: DUMMY_NODE_ID, span: lo.to(expr.span), attrs, ident, expr, isShorthand: false };
}

function parseRest(p: Parser, recover: boolean): ast.StructRest {
  const dots = p.prevSpan;
  if (p.check('}')) return { kind: 'Rest', span: dots };
  const expr = attempt(() => p.grammar.expr(p));
  if (expr instanceof ParseError && !recover) throw expr;
  if (expr instanceof ParseError) return errors.recoverBase(p, expr.diag);
  if (p.at(',')) errors.recoverCommaAfterBase(p, dots);
  return { kind: 'Base', expr };
}

/** The current token is the `{`. Without `recover`, the first error in a field is thrown. */
export function parseStructExpr(p: Parser, { qself, path }: QualifiedPath, recover: boolean): ast.Expr {
  p.bump();
  const { fields, rest, isAsyncBlock } = parseStructFields(p, path, '}', recover);
  const span = path.span.to(p.span);
  p.expect('}');
  return isAsyncBlock ? errExpr(span) : mkExpr(span, { kind: 'Struct', qself, path, fields, rest });
}

export function parseStructFields(p: Parser, path: ast.Path, close: '}' | ')', recover: boolean) {
  const fields: ast.ExprField[] = [];
  const recovery = new errors.FieldRecovery(p, path, recover && !p.isRestricted(IN_IF_GUARD));
  let rest: ast.StructRest | undefined;
  while (!p.at(close) && !p.at('Eof')) {
    if (p.eat('..') || errors.skipDotsBeforeBase(p)) {
      rest = parseRest(p, recover);
      break;
    }
    const name = p.token.isNonReservedIdent && p.lookAhead(1).kind === ':' ? p.token.ident : undefined;
    const parsed = attempt(() => parseField(p));
    const field = parsed instanceof ParseError ? recovery.afterField(parsed.diag, name) : parsed;
    if (field === 'End') break;
    const separator = attempt(() => p.expectOneOf([','], [close]));
    const kept = separator instanceof ParseError ? recovery.afterSeparator(separator.diag, field, name) : field;
    if (kept) fields.push(kept);
  }

  return { fields, rest, isAsyncBlock: recovery.isAsyncBlock };
}
