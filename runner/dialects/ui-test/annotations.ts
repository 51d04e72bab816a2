// Reads ui_test's `//~` annotations.

import type { Annotation } from '../../checks/annotations.ts';
import { DirectiveError } from '../../support/errors.ts';
import { rustRegex } from '../../support/rust-regex.ts';
import { checkedRegex } from '../common/properties.ts';

export const ANNOTATION_MARK = /\/\/~(?:\[([^\]]*)\])?(\||\^+|v+|)/;

/** From the lowest to the highest. */
export const LEVELS = ['FAILURE-NOTE', 'NOTE', 'HELP', 'WARN', 'ERROR', 'ICE'];

const SPELLINGS = new Map([
  ...['NOTE', 'HELP', 'ERROR', 'ICE'].flatMap(
    (level) =>
      [
        [level, level],
        [level.toLowerCase(), level],
      ] as const,
  ),
  ['WARN', 'WARN'],
  ['warning', 'WARN'],
  ['failure-note', 'FAILURE-NOTE'],
  ['error: internal compiler error', 'ICE'],
]);

export const levelOfDiagnostic = (level: string): string => SPELLINGS.get(level) ?? 'NOTE';

export function levelNamed(word: string, line: number): string {
  const level = SPELLINGS.get(word);
  if (!level) throw new DirectiveError(line, `unknown level \`${word}\`: expected ERROR, WARN, HELP, NOTE or ICE`);
  return level;
}

/** A substring, or a regular expression between slashes. */
export function textMatcher(text: string, line: number): Annotation['matches'] {
  if (!text.startsWith('/')) return (message) => message.text.includes(text);
  if (text.length < 2 || !text.endsWith('/'))
    throw new DirectiveError(line, 'the regular expression lacks its closing `/`');
  const pattern = checkedRegex(line, text.slice(1, -1));
  return (message) => rustRegex(pattern).isMatch(message.text);
}

function expectation(body: string, at: number, codePrefix: string): Omit<Annotation, 'at' | 'line'> {
  const [, word, rest] = /^([\w-]+(?:::\w+)*)\s*(.*)$/s.exec(body.trim()) ?? [];
  if (word === undefined) throw new DirectiveError(at, 'an annotation is `LEVEL: text` or the code of a diagnostic');
  if (rest.startsWith(':')) {
    const text = rest.slice(1).trim();
    if (text === '') throw new DirectiveError(at, `the annotation has no text after \`${word}:\``);
    return { level: levelNamed(word, at), text, matches: textMatcher(text, at) };
  }
  if (SPELLINGS.has(word)) throw new DirectiveError(at, `a colon must follow the level \`${word}\``);
  if (rest !== '') throw new DirectiveError(at, `nothing may follow the code \`${word}\``);
  return { level: 'ERROR', text: codePrefix + word, matches: (message) => message.code === codePrefix + word };
}

export interface RevisionedAnnotation extends Annotation {
  readonly revisions: readonly string[] | undefined;
}

/** Those of all revisions: `//~|` continues the line above it, whichever revision that is for. */
export function readAllAnnotations(source: string, codePrefix: string): RevisionedAnnotation[] {
  const lines = source.split('\n');
  const marks = lines.map((text) =>
    text.includes('//~') && !text.startsWith('//@') ? ANNOTATION_MARK.exec(text) : null,
  );
  const targets = new Map<number, number>();
  const targetOf = (at: number, pointer: string): number => {
    if (pointer !== '|') return at + (pointer.startsWith('v') ? pointer.length : -pointer.length);
    const above = targets.get(at - 1);
    if (above !== undefined) return above;
    let below = at + 1;
    while (marks[below - 1]?.[2] === '|') below++;
    const next = marks[below - 1]?.[2];
    if (!next?.startsWith('v'))
      throw new DirectiveError(at, '`//~|` needs an annotation on the line above, or a `//~v` below');
    return below + next.length;
  };
  return marks.flatMap((mark, index) => {
    if (!mark) return [];
    const at = index + 1;
    const line = targetOf(at, mark[2]);
    if (line < 1 || line > lines.length) throw new DirectiveError(at, 'the annotation points outside the file');
    targets.set(at, line);
    const revisions = mark[1]?.split(',').map((name) => name.trim());
    return [{ at, line, revisions, ...expectation(lines[index].slice(mark.index + mark[0].length), at, codePrefix) }];
  });
}

export function forRevision(all: readonly RevisionedAnnotation[], revision: string | undefined): Annotation[] {
  return all.filter(({ revisions }) => revisions === undefined || revisions.includes(revision ?? ''));
}
