// Decoding, and small helpers for wording.

/// <reference lib="es2024.string" />

import { isUtf8 } from 'node:buffer';
import { decodeBytes } from './bytes.ts';

function utf16Order(bytes: Buffer): 'LE' | 'BE' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'LE';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'BE';
  if (bytes.length < 4) return undefined;
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[2] !== 0 && bytes[3] === 0) return 'LE';
  if (bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0 && bytes[3] !== 0) return 'BE';
  return undefined;
}

/** Names the encoding of a file that is not UTF-8. */
export function foreignEncoding(bytes: Buffer): string | undefined {
  if (bytes.length >= 4 && bytes.readUInt32LE(0) === 0xfeff) return 'UTF-32LE';
  if (bytes.length >= 4 && bytes.readUInt32BE(0) === 0xfeff) return 'UTF-32BE';
  const order = utf16Order(bytes);
  if (order) return `UTF-16${order}`;
  return isUtf8(bytes) ? undefined : 'a legacy encoding, such as Latin-1 or Windows-1252';
}

/** Text without a byte-order mark and with LF line ends. */
export function plainText(text: string): string {
  const body = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  return body.includes('\r') ? body.replace(/(?<!\r)\r+\n/g, '\n') : body;
}

/** Decodes UTF-8 or UTF-16 into plain text. Other bytes are kept, as `decodeBytes` keeps them. */
export function decodeText(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (!order) return plainText(decodeBytes(bytes));
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  return plainText((order === 'BE' ? units.swap16() : units).toString('utf16le'));
}

/** The lines of a text; a final newline ends the last line and starts no other. */
export function linesOf(text: string): string[] {
  const lines = text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

export const words = (text: string): string[] => text.split(/\s+/).filter(Boolean);
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Orders by code unit, which is the same in every locale. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export function shortened(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1).toWellFormed()}…`;
}

export const escapeRegExp = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

/** Replaces plain text; unlike `replaceAll` with a string, a `$` in `to` means nothing. */
export function replaceText(text: string, from: string, to: string): string {
  return from !== '' && text.includes(from) ? text.split(from).join(to) : text;
}

/** A command line that can be pasted into a POSIX shell. */
export function shellLine(parts: readonly string[]): string {
  return parts
    .map((part) => (/^[\w@%+=:,./-][\w@%+=:,./#-]*$/.test(part) ? part : `'${part.replaceAll("'", "'\\''")}'`))
    .join(' ');
}
