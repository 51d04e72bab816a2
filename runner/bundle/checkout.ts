// Keeps a bundle of the front end fresh in a checkout. Workers cannot load TypeScript, and tsx slows every import.

import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { digest } from '../support/hash.ts';
import { workFolder } from '../support/workspace.ts';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** A run that started on an older bundle may still have to replace a worker from it. */
const KEEP_OLD_BUNDLES_MS = 15 * 60 * 1000;

function digestOfSources(...folders: string[]): string {
  const parts = folders.flatMap((folder) =>
    fs
      .readdirSync(path.join(CHECKOUT, folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && !entry.name.endsWith('.test.ts'))
      .map((entry) => path.join(entry.parentPath, entry.name))
      .sort()
      .flatMap((file) => [file.slice(CHECKOUT.length), fs.readFileSync(file)]),
  );
  return digest(...parts);
}

export const runnerDigest = (): string => digestOfSources('runner');

function removeOldBundles(parent: string): void {
  for (const name of fs.readdirSync(parent)) {
    const folder = path.join(parent, name);
    const changed = fs.statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - changed > KEEP_OLD_BUNDLES_MS) fs.rmSync(folder, { recursive: true, force: true });
  }
}

async function buildBundle(folder: string, pinnedLibrary: string | undefined): Promise<void> {
  const draft = `${folder}-${process.pid}`;
  fs.mkdirSync(draft, { recursive: true });
  try {
    removeOldBundles(path.dirname(folder));
    await (await import('./front-end.ts')).bundleFrontEnd(CHECKOUT, draft);
    if (pinnedLibrary) fs.symlinkSync(pinnedLibrary, path.join(draft, 'library.bin'));
    else await (await import('./library.ts')).prepareLibrary(CHECKOUT, draft);
    fs.renameSync(draft, folder);
  } catch (error) {
    fs.rmSync(draft, { recursive: true, force: true });
    if (!fs.existsSync(folder)) throw error;
  }
}

/**
 * A bundle's folder is named for its sources and appears whole, so concurrent runs cannot see half of one.
 * Preparing the library takes seconds; a copy at `.gilt/library.bin` is used in its place, if `mayUsePin`.
 */
export async function freshBundle(mayUsePin = true): Promise<{ folder: string; id: string }> {
  const work = workFolder(CHECKOUT);
  const pin = path.join(work, 'library.bin');
  const isPinned = mayUsePin && fs.lstatSync(pin, { throwIfNoEntry: false }) !== undefined;
  const name = digestOfSources('src', 'runner/bundle') + (isPinned ? '-pinned' : '');
  const folder = path.join(work, 'bundles', name);
  if (fs.existsSync(folder)) fs.utimesSync(folder, new Date(), new Date());
  else await buildBundle(folder, isPinned ? pin : undefined);
  const pinned = isPinned ? fs.statSync(pin, { throwIfNoEntry: false }) : undefined;
  return { folder, id: digest(name, `${pinned?.size} ${pinned?.mtimeMs}`) };
}
