// Builds the crates that a suite's `dependencies` name, and gives the flags with which its tests reach them.

import path from 'node:path';
import type { Dependencies, DependencyRequest, ForeignFolder } from '../pipeline/plan.ts';
import type { DependencySetting } from '../suite/settings.ts';
import { UsageError } from '../support/errors.ts';
import { digest } from '../support/hash.ts';
import { displayPath, isFile, relativePath } from '../support/paths.ts';
import { workFolder } from '../support/workspace.ts';
import { type Build, buildScratch, linkFlags, scriptRunOf } from './build.ts';
import { type Cargo, cargoFor, runCargo, stdoutOf } from './cargo.ts';
import {
  type FeatureChoice,
  featureChoice,
  featuresInForce,
  isDefaultChoice,
  refuseUnknownFeatures,
} from './features.ts';
import { devDependenciesOf, readManifest } from './manifest.ts';
import {
  entriesNamed,
  type ScratchPackage,
  type ScratchTables,
  scratchTables,
  writeScratchPackage,
} from './scratch-package.ts';
import { variablesOf } from './variables.ts';
import { hasLibrary, type Package, readWorkspace, type Workspace } from './workspace.ts';

/** The scratch package's one feature, which enables all that was chosen. */
const CHOSEN = 'gilt-chosen';

export function cargoOfSuite({ suite, compiler, toolchain }: DependencyRequest, setting: DependencySetting): Cargo {
  const manifest = path.resolve(suite.base, setting.manifest);
  if (compiler.isBundled) {
    throw new UsageError(`the bundled compiler cannot load what cargo builds from ${displayPath(manifest)}`);
  }
  return cargoFor(manifest, suite.settings.env, toolchain);
}

/** A feature's entry as the scratch package can say it. One about a build-dependency, or another feature, it cannot. */
function forwarded(entry: string, tables: ScratchTables): string[] {
  const [, key, feature] = /^(?:dep:)?([^?/]+)\??(?:\/(.+))?$/.exec(entry) ?? [];
  const entries = entriesNamed(key, tables);
  const isOptional = entries.some(({ optional }) => optional);
  if (feature === undefined) return isOptional && entry.startsWith('dep:') ? [entry] : [];
  if (entries.length === 0) return [];
  return [isOptional ? entry : `${key}/${feature}`];
}

function enabledBy(owner: Package, choice: FeatureChoice, tables: ScratchTables): string[] {
  return featuresInForce(owner, choice).flatMap((feature) => [
    ...(hasLibrary(owner) ? [`${owner.name}/${feature}`] : []),
    ...owner.features[feature].flatMap((entry) => forwarded(entry, tables)),
  ]);
}

/** The scratch package resolves features as the workspace does: by its `resolver`, or else its root's edition. */
function scratchFor(
  workspace: Workspace,
  tested: readonly Package[],
  setting: DependencySetting,
  choice: FeatureChoice,
  folder: string,
): ScratchPackage {
  const { root, rootManifest, members } = workspace;
  const tables = scratchTables(workspace, tested, { withDev: setting['dev-dependencies'] ?? true });
  return {
    folder,
    name: 'gilt-dependencies',
    edition: members.find((member) => path.dirname(member.manifest_path) === root)?.edition ?? '2015',
    resolver: rootManifest.workspace?.resolver ?? rootManifest.package?.resolver,
    cargoFeatures: rootManifest['cargo-features'],
    tables,
    features: { [CHOSEN]: [...new Set(tested.flatMap((owner) => enabledBy(owner, choice, tables)))] },
    profile: rootManifest.profile,
  };
}

/** An id is `SOURCE#NAME@VERSION`, or `SOURCE/NAME#VERSION`; before cargo 1.77, `NAME VERSION (SOURCE)`. */
const NAME_IN_ID = [/^(\S+) /, /#(.+)@/, /([^/?]+)(?:\?[^#]*)?#/];

const nameIn = (id: string): string => NAME_IN_ID.map((pattern) => pattern.exec(id)?.[1]).find(Boolean) ?? id;

function foreignFolders({ artifacts, scriptRuns }: Build, base: string, targetFolder: string): ForeignFolder[] {
  const packages = artifacts.map(({ package_id: id, manifest_path: manifest }) => {
    const folder = path.dirname(manifest);
    return { folder, name: id.includes('path+file:') ? relativePath(base, folder) : `$CARGO/${nameIn(id)}` };
  });
  return [
    ...scriptRuns.map((run) => ({ folder: run.out_dir, name: `$OUT_DIR[${nameIn(run.package_id)}]` })),
    ...packages,
    { folder: targetFolder, name: '$TARGET' },
  ];
}

async function build(request: DependencyRequest, setting: DependencySetting): Promise<Dependencies> {
  const { suite, toolchain, modes } = request;
  const cargo = cargoOfSuite(request, setting);
  const workspace = await readWorkspace(cargo);
  if (setting.locked && isFile(path.join(workspace.root, 'Cargo.lock'))) {
    const check = ['metadata', '--format-version=1', '--locked', '--filter-platform', toolchain.host];
    stdoutOf(await runCargo(cargo, [...check, '--manifest-path', cargo.manifest]), cargo);
  }
  const own = workspace.package;
  const tested = own ? [own] : workspace.members;
  const choice = featureChoice(setting, modes);
  refuseUnknownFeatures(choice, tested, workspace.members);

  const targetFolder = path.join(workFolder(), 'cargo', digest(cargo.manifest).slice(0, 8));
  const variant = digest(JSON.stringify([choice, setting['dev-dependencies']])).slice(0, 8);
  const scratch = scratchFor(workspace, tested, setting, choice, path.join(targetFolder, `package-${variant}`));
  writeScratchPackage(scratch, workspace);
  const built = await buildScratch(cargo, {
    scratch,
    verb: 'build',
    target: toolchain.host,
    features: [CHOSEN],
    args: ['--target-dir', targetFolder],
    cwd: path.dirname(cargo.manifest),
  });

  const visible = own && !isDefaultChoice(choice) ? featuresInForce(own, choice) : [];
  const env = own
    ? { CARGO: built.command.env.CARGO ?? cargo.program, ...variablesOf(own, scriptRunOf(own, built)) }
    : {};
  return {
    flags: [...linkFlags(built.command), ...visible.map((feature) => `--cfg=feature="${feature}"`)],
    env,
    edition: own?.edition,
    workspace: workspace.root,
    foreign: foreignFolders(built, suite.base, targetFolder),
    id: digest(built.id, JSON.stringify([env, visible, own?.edition])),
  };
}

function cratesIn(file: string): string[] {
  try {
    const manifest = readManifest(file);
    const keys = Object.keys({ ...manifest.dependencies, ...devDependenciesOf(manifest) });
    return keys.map((key) => key.replaceAll('-', '_'));
  } catch {
    return [];
  }
}

export async function buildDependencies(request: DependencyRequest, setting: DependencySetting): Promise<Dependencies> {
  try {
    return await build(request, setting);
  } catch (error) {
    if (!(error instanceof UsageError) || !setting.optional) throw error;
    const [first, ...details] = error.message.split('\n');
    const reason = [first, details.find((line) => line.startsWith('error')) ?? details[0]].filter(Boolean).join(': ');
    const listed = cratesIn(path.resolve(request.suite.base, setting.manifest));
    const crates = [...(setting.crates ?? []), ...listed].filter((name) => /^\w+$/.test(name));
    return { flags: [], id: 'missing', missing: { crates, reason } };
  }
}
