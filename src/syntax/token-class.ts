// What a token can begin, and how compound operators split.

import type { MetaVarKind, Punct, Token, TokenKind } from './token.ts';

function words(text: string): ReadonlySet<string> {
  return new Set(text.split(' '));
}

const EXPR_KEYWORDS = words(
  'async do box break continue false for gen if let loop match move return true try unsafe while yield safe const static',
);
const EXPR_STARTS = words('( { [ Literal ! - * | || & && .. ... ..= < << :: Lifetime #');
const TYPE_KEYWORDS = words('_ for impl fn unsafe extern typeof dyn');
const TYPE_STARTS = words('( [ ! * & && ? Lifetime < << ::');
const PATTERN_STARTS = words('& && [ ( Literal - .. ... :: < <<');
const ITEM_KEYWORDS = words('fn enum struct trait extern impl const static union macro mod type use pub macro_rules');

export function opensMetaVar(token: Token, ...kinds: MetaVarKind[]): boolean {
  const { metaVar } = token;
  return metaVar !== undefined && kinds.includes(metaVar);
}

function identCanBegin(token: Token, keywords: ReadonlySet<string>): boolean {
  return token.isNonReservedIdent || token.isPathSegmentKeyword || keywords.has(token.text);
}

export function isMetaVarExpr(token: Token): boolean {
  return token.kind === 'OpenInvisible' && opensMetaVar(token, 'Block', 'Expr', 'Literal', 'Path');
}

export function canBeginExpr(token: Token): boolean {
  if (token.kind === 'Ident') return identCanBegin(token, EXPR_KEYWORDS);
  return EXPR_STARTS.has(token.kind) || isMetaVarExpr(token);
}

export function canBeginPattern(token: Token, allowLeadingVert: boolean): boolean {
  if (token.kind === 'Ident') return true;
  if (token.kind === '|') return allowLeadingVert;
  return PATTERN_STARTS.has(token.kind) || opensMetaVar(token, 'Expr', 'Literal', 'Meta', 'Pat', 'Path', 'Ty');
}

export function canBeginType(token: Token): boolean {
  if (token.kind === 'Ident') return identCanBegin(token, TYPE_KEYWORDS);
  return TYPE_STARTS.has(token.kind) || opensMetaVar(token, 'Ty', 'Path');
}

export function canBeginConstArg(token: Token): boolean {
  if (token.kind === '{' || token.kind === 'Literal' || token.kind === '-' || token.isBoolLit) return true;
  return token.kind === 'OpenInvisible' && opensMetaVar(token, 'Expr', 'Block', 'Literal');
}

export function canBeginItem(token: Token): boolean {
  return token.kind === 'Ident' && ITEM_KEYWORDS.has(token.text);
}

/** The tokens of a fragment, seen through the fragments that it only wraps. */
function fragmentTokens(token: Token): readonly { readonly kind: string }[] {
  const stream = token.group?.stream ?? [];
  const [only] = stream;
  return stream.length === 1 && only.kind === 'Delimited' && only.metaVar ? fragmentTokens(only.open) : stream;
}

export function canBeginLiteralMaybeMinus(token: Token): boolean {
  if (token.kind === 'Literal' || token.kind === '-' || token.isBoolLit || token.metaVar === 'Literal') return true;
  if (token.metaVar !== 'Expr') return false;
  const [first, ...rest] = token.group?.stream ?? [];
  const operand = first.kind === '-' && rest.length === 1 ? rest[0] : rest.length === 0 ? first : undefined;
  if (operand?.kind !== 'Delimited') return operand !== undefined && (operand.kind === 'Literal' || operand.isBoolLit);
  return canBeginLiteralMaybeMinus(operand.open) && (operand === first || fragmentTokens(operand.open).length === 1);
}

export function canBeginStringLiteral(token: Token): boolean {
  if (token.kind !== 'OpenInvisible') return token.kind === 'Literal';
  return canBeginLiteralMaybeMinus(token) && fragmentTokens(token).length === 1;
}

export function isQPathStart(token: Token): boolean {
  return token.kind === '<' || token.kind === '<<';
}

export function isPathStart(token: Token): boolean {
  if (token.kind === 'Ident') return token.isNonReservedIdent || token.isPathSegmentKeyword;
  return token.kind === '::' || isQPathStart(token) || token.metaVar === 'Path';
}

export function isRangeSeparator(token: Token): boolean {
  return token.kind === '..' || token.kind === '...' || token.kind === '..=';
}

export function isMutability(token: Token): boolean {
  return token.isKeyword('mut') || token.isKeyword('const');
}

export function isPunct(token: Token): boolean {
  return !/^[A-Z]/.test(token.kind) && token.group === undefined;
}

const COMPOUND = words('<= == != >= && || << >> += -= *= /= %= ^= &= |= <<= >>= .. ... ..= :: -> <- =>');

/** What is left of a compound operator after `first`. */
export function splitOff(kind: TokenKind, first: Punct): Punct | undefined {
  return kind.startsWith(first) && kind !== first && COMPOUND.has(kind)
    ? (kind.slice(first.length) as Punct)
    : undefined;
}
