// Prepares what the cases of one trybuild suite share: the scratch package, its dependencies, and rustc's command.

import path from 'node:path';
import { artifactsOf, type Build, buildScratch, linkFlags, scriptRunOf } from '../../cargo/build.ts';
import type { Cargo } from '../../cargo/cargo.ts';
import { cargoOfSuite } from '../../cargo/dependencies.ts';
import { featureChoice, featuresInForce, refuseUnknownFeatures } from '../../cargo/features.ts';
import { entriesOf, type Manifest, readManifest } from '../../cargo/manifest.ts';
import {
  entriesNamed,
  mapValues,
  type ScratchPackage,
  scratchTables,
  writeScratchPackage,
} from '../../cargo/scratch-package.ts';
import { variablesOfScript } from '../../cargo/variables.ts';
import { folderOf, hasLibrary, type Package, readWorkspace, type Workspace } from '../../cargo/workspace.ts';
import type { Command } from '../../compilers/compiler.ts';
import type { Toolchain } from '../../compilers/toolchain.ts';
import type { Dependencies, DependencyRequest } from '../../pipeline/plan.ts';
import { UsageError } from '../../support/errors.ts';
import { digest } from '../../support/hash.ts';
import { displayPath, realPath } from '../../support/paths.ts';
import { expand, type ListedCase, listingsOf } from './listing.ts';
import type { Places } from './locations.ts';
import { parsePredicate } from './predicate.ts';
import type { TrybuildSuite } from './settings.ts';
import { lockedRelease, type Release } from './versions.ts';

export interface Batch extends Dependencies {
  /** Those whose conditions are met. */
  readonly cases: readonly ListedCase[];
  readonly release: Release;
  readonly places: Omit<Places, 'test' | 'crateName'>;
  /** Cargo's for the scratch package's own binary. */
  readonly command: Command;
}

function scratchFor(workspace: Workspace, owner: Package, manifest: Manifest): ScratchPackage {
  const tables = scratchTables(workspace, [owner], { withDev: true, without: 'trybuild' });
  const isOptional = (entry: string): boolean =>
    entry.startsWith('dep:') && entriesNamed(entry.slice('dep:'.length), tables).some(({ optional }) => optional);
  return {
    folder: path.join(workspace.targetFolder, 'tests', 'trybuild', owner.name),
    name: `${owner.name}-tests`,
    edition: owner.edition,
    resolver: manifest.package?.resolver,
    cargoFeatures: manifest['cargo-features'],
    tables,
    features: mapValues(manifest.features, (entries, feature) => [
      ...(hasLibrary(owner) ? [`${owner.name}/${feature}`] : []),
      ...entries.filter(isOptional),
    ]),
  };
}

/** The options and the `RUSTFLAGS` that give cargo trybuild's flags. */
function rustflags(release: Release, { host }: Toolchain, cargo: Cargo): { options: string[]; variable?: string } {
  const given = cargo.env.RUSTFLAGS ?? process.env.RUSTFLAGS;
  const flags = ['--cfg', 'trybuild', ...(release.isVerbose ? ['--verbose'] : []), '-A', 'dead_code'];
  if (release.keepsRustflags && given !== undefined) return { options: [], variable: [given, ...flags].join(' ') };
  if (given?.includes('-C instrument-coverage')) flags.push('-C', 'instrument-coverage');
  const keys = release.keepsRustflags ? ['build'] : ['build', `target.${host}`];
  return { options: keys.map((key) => `--config=${key}.rustflags=${JSON.stringify(flags)}`) };
}

function placesOf(workspace: Workspace, owner: Package, manifest: Manifest): Batch['places'] {
  const isMember = (key: string): boolean => workspace.members.some(({ name }) => name === key);
  const pathDependencies = Object.entries(entriesOf(manifest.dependencies, folderOf(owner))).flatMap(([key, entry]) =>
    entry.path === undefined || isMember(key) ? [] : [[key, realPath(entry.path)] as const],
  );
  return { crate: folderOf(owner), workspace: workspace.root, target: workspace.targetFolder, pathDependencies };
}

/** What the test function would list, if it were compiled with these features and the build script's cfgs. */
function casesUnder(
  suite: TrybuildSuite,
  { release, commitDate, cfgs: ofTarget }: Toolchain,
  features: readonly string[],
  ofScript: readonly string[] = [],
): ListedCase[] {
  const cfgs = new Set(['test', ...ofTarget, ...ofScript, ...features.map((feature) => `feature="${feature}"`)]);
  const listings = listingsOf(suite).filter(({ cfg = 'true' }) => parsePredicate(cfg)({ cfgs, release, commitDate }));
  return expand(suite, listings);
}

const verbFor = (cases: readonly ListedCase[]): 'build' | 'check' =>
  cases.some(({ mustPass }) => mustPass) ? 'build' : 'check';

export async function prepareBatch(request: DependencyRequest, suite: TrybuildSuite): Promise<Batch> {
  const { toolchain, modes } = request;
  const setting = suite.settings.dependencies;
  const cargo = cargoOfSuite(request, setting);
  const workspace = await readWorkspace(cargo);
  const owner = workspace.package;
  if (!owner) throw new UsageError(`${displayPath(cargo.manifest)} is a workspace: name the manifest of one package`);
  const choice = featureChoice(setting, modes);
  refuseUnknownFeatures(choice, [owner], workspace.members);
  const manifest = readManifest(owner.manifest_path);
  const release = lockedRelease(workspace.root);
  const scratch = scratchFor(workspace, owner, manifest);
  writeScratchPackage(scratch, workspace);

  const { options, variable } = rustflags(release, toolchain, cargo);
  const env = {
    ...cargo.env,
    CARGO_TARGET_DIR: path.dirname(scratch.folder),
    CARGO_INCREMENTAL: '0',
    RUSTFLAGS: variable,
  };
  const passed = (features: readonly string[]): string[] => features.filter((name) => name in scratch.features);
  const build = (features: readonly string[], cases: readonly ListedCase[]): Promise<Build> =>
    buildScratch(
      { ...cargo, env },
      {
        scratch,
        verb: verbFor(cases),
        target: toolchain.host,
        features: passed(features),
        args: options,
        cwd: scratch.folder,
      },
    );

  // Only a build tells what the crate's script sets, and which of its features a dev-dependency turns on.
  const chosen = featuresInForce(owner, choice);
  const foreseen = casesUnder(suite, toolchain, chosen);
  const first = await build(chosen, foreseen);
  const features = [...new Set([...chosen, ...artifactsOf(owner, first).flatMap((artifact) => artifact.features)])];
  const script = scriptRunOf(owner, first);
  const cases = casesUnder(suite, toolchain, features, script?.cfgs);
  const wasForeseen = passed(features).length === passed(chosen).length && verbFor(cases) === verbFor(foreseen);
  const { command, id } = wasForeseen ? first : await build(features, cases);
  return {
    flags: linkFlags(command),
    // trybuild's cargo inherits what `cargo test` gave the test function.
    env: variablesOfScript(script),
    id: digest(id, JSON.stringify([release, script, cases])),
    cases,
    release,
    places: placesOf(workspace, owner, manifest),
    command,
  };
}
