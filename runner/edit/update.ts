// Brings a test's annotations up to date with what the compiler says now.

import fs from 'node:fs';
import { type Annotation, type Leftovers, type Message, nearMatches } from '../checks/annotations.ts';
import { dialectOf } from '../dialects/dialects.ts';
import type { AnnotationSyntax } from '../pipeline/plan.ts';
import { casesOfFile } from '../schedule/cases.ts';
import type { Runner } from '../schedule/runner.ts';
import type { TestFile } from '../suite/suite.ts';
import { UsageError } from '../support/errors.ts';
import { displayPath } from '../support/paths.ts';
import { counted, foreignEncoding } from '../support/text.ts';
import { writeWhole } from '../support/write.ts';
import { addAnnotations, additionsFor, quotable } from './annotate.ts';

type Revision = string | undefined;

export interface TestEdit {
  readonly file: TestFile;
  readonly before: string;
  readonly after: string;
  readonly added: readonly Message[];
  readonly rewritten: readonly Message[];
  readonly removed: number;
}

/** An annotation as it stands in its line. */
interface Written {
  readonly start: number;
  readonly revisions: readonly string[] | undefined;
  /** Absent if it points at no line. */
  readonly pointer: string | undefined;
}

/** By revision, what an annotation that fits no message there has as its near match. */
interface Stale {
  readonly annotation: Annotation;
  readonly matches: Map<Revision, Message | undefined>;
}

/** One that has no mark is a directive, such as ui_test's `error-in-other-file`. */
function writtenIn(line: string, { line: target }: Annotation, syntax: AnnotationSyntax): Written {
  const mark = syntax.mark.exec(line);
  const list = mark ? mark[1] : /^\S*@\s*\[([^\]]*)\]/.exec(line)?.[1];
  const revisions = list?.split(',').map((name) => name.trim());
  return { start: mark?.index ?? line.search(/\S/), revisions, pointer: target === undefined ? undefined : mark?.[2] };
}

/** `ERROR text` and `ERROR: text` are both in use, and a file keeps its habit. */
function inStyleOf(old: string, annotation: string): string {
  return /^\S+\s*[A-Z]+:/.test(old) ? annotation.replace(/^(\S+ [A-Z]+) /, '$1: ') : annotation;
}

function narrowed(old: string, revisions: readonly string[], written: Written, syntax: AnnotationSyntax): string {
  const list = `[${revisions.join(',')}]`;
  if (written.revisions) return old.replace(/\[[^\]]*\]/, () => list);
  const sample = syntax.write({ line: 1, level: 'NOTE', text: '' }, revisions, written.pointer);
  const at = sample.indexOf(list);
  return old.slice(0, at) + list + old.slice(at);
}

class Update {
  /** By line, what takes the place of the annotation there. Empty removes it. */
  readonly replacements = new Map<number, { start: number; text: string }>();
  readonly rewritten: Message[] = [];
  removed = 0;
  /** By revision, the messages that are still to be annotated. */
  readonly missing = new Map<Revision, Set<Message>>();

  constructor(
    private readonly lines: readonly string[],
    private readonly revisions: readonly Revision[],
    private readonly syntax: AnnotationSyntax,
  ) {}

  /** It is rewritten where it stands if all its revisions agree. Otherwise it stays for those that it still fits. */
  mend({ annotation, matches }: Stale): void {
    const line = this.lines[annotation.at - 1];
    const written = writtenIn(line, annotation, this.syntax);
    const old = line.slice(written.start);
    const fitting = (written.revisions ?? this.revisions).filter((revision) => !matches.has(revision));
    const wordings = [...matches.values()].map((near) =>
      near && near.line === annotation.line
        ? this.syntax.write(quotable(near), written.revisions, written.pointer)
        : '',
    );
    const isRewritten = fitting.length === 0 && wordings.every((wording) => wording !== '' && wording === wordings[0]);
    for (const [revision, near] of matches) {
      if (near && isRewritten) this.missing.get(revision)?.delete(near);
      else if (near) this.missing.get(revision)?.add(near);
    }
    let text = '';
    if (isRewritten) text = inStyleOf(old, wordings[0].trimEnd());
    else if (fitting.length > 0) text = narrowed(old, fitting.map(String), written, this.syntax);
    this.replacements.set(annotation.at, { start: written.start, text });
    const [near] = matches.values();
    if (isRewritten && near) this.rewritten.push(quotable(near));
    else this.removed++;
  }
}

function staleIn(leftovers: ReadonlyMap<Revision, Leftovers | undefined>): Stale[] {
  const byLine = new Map<number, Stale>();
  for (const [revision, own] of leftovers) {
    for (const [annotation, near] of own ? nearMatches(own) : []) {
      const stale = byLine.get(annotation.at) ?? { annotation, matches: new Map() };
      byLine.set(annotation.at, stale);
      stale.matches.set(revision, near);
    }
  }
  return [...byLine.values()];
}

interface Wishes {
  /** Annotations that fit no message are rewritten or removed. */
  readonly mendsStale: boolean;
  /** Messages without an annotation get one. */
  readonly addsMissing: boolean;
}

/** A revision without leftovers was skipped or ended wrongly, and says nothing about its annotations. */
export function updated(
  before: string,
  leftovers: ReadonlyMap<Revision, Leftovers | undefined>,
  syntax: AnnotationSyntax,
  { mendsStale, addsMissing }: Wishes,
): Omit<TestEdit, 'file'> {
  const revisions = [...leftovers.keys()];
  const update = new Update(before.split(/\r?\n/), revisions, syntax);
  for (const [revision, own] of leftovers) update.missing.set(revision, new Set(addsMissing ? own?.messages : []));
  for (const stale of mendsStale ? staleIn(leftovers) : []) update.mend(stale);
  const missing = new Map([...update.missing].map(([revision, messages]) => [revision, [...messages]]));
  const additions = additionsFor(missing, revisions.length);
  const { replacements, rewritten, removed } = update;
  const isIdle = additions.length + replacements.size === 0;
  const after = isIdle ? before : addAnnotations(before, additions, revisions, syntax, replacements);
  return { before, after, added: additions.map(({ message }) => message), rewritten, removed };
}

/** Runs every revision of the test, on a runner that keeps leftovers. Nothing for a dialect without annotations. */
export async function editFor(file: TestFile, runner: Runner, mendsStale: boolean): Promise<TestEdit | undefined> {
  const syntax = dialectOf(file.suite).annotationSyntax?.(file.suite);
  if (!syntax) return undefined;
  const bytes = fs.readFileSync(file.path);
  const encoding = foreignEncoding(bytes);
  if (encoding) throw new UsageError(`${displayPath(file.path)} is saved in ${encoding}: save it as UTF-8 first`);
  const leftovers = new Map<Revision, Leftovers | undefined>();
  for (const testCase of casesOfFile(file))
    leftovers.set(testCase.revision, (await runner.run(testCase, false)).leftovers);
  const addsMissing = !mendsStale || file.suite.settings.annotations === 'required';
  return { file, ...updated(bytes.toString('utf8'), leftovers, syntax, { mendsStale, addsMissing }) };
}

/** A review may wait for a long time, during which the test may be edited. */
export function applyEdit({ file, before, after }: TestEdit): void {
  if (fs.readFileSync(file.path, 'utf8') !== before) {
    throw new UsageError(`${displayPath(file.path)} has changed since it was compiled, and is left as it is`);
  }
  writeWhole(file.path, after, 'test');
}

export function describeEdit({ added, rewritten, removed }: TestEdit): string {
  const counts = Object.entries({ rewrote: rewritten.length, removed, added: added.length });
  return counts.flatMap(([verb, count]) => (count > 0 ? `${verb} ${counted(count, 'annotation')}` : [])).join(', ');
}
