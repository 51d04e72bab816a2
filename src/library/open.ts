// Opens the prepared library, once a process. It lies beside the bundle, unless `GILT_LIBRARY` names another.

import { openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { type ByteReader, Library } from './metadata/decode.ts';

const LIBRARY_FILE = 'library.bin';

/** Records that are needed together lie together, so one read serves many. */
const PAGE_SIZE = 4 * 1024;

function pagedReader(file: number): ByteReader {
  const pages = new Map<number, Buffer>();
  const read = (start: number, length: number): Buffer => {
    const bytes = Buffer.allocUnsafe(length);
    readSync(file, bytes, 0, length, start);
    return bytes;
  };
  return (start, end) => {
    const base = start - (start % PAGE_SIZE);
    if (end > base + PAGE_SIZE) return read(start, end - start);
    const page = pages.get(base) ?? read(base, PAGE_SIZE);
    pages.set(base, page);
    return page.subarray(start - base, end - base);
  };
}

let library: Library | undefined;

export function openLibrary(): Library {
  library ??= new Library(pagedReader(openSync(process.env.GILT_LIBRARY ?? join(__dirname, LIBRARY_FILE), 'r')));
  return library;
}
