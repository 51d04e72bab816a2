// Works out what a repository's workflow must install and cache.

import path from 'node:path';
import type { Workspace } from '../cargo/workspace.ts';
import { BUNDLED } from '../compilers/compiler.ts';
import { openCompiler } from '../compilers/open.ts';
import { channelOf, nightlyDate, queryToolchain } from '../compilers/toolchain.ts';
import { dialectOf } from '../dialects/dialects.ts';
import type { Suite } from '../suite/suite.ts';
import { UsageError } from '../support/errors.ts';
import { readTextIfPresent } from '../support/files.ts';
import { ancestors, isFile, isFolder, isInside, relativePath } from '../support/paths.ts';
import type { WorkflowNeeds } from './workflow.ts';

export interface Repository {
  readonly root: string;
  /** That of `gilt.toml`. */
  readonly folder: string;
  readonly suites: readonly Suite[];
  readonly workspace: Workspace | undefined;
}

const foldersUp = ({ root, folder }: Repository): string[] => ancestors(folder).filter((one) => isInside(one, root));

/** The folder of a package-lock.json from which `npm ci` gets gilt in a fresh clone. */
export function projectWithGilt(repository: Repository): string | undefined {
  const bringsGilt = (folder: string): boolean => {
    try {
      const lock = JSON.parse(readTextIfPresent(path.join(folder, 'package-lock.json')) ?? '');
      const { resolved = '', link } = lock.packages['node_modules/gilt'];
      const local = /^(?:git\+)?file:(?:\/\/)?(.*)/.exec(resolved)?.[1];
      return !link && (local === undefined || isInside(path.resolve(folder, local), repository.root));
    } catch {
      return false;
    }
  };
  return foldersUp(repository).find(bringsGilt);
}

/** Snapshots hold one release's wording, so the workflow names the release that is here. */
async function toolchainOf(repository: Repository): Promise<WorkflowNeeds['toolchain']> {
  const suite = repository.suites.find((one) => one.settings.compiler !== BUNDLED && dialectOf(one).isRustc);
  if (!suite) return undefined;
  const { compiler: command } = suite.settings;
  const pins = (folder: string): boolean =>
    ['rust-toolchain.toml', 'rust-toolchain'].some((name) => isFile(path.join(folder, name)));
  const named = /\s\+(\S+)/.exec(command)?.[1];
  if (!named && foldersUp(repository).some(pins)) return 'file';
  const components = command.includes('clippy') ? ['clippy'] : [];
  try {
    const rustc = await openCompiler(named ? `rustc +${named}` : 'rustc', suite.home, { jobs: 3, timeoutSeconds: 60 });
    const { release, commitDate, sysroot } = await queryToolchain(rustc, true);
    // With it, diagnostics quote the standard library.
    if (isFolder(`${sysroot}/lib/rustlib/src`)) components.push('rust-src');
    const names: Record<string, string> = {
      stable: release,
      beta: 'beta',
      nightly: `nightly-${nightlyDate(commitDate)}`,
    };
    return { name: named ?? names[channelOf(release)], components };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { name: named ?? 'stable', components };
  }
}

function cargoFoldersOf({ root, folder, suites, workspace }: Repository): string[] {
  // A target folder outside the repository is this machine's own choice.
  const usual = path.join(workspace?.root ?? folder, 'target');
  const target = workspace && isInside(workspace.targetFolder, root) ? workspace.targetFolder : usual;
  const folderFor = ({ settings }: Suite): string =>
    settings.dialect === 'trybuild' ? path.join(target, 'tests/trybuild') : path.join(folder, '.gilt/cargo');
  const folders = suites.filter(({ settings }) => settings.dependencies).map(folderFor);
  return [...new Set(folders)].map((one) => relativePath(root, one));
}

export async function needsOf(repository: Repository, source: WorkflowNeeds['source']): Promise<WorkflowNeeds> {
  return {
    folder: relativePath(repository.root, repository.folder),
    source,
    toolchain: await toolchainOf(repository),
    cargoFolders: cargoFoldersOf(repository),
  };
}
