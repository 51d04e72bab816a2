// What the metavariables of a rule have matched.

import type { Ident } from '../../span/span.ts';
import type { TokenTree } from '../../syntax/token.ts';

/** A fragment, or one entry for each round of a repetition. */
export type NamedMatch = Capture | NamedMatch[];

export interface Capture {
  readonly tree: TokenTree;
  /** Matched by `tt`, and so passed on unchanged. */
  readonly isTokenTree: boolean;
}

export type Bindings = ReadonlyMap<string, NamedMatch>;

/** Metavariables are hygienic, as local variables are. */
export function bindingKey({ name, span }: Ident): string {
  const ctxt = span.ctxt.normalizedToMacroRules;
  return ctxt.isRoot ? name : `${name}#${ctxt.serial}`;
}

/** The part of a match that belongs to the current round of each enclosing repetition. */
export function currentMatch(match: NamedMatch, rounds: readonly Round[]): NamedMatch {
  let current = match;
  for (const { index } of rounds) if (Array.isArray(current)) current = current[index];
  return current;
}

export interface Round {
  index: number;
  readonly length: number;
}
