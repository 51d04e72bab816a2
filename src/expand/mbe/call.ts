// Expands a call of a macro by example: finds the first rule that matches, transcribes it, and parses the result.

import type { GatedSpans } from '../../options/session.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Transparency } from '../../span/hygiene.ts';
import type { Ident, Span } from '../../span/span.ts';
import { newParser } from '../../syntax/parse.ts';
import { desugarDocComments } from '../../syntax/parser/fragment.ts';
import { attempt, ParseError } from '../../syntax/parser/parse-error.ts';
import type { Parser } from '../../syntax/parser/parser.ts';
import { streamSize, type TokenStream } from '../../syntax/token.ts';
import type { BangResult, ExtCtxt } from '../context.ts';
import { reportLimit } from '../errors/expansion.ts';
import {
  lintTrailingSemicolon,
  reportBadExpansion,
  reportIgnoredTokens,
  reportMatchError,
  reportNoRuleMatches,
} from '../errors/macro-call.ts';
import { MAX_EXPANDED_TOKENS } from '../limits.ts';
import { parseFragment } from '../parse-fragment.ts';
import type { Bindings } from './bindings.ts';
import { type MatchResult, matchRule, type Step } from './matcher.ts';
import type { Rule } from './rules.ts';
import { transcribe } from './transcribe.ts';

export interface MacroByExample {
  readonly def: DefId;
  readonly name: Ident;
  readonly span: Span;
  readonly transparency: Transparency;
  readonly rules: readonly Rule[];
}

function argumentParser(cx: ExtCtxt, args: TokenStream, recovery: boolean): Parser {
  return newParser(cx.sess, args, { subparserName: 'macro arguments', recovery });
}

export function expandByExample(cx: ExtCtxt, macro: MacroByExample, span: Span, written: TokenStream): BangResult {
  const args = desugarDocComments(written);
  for (const [index, rule] of macro.rules.entries()) {
    if (rule.macroKind !== 'Bang') continue;
    const forgetGates = markGatedSpans(cx.sess.gatedSpans);
    const result = matchRule(argumentParser(cx, args, false), rule.matcher);
    if (result.kind === 'Success') {
      if (macro.def.isLocal) cx.resolver.recordMacroRuleUsage(macro.def, index);
      return expandRule(cx, macro, rule, result.bindings, span);
    }
    if (result.kind === 'Failure') forgetGates();
    else if (result.kind === 'BadFragment') return void reportMatchError(cx.sess, macro.name, span, result);
    else break;
  }
  explainFailure(cx, macro, span, args);
  cx.hasMacroErrors = true;
  return undefined;
}

/** A rule that does not match must leave no trace of the unstable syntax that it parsed. */
function markGatedSpans({ byFeature }: GatedSpans): () => void {
  const lengths = [...byFeature.values()].map((spans) => spans.length);
  return () => {
    for (const [index, spans] of [...byFeature.values()].entries()) spans.length = lengths[index] ?? 0;
  };
}

/** Matches again, this time noting which rule got furthest and what it wanted. */
function explainFailure(cx: ExtCtxt, macro: MacroByExample, span: Span, args: TokenStream): void {
  let best: { failure: MatchResult & { kind: 'Failure' }; step: Step } | undefined;
  let step: Step | undefined;
  const rules = macro.rules.filter((rule) => rule.macroKind === 'Bang');
  for (const { matcher } of rules) {
    const result = matchRule(argumentParser(cx, args, true), matcher, (tried, isLast) => {
      if (!step || (isLast && tried.kind !== 'End')) step = tried;
    });
    if (result.kind === 'Success') return;
    if (result.kind !== 'Failure') return void reportMatchError(cx.sess, macro.name, span, result);
    if (step && (!best || result.position > best.failure.position)) best = { failure: result, step };
  }
  const matches = (stream: TokenStream): boolean =>
    rules.some(({ matcher }) => matchRule(argumentParser(cx, stream, false), matcher).kind === 'Success');
  if (best)
    reportNoRuleMatches(cx.sess, {
      defSpan: macro.span,
      span,
      args,
      token: best.failure.token,
      step: best.step,
      matches,
    });
}

function expandRule(cx: ExtCtxt, macro: MacroByExample, rule: Rule, bindings: Bindings, span: Span): BangResult {
  const { sess, site } = cx;
  const tokens = transcribe(sess, rule, bindings, site.expansion, macro.transparency);
  if (!tokens) return undefined;
  cx.expandedTokens += streamSize(tokens);
  if (cx.expandedTokens > MAX_EXPANDED_TOKENS)
    reportLimit(sess, span, `macros produce more than ${MAX_EXPANDED_TOKENS} tokens`);
  const kind = site.fragmentKind === 'OptExpr' ? 'Expr' : site.fragmentKind;
  const p = newParser(sess, tokens, {});
  const nodes = attempt(() => parseFragment(p, kind));
  if (nodes instanceof ParseError) {
    const parsesAsStatements = (): boolean =>
      !(attempt(() => parseFragment(newParser(sess, tokens, {}), 'Stmts')) instanceof ParseError);
    reportBadExpansion(sess, nodes.diag, { p, kind, span, rule, parsesAsStatements });
    return undefined;
  }
  if (kind === 'Expr' && p.token.kind === ';') {
    if (macro.def.isLocal) lintTrailingSemicolon(cx, p.token.span, macro.name);
    p.bump();
  }
  if (p.token.kind !== 'Eof') reportIgnoredTokens(sess, p, macro.name.name, kind, span);
  return nodes;
}
