// Parses the arguments of a built-in attribute into words, lists and literals, and reports what is none of these.

import type { Session } from '../options/session.ts';
import type { MetaItemInner, MetaItemLit } from '../syntax/ast.ts';
import { checkedLitValue } from '../syntax/checked-literal.ts';
import { litOfToken } from '../syntax/literal.ts';
import { newParser } from '../syntax/parse.ts';
import { parseExpr, parseMetaItemInner } from '../syntax/parser/fragment.ts';
import { attempt, ParseError } from '../syntax/parser/parse-error.ts';
import type { Parser } from '../syntax/parser/parser.ts';
import { tokenDescr } from '../syntax/print.ts';
import type { Delimited, Token, TokenTree } from '../syntax/token.ts';

/** `undefined` after an error. */
export function parseMetaArgs(sess: Session, group: Delimited): MetaItemInner[] | undefined {
  return reported(() => parseList(sess, group));
}

/** The older grammar, which `derive` and the lint levels keep. Its errors differ. `undefined` after one. */
export function parseLegacyMetaArgs(sess: Session, { stream }: Delimited): MetaItemInner[] | undefined {
  const p = newParser(sess, stream, { subparserName: 'meta list' });
  return reported(() => commaSeparated(p, parseMetaItemInner));
}

function reported(parse: () => MetaItemInner[]): MetaItemInner[] | undefined {
  const items = attempt(parse);
  if (!(items instanceof ParseError)) return items;
  items.diag.emit();
  return undefined;
}

function parseList(sess: Session, { stream }: Delimited): MetaItemInner[] {
  return commaSeparated(newParser(sess, stream, {}), (p) => parseMetaArg(sess, p));
}

function commaSeparated(p: Parser, parse: (p: Parser) => MetaItemInner): MetaItemInner[] {
  const items: MetaItemInner[] = [];
  while (p.token.kind !== 'Eof') {
    items.push(parse(p));
    if (!p.eat(',')) break;
  }
  if (p.token.kind !== 'Eof') p.unexpected();
  return items;
}

/** The token inside any number of captured fragments, if it is alone there. */
function soleToken(tree: TokenTree): Token | undefined {
  if (tree.kind !== 'Delimited') return tree;
  return tree.delim === 'Invisible' && tree.stream.length === 1 ? soleToken(tree.stream[0]) : undefined;
}

function eatLiteral(sess: Session, p: Parser): MetaItemLit | undefined {
  const sole = soleToken(p.token.group ?? p.token);
  const token = sole && litOfToken(sole);
  if (!token) return undefined;
  p.parseTokenTree();
  const value = checkedLitValue(sess, token, sole.span);
  if (token.suffix !== undefined && value.kind !== 'Err') {
    sess.dcx
      .error(sole.span, 'suffixed literals are not allowed in attributes')
      .help('instead of using a suffixed literal (`1u8`, `1.0f32`, etc.), use an unsuffixed version (`1`, `1.0`, etc.)')
      .emit();
  }
  return { kind: 'Lit', token, value, span: sole.span };
}

/** Throws a `ParseError`. */
export function parseMetaArg(sess: Session, p: Parser): MetaItemInner {
  const literal = eatLiteral(sess, p);
  if (literal) return literal;
  const { token } = p;
  if (token.group && token.metaVar === 'Meta') {
    p.parseTokenTree();
    return parseList(sess, token.group)[0];
  }
  if (token.kind !== 'Ident' && token.kind !== '::' && token.metaVar !== 'Path' && token.metaVar !== 'Ty') {
    throw expectedLiteral(sess, p);
  }
  const path = p.grammar.path(p, 'Mod');
  const base = (): { unsafety: undefined; path: typeof path; span: typeof path.span } => ({
    unsafety: undefined,
    path,
    span: path.span.to(p.prevToken.span),
  });
  if (p.check('(')) {
    const items = parseList(sess, p.parseTokenTree() as Delimited);
    return { ...base(), kind: 'List', items };
  }
  if (!p.eat('=')) return { ...base(), kind: 'Word', span: path.span };
  const lit = eatLiteral(sess, p);
  if (!lit) throw expectedLiteral(sess, p);
  return { ...base(), kind: 'NameValue', lit };
}

function expectedLiteral(sess: Session, p: Parser): ParseError {
  const { token, prevToken } = p;
  const start = p.snapshot();
  const expr = token.metaVar ? undefined : attempt(() => parseExpr(p));
  p.restore(start);
  const isExpr = expr !== undefined && !(expr instanceof ParseError);
  const span = isExpr ? expr.span : token.span;
  const found = isExpr ? 'expression' : tokenDescr(token);
  const diag = sess.dcx.error(
    span,
    `expected a literal (\`1u8\`, \`1.0f32\`, \`"string"\`, etc.) here, found ${found}`,
  );
  if (isExpr) diag.label(span, `${expr.kind === 'MacCall' ? 'macro calls' : 'expressions'} are not allowed here`);
  if (token.kind === '-' && p.lookAhead(1).kind === 'Literal') {
    diag.suggest(
      token.span,
      'negative numbers are not literals, try removing the `-` sign',
      '',
      'MachineApplicable',
      'verbose',
    );
  } else if (prevToken.kind === '=' && token.kind === 'Ident' && !(isExpr && expr.kind === 'MacCall')) {
    while (['Ident', 'Literal', '.'].includes(p.token.kind)) p.bump();
    diag.suggestEdits(
      'surround the identifier with quotation marks to make it into a string literal',
      [
        [token.span.shrinkToLo(), '"'],
        [p.prevToken.span.shrinkToHi(), '"'],
      ],
      'MachineApplicable',
    );
  }
  return new ParseError(diag);
}
