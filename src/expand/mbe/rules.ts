// Reads and checks the rules of a `macro_rules!` or `macro` definition.

import { gateFeature } from '../../options/feature-error.ts';
import type { Session } from '../../options/session.ts';
import type { MacroKind } from '../../span/hygiene.ts';
import type { Span } from '../../span/span.ts';
import type { ItemOf } from '../../syntax/ast.ts';
import { newParser } from '../../syntax/parse.ts';
import { attempt, ParseError } from '../../syntax/parser/parse-error.ts';
import type { Parser } from '../../syntax/parser/parser.ts';
import { lintExprFragments, noteIgnoredDocComments, reportEmptyRepetition } from '../errors/macro-definition.ts';
import { checkFollowSets } from './follow.ts';
import { compileMatcher, type Matcher } from './matcher.ts';
import { checkMetaVariables } from './metavar-check.ts';
import { type RulePart, type RuleTree, readRuleTrees, type Sequence } from './trees.ts';

export interface Rule {
  readonly macroKind: MacroKind;
  readonly matcher: Matcher;
  readonly matcherSpan: Span;
  readonly body: readonly RuleTree[];
  readonly bodySpan: Span;
}

type MacroDef = ItemOf<'MacroDef'>;

/** `undefined` after an error that leaves the macro unusable. */
export function readRules(sess: Session, def: MacroDef, isTrusted: boolean): Rule[] | undefined {
  const p = newParser(sess, def.body.stream, { subparserName: 'macro arguments' });
  const rules: Rule[] = [];
  let isValid = true;
  if (!isTrusted && sess.edition < 2024) lintExprFragments(sess, def.id, def.body.stream);
  const error = attempt(() => {
    while (p.token.kind !== 'Eof') {
      const macroKind = readRuleKind(sess, p, def.span);
      const lhs = readSide(sess, p, 'Matcher');
      if (!isTrusted && !checkMatcher(sess, def, lhs)) isValid = false;
      p.expect('=>');
      const rhs = readSide(sess, p, 'Body');
      if (rhs.kind !== 'Group') sess.dcx.error(rhs.span, 'macro rhs must be delimited').emit();
      if (!isTrusted && !checkMetaVariables(sess, def.id, lhs, rhs)) isValid = false;
      if (lhs.kind === 'Group' && rhs.kind === 'Group') {
        rules.push({
          macroKind,
          matcher: compileMatcher(lhs.trees),
          matcherSpan: lhs.span,
          body: rhs.trees,
          bodySpan: rhs.span,
        });
      } else isValid = false;
      if (lhs.kind !== 'Group') return;
      if (!p.atEnd) p.expect(def.macroRules ? ';' : ',');
    }
  });
  if (error instanceof ParseError) error.diag.emit();
  else if (isValid && rules.length === 0) sess.dcx.error(def.span, 'macros must contain at least one rule').emit();
  else if (isValid) return rules;
  return undefined;
}

function readRuleKind(sess: Session, p: Parser, span: Span): MacroKind {
  if (p.token.isKeyword('unsafe') && p.lookAhead(1).isKeyword('attr')) p.bump();
  const isAttr = p.token.isKeyword('attr');
  if (!isAttr && !p.token.isKeyword('derive')) return 'Bang';
  if (isAttr) gateFeature(sess, 'macro_attr', span, '`macro_rules!` attributes are unstable');
  else gateFeature(sess, 'macro_derive', span, '`macro_rules!` derives are unstable');
  p.bump();
  readSide(sess, p, 'Matcher');
  return isAttr ? 'Attr' : 'Derive';
}

function readSide(sess: Session, p: Parser, part: RulePart): RuleTree {
  if (p.token.kind === 'Eof') {
    const span = p.prevToken.span.shrinkToHi();
    const expected = part === 'Body' ? 'expected right-hand side of macro rule' : 'expected macro attr body';
    throw new ParseError(sess.dcx.error(span, 'macro definition ended unexpectedly').label(span, expected));
  }
  return readRuleTrees(sess, [p.parseTokenTree()], part)[0];
}

function checkMatcher(sess: Session, def: MacroDef, matcher: RuleTree): boolean {
  if (matcher.kind !== 'Group') {
    sess.dcx.error(matcher.span, 'invalid macro matcher; matchers must be contained in balanced delimiters').emit();
    return false;
  }

  const follows = checkFollowSets(sess, def.id, matcher.trees);
  const empty = findEmptyRepetition(sess, matcher.trees);
  if (empty) reportEmptyRepetition(sess, empty);
  return follows && !empty;
}

/** A repetition that can match nothing could do so for ever. */
function findEmptyRepetition(sess: Session, trees: readonly RuleTree[]): Sequence | undefined {
  for (const tree of trees) {
    if (tree.kind === 'Sequence' && !tree.separator) {
      noteIgnoredDocComments(sess, tree.trees);
      if (tree.trees.every(mayMatchNothing)) return tree;
    }
    const inner = 'trees' in tree ? findEmptyRepetition(sess, tree.trees) : undefined;
    if (inner) return inner;
  }
  return undefined;
}

function mayMatchNothing(tree: RuleTree): boolean {
  if (tree.kind === 'MetaVarDecl') return tree.fragment === 'vis';
  if (tree.kind === 'Token') return tree.token.kind === 'DocComment';
  return tree.kind === 'Sequence' && tree.kleene !== '+';
}

/** Whether the body calls `compile_error!`: such a rule is meant never to be used. */
export function onlyReportsError(trees: readonly RuleTree[]): boolean {
  return trees.some((tree, index) => {
    if ('trees' in tree) return onlyReportsError(tree.trees);
    const bang = trees[index + 1];
    return (
      tree.kind === 'Token' &&
      tree.token.isKeyword('compile_error') &&
      bang?.kind === 'Token' &&
      bang.token.kind === '!'
    );
  });
}
