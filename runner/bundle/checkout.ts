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

/** A bundle's folder is named for its sources and appears whole, so concurrent runs cannot see half of one. */
export async function freshBundle(): Promise<{ folder: string; id: string }> {
  const id = digestOfSources('src', 'runner/bundle');
  const parent = path.join(workFolder(CHECKOUT), 'bundles');
  const folder = path.join(parent, id);
  if (fs.existsSync(folder)) {
    fs.utimesSync(folder, new Date(), new Date());
    return { folder, id };
  }
  fs.mkdirSync(parent, { recursive: true });
  removeOldBundles(parent);
  const draft = fs.mkdtempSync(`${folder}-`);
  try {
    const { bundleFrontEnd } = await import('./front-end.ts');
    await bundleFrontEnd(CHECKOUT, draft);
    fs.renameSync(draft, folder);
  } catch (error) {
    fs.rmSync(draft, { recursive: true, force: true });
    if (!fs.existsSync(folder)) throw error;
  }
  return { folder, id };
}
