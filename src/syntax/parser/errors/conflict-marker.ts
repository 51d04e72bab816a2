// Recognizes the markers that a merge conflict leaves in a file.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type { TokenKind } from '../../token.ts';
import type { Parser } from '../parser.ts';

/** Seven of one character lex as three pairs and a single. */
function atMarker(p: Parser, pair: TokenKind, single: TokenKind): boolean {
  return p.at(pair) && p.lookAhead(1).kind === pair && p.lookAhead(2).kind === pair && p.lookAhead(3).kind === single;
}

function eatMarker(p: Parser, pair: TokenKind, single: TokenKind): Span | undefined {
  if (!atMarker(p, pair, single)) return undefined;
  const lo = p.span;
  for (let count = 0; count < 4; count++) p.bump();
  return p.spanFrom(lo);
}

export function atConflictMarker(p: Parser): boolean {
  return atMarker(p, '<<', '<');
}

export function conflictMarkerError(p: Parser): Diag | undefined {
  const start = eatMarker(p, '<<', '<');
  if (!start) return undefined;
  let base: Span | undefined;
  let middle: Span | undefined;
  let end: Span | undefined;
  while (!p.at('Eof') && !end) {
    base = eatMarker(p, '||', '|') ?? base;
    middle = eatMarker(p, '==', '=') ?? middle;
    end = eatMarker(p, '>>', '>');
    if (!end) p.bump();
  }
  const diag = p.error(
    [start, base, middle, end].filter((span) => span !== undefined && (span === start || span === end)) as Span[],
    'encountered diff marker',
  );
  diag.label(
    start,
    `between this marker and \`${base ? '|||||||' : '======='}\` is the code that you are merging into`,
  );
  if (base) diag.label(base, 'between this marker and `=======` is the base code (what the two refs diverged from)');
  if (middle) diag.label(middle, 'between this marker and `>>>>>>>` is the incoming code');
  if (end) diag.label(end, 'this marker concludes the conflict region');
  return diag
    .note(
      'conflict markers indicate that a merge was started but could not be completed due to merge conflicts\n' +
        'to resolve a conflict, keep only the code you want and then delete the lines containing conflict markers',
    )
    .help(
      'if you are in a merge, the top section is the code you already had checked out and the bottom section is the new code\n' +
        'if you are in a rebase, the top section is the code being rebased onto and the bottom section is the code you had checked out which is being rebased',
    )
    .note(
      'for an explanation on these markers from the `git` documentation, visit <https://git-scm.com/book/en/v2/Git-Tools-Advanced-Merging#_checking_out_conflicts>',
    );
}

/** Nothing after a conflict marker is worth checking. */
export function stopAtConflictMarker(p: Parser): void {
  const diag = conflictMarkerError(p);
  if (diag) p.sess.dcx.fatal(diag);
}
