// Says what a long wait is for.

import { showName } from './markup.ts';

export const PATIENCE_MS = 1000;

/** `what` completes "waiting for". It goes to standard error, since standard output may be a report. */
export function announce(what: string): void {
  process.stderr.write(`waiting for ${showName(what)}\n`);
}

/** Announces the wait once it has lasted a second. */
export async function announced<T>(what: string, wait: Promise<T>): Promise<T> {
  const timer = setTimeout(() => announce(what), PATIENCE_MS);
  try {
    return await wait;
  } finally {
    clearTimeout(timer);
  }
}
