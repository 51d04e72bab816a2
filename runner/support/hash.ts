// Content hashes.

import { createHash } from 'node:crypto';

/** A hash of a sequence in which an absent part differs from an empty one. */
export function digest(...parts: readonly (string | Uint8Array | undefined)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) {
    hash.update(`${part?.length}:`);
    if (part !== undefined) hash.update(part);
  }
  return hash.digest('hex').slice(0, 24);
}
