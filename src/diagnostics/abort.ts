// The two ways in which a compilation stops early.

import type { Span } from '../span/span.ts';

/** An error was emitted after which rustc does not go on. */
export class FatalError extends Error {}

/** The program needs something that the front end does not model: exit status 3. */
export class Unsupported extends Error {
  constructor(
    readonly span: Span | undefined,
    what: string,
  ) {
    super(what);
  }
}

/** `what` completes "gilt does not model ...". */
export function unsupported(span: Span | undefined, what: string): never {
  throw new Unsupported(span, what);
}
