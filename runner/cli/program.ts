// Runs a task as the whole of the process, and turns its end into an exit status.

import { USAGE_STATUS, UsageError } from '../support/errors.ts';
import { showInvisible } from '../support/markup.ts';
import { guard } from '../support/print.ts';

export const BUG_STATUS = 101;
const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 };

export async function runProgram(task: () => Promise<number>): Promise<void> {
  try {
    process.exitCode = await task();
  } catch (error) {
    const isUsage = error instanceof UsageError || (error instanceof Error && 'syscall' in error);
    const text = isUsage ? error.message : `a bug in gilt: ${error instanceof Error ? error.stack : error}`;
    guard('stderr').write(`error: ${showInvisible(text)}\n`, () => process.exit(isUsage ? USAGE_STATUS : BUG_STATUS));
  }
}

/** Leaving through `process.exit` runs the handlers that kill children and save the cache. */
export function exitOnSignals(): void {
  for (const [signal, number] of Object.entries(SIGNALS)) process.on(signal, () => process.exit(128 + number));
}
