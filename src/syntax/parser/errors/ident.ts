// Errors where a name was expected.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Ident } from '../../../span/span.ts';
import { canBeRaw } from '../../keywords.ts';
import { tokenDescr, tokenToString } from '../../print/tokens.ts';
import { Token, type TokenKind } from '../../token.ts';
import { fail, quietly } from '../parse-error.ts';
import type { Parser } from '../parser.ts';
import { tokenCategory } from './describe.ts';
import { after, before, guess } from './suggest.ts';

const FOLLOWS_NAME: readonly TokenKind[] = ['=', ':', ',', ';', '::', '{', '(', '}', ')'];

export function danglingDocComment(p: Parser, span = p.prevSpan): Diag {
  return p.error(span, "found a documentation comment that doesn't document anything").code('E0585');
}

export const DOC_COMMENT_HELP = 'doc comments must come before what they document, if a comment was intended use `//`';

/** `fn <T> name`: moves past the parameters to suggest their place. */
function suggestGenericsAfterName(p: Parser, diag: Diag): void {
  const keyword = p.prevToken;
  if (!['fn', 'type', 'struct', 'enum', 'union', 'trait'].some((word) => keyword.isKeyword(word))) return;
  const lo = p.span;
  const isParsed = quietly(() => p.breakAndEat('<') && p.grammar.genericParams(p) && p.breakAndEat('>'));
  if (!isParsed) return;
  const generics = p.spanFrom(lo);
  const message = `place the generic parameter name after the ${keyword.text} name`;
  const text = p.snippet(generics);
  if (text === undefined || p.lookAhead(1).kind === '<') diag.help(message);
  else guess(diag, message, after(p.span, text), [generics, '']);
}

/** The suffix of a token such as `1st`, which was probably meant as a name. */
export function numberLedName(token: Token): string | undefined {
  const { lit } = token;
  if (lit?.suffix === undefined || (lit.kind !== 'Integer' && lit.kind !== 'Float')) return undefined;
  return /^([iu](8|16|32|64|128|size)|f(16|32|64|128))$/.test(lit.suffix) ? undefined : lit.suffix;
}

export function expectedIdent(p: Parser): Diag {
  const { token } = p;
  if (p.prevToken.kind === 'DocComment' && p.atEnd) return danglingDocComment(p).help(DOC_COMMENT_HELP);
  const category = tokenCategory(token);
  const found = token.metaVar
    ? 'metavariable'
    : category
      ? `${category} \`${tokenToString(token)}\``
      : tokenDescr(token);
  const diag = p.error(
    token.span,
    `expected identifier, found ${token.isInterpolated && !category ? `\`${token.text}\`` : found}`,
  );
  const next = p.lookAhead(1);
  if (token.isReservedIdent && canBeRaw(token.text) && FOLLOWS_NAME.includes(next.kind)) {
    guess(diag, `escape \`${token.text}\` to use it as an identifier`, before(token.identSpan, 'r#'));
  }
  if (token.kind === ',' && next.kind === 'Ident') {
    diag.suggest(token.span, 'remove this comma', '', 'MachineApplicable', 'verbose');
  }
  const label = token.metaVar ? 'metavariable' : category;
  diag.label(token.span, label ? `expected identifier, found ${label}` : 'expected identifier');
  const suffix = numberLedName(token);
  if (suffix !== undefined) {
    diag.help('identifiers cannot start with a number', token.span.withHi(token.span.hi - suffix.length));
  }
  if (token.kind === '<') suggestGenericsAfterName(p, diag);
  return diag;
}

/** The current token, or the one after a stray comma, as a name: a keyword will do once that is reported. */
export function identOrError(p: Parser, recover: boolean): Token {
  const { token } = p;
  if (token.kind === 'Ident') return token;
  const isStrayComma = token.kind === ',' && p.lookAhead(1).kind === 'Ident';
  const suffix = numberLedName(token);
  const isAfterDocComment = p.prevToken.kind === 'DocComment';
  const diag = expectedIdent(p);
  if (!recover || isAfterDocComment || !(isStrayComma || suffix !== undefined)) fail(diag);
  diag.emit();
  if (suffix !== undefined) return Token.ident(suffix, token.span.withLo(token.span.hi - suffix.length), token.edition);
  p.bump();
  return p.token;
}

export function recoverIdent(p: Parser, recover: boolean): Ident {
  const token = identOrError(p, recover);
  if (token.isReservedIdent) {
    const diag = expectedIdent(p);
    if (!recover) fail(diag);
    diag.emit();
  }
  p.bump();
  return token.ident;
}
