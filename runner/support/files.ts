// Reads files as people save them, and clears folders.

import fs from 'node:fs';
import { errorMessage, UsageError } from './errors.ts';
import { displayPath, statOf } from './paths.ts';
import { decodeText, foreignEncoding } from './text.ts';

/** Most snapshots that are looked for do not exist, and a `stat` says so far more cheaply than an exception. */
export function readIfPresent(file: string): Buffer | undefined {
  return statOf(file)?.isFile() ? fs.readFileSync(file) : undefined;
}

export function readTextIfPresent(file: string): string | undefined {
  const bytes = readIfPresent(file);
  return bytes && decodeText(bytes);
}

/** Reads a file that the user named; `role` says what it is for. */
export function readInput(file: string, role: string): string {
  try {
    const bytes = fs.readFileSync(file);
    const encoding = foreignEncoding(bytes);
    if (encoding && !encoding.startsWith('UTF-16')) throw new Error(`it is saved in ${encoding}; save it as UTF-8`);
    return decodeText(bytes);
  } catch (error) {
    throw new UsageError(`cannot read the ${role} ${displayPath(file)}: ${errorMessage(error)}`);
  }
}

/** The entries of a list of paths: one a line, without blank lines and `#` comments. */
export function listEntries(text: string): string[] {
  return text
    .split(/[\n\r]/)
    .map((line) => line.trim().replaceAll('\\', '/').replace(/^\.\//, ''))
    .filter((line) => line !== '' && !line.startsWith('#'));
}

export function emptyFolder(folder: string): void {
  if (fs.lstatSync(folder, { throwIfNoEntry: false })) fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
}

/** Most folders are empty by now, and removing one of those takes a single call. */
export function removeFolder(folder: string): Promise<void> {
  return fs.promises.rmdir(folder).catch(() => fs.promises.rm(folder, { recursive: true, force: true }));
}
