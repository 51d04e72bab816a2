// The settings of a trybuild suite: the calls that a test function makes on one `TestCases`.

import path from 'node:path';
import { MANIFEST_NAME } from '../../cargo/manifest.ts';
import type { DependencySetting, DialectSettings, Settings } from '../../suite/settings.ts';
import type { SuiteOf } from '../../suite/suite.ts';
import { ancestors, isInside, realPath } from '../../support/paths.ts';
import { parsePredicate } from './predicate.ts';

/** It has one of the two paths. */
export interface Listing {
  readonly 'compile-fail'?: string;
  readonly pass?: string;
  readonly cfg?: string;
}

interface TrybuildSettings {
  /** Without it, the files in the suite's folder must fail to compile. */
  readonly cases?: readonly Listing[];
  readonly dependencies: DependencySetting;
}

export type TrybuildSuite = SuiteOf<TrybuildSettings>;

/** Starts a path that the test function makes absolute. trybuild hides the line numbers of such a test. */
export const CRATE_VARIABLE = '$CARGO_MANIFEST_DIR';

export function pathOf(listing: Listing, crate: string): string {
  const given = listing.pass ?? listing['compile-fail'] ?? '';
  return given.startsWith(`${CRATE_VARIABLE}/`) ? crate + given.slice(CRATE_VARIABLE.length) : given;
}

export const isGlob = (listed: string): boolean => listed.includes('*');

export function crateFolder({ dependencies }: TrybuildSettings, base: string): string {
  return realPath(path.resolve(base, dependencies.manifest, '..'));
}

/** The part of a path, as it is written, up to the last slash that no wildcard precedes. */
export const fixedPartOf = (given: string): string =>
  (isGlob(given) ? given.replace(/[*?[].*/s, '') : given).replace(/[^/]*$/, '');

function commonFolder(own: TrybuildSettings & Settings, base: string): string | undefined {
  const crate = crateFolder(own, base);
  const folders = own.cases?.map((listing) => path.resolve(crate, fixedPartOf(pathOf(listing, crate))));
  return folders && ancestors(folders[0]).find((parent) => folders.every((folder) => isInside(folder, parent)));
}

export const settings: DialectSettings<Pick<TrybuildSettings, 'cases'>> = {
  defaults: { compiler: 'rustc', dependencies: { manifest: MANIFEST_NAME } },
  presets: { trybuild: { dialect: 'trybuild' } },
  impliedBy: 'cases',
  keys: ({ z, text, parsedBy }) => {
    const expectation = 'expected a table with either `compile-fail` or `pass`';
    const listing = z
      .partial(z.strictObject({ 'compile-fail': text, pass: text, cfg: parsedBy(parsePredicate) }, expectation))
      .check(z.refine((table) => 'pass' in table !== 'compile-fail' in table, expectation));
    return { cases: z.array(listing, 'expected a list of tables').check(z.minLength(1, 'must not be empty')) };
  },
  conflictIn: ({ dependencies }) =>
    dependencies?.optional ? ['dependencies', 'cannot be optional: every trybuild case needs its crate'] : undefined,
  folderOf: commonFolder,
};
