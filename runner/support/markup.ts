// Keeps other people's text from being read as markup or as terminal control.

import { strayByte } from './bytes.ts';

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Shows control and format characters, odd spaces and bytes that are not UTF-8 by name or number. Newlines and tabs stay. */
export function showInvisible(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]|[^\P{Z} ]|[\p{Cf}\p{Cs}\ufffe\uffff]/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    const byte = strayByte(code);
    if (byte !== undefined) return `<0x${byte.toString(16).toUpperCase()}>`;
    return code < 0x20
      ? String.fromCodePoint(0x2400 + code)
      : `<U+${code.toString(16).toUpperCase().padStart(4, '0')}>`;
  });
}

/** Safe as content and as an attribute value, in HTML and in XML 1.0, which has no way to write control characters. */
export function escapeMarkup(text: string): string {
  return showInvisible(text).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** A name that must stay on one line. */
export const showName = (name: string): string => showInvisible(name).replaceAll('\n', '␊');
