// Tokens and token trees. Both are immutable, so streams share them freely.

import type { Edition } from '../span/edition.ts';
import type { Ident, Span } from '../span/span.ts';
import { isPathSegmentKeyword, isReserved } from './keywords.ts';

// biome-ignore format: a table
export type Punct =
  | '=' | '<' | '<=' | '==' | '!=' | '>=' | '>' | '&&' | '||' | '!' | '~'
  | '+' | '-' | '*' | '/' | '%' | '^' | '&' | '|' | '<<' | '>>'
  | '+=' | '-=' | '*=' | '/=' | '%=' | '^=' | '&=' | '|=' | '<<=' | '>>='
  | '@' | '.' | '..' | '...' | '..=' | ',' | ';' | ':' | '::' | '->' | '<-' | '=>' | '#' | '$' | '?';

export type OpenKind = '(' | '[' | '{' | 'OpenInvisible';
export type CloseKind = ')' | ']' | '}' | 'CloseInvisible';
export type TokenKind = Punct | OpenKind | CloseKind | 'Ident' | 'Lifetime' | 'Literal' | 'DocComment' | 'Eof';

export type Delimiter = 'Parenthesis' | 'Bracket' | 'Brace' | 'Invisible';

/** The fragment that an invisible group holds. `pat_param` and `expr_2021` are `Pat` and `Expr`. */
export type MetaVarKind = 'Item' | 'Block' | 'Stmt' | 'Pat' | 'Expr' | 'Ty' | 'Literal' | 'Meta' | 'Path' | 'Vis';

/** What follows a token in its source: a space, punctuation, or directly something else. */
export type Spacing = 'Alone' | 'Joint' | 'JointHidden';

export type AttrStyle = 'Outer' | 'Inner';

// biome-ignore format: a table
export type TokenLitKind =
  | 'Bool' | 'Byte' | 'Char' | 'Integer' | 'Float' | 'Str' | 'StrRaw' | 'ByteStr' | 'ByteStrRaw' | 'CStr' | 'CStrRaw'
  | 'Err';

/** A literal as written. `literal.ts` gives its value. */
export interface TokenLit {
  readonly kind: TokenLitKind;
  /** Without quotes, prefix or suffix, and still escaped. */
  readonly symbol: string;
  readonly suffix: string | undefined;
  /** The number of `#` of a raw string. */
  readonly hashes: number;
}

export function tokenLit(kind: TokenLitKind, symbol: string, suffix?: string, hashes = 0): TokenLit {
  return { kind, symbol, suffix, hashes };
}

export interface DocComment {
  readonly commentKind: 'Line' | 'Block';
  readonly style: AttrStyle;
}

export class Token {
  /** Differs from `span` on a name that an `ident` or `lifetime` metavariable stood for: there `span` is the `$x`. */
  identSpan: Span;
  /** Set on a `Literal`. */
  lit: TokenLit | undefined = undefined;
  /** Set on a `DocComment`. */
  doc: DocComment | undefined = undefined;
  /** Set on a delimiter: the group that it opens or closes. */
  group: Delimited | undefined = undefined;

  constructor(
    readonly kind: TokenKind,
    readonly span: Span,
    public spacing: Spacing = 'Alone',
    /** The name of an `Ident` or `Lifetime` (with its quote), or the content of a `DocComment`. */
    readonly text = '',
    readonly isRaw = false,
    private readonly fileEdition: Edition = 2024,
  ) {
    this.identSpan = span;
  }

  static ident(name: string, span: Span, edition: Edition, isRaw = false): Token {
    return new Token(name[0] === "'" ? 'Lifetime' : 'Ident', span, 'Alone', name, isRaw, edition);
  }

  static literal(lit: TokenLit, span: Span): Token {
    const token = new Token('Literal', span);
    token.lit = lit;
    return token;
  }

  /** The same token elsewhere. An interpolated name keeps the span that it was written with. */
  withSpan(span: Span, spacing = this.spacing): Token {
    const token = new Token(this.kind, span, spacing, this.text, this.isRaw, this.fileEdition);
    if (this.isInterpolated) token.identSpan = this.identSpan;
    token.lit = this.lit;
    token.doc = this.doc;
    return token;
  }

  /** This name, substituted for the metavariable at `span`. */
  interpolatedAt(span: Span): Token {
    const token = this.withSpan(span, 'Alone');
    token.identSpan = this.identSpan;
    return token;
  }

  get isInterpolated(): boolean {
    return this.identSpan !== this.span;
  }

  /** Of an `Ident` or `Lifetime`. */
  get ident(): Ident {
    return { name: this.text, span: this.identSpan };
  }

  /** The edition that decides whether this name is a keyword. */
  get edition(): Edition {
    return this.identSpan.expnData?.edition ?? this.fileEdition;
  }

  /** The fragment that this token opens. */
  get metaVar(): MetaVarKind | undefined {
    return this.kind === 'OpenInvisible' ? this.group?.metaVar : undefined;
  }

  get isOpen(): boolean {
    return this.group?.open === this;
  }

  get isClose(): boolean {
    return this.group?.close === this;
  }

  isKeyword(keyword: string): boolean {
    return this.text === keyword && this.kind === 'Ident' && !this.isRaw;
  }

  get isReservedIdent(): boolean {
    return this.kind === 'Ident' && !this.isRaw && isReserved(this.text, this.edition);
  }

  get isNonReservedIdent(): boolean {
    return this.kind === 'Ident' && (this.isRaw || !isReserved(this.text, this.edition));
  }

  get isPathSegmentKeyword(): boolean {
    return this.kind === 'Ident' && !this.isRaw && isPathSegmentKeyword(this.text);
  }

  get isBoolLit(): boolean {
    return this.isKeyword('true') || this.isKeyword('false');
  }
}

const DELIMITER_TOKENS: Record<Delimiter, readonly [OpenKind, CloseKind]> = {
  Parenthesis: ['(', ')'],
  Bracket: ['[', ']'],
  Brace: ['{', '}'],
  Invisible: ['OpenInvisible', 'CloseInvisible'],
};

/** A group. An invisible one holds the tokens of a macro fragment, which each use parses anew. */
export class Delimited {
  readonly kind = 'Delimited';
  readonly open: Token;
  readonly close: Token;
  /** The number of tokens in it at any depth, its own delimiters included. */
  readonly size: number;

  constructor(
    readonly delim: Delimiter,
    openSpan: Span,
    closeSpan: Span,
    readonly stream: TokenStream,
    readonly metaVar: MetaVarKind | undefined = undefined,
    openSpacing: Spacing = 'JointHidden',
    closeSpacing: Spacing = 'Alone',
  ) {
    this.open = new Token(DELIMITER_TOKENS[delim][0], openSpan, openSpacing);
    this.close = new Token(DELIMITER_TOKENS[delim][1], closeSpan, closeSpacing);
    this.open.group = this;
    this.close.group = this;
    this.size = streamSize(stream) + 2;
  }

  get span(): Span {
    return this.open.span.withHi(this.close.span.hi);
  }

  /** The same delimiters around other tokens. */
  withStream(stream: TokenStream, openSpan = this.open.span, closeSpan = this.close.span): Delimited {
    return new Delimited(this.delim, openSpan, closeSpan, stream, this.metaVar, this.open.spacing, this.close.spacing);
  }
}

/** A `Token` in a stream is never a delimiter or `Eof`. */
export type TokenTree = Token | Delimited;
export type TokenStream = readonly TokenTree[];

export function streamSize(stream: TokenStream): number {
  let size = 0;
  for (const tree of stream) size += tree.kind === 'Delimited' ? tree.size : 1;
  return size;
}
