// Recognizes the markers that a merge conflict leaves in a file.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';

import type { Parser } from '../parser.ts';

/** Seven or more of `char` (exactly `size`, if given), which lex as several operators. */
function eatMarker(p: Parser, char: string, size?: number): Span | undefined {
  const lo = p.span;
  let tokens = 0;
  let length = 0;
  for (let next = p.token; next.kind === char || next.kind === char + char; next = p.lookAhead(++tokens)) {
    if (next.span.lo !== lo.lo + length) break;
    length += next.kind.length;
  }
  if (length < 7 || length !== (size ?? length)) return undefined;
  for (; tokens > 0; tokens--) p.bump();
  return p.spanFrom(lo);
}

function conflictMarkerError(p: Parser): Diag | undefined {
  const start = eatMarker(p, '<');
  if (!start) return undefined;
  const size = start.hi - start.lo;
  let base: Span | undefined;
  let middle: Span | undefined;
  let end: Span | undefined;
  while (!p.at('Eof') && !end) {
    base = eatMarker(p, '|', size) ?? base;
    middle = eatMarker(p, '=', size) ?? middle;
    end = eatMarker(p, '>', size);
    if (!end) p.bump();
  }
  const diag = p.error(end ? [start, end] : start, 'encountered diff marker');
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
  const diag = p.at('<<') ? conflictMarkerError(p) : undefined;
  if (diag) p.sess.dcx.fatal(diag);
}
