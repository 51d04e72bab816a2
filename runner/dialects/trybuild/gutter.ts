// Removes the room that rustc left for wide line numbers, as trybuild does once it has hidden them.

import { Since } from './versions.ts';

type LineClass =
  | { readonly kind: 'heading' | 'note' }
  /** `slack` is how many spaces it can lose. */
  | { readonly kind: 'code'; readonly slack: number }
  | { readonly kind: 'other'; readonly indent: number };

/** A line that is indented by no more than this ends a block. */
const BLOCK_INDENT = 10;

function isNote(line: string, followsNote: boolean, variant: number): boolean {
  if (line.startsWith('note:') || line === '...') return true;
  if (variant >= Since.GutterAfterHelp && line.startsWith('help:')) return true;
  return variant >= Since.GutterAfterLongNote && followsNote && line.startsWith('      ');
}

function isGutterEdge(rest: string, hasNumber: boolean, variant: number): boolean {
  if (/^\|( |$)/.test(rest)) return true;
  if (!hasNumber) return /^(--> |::: |= )/.test(rest);
  return variant >= Since.GutterOfSuggestions && /^[~+-]( |$)/.test(rest);
}

function classOf(line: string, place: 'outside' | 'inside' | 'after note', variant: number): LineClass {
  const opensWithNote = variant >= Since.NotesAsHeadings && place === 'outside' && line.startsWith('note: ');
  if (opensWithNote || /^(error|warning)[:[]/.test(line)) return { kind: 'heading' };
  if (isNote(line, place === 'after note', variant)) return { kind: 'note' };
  const elision = /^\.\.\. ( *)/.exec(line);
  if (elision) return { kind: 'code', slack: elision[1].length };

  const [lead, before, digits, after] = /^( *)(\d*)( *)/.exec(line) ?? ['', '', '', ''];
  const spaces = before.length + after.length;
  const isCode = spaces > 0 && isGutterEdge(line.slice(lead.length), digits !== '', variant);
  return isCode ? { kind: 'code', slack: spaces - 1 } : { kind: 'other', indent: digits === '' ? spaces : 0 };
}

/** The classes of the block that starts at `start`; none if no block does. */
function blockAt(lines: readonly string[], start: number, variant: number): LineClass[] {
  if (!/^ +--> /.test(lines[start] ?? '')) return [];
  const block: LineClass[] = [];
  for (const line of lines.slice(start)) {
    const found = classOf(line, block.at(-1)?.kind === 'note' ? 'after note' : 'inside', variant);
    if (found.kind === 'heading' || (found.kind === 'other' && found.indent <= BLOCK_INDENT)) break;
    block.push(found);
  }
  return block;
}

export function narrowGutter(lines: readonly string[], variant: number): string[] {
  const narrowed = [...lines];
  for (let at = 0; at < lines.length; at++) {
    if (classOf(lines[at], 'outside', variant).kind !== 'heading') continue;
    const block = blockAt(lines, at + 1, variant);
    const slack = Math.min(...block.flatMap((found) => (found.kind === 'code' ? found.slack : [])));
    for (const { kind } of block) {
      at++;
      const space = lines[at].indexOf(' ');
      if (kind !== 'note') narrowed[at] = lines[at].slice(0, space) + lines[at].slice(space + slack);
    }
  }
  return narrowed;
}
