// Selects the tests that differ from the merge base.

import fs from 'node:fs';
import path from 'node:path';
import { filesUnder, isTestName, testsNamedBy } from '../suite/discover.ts';
import { type Suite, snapshotPath, type TestFile } from '../suite/suite.ts';
import { EmptySelection, UsageError } from '../support/errors.ts';
import { readTextIfPresent } from '../support/files.ts';
import { git, tryGit } from '../support/git.ts';
import { isInside, isLink, realPath, withoutExtension } from '../support/paths.ts';
import { words } from '../support/text.ts';

const commitOf = (top: string, ref: string): Promise<string | undefined> =>
  tryGit(top, 'rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`);

async function defaultBase(top: string): Promise<string | undefined> {
  const remotes = words(await git(top, 'remote')).sort((a, b) => Number(b === 'origin') - Number(a === 'origin'));
  const candidates = [
    ...remotes.map((remote) => `${remote}/HEAD`),
    ...remotes.flatMap((remote) => [`${remote}/main`, `${remote}/master`]),
    'main',
    'master',
  ];
  for (const candidate of candidates) if (await commitOf(top, candidate)) return candidate;
  return undefined;
}

async function mergeBase(top: string, wanted: string | undefined): Promise<string> {
  const base = wanted ?? (await defaultBase(top));
  const commit = base && (await commitOf(top, base));
  const found = commit && (await tryGit(top, 'merge-base', 'HEAD', commit));
  if (found) return found;
  const problem = !base
    ? 'there is no default branch, `main` or `master` to compare with'
    : commit
      ? `HEAD and \`${base}\` have no merge base`
      : `the base \`${base}\` is not a commit here`;
  const isShallow = (await git(top, 'rev-parse', '--is-shallow-repository')) === 'true';
  const advice = isShallow
    ? 'this is a shallow clone: fetch the base and its history (`git fetch --unshallow`, or `fetch-depth: 0` in actions/checkout)'
    : 'name one with --base REF';
  throw new UsageError(`--only-modified: ${problem}; ${advice}`);
}

/** The repository that the user works in, of which the suite may be a submodule. */
async function repositoryOf(suite: Suite): Promise<string> {
  let top = realPath(await git(suite.root, 'rev-parse', '--show-toplevel'));
  while (!isInside(realPath('.'), top)) {
    const outer = await git(top, 'rev-parse', '--show-superproject-working-tree');
    if (outer === '') break;
    top = realPath(outer);
  }
  return top;
}

/** A submodule that moved, or has changes of its own, is listed as its folder. */
async function changedPaths(top: string, base: string | undefined): Promise<Set<string>> {
  const options = ['--name-only', '--no-renames', '--no-relative', '--ignore-submodules=none', '-z'];
  const differing = await git(top, 'diff', ...options, await mergeBase(top, base), '--');
  const untracked = await git(top, 'ls-files', '--others', '--exclude-standard', '-z');
  const names = `${differing}\0${untracked}`.split('\0').filter(Boolean);
  return new Set(names.map((name) => path.resolve(top, name)));
}

/** Tells whether a path, a folder above it, or a link or target on the way to it is among `changed`. */
function changeFinder(changed: ReadonlySet<string>): (file: string) => boolean {
  const answers = new Map<string, boolean>();
  const isChanged = (file: string): boolean => {
    const known = answers.get(file);
    if (known !== undefined) return known;
    // This also ends a loop of links.
    answers.set(file, false);
    const parent = path.dirname(file);
    if (parent === file) return false;
    const real = path.join(realPath(parent), path.basename(file));
    const target = isLink(real) ? path.resolve(real, '..', fs.readlinkSync(real)) : undefined;
    const answer = changed.has(real) || isChanged(parent) || (target !== undefined && isChanged(target));
    answers.set(file, answer);
    return answer;
  };
  return isChanged;
}

/** Every place where a file that `file` names could be, as an auxiliary, a module or an include. */
function namedBy(file: string, test: TestFile): string[] {
  const text = readTextIfPresent(file) ?? '';
  const here = path.dirname(file);
  const captures = (pattern: RegExp): string[] => [...text.matchAll(pattern)].map((match) => match[1].trim());
  const auxiliaries = captures(/\/\/@.*\b(?:aux-\w+|proc-macro):(?:.*[:=])?(.+)/g);
  const quoted = captures(/(?:\binclude\w*!\s*[([{]|\bpath\s*=)\s*r?#*"([^"]+)"/g);
  const modules = captures(/\bmod\s+(?:r#)?(\w+)\s*;/g).flatMap((name) => [`${name}.rs`, `${name}/mod.rs`]);
  return [
    ...auxiliaries.flatMap((name) => [path.join(test.path, '../auxiliary', name), path.join(here, name)]),
    ...quoted.map((name) => path.resolve(here, name)),
    ...modules.flatMap((name) => [path.join(here, name), path.join(withoutExtension(file), name)]),
  ];
}

function usesAny(test: TestFile, isChanged: (file: string) => boolean): boolean {
  const declared = path.join(test.suite.declaredRoot, test.name);
  const stdins = ['stdin', 'run.stdin'].map((ending) => `${withoutExtension(test.path)}.${ending}`);
  const reached = new Set([test.path, declared, snapshotPath(test, 'stderr'), ...stdins]);
  for (const file of reached) {
    if (isChanged(file)) return true;
    if (file.endsWith('.rs')) for (const named of namedBy(file, test)) reached.add(named);
  }
  return false;
}

export async function onlyModified(files: readonly TestFile[], base: string | undefined): Promise<TestFile[]> {
  const modified = new Set<TestFile>();
  for (const suite of new Set(files.map((file) => file.suite))) {
    // A pinned checkout is no part of the pull request.
    if (suite.upstream) continue;
    const changed = await changedPaths(await repositoryOf(suite), base);
    const isChanged = changeFinder(changed);
    const deleted = [...changed].filter((file) => isInside(file, suite.snapshotRoot));
    const snapshots = [...deleted, ...filesUnder(suite.snapshotRoot).filter(isChanged)];
    const owners = snapshots.filter((file) => !isTestName(suite, file)).flatMap((file) => testsNamedBy(suite, file));
    const owned = new Set(owners.map((owner) => owner.path));
    for (const file of files) {
      if (file.suite === suite && (owned.has(file.path) || usesAny(file, isChanged))) modified.add(file);
    }
  }
  if (modified.size === 0)
    throw new EmptySelection(`none differs from the merge base with ${base ?? 'the default branch'}`);
  return files.filter((file) => modified.has(file));
}
