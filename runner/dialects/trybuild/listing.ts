// Expands the paths of a trybuild suite into its cases, in trybuild's order.

import path from 'node:path';
import { globSync } from 'glob';
import picomatch from 'picomatch';
import type { Discovery } from '../../pipeline/plan.ts';
import { realPath, relativePath, withoutExtension } from '../../support/paths.ts';
import { compareText } from '../../support/text.ts';
import { crateFolder, fixedPartOf, isGlob, type Listing, pathOf, type TrybuildSuite } from './settings.ts';

export interface ListedCase {
  /** As trybuild has it: relative to the crate, unless it was given as an absolute path. */
  readonly listed: string;
  /** As the suite has it. */
  readonly path: string;
  readonly mustPass: boolean;
  readonly cfg: string | undefined;
}

/** Rust's glob crate has no braces or groups, and its `*` matches a leading dot. */
const GLOB_SYNTAX = { dot: true, nobrace: true, noext: true, noextglob: true };

function byComponents(a: string, b: string): number {
  return compareText(a.replaceAll('/', '\0'), b.replaceAll('/', '\0'));
}

export function listingsOf(suite: TrybuildSuite): readonly Listing[] {
  const folder = relativePath(crateFolder(suite.settings, suite.base), suite.declaredRoot);
  return suite.settings.cases ?? [{ 'compile-fail': path.posix.join(folder, '*.rs') }];
}

/** The suite's folder may be reached through a link, and its tests are known by the real one. */
function pathInSuite({ root, declaredRoot }: TrybuildSuite, file: string): string {
  const name = path.relative(declaredRoot, file);
  return name.startsWith('..') ? path.join(realPath(path.dirname(file)), path.basename(file)) : path.join(root, name);
}

/** A match is spelled as the glob is, but for a leading `./`. */
function matchesOf(glob: string, crate: string): string[] {
  const fixed = fixedPartOf(glob);
  const options = { ...GLOB_SYNTAX, cwd: path.resolve(crate, fixed), posix: true, follow: true };
  const names = globSync(glob.slice(fixed.length), options).sort(byComponents);
  return names.map((name) => fixed.replace(/^(\.\/)+/, '') + name);
}

/** A file that a glob brought in keeps its place when it is named again. One that was named is listed anew. */
export function expand(suite: TrybuildSuite, listings = listingsOf(suite)): ListedCase[] {
  const crate = crateFolder(suite.settings, suite.base);
  const cases: ListedCase[] = [];
  const fromGlob = new Map<string, number>();
  for (const listing of listings) {
    const given = pathOf(listing, crate);
    for (const listed of isGlob(given) ? matchesOf(given, crate) : [given]) {
      const file = pathInSuite(suite, path.resolve(crate, listed));
      const place = fromGlob.get(listed) ?? cases.length;
      if (isGlob(given)) fromGlob.set(listed, place);
      cases[place] = { listed, path: file, mustPass: listing.pass !== undefined, cfg: listing.cfg };
    }
  }
  return cases;
}

const expansions = new WeakMap<TrybuildSuite, ListedCase[][]>();

/** With every condition met, and with none. Each discovery looks at the files again. */
function extremes(suite: TrybuildSuite): ListedCase[][] {
  const unconditional = listingsOf(suite).filter(({ cfg }) => cfg === undefined);
  const known = expansions.get(suite) ?? [expand(suite), expand(suite, unconditional)];
  expansions.set(suite, known);
  return known;
}

/** A file that is listed more than once has the revisions 1, 2 and so on. */
export function revisionsOf(suite: TrybuildSuite, file: string): string[] {
  const count = Math.max(...extremes(suite).map((cases) => cases.filter((one) => one.path === file).length));
  return count < 2 ? [] : Array.from({ length: count }, (_, index) => String(index + 1));
}

/** Whether the listing would bring the file in if it existed. */
export function isListedBy(listing: Listing, suite: TrybuildSuite, file: string): boolean {
  const crate = crateFolder(suite.settings, suite.base);
  const given = relativePath(crate, path.resolve(crate, pathOf(listing, crate)));
  const name = relativePath(crate, path.join(suite.declaredRoot, path.relative(suite.root, file)));
  return isGlob(pathOf(listing, crate)) ? picomatch.isMatch(name, given, GLOB_SYNTAX) : name === given;
}

const isListed = (suite: TrybuildSuite, file: string): boolean =>
  listingsOf(suite).some((listing) => isListedBy(listing, suite, file));

export const discovery: Discovery = {
  testsOf(suite: TrybuildSuite) {
    expansions.delete(suite);
    return [...new Set(extremes(suite)[0].map((one) => one.path))];
  },
  isTest: isListed,
  maySnapshot(suite: TrybuildSuite, file) {
    const test = path.join(suite.root, path.relative(suite.snapshotRoot, `${withoutExtension(file)}.rs`));
    return file.endsWith('.stderr') && isListed(suite, test);
  },
};
