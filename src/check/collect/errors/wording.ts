// Numbers and lists in English.

import { plural } from '../../../traits/errors/text.ts';

/** "1 argument", "2 arguments" */
export const counted = (count: number, noun: string): string => `${count} ${noun}${plural(count)}`;

export const quoted = (text: string): string => `\`${text}\``;
