// Tells a damaged bundle from a whole one, before it can crash the process or give a wrong verdict.

import fs from 'node:fs';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import { UsageError } from '../support/errors.ts';
import { statOf } from '../support/paths.ts';
import { writeWhole } from '../support/write.ts';

const SEAL = 'checksums.json';
const LIBRARY = 'library.bin';
const PARTS = ['compiler.cjs', 'worker.cjs', LIBRARY];
const CHUNK_SIZE = 256 * 1024;

/** A `quick` check knows the library by its size alone: reading all of it would double the time of a small compile. */
export type Depth = 'quick' | 'full';

/** The size and the CRC of a file, or nothing if there is none. */
export function checksumOf(file: string): string {
  const stat = statOf(file);
  if (!stat?.isFile()) return '';
  const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
  const descriptor = fs.openSync(file, 'r');
  let crc = 0;
  for (let length = fs.readSync(descriptor, chunk); length > 0; length = fs.readSync(descriptor, chunk)) {
    crc = crc32(chunk.subarray(0, length), crc);
  }
  fs.closeSync(descriptor);
  return `${stat.size} ${crc}`;
}

export function sealBundle(folder: string): void {
  const checksums = PARTS.map((name) => [name, checksumOf(path.join(folder, name))]);
  writeWhole(path.join(folder, SEAL), JSON.stringify(Object.fromEntries(checksums)), 'checksums');
}

function readSeal(folder: string): Readonly<Record<string, unknown>> | undefined {
  try {
    return Object(JSON.parse(fs.readFileSync(path.join(folder, SEAL), 'utf8')));
  } catch {
    return undefined;
  }
}

/** The first file of a bundle that is missing, or not as it was built. */
export function damagedFile(folder: string, depth: Depth): string | undefined {
  const seal = readSeal(folder);
  if (!seal) return path.join(folder, SEAL);
  const isWhole = (name: string): boolean => {
    const file = path.join(folder, name);
    if (name === LIBRARY && depth === 'quick') return String(seal[name]).startsWith(`${statOf(file)?.size} `);
    return seal[name] === checksumOf(file);
  };
  const name = PARTS.find((part) => !isWhole(part));
  return name && path.join(folder, name);
}

export function requireWhole(folder: string, depth: Depth): void {
  const file = damagedFile(folder, depth);
  if (file) throw new UsageError(`${file} is damaged or missing: install or build gilt again`);
}
