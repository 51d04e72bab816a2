// How a parse fails: it throws a diagnostic that is not emitted yet, which a caller may improve, emit or drop.

import type { Diag } from '../../diagnostics/diagnostic.ts';

/** Not an `Error`: it is thrown often, and needs no stack trace. */
export class ParseError {
  constructor(readonly diag: Diag) {}
}

export function fail(diag: Diag): never {
  throw new ParseError(diag);
}

/** The diagnostic of a caught `ParseError`. Anything else goes on up. */
export function diagOf(thrown: unknown): Diag {
  if (thrown instanceof ParseError) return thrown.diag;
  throw thrown;
}

export function attempt<T>(parse: () => T): T | ParseError {
  try {
    return parse();
  } catch (thrown) {
    if (thrown instanceof ParseError) return thrown;
    throw thrown;
  }
}

/** Drops the error, and stays where the parse stopped. */
export function quietly<T>(parse: () => T): T | undefined {
  const result = attempt(parse);
  return result instanceof ParseError ? undefined : result;
}

/** Lets `decorate` add to the error of a parse on its way up. */
export function explaining<T>(parse: () => T, decorate: (diag: Diag) => unknown): T {
  try {
    return parse();
  } catch (thrown) {
    decorate(diagOf(thrown));
    throw thrown;
  }
}
