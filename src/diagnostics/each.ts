// Going on after a fatal error, where rustc checks its units independently.

import { FatalError } from './abort.ts';

/** Checks every unit even if one is fatal, and only then stops. */
export function checkEach<T>(units: Iterable<T>, check: (unit: T) => unknown): void {
  let fatal: FatalError | undefined;
  for (const unit of units) {
    try {
      check(unit);
    } catch (error) {
      if (!(error instanceof FatalError)) throw error;
      fatal ??= error;
    }
  }
  if (fatal) throw fatal;
}
