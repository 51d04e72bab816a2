// The raw bytes of an allocation, as a note shows them.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { POINTER_SIZE } from '../../types/target.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type Allocation, Byte } from '../memory/allocation.ts';
import { allocName, showPointer } from './memory.ts';

const BYTES_PER_LINE = 16;

/** What a byte takes in the column of numbers, with the space after it. */
const CELL = 3;

function centered(text: string, width: number): string {
  const room = Math.max(0, width - text.length);
  return '─'.repeat(Math.floor(room / 2)) + text + '─'.repeat(Math.ceil(room / 2));
}

/** A pointer's cells on its first line, and those that spill on to the next. */
function pointerCells(written: string, room: number): [here: string, spilled: string] {
  const width = (count: number): number => count * CELL - 1;
  const shortened = written.length > width(POINTER_SIZE) - 2 ? written.replace(/^alloc/, 'a') : written;
  const isOversized = (limit: number): boolean => shortened.length > limit;
  const named = (limit: number): string =>
    isOversized(limit) ? `${shortened} (${POINTER_SIZE} ptr bytes)` : shortened;
  if (room >= POINTER_SIZE) return [`╾${centered(named(width(POINTER_SIZE) - 2), width(POINTER_SIZE) - 2)}╼`, ''];
  const [first, second] = [width(room) - 1, width(POINTER_SIZE - room) - 1];
  if (second > first && !isOversized(second)) return [`╾${centered('', first)}`, `${centered(shortened, second)}╼`];
  return [`╾${centered(named(first), first)}`, `${centered('', second)}╼`];
}

function byteCells(tcx: TyCtxt, alloc: Allocation, at: number): [number: string, text: string] {
  const [state, byte] = [alloc.states[at], alloc.bytes[at]];
  const digits = byte.toString(16).padStart(2, '0');
  const part = state >= Byte.Pointer ? alloc.pointers?.[at] : undefined;
  if (part) return [`╾${digits}[${allocName(tcx, part.alloc)}]#${state - Byte.Pointer} (1 ptr byte)╼`, '━'];
  if (state !== Byte.Init) return ['__', '░'];
  return [digits, byte < 0x20 || byte >= 0x7f ? '.' : String.fromCharCode(byte)];
}

function dumpLines(tcx: TyCtxt, alloc: Allocation): string[] {
  const cells: string[] = [];
  let text = '';
  while (cells.length < alloc.bytes.length) {
    const at = cells.length;
    const pointer = alloc.pointerAt(at);
    if (pointer) {
      const room = BYTES_PER_LINE - (at % BYTES_PER_LINE);
      const [here, spilled] = pointerCells(showPointer(tcx, pointer), room);
      for (let part = 0; part < POINTER_SIZE; part++) cells.push(part === 0 ? here : part === room ? spilled : '');
      text += `╾${'─'.repeat(POINTER_SIZE - 2)}╼`;
    } else {
      const [number, char] = byteCells(tcx, alloc, at);
      cells.push(number);
      text += char;
    }
  }
  const lines: string[] = [];
  const addressWidth = alloc.size.toString(16).length;
  for (let start = 0; start < cells.length; start += BYTES_PER_LINE) {
    const row = cells.slice(start, start + BYTES_PER_LINE);
    const address = alloc.size > BYTES_PER_LINE ? `0x${start.toString(16).padStart(addressWidth, '0')} │ ` : '';
    const padding = ' '.repeat((BYTES_PER_LINE - row.length) * CELL);
    lines.push(
      `    ${address}${row.filter(Boolean).join(' ')}${padding} │ ${text.slice(start, start + BYTES_PER_LINE)}`,
    );
  }
  return lines;
}

export function noteRawBytes(tcx: TyCtxt, diag: Diag, alloc: Allocation): void {
  const contents = alloc.size === 0 ? '' : `\n${dumpLines(tcx, alloc).join('\n')}\n`;
  diag.note(`the raw bytes of the constant (size: ${alloc.size}, align: ${alloc.align}) {${contents}}`);
}
