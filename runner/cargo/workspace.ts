// What cargo says of a workspace and its members, without resolving any dependency.

import path from 'node:path';
import { realPath } from '../support/paths.ts';
import { type Cargo, runCargo, stdoutOf } from './cargo.ts';
import { type FeatureTable, MANIFEST_NAME, type Manifest, readManifest } from './manifest.ts';

/** The keys are those of `cargo metadata`, which has filled in what is inherited. */
export interface Package {
  readonly name: string;
  readonly version: string;
  readonly edition: string;
  readonly manifest_path: string;
  /** With those that optional dependencies imply. */
  readonly features: FeatureTable;
  readonly targets: readonly {
    readonly kind: readonly string[];
    readonly name: string;
    readonly src_path: string;
    readonly 'required-features'?: readonly string[];
  }[];
  readonly dependencies: readonly {
    readonly name: string;
    readonly kind: 'dev' | 'build' | null;
    readonly path?: string;
    readonly features: readonly string[];
    readonly uses_default_features: boolean;
  }[];
  readonly authors: readonly string[];
  readonly description: string | null;
  readonly homepage: string | null;
  readonly repository: string | null;
  readonly license: string | null;
  readonly license_file: string | null;
  readonly readme: string | null;
  readonly rust_version: string | null;
}

export interface Workspace {
  readonly root: string;
  readonly rootManifest: Manifest;
  readonly targetFolder: string;
  readonly members: readonly Package[];
  /** That of the suite's manifest. A virtual manifest has none. */
  readonly package: Package | undefined;
}

export const folderOf = ({ manifest_path: manifest }: Package): string => path.dirname(manifest);

const NOT_LIBRARIES = ['bin', 'test', 'bench', 'example', 'custom-build'];

const isLibrary = ({ kind }: { kind: readonly string[] }): boolean => !NOT_LIBRARIES.includes(kind[0]);
export const hasLibrary = ({ targets }: Package): boolean => targets.some(isLibrary);

export async function readWorkspace(cargo: Cargo): Promise<Workspace> {
  const args = ['metadata', '--no-deps', '--format-version=1', '--manifest-path', cargo.manifest];
  const metadata: { workspace_root: string; target_directory: string; packages: Package[] } = JSON.parse(
    stdoutOf(await runCargo(cargo, args), cargo),
  );
  return {
    root: metadata.workspace_root,
    rootManifest: readManifest(path.join(metadata.workspace_root, MANIFEST_NAME)),
    targetFolder: metadata.target_directory,
    members: metadata.packages,
    package: metadata.packages.find((member) => realPath(member.manifest_path) === realPath(cargo.manifest)),
  };
}
