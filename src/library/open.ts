// Opens the prepared library, once a process. It lies beside the bundle, unless `GILT_LIBRARY` names another.

import { join } from 'node:path';
import { Library } from './metadata/decode.ts';
import { ByteReader } from './metadata/reader.ts';

const LIBRARY_FILE = 'library.bin';

let library: Library | undefined;

export function openLibrary(): Library {
  library ??= new Library(new ByteReader(process.env.GILT_LIBRARY ?? join(__dirname, LIBRARY_FILE)));
  return library;
}
