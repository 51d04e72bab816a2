// V8's bytecode for the front end. V8 checks too little: it accepts a damaged cache, or another Node's, and crashes.

import fs from 'node:fs';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import { statOf } from '../support/paths.ts';
import { writeWhole } from '../support/write.ts';

export const codeCacheIn = (folder: string): string => path.join(folder, 'compiler.cache');

/** Two builds of one release may differ too, so the program's size is a part of it. */
const thisNode = (): string =>
  JSON.stringify([
    process.version,
    process.versions.v8,
    process.platform,
    process.arch,
    statOf(process.execPath)?.size,
  ]);

/** The file is a line with the CRC of the rest, a line that names the Node that made it, and V8's data. */
export function writeCodeCache(folder: string, data: Buffer): void {
  const body = Buffer.concat([Buffer.from(`${thisNode()}\n`), data]);
  writeWhole(codeCacheIn(folder), Buffer.concat([Buffer.from(`${crc32(body)}\n`), body]), 'code cache');
}

function bodyOf(content: Buffer): Buffer | undefined {
  const end = content.indexOf('\n');
  const body = content.subarray(end + 1);
  return end > 0 && content.toString('latin1', 0, end) === String(crc32(body)) ? body : undefined;
}

/** V8's data, if the cache is whole and this very Node made it. */
export function usableCode(content: Buffer): Buffer | undefined {
  const body = bodyOf(content);
  const maker = Buffer.from(`${thisNode()}\n`);
  return body?.subarray(0, maker.length).equals(maker) ? body.subarray(maker.length) : undefined;
}

export function isCodeCacheDamaged(folder: string): boolean {
  const file = codeCacheIn(folder);
  return statOf(file)?.isFile() === true && bodyOf(fs.readFileSync(file)) === undefined;
}
