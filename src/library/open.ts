// Opens the prepared library, once a process. It lies beside the bundle, unless `GILT_LIBRARY` names another.

import { openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { Library } from './metadata/decode.ts';

const LIBRARY_FILE = 'library.bin';

let library: Library | undefined;

export function openLibrary(): Library {
  if (library) return library;
  const file = openSync(process.env.GILT_LIBRARY ?? join(__dirname, LIBRARY_FILE), 'r');
  library = new Library((start, end) => {
    const bytes = Buffer.allocUnsafe(end - start);
    readSync(file, bytes, 0, bytes.length, start);
    return bytes;
  });
  return library;
}
