// Finds the bundled front end: beside this code in a package, rebuilt on demand in a checkout.

import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Depth, requireWhole } from './integrity.ts';

/** Defined by `npm run build`: the hash of all that it built. */
declare const GILT_BUILD_ID: string | undefined;

export interface Bundle {
  /** Holds `compiler.cjs` and `worker.cjs`. */
  readonly folder: string;
  /** Changes when the front end does. */
  readonly id: string;
}

/** A damaged bundle is rebuilt in a checkout, and named in a package. */
export async function locateBundle(depth: Depth = 'full'): Promise<Bundle> {
  if (typeof GILT_BUILD_ID !== 'string') return (await import('./checkout.ts')).freshBundle();
  const folder = path.dirname(fileURLToPath(import.meta.url));
  requireWhole(folder, depth);
  return { folder, id: GILT_BUILD_ID };
}

/** Changes when the runner does. */
export async function runnerId(): Promise<string> {
  return typeof GILT_BUILD_ID === 'string' ? GILT_BUILD_ID : (await import('./checkout.ts')).runnerDigest();
}

/** The folder of the front end's sources. A package has none. */
export async function frontEndSources(): Promise<string | undefined> {
  return typeof GILT_BUILD_ID === 'string' ? undefined : path.join((await import('./checkout.ts')).CHECKOUT, 'src');
}

/** Calls `use` with the folder of package.json and that of the built programs, which a checkout builds for the purpose. */
export async function withPackage<T>(use: (root: string, dist: string) => T): Promise<T> {
  const bundle = await locateBundle();
  return typeof GILT_BUILD_ID === 'string'
    ? use(path.dirname(bundle.folder), bundle.folder)
    : (await import('./package.ts')).withBuiltPackage(bundle, use);
}

/** How the user starts gilt, for the commands that reports suggest. */
export function launcher(): string[] {
  const script = process.argv[1] ?? '';
  if (path.basename(script) === 'x.ts') return ['npx', 'tsx', path.relative(process.cwd(), script)];
  return process.env.npm_command ? ['npx', 'gilt'] : ['gilt'];
}
