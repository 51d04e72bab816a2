// The fragments that a macro's metavariables match.

import type { Span } from '../../span/span.ts';
import type { Stmt } from '../ast.ts';
import { Delimited, type MetaVarKind, type Token, type TokenTree } from '../token.ts';
import * as tokenClass from '../token-class.ts';
import { parseAttrItem } from './attr.ts';
import { expectedFragment } from './errors/fragment.ts';
import { skipStmt } from './errors/skip.ts';
import { parseVisibility } from './front-matter.ts';
import { parseLitMaybeMinus } from './literal.ts';
import { attempt, ParseError } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { FRAGMENT_TY, parseTy } from './ty.ts';

// biome-ignore format: a table
export type NonterminalKind =
  | 'item' | 'block' | 'stmt' | 'pat' | 'pat_param' | 'expr' | 'expr_2021' | 'ty' | 'ident' | 'lifetime' | 'literal'
  | 'meta' | 'path' | 'vis' | 'tt';

function isMacroIdent(token: Token): boolean {
  return token.kind === 'Ident' && token.text !== '_';
}

export function nonterminalMayBeginWith(kind: NonterminalKind, token: Token): boolean {
  switch (kind) {
    case 'expr':
      return (tokenClass.canBeginExpr(token) || token.isKeyword('_')) && !token.isKeyword('let');
    case 'expr_2021':
      return tokenClass.canBeginExpr(token) && !token.isKeyword('let') && !token.isKeyword('const');
    case 'ty':
      return tokenClass.canBeginType(token);
    case 'ident':
      return isMacroIdent(token);
    case 'literal':
      return tokenClass.canBeginLiteralMaybeMinus(token);
    case 'vis':
      return [',', 'Ident', 'Lifetime', 'OpenInvisible'].includes(token.kind) || tokenClass.canBeginType(token);
    case 'block':
      return (
        token.kind === '{' ||
        (token.kind === 'Lifetime' && token.isInterpolated) ||
        tokenClass.opensMetaVar(token, 'Block', 'Stmt', 'Expr', 'Literal')
      );
    case 'path':
    case 'meta':
      return (
        token.kind === '::' ||
        token.kind === 'Ident' ||
        tokenClass.opensMetaVar(token, 'Stmt', 'Pat', 'Expr', 'Ty', 'Literal', 'Meta', 'Path')
      );
    case 'pat':
    case 'pat_param':
      return tokenClass.canBeginPattern(token, kind === 'pat');
    case 'lifetime':
      return token.kind === 'Lifetime';
    default:
      return !token.isClose;
  }
}

function parseStmtOrSkip(p: Parser): Stmt | undefined {
  const stmt = attempt(() => p.grammar.stmt(p));
  if (!(stmt instanceof ParseError)) return stmt;
  stmt.diag.emit();
  skipStmt(p, ';');
  return undefined;
}

type Fragment = readonly [MetaVarKind, (p: Parser) => { readonly span: Span }];

const FRAGMENTS: Record<Exclude<NonterminalKind, 'tt' | 'ident' | 'lifetime'>, Fragment> = {
  item: ['Item', (p) => p.grammar.item(p) ?? expectedFragment(p, 'an item keyword')],
  block: ['Block', (p) => p.grammar.block(p)],
  stmt: ['Stmt', (p) => parseStmtOrSkip(p) ?? expectedFragment(p, 'a statement')],
  pat: ['Pat', (p) => p.grammar.pat(p)],
  pat_param: ['Pat', (p) => p.grammar.patNoAlt(p)],
  expr: ['Expr', (p) => p.grammar.expr(p)],
  expr_2021: ['Expr', (p) => p.grammar.expr(p)],
  ty: ['Ty', (p) => parseTy(p, FRAGMENT_TY)],
  literal: ['Literal', parseLitMaybeMinus],
  meta: ['Meta', parseAttrItem],
  path: ['Path', (p) => p.grammar.path(p, 'Type')],
  vis: ['Vis', (p) => parseVisibility(p, true)],
};

/** The tree, the name, or an invisible group of the fragment's tokens whose delimiters span it. */
export function parseNonterminal(p: Parser, kind: NonterminalKind): TokenTree {
  const { token } = p;
  if (kind === 'tt') return p.parseTokenTree();
  if (kind === 'ident') return isMacroIdent(token) ? p.parseTokenTree() : expectedFragment(p, 'ident', true);
  if (kind === 'lifetime') {
    if (token.kind !== 'Lifetime') expectedFragment(p, 'a lifetime', true);
    return p.parseTokenTree();
  }
  const [metaVar, parse] = FRAGMENTS[kind];
  const start = p.snapshot();
  const { span } = parse(p);
  const trees = p.treesSince(start);
  const [first] = trees;
  // A fragment that is passed on whole is not wrapped again.
  const isForwarded = trees.length === 1 && first.kind === 'Delimited' && first.metaVar === metaVar;
  return new Delimited('Invisible', span, span, isForwarded ? first.stream : trees, metaVar);
}
