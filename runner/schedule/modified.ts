// Selects the tests that differ from the merge base.

import path from 'node:path';
import { ownerOfSnapshot } from '../suite/discover.ts';
import type { Suite, TestFile } from '../suite/suite.ts';
import { UsageError } from '../support/errors.ts';
import { readTextIfPresent } from '../support/files.ts';
import { git, tryGit } from '../support/git.ts';
import { displayPath, isInside, realPath, withoutExtension } from '../support/paths.ts';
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

async function changedFiles(suite: Suite, base: string | undefined): Promise<Set<string>> {
  const found = await tryGit(suite.root, 'rev-parse', '--show-toplevel');
  if (!found) throw new UsageError(`--only-modified: ${displayPath(suite.root)} is not in a git repository`);
  const top = realPath(found);
  const differing = await git(
    top,
    'diff',
    '--name-only',
    '--no-renames',
    '--no-relative',
    '-z',
    await mergeBase(top, base),
    '--',
  );
  const untracked = await git(top, 'ls-files', '--others', '--exclude-standard', '-z');
  return new Set(
    `${differing}\0${untracked}`
      .split('\0')
      .filter(Boolean)
      .map((name) => path.join(top, name)),
  );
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

function usesAny(test: TestFile, changed: ReadonlySet<string>): boolean {
  const reached = new Set([test.path, `${withoutExtension(test.path)}.stdin`]);
  for (const file of reached) {
    if (changed.has(file)) return true;
    if (file.endsWith('.rs')) for (const named of namedBy(file, test)) reached.add(named);
  }
  return false;
}

export async function onlyModified(files: readonly TestFile[], base: string | undefined): Promise<TestFile[]> {
  const modified = new Set<TestFile>();
  for (const suite of new Set(files.map((file) => file.suite))) {
    // A pinned checkout is no part of the pull request.
    if (suite.upstream) continue;
    const changed = await changedFiles(suite, base);
    const snapshots = [...changed].filter(
      (file) => isInside(file, suite.snapshotRoot) && !file.endsWith(`.${suite.settings.extension}`),
    );
    const owners = new Set(snapshots.map((file) => ownerOfSnapshot(suite, file)?.path));
    for (const file of files)
      if (file.suite === suite && (owners.has(file.path) || usesAny(file, changed))) modified.add(file);
  }
  if (modified.size === 0)
    throw new UsageError(`no test selected: none differs from the merge base with ${base ?? 'the default branch'}`);
  return files.filter((file) => modified.has(file));
}
