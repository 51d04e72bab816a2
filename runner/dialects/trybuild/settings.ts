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

export const pathOf = (listing: Listing): string => listing.pass ?? listing['compile-fail'] ?? '';
export const isGlob = (listed: string): boolean => listed.includes('*');

export function crateFolder({ dependencies }: TrybuildSettings, base: string): string {
  return realPath(path.resolve(base, dependencies.manifest, '..'));
}

/** The deepest folder that holds all that the path can name. */
export function folderOfListed(listed: string, crate: string): string {
  const fixed = isGlob(listed) ? listed.replace(/[*?[].*/s, 'x') : listed;
  return path.dirname(path.resolve(crate, fixed));
}

function commonFolder(own: TrybuildSettings & Settings, base: string): string | undefined {
  const folders = own.cases?.map((listing) => folderOfListed(pathOf(listing), crateFolder(own, base)));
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
