// The parser's position in a token stream. Each test of the current token is noted, for "expected one of".

import { FatalError, unsupported } from '../../diagnostics/abort.ts';
import type { Diag, Spans } from '../../diagnostics/diagnostic.ts';
import type { GatedSyntax, Session } from '../../options/session.ts';
import { present } from '../../span/bug.ts';
import type { Edition } from '../../span/edition.ts';
import { DUMMY_SP, type Ident, Span } from '../../span/span.ts';
import type { Expr } from '../ast.ts';
import { MAX_CHAIN, MAX_NESTING, MAX_REREADS } from '../limits.ts';
import { type MetaVarKind, type Punct, Token, type TokenKind, type TokenStream, type TokenTree } from '../token.ts';
import { splitOff } from '../token-class.ts';
import { expectedOneOf, expectedToken } from './errors/expected.ts';
import { recoverIdent } from './errors/ident.ts';
import type { Grammar } from './grammar.ts';
import { quietly } from './parse-error.ts';

export interface ParserOptions {
  /** What the end of the tokens is called in errors, such as `macro arguments`. */
  readonly subparserName?: string;
  /** Off while a macro is matched, where a recovery would change which rule matches. */
  readonly recovery?: boolean;
}

/** A class of tokens that the parser may look for. */
export type TokenClass = 'Ident' | 'Lifetime' | 'Operator' | 'Path' | 'Type' | 'Const';

/** The closure that was parsed last, whose body may lack its braces. */
export interface ClosureSpans {
  readonly whole: Span;
  readonly closingPipe: Span;
  readonly body: Expr['span'];
}

function flatten(stream: TokenStream, tokens: Token[]): Token[] {
  for (const tree of stream) {
    if (tree.kind !== 'Delimited') tokens.push(tree);
    else {
      tokens.push(tree.open);
      flatten(tree.stream, tokens).push(tree.close);
    }
  }
  return tokens;
}

const START = new Token('?', DUMMY_SP);

export class Parser {
  token = START;
  prevToken = START;
  /** A set of `Restriction` bits. */
  restrictions = 0;
  /** The `<` of generic arguments that are still open. */
  unmatchedAngleCount = 0;
  /** The depth of generic arguments. */
  angleDepth = 0;
  currentClosure: ClosureSpans | undefined = undefined;
  /** Two errors at one token mean that recovery makes no progress. */
  lastUnexpectedSpan: Span | undefined = undefined;
  /** Expressions found in patterns, whose errors get their suggestions once the statement is parsed. */
  readonly exprsInPatterns: Expr[] = [];
  mayRecover: boolean;
  readonly subparserName: string | undefined;

  private readonly tokens: Token[];
  private readonly eof: Token;
  private index = -1;
  private depth = 0;
  /** The tokens that were read and given back. */
  private rewound = 0;
  /** Token kinds, keywords and token classes. Only the first `expectedCount` are current. */
  private expected: string[] = [];
  private expectedCount = 0;

  constructor(
    readonly sess: Session,
    readonly grammar: Grammar,
    stream: TokenStream,
    options: ParserOptions,
  ) {
    this.tokens = flatten(stream, []);
    const last = this.tokens.at(-1)?.span ?? DUMMY_SP;
    this.eof = new Token('Eof', new Span(last.lo, last.hi));
    this.mayRecover = options.recovery ?? true;
    this.subparserName = options.subparserName;
    this.bump();
  }

  get span(): Span {
    return this.token.span;
  }

  get prevSpan(): Span {
    return this.prevToken.span;
  }

  /** That of the current token. */
  get edition(): Edition {
    return this.token.kind === 'Ident' ? this.token.edition : this.sess.sourceMap.editionOf(this.span);
  }

  /** From `lo` through the last token read. */
  spanFrom(lo: Span): Span {
    return lo.to(this.prevToken.span);
  }

  /** The number of tokens read. */
  get position(): number {
    return this.index;
  }

  bump(): void {
    this.index++;
    this.bumpWith(this.index < this.tokens.length ? this.tokens[this.index] : this.eof);
  }

  /** Makes `token`, a part of the current one, the current one. */
  bumpWith(token: Token): void {
    this.prevToken = this.token;
    this.token = token;
    this.expectedCount = 0;
  }

  lookAhead(distance: number): Token {
    if (distance === 0) return this.token;
    return this.index + distance < this.tokens.length ? this.tokens[this.index + distance] : this.eof;
  }

  /** As `lookAhead`, with a group counted as one. */
  treeLookAhead(distance: number): Token {
    let ahead = 0;
    for (let count = 0; count < distance; count++) {
      const token = this.lookAhead(ahead);
      if (token.isClose) return token;
      ahead += token.group?.size ?? 1;
    }
    return this.lookAhead(ahead);
  }

  /** Tests the current token without noting it as expected. */
  at(kind: TokenKind): boolean {
    return this.token.kind === kind;
  }

  atKeyword(keyword: string, distance = 0): boolean {
    return this.lookAhead(distance).isKeyword(keyword);
  }

  /** Whether nothing is left in the current group. */
  get atEnd(): boolean {
    return this.token.kind === 'Eof' || this.token.isClose;
  }

  private note(expectation: string): false {
    this.expected[this.expectedCount++] = expectation;
    return false;
  }

  get expectations(): string[] {
    return this.expected.slice(0, this.expectedCount);
  }

  forgetExpectations(): void {
    this.expectedCount = 0;
  }

  check(kind: TokenKind): boolean {
    return this.token.kind === kind || this.note(kind);
  }

  checkKeyword(keyword: string): boolean {
    return this.token.isKeyword(keyword) || this.note(keyword);
  }

  checkClass(tokenClass: TokenClass, isPresent: boolean): boolean {
    return isPresent || this.note(tokenClass);
  }

  private bumpIf(isPresent: boolean): boolean {
    if (isPresent) this.bump();
    return isPresent;
  }

  eat(kind: TokenKind): boolean {
    return this.bumpIf(this.check(kind));
  }

  eatKeyword(keyword: string): boolean {
    return this.bumpIf(this.checkKeyword(keyword));
  }

  /** `eat` for what an error should not offer. */
  skip(kind: TokenKind): boolean {
    return this.bumpIf(this.token.kind === kind);
  }

  skipKeyword(keyword: string): boolean {
    return this.bumpIf(this.token.isKeyword(keyword));
  }

  /** Eats `kind`, also from the front of a compound operator such as `>>`. */
  breakAndEat(kind: Punct): boolean {
    if (this.skip(kind)) return true;
    const rest = splitOff(this.token.kind, kind);
    if (!rest) return this.note(kind);
    const { span, spacing } = this.token;
    const first = this.sess.sourceMap.startPoint(span);
    this.token = new Token(kind, first);
    this.bumpWith(new Token(rest, span.withLo(first.hi), spacing));
    return true;
  }

  /** Whether the token was missing, and that was reported and recovered from. */
  expect(kind: TokenKind): boolean {
    if (this.skip(kind)) return false;
    return this.expectedCount === 0 ? expectedToken(this, kind) : this.expectOneOf([kind]);
  }

  /** Eats an `edible` token, or stops before an `inedible` one. The result is that of `expect`. */
  expectOneOf(edible: readonly TokenKind[], inedible: readonly TokenKind[] = []): boolean {
    if (this.bumpIf(edible.includes(this.token.kind)) || inedible.includes(this.token.kind)) return false;
    if (!this.at('Eof') && this.lastUnexpectedSpan?.equals(this.span)) throw new FatalError();
    for (const kind of [...edible, ...inedible]) this.note(kind);
    expectedOneOf(this);
    return true;
  }

  expectKeyword(keyword: string): void {
    if (!this.eatKeyword(keyword)) this.unexpected();
  }

  /** Fails with all that was looked for at this token. */
  unexpected(): never {
    this.expectOneOf([]);
    throw new FatalError();
  }

  parseIdent(recover = this.mayRecover): Ident {
    if (!this.token.isNonReservedIdent) return recoverIdent(this, recover);
    return this.takeIdent();
  }

  /** The current token, known to be a name, which may be a keyword. */
  takeIdent(): Ident {
    this.bump();
    return this.prevToken.ident;
  }

  /** The current token, or the group that it opens. */
  parseTokenTree(): TokenTree {
    const { token } = this;
    if (!token.isOpen) {
      this.bump();
      return token;
    }
    const group = present(token.group, 'group');
    this.index += group.size - 1;
    this.token = group.close;
    this.bump();
    return group;
  }

  /** The trees read since `start`. An operator that was split there gives the part that was read. */
  treesSince(start: Snapshot): TokenTree[] {
    const trees: TokenTree[] = [];
    for (let at = start.index; at < Math.min(this.index, this.tokens.length); ) {
      const token = at === start.index ? start.token : this.tokens[at];
      trees.push(token.group ?? token);
      at += token.group?.size ?? 1;
    }
    if (this.token !== start.token && this.token !== this.eof && this.token !== this.tokens[this.index]) {
      const whole = this.index === start.index ? start.token : this.tokens[this.index];
      const kind = whole.kind.slice(0, -this.token.kind.length) as Punct;
      trees.push(new Token(kind, whole.span.withHi(this.span.lo)));
    }
    return trees;
  }

  /** Parses the macro fragment that starts here, if it is of that kind. */
  eatMetaVar<T extends object | undefined>(kind: MetaVarKind, parse: (p: Parser) => T): T | undefined {
    const { group } = this.token;
    if (!group || this.token.metaVar !== kind) return undefined;
    const end = this.index + group.size - 1;
    this.bump();
    const result = this.withRecovery(false, parse);
    // Only a fragment that was matched with errors can stop short of its end, or run past it.
    if (this.index !== end && !this.sess.dcx.hasErrors) this.unexpected();
    this.index = end;
    this.token = group.close;
    this.bump();
    if (result && 'span' in result && result.span instanceof Span) result.span.metavar ??= this.prevSpan;
    return result;
  }

  withRecovery<T>(mayRecover: boolean, parse: (p: Parser) => T): T {
    const outer = this.mayRecover;
    this.mayRecover = mayRecover;
    try {
      return parse(this);
    } finally {
      this.mayRecover = outer;
    }
  }

  withRestrictions<T>(restrictions: number, parse: (p: Parser) => T): T {
    const outer = this.restrictions;
    this.restrictions = restrictions;
    try {
      return parse(this);
    } finally {
      this.restrictions = outer;
    }
  }

  isRestricted(restriction: number): boolean {
    return (this.restrictions & restriction) !== 0;
  }

  /** Runs a production that can contain itself. */
  nested<A, T>(parse: (p: Parser, argument: A) => T, argument: A): T {
    if (this.depth >= MAX_NESTING) unsupported(this.span, `syntax nested more than ${MAX_NESTING} deep`);
    this.depth++;
    try {
      return parse(this, argument);
    } finally {
      this.depth--;
    }
  }

  checkChainLength(length: number): void {
    if (length > MAX_CHAIN) unsupported(this.span, `a chain of more than ${MAX_CHAIN} operations`);
  }

  snapshot(): Snapshot {
    const { token, prevToken, index, expectations, unmatchedAngleCount, lastUnexpectedSpan, currentClosure } = this;
    return { token, prevToken, index, expectations, unmatchedAngleCount, lastUnexpectedSpan, currentClosure };
  }

  restore(snapshot: Snapshot): void {
    this.token = snapshot.token;
    this.prevToken = snapshot.prevToken;
    this.rewound += Math.abs(this.index - snapshot.index);
    this.index = snapshot.index;
    this.expected = [...snapshot.expectations];
    this.expectedCount = this.expected.length;
    this.unmatchedAngleCount = snapshot.unmatchedAngleCount;
    this.lastUnexpectedSpan = snapshot.lastUnexpectedSpan;
    this.currentClosure = snapshot.currentClosure;
  }

  /** Recoveries that try two readings can nest, and would then take exponential time. */
  private get isOverBudget(): boolean {
    return this.rewound > MAX_REREADS * (this.tokens.length + 100);
  }

  /** Tries another reading, and goes back if it fails or gives nothing. */
  speculate<T>(parse: () => T | undefined | false): T | undefined {
    if (this.isOverBudget) return undefined;
    const start = this.snapshot();
    const result = quietly(parse);
    if (result) return result;
    this.restore(start);
    return undefined;
  }

  /** Tries another reading, and always goes back. */
  probe<T>(parse: () => T): T | undefined {
    if (this.isOverBudget) return undefined;
    const start = this.snapshot();
    const result = quietly(parse);
    this.restore(start);
    return result;
  }

  error(spans: Spans, message: string): Diag {
    return this.sess.dcx.error(spans, message);
  }

  gate(feature: GatedSyntax, span: Span): void {
    this.sess.gatedSpans.gate(feature, span);
  }

  snippet(span: Span): string | undefined {
    return this.sess.sourceMap.snippet(span);
  }

  /** Whether the current token is on a later line than the last one. */
  get atNewLine(): boolean {
    return this.sess.sourceMap.isMultiline(this.prevSpan.between(this.span));
  }
}

export interface Snapshot {
  readonly token: Token;
  readonly prevToken: Token;
  readonly index: number;
  readonly expectations: readonly string[];
  readonly unmatchedAngleCount: number;
  readonly lastUnexpectedSpan: Span | undefined;
  readonly currentClosure: ClosureSpans | undefined;
}
