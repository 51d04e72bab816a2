// Fills the body of a rule with what its matcher captured, and marks the body's own tokens with the expansion.

import type { Session } from '../../options/session.ts';
import type { ExpnId, SyntaxContext, Transparency } from '../../span/hygiene.ts';
import { type Ident, Span } from '../../span/span.ts';
import { Token, type TokenTree } from '../../syntax/token.ts';
import { reportLimit } from '../errors/expansion.ts';
import { reportTranscriptionError, type TranscriptionError } from '../errors/macro-call.ts';
import { MAX_EXPANDED_TOKENS } from '../limits.ts';
import { type Bindings, bindingKey, currentMatch, type Round } from './bindings.ts';
import { evaluateMetaVarExpr, variablesOf } from './metavar-expr.ts';
import type { Rule } from './rules.ts';
import { forEachTree, type MetaVar, type RuleTree, type Sequence } from './trees.ts';

/** `undefined` after an error. */
export function transcribe(
  sess: Session,
  { body, matcher }: Rule,
  bindings: Bindings,
  expansion: ExpnId,
  transparency: Transparency,
): TokenTree[] | undefined {
  const transcriber = new Transcriber(sess, bindings, expansion, transparency);
  const out: TokenTree[] = [];
  transcriber.write(body, out);
  if (!transcriber.error) return out;
  reportTranscriptionError(sess, transcriber.error, matcher.variables);
  return undefined;
}

function variablesIn(sequence: Sequence): Ident[] {
  const variables: Ident[] = [];
  forEachTree(sequence.trees, (tree) => {
    if (tree.kind === 'MetaVar') variables.push(tree.name);
    if (tree.kind === 'MetaVarExpr') variables.push(...variablesOf(tree.expr));
  });
  return variables;
}

class Transcriber {
  error: TranscriptionError | undefined = undefined;
  private readonly rounds: Round[] = [];
  private totalRounds = 0;
  private unmarked: SyntaxContext | undefined = undefined;
  private marked: SyntaxContext | undefined = undefined;

  constructor(
    private readonly sess: Session,
    private readonly bindings: Bindings,
    private readonly expansion: ExpnId,
    private readonly transparency: Transparency,
  ) {}

  private mark({ lo, hi, ctxt }: Span): Span {
    if (ctxt !== this.unmarked) {
      this.unmarked = ctxt;
      this.marked = ctxt.applyMark(this.expansion, this.transparency);
    }
    return new Span(lo, hi, this.marked);
  }

  private markToken(token: Token): Token {
    const marked = token.withSpan(this.mark(token.span));
    if (token.isInterpolated) marked.identSpan = this.mark(token.identSpan);
    return marked;
  }

  write(trees: readonly RuleTree[], out: TokenTree[], isBareRepetition = false): void {
    for (const tree of trees) {
      if (this.error) return;
      switch (tree.kind) {
        case 'Token':
          out.push(this.markToken(tree.token));
          break;
        case 'Group': {
          const stream: TokenTree[] = [];
          this.write(tree.trees, stream);
          out.push(tree.group.withStream(stream, this.mark(tree.group.open.span), this.mark(tree.group.close.span)));
          break;
        }
        case 'Sequence':
          this.repeat(tree, out);
          break;
        case 'MetaVar':
          this.substitute(tree, out, isBareRepetition);
          break;
        case 'MetaVarExpr': {
          const token = evaluateMetaVarExpr(this.sess, tree.expr, this.bindings, this.rounds, this.mark(tree.span));
          if (token) out.push(token);
        }
      }
    }
  }

  private repeat(sequence: Sequence, out: TokenTree[]): void {
    const length = this.lengthOf(sequence);
    if (length === undefined) return;
    if (length === 0 && sequence.kleene === '+') this.error = { kind: 'MustRepeatOnce', span: sequence.span };
    const isBare = sequence.trees.length === 1 && !sequence.separator && sequence.kleene !== '?';
    const round = { index: 0, length };
    this.rounds.push(round);
    for (; round.index < length; round.index++) {
      if (round.index > 0 && sequence.separator)
        out.push(sequence.separator.withSpan(sequence.separator.span, 'Alone'));
      this.write(sequence.trees, out, isBare);
      if (++this.totalRounds > MAX_EXPANDED_TOKENS)
        reportLimit(this.sess, sequence.span, `a macro repeats more than ${MAX_EXPANDED_TOKENS} times`);
    }
    this.rounds.pop();
  }

  /** All the metavariables that repeat at this depth must do so equally often. */
  private lengthOf(sequence: Sequence): number | undefined {
    const variables = variablesIn(sequence);
    let first: [Ident, number] | undefined;
    for (const variable of variables) {
      const whole = this.bindings.get(bindingKey(variable));
      const match = whole && currentMatch(whole, this.rounds);
      if (!Array.isArray(match)) continue;
      first ??= [variable, match.length];
      if (match.length === first[1]) continue;
      this.error = { kind: 'UnequalLengths', span: sequence.span, first, second: [variable, match.length] };
      return undefined;
    }
    if (!first) this.error = { kind: 'NothingRepeats', span: sequence.span, variables, bindings: this.bindings };
    return first?.[1];
  }

  private substitute({ name, span, nameToken }: MetaVar, out: TokenTree[], isBareRepetition: boolean): void {
    const whole = this.bindings.get(bindingKey(name));
    if (!whole) {
      // It may belong to a macro that this one defines.
      out.push(new Token('$', this.mark(span), 'JointHidden'), nameToken.withSpan(this.mark(nameToken.span), 'Alone'));
      return;
    }
    const match = currentMatch(whole, this.rounds);
    if (Array.isArray(match)) {
      this.error = { kind: 'StillRepeating', span, name };
      return;
    }
    const { tree } = match;
    if (match.isTokenTree) out.push(isBareRepetition ? tree : this.locate(tree, this.mark(span)));
    else {
      const at = this.mark(span);
      remember(tree.kind === 'Delimited' ? tree.open.span : tree.identSpan, at);
      out.push(tree.kind === 'Delimited' ? tree.withStream(tree.stream, at, at) : tree.interpolatedAt(at));
    }
  }

  /** A token tree keeps its own span, unless that already stands for another metavariable. */
  private locate(tree: TokenTree, at: Span): TokenTree {
    const spans = tree.kind === 'Delimited' ? [tree.open.span, tree.close.span] : [tree.span];
    if (spans.every((span) => remember(span, at)) || this.sess.sourceMap.isImported(at)) return tree;
    const [open, close] = spans.map((span) => new Span(at.lo, at.hi, span.ctxt));
    open.metavar = at;
    if (tree.kind !== 'Delimited') return tree.withSpan(open);
    close.metavar = at;
    return tree.withStream(tree.stream, open, close);
  }
}

/** Returns whether `span` now stands for the metavariable at `at`. */
function remember(span: Span, at: Span): boolean {
  if (span.isDummy) return true;
  span.metavar ??= at;
  return span.metavar.equals(at);
}
