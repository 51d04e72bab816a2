// What each release of trybuild does. Its normalization grows by variants: variant n has every rule up to n.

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
  NoLongTypeFiles: 16,
  GutterAfterHelp: 17,
  ShortLists: 18,
  GutterAfterLongNote: 19,
  DependencyVersions: 20,
  NotesAsHeadings: 21,
  GutterOfSuggestions: 22,
} as const;

/** One variant as one release has it. A rule was now and then widened, in every variant, to follow rustc. */
export interface Rules {
  readonly variant: number;
  /** It knows the standard library by `/rustc/HASH`, and rustc's newer wording about a long type's file. */
  readonly knowsRustc2023: boolean;
  /** It knows a line number with spaces before it. */
  readonly knowsRightAlignment: boolean;
}

export interface Release {
  /** The last variant of the release itself, or of the known ones before and after it. */
  readonly bounds: readonly [Rules, Rules];
  readonly isVerbose: boolean;
  readonly fixesWidth: boolean;
  readonly keepsRustflags: boolean;
}

/** The releases whose behaviour is known, by the patch number of 1.0. */
const KNOWN = [
  { patch: 76, variant: 16, knowsRustc2023: false, knowsRightAlignment: false },
  { patch: 104, variant: 18, knowsRustc2023: true, knowsRightAlignment: false },
  { patch: 117, variant: 22, knowsRustc2023: true, knowsRightAlignment: true },
];

export function releaseOf(patch: number): Release {
  const before = KNOWN.findLast((known) => known.patch <= patch) ?? KNOWN[0];
  return {
    bounds: [before, KNOWN.find((known) => known.patch >= patch) ?? before],
    isVerbose: patch >= 97,
    fixesWidth: patch >= 115,
    keepsRustflags: patch <= 76,
  };
}

/** The release in a workspace's lock file, else the newest. */
export function lockedRelease(workspace: string): Release {
  const file = path.join(workspace, 'Cargo.lock');
  const lock: { package?: { name: string; version: string }[] } = isFile(file) ? readToml(file, 'lock file') : {};
  const version = lock.package?.find(({ name }) => name === 'trybuild')?.version;
  return releaseOf(Number(/^1\.0\.(\d+)/.exec(version ?? '')?.[1] ?? Number.POSITIVE_INFINITY));
}
