// Says what a long wait is for.

import { showName } from './markup.ts';

const PATIENCE_MS = 1000;

/** `what` completes "waiting for". It goes to standard error, since standard output may be a report. */
export async function announced<T>(what: string, wait: Promise<T>): Promise<T> {
  const timer = setTimeout(() => process.stderr.write(`waiting for ${showName(what)}\n`), PATIENCE_MS);
  try {
    return await wait;
  } finally {
    clearTimeout(timer);
  }
}
