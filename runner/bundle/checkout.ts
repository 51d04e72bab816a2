// Keeps a bundle of the front end fresh in a checkout. Workers cannot load TypeScript, and tsx slows every import.

import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { digest } from '../support/hash.ts';
import { announced } from '../support/waiting.ts';
import { workFolder } from '../support/workspace.ts';
import { damagedFile, sealBundle } from './integrity.ts';
import type { LibraryRequest } from './library.ts';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** A run that started on an older bundle may still have to replace a worker from it. */
const KEEP_OLD_BUNDLES_MS = 15 * 60 * 1000;

const isSource = (name: string): boolean => !name.endsWith('.test.ts');

function digestOfFiles(isWanted: (name: string) => boolean, ...folders: string[]): string {
  const parts = folders.flatMap((folder) =>
    fs
      .readdirSync(path.join(CHECKOUT, folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && isWanted(entry.name))
      .map((entry) => path.join(entry.parentPath, entry.name))
      .sort()
      .flatMap((file) => [file.slice(CHECKOUT.length), fs.readFileSync(file)]),
  );
  return digest(...parts);
}

export const runnerDigest = (): string => digestOfFiles(isSource, 'runner');

function removeOldBundles(parent: string): void {
  for (const name of fs.readdirSync(parent)) {
    const folder = path.join(parent, name);
    const changed = fs.statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - changed > KEEP_OLD_BUNDLES_MS) fs.rmSync(folder, { recursive: true, force: true });
  }
}

function libraryRequest(work: string): LibraryRequest {
  return {
    checkout: CHECKOUT,
    store: path.join(work, 'libraries'),
    inputs: digest(
      digestOfFiles((name) => name.endsWith('.rs'), 'src/library'),
      digestOfFiles(isSource, 'runner/bundle'),
      ...['package-lock.json', 'tsconfig.json'].map((file) => fs.readFileSync(path.join(CHECKOUT, file))),
    ),
    announce: (reason) => process.stderr.write(`Building the front end's library, because ${reason}...\n`),
  };
}

async function buildBundle(work: string, folder: string): Promise<void> {
  const draft = `${folder}-${process.pid}`;
  fs.mkdirSync(draft, { recursive: true });
  try {
    removeOldBundles(path.dirname(folder));
    await (await import('./front-end.ts')).bundleFrontEnd(CHECKOUT, draft);
    await (await import('./library.ts')).prepareLibrary(libraryRequest(work), draft);
    sealBundle(draft);
    fs.renameSync(draft, folder);
  } catch (error) {
    fs.rmSync(draft, { recursive: true, force: true });
    if (!fs.existsSync(folder)) throw error;
  }
}

/** A bundle's folder is named for its sources and appears whole, so concurrent runs cannot see half of one. */
export async function freshBundle(): Promise<{ folder: string; id: string }> {
  const work = workFolder(CHECKOUT);
  const id = digestOfFiles(isSource, 'src', 'runner/bundle');
  const folder = path.join(work, 'bundles', id);
  if (fs.existsSync(folder) && damagedFile(folder, 'full')) fs.rmSync(folder, { recursive: true, force: true });
  if (fs.existsSync(folder)) fs.utimesSync(folder, new Date(), new Date());
  else await announced('the front end to be rebuilt', buildBundle(work, folder));
  return { folder, id };
}
