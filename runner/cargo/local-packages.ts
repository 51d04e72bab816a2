// Finds the packages on this machine that a crate is built from, by the manifests alone: cargo may be unable to.

import path from 'node:path';
import { UsageError } from '../support/errors.ts';
import { isFile } from '../support/paths.ts';
import {
  type DependencyTable,
  devDependenciesOf,
  entriesOf,
  MANIFEST_NAME,
  type Manifest,
  readManifest,
} from './manifest.ts';

/** One that is being edited has no dependencies for now. */
function readLeniently(file: string): Manifest {
  try {
    return readManifest(file);
  } catch (error) {
    if (error instanceof UsageError) return {};
    throw error;
  }
}

function tablesOf(manifest: Manifest, withDev: boolean): (DependencyTable | undefined)[] {
  return [manifest, ...Object.values(manifest.target ?? {})].flatMap((tables) => [
    tables.dependencies,
    tables['build-dependencies'] ?? tables.build_dependencies,
    withDev ? devDependenciesOf(tables) : undefined,
  ]);
}

/** The folders of the crate, of its path dependencies and theirs, and of its workspace's patches. */
export function localPackages(manifestFile: string, workspaceRoot: string): string[] {
  const root = readLeniently(path.join(workspaceRoot, MANIFEST_NAME));
  const inherited = entriesOf(root.workspace?.dependencies, workspaceRoot);
  const pathsIn = (table: DependencyTable | undefined, folder: string): string[] =>
    Object.entries(entriesOf(table, folder)).flatMap(
      ([key, entry]) => (entry.workspace ? inherited[key] : entry)?.path ?? [],
    );
  const own = path.dirname(manifestFile);
  const patches = [root.replace, ...Object.values(root.patch ?? {})].flatMap((table) => pathsIn(table, workspaceRoot));
  const folders = new Set([own, ...patches]);
  for (const folder of folders) {
    const tables = tablesOf(readLeniently(path.join(folder, MANIFEST_NAME)), folder === own);
    for (const found of tables.flatMap((table) => pathsIn(table, folder))) folders.add(found);
  }
  return [...folders].filter((folder) => isFile(path.join(folder, MANIFEST_NAME)));
}
