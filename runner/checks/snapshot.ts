// Compares output with a snapshot.

import { readTextIfPresent } from '../support/files.ts';
import { displayPath } from '../support/paths.ts';
import { linesOf, plainText } from '../support/text.ts';
import type { Failure } from './failure.ts';

export interface Snapshot {
  readonly path: string;
  /** Read if `path` does not exist. */
  readonly fallback?: string;
  /** Files that this one replaces, which blessing deletes. */
  readonly supersedes?: readonly string[];
  readonly actual: string;
  readonly comparison?: 'sorted-lines' | 'after-first-line';
}

export function hasConflictMarkers(text: string): boolean {
  return /^<{7}( |$)/m.test(text) && /^={7}$/m.test(text) && /^>{7}( |$)/m.test(text);
}

function comparable(text: string, comparison: Snapshot['comparison']): string {
  if (comparison === 'sorted-lines') return linesOf(text).sort().join('\n');
  return comparison === 'after-first-line' ? text.slice(text.indexOf('\n') + 1) : text;
}

function describe(shown: string, expected: string | undefined, actual: string): string {
  if (expected === undefined) return `there is output, but the snapshot ${shown} is missing`;
  if (hasConflictMarkers(expected)) return `the snapshot ${shown} has git's conflict markers; blessing resolves them`;
  if (actual === '') return `there is no output, but the snapshot ${shown} expects some`;
  return `the output differs from the snapshot ${shown}`;
}

/** A missing snapshot is an empty one. Line ends and a byte-order mark make no difference. */
export function compareSnapshot(snapshot: Snapshot, blessable: boolean): Failure | undefined {
  const own = readTextIfPresent(snapshot.path);
  const inherited = snapshot.fallback === undefined ? undefined : readTextIfPresent(snapshot.fallback);
  const expected = own ?? inherited;
  const actual = plainText(snapshot.actual);
  if (comparable(expected ?? '', snapshot.comparison) === comparable(actual, snapshot.comparison)) return undefined;
  const source = own === undefined && inherited !== undefined ? snapshot.fallback : undefined;
  return {
    kind: 'snapshot',
    message: describe(displayPath(source ?? snapshot.path), expected, actual),
    mismatch: {
      path: snapshot.path,
      expected: expected ?? '',
      actual: snapshot.actual,
      blessable,
      ...(inherited && { keepEmpty: true }),
    },
  };
}
