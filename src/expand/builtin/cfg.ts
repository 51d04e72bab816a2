// The macros that test the configuration: `cfg!`, `cfg_select!`, `cfg_eval` and `cfg_accessible`.

import type { Span } from '../../span/span.ts';
import type { MetaItemInner } from '../../syntax/ast.ts';
import { newParser } from '../../syntax/parse.ts';
import { parseNonterminal } from '../../syntax/parser/nonterminal.ts';
import { ParseError } from '../../syntax/parser/parse-error.ts';
import type { Parser } from '../../syntax/parser/parser.ts';
import type { Delimited, TokenStream } from '../../syntax/token.ts';
import { Builder } from '../builder.ts';
import { checkPredicate, falsePart, type Predicate, readPredicate } from '../cfg/predicate.ts';
import { configureDeeply } from '../cfg/strip.ts';
import { type AttrExpander, atDefSite, type BangExpander, type ExtCtxt, RETRY } from '../context.ts';
import { reportIgnoredTokens } from '../errors/macro-call.ts';
import { parseMetaArg, parseMetaArgs } from '../meta-args.ts';
import { parseFragment } from '../parse-fragment.ts';
import { argumentParser, expectSoleWord, reporting } from './arguments.ts';

/** `undefined` after an error. */
function checkedPredicate(
  cx: ExtCtxt,
  meta: MetaItemInner,
  name: 'cfg' | 'cfg_select',
  span: Span,
): Predicate | undefined {
  const predicate = readPredicate(cx.sess, meta, { name, span, style: undefined, isGated: true });
  if (predicate) checkPredicate(cx.sess, cx.config, predicate, cx.site.lintNode);
  return predicate;
}

export const expandCfg: BangExpander = (cx, call, args) => {
  const span = atDefSite(cx, call);
  if (args.length === 0) {
    return void cx.dcx
      .error(span, 'macro requires a cfg-pattern as an argument')
      .label(span, 'cfg-pattern required')
      .emit();
  }
  const p = argumentParser(cx, args);
  const meta = reporting(() => parseMetaArg(cx.sess, p));
  const predicate = meta && checkedPredicate(cx, meta, 'cfg', span);
  if (!predicate) return undefined;
  p.eat(',');
  if (p.token.kind !== 'Eof') return void cx.dcx.error(span, 'expected 1 cfg-pattern').emit();
  return new Builder(span).bool(!falsePart(cx.config, predicate));
};

function parseBranchBody(p: Parser): TokenStream {
  if (p.check('{')) {
    const { stream } = p.parseTokenTree() as Delimited;
    p.eat(',');
    return stream;
  }
  const tree = parseNonterminal(p, 'expr');
  if (!p.eat(',') && p.token.kind !== 'Eof' && p.prevToken.kind !== '}') p.unexpected();
  return [tree];
}

/** Nothing is reached after a predicate that always holds, an option and its negation, or an option tested twice. */
function lintUnreachablePredicates({ sess, site }: ExtCtxt, predicates: readonly Predicate[]): void {
  const tested = new Map<string, boolean>();
  let wildcard: Span | undefined;
  let isExhausted = false;
  for (const predicate of predicates) {
    const { span } = predicate;
    const isPositive = predicate.kind !== 'not';
    const option = predicate.kind === 'not' ? predicate.operands[0] : predicate;
    const name = option.kind === 'Option' && !option.value ? option.name.name : undefined;
    const earlier = name === undefined ? undefined : tested.get(name);
    if (isExhausted || earlier === isPositive) {
      const always = wildcard;
      isExhausted = true;
      sess.bufferLint(
        'unreachable_cfg_select_predicates',
        site.lintNode,
        span,
        'unreachable configuration predicate',
        (diag) =>
          (always ? diag.label(always, 'always matches') : diag).label(
            span,
            'this configuration predicate is never reached',
          ),
      );
    } else if (predicate.kind === 'Constant' && predicate.value) [wildcard, isExhausted] = [span, true];
    else if (earlier !== undefined) isExhausted = true;
    else if (name !== undefined) tested.set(name, isPositive);
  }
}

function selectBranch(cx: ExtCtxt, span: Span, args: TokenStream): TokenStream {
  const p = argumentParser(cx, args);
  let selected: TokenStream | undefined;
  const predicates: Predicate[] = [];
  const unselected: TokenStream[] = [];
  while (p.token.kind !== 'Eof') {
    const predicate: Predicate | undefined = p.eatKeyword('_')
      ? { kind: 'Constant', span: p.prevSpan, value: true }
      : checkedPredicate(cx, parseMetaArg(cx.sess, p), 'cfg_select', span);
    if (predicate) predicates.push(predicate);
    const matches = predicate && !falsePart(cx.config, predicate);
    p.expect('=>');
    const body = parseBranchBody(p);
    if (matches && !selected) selected = body;
    else unselected.push(body);
  }
  lintUnreachablePredicates(cx, predicates);
  // The other branches must still be syntax.
  for (const body of unselected) reporting(() => parseFragment(newParser(cx.sess, body), cx.site.fragmentKind));
  if (selected) return selected;
  throw new ParseError(cx.dcx.error(span, 'none of the predicates in this `cfg_select` evaluated to true'));
}

export const expandCfgSelect: BangExpander = (cx, span, args) =>
  reporting(() => {
    const p = newParser(cx.sess, selectBranch(cx, span, args), {});
    const nodes = parseFragment(p, cx.site.fragmentKind);
    if (p.token.kind !== 'Eof') reportIgnoredTokens(cx.sess, p, 'cfg_select', cx.site.fragmentKind, span);
    return nodes;
  });

export const expandCfgEval: AttrExpander = (cx, invocation) => {
  const { node, fragmentKind, lintNode } = invocation;
  expectSoleWord(cx, invocation, 'cfg_eval');
  configureDeeply(cx, fragmentKind, node, lintNode);
  return [node];
};

export const expandCfgAccessible: AttrExpander = (cx, { attr, node, expansion }) => {
  const { args } = attr.item;
  const reject = (span: Span, message: string): [] => {
    cx.dcx.error(span, message).emit();
    return [];
  };
  if (args.kind !== 'Delimited') {
    cx.dcx
      .error(attr.span, 'malformed `cfg_accessible` attribute input')
      .suggest(attr.span, 'must be of the form', '#[cfg_accessible(path)]', 'HasPlaceholders')
      .emit();
    return [];
  }
  const items = parseMetaArgs(cx.sess, args);
  if (!items) return [];
  if (items.length === 0) return reject(attr.span, '`cfg_accessible` path is not specified');
  if (items.length > 1) return reject(items[items.length - 1].span, 'multiple `cfg_accessible` paths are specified');
  const [meta] = items;
  if (meta.kind === 'Lit') return reject(meta.span, '`cfg_accessible` path cannot be a literal');
  if (meta.kind !== 'Word') reject(meta.span, '`cfg_accessible` path cannot accept arguments');
  const isAccessible = cx.resolver.cfgAccessible(expansion, meta.path);
  if (isAccessible === undefined && !cx.force) throw RETRY;
  if (isAccessible === undefined) reject(attr.span, 'cannot determine whether the path is accessible or not');
  return isAccessible === false ? [] : [node];
};
