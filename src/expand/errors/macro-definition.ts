// Errors in the definition of a macro by example.

import { Diag } from '../../diagnostics/diagnostic.ts';
import type { Session } from '../../options/session.ts';
import type { Span } from '../../span/span.ts';
import type { NodeId } from '../../syntax/ast.ts';
import type { TokenStream } from '../../syntax/token.ts';
import type { MetaVarDecl, RuleTree, Sequence } from '../mbe/trees.ts';

const VALID_SPECIFIERS =
  'valid fragment specifiers are `ident`, `block`, `stmt`, `expr`, `pat`, `ty`, `lifetime`, `literal`, `path`, ' +
  '`meta`, `tt`, `item` and `vis`, along with `expr_2021` and `pat_param` for edition compatibility';

export function reportMissingSpecifier({ dcx }: Session, span: Span): void {
  dcx
    .error(span, 'missing fragment specifier')
    .note('fragment specifiers must be provided')
    .help(VALID_SPECIFIERS)
    .suggest(span.shrinkToHi(), 'try adding a specifier here', ':spec', 'MaybeIncorrect', 'verbose')
    .emit();
}

export function reportInvalidSpecifier({ dcx }: Session, span: Span, specifier: string): void {
  dcx.error(span, `invalid fragment specifier \`${specifier}\``).help(VALID_SPECIFIERS).emit();
}

export function reportEmptyRepetition(
  { dcx, sourceMap }: Session,
  { span, trees, kleene, kleeneSpan }: Sequence,
): void {
  const diag = dcx.error(span, 'repetition matches empty token tree');
  const [only] = trees;
  if (kleene === '?' && trees.length === 1 && only.kind === 'MetaVarDecl') {
    const opening = span.withLo(span.lo - sourceMap.textBefore(span).replace(/^.*\$/s, '$').length).withHi(span.lo + 1);
    const closing = kleeneSpan.withLo(span.hi - 1);
    diag.note('a `vis` fragment can already be empty');
    diag.suggestEdits(
      'remove the `$(` and `)?`',
      [
        [opening, ''],
        [closing, ''],
      ],
      'MaybeIncorrect',
    );
  }
  diag.emit();
}

const asPatParam = (decl: MetaVarDecl): string => `$${decl.name.name}:pat_param`;

export function reportBadFollower(
  { dcx }: Session,
  decl: MetaVarDecl,
  next: string,
  nextSpan: Span,
  isCertain: boolean,
  allowed: readonly string[],
): void {
  const { name, specifier } = decl;
  const verb = isCertain ? 'is' : 'may be';
  const diag = dcx
    .error(
      nextSpan,
      `\`$${name.name}:${specifier}\` ${verb} followed by \`${next}\`, which is not allowed for \`${specifier}\` fragments`,
    )
    .label(nextSpan, `not allowed after \`${specifier}\` fragments`);
  if (decl.fragment === 'pat' && next === '|') {
    diag.suggest(decl.span, 'try a `pat_param` fragment specifier instead', asPatParam(decl), 'MaybeIncorrect');
  }
  diag.note(`allowed there are: ${allowed.slice(0, -1).join(', ')} or ${allowed.at(-1)}`).emit();
}

export function lintOrPatternChange(sess: Session, macro: NodeId, decl: MetaVarDecl): void {
  const message = 'the meaning of the `pat` fragment specifier is changing in Rust 2021, which may affect this macro';
  sess.bufferLint('rust_2021_incompatible_or_patterns', macro, decl.span, message, (diag) => {
    diag.suggest(decl.span, 'use pat_param to preserve semantics', asPatParam(decl), 'MachineApplicable');
  });
}

export function emitNote({ dcx }: Session, span: Span, message: string): void {
  new Diag(dcx, 'note', span, message).emit();
}

/** One note for each run of doc comments. */
export function noteIgnoredDocComments(sess: Session, trees: readonly RuleTree[]): void {
  const isDoc = (tree: RuleTree | undefined): boolean => tree?.kind === 'Token' && tree.token.kind === 'DocComment';
  let start: Span | undefined;
  for (const [index, tree] of trees.entries()) {
    start = isDoc(tree) ? (start ?? tree.span) : undefined;
    if (start && !isDoc(trees[index + 1]))
      emitNote(sess, start.to(tree.span), 'doc comments are ignored in matcher position');
  }
}

/** Looks at tokens, so as to reach the macros that this one defines. */
export function lintExprFragments(sess: Session, macro: NodeId, stream: TokenStream): void {
  for (const [index, tree] of stream.entries()) {
    if (tree.kind === 'Delimited') lintExprFragments(sess, macro, tree.stream);
    else if (tree.isKeyword('expr') && stream[index - 1]?.kind === ':' && stream[index - 3]?.kind === '$') {
      const message = 'the `expr` fragment specifier will accept more expressions in the 2024 edition';
      sess.bufferLint('edition_2024_expr_fragment_specifier', macro, tree.span, message, (diag) => {
        const help = 'to keep the existing behavior, use the `expr_2021` fragment specifier';
        diag.suggest(tree.span, help, 'expr_2021', 'MachineApplicable', 'verbose');
      });
    }
  }
}
