// The only module that writes and deletes snapshots.

import fs from 'node:fs';
import { errorCode } from '../support/errors.ts';
import { writeAtomically } from '../support/files.ts';
import type { Mismatch } from './failure.ts';

export interface Change {
  readonly action: 'wrote' | 'deleted';
  readonly path: string;
}

/** Several revisions may delete one file; only the first reports it. */
export function deleteSnapshot(path: string): Change[] {
  try {
    fs.unlinkSync(path);
    return [{ action: 'deleted', path }];
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return [];
    throw error;
  }
}

/** The write is synchronous and ends in a rename, so an interrupt finds the old file or the new one. */
export function blessSnapshot({ path, actual, keepEmpty, blessable }: Mismatch): Change[] {
  if (!blessable) return [];
  if (actual === '' && !keepEmpty) return deleteSnapshot(path);
  writeAtomically(path, actual);
  return [{ action: 'wrote', path }];
}
