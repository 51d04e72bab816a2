// The small pieces from which every phase words its messages and suggestions.

import type { Span } from '../span/span.ts';
import type { Edit } from './diagnostic.ts';

export const plural = (count: number): string => (count === 1 ? '' : 's');
export const pluralOf = (count: number, noun: string): string => noun + plural(count);
export const counted = (count: number, noun: string): string => `${count} ${pluralOf(count, noun)}`;
export const quoted = (text: string): string => `\`${text}\``;

/** "a, b and c" */
export function listify(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** By code unit, and not by locale. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

/** The edits that put text on both sides of a span. */
export function wrap(span: Span, before: string, after: string): Edit[] {
  const edits: Edit[] = [
    [span.shrinkToLo(), before],
    [span.shrinkToHi(), after],
  ];
  return edits.filter(([, text]) => text !== '');
}

/** As `listify`, with a comma before the "and" of three or more. */
export const serialList = (items: readonly string[]): string => new Intl.ListFormat('en').format(items);
