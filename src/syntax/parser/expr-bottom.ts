// Expressions: literals, paths, and all that starts with a keyword or a delimiter.

import type { Ident, Span } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import { DUMMY_NODE_ID } from '../ast.ts';
import { anonConst, mkExpr, mkTy } from '../build.ts';
import type { Token } from '../token.ts';
import { canBeginExpr, isMetaVarExpr, isPathStart } from '../token-class.ts';
import { parseOuterAttributes } from './attr.ts';
import { parseBinder } from './bounds.ts';
import * as errors from './errors/expr.ts';
import { macroWithQualifiedPath, recoverTyFragmentAsQPath, recoverUnbracketedQPath } from './errors/path.ts';
import { recoverList } from './errors/suffix.ts';
import { suffixOnTupleIndex } from './errors/words.ts';
import { parseBlockExpr, parseFor, parseIf, parseLabeled, parseLet, parseLoop, parseWhile } from './expr-control.ts';
import { parseMatch } from './expr-match.ts';
import { maybeParseStructExpr } from './expr-struct.ts';
import { parseArgument } from './expr-suffix.ts';
import { startsGenerics } from './generics.ts';
import { eatLit, parseLitMaybeMinus } from './literal.ts';
import { diagOf, explaining } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { parsePatNoAlt } from './pat.ts';
import { parseMaybeQualifiedPath, parsePath } from './path.ts';
import { ALLOW_LET, NO_STRUCT_LITERAL, STMT_EXPR } from './restrictions.ts';
import { parseSeqToEnd, parseSeqUntil } from './sequence.ts';
import { parseReturnTy, parseTy } from './ty.ts';
import { atConstClosure, eatLabel, isBlockStart, parseConstness, parseCoroutineKind, parseDelimArgs } from './words.ts';

function parseFragment(p: Parser): ast.Expr | undefined {
  if (!p.at('OpenInvisible')) return undefined;
  const qpath = recoverTyFragmentAsQPath(p, 'Expr');
  if (qpath) return mkExpr(qpath.path.span, { kind: 'Path', ...qpath });
  if (!isMetaVarExpr(p.token)) return undefined;
  const expr = p.eatMetaVar('Expr', p.grammar.expr) ?? p.eatMetaVar('Literal', parseLitMaybeMinus);
  if (expr) return expr;
  const { span } = p;
  const block = p.eatMetaVar('Block', p.grammar.block);
  if (block) return mkExpr(span, { kind: 'Block', block, label: undefined });
  if (p.treeLookAhead(1).kind === '{' && !p.isRestricted(NO_STRUCT_LITERAL)) return undefined;
  const path = parsePath(p, 'Type');
  return mkExpr(span, { kind: 'Path', qself: undefined, path });
}

export function parseExprBottom(p: Parser): ast.Expr {
  const outer = p.restrictions;
  // `let` may follow `&&` in a condition, but not stand inside any other expression.
  p.restrictions &= ~ALLOW_LET;
  try {
    const expr = parseFragment(p) ?? parseByFirstToken(p, outer);
    const ty = p.at('::') && p.mayRecover ? errors.exprAsType(expr) : undefined;
    const qpath = ty && recoverUnbracketedQPath(p, expr.span, ty, 'Expr');
    return qpath ? mkExpr(qpath.path.span, { kind: 'Path', ...qpath }) : expr;
  } finally {
    p.restrictions = outer;
  }
}

function parseByFirstToken(p: Parser, restrictions: number): ast.Expr {
  const { token } = p;
  switch (token.kind) {
    case '(':
      return parseTupleOrParens(p, restrictions);
    case '{':
      return errors.recoverBracesAsArray(p) ?? parseBlockExpr(p, undefined, token.span);
    case '[':
      return parseArray(p);
    case '|':
    case '||':
      return explaining(
        () => parseClosure(p),
        (diag) => errors.explainAmbiguousBlock(p, diag, token.span),
      );
    case 'Lifetime':
      return parseLabeled(p, eatLabel(p) ?? p.unexpected());
    case 'Ident': {
      const expr = token.isRaw ? undefined : parseKeywordStart(p, restrictions);
      if (expr) return expr;
    }
  }
  if (isPathStart(token)) return parsePathStart(p);
  const found = eatLit(p);
  return found ? mkExpr(p.spanFrom(token.span), { kind: 'Lit', lit: found.lit }) : errors.recoverMissingExpr(p);
}

function parseKeywordStart(p: Parser, restrictions: number): ast.Expr | undefined {
  const { text, edition, span: lo } = p.token;
  switch (text) {
    case 'if':
      return parseIf(p);
    case 'match':
      return parseMatch(p);
    case 'while':
      return parseWhile(p, undefined, lo);
    case 'loop':
      return parseLoop(p, undefined, lo);
    case 'for':
      return startsGenerics(p, 1) ? parseClosure(p) : parseFor(p, undefined, lo);
    case 'let':
      return parseLet(p, restrictions);
    case 'move':
    case 'use':
    case 'static':
      return parseClosure(p);
    case 'unsafe':
      p.bump();
      return errors.whileParsing(lo, '`unsafe` expression', () => parseBlockExpr(p, undefined, lo, 'Unsafe'));
    case 'const':
      if (atConstClosure(p)) return parseClosure(p);
      return isBlockStart(p.lookAhead(1)) ? parseConstBlock(p) : undefined;
    case 'return':
    case 'yield':
    case 'become':
      return parseJump(p);
    case 'break':
      return parseBreak(p);
    case 'continue': {
      p.bump();
      const label = eatLabel(p) ?? errors.recoverLabelWithoutTick(p);
      return mkExpr(p.spanFrom(lo), { kind: 'Continue', label });
    }
    case '_':
      p.bump();
      return errors.recoverUnderscoreStruct(p) ?? mkExpr(lo, { kind: 'Underscore' });
    case 'do':
      return p.atKeyword('yeet', 1) ? parseJump(p) : errors.recoverDoCatch(p);
    case 'try':
      return edition >= 2018 ? parseTry(p) : undefined;
    case 'async':
    case 'gen':
      return p.token.isReservedIdent
        ? (parseGenBlock(p) ?? (text === 'async' ? parseClosure(p) : undefined))
        : undefined;
    case 'await':
      return edition >= 2018 ? errors.recoverPrefixAwait(p) : undefined;
    case 'builtin':
      return p.lookAhead(1).kind === '#' ? parseBuiltin(p) : undefined;
    default:
      return undefined;
  }
}

function parseTupleOrParens(p: Parser, restrictions: number): ast.Expr {
  const lo = p.span;
  p.bump();
  try {
    const parseElement = restrictions & ALLOW_LET ? () => p.grammar.exprRes(p, ALLOW_LET) : parseArgument;
    const { items, hasTrailingComma } = parseSeqToEnd(p, ')', parseElement);
    const isParens = items.length === 1 && !hasTrailingComma;
    return mkExpr(p.spanFrom(lo), isParens ? { kind: 'Paren', expr: items[0] } : { kind: 'Tup', elems: items });
  } catch (thrown) {
    return recoverList(p, diagOf(thrown), lo);
  }
}

function parseArray(p: Parser): ast.Expr {
  const lo = p.span;
  p.bump();
  const elems = p.eat(']') ? undefined : [p.grammar.expr(p)];
  if (elems && p.eat(';')) {
    const count = anonConst(p.grammar.expr(p));
    p.expect(']');
    return mkExpr(p.spanFrom(lo), { kind: 'Repeat', elem: elems[0], count });
  }
  const rest = elems && p.eat(',') ? parseSeqToEnd(p, ']', p.grammar.expr).items : undefined;
  if (elems && !rest) p.expect(']');
  return mkExpr(p.spanFrom(lo), { kind: 'Array', elems: elems?.concat(rest ?? []) ?? [] });
}

function parsePathStart(p: Parser): ast.Expr {
  const qpath = parseMaybeQualifiedPath(p, 'Expr');
  const { qself, path } = qpath;
  if (p.eat('!')) {
    macroWithQualifiedPath(p, qpath);
    const args = parseDelimArgs(p);
    return mkExpr(p.spanFrom(path.span), { kind: 'MacCall', mac: { path, args } });
  }
  const struct = p.check('{') ? maybeParseStructExpr(p, qpath) : undefined;
  if (struct && qself) p.gate('more_qualified_paths', path.span);
  return struct ?? mkExpr(path.span, { kind: 'Path', qself, path });
}

function parseConstBlock(p: Parser): ast.Expr {
  const lo = p.span;
  p.bump();
  const attrs: ast.Attribute[] = [];
  const block = p.grammar.blockWithAttrs(p, attrs);
  const value = anonConst(mkExpr(block.span, { kind: 'Block', block, label: undefined }));
  return mkExpr(lo.to(block.span), { kind: 'ConstBlock', value }, attrs);
}

function parseOptionalExpr(p: Parser): ast.Expr | undefined {
  return canBeginExpr(p.token) ? p.grammar.expr(p) : undefined;
}

function parseJump(p: Parser): ast.Expr {
  const lo = p.span;
  const keyword = p.takeIdent().name;
  if (keyword === 'do') p.bump();
  const expr = keyword === 'become' ? p.grammar.expr(p) : parseOptionalExpr(p);
  const span = p.spanFrom(lo);
  if (keyword === 'return') return mkExpr(span, { kind: 'Ret', expr });
  p.gate(keyword === 'yield' ? 'yield_expr' : keyword === 'do' ? 'yeet_expr' : 'explicit_tail_calls', span);
  if (keyword === 'become' && expr) return mkExpr(span, { kind: 'Become', expr });
  return mkExpr(span, keyword === 'yield' ? { kind: 'Yield', expr, isPostfix: false } : { kind: 'Yeet', expr });
}

function parseBreak(p: Parser): ast.Expr {
  const lo = p.span;
  p.bump();
  let label: Ident | undefined = eatLabel(p);
  let expr: ast.Expr | undefined;
  if (label && p.at(':')) {
    expr = parseLabeled(p, label);
    label = undefined;
    errors.labeledLoopAfterBreak(p, expr.span);
  } else if (!p.at('{') || !p.isRestricted(NO_STRUCT_LITERAL)) {
    expr = parseOptionalExpr(p);
    if (label && expr) errors.lintBreakWithLabelAndLoop(p, lo, expr);
    if (!label && expr?.kind === 'Path' && p.mayRecover && canBeginExpr(p.token) && expr.path.segments.length === 1) {
      const value = p.speculate(() => p.grammar.expr(p));
      if (value) [label, expr] = [errors.labelWithoutTick(p, expr.path.segments[0].ident), value];
    }
  }
  return mkExpr(p.spanFrom(lo), { kind: 'Break', label, expr });
}

function parseTry(p: Parser): ast.Expr | undefined {
  const lo = p.span;
  if (p.lookAhead(1).kind === '!') return errors.recoverTryMacro(p);
  const hasType = p.atKeyword('bikeshed', 1);
  if (!hasType && !isBlockStart(p.lookAhead(1))) return undefined;
  p.bump();
  const ty = p.skipKeyword('bikeshed') ? parseTy(p) : undefined;
  const attrs: ast.Attribute[] = [];
  const block = p.grammar.blockWithAttrs(p, attrs);
  if (p.eatKeyword('catch')) errors.catchAfterTry(p);
  const span = lo.to(block.span);
  p.gate(hasType ? 'try_blocks_heterogeneous' : 'try_blocks', span);
  return mkExpr(span, { kind: 'TryBlock', block, ty }, attrs);
}

function parseCaptureClause(p: Parser): ast.CaptureBy | undefined {
  const { span } = p;
  const kind = p.eatKeyword('move') ? 'Value' : p.eatKeyword('use') ? 'Use' : undefined;
  if (kind === 'Use') p.gate('ergonomic_clones', span);
  if (kind && p.checkKeyword('async')) errors.asyncAfterCapture(p);
  return kind && { kind, span };
}

function parseGenBlock(p: Parser): ast.Expr | undefined {
  const lo = p.span;
  let distance = p.atKeyword('async') && p.atKeyword('gen', 1) && p.edition >= 2024 ? 2 : 1;
  if (p.atKeyword('move', distance) || p.atKeyword('use', distance)) distance++;
  if (!isBlockStart(p.lookAhead(distance))) return undefined;
  const genKind = parseCoroutineKind(p)?.kind ?? p.unexpected();
  if (genKind !== 'Async') p.gate('gen_blocks', p.spanFrom(lo));
  const captureClause = parseCaptureClause(p);
  const declSpan = p.spanFrom(lo);
  const attrs: ast.Attribute[] = [];
  const block = p.grammar.blockWithAttrs(p, attrs);
  return mkExpr(p.spanFrom(lo), { kind: 'Gen', captureClause, block, genKind, declSpan }, attrs);
}

function parseClosureParam(p: Parser): ast.Param {
  const lo = p.span;
  const attrs = parseOuterAttributes(p);
  const pat = parsePatNoAlt(p, 'parameter name');
  const ty = p.eat(':') ? parseTy(p) : mkTy(pat.span, { kind: 'Infer' });
  return { id: DUMMY_NODE_ID, span: p.spanFrom(lo), attrs, pat, ty };
}

function parseClosure(p: Parser): ast.Expr {
  const lo = p.span;
  const before = p.prevToken;
  const forBinder = p.atKeyword('for') ? parseBinder(p) : undefined;
  if (forBinder) p.gate('closure_lifetime_binder', forBinder.span);
  const binder = forBinder && { span: forBinder.span, genericParams: forBinder.params };
  const constness = parseConstness(p, false, true);
  const isStatic = p.eatKeyword('static');
  if (isStatic) p.gate('coroutines', p.prevSpan);
  const coroutineKind = p.edition >= 2018 ? parseCoroutineKind(p) : undefined;
  if (coroutineKind && coroutineKind.kind !== 'Async') p.gate('gen_blocks', coroutineKind.span);
  if (coroutineKind) p.check('{');
  if (constness) p.gate('const_closures', constness);
  const captureClause = parseCaptureClause(p);

  const argLo = p.span;
  let inputs: ast.Param[] = [];
  if (!p.eat('||')) {
    p.expect('|');
    inputs = parseSeqUntil(p, '|', parseClosureParam, ['||']).items;
    if (!p.breakAndEat('|')) p.unexpected();
  }
  const argSpan = p.spanFrom(argLo);
  const output = parseReturnTy(p, true, 'Any');
  const declSpan = p.spanFrom(lo);
  const closingPipe = p.prevSpan;
  const body =
    output.kind === 'Default'
      ? parseClosureBody(p, before, declSpan)
      : (errors.recoverUnbracedClosureBody(p, output.ty) ?? parseBlockExpr(p, undefined, p.span));
  const span = lo.to(body.span);
  p.currentClosure = { whole: span, closingPipe, body: body.span };
  const decl = { inputs, output };
  return mkExpr(span, {
    kind: 'Closure',
    binder,
    captureClause,
    constness,
    coroutineKind,
    isStatic,
    decl,
    body,
    declSpan,
    argSpan,
  });
}

/** The fields of `offset_of`, where `0.1` is two of them. */
function parseFieldPath(p: Parser): Ident[] {
  const fields: Ident[] = [];
  let expr = p.grammar.expr(p);
  for (; expr.kind === 'Field'; expr = expr.expr) fields.unshift(expr.ident);
  const { span } = expr;
  if (expr.kind === 'Path' && expr.path.segments.length === 1) return [expr.path.segments[0].ident, ...fields];
  if (expr.kind !== 'Lit' || (expr.lit.kind !== 'Integer' && expr.lit.kind !== 'Float')) {
    errors.invalidOffsetOfField(p, expr);
    return fields;
  }
  if (expr.lit.suffix !== undefined) suffixOnTupleIndex(p, span, expr.lit.suffix);
  const indices = expr.lit.symbol.split('.').filter((name) => name !== '');
  return [...indices.map((name) => ({ name, span })), ...fields];
}

/** `builtin # name(...)`, which the library's macros expand to. */
function parseBuiltin(p: Parser): ast.Expr {
  const lo = p.span;
  p.bump();
  p.bump();
  const name = errors.expectBuiltinName(p, lo, ['offset_of', 'type_ascribe']);
  p.expect('(');
  let kind: ast.ExprKind;
  if (name === 'offset_of') {
    const container = parseTy(p);
    p.expect(',');
    kind = { kind: 'OffsetOf', container, fields: parseFieldPath(p) };
    p.eat(',');
  } else {
    const expr = p.grammar.expr(p);
    p.expect(',');
    kind = { kind: 'Type', expr, ty: parseTy(p) };
  }
  p.expect(')');
  return mkExpr(p.spanFrom(lo), kind);
}

function parseClosureBody(p: Parser, previous: Token, decl: Span): ast.Expr {
  const first = p.token;
  try {
    return p.grammar.exprRes(p, p.restrictions & ~(STMT_EXPR | ALLOW_LET));
  } catch (thrown) {
    return errors.recoverClosureBody(p, diagOf(thrown), previous, first, decl);
  }
}
