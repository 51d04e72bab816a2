// Applies `cfg` and `cfg_attr` attributes.

import { featureError } from '../../options/feature-error.ts';
import type { Session } from '../../options/session.ts';
import type { Ident, Span } from '../../span/span.ts';
import type * as ast from '../../syntax/ast.ts';
import { CRATE_NODE_ID, DUMMY_NODE_ID } from '../../syntax/ast.ts';
import { attrName, isEmbedded } from '../../syntax/attr.ts';
import { newParser } from '../../syntax/parse.ts';
import { parseAttrItem } from '../../syntax/parser/fragment.ts';
import { attempt, ParseError } from '../../syntax/parser/parse-error.ts';
import type { Delimited } from '../../syntax/token.ts';
import {
  type CfgUse,
  explainCfgAttrSyntax,
  reportMalformedCfg,
  reportUnsafeAttribute,
  reportWrongDelimiters,
} from '../errors/cfg.ts';
import { attrsOf, cloneAst, type FragmentKind, type FragmentNode, freeItemOf } from '../fragment.ts';
import { parseMetaArg, parseMetaArgs } from '../meta-args.ts';
import { type Rewriter, walkBlock, walkNode } from '../walk.ts';
import type { Config } from './config.ts';
import { checkPredicate, falsePart, type Predicate, readPredicate } from './predicate.ts';

export interface CfgEnv {
  readonly sess: Session;
  readonly config: Config;
}

/** Where lints take their level from. Without one nothing is gated or linted, since a later pass will do it. */
type LintNode = ast.NodeId | undefined;

function evaluate({ sess, config }: CfgEnv, predicate: Predicate, lintNode: LintNode): Predicate | undefined {
  if (lintNode !== undefined) checkPredicate(sess, config, predicate, lintNode);
  return falsePart(config, predicate);
}

function useOf(name: CfgUse['name'], attr: ast.NormalAttr, lintNode: LintNode): CfgUse {
  return {
    name,
    span: attr.span,
    style: attr.style,
    isEmbedded: isEmbedded(attr),
    isGated: lintNode !== undefined,
  };
}

/** Why a `cfg` attribute removes its node. A malformed one removes nothing. */
export function failingCfg(
  env: CfgEnv,
  attr: ast.NormalAttr,
  lintNode: LintNode,
): { cfgSpan: Span; label: string } | undefined {
  const { sess } = env;
  const { args } = attr.item;
  const use = useOf('cfg', attr, lintNode);
  if (attr.item.unsafety) reportUnsafeAttribute(sess, attr.item);
  if (args.kind !== 'Delimited')
    return reportMalformedCfg(sess, use, 'List', args.kind === 'Eq' ? args.eqSpan.to(args.expr.span) : attr.span);
  if (args.delim !== 'Parenthesis') return reportWrongDelimiters(sess, args, 'meta list');
  const items = parseMetaArgs(sess, args);
  if (!items) return undefined;
  if (items.length !== 1) return reportMalformedCfg(sess, use, 'SingleArgument', args.span);
  const predicate = readPredicate(sess, items[0], use);
  const part = predicate && evaluate(env, predicate, lintNode);
  if (!part) return undefined;
  const feature = part.kind === 'Option' && part.name.name === 'feature' ? part.value?.text : undefined;
  return {
    cfgSpan: part.span,
    label: feature ? `the item is gated behind the \`${feature}\` feature` : 'the item is gated here',
  };
}

/** Replaces the `cfg_attr` at `index` with the attributes that it stands for. */
export function expandCfgAttrAt(env: CfgEnv, attrs: ast.Attribute[], index: number, lintNode: LintNode): void {
  const { sess } = env;
  const attr = attrs[index] as ast.NormalAttr;
  const { args } = attr.item;
  const use = useOf('cfg_attr', attr, lintNode);
  let expanded: ast.Attribute[] = [];
  if (attr.item.unsafety) reportUnsafeAttribute(sess, attr.item);
  if (args.kind !== 'Delimited') reportMalformedCfg(sess, use, 'List', attr.span);
  else if (args.stream.length === 0) reportMalformedCfg(sess, use, 'AnyArgument', args.span);
  else {
    if (args.delim !== 'Parenthesis') reportWrongDelimiters(sess, args, '`cfg_attr`');
    const result = attempt(() => readCfgAttr(env, args, use, lintNode));
    if (result instanceof ParseError) explainCfgAttrSyntax(result.diag, use).emit();
    else expanded = result.map((item) => ({ kind: 'Normal', style: attr.style, span: item.span, item }));
  }
  for (const inner of expanded) {
    // The crate's name and type decide which options are set, so they cannot depend on those.
    const name = attrName(inner);
    if (name === 'crate_type' || name === 'crate_name')
      sess.dcx.error(inner.span, `\`${name}\` within an \`#![cfg_attr]\` attribute is forbidden`).emit();
  }
  attrs.splice(index, 1, ...expanded);
}

function readCfgAttr(env: CfgEnv, args: Delimited, use: CfgUse, lintNode: LintNode): ast.AttrItem[] {
  const { sess } = env;
  const p = newParser(sess, args.stream, { subparserName: '`cfg_attr` input' });
  const predicate = readPredicate(sess, parseMetaArg(sess, p), use);
  p.expect(',');
  const items: ast.AttrItem[] = [];
  while (p.token.kind !== 'Eof') {
    items.push(parseAttrItem(p));
    if (!p.eat(',')) break;
  }
  if (p.token.kind !== 'Eof') p.unexpected();
  if (!predicate) return [];
  if (items.length === 0 && lintNode !== undefined) {
    sess.bufferLint('unused_attributes', CRATE_NODE_ID, use.span, '`#[cfg_attr]` does not expand to any attributes');
  }
  return evaluate(env, predicate, lintNode) ? [] : items;
}

/** Applies and removes the `cfg` and `cfg_attr` attributes. A `cfg` that is false cuts off those after it. */
function configureAttrs(env: CfgEnv, attrs: ast.Attribute[], lintNode: LintNode): boolean {
  for (let index = 0; index < attrs.length; ) {
    const name = attrName(attrs[index]);
    if (name === 'cfg_attr') expandCfgAttrAt(env, attrs, index, lintNode);
    else if (name !== 'cfg') index++;
    else if (failingCfg(env, attrs.splice(index, 1)[0] as ast.NormalAttr, lintNode)) {
      attrs.length = index;
      return false;
    }
  }
  return true;
}

/** The crate's attributes as they will be once configured, from which its features, name and type are read. */
export function preconfigureAttrs(env: CfgEnv, krate: ast.Crate): ast.Attribute[] {
  const attrs = cloneAst(krate.attrs);
  configureAttrs(env, attrs, undefined);
  return attrs;
}

/** Removes all that is configured out from inside a node, without expanding its macros. A derive sees this. */
export function configureDeeply(env: CfgEnv, kind: FragmentKind, node: FragmentNode, lintNode: LintNode): void {
  const rewriter: Rewriter = {
    list(listKind, nodes) {
      const kept = nodes.splice(0).filter((each) => configureAttrs(env, attrsOf(listKind, each) ?? [], lintNode));
      for (const each of kept) {
        walkNode(rewriter, listKind, each);
        nodes.push(each);
      }
    },
    one: (oneKind, each) => each && walkNode(rewriter, oneKind, each),
    receiver: (expr) => walkNode(rewriter, 'Expr', expr),
    block: (block) => walkBlock(rewriter, block),
    nextId: () => DUMMY_NODE_ID,
  };
  walkNode(rewriter, kind, node);
}

export function gateExprAttribute(sess: Session, attr: ast.Attribute): void {
  if (sess.features.allows('stmt_expr_attributes', attr.span)) return;
  const diag = featureError(sess, 'stmt_expr_attributes', attr.span, 'attributes on expressions are experimental');
  if (attr.kind === 'DocComment') {
    diag.help(
      attr.style === 'Outer'
        ? '`///` is used for outer documentation comments; for a plain comment, use `//`'
        : '`//!` is used for inner documentation comments; for a plain comment, use `//` by removing the `!` or inserting a space in between them: `// !`',
    );
  }
  diag.emit();
}

function importedNames(tree: ast.UseTree): Ident[] {
  if (tree.kind === 'Nested') return tree.items.flatMap((nested) => importedNames(nested.tree));
  return tree.kind === 'Glob' ? [] : [tree.rename ?? tree.prefix.segments[tree.prefix.segments.length - 1].ident];
}

/** The names that an item would have defined in its module. */
export function declaredNames(kind: FragmentKind, node: FragmentNode): Ident[] {
  const item = kind === 'Stmts' ? undefined : freeItemOf(kind, node);
  if (item?.kind === 'Use') return importedNames(item.tree);
  return item && 'ident' in item ? [item.ident] : [];
}
