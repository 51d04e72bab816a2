// What each release of trybuild does. Its normalization only grows: variant n has every rule up to n.

import path from 'node:path';
import { readToml } from '../../cargo/manifest.ts';
import { isFile } from '../../support/paths.ts';

/** The first variant with each rule. */
export const Since = {
  TrimmedLines: 5,
  StandardLibrary: 6,
  SlashesInTypes: 7,
  HiddenLineNumbers: 8,
  PathDependencies: 9,
  Registry: 10,
  ArrowsLikeColons: 11,
  RelativePaths: 12,
  OnlyTheTestHasLines: 13,
  NarrowGutter: 14,
  CountOfOthers: 15,
  GutterAfterHelp: 17,
  ShortLists: 18,
  GutterAfterLongNote: 19,
  DependencyVersions: 20,
  NotesAsHeadings: 21,
  GutterOfSuggestions: 22,
} as const;

export interface Release {
  /** The variant that bless writes. */
  readonly writes: number;
  /** The last variant that a snapshot may have. */
  readonly accepts: number;
  readonly isVerbose: boolean;
  readonly fixesWidth: boolean;
}

/** The releases whose last variant is known, by the patch number of 1.0. */
const KNOWN = [
  { patch: 76, variant: 16 },
  { patch: 104, variant: 18 },
  { patch: 117, variant: 22 },
];

/** One between two known releases writes the earlier one's variant, which it surely accepts. */
export function releaseOf(patch: number): Release {
  return {
    writes: (KNOWN.findLast((known) => known.patch <= patch) ?? KNOWN[0]).variant,
    accepts: (KNOWN.find((known) => known.patch >= patch) ?? KNOWN[KNOWN.length - 1]).variant,
    isVerbose: patch >= 97,
    fixesWidth: patch >= 115,
  };
}

/** The release in a workspace's lock file, else the newest. */
export function lockedRelease(workspace: string): Release {
  const file = path.join(workspace, 'Cargo.lock');
  const lock: { package?: { name: string; version: string }[] } = isFile(file) ? readToml(file, 'lock file') : {};
  const version = lock.package?.find(({ name }) => name === 'trybuild')?.version;
  return releaseOf(Number(/^1\.0\.(\d+)/.exec(version ?? '')?.[1] ?? Number.POSITIVE_INFINITY));
}
