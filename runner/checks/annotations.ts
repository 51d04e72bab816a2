// Pairs the annotations of a test with the compiler's messages, and explains those left over.

import { shortened, words } from '../support/text.ts';
import type { Failure } from './failure.ts';

/** Something that the compiler said. */
export interface Message {
  /** Absent if it has no place in the test file. */
  readonly line: number | undefined;
  /** For a line in a macro's body, the lines of the calls that led to it, where an annotation may stand instead. */
  readonly callSiteLines?: readonly number[];
  readonly level: string;
  readonly text: string;
  readonly code?: string;
  /** It never needs an annotation. */
  readonly optional?: boolean;
}

export interface Annotation {
  /** The line on which it is written. */
  readonly at: number;
  /** The line at which it points. */
  readonly line: number | undefined;
  /** Absent if any level will do. */
  readonly level: string | undefined;
  readonly text: string;
  matches(message: Message): boolean;
}

export interface Leftovers {
  readonly annotations: readonly Annotation[];
  /** Only those that needed an annotation. */
  readonly messages: readonly Message[];
  /** Those that did not, among which an annotation may have a near match. */
  readonly spare: readonly Message[];
}

/** Beyond this many, near matches are not looked for: the search is quadratic. */
const EXPLAINED_LIMIT = 200;
const TEXT_LIMIT = 400;

const hasLevel = (annotation: Annotation, message: Message): boolean =>
  annotation.level === undefined || annotation.level === message.level;

/** In order, each message takes the first unused annotation that fits it. */
export function pairUp(
  annotations: readonly Annotation[],
  messages: readonly Message[],
  isRequired: (message: Message) => boolean,
): Leftovers {
  const unused = new Map<number | undefined, Annotation[]>();
  for (const annotation of annotations) {
    const sameLine = unused.get(annotation.line);
    if (sameLine) sameLine.push(annotation);
    else unused.set(annotation.line, [annotation]);
  }
  const required: Message[] = [];
  const spare: Message[] = [];
  const take = (message: Message, line: number | undefined): boolean => {
    const candidates = unused.get(line) ?? [];
    const index = candidates.findIndex((annotation) => hasLevel(annotation, message) && annotation.matches(message));
    return index >= 0 && candidates.splice(index, 1).length > 0;
  };
  for (const message of messages.filter((one) => !take(one, one.line))) {
    if (message.callSiteLines?.some((line) => take(message, line))) continue;
    (!message.optional && isRequired(message) ? required : spare).push(message);
  }
  return { annotations: [...unused.values()].flat().sort((a, b) => a.at - b.at), messages: required, spare };
}

const place = (line: number | undefined): string => (line === undefined ? 'with no line' : `on line ${line}`);

function quote(level: string | undefined, text: string): string {
  return `${level || 'message'} \`${shortened(text, TEXT_LIMIT)}\``;
}

/** From 0 to 1: the share of the annotation's words that the message has. */
function sharedWords(annotation: Annotation, message: Message): number {
  const [wanted, said] = [words(annotation.text), new Set(words(message.text))];
  return wanted.filter((word) => said.has(word)).length / (wanted.length + 1);
}

/** How far a message is from fitting; infinite if it differs in more than its text alone, or its line and level. */
function distance(annotation: Annotation, message: Message): number {
  const sameLine = annotation.line === message.line;
  const sameLevel = hasLevel(annotation, message);
  if (!annotation.matches(message))
    return sameLine && sameLevel ? 50 - sharedWords(annotation, message) : Number.POSITIVE_INFINITY;
  const apart = annotation.line && message.line ? Math.abs(annotation.line - message.line) : sameLine ? 0 : 10;
  if (sameLevel) return Math.min(apart, 100);
  return apart <= 2 ? 0.5 + apart * 5 : Number.POSITIVE_INFINITY;
}

/** The nearest pairs are made first, and a message is in one at most. Annotations after the first `limit` get none. */
export function nearMatches(
  leftovers: Leftovers,
  limit = Number.POSITIVE_INFINITY,
): Map<Annotation, Message | undefined> {
  const pool = new Set([...leftovers.messages, ...leftovers.spare]);
  const pairs = leftovers.annotations
    .slice(0, limit)
    .flatMap((annotation) =>
      [...pool]
        .map((message) => ({ annotation, message, apart: distance(annotation, message) }))
        .filter(({ apart }) => Number.isFinite(apart)),
    );
  const matches = new Map<Annotation, Message | undefined>(leftovers.annotations.map((one) => [one, undefined]));
  for (const { annotation, message } of pairs.sort((a, b) => a.apart - b.apart)) {
    if (!matches.get(annotation) && pool.delete(message)) matches.set(annotation, message);
  }
  return matches;
}

function difference(annotation: Annotation, message: Message): string {
  if (!annotation.matches(message)) return 'other text';
  const parts = [annotation.line !== message.line && 'line', !hasLevel(annotation, message) && 'level'];
  return `another ${parts.filter(Boolean).join(' and ')}`;
}

export function explainLeftovers(leftovers: Leftovers): Failure[] {
  const matches = nearMatches(leftovers, EXPLAINED_LIMIT);
  const taken = new Set(matches.values());
  const missing = [...matches].map(([annotation, near]): Failure => {
    let message = `expected ${quote(annotation.level, annotation.text)} ${place(annotation.line)}, but it was not reported`;
    if (annotation.level === '') message += ': the annotation has no known level, such as ERROR';
    if (near) {
      message += `\nnear match, with ${difference(annotation, near)}: ${quote(near.level, near.text)} ${place(near.line)}`;
    }
    return { kind: 'annotation', line: annotation.at, message };
  });
  const unexpected = leftovers.messages
    .filter((message) => !taken.has(message))
    .map(({ line, level, text }): Failure => {
      return { kind: 'annotation', line, message: `unexpected ${quote(level, text)} ${place(line)} has no annotation` };
    });
  return [...missing, ...unexpected];
}
