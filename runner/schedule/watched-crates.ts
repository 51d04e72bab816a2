// The crates that `--watch` keeps an eye on for a suite with dependencies.

import path from 'node:path';
import { cargoFor } from '../cargo/cargo.ts';
import { localPackages } from '../cargo/local-packages.ts';
import { MANIFEST_NAME } from '../cargo/manifest.ts';
import { readWorkspace } from '../cargo/workspace.ts';
import type { Suite } from '../suite/suite.ts';
import { UsageError } from '../support/errors.ts';
import { isFile } from '../support/paths.ts';

export interface WatchedCrates {
  /** Whole packages, since a build may read any file in them; and the workspace's manifest and lock file. */
  readonly sources: readonly string[];
  /** Where cargo writes. */
  readonly outputs: readonly string[];
}

export async function watchedCrates({ base, settings }: Suite): Promise<WatchedCrates> {
  const manifest = settings.dependencies && path.resolve(base, settings.dependencies.manifest);
  if (manifest === undefined || !isFile(manifest)) return { sources: [], outputs: [] };
  try {
    const { root, targetFolder, members, package: own } = await readWorkspace(cargoFor(manifest, settings.env));
    const packages = (own ? [own] : members).flatMap((tested) => localPackages(tested.manifest_path, root));
    const shared = [MANIFEST_NAME, 'Cargo.lock'].map((name) => path.join(root, name));
    return { sources: [...packages, ...shared], outputs: [targetFolder] };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    // The run reports the manifest that cargo cannot read. Its repair must be seen.
    const folder = path.dirname(manifest);
    return { sources: localPackages(manifest, folder), outputs: [path.join(folder, 'target')] };
  }
}
