// Finds the directives that are wrong, and those that have no effect.

import { didYouMean } from '../../support/nearest.ts';
import { conditionNames, conditionTakesValue, isCondition } from './conditions.ts';
import { DIRECTIVE_NAMES, type Directive, VALUE_DIRECTIVES } from './directives.ts';

export const isKnownName = (name: string): boolean => DIRECTIVE_NAMES.has(name) || isCondition(name);

/** Why a directive fails its test. */
export function mistakeIn({ name, remark, problem }: Directive): string | undefined {
  if (problem) return problem;
  if (!isKnownName(name)) {
    return `unknown directive \`${name}\`${didYouMean(name, [...DIRECTIVE_NAMES, ...conditionNames()])}`;
  }
  const second = remark?.trim().split(/[: ]/, 1)[0];
  if (second && isKnownName(second))
    return `\`${second}\` follows \`${name}\`: put each directive on a line of its own`;
  return undefined;
}

/** compiletest ignores such a directive in silence. */
export function missingColon({ name, value }: Directive): string | undefined {
  const takesValue = VALUE_DIRECTIVES.has(name) || conditionTakesValue(name);
  return takesValue && value === undefined
    ? `\`${name}\` has no effect without a colon: write \`${name}: VALUE\``
    : undefined;
}
