// Holds any bytes as text, without loss: a byte that is not UTF-8 becomes the lone surrogate U+DC00 plus its value.

/// <reference lib="es2024.string" />

import { isUtf8 } from 'node:buffer';

const STRAY_BASE = 0xdc00;
const STRAY_RUNS = /([\udc80-\udcff]+)/u;
/** The start of a page of private use. */
const STAND_IN_BASE = 0x10fe00;

/** The byte that a code point stands for, if it stands for one. */
export const strayByte = (code: number): number | undefined =>
  code >= STRAY_BASE + 0x80 && code <= STRAY_BASE + 0xff ? code - STRAY_BASE : undefined;

/** The length of the character at `at`, or 0 if no character starts there. */
function characterLength(bytes: Buffer, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4 || (bytes[at + 1] & 0xc0) !== 0x80) return 0;
  if (lead < 0xe0) return 2;
  const length = lead < 0xf0 ? 3 : 4;
  return isUtf8(bytes.subarray(at, at + length)) ? length : 0;
}

export function decodeBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString('utf8');
  const units = Buffer.allocUnsafe(bytes.length * 2);
  let end = 0;
  for (let at = 0; at < bytes.length; ) {
    const length = characterLength(bytes, at);
    if (length > 1) end += units.write(bytes.toString('utf8', at, at + length), end, 'utf16le');
    else end = units.writeUInt16LE(length === 1 ? bytes[at] : STRAY_BASE + bytes[at], end);
    at += Math.max(length, 1);
  }
  return units.toString('utf16le', 0, end);
}

/** Latin-1 keeps the low byte of each unit, which for a stray is the byte itself. */
export function encodeText(text: string): Buffer {
  if (text.isWellFormed()) return Buffer.from(text);
  const bytes = Buffer.allocUnsafe(Buffer.byteLength(text));
  let end = 0;
  for (const [index, piece] of text.split(STRAY_RUNS).entries()) {
    end += bytes.write(piece, end, index % 2 === 1 ? 'latin1' : 'utf8');
  }
  return bytes.subarray(0, end);
}

/** Applies a change that can only take Unicode, and keeps the stray bytes through it. */
export function keepingStrays(text: string, change: (unicode: string) => string): string {
  if (text.isWellFormed()) return change(text);
  const shifted = (by: number) => (character: string) => String.fromCodePoint((character.codePointAt(0) ?? 0) + by);
  const unicode = text.replace(/[\udc80-\udcff]/gu, shifted(STAND_IN_BASE - STRAY_BASE));
  return change(unicode).replace(/[\u{10fe80}-\u{10feff}]/gu, shifted(STRAY_BASE - STAND_IN_BASE));
}
