// A package that depends on all that a crate's tests may use, so that cargo builds that and nothing else.

import path from 'node:path';
import { stringify } from 'smol-toml';
import { readIfPresent, readTextIfPresent } from '../support/files.ts';
import { writeWhole } from '../support/write.ts';
import {
  type DependencyEntry,
  type DependencyTable,
  type DependencyTables,
  devDependenciesOf,
  entriesOf,
  type FeatureTable,
  MANIFEST_NAME,
  readManifest,
} from './manifest.ts';
import { folderOf, hasLibrary, type Package, type Workspace } from './workspace.ts';

type Entries = Record<string, DependencyEntry>;

export interface ScratchTables {
  readonly dependencies: Entries;
  readonly target: Record<string, { dependencies: Entries }>;
  readonly workspace: { readonly dependencies: Entries };
  readonly patch: Record<string, Entries>;
  readonly replace: Entries;
}

export interface ScratchPackage {
  readonly folder: string;
  /** Also that of its one binary. */
  readonly name: string;
  readonly edition: string;
  readonly resolver: string | undefined;
  readonly cargoFeatures: readonly string[] | undefined;
  readonly tables: ScratchTables;
  readonly features: FeatureTable;
  readonly profile?: object;
}

interface TableOptions {
  readonly withDev: boolean;
  /** A key that is left out of every table. */
  readonly without?: string;
}

export function mapValues<T, U>(
  table: Readonly<Record<string, T>> | undefined,
  change: (value: T, key: string) => U,
): Record<string, U> {
  return Object.fromEntries(Object.entries(table ?? {}).map(([key, value]) => [key, change(value, key)]));
}

/** The packages themselves and their dependencies. On one key, a dev-dependency wins. */
export function scratchTables(
  { root, rootManifest }: Workspace,
  tested: readonly Package[],
  { withDev, without }: TableOptions,
): ScratchTables {
  const kept = (table: DependencyTable | undefined, folder: string): Entries =>
    Object.fromEntries(Object.entries(entriesOf(table, folder)).filter(([key]) => key !== without));
  const merged = (tables: DependencyTables, folder: string): Entries => ({
    ...kept(tables.dependencies, folder),
    ...kept(withDev ? devDependenciesOf(tables) : undefined, folder),
  });
  const dependencies: Entries = {};
  const target: ScratchTables['target'] = {};
  for (const member of tested) {
    const manifest = readManifest(member.manifest_path);
    Object.assign(dependencies, merged(manifest, folderOf(member)));
    for (const [platform, tables] of Object.entries(manifest.target ?? {})) {
      target[platform] = { dependencies: { ...target[platform]?.dependencies, ...merged(tables, folderOf(member)) } };
    }
  }
  for (const member of tested.filter(hasLibrary)) {
    dependencies[member.name] = { path: folderOf(member), 'default-features': false };
  }
  return {
    dependencies,
    target,
    workspace: { dependencies: kept(rootManifest.workspace?.dependencies, root) },
    patch: mapValues(rootManifest.patch, (table) => kept(table, root)),
    replace: kept(rootManifest.replace, root),
  };
}

/** The entries of a dependency: it may have one for each platform. */
export function entriesNamed(key: string, { dependencies, target }: ScratchTables): DependencyEntry[] {
  return [{ dependencies }, ...Object.values(target)].flatMap((tables) => tables.dependencies[key] ?? []);
}

function manifestOf({ name, edition, resolver, cargoFeatures, tables, features, profile }: ScratchPackage): string {
  const filled = Object.entries({ ...tables, features }).filter(([, table]) => Object.keys(table).length > 0);
  return stringify({
    'cargo-features': cargoFeatures,
    package: { name, version: '0.0.0', edition, resolver, publish: false },
    bin: [{ name, path: 'main.rs' }],
    ...Object.fromEntries(filled),
    profile,
  });
}

/** Another run may be reading the file, and cargo goes by its time. */
export function writeIfChanged(file: string, content: string): void {
  if (readTextIfPresent(file) !== content) writeWhole(file, content, 'scratch file');
}

export function writeScratchPackage(scratch: ScratchPackage, workspace: Workspace): void {
  writeIfChanged(path.join(scratch.folder, MANIFEST_NAME), manifestOf(scratch));
  writeIfChanged(path.join(scratch.folder, 'main.rs'), 'fn main() {}\n');
  const lock = readIfPresent(path.join(workspace.root, 'Cargo.lock'));
  if (lock) writeWhole(path.join(scratch.folder, 'Cargo.lock'), lock, 'scratch file');
}
