// What a reduced program must still do.

import { firstDifference, headerOf } from '../checks/difference.ts';
import { UsageError } from '../support/errors.ts';
import type { Probe } from './probe.ts';
import type { Condition } from './shrink.ts';

/** What is of interest in a program, if anything. A variant must keep it, so that one fault never turns into another. */
export type Symptom = (text: string) => Promise<string | undefined>;

const withoutNumbers = (text: string): string => text.replace(/\d+/g, 'N');

export function containing(probe: Probe, wanted: string): Symptom {
  return async (text) => ((await probe(text)).output.includes(wanted) ? wanted : undefined);
}

export function crashing(probe: Probe): Symptom {
  return async (text) => {
    const { crash } = await probe(text);
    return crash && withoutNumbers(crash);
  };
}

/** The two endings, and the first message on which the compilers differ. */
export function disagreeing(one: Probe, other: Probe): Symptom {
  let originalEnding: string | undefined;
  return async (text) => {
    const a = await one(text);
    originalEnding ??= a.ending;
    // Most variants fail here, and the other compiler is often the slow one.
    if (a.ending !== originalEnding) return undefined;
    const b = await other(text);
    const { missing, unexpected } = firstDifference(a.output, b.output);
    if (a.ending === b.ending && missing === undefined && unexpected === undefined) return undefined;
    const headers = [missing, unexpected].map((diagnostic) =>
      withoutNumbers(headerOf(diagnostic ?? '')).replace(/`[^`]*`/g, '_'),
    );
    return JSON.stringify([a.ending, b.ending, ...headers]);
  };
}

/** `complaint` is the error if the original shows nothing. */
export async function keeping(
  symptoms: readonly { symptom: Symptom; complaint: string }[],
  original: string,
): Promise<Condition> {
  const expected: string[] = [];
  for (const { symptom, complaint } of symptoms) {
    const found = await symptom(original);
    if (found === undefined) throw new UsageError(`there is nothing to reduce: ${complaint}`);
    expected.push(found);
  }
  return async (text) => {
    for (const [index, { symptom }] of symptoms.entries()) if ((await symptom(text)) !== expected[index]) return false;
    return true;
  };
}
