// Checks out a pinned upstream suite, and moves its pin.

import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'smol-toml';
import { UsageError } from '../support/errors.ts';
import { git, tryGit } from '../support/git.ts';
import { displayPath, isFolder } from '../support/paths.ts';
import { decodeText, escapeRegExp, foreignEncoding } from '../support/text.ts';
import { workFolder } from '../support/workspace.ts';
import { writeWhole } from '../support/write.ts';
import type { Config } from './config.ts';
import { markSynced } from './pin.ts';
import type { Suite, Upstream } from './suite.ts';

/** A colon, a plus or a star would make it a refspec, and a dash an option. */
const PLAIN_REF = /^[^\s:*+^~\\?[-][^\s:*^~\\?[]*$/;

/** The suite's folder, and those beside it that its tests rely on. */
function foldersOf(suite: Suite, upstream: Upstream): string[] {
  const manifest = suite.settings.dependencies?.manifest;
  const own = path.posix.normalize(upstream.path).replace(/\/$/, '');
  return [
    own,
    path.posix.join(path.posix.dirname(own), 'auxiliary'),
    ...(manifest ? [path.posix.dirname(manifest)] : []),
  ];
}

async function prepareRepository(config: Config, suite: Suite, upstream: Upstream): Promise<void> {
  const { checkout } = upstream;
  const configFolder = path.dirname(config.path);
  if (upstream.git.startsWith('-'))
    throw new UsageError(`the suite \`${suite.name}\`: \`${upstream.git}\` is not a repository's URL`);
  workFolder(configFolder);
  fs.mkdirSync(checkout, { recursive: true });
  if (!isFolder(path.join(checkout, '.git'))) await git(checkout, 'init', '--quiet');
  const local = path.resolve(configFolder, upstream.git);
  await git(checkout, 'config', '--', 'remote.origin.url', fs.existsSync(local) ? local : upstream.git);
  await git(checkout, 'config', 'core.autocrlf', 'false');
  const folders = foldersOf(suite, upstream);
  if (folders[0] === '.') await git(checkout, 'sparse-checkout', 'disable');
  else
    await git(
      checkout,
      'sparse-checkout',
      'set',
      '--cone',
      '--skip-checks',
      '--',
      ...folders.filter((folder) => folder !== '.'),
    );
}

/** Fetches `ref` alone, without history or other folders, and returns its commit. Local edits are never discarded. */
export async function checkOut(config: Config, suite: Suite, upstream: Upstream, ref: string): Promise<string> {
  if (!PLAIN_REF.test(ref))
    throw new UsageError(`the suite \`${suite.name}\`: \`${ref}\` is not a commit, branch or tag`);
  const { checkout } = upstream;
  await prepareRepository(config, suite, upstream);
  const isThere = (await tryGit(checkout, 'rev-parse', '--verify', '--quiet', 'HEAD')) === ref;
  if (!isThere)
    await git(checkout, 'fetch', '--quiet', '--depth=1', '--filter=blob:none', '--no-tags', '--', 'origin', ref);
  const commit = isThere ? ref : await git(checkout, 'rev-parse', 'FETCH_HEAD^{commit}');
  const folder = `${commit}:${foldersOf(suite, upstream)[0].replace(/^\.$/, '')}`;
  const object = await tryGit(checkout, 'rev-parse', '--verify', '--quiet', folder);
  const kind = object && (await git(checkout, 'cat-file', '-t', object));
  if (kind !== 'tree') throw new UsageError(`${upstream.git} has no folder ${upstream.path} at ${ref}`);
  await git(checkout, 'checkout', '--quiet', '--detach', commit);
  markSynced({ ...upstream, rev: ref === upstream.rev ? ref : commit });
  return commit;
}

/** Changes the one value and nothing else, so that comments and layout stay. */
export function writePin(config: Config, suite: Suite, from: string, to: string): void {
  const bytes = fs.readFileSync(config.path);
  const source = foreignEncoding(bytes) ? decodeText(bytes) : bytes.toString('utf8');
  for (const { index, 0: match, 1: lead } of source.matchAll(
    new RegExp(`(rev["']?\\s*=\\s*["'])${escapeRegExp(from)}(?=["'])`, 'g'),
  )) {
    const edited = source.slice(0, index) + lead + to + source.slice(index + match.length);
    const { suites } = parse(edited.replace(/^\ufeff/, '')) as { suites: Record<string, { rev?: string }> };
    if (suites[suite.name].rev !== to) continue;
    writeWhole(config.path, edited, 'configuration');
    return;
  }
  throw new UsageError(
    `cannot find the \`rev\` of the suite \`${suite.name}\` in ${displayPath(config.path)}: set it to "${to}"`,
  );
}
