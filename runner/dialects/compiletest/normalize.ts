// compiletest's built-in normalization, which takes out of the output what differs between machines.

import { replaceText } from '../../support/text.ts';

export interface Normalization {
  /** Plain texts and their placeholders, in order. */
  readonly paths: readonly (readonly [string, string])[];
  /** The output is JSON, whose escaped newlines become real ones. */
  readonly isJson: boolean;
}

const BACKSLASHED_PATH =
  /(?:\\[\p{L}\p{N}._'-]+)+\.\p{L}+|\$(?:DIR|SRC_DIR|TEST_BUILD_DIR|BUILD_DIR|LIB_DIR)(?:\\[\p{L}\p{N}._' -]+)+/gu;

function hideLibraryPositions(text: string): string {
  return text.replace(/(SRC_DIR[^\n]+):\d+:\d+(?:: \d+:\d+)?/g, '$1:LL:COL');
}

function forwardSlashes(text: string): string {
  return text.includes('\\') ? text.replace(BACKSLASHED_PATH, (path) => path.replaceAll('\\', '/')) : text;
}

/** Splitting and trimming is linear, where a pattern that starts with `\s*` is not. */
function removeAnnotations(text: string): string {
  if (!text.includes('~')) return text;
  const pieces = text.split(/\/\/(?:\[[^\n]*\])?~[^\n]*/);
  return pieces.map((piece, index) => (index < pieces.length - 1 ? piece.trimEnd() : piece)).join('');
}

function hideSymbolHashes(text: string): string {
  if (!text.includes('_R')) return text;
  const unhashed = /_R[^\n]*Cs[0-9a-zA-Z]+_/.test(text) ? text.replace(/Cs[0-9a-zA-Z]+_/g, 'CsCRATE_HASH_') : text;
  return /\(_R[^\n]*B[0-9a-zA-Z]_/.test(unhashed) ? unhashed.replace(/B[0-9a-zA-Z]_/g, 'B<REF>_') : unhashed;
}

function renumberAllocations(text: string): string {
  if (!text.includes('alloc') && !text.includes('╾')) return text;
  const seen = new Map<string, number>();
  const renamed = (id: string): string => {
    if (!seen.has(id)) seen.set(id, seen.size);
    return `ALLOC${seen.get(id)}`;
  };
  return text
    .replace(
      /╾─*a(?:lloc)?(\d+)(\+0x[0-9a-f]+)?(<imm>)?(?: \(\d+ ptr bytes\))?─*╼/g,
      (_, id: string, offset = '', immutable = '') => `╾${renamed(id)}${offset}${immutable}╼`,
    )
    .replace(/\balloc(\d+)\b/g, (_, id: string) => renamed(id));
}

export function normalize(output: string, { paths, isJson }: Normalization): string {
  if (output === '') return output;
  let text = output;
  for (const [from, to] of paths) text = replaceText(text, from, to);
  if (isJson) text = replaceText(text, '\\n', '\n');
  if (text.includes('SRC_DIR')) text = hideLibraryPositions(text);
  text = replaceText(forwardSlashes(replaceText(text, '\\\\', '\\')), '\r\n', '\n');
  if (text.includes('.long-type-')) {
    text = text.replace(/(\$TEST_BUILD_DIR\/[^.\n]+\.long-type-)\d+\.txt/g, '$1$$LONG_TYPE_HASH.txt');
  }
  if (text.includes('panicked'))
    text = text.replace(/(thread '[^\n]*?') \((?:rtid )?\d+\) panicked/g, '$1 ($$TID) panicked');
  return renumberAllocations(hideSymbolHashes(removeAnnotations(replaceText(text, '\t', '\\t'))));
}
