// Snapshots by channel or version: `x.nightly.stderr` exists only where nightly's output differs from `x.stderr`.

import path from 'node:path';
import { channelOf } from '../compilers/toolchain.ts';
import { isFile, withoutExtension } from '../support/paths.ts';
import { compareSnapshot, type Snapshot } from './snapshot.ts';

const STREAM = /\.std(out|err)$/;

const tagged = (file: string, toolchain: string): string =>
  `${withoutExtension(file)}.${toolchain}${path.extname(file)}`;

/** The snapshot that a toolchain's own one overrides; nothing if it is no such file. */
export function overriddenBy(file: string, toolchains: readonly string[]): string | undefined {
  const stem = withoutExtension(file);
  const toolchain = STREAM.test(file) ? toolchains.find((name) => stem.endsWith(`.${name}`)) : undefined;
  return toolchain && stem.slice(0, -toolchain.length - 1) + path.extname(file);
}

/** A version such as 1.85 stands for its patch releases, betas and nightlies too. */
const describes = (name: string, release: string): boolean =>
  name === channelOf(release) || `${release.split('-')[0]}.`.startsWith(`${name}.`);

/** The snapshot that this release reads and blesses. It supersedes the files that then repeat the common one. */
export function forRelease(snapshot: Snapshot, toolchains: readonly string[], release: string): Snapshot {
  if (toolchains.length === 0 || !STREAM.test(snapshot.path)) return snapshot;
  const { supersedes = [], fallbacks = [] } = snapshot;
  const holds = (candidate: Snapshot): boolean => compareSnapshot(candidate, false) === undefined;
  const own = toolchains.find((name) => describes(name, release));
  if (own === undefined) {
    const others = toolchains.map((name) => tagged(snapshot.path, name));
    const repeating = others.filter((file) => isFile(file) && holds({ ...snapshot, path: file }));
    return { ...snapshot, supersedes: [...supersedes, ...repeating] };
  }
  const inherited = { ...snapshot, fallbacks: fallbacks.flatMap((file) => [tagged(file, own), file]) };
  const file = tagged(snapshot.path, own);
  return {
    ...snapshot,
    path: file,
    fallbacks: [snapshot.path, ...inherited.fallbacks],
    supersedes: isFile(file) && holds(inherited) ? [...supersedes, file] : supersedes,
  };
}
