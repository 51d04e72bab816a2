// Adds annotations to the text of a test or replaces some, keeping the others pointing at their lines.

import type { Annotation, Message } from '../checks/annotations.ts';
import type { AnnotationSyntax } from '../pipeline/plan.ts';

export interface Addition {
  readonly message: Message;
  /** Absent if every revision reports it. */
  readonly revisions: readonly string[] | undefined;
}

/** By line, what takes the place of the annotation that starts at `start`. An empty text removes it. */
export type Replacements = ReadonlyMap<number, { readonly start: number; readonly text: string }>;

/** Comments and character literals are matched too, so that a quote within them opens nothing. */
const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|\b[bc]?r(#*)"[\s\S]*?"\1|"(?:[^"\\]|\\[\s\S])*"|'(?:[^'\\\n]|\\.)'/g;

/** The lines that end inside a string, where a new line would change the program. */
function linesEndingInStrings(text: string): Set<number> {
  const inside = new Set<number>();
  let line = 1;
  let counted = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.startsWith('/') || !token.includes('\n')) continue;
    line += text.slice(counted, index).split('\n').length - 1;
    for (let breaks = token.split('\n').length - 1; breaks > 0; breaks--) inside.add(line++);
    counted = index + token.length;
  }
  return inside;
}

/** The first line of a message, without its code, and without positions, which the new lines are about to move. */
export function quotable({ text, code, ...rest }: Message): Message {
  const [first] = text.split('\n');
  const uncoded = code && first.endsWith(` [${code}]`) ? first.slice(0, -code.length - 3) : first;
  return { ...rest, code, text: uncoded.replace(/:\d+:\d+.*/, '').trim() };
}

/** Groups what the revisions report; a message that all of them report needs no list. */
export function additionsFor(
  missing: ReadonlyMap<string | undefined, readonly Message[]>,
  revisionCount: number,
): Addition[] {
  const groups = new Map<string, { message: Message; revisions: string[] }>();
  for (const [revision, messages] of missing) {
    const repeats = new Map<string, number>();
    for (const message of messages.map(quotable)) {
      const identity = JSON.stringify([message.line, message.level, message.text, message.code]);
      repeats.set(identity, (repeats.get(identity) ?? 0) + 1);
      const key = `${repeats.get(identity)} ${identity}`;
      const group = groups.get(key) ?? { message, revisions: [] };
      groups.set(key, group);
      group.revisions.push(revision ?? '');
    }
  }
  return [...groups.values()].map(({ message, revisions }) => ({
    message,
    revisions: revisions.length === revisionCount ? undefined : revisions,
  }));
}

const pointerFrom = (at: number, target: number): string =>
  target < at ? '^'.repeat(at - target) : 'v'.repeat(target - at);

const pointing = (text: string, at: number, target: number, syntax: AnnotationSyntax): string =>
  text.replace(
    syntax.mark,
    (mark, _revisions, pointer: string) => mark.slice(0, mark.length - pointer.length) + pointerFrom(at, target),
  );

/** Makes the replacements, and returns the lines that held nothing but an annotation that is now removed. */
function replace(
  lines: string[],
  replacements: Replacements,
  existing: readonly Annotation[],
  syntax: AnnotationSyntax,
): Set<number> {
  const emptied = new Set<number>();
  for (const [at, { start, text }] of replacements) {
    lines[at - 1] = (lines[at - 1].slice(0, start) + text).trimEnd();
    if (lines[at - 1] === '' && !existing.some(({ line }) => line === at)) emptied.add(at);
  }
  // The first `|` that is left of a chain takes the place of a head that is gone.
  const headless = new Set<number>();
  for (const { at, line } of existing.toSorted((a, b) => a.at - b.at)) {
    if (line === undefined) continue;
    const pointer = syntax.mark.exec(lines[at - 1])?.[2];
    if (pointer === undefined) headless.add(line);
    else if (headless.delete(line) && pointer === '|') lines[at - 1] = pointing(lines[at - 1], at, line, syntax);
  }
  return emptied;
}

/** Gives an explicit pointer to each annotation that the new lines have led astray. */
function repoint(
  lines: string[],
  targets: ReadonlyMap<number, number>,
  revisions: readonly (string | undefined)[],
  syntax: AnnotationSyntax,
): void {
  for (const [at, target] of targets) {
    const isCounted = /^[v^]/.test(syntax.mark.exec(lines[at - 1])?.[2] ?? '');
    if (isCounted) lines[at - 1] = pointing(lines[at - 1], at, target, syntax);
  }
  // That has mended most of the `|` that follow them.
  for (const revision of revisions) {
    for (const { at, line } of syntax.read(lines.join('\n'), revision)) {
      const target = targets.get(at);
      if (target !== undefined && target !== line) lines[at - 1] = pointing(lines[at - 1], at, target, syntax);
    }
  }
}

/** Line ends and a byte-order mark are kept as they are. */
export function addAnnotations(
  source: string,
  additions: readonly Addition[],
  revisions: readonly (string | undefined)[],
  syntax: AnnotationSyntax,
  replacements: Replacements = new Map(),
): string {
  const newline = source.includes('\r\n') ? '\r\n' : '\n';
  const lines = source.replace(/\r?\n$/, '').split(/\r?\n/);
  const existing = revisions.flatMap((revision) => syntax.read(lines.join('\n'), revision));
  const followers = new Set(
    existing
      .filter(({ at, line }) => line !== undefined && line < at && syntax.mark.exec(lines[at - 1].trim())?.index === 0)
      .map(({ at }) => at),
  );
  const inStrings = linesEndingInStrings(source);
  const emptied = replace(lines, replacements, existing, syntax);

  const after = new Map<number, Addition[]>();
  for (const addition of additions) {
    let line = Math.min(addition.message.line ?? lines.length, lines.length);
    while (line < lines.length && (inStrings.has(line) || followers.has(line + 1))) line++;
    after.set(line, [...(after.get(line) ?? []), addition]);
  }

  const result: string[] = [];
  const moved = [0];
  lines.forEach((text, index) => {
    moved.push(emptied.has(index + 1) ? result.length : result.push(text));
    let previous: Addition | undefined;
    for (const addition of after.get(index + 1) ?? []) {
      const { message, revisions: list } = addition;
      const target = message.line === undefined ? undefined : Math.min(message.line, lines.length);
      const follows = previous?.message.line === message.line && String(previous?.revisions) === String(list);
      const pointer = target === undefined ? undefined : follows ? '|' : pointerFrom(result.length + 1, moved[target]);
      const indent = target === undefined ? '' : /^[ \t]*/.exec(lines[target - 1])?.[0];
      result.push(indent + syntax.write(message, list, pointer).trimEnd());
      previous = addition;
    }
  });
  const targets = new Map(
    existing.flatMap(({ at, line }) =>
      line && moved[line] && !emptied.has(at) ? [[moved[at], moved[line]] as const] : [],
    ),
  );
  repoint(result, targets, revisions, syntax);
  return result.join(newline) + newline;
}
