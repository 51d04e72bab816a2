// Adds annotations to the text of a test, keeping those that it has pointing at their lines.

import type { Message } from '../checks/annotations.ts';
import type { AnnotationSyntax } from '../pipeline/plan.ts';

export interface Addition {
  readonly message: Message;
  /** Absent if every revision reports it. */
  readonly revisions: readonly string[] | undefined;
}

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
function quotable({ text, code, ...rest }: Message): Message {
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

/** Gives an explicit pointer to each annotation that the new lines have led astray. */
function repoint(
  lines: string[],
  targets: ReadonlyMap<number, number>,
  revisions: readonly (string | undefined)[],
  syntax: AnnotationSyntax,
): void {
  // Mending a `^` may mend the `|` that follow it, so those are looked at last.
  for (const mendsFollowers of [false, true]) {
    for (const revision of revisions) {
      for (const { at, line } of syntax.read(lines.join('\n'), revision)) {
        const target = targets.get(at);
        if (target === undefined || target === line) continue;
        lines[at - 1] = lines[at - 1].replace(syntax.mark, (mark, _revisions, pointer: string) =>
          pointer === '|' && !mendsFollowers
            ? mark
            : mark.slice(0, mark.length - pointer.length) + pointerFrom(at, target),
        );
      }
    }
  }
}

/** Line ends and a byte-order mark are kept as they are. */
export function addAnnotations(
  source: string,
  additions: readonly Addition[],
  revisions: readonly (string | undefined)[],
  syntax: AnnotationSyntax,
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

  const after = new Map<number, Addition[]>();
  for (const addition of additions) {
    let line = Math.min(addition.message.line ?? lines.length, lines.length);
    while (line < lines.length && (inStrings.has(line) || followers.has(line + 1))) line++;
    after.set(line, [...(after.get(line) ?? []), addition]);
  }

  const result: string[] = [];
  const moved = [0];
  lines.forEach((text, index) => {
    moved.push(result.push(text));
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
    existing.flatMap(({ at, line }) => (line && moved[line] ? [[moved[at], moved[line]] as const] : [])),
  );
  repoint(result, targets, revisions, syntax);
  return result.join(newline) + newline;
}
