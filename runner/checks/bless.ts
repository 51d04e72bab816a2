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

export function blessSnapshot({ path, actual, keepEmpty, blessable }: Mismatch): Change[] {
  if (!blessable) return [];
  if (actual === '' && !keepEmpty) return deleteSnapshot(path);
  writeWhole(path, actual, 'snapshot');
  return [{ action: 'wrote', path }];
}
