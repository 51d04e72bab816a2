// Compares output with a snapshot.

import type { InputLog } from '../inputs/log.ts';
import { decodeBytes } from '../support/bytes.ts';
import { readIfPresent } from '../support/files.ts';
import { displayPath, isFile } from '../support/paths.ts';
import { decodeText, linesOf, plainText } from '../support/text.ts';
import type { Failure } from './failure.ts';

export interface Snapshot {
  readonly path: string;
  /** If `path` does not exist, the first of these that does is read. */
  readonly fallbacks?: readonly string[];
  /** Files that this one replaces, which blessing deletes. */
  readonly supersedes?: readonly string[];
  readonly actual: string;
  readonly comparison?: 'sorted-lines' | 'after-first-line';
  /** The file is UTF-8 without a byte-order mark, or it differs. */
  readonly isExact?: boolean;
  /** Rewrites what an earlier normalization stored as today's would have. */
  modernize?(stored: string): string;
}

export function hasConflictMarkers(text: string): boolean {
  return /^<{7}( |$)/m.test(text) && /^={7}$/m.test(text) && /^>{7}( |$)/m.test(text);
}

function comparable(text: string, comparison: Snapshot['comparison']): string {
  if (comparison === 'sorted-lines') return linesOf(text).sort().join('\n');
  return comparison === 'after-first-line' ? text.slice(text.indexOf('\n') + 1) : text;
}

function describe(shown: string, expected: string | undefined, actual: string, blessable: boolean): string {
  if (expected === undefined) return `there is output, but the snapshot ${shown} is missing`;
  if (hasConflictMarkers(expected))
    return `the snapshot ${shown} has git's conflict markers${blessable ? '; blessing resolves them' : ''}`;
  if (actual === '') return `there is no output, but the snapshot ${shown} expects some`;
  return `the output differs from the snapshot ${shown}`;
}

/** Bytes that a program printed may look like UTF-16 by chance, so they are first taken as they are. */
function readSnapshot(file: string, { actual, isExact }: Snapshot, log: InputLog | undefined): string | undefined {
  const bytes = readIfPresent(file);
  log?.noteRead(file, bytes);
  if (!bytes) return undefined;
  if (isExact) return decodeBytes(bytes).replaceAll('\r\n', '\n');
  const isBinary = actual.includes('\0') || !actual.isWellFormed();
  return isBinary ? plainText(decodeBytes(bytes)) : decodeText(bytes);
}

/** A missing snapshot is an empty one. Line ends and a byte-order mark make no difference. */
export function compareSnapshot(snapshot: Snapshot, blessable: boolean, log?: InputLog): Failure | undefined {
  const own = readSnapshot(snapshot.path, snapshot, log);
  const [fallback, inherited] =
    snapshot.fallbacks
      ?.map((file) => [file, readSnapshot(file, snapshot, log)])
      .find(([, text]) => text !== undefined) ?? [];
  const expected = own ?? inherited;
  const actual = plainText(snapshot.actual);
  const matches = (text: string): boolean =>
    comparable(text, snapshot.comparison) === comparable(actual, snapshot.comparison);
  if (matches(expected ?? '') || (expected && snapshot.modernize && matches(snapshot.modernize(expected))))
    return undefined;
  const source = own === undefined ? fallback : undefined;
  return {
    kind: 'snapshot',
    message: describe(displayPath(source ?? snapshot.path), expected, actual, blessable),
    mismatch: {
      path: snapshot.path,
      expected: expected ?? '',
      actual: snapshot.actual,
      blessable,
      ...(inherited && { keepEmpty: true }),
      supersedes: snapshot.supersedes?.filter(isFile),
    },
  };
}
