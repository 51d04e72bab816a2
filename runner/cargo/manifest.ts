// Reads a `Cargo.toml` as it is written.

import path from 'node:path';
import { parse, TomlError } from 'smol-toml';
import { UsageError } from '../support/errors.ts';
import { readInput } from '../support/files.ts';
import { displayPath } from '../support/paths.ts';

export interface DependencyEntry {
  readonly version?: string;
  readonly path?: string;
  readonly package?: string;
  readonly optional?: boolean;
  readonly workspace?: boolean;
  readonly 'default-features'?: boolean;
}

export type DependencyTable = Readonly<Record<string, string | DependencyEntry>>;

export interface DependencyTables {
  readonly dependencies?: DependencyTable;
  readonly 'dev-dependencies'?: DependencyTable;
  readonly 'build-dependencies'?: DependencyTable;
  /** Their spellings before the 2024 edition. */
  readonly dev_dependencies?: DependencyTable;
  readonly build_dependencies?: DependencyTable;
}

export type FeatureTable = Readonly<Record<string, readonly string[]>>;

export interface Manifest extends DependencyTables {
  readonly 'cargo-features'?: readonly string[];
  readonly package?: { readonly resolver?: string; readonly edition?: string | { readonly workspace: true } };
  readonly workspace?: {
    readonly resolver?: string;
    readonly package?: { readonly edition?: string };
    readonly dependencies?: DependencyTable;
  };
  readonly target?: Readonly<Record<string, DependencyTables>>;
  readonly features?: FeatureTable;
  readonly patch?: Readonly<Record<string, DependencyTable>>;
  readonly replace?: DependencyTable;
  readonly profile?: object;
}

export const MANIFEST_NAME = 'Cargo.toml';

export function readToml(file: string, role: string): object {
  try {
    return parse(readInput(file, role));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new UsageError(`${displayPath(file)}:${error.line}: ${error.message.split('\n')[0]}`);
  }
}

export const readManifest = (file: string): Manifest => readToml(file, 'manifest');

export const devDependenciesOf = (tables: DependencyTables): DependencyTable | undefined =>
  tables['dev-dependencies'] ?? tables.dev_dependencies;

/** Each entry as a table, with its `path` made absolute from `folder`. */
export function entriesOf(table: DependencyTable | undefined, folder: string): Record<string, DependencyEntry> {
  const entryOf = (entry: string | DependencyEntry): DependencyEntry => {
    if (typeof entry === 'string') return { version: entry };
    return entry.path === undefined ? entry : { ...entry, path: path.resolve(folder, entry.path) };
  };
  return Object.fromEntries(Object.entries(table ?? {}).map(([key, entry]) => [key, entryOf(entry)]));
}
