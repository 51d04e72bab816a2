// Regular expressions in the syntax of Rust's `regex` crate. The engine is WebAssembly, so it loads on demand.

import { createRequire } from 'node:module';
import type { RRegex } from 'rregex';
import { keepingStrays } from './bytes.ts';
import { errorMessage } from './errors.ts';

const compiled = new Map<string, RRegex>();

/** Throws a `SyntaxError` whose message is one line. */
export function rustRegex(pattern: string): RRegex {
  const known = compiled.get(pattern);
  if (known) return known;
  const engine: typeof import('rregex') = createRequire(import.meta.url)('rregex');
  try {
    const regex = new engine.RRegex(pattern);
    compiled.set(pattern, regex);
    return regex;
  } catch (error) {
    const cause = errorMessage(error)
      .trim()
      .split('\n')
      .at(-1)
      ?.replace(/^error: /, '');
    throw new SyntaxError(`invalid regular expression \`${pattern}\`: ${cause}`);
  }
}

export interface Rule {
  readonly pattern: string;
  readonly replacement: string;
}

export function applyRules(text: string, rules: readonly Rule[]): string {
  if (rules.length === 0) return text;
  return keepingStrays(text, (unicode) =>
    rules.reduce((result, rule) => rustRegex(rule.pattern).replaceAll(result, rule.replacement), unicode),
  );
}
