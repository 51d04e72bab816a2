// Numbers and lists in English.

export const plural = (count: number): string => (count === 1 ? '' : 's');

/** "1 argument", "2 arguments" */
export const counted = (count: number, noun: string): string => `${count} ${noun}${plural(count)}`;

/** "a", "a and b", "a, b and c" */
export function listify(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

export const quoted = (text: string): string => `\`${text}\``;
