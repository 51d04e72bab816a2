// Reads compiletest's `//~` annotations.

import type { Annotation } from '../../checks/annotations.ts';
import type { AnnotationSyntax } from '../../pipeline/plan.ts';
import type { Suite } from '../../suite/suite.ts';
import { DirectiveError } from '../../support/errors.ts';
import { escapeRegExp } from '../../support/text.ts';

export const annotationMark = (comment: string): RegExp =>
  new RegExp(`${escapeRegExp(comment)}(?:\\[([\\w,-]+)\\])?~(\\?|\\||\\^+|v+|)`);

const LEVELS = new Map([
  ...['ERROR', 'WARN', 'NOTE', 'HELP'].flatMap(
    (level) =>
      [
        [level, level],
        [level.toLowerCase(), level],
      ] as const,
  ),
  ['WARNING', 'WARN'],
  ['warning', 'WARN'],
  ['SUGGESTION', 'SUGGESTION'],
  ['RAW', 'RAW'],
]);

/** Empty for a word that names no level; such an annotation never matches. */
export const levelOf = (word: string): string => LEVELS.get(word) ?? '';

function annotationAt(at: number, line: number | undefined, rest: string): Annotation {
  const body = rest.trim();
  const word = /^[A-Za-z_]*/.exec(body)?.[0] ?? '';
  const level = levelOf(word);
  const text = level === '' ? body : body.slice(word.length).replace(/^:/, '').trim();
  return { at, line, level, text, matches: (message) => message.text.includes(text) };
}

export function readAnnotations(source: string, revision: string | undefined, comment = '//'): Annotation[] {
  if (!source.includes('~')) return [];
  const pattern = annotationMark(comment);
  const annotations: Annotation[] = [];
  let lastTarget: number | undefined;
  source.split('\n').forEach((text, index) => {
    const mark = text.includes('~') ? pattern.exec(text) : null;
    if (!mark) return;
    const at = index + 1;
    const [whole, revisions, pointer] = mark;
    if (revisions !== undefined && revision === undefined) {
      throw new DirectiveError(at, `the annotation names the revision \`${revisions}\`, but the test has none`);
    }
    if (revisions !== undefined && !revisions.split(',').includes(revision ?? '')) return;
    if (pointer === '|') {
      if (lastTarget === undefined)
        throw new DirectiveError(at, '`//~|` needs an earlier annotation with a line to follow');
    } else {
      lastTarget = pointer === '?' ? undefined : at + (pointer.startsWith('v') ? pointer.length : -pointer.length);
    }
    annotations.push(annotationAt(at, lastTarget, text.slice(mark.index + whole.length)));
  });
  return annotations;
}

export function annotationSyntax({ settings: { comment } }: Suite): AnnotationSyntax {
  return {
    mark: annotationMark(comment),
    read: (text, revision) => readAnnotations(text, revision, comment),
    write: ({ level, text }, revisions, pointer = '?') =>
      `${comment}${revisions ? `[${revisions.join(',')}]` : ''}~${pointer} ${level} ${text}`,
  };
}
