// Finds the comments that look like a directive or an annotation, but are read as neither.

import type { Problem } from '../../pipeline/plan.ts';
import { escapeRegExp } from '../../support/text.ts';

/** How a dialect writes what is real. */
export interface Syntax {
  readonly comment: string;
  readonly annotation: RegExp;
  isDirective(name: string): boolean;
}

const LEVEL = '(?:ERROR|WARN|WARNING|NOTE|HELP|SUGGESTION)\\b';
const REVISIONS = '(?:\\[[^\\]]*\\])';
/** After the comment's opening: a pointer without its `~`, or a `~` that is not where it must be. */
const ANNOTATION_LIKE = new RegExp(
  `^[/!]? ?${REVISIONS}? ?(?:(?:[|^]+|v+) ?~? ?${LEVEL}|~(?:[|^?]+|v+)? ?(?:${LEVEL}|error\\b|warning\\b))|^${REVISIONS}? ?ERROR\\b`,
);
/** Its groups are the `@`, the name and the colon. */
const DIRECTIVE_LIKE = new RegExp(`^[/!]?\\s*${REVISIONS}?\\s*(@)?\\s*${REVISIONS}?\\s*([a-z][\\w-]*)(?:(:)|\\s*$)`);

function problemIn(line: string, opening: RegExp, { comment, annotation, isDirective }: Syntax): string | undefined {
  const found = opening.exec(line);
  if (!found || line.trimStart().startsWith(`${comment}@`) || annotation.test(line)) return undefined;
  const rest = line.slice(found.index + found[0].length);
  if (ANNOTATION_LIKE.test(rest)) return `this comment has no effect: an annotation starts with \`${comment}~\``;
  const [, at, name = '', colon] = DIRECTIVE_LIKE.exec(rest) ?? [];
  // Without its `@`, one plain word may well be prose.
  const isTelling = at !== undefined || name.includes('-') || (colon !== undefined && name !== 'reference');
  if (!isTelling || !isDirective(name)) return undefined;
  return `this comment has no effect: a directive is a line of its own that starts with \`${comment}@\``;
}

export function lookAlikes(text: string, syntax: Syntax): Problem[] {
  const opening = new RegExp(`${escapeRegExp(syntax.comment)}${syntax.comment === '//' ? '|/\\*' : ''}`);
  return text.split('\n').flatMap((content, index) => {
    const message = problemIn(content, opening, syntax);
    return message ? [{ line: index + 1, message }] : [];
  });
}
