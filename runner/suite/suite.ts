// Suites, their test files, and the cases of those.

import path from 'node:path';
import { displayPath, isInside, relativePath, withoutExtension } from '../support/paths.ts';
import type { Settings } from './settings.ts';

export interface Upstream {
  readonly git: string;
  readonly rev: string;
  /** The suite's folder within the repository. */
  readonly path: string;
  /** Where `sync` puts the checkout. */
  readonly checkout: string;
}

export interface Suite {
  /** Its name in `gilt.toml`, or its folder's. */
  readonly name: string;
  /** Absolute and free of symbolic links, like every path here. */
  readonly root: string;
  /** The root as it was written, which may lead through a link. */
  readonly declaredRoot: string;
  readonly snapshotRoot: string;
  /** The compiler's working directory, and the start of relative paths in the settings. */
  readonly base: string;
  /** Where the `compiler` setting is looked up from. It differs from `base` for a pinned suite. */
  readonly home: string;
  /** Starts the key of each case, where one configuration has several suites. */
  readonly keyPrefix: string;
  readonly settings: Settings;
  readonly upstream?: Upstream;
}

/** A suite as its own dialect sees it. */
export type SuiteOf<OwnSettings> = Suite & { readonly settings: OwnSettings };

export interface TestFile {
  readonly suite: Suite;
  /** Relative to the suite's root, with forward slashes. */
  readonly name: string;
  readonly path: string;
}

/** One revision of one file. */
export interface Case {
  readonly file: TestFile;
  readonly revision: string | undefined;
}

export function testFile(suite: Suite, name: string): TestFile {
  return { suite, name, path: path.join(suite.root, name) };
}

export function withRevision(name: string, revision: string | null | undefined): string {
  return revision ? `${name}#${revision}` : name;
}

/** Names a case in baselines and shards. It does not depend on the working directory. */
export function caseKey({ file, revision }: Case): string {
  return withRevision(file.suite.keyPrefix + file.name, revision);
}

/** Names a case for people, and selects it on the command line. */
export function caseLabel({ file, revision }: Case): string {
  return withRevision(displayPath(file.path), revision);
}

/** The path of a test's snapshot: its stem, then the parts that are present, joined by dots. */
export function snapshotPath(file: TestFile, ...parts: readonly (string | undefined)[]): string {
  return path.join(file.suite.snapshotRoot, [withoutExtension(file.name), ...parts.filter(Boolean)].join('.'));
}

/** A path from the compiler's working directory, through the suite's folder as it was written. */
export function pathForCompiler(suite: Suite, file: string): string {
  const written = isInside(file, suite.root) ? path.join(suite.declaredRoot, path.relative(suite.root, file)) : file;
  return relativePath(suite.base, written).replace(/^-/, './-');
}
