// Turns the paths and filters of a command line into test files.

import fs from 'node:fs';
import path from 'node:path';
import { dialectOf } from '../dialects/dialects.ts';
import { EmptySelection, UsageError } from '../support/errors.ts';
import { listEntries, readInput } from '../support/files.ts';
import { didYouMean, nearest } from '../support/nearest.ts';
import {
  ancestors,
  displayPath,
  isFileOrLink,
  isFolder,
  isInside,
  isLink,
  realPath,
  relativePath,
  stemOf,
} from '../support/paths.ts';
import { bareSuite, CONFIG_NAME, type Config, Configs } from './config.ts';
import { discover, isTestName, ownerOfSnapshot } from './discover.ts';
import { isSynced } from './pin.ts';
import { type Suite, type TestFile, testFile } from './suite.ts';

/** A file or folder within a suite, or within its snapshots. */
export interface Target {
  readonly suite: Suite;
  readonly path: string;
  readonly revision?: string;
}

export interface Scope {
  readonly targets: readonly Target[];
  /** Substrings of a test's path, of which one must match. */
  readonly filters: readonly string[];
  readonly configs: Configs;
  readonly config: Config | undefined;
}

export interface Selection {
  readonly files: readonly TestFile[];
  /** By a file's path: the only revisions wanted of it. */
  readonly revisions: ReadonlyMap<string, readonly string[]>;
  /** All suites that are configured beside those of the files. */
  readonly neighbours: readonly Suite[];
}

interface Place {
  readonly path: string;
  readonly revision: string | undefined;
  readonly config: Config | undefined;
}

const exists = (file: string): boolean => fs.existsSync(file) || isLink(file);
const folderOf = (file: string): string => (isFolder(file) ? file : path.dirname(file));

async function placeOf(argument: string, configs: Configs): Promise<Place | undefined> {
  const [, file = argument, revision] = (!exists(argument) && /^(.+)#([^#/]+)$/.exec(argument)) || [];
  if (!exists(file)) return undefined;
  // A test that is itself a link keeps its own name and snapshots.
  const real = isFolder(file) ? realPath(file) : path.join(realPath(path.dirname(file)), path.basename(file));
  const config = (await configs.nearest(folderOf(file))) ?? (await configs.nearest(folderOf(real)));
  return { path: real, revision, config };
}

/** Whether a suite whose dialect lists its tests has one at or under `place`. */
function listsTestAt(suite: Suite, place: string): boolean {
  const tests = dialectOf(suite).discovery?.testsOf(suite) ?? [];
  const wanted = isFolder(place) ? testFolderOf({ suite, path: place }) : fileAt(suite, place)?.path;
  return tests.some((test) => wanted !== undefined && isInside(test, wanted));
}

/** The suites that list a test there, and the innermost of those that take every file. */
function ownersOf(place: string, holders: readonly Suite[]): Suite[] {
  const listing = holders.filter((suite) => dialectOf(suite).discovery);
  const others = holders.filter((suite) => !listing.includes(suite));
  const depth = Math.max(...others.map((suite) => suite.root.length));
  return holders.filter((suite) => (listing.includes(suite) ? listsTestAt(suite, place) : suite.root.length === depth));
}

function configuredTargets({ path: place, revision, config }: Place, wanted: readonly string[]): Target[] {
  const suites = config?.suites ?? [];
  const holders = suites.filter((suite) => isInside(place, suite.root) || isInside(place, suite.snapshotRoot));
  const named = holders.filter((suite) => wanted.includes(suite.name));
  const owners = ownersOf(place, named.length > 0 ? named : holders);
  const below = suites.filter((suite) => !holders.includes(suite) && isInside(suite.root, place));
  // A file that its suite does not list is refused there, and not taken for a test of some other format.
  return [
    ...(owners.length > 0 ? owners : holders).map((suite) => ({ suite, path: place, revision })),
    ...below.map((suite) => ({ suite, path: suite.root })),
  ];
}

/** Places that no configuration describes form one suite, so that the names of their tests cannot collide. */
function bareTargets(places: readonly Place[]): Target[] {
  if (places.length === 0) return [];
  const parents = ancestors(folderOf(places[0].path));
  const common = parents.find((parent) => places.every((place) => isInside(place.path, parent))) ?? parents[0];
  const suite = bareSuite(common, places[0].config);
  return places.map((place) => ({ suite, path: place.path, revision: place.revision }));
}

function everySuite(config: Config | undefined, args: readonly string[]): Target[] {
  if (config && config.suites.length > 0) return config.suites.map((suite) => ({ suite, path: suite.root }));
  if (args.length === 0) throw new UsageError(`name a folder of tests, or describe the suites in a ${CONFIG_NAME}`);
  const parent = ancestors(path.dirname(path.resolve(args[0]))).find(isFolder) ?? '.';
  const siblings = fs.readdirSync(parent).map((name) => displayPath(path.join(parent, name)));
  const best = nearest(displayPath(args[0]), siblings);
  throw new UsageError(`no such file or folder: ${args[0]}${best ? `; did you mean \`${best}\`?` : ''}`);
}

function withinSuites(targets: readonly Target[], names: readonly string[]): readonly Target[] {
  const known = targets.map(({ suite }) => suite.name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new UsageError(`no selected suite is called \`${unknown}\`${didYouMean(unknown, known)}`);
  return targets.filter(({ suite }) => names.length === 0 || names.includes(suite.name));
}

/** An argument is a path if it exists, else the name of a suite, else a filter. */
export async function resolveScope(args: readonly string[], suiteNames: readonly string[] = []): Promise<Scope> {
  const configs = new Configs();
  const targets: Target[] = [];
  const bare: Place[] = [];
  const filters: string[] = [];
  let config: Config | undefined;
  for (const argument of args) {
    const place = await placeOf(argument, configs);
    if (place) {
      config ??= place.config;
      const configured = configuredTargets(place, suiteNames);
      if (configured.length > 0) targets.push(...configured);
      else bare.push(place);
      continue;
    }
    const suite = (await configs.nearest('.'))?.suites.find(({ name }) => name === argument);
    if (suite) targets.push({ suite, path: suite.root });
    else filters.push(argument);
  }
  targets.push(...bareTargets(bare));
  if (filters.length + targets.length === 0 || bare.length === 0) config ??= await configs.nearest('.');
  const all = targets.length > 0 ? targets : everySuite(config, args);
  return { targets: withinSuites(all, suiteNames), filters, config, configs };
}

/** The folder of tests that a target stands for, which may be named by its folder of snapshots. */
export function testFolderOf({ suite, path: place }: Target): string {
  const isSnapshots = suite.snapshotRoot !== suite.root && isInside(place, suite.snapshotRoot);
  return isSnapshots ? path.join(suite.root, path.relative(suite.snapshotRoot, place)) : place;
}

function fileAt(suite: Suite, file: string): TestFile | undefined {
  if (isInside(file, suite.root) && isTestName(suite, file)) {
    return isFileOrLink(file) ? testFile(suite, relativePath(suite.root, file)) : undefined;
  }
  return isInside(file, suite.snapshotRoot) ? ownerOfSnapshot(suite, file) : undefined;
}

export function requireFolder(suite: Suite): void {
  if (suite.upstream && !isSynced(suite.upstream)) {
    throw new UsageError(`the suite \`${suite.name}\` is not checked out at ${suite.upstream.rev}: run \`gilt sync\``);
  }
  // Where a dialect lists its tests, a list that matches nothing is no error.
  if (!isFolder(suite.root) && !dialectOf(suite).discovery) {
    throw new UsageError(`the folder of the suite \`${suite.name}\` does not exist: ${displayPath(suite.root)}`);
  }
}

async function filesOf(target: Target): Promise<TestFile[]> {
  const { suite } = target;
  requireFolder(suite);
  if (target.path === suite.root || isFolder(target.path)) return discover(suite, testFolderOf(target));
  const file = fileAt(suite, target.path);
  if (!file) throw new UsageError(`${displayPath(target.path)} is neither a test nor the snapshot of one`);
  return [file];
}

function nearestTest(wanted: string, files: readonly TestFile[]): string {
  const byPath = new Map(files.map((file) => [displayPath(file.path), file.name]));
  const spellings = (shown: string): string[] => [shown, byPath.get(shown) ?? '', path.basename(shown), stemOf(shown)];
  const folders = new Set([...byPath.keys()].map((shown) => path.dirname(shown)));
  const best = nearest(wanted, [...byPath.keys(), ...folders], spellings);
  return best === undefined ? '' : `; the nearest name is \`${best}\``;
}

async function allFiles(scope: Scope): Promise<TestFile[]> {
  return (await Promise.all(scope.targets.map(filesOf))).flat();
}

async function listedTargets(scope: Scope, list: string): Promise<Target[]> {
  const folders = scope.targets.map((target) => ({ suite: target.suite, path: folderOf(testFolderOf(target)) }));
  const targets: Target[] = [];
  for (const entry of listEntries(readInput(list, 'list of tests'))) {
    const [, name = entry, revision] = /^(.+\.\w+)#([^#/]+)$/.exec(entry) ?? [];
    const found = folders
      .map(({ suite, path: folder }) => ({ suite, path: path.resolve(folder, name), revision }))
      .filter((target) => isInside(target.path, target.suite.root) && exists(target.path));
    if (found.length === 0) {
      throw new UsageError(
        `${list} lists \`${entry}\`, which is not a test${nearestTest(name, await allFiles(scope))}`,
      );
    }
    targets.push(...found);
  }
  if (targets.length === 0) throw new EmptySelection(`${list} lists none`);
  return targets;
}

function applyFilters(files: readonly TestFile[], filters: readonly string[]): readonly TestFile[] {
  if (filters.length === 0) return files;
  // A filter with a slash may be a path from the working directory; the folders above a suite match no other.
  const matches = (file: TestFile, filter: string): boolean =>
    file.name.includes(filter) || (filter.includes('/') && displayPath(file.path).includes(filter));
  const idle = filters.find((filter) => !files.some((file) => matches(file, filter)));
  if (idle !== undefined) throw new UsageError(`no test selected by \`${idle}\`${nearestTest(idle, files)}`);
  return files.filter((file) => filters.some((filter) => matches(file, filter)));
}

/** A `gilt.toml` between a selected folder and a test is nearer to that test than the folder's own. */
async function inNearestSuite(file: TestFile, configs: Configs): Promise<TestFile> {
  const config = file.suite.upstream ? undefined : await configs.nearest(path.dirname(file.path));
  if (!config || config.suites.includes(file.suite) || !isInside(config.path, file.suite.root)) return file;
  const suite = config.suites.find((one) => isInside(file.path, one.root) && isTestName(one, file.path));
  return suite ? testFile(suite, relativePath(suite.root, file.path)) : file;
}

export async function selectFiles(scope: Scope, filesFrom?: string): Promise<Selection> {
  const targets = filesFrom === undefined ? scope.targets : await listedTargets(scope, filesFrom);
  const unique = new Map<string, TestFile>();
  const revisions = new Map<string, string[]>();
  const whole = new Set<string>();
  for (const target of targets) {
    for (const found of await filesOf(target)) {
      const file = await inNearestSuite(found, scope.configs);
      unique.set(`${file.suite.name}\0${file.path}`, file);
      if (target.revision === undefined) whole.add(file.path);
      else revisions.set(file.path, [...(revisions.get(file.path) ?? []), target.revision]);
    }
  }
  for (const file of whole) revisions.delete(file);
  if (unique.size === 0) {
    const places = targets.map((target) => displayPath(target.path)).join(', ');
    throw new UsageError(`no test selected: there is none in ${places}`);
  }
  const files = applyFilters([...unique.values()], scope.filters);
  const homes = new Set(files.map(({ suite }) => suite.home));
  const configs = await Promise.all([...homes].map((home) => scope.configs.nearest(home)));
  return { files, revisions, neighbours: configs.flatMap((config) => config?.suites ?? []) };
}
