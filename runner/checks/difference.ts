// Finds the first message in which two outputs differ, and the line of the test that it is about.

import { escapeRegExp } from '../support/text.ts';

export interface Difference {
  /** The first diagnostic of the snapshot that the output lacks, and the reverse. */
  readonly missing: string | undefined;
  readonly unexpected: string | undefined;
}

const HEADER = /^(?=(?:error|warning)(?:\[\w+\])?: )/m;
const TOTALS = /^(error: aborting due to|warning: \d+ warnings? emitted)/;

export const headerOf = (diagnostic: string): string => diagnostic.split('\n', 1)[0];

/** The index of the first of `items` that `others` has fewer of. */
function firstSurplus(items: readonly string[], others: readonly string[]): number {
  const counts = new Map<string, number>();
  for (const other of others) counts.set(other, (counts.get(other) ?? 0) + 1);
  return items.findIndex((item) => {
    const count = counts.get(item) ?? 0;
    counts.set(item, count - 1);
    return count <= 0;
  });
}

export function firstOnlyIn(items: readonly string[], others: readonly string[]): string | undefined {
  return items[firstSurplus(items, others)];
}

function diagnosticsIn(text: string): string[] {
  const all = text.split(HEADER).filter(Boolean);
  const substantial = all.filter((diagnostic) => !TOTALS.test(diagnostic));
  return substantial.map((diagnostic) => diagnostic.trimEnd());
}

export function firstDifference(expected: string, actual: string): Difference {
  const [before, after] = [diagnosticsIn(expected), diagnosticsIn(actual)];
  const [lost, gained] = [firstSurplus(before, after), firstSurplus(after, before)];
  // Of two unrelated differences, only the earlier one is the first.
  const areRelated = lost < 0 || gained < 0 || lost === gained || headerOf(before[lost]) === headerOf(after[gained]);
  return {
    missing: areRelated || lost < gained ? before[lost] : undefined,
    unexpected: areRelated || gained < lost ? after[gained] : undefined,
  };
}

export function lineOfDifference(expected: string, actual: string, fileName: string): number | undefined {
  const { missing, unexpected } = firstDifference(expected, actual);
  const position = new RegExp(`${escapeRegExp(fileName)}[:(](\\d+)`);
  const line = position.exec(unexpected ?? '')?.[1] ?? position.exec(missing ?? '')?.[1];
  return line === undefined ? undefined : Number(line);
}
