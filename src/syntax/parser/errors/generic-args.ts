// Errors in generic arguments: stray angle brackets, and constants without braces.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Ident, Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { anonConst, errExpr, mkTy } from '../../build.ts';
import { genericArgSpan } from '../../describe.ts';
import { assocOpOf, opPrecedence, Precedence } from '../../precedence.ts';
import { tokenDescr } from '../../print/tokens.ts';
import type { Token, TokenKind } from '../../token.ts';
import type { PathStyle } from '../grammar.ts';
import { attempt, fail, ParseError, quietly } from '../parse-error.ts';
import type { Parser, Snapshot } from '../parser.ts';
import { CONST_EXPR } from '../restrictions.ts';
import { attributesSpan } from './attr.ts';
import { after, before, fix, guess, sketch, wrap } from './suggest.ts';

function unmatchedAngleBrackets(p: Parser, span: Span, count: number): void {
  const plural = count > 1 ? 's' : '';
  fix(p.error(span, `unmatched angle bracket${plural}`), `remove extra angle bracket${plural}`, [span, '']).emit();
}

/** `f::<T>>()`: whether extra `>` stand between a segment's arguments and one of `ends`, and are now skipped. */
export function skipTrailingAngleBrackets(p: Parser, segment: ast.PathSegment, ends: readonly TokenKind[]): boolean {
  if (segment.args?.kind !== 'AngleBracketed' || !p.mayRecover) return false;
  let tokens = 0;
  let count = 0;
  for (let next = p.token; next.kind === '>' || next.kind === '>>'; next = p.lookAhead(++tokens))
    count += next.kind.length;
  if (count === 0 || !ends.includes(p.lookAhead(tokens).kind)) return false;
  const lo = p.span;
  for (; tokens > 0; tokens--) p.bump();
  unmatchedAngleBrackets(p, p.spanFrom(lo), count);
  return true;
}

const MAX_RECOVERED_DEPTH = 10;

/** `f::<<<T>()`: if the arguments fail with `<` left open, they are parsed again without the extra ones. */
export function withLeadingBracketRecovery<T>(p: Parser, style: PathStyle, lo: Span, parse: () => T): T {
  const start = style === 'Expr' ? p.snapshot() : undefined;
  p.angleDepth++;
  const result = attempt(parse);
  p.angleDepth--;
  if (!(result instanceof ParseError)) return result;
  // Each level would try its own recoveries on all that it contains.
  if (p.angleDepth >= MAX_RECOVERED_DEPTH) p.sess.dcx.fatal(result.diag);
  const extra = p.unmatchedAngleCount;
  const isRepeated =
    start &&
    extra > 0 &&
    p.speculate(() => {
      p.restore(start);
      for (let count = 0; count < extra; count++) if (!p.breakAndEat('<')) return false;
      return true;
    });
  if (!isRepeated) throw result;
  unmatchedAngleBrackets(p, lo.withHi(lo.lo + extra), extra);
  return parse();
}

export function suggestEndOfArgs(p: Parser, diag: Diag, args: readonly ast.AngleBracketedArg[]): void {
  const last = args.findLast((arg) => arg.kind !== 'Constraint');
  if (p.at(':') && p.lookAhead(1).isNonReservedIdent) {
    diag.message = 'path separator must be a double colon';
    diag.span.labels = [];
    fix(diag, 'use a double colon instead', before(p.span, ':'));
  } else if (last)
    guess(diag, 'you might have meant to end the type parameters here', after(genericArgSpan(last), '>'));
}

export function recoverSemiBetweenArgs(p: Parser): void {
  p.check('>');
  const error = attempt(() => p.unexpected());
  p.bump();
  fix(error.diag, 'use a comma to separate type parameters', [p.prevSpan.until(p.span), ', ']).emit();
}

export function endsConstArg({ kind }: Token): boolean {
  return kind === '>' || kind === '>=' || kind === '>>' || kind === '>>=';
}

function needsBraces(diag: Diag, span: Span): ast.GenericArg {
  guess(
    diag,
    'expressions must be enclosed in braces to be used as const generic arguments',
    ...wrap(span, '{ ', ' }'),
  ).emit();
  return { kind: 'Const', value: anonConst(errExpr(span)) };
}

/** The rest of `N + 1` after `N`; or of `Item == T` or `Item:: T`, which were meant as constraints. */
function recoverOperatorInArg(p: Parser, start: Span, diag: Diag): ast.GenericArg {
  const operator = p.token;
  const op = assocOpOf(operator);
  const isOperator =
    operator.kind === '.' || (op !== undefined && op !== '>' && opPrecedence(op) !== Precedence.Assign);
  const wasOperator = ['+', '>>', '>'].includes(p.prevToken.kind);
  if (!isOperator && !wasOperator) fail(diag);
  const arg = p.speculate((): ast.GenericArg | undefined => {
    if (isOperator) p.bump();
    const expr = p.grammar.exprRes(p, CONST_EXPR);
    const dummy = { kind: 'Const', value: anonConst(errExpr(start.to(expr.span))) } as const;
    if (operator.kind === '==') {
      guess(diag, 'if you meant to use an associated type binding, replace `==` with `=`', [operator.span, '=']).emit();
      return dummy;
    }
    if (operator.kind === ':' && expr.kind === 'Path') {
      guess(diag, 'write a path separator here', [operator.span, '::']).emit();
      return { kind: 'Type', ty: mkTy(start.to(expr.span), { kind: 'Err' }) };
    }
    return p.at(',') || endsConstArg(p.token) ? needsBraces(diag, start.to(expr.span)) : undefined;
  });
  return arg ?? fail(diag);
}

/** Whether the last of `args` went on as an expression, and the list goes on after it. */
export function recoverUnbracedConstArg(p: Parser, args: ast.AngleBracketedArg[]): boolean {
  const last = args[args.length - 1];
  if (last.kind === 'Constraint') return false;
  const diag = p.error(p.span, `expected one of \`,\` or \`>\`, found ${tokenDescr(p.token)}`);
  diag.label(p.span, 'expected one of `,` or `>`');
  const arg = quietly(() => recoverOperatorInArg(p, genericArgSpan(last), diag));
  if (!arg) return false;
  args[args.length - 1] = arg;
  return p.eat(',');
}

/** The name that an argument before `=` or `:` gives to a constraint. */
export function constraintName(p: Parser, arg: ast.GenericArg): ast.PathSegment | undefined {
  if (arg.kind !== 'Type') return undefined;
  const { ty } = arg;
  if (ty.kind === 'Path') return !ty.qself && ty.path.segments.length === 1 ? ty.path.segments[0] : undefined;
  const bound = ty.kind === 'TraitObject' && ty.syntax === 'None' && ty.bounds.length === 1 ? ty.bounds[0] : undefined;
  if (bound?.kind !== 'Trait' || bound.traitRef.path.segments.length !== 1 || bound.boundGenericParams.length === 0) {
    return undefined;
  }
  fail(p.error(ty.span, '`for<...>` is not allowed on associated type bounds'));
}

export function missingConstraintTerm(p: Parser, ident: Ident, name: Span, eq: Span): never {
  const gap = eq.shrinkToHi().to(p.span.shrinkToLo());
  const diag = p.error(gap, 'missing type to the right of `=`');
  if (!p.at(',') && !p.at('>')) fail(diag.label(p.span, `expected type, found ${tokenDescr(p.token)}`));
  sketch(diag, 'to constrain the associated type, add a type after `=`', [gap, ' TheType']);
  const removal = name.shrinkToHi().to(p.span.shrinkToLo());
  fail(guess(diag, `remove the \`=\` if \`${ident.name}\` is a type`, [removal, '']));
}

export function lifetimeAsConstraintTerm(
  p: Parser,
  ident: Ident,
  args: ast.GenericArgs | undefined,
  eq: Span,
  lifetime: ast.Lifetime,
): ast.Term {
  const { span, name } = lifetime.ident;
  const diag = p.error(span, 'lifetimes are not permitted in this context');
  diag
    .label(span, 'lifetime is not allowed here')
    .label(p.spanFrom(ident.span), 'this introduces an associated item binding');
  diag.help(`if you meant to specify a trait object, write \`dyn /* Trait */ + ${name}\``);
  guess(diag, 'you might have meant to write a bound here', [
    (args?.span ?? ident.span).between(span).to(eq),
    ': ',
  ]).emit();
  return { kind: 'Type', ty: mkTy(span, { kind: 'Err' }) };
}

export function labelConstArg(diag: Diag, start: Span): void {
  diag.label(start.shrinkToLo(), 'while parsing a const generic argument starting here');
}

export function constArgNeedsBraces(p: Parser, span: Span): void {
  const diag = p.error(span, 'expressions must be enclosed in braces to be used as const generic arguments');
  fix(diag, 'enclose the `const` expression in braces', ...wrap(span, '{ ', ' }')).emit();
}

export function attributesOnArg(p: Parser, attrs: readonly ast.Attribute[]): void {
  if (attrs.length === 0) return;
  const span = attributesSpan(attrs);
  const diag = p.error(span, 'attributes cannot be applied to generic arguments');
  diag.label(span, 'attributes are not allowed here');
  diag.suggest(span.until(p.span), 'remove attribute from here', '', 'MachineApplicable', 'tool-only').emit();
}

/** Parses an expression that ends the argument. */
function eatConstArgExpr(p: Parser): ast.Expr | undefined {
  return p.speculate(() => {
    const expr = p.grammar.exprRes(p, CONST_EXPR);
    return (p.at(',') || p.at('>')) && expr;
  });
}

/** What starts neither a type nor a simple constant may be an expression. */
export function recoverExprAsConstArg(p: Parser, start: Span): ast.GenericArg | undefined {
  if (p.at('>') || p.atEnd) return undefined;
  const expr = p.speculate(() => p.grammar.exprRes(p, CONST_EXPR));
  if (!expr) return undefined;
  const diag = p.error(expr.span, 'invalid const generic expression');
  return needsBraces(diag, start.to(expr.span));
}

/** `impl Trait for S<const N: usize>`. */
export function recoverConstParamDecl(p: Parser, generics: ast.Generics | undefined): ast.GenericArg {
  const start = p.span;
  const decl = p.speculate(() => {
    p.bump();
    const ident = p.parseIdent();
    p.expect(':');
    p.grammar.ty(p);
    return ident;
  });
  if (!decl) {
    p.bump();
    const diag = p.error(start, 'expected lifetime, type, or constant, found keyword `const`');
    if (p.at('{') || p.at('Literal') || p.at('-') || p.token.isBoolLit) {
      guess(diag, 'the `const` keyword is only needed in the definition of the type', [start.until(p.span), '']).emit();
      return {
        kind: 'Const',
        value: anonConst(p.at('{') ? p.grammar.exprBottom(p) : p.grammar.exprRes(p, CONST_EXPR)),
      };
    }
    const expr = eatConstArgExpr(p);
    return expr ? needsBraces(diag, start.to(expr.span)) : fail(diag);
  }
  const span = p.spanFrom(start);
  const diag = p.error(span, 'unexpected `const` parameter declaration');
  diag.label(span, 'expected a `const` expression, not a parameter declaration');
  const text = p.snippet(span);
  if (generics && text !== undefined) {
    const last = generics.params.at(-1);
    const declaration = last ? after(last.span, `, ${text}`) : ([generics.span, `<${text}>`] as const);
    fix(diag, '`const` parameters must be declared for the `impl`', declaration, [span, decl.name]);
  }
  diag.emit();
  return { kind: 'Const', value: anonConst(errExpr(span)) };
}

/** An argument that failed as a type, or is an array of one that did, is tried as an expression from `start`. */
export function recoverTypeAsConstArg(
  p: Parser,
  diag: Diag | undefined,
  start: Snapshot | undefined,
): ast.GenericArg | undefined {
  const expr =
    start &&
    p.speculate(() => {
      p.restore(start);
      return eatConstArgExpr(p);
    });
  return expr && needsBraces(diag ?? p.error(expr.span, 'invalid const generic expression'), expr.span);
}
