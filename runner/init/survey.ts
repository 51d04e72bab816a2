// Looks at what a folder has, and proposes a `gilt.toml` for it.

import path from 'node:path';
import { cargoFor } from '../cargo/cargo.ts';
import { MANIFEST_NAME } from '../cargo/manifest.ts';
import { folderOf, readWorkspace, type Workspace } from '../cargo/workspace.ts';
import { filesUnder } from '../suite/discover.ts';
import { BuildError } from '../support/errors.ts';
import { readTextIfPresent } from '../support/files.ts';
import { showInvisible } from '../support/markup.ts';
import { isFile, isInside, realPath } from '../support/paths.ts';
import { trybuildSuites, usesTrybuild } from './trybuild-suites.ts';

export interface Proposal {
  readonly config: string;
  /** Whether the folder has no test yet, and so gets a first one. */
  readonly isFresh: boolean;
  /** False if the configuration must be completed before a run. */
  readonly isRunnable: boolean;
  readonly remarks: readonly string[];
}

export const UI_FOLDER = 'tests/ui';

const HEADER = '# Each table under [suites] is a set of tests. Snapshots lie beside their tests.\n';
const BUNDLED_HINT = '# compiler = "rustc"    # or any rustc-like program; the default is the bundled front end';

export const FIRST_TEST = `// A name must be declared before it can be used as a type.

struct Order {
    buyer: Customer, //~ ERROR: cannot find type \`Customer\`
}

fn main() {}
`;

/** Nothing for a folder without a manifest. Only trybuild's tests need cargo to be there and to read it. */
export async function workspaceAt(folder: string): Promise<Workspace | undefined> {
  const manifest = path.join(folder, MANIFEST_NAME);
  if (!isFile(manifest)) return undefined;
  try {
    return await readWorkspace(cargoFor(manifest, {}));
  } catch (error) {
    const manifests = [manifest, path.join(folder, 'Cargo.lock')].map((file) => readTextIfPresent(file) ?? '');
    if (!(error instanceof BuildError) || manifests.some((text) => text.includes('trybuild'))) throw error;
    console.error(`warning: the crate is left out of gilt.toml, since ${showInvisible(error.message)}`);
    return undefined;
  }
}

/** compiletest's snapshots call the test's folder `$DIR`, and ui_test's spell it out. */
function presetFor(files: readonly string[], folder: string, workspace: Workspace | undefined): string | undefined {
  if (isFile(path.join(folder, 'clippy_test_deps', MANIFEST_NAME))) return 'clippy';
  const dependsOn = (crate: string): boolean =>
    workspace?.package?.dependencies.some(({ name }) => name === crate) ?? false;
  const snapshots = files.filter((file) => file.endsWith('.stderr'));
  const spellsOutPaths = snapshots.some((file) => readTextIfPresent(file)?.includes(`--> ${UI_FOLDER}/`));
  return dependsOn('ui_test') || spellsOutPaths ? 'ui_test' : undefined;
}

function uiSuite(folder: string, workspace: Workspace | undefined): Proposal {
  const files = filesUnder(path.join(folder, UI_FOLDER));
  const preset = presetFor(files, folder, workspace);
  const needsCrate = workspace !== undefined && preset !== 'clippy';
  const lines = [
    '[suites.ui]',
    `path = "${UI_FOLDER}"`,
    ...(preset ? [`preset = "${preset}"`] : []),
    ...(needsCrate ? [`dependencies = "${MANIFEST_NAME}"`] : []),
    ...(preset || needsCrate ? [] : [BUNDLED_HINT]),
  ];
  return { config: `${HEADER}${lines.join('\n')}\n`, isFresh: files.length === 0, isRunnable: true, remarks: [] };
}

export async function propose(folder: string, workspace: Workspace | undefined): Promise<Proposal> {
  const packages = workspace?.members.filter((one) => isInside(realPath(folderOf(one)), folder) && usesTrybuild(one));
  if (!workspace || !packages?.length) return uiSuite(folder, workspace);
  const { tables, remarks, hasCases } = await trybuildSuites(packages, workspace, folder);
  const example = '# [suites.ui]\n# dialect = "trybuild"\n# cases = [{ compile-fail = "tests/ui/*.rs" }]';
  const config = `${HEADER}${tables.length > 0 ? tables.join('\n\n') : example}\n`;
  return { config, isFresh: false, isRunnable: hasCases, remarks };
}
