// Checks a rule's metavariables where it is defined: duplicate names, and the `meta_variable_misuse` lint.

import type { Session } from '../../options/session.ts';
import type { Ident, Span } from '../../span/span.ts';
import type { NodeId } from '../../syntax/ast.ts';
import { identToString } from '../../syntax/print/tokens.ts';
import { bindingKey } from './bindings.ts';
import { variablesOf } from './metavar-expr.ts';
import type { RuleTree, Sequence } from './trees.ts';

interface Binder {
  readonly span: Span;
  /** The repetitions around it, outermost first. */
  readonly sequences: readonly Sequence[];
}

/** A rule, which may lie in the body of another. */
interface Scope {
  readonly binders: Map<string, Binder>;
  readonly outer: Scope | undefined;
  /** The repetitions of the outer rule's body that lie around this rule. */
  readonly sequences: readonly Sequence[];
}

const isToken = (tree: RuleTree | undefined, kind: string): boolean =>
  tree?.kind === 'Token' && tree.token.kind === kind;
const isWord = (tree: RuleTree, word: string): boolean => tree.kind === 'Token' && tree.token.isKeyword(word);
const isName = (tree: RuleTree | undefined): boolean => tree?.kind === 'MetaVar' || isToken(tree, 'Ident');

/** Returns false if a name is bound twice. */
export function checkMetaVariables(sess: Session, macro: NodeId, matcher: RuleTree, body: RuleTree): boolean {
  const checker = new Checker(sess, macro);
  checker.rule(matcher, body, undefined, []);
  return checker.isValid;
}

class Checker {
  isValid = true;

  constructor(
    private readonly sess: Session,
    private readonly macro: NodeId,
  ) {}

  rule(matcher: RuleTree, body: RuleTree, outer: Scope | undefined, sequences: readonly Sequence[]): void {
    const scope = { binders: new Map(), outer, sequences };
    this.bind(matcher, scope, []);
    this.use([body], scope, []);
  }

  private bind(tree: RuleTree, scope: Scope, sequences: readonly Sequence[]): void {
    if ('trees' in tree) {
      for (const inner of tree.trees)
        this.bind(inner, scope, tree.kind === 'Sequence' ? [...sequences, tree] : sequences);
    }
    if (tree.kind !== 'MetaVar' && tree.kind !== 'MetaVarDecl') return;
    const { span, name } = tree;
    const key = bindingKey(name);
    const previous = scope.binders.get(key);
    if (!previous) {
      if (isBound(key, scope.outer)) this.occurrence(name, span, scope, sequences);
      else scope.binders.set(key, { span, sequences });
    } else if (scope.outer) {
      this.lint(span, 'duplicate matcher binding', [span, 'duplicate binding'], [previous.span, 'previous binding']);
    } else {
      this.sess.dcx
        .error(span, 'duplicate matcher binding')
        .label(span, 'duplicate binding')
        .label(previous.span, 'previous binding')
        .emit();
      this.isValid = false;
    }
  }

  private use(trees: readonly RuleTree[], scope: Scope, sequences: readonly Sequence[]): void {
    for (let index = 0; index < trees.length; index++) {
      const tree = trees[index];
      if (tree.kind === 'MetaVar') this.occurrence(tree.name, tree.span, scope, sequences);
      else if (tree.kind === 'MetaVarExpr') {
        for (const name of variablesOf(tree.expr)) this.occurrence(name, tree.span, scope, undefined);
      } else if ('trees' in tree)
        this.use(tree.trees, scope, tree.kind === 'Sequence' ? [...sequences, tree] : sequences);
      else if (isWord(tree, 'macro_rules') && isToken(trees[index + 1], '!'))
        index = this.nested(trees, index + 2, scope, sequences) - 1;
      else if (isWord(tree, 'macro')) index = this.nested(trees, index + 1, scope, sequences) - 1;
    }
  }

  /** Checks a definition whose name is at `at`, and returns the index after it. */
  private nested(trees: readonly RuleTree[], at: number, scope: Scope, sequences: readonly Sequence[]): number {
    const [name, first, second] = trees.slice(at, at + 3);
    if (!isName(name) || first?.kind !== 'Group') return at;
    this.use([name], scope, sequences);
    if (!isToken(trees[at - 1], '!') && first.group.delim === 'Parenthesis') {
      if (second?.kind !== 'Group') return at + 1;
      this.rule(first, second, scope, sequences);
      return at + 3;
    }
    let index = 0;
    for (
      ;
      first.trees[index]?.kind === 'Group' &&
      isToken(first.trees[index + 1], '=>') &&
      first.trees[index + 2]?.kind === 'Group';
      index += 4
    ) {
      this.rule(first.trees[index], first.trees[index + 2], scope, sequences);
    }
    this.use(first.trees.slice(index), scope, sequences);
    return at + 2;
  }

  /** Without `sequences` the use may be at any depth. */
  private occurrence(name: Ident, span: Span, innermost: Scope, sequences: readonly Sequence[] | undefined): void {
    let around = sequences ?? [];
    for (let scope: Scope | undefined = innermost; scope; scope = scope.outer) {
      const binder = scope.binders.get(bindingKey(name));
      if (binder) {
        if (sequences) this.compareRepetitions(name, span, binder.sequences, around);
        return;
      }
      around = [...scope.sequences, ...around];
    }
    this.lint(span, `unknown macro variable \`${identToString(name)}\``);
  }

  private compareRepetitions(name: Ident, span: Span, bound: readonly Sequence[], used: readonly Sequence[]): void {
    const level = bound.findIndex((sequence, index) => sequence.kleene !== used[index]?.kleene);
    if (level < 0) return;
    const expected: [Span, string] = [bound[level].kleeneSpan, 'expected repetition'];
    if (level >= used.length) this.lint(span, `variable \`${name.name}\` is still repeating at this depth`, expected);
    else
      this.lint(span, 'meta-variable repeats with different Kleene operator', expected, [
        used[level].kleeneSpan,
        'conflicting repetition',
      ]);
  }

  private lint(span: Span, message: string, ...labels: [Span, string][]): void {
    this.sess.bufferLint('meta_variable_misuse', this.macro, span, message, (diag) => {
      for (const [at, text] of labels) diag.label(at, text);
    });
  }
}

function isBound(key: string, scope: Scope | undefined): boolean {
  return scope !== undefined && (scope.binders.has(key) || isBound(key, scope.outer));
}
