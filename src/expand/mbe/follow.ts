// The Reference's follow-set rule: what may come after a fragment, so that its grammar can still grow.

import type { Session } from '../../options/session.ts';
import type { NodeId } from '../../syntax/ast.ts';
import type { Token } from '../../syntax/token.ts';
import { canBeginType } from '../../syntax/token-class.ts';
import { lintOrPatternChange, reportBadFollower } from '../errors/macro-definition.ts';
import { describeTree, type MetaVarDecl, type RuleTree } from './trees.ts';

/** The trees that a matcher can begin with, and whether it can match nothing. */
interface TreeSet {
  readonly trees: readonly RuleTree[];
  readonly maybeEmpty: boolean;
}

const single = (token: Token): RuleTree => ({ kind: 'Token', span: token.span, token });
const union = (a: readonly RuleTree[], b: readonly RuleTree[]): RuleTree[] => [...new Set([...a, ...b])];

function firstOf(trees: readonly RuleTree[], from = 0): TreeSet {
  let first: RuleTree[] = [];
  for (let index = from; index < trees.length; index++) {
    const tree = trees[index];
    if (tree.kind !== 'Sequence')
      return { trees: [...first, tree.kind === 'Group' ? single(tree.group.open) : tree], maybeEmpty: false };
    const inner = firstOf(tree.trees);
    if (tree.separator && inner.maybeEmpty) first.push(single(tree.separator));
    first = union(first, inner.trees);
    if (!inner.maybeEmpty && tree.kleene === '+') return { trees: first, maybeEmpty: false };
  }
  return { trees: first, maybeEmpty: true };
}

const EXPR_FOLLOWERS = ['=>', ',', ';'];
const TYPE_FOLLOWERS = ['{', '[', '=>', ',', '>', '=', ':', ';', '|', 'as', 'where'];

const FOLLOWERS: Readonly<Record<string, readonly string[] | undefined>> = {
  expr: EXPR_FOLLOWERS,
  expr_2021: EXPR_FOLLOWERS,
  stmt: EXPR_FOLLOWERS,
  pat: ['=>', ',', '=', 'if', 'in'],
  pat_param: ['=>', ',', '=', '|', 'if', 'in'],
  path: TYPE_FOLLOWERS,
  ty: TYPE_FOLLOWERS,
  vis: [','],
};

function mayFollow({ fragment }: MetaVarDecl, next: RuleTree): boolean {
  const isType = fragment === 'ty' || fragment === 'path';
  if (next.kind === 'MetaVarDecl') {
    return fragment === 'vis' ? ['ident', 'ty', 'path'].includes(next.fragment) : isType && next.fragment === 'block';
  }
  if (next.kind !== 'Token') return false;
  const { token } = next;
  if (token.isClose || (isType && token.kind === '>>')) return true;
  if (fragment === 'vis' && (token.kind === 'Ident' ? !token.isKeyword('priv') : canBeginType(token))) return true;
  return FOLLOWERS[fragment]?.includes(token.kind === 'Ident' && !token.isRaw ? token.text : token.kind) ?? true;
}

function describeFollowers({ fragment }: MetaVarDecl): string[] {
  const tokens = (FOLLOWERS[fragment] ?? []).map((text) => `\`${text}\``);
  return fragment === 'vis' ? [...tokens, 'an ident', 'a type'] : tokens;
}

/** Returns whether the matcher obeys the rule. */
export function checkFollowSets(sess: Session, macro: NodeId, matcher: readonly RuleTree[]): boolean {
  let isValid = true;

  const check = (trees: readonly RuleTree[], follow: readonly RuleTree[]): void => {
    for (const [index, tree] of trees.entries()) {
      const followers = (): readonly RuleTree[] => {
        const rest = firstOf(trees, index + 1);
        return rest.maybeEmpty ? union(rest.trees, follow) : rest.trees;
      };
      if (tree.kind === 'Group') check(tree.trees, [single(tree.group.close)]);
      else if (tree.kind === 'Sequence')
        check(tree.trees, tree.separator ? [...followers(), single(tree.separator)] : followers());
      else if (tree.kind === 'MetaVarDecl' && FOLLOWERS[tree.fragment]) checkFragment(tree, followers());
    }
  };

  const checkFragment = (decl: MetaVarDecl, followers: readonly RuleTree[]): void => {
    for (const next of followers) {
      const isBar = next.kind === 'Token' && next.token.kind === '|';
      if (isBar && decl.specifier === 'pat' && decl.fragment === 'pat_param') lintOrPatternChange(sess, macro, decl);
      if (mayFollow(decl, next)) continue;
      reportBadFollower(sess, decl, describeTree(next), next.span, followers.length === 1, describeFollowers(decl));
      isValid = false;
    }
  };

  check(matcher, []);
  return isValid;
}
