// The errors that the runner reports to people, and how to word a caught one.

export const USAGE_STATUS = 2;

/** Wrong usage, bad configuration, a missing compiler, an empty selection or a failed write: `USAGE_STATUS`. */
export class UsageError extends Error {}

/** Nothing is mistyped, but there is nothing to run. `--allow-empty` accepts that. */
export class EmptySelection extends UsageError {
  constructor(reason: string) {
    super(`no test selected: ${reason}`);
  }
}

/** Cargo cannot build what a suite depends on. */
export class BuildError extends UsageError {}

/** A mistake in a test file. It fails that case only. */
export class DirectiveError extends Error {
  constructor(
    readonly line: number | undefined,
    message: string,
  ) {
    super(message);
  }
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
