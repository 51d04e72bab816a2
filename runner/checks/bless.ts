// The only module that writes and deletes snapshots.

import { deleteFile, writeWhole } from '../support/write.ts';
import type { Mismatch } from './failure.ts';

export interface Change {
  readonly action: 'wrote' | 'deleted';
  readonly path: string;
}

/** Several revisions may delete one file; only the first reports it. */
export function deleteSnapshot(path: string): Change[] {
  return deleteFile(path, 'snapshot') ? [{ action: 'deleted', path }] : [];
}

function record({ path, actual, keepEmpty }: Mismatch): Change[] {
  if (actual === '' && !keepEmpty) return deleteSnapshot(path);
  writeWhole(path, actual, 'snapshot');
  return [{ action: 'wrote', path }];
}

/** The write comes first, so that one that fails leaves what it was to replace. */
export function blessSnapshot(mismatch: Mismatch): Change[] {
  const { path, blessable, supersedes = [] } = mismatch;
  if (!blessable) return [];
  return [...(supersedes.includes(path) ? [] : record(mismatch)), ...supersedes.flatMap(deleteSnapshot)];
}
