// The errors that the runner reports to people, and how to word a caught one.

/** Wrong usage, bad configuration, a missing compiler or an empty selection: exit status 2. */
export class UsageError extends Error {}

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
