// The two sides of a macro rule, read from token trees: `$x`, `$x:kind`, `$(...)*` and `${...}`.

import { gateFeature } from '../../options/feature-error.ts';
import type { Session } from '../../options/session.ts';
import type { Ident, Span } from '../../span/span.ts';
import type { NonterminalKind } from '../../syntax/parser/nonterminal.ts';
import { identToString } from '../../syntax/print/tokens.ts';
import { tokenToString } from '../../syntax/print.ts';
import { type Delimited, Token, type TokenStream, type TokenTree } from '../../syntax/token.ts';
import { emitNote, reportInvalidSpecifier, reportMissingSpecifier } from '../errors/macro-definition.ts';
import { type MetaVarExpr, parseMetaVarExpr } from './metavar-expr.ts';

export type Kleene = '*' | '+' | '?';

export interface Sequence {
  readonly kind: 'Sequence';
  /** The parentheses and their content. */
  readonly span: Span;
  readonly trees: readonly RuleTree[];
  readonly separator: Token | undefined;
  readonly kleene: Kleene;
  readonly kleeneSpan: Span;
}

export interface MetaVarDecl {
  readonly kind: 'MetaVarDecl';
  readonly span: Span;
  readonly name: Ident;
  readonly fragment: NonterminalKind;
  /** As written: `pat` and `expr` mean an older fragment in older editions. */
  readonly specifier: string;
}

export interface Group {
  readonly kind: 'Group';
  readonly span: Span;
  readonly group: Delimited;
  readonly trees: readonly RuleTree[];
}

export interface MetaVar {
  readonly kind: 'MetaVar';
  readonly span: Span;
  readonly name: Ident;
  readonly nameToken: Token;
}

export type RuleTree =
  | { readonly kind: 'Token'; readonly span: Span; readonly token: Token }
  | { readonly kind: 'MetaVarExpr'; readonly span: Span; readonly expr: MetaVarExpr }
  | Group
  | Sequence
  | MetaVar
  | MetaVarDecl;

export type RulePart = 'Matcher' | 'Body';

const SPECIFIERS = new Set(
  'block expr expr_2021 ident item lifetime literal meta pat pat_param path stmt tt ty vis'.split(' '),
);

export function readRuleTrees(sess: Session, stream: TokenStream, part: RulePart): RuleTree[] {
  const reader = new Reader(sess, stream, part);
  const trees: RuleTree[] = [];
  while (reader.peek()) trees.push(reader.tree());
  return trees;
}

const plain = (token: Token): RuleTree => ({ kind: 'Token', span: token.span, token });
const isKleene = (tree: TokenTree): tree is Token & { kind: Kleene } =>
  tree.kind === '*' || tree.kind === '+' || tree.kind === '?';

class Reader {
  private at = 0;

  constructor(
    private readonly sess: Session,
    private readonly stream: TokenStream,
    private readonly part: RulePart,
  ) {}

  peek(): TokenTree | undefined {
    return this.stream[this.at];
  }

  private next(): TokenTree | undefined {
    return this.stream[this.at++];
  }

  tree(): RuleTree {
    const tree = this.stream[this.at++];
    if (tree.kind === 'Delimited') {
      return { kind: 'Group', span: tree.span, group: tree, trees: readRuleTrees(this.sess, tree.stream, this.part) };
    }
    if (tree.kind !== '$') return plain(tree);
    const next = this.next();
    if (!next) return plain(tree);
    if (next.kind === 'Delimited' && next.delim !== 'Invisible') return this.afterDollarGroup(next);
    const token = next.kind === 'Delimited' ? next.open : next;
    const span = tree.span.to(token.span);
    if (token.isKeyword('crate')) return plain(Token.ident('$crate', span, token.edition));
    if (token.kind === '$') {
      if (this.part === 'Body')
        gateFeature(this.sess, 'macro_metavar_expr', token.span, 'meta-variable expressions are unstable');
      else this.rejectInMatcher(token);
      return plain(token);
    }
    if (token.kind !== 'Ident') this.error(token.span, `expected identifier, found \`${tokenToString(token)}\``);
    const metaVar: MetaVar = {
      kind: 'MetaVar',
      span: token.kind === 'Ident' ? span : token.span,
      name: token.ident,
      nameToken: token,
    };
    return this.part === 'Matcher' ? this.declaration(metaVar) : metaVar;
  }

  private declaration({ span, name }: MetaVar): MetaVarDecl {
    const anyTree = (at: Span): MetaVarDecl => ({
      kind: 'MetaVarDecl',
      span: at,
      name,
      fragment: 'tt',
      specifier: 'tt',
    });
    const colon = this.peek();
    const specifier = colon?.kind === ':' ? this.stream[this.at + 1] : undefined;
    if (colon?.kind === ':') this.at += specifier ? 2 : 1;
    if (specifier?.kind !== 'Ident') {
      const at =
        specifier && specifier.kind !== 'Delimited'
          ? specifier.span
          : colon?.kind === ':'
            ? colon.span.withLo(span.lo)
            : span;
      reportMissingSpecifier(this.sess, at);
      return anyTree(at);
    }
    const whole = specifier.span.withLo(span.lo);
    const { text, edition } = specifier;
    if (!SPECIFIERS.has(text)) {
      reportInvalidSpecifier(this.sess, whole, identToString(specifier.ident));
      return anyTree(whole);
    }
    let fragment = text as NonterminalKind;
    if (text === 'pat' && edition < 2021) fragment = 'pat_param';
    if (text === 'expr' && edition < 2024) fragment = 'expr_2021';
    return { kind: 'MetaVarDecl', span: whole, name, fragment, specifier: text };
  }

  private afterDollarGroup(group: Delimited): RuleTree {
    const { span } = group;
    if (group.delim !== 'Parenthesis') {
      if (this.part === 'Matcher') this.rejectInMatcher(group.open.withSpan(span));
      else if (group.delim === 'Bracket') this.error(span, 'expected `(` or `{`, found `[`');
      else return { kind: 'MetaVarExpr', span, expr: parseMetaVarExpr(this.sess, group) };
    }
    const trees = readRuleTrees(this.sess, group.stream, this.part);
    const sequence = (kleene: Kleene, kleeneSpan: Span, separator?: Token): Sequence => ({
      kind: 'Sequence',
      span,
      trees,
      separator,
      kleene,
      kleeneSpan,
    });
    const first = this.next();
    let wrong = first?.span ?? span;
    if (first && isKleene(first)) return sequence(first.kind, first.span);
    if (first && first.kind !== 'Delimited') {
      const second = this.next();
      if (second?.kind === '?') {
        this.error(first.span, 'the `?` macro repetition operator does not take a separator');
        return sequence('*', span);
      }
      if (second && isKleene(second)) return sequence(second.kind, second.span, first);
      wrong = second?.span ?? wrong;
    }
    this.error(wrong, 'expected one of: `*`, `+`, or `?`');
    return sequence('*', wrong);
  }

  private rejectInMatcher(token: Token): void {
    this.error(token.span, `unexpected token: ${tokenToString(token)}`);
    emitNote(
      this.sess,
      token.span,
      '`$$` and meta-variable expressions are not allowed inside macro parameter definitions',
    );
  }

  private error(span: Span, message: string): void {
    this.sess.dcx.error(span, message).emit();
  }
}

/** A tree as diagnostics quote it. */
export function describeTree(tree: RuleTree): string {
  if (tree.kind === 'MetaVarDecl') return `$${tree.name.name}:${tree.specifier}`;
  return tree.kind === 'Token' ? tokenToString(tree.token) : '$(...)';
}

/** Calls `visit` on each tree at any depth, parents first. */
export function forEachTree(trees: readonly RuleTree[], visit: (tree: RuleTree) => void): void {
  for (const tree of trees) {
    visit(tree);
    if ('trees' in tree) forEachTree(tree.trees, visit);
  }
}
