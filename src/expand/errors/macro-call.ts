// Errors in the call of a macro by example: in matching, in transcription, and in parsing what it expands to.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { plural } from '../../diagnostics/wording.ts';
import type { Session } from '../../options/session.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import { SyntaxContext } from '../../span/hygiene.ts';
import type { Ident, Span } from '../../span/span.ts';
import type { Parser } from '../../syntax/parser/parser.ts';
import { tokenDescr } from '../../syntax/print.ts';
import { Token, type TokenStream, type TokenTree } from '../../syntax/token.ts';
import type { ExtCtxt } from '../context.ts';
import type { FragmentKind } from '../fragment.ts';
import { type Bindings, bindingKey } from '../mbe/bindings.ts';
import type { MatchResult, Step } from '../mbe/matcher.ts';
import type { Rule } from '../mbe/rules.ts';
import { fragmentName, reportLimit } from './expansion.ts';

export function reportMatchError(
  sess: Session,
  macro: Ident,
  call: Span,
  result: Exclude<MatchResult, { kind: 'Success' | 'Failure' }>,
): void {
  const { dcx } = sess;
  if (result.kind === 'TooManyReadings')
    reportLimit(sess, call, `a rule of \`${macro.name}\` can be read in too many ways`);
  if (result.kind === 'BadFragment') {
    const { span, specifier } = result.decl;
    result.error.diag.label(span, `while parsing argument for this \`${specifier}\` macro fragment`).emit();
    return;
  }
  const span = result.token.span.isDummy ? call : result.token.span;
  if (result.kind !== 'Ambiguous') {
    dcx.error(span, 'ambiguity: multiple successful parses').emit();
    return;
  }
  const fragments = result.fragments.map(({ specifier, name }) => `${specifier} ('${name.name}')`).join(' or ');
  const others = result.others === 0 ? '' : ` or ${result.others} other option${plural(result.others)}`;
  const options = `built-in NTs ${fragments}${others}.`;
  dcx.error(span, `local ambiguity when calling macro \`${macro.name}\`: multiple parsing options: ${options}`).emit();
}

interface FailedCall {
  readonly defSpan: Span;
  readonly span: Span;
  readonly args: TokenStream;
  /** Where the most promising rule stopped, and what it wanted there. */
  readonly token: Token;
  readonly step: Step;
  matches(args: TokenStream): boolean;
}

function describeStep(step: Step): [description: string, span?: Span] {
  switch (step.kind) {
    case 'Token':
      return [tokenDescr(step.token), step.token.span];
    case 'Separator':
      return [tokenDescr(step.token)];
    case 'MetaVar':
      return [`meta-variable \`$${step.decl.name.name}:${step.decl.specifier}\``, step.decl.span];
    case 'SequenceStart':
      return ['sequence start'];
    case 'End':
      return ['end of macro'];
    default:
      return ['sequence end'];
  }
}

export function reportNoRuleMatches({ dcx, sourceMap }: Session, call: FailedCall): void {
  const { token, step, defSpan } = call;
  const atEnd = token.kind === 'Eof';
  const span = token.span.isDummy ? call.span : atEnd ? token.span.shrinkToHi() : token.span;
  const diag = dcx
    .error(span, atEnd ? 'unexpected end of macro invocation' : `no rules expected ${tokenDescr(token)}`)
    .label(span, atEnd ? 'missing tokens in macro arguments' : 'no rules expected this token in macro call');
  const isLocal = !sourceMap.isImported(defSpan);
  if (isLocal) diag.label(sourceMap.guessHeadSpan(defSpan), 'when calling this macro');
  const text = sourceMap.snippet(span) ?? '';
  if (/^\/(\/\/|\*\*)/.test(text)) {
    diag.label(span, 'outer doc comments expand to `#[doc = "..."]`, which is what this macro attempted to match');
  } else if (/^\/[/*]!/.test(text)) {
    diag.label(span, 'inner doc comments expand to `#![doc = "..."]`, which is what this macro attempted to match');
  }
  const [wanted, wantedSpan] = describeStep(step);
  diag.note(`while trying to match ${wanted}`, wantedSpan);
  if (step.kind === 'Token' && (step.token.metaVar || token.metaVar)) {
    diag.note('captured metavariables except for `:tt`, `:ident` and `:lifetime` cannot be compared to other tokens');
    diag.note(
      'see <https://doc.rust-lang.org/nightly/reference/macros-by-example.html#forwarding-a-matched-fragment> for more information',
    );
    if (isLocal) diag.help('try using `:tt` instead in the macro definition');
  }
  suggestMissingComma(diag, call);
  diag.emit();
}

/** Tries a comma at the last place where two operands stand side by side. */
function suggestMissingComma(diag: Diag, { args, matches }: FailedCall): void {
  const isOperand = (tree: TokenTree): boolean =>
    tree.kind === 'Literal' || (tree.kind === 'Ident' && !tree.isReservedIdent);
  const index = args.findLastIndex((left, at) => {
    const right = args[at + 1];
    if (!right) return false;
    if (left.kind === 'Delimited') return right.kind !== ',';
    return isOperand(left) && isOperand(right) && left.spacing === 'Alone';
  });
  if (index < 0) return;
  const span = args[index].span.shrinkToHi();
  if (matches(args.toSpliced(index + 1, 0, new Token(',', span)))) {
    diag.suggest(span, 'missing comma here', ', ', 'MachineApplicable', 'short');
  }
}

export type TranscriptionError = { readonly span: Span } & (
  | { readonly kind: 'MustRepeatOnce' }
  | { readonly kind: 'StillRepeating'; readonly name: Ident }
  | { readonly kind: 'UnequalLengths'; readonly first: [Ident, number]; readonly second: [Ident, number] }
  | { readonly kind: 'NothingRepeats'; readonly variables: readonly Ident[]; readonly bindings: Bindings }
);

export function reportTranscriptionError(
  { dcx }: Session,
  error: TranscriptionError,
  declared: readonly Ident[],
): void {
  const times = ([{ name }, count]: [Ident, number]): string => `\`${name}\` repeats ${count} time${plural(count)}`;
  switch (error.kind) {
    case 'MustRepeatOnce':
      dcx.error(error.span, 'this must repeat at least once').emit();
      break;
    case 'StillRepeating':
      dcx.error(error.span, `variable \`${error.name.name}\` is still repeating at this depth`).emit();
      break;
    case 'UnequalLengths':
      dcx.error(error.span, `meta-variable ${times(error.first)}, but ${times(error.second)}`).emit();
      break;
    case 'NothingRepeats': {
      const diag = dcx.error(
        error.span,
        'attempted to repeat an expression containing no syntax variables matched as repeating at this depth',
      );
      for (const variable of error.variables) explainUnrepeatable(diag, variable, declared, error.bindings);
      diag.emit();
    }
  }
}

const listOf = (variables: readonly Ident[]): string => variables.map(({ name }) => `\`$${name}\``).join(', ');

function similarTo(name: string, candidates: readonly Ident[]): Ident | undefined {
  const best = findBestMatchForName(
    candidates.map((candidate) => candidate.name),
    name,
  );
  return candidates.find((candidate) => candidate.name === best);
}

function explainUnrepeatable(diag: Diag, { name, span }: Ident, declared: readonly Ident[], bindings: Bindings): void {
  const repeatable = declared.filter((variable) => Array.isArray(bindings.get(bindingKey(variable))));
  if (repeatable.some((variable) => variable.name === name)) return;
  const similar = similarTo(name, repeatable);
  const unrepeatable = similarTo(name, declared);
  if (similar)
    diag.suggest(span, "there's a macro metavariable with a similar name", similar.name, 'MaybeIncorrect', 'verbose');
  else if (unrepeatable) {
    diag
      .label(span, 'argument not found')
      .label(unrepeatable.span, 'this similarly named macro metavariable is unrepeatable');
  } else if (repeatable.length > 0) diag.label(span, `expected a repeatable metavariable: ${listOf(repeatable)}`);
  else diag.label(span, 'this macro metavariable is not repeatable and there are no other repeatable metavariables');
}

interface BadExpansion {
  readonly p: Parser;
  readonly kind: FragmentKind;
  readonly span: Span;
  readonly rule: Rule;
  parsesAsStatements(): boolean;
}

function replacePrimarySpan(diag: Diag, span: Span): void {
  const [before] = diag.span.primary;
  diag.span.primary = [span];
  diag.span.labels = diag.span.labels.map(([at, text]) => [at.equals(before) ? span : at, text]);
}

export function reportBadExpansion({ sourceMap }: Session, diag: Diag, expansion: BadExpansion): void {
  const { p, kind, span, rule } = expansion;
  const isDummy = diag.span.primary.every((primary) => primary.isDummy);
  const found = ', found `<eof>`';
  if (p.token.kind === 'Eof' && diag.message.endsWith(found) && !diag.message.startsWith('expected identifier')) {
    diag.message = `macro expansion ends with an incomplete expression: ${diag.message.slice(0, -found.length)}`;
    if (!isDummy) replacePrimarySpan(diag, p.token.span.shrinkToHi());
  }
  if (isDummy) {
    replacePrimarySpan(diag, span);
    if (!sourceMap.isImported(rule.bodySpan)) diag.label(rule.bodySpan, 'in this macro arm');
  } else if (sourceMap.isImported(p.token.span)) diag.label(span, 'in this macro invocation');
  if (kind === 'Ty' || kind === 'Pat') diag.label(span, `this macro call doesn't expand to a ${fragmentName(kind)}`);
  if (kind === 'Expr' && expansion.parsesAsStatements()) {
    diag.note("the macro call doesn't expand to an expression, but it can expand to a statement");
    const call = sourceMap.snippet(span);
    if (p.token.kind !== ';') {
      diag.suggest(
        span.shrinkToHi(),
        'add `;` to interpret the expansion as a statement',
        ';',
        'MaybeIncorrect',
        'verbose',
      );
    } else if (call) {
      diag.suggest(
        span,
        'surround the macro invocation with `{}` to interpret the expansion as a statement',
        `{ ${call}; }`,
        'MaybeIncorrect',
        'verbose',
      );
    }
  }
  diag.emit();
}

export function lintTrailingSemicolon({ sess, site }: ExtCtxt, span: Span, macro: Ident): void {
  sess.bufferLint(
    'semicolon_in_expressions_from_macros',
    site.lintNode,
    span,
    'trailing semicolon in macro used in expression position',
    (diag) => {
      if (!site.isTrailing) return;
      diag.note('macro invocations at the end of a block are treated as expressions');
      diag.note(`to ignore the value produced by the macro, add a semicolon after the invocation of \`${macro.name}\``);
    },
  );
}

export function reportIgnoredTokens(
  { dcx, sourceMap }: Session,
  { token }: Parser,
  macro: string,
  kind: FragmentKind,
  call: Span,
): void {
  const diag = dcx
    .error(
      token.span.withCtxt(SyntaxContext.root),
      `macro expansion ignores ${tokenDescr(token)} and any tokens following`,
    )
    .label(call, 'caused by the macro expansion here')
    .note(`the usage of \`${macro}!\` is likely invalid in ${fragmentName(kind)} context`);
  if (kind === 'Pat' && token.kind === '=>') diag.note('macros cannot expand to match arms');
  if (kind === 'Expr' && !sourceMap.textAfter(call).startsWith(';')) {
    diag.suggest(call.shrinkToHi(), 'you might be missing a semicolon here', ';', 'MaybeIncorrect', 'verbose');
  }
  diag.emit();
}
