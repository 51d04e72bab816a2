// Removes the room that rustc left for wide line numbers, as trybuild does once it has hidden them.

import { type Rules, Since } from './versions.ts';

type LineClass =
  | { readonly kind: 'heading' | 'note' }
  /** `slack` is how many spaces it can lose. */
  | { readonly kind: 'code'; readonly slack: number }
  | { readonly kind: 'other'; readonly indent: number };

/** A line that is indented by no more than this ends a block. */
const BLOCK_INDENT = 10;

function isNote(line: string, followsNote: boolean, rules: Rules): boolean {
  if (line.startsWith('note:') || line === '...') return true;
  if (rules.variant >= Since.GutterAfterHelp && line.startsWith('help:')) return true;
  return rules.variant >= Since.GutterAfterLongNote && followsNote && line.startsWith('      ');
}

function isGutterEdge(rest: string, hasNumber: boolean, rules: Rules): boolean {
  if (/^\|( |$)/.test(rest)) return true;
  if (!hasNumber) return /^(--> |::: |= )/.test(rest);
  return rules.variant >= Since.GutterOfSuggestions && /^[~+-]( |$)/.test(rest);
}

function classOf(line: string, place: 'outside' | 'inside' | 'after note', rules: Rules): LineClass {
  const opensWithNote = rules.variant >= Since.NotesAsHeadings && place === 'outside' && line.startsWith('note: ');
  if (opensWithNote || /^(error|warning)[:[]/.test(line)) return { kind: 'heading' };
  if (isNote(line, place === 'after note', rules)) return { kind: 'note' };
  const elision = /^\.\.\. ( *)/.exec(line);
  if (elision) return { kind: 'code', slack: elision[1].length };

  const [lead, before, digits, after] = /^( *)(\d*)( *)/.exec(line) ?? ['', '', '', ''];
  const spaces = before.length + after.length;
  const isUnderstood = rules.knowsRightAlignment || digits === '' || before === '';
  const isCode = spaces > 0 && isUnderstood && isGutterEdge(line.slice(lead.length), digits !== '', rules);
  return isCode ? { kind: 'code', slack: spaces - 1 } : { kind: 'other', indent: digits === '' ? spaces : 0 };
}

/** The classes of the block that starts at `start`; none if no block does. */
function blockAt(lines: readonly string[], start: number, rules: Rules): LineClass[] {
  if (!/^ +--> /.test(lines[start] ?? '')) return [];
  const block: LineClass[] = [];
  for (const line of lines.slice(start)) {
    const found = classOf(line, block.at(-1)?.kind === 'note' ? 'after note' : 'inside', rules);
    if (found.kind === 'heading' || (found.kind === 'other' && found.indent <= BLOCK_INDENT)) break;
    block.push(found);
  }
  return block;
}

export function narrowGutter(lines: readonly string[], rules: Rules): string[] {
  const narrowed = [...lines];
  for (let at = 0; at < lines.length; at++) {
    if (classOf(lines[at], 'outside', rules).kind !== 'heading') continue;
    const block = blockAt(lines, at + 1, rules);
    const slack = Math.min(...block.flatMap((found) => (found.kind === 'code' ? found.slack : [])));
    for (const { kind } of block) {
      at++;
      const space = lines[at].indexOf(' ');
      if (kind !== 'note') narrowed[at] = lines[at].slice(0, space) + lines[at].slice(space + slack);
    }
  }
  return narrowed;
}
