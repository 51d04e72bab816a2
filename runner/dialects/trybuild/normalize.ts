// trybuild's normalization, in each of its variants.

import { replaceText } from '../../support/text.ts';
import { narrowGutter } from './gutter.ts';
import { normalizeLocation, type Places, replaceFolder } from './locations.ts';
import { type Rules, Since } from './versions.ts';

/** Lines that are dropped, from which variant on. */
const DROPPED: readonly (readonly [number, RegExp])[] = [
  [0, /^error: aborting due to /],
  [0, /^To learn more, run the command again with --verbose\.$/],
  [0, /^\s*= note: this compiler was built on 2.*; consider upgrading it if it is out of date$/],
  [1, /^error: Could not compile `/],
  [2, /^error: could not compile `/],
  [3, /^For more information about this error, try `rustc --explain/],
  [4, /^For more information about an error, try `rustc --explain|^Some errors have detailed explanations:/],
  [Since.NoLongTypeFiles, /^\s*(= note: )?the full type name has been written to/],
];

const NEWER_LONG_TYPE = /^\s*(= note: )?the full name for the type has been written to/;
const LIST_HEADING = /^\s*= help: the following (other )?types implement trait /;
const OTHERS = 'and $N others';
const ENTRY_INDENT = 12;
const ENTRIES_KEPT = 8;

const indentOf = (line: string): number => line.length - line.trimStart().length;

/** Shortens the lists of types that implement a trait. */
class Lists {
  /** Absent outside a list. */
  private entries: number | undefined;

  shorten(line: string, next: string | undefined): string | undefined {
    const indent = indentOf(line);
    if (this.entries === undefined || indent < ENTRY_INDENT || line.trim() === OTHERS || LIST_HEADING.test(line)) {
      this.entries = LIST_HEADING.test(line) ? 0 : undefined;
      return line;
    }
    this.entries++;
    if (this.entries <= ENTRIES_KEPT) return line;
    if (this.entries > ENTRIES_KEPT + 1) return undefined;
    return next !== undefined && indentOf(next) === indent ? ' '.repeat(indent - 2) + OTHERS : line;
  }
}

function cleaned(original: string, rules: Rules): string | undefined {
  if (DROPPED.some(([since, pattern]) => rules.variant >= since && pattern.test(original))) return undefined;
  if (rules.knowsRustc2023 && rules.variant >= Since.NoLongTypeFiles && NEWER_LONG_TYPE.test(original))
    return undefined;
  const line = rules.variant >= Since.TrimmedLines ? original.trimEnd() : original;
  if (rules.variant >= Since.SlashesInTypes && /^\s*= note: required because it appears within the type/.test(line)) {
    return line.replaceAll('\\', '/');
  }
  return rules.variant >= Since.CountOfOthers ? line.replace(/^(\s*)and \d+ others$/, '$1and $$N others') : line;
}

function withPlaceholders(line: string, { crateName, crate, workspace }: Places): string {
  return replaceFolder(replaceFolder(replaceText(line, crateName, '$CRATE'), crate, '$DIR'), workspace, '$WORKSPACE');
}

function normalizeLines(original: readonly string[], places: Places, rules: Rules): string[] {
  const lists = new Lists();
  const lines: string[] = [];
  let isInForeignExcerpt = false;
  original.forEach((text, index) => {
    const shown = isInForeignExcerpt ? text.replace(/^[\d ]+/, (lead) => ' '.repeat(lead.length)) : text;
    isInForeignExcerpt &&= /^\s*[\d|.]/.test(text);
    const location = normalizeLocation(shown, places, rules);
    if (location) {
      isInForeignExcerpt ||= location.isForeign;
      lines.push(location.line);
      return;
    }
    let line = cleaned(shown, rules);
    if (line !== undefined && rules.variant >= Since.ShortLists) line = lists.shorten(line, original[index + 1]);
    const repeatsEmptyLine = line === '' && lines.at(-1) === '';
    if (line !== undefined && !repeatsEmptyLine) lines.push(withPlaceholders(line, places));
  });
  return lines;
}

function normalizeOne(rendered: string, places: Places, rules: Rules): string {
  const lines = normalizeLines(rendered.split(/\r?\n/), places, rules);
  const text = (rules.variant >= Since.NarrowGutter ? narrowGutter(lines, rules) : lines).join('\n').trimEnd();
  return text === '' ? '' : `${text}\n`;
}

/** Each diagnostic is normalized by itself. */
export function normalize(diagnostics: readonly string[], places: Places, rules: Rules): string {
  return diagnostics
    .map((rendered) => normalizeOne(rendered, places, rules))
    .filter((text) => text !== '')
    .join('\n');
}
