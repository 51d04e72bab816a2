// The tables of `gilt.toml` for the packages that use trybuild: one suite for each `TestCases`.

import { globSync } from 'glob';
import { type FrontEnd, loadFrontEnd } from '../bundle/load.ts';
import { locateBundle } from '../bundle/locate.ts';
import { localPackages } from '../cargo/local-packages.ts';
import { MANIFEST_NAME } from '../cargo/manifest.ts';
import { folderOf, type Package, type Workspace } from '../cargo/workspace.ts';
import { pathOf } from '../dialects/trybuild/settings.ts';
import { readTextIfPresent } from '../support/files.ts';
import { displayPath, relativePath } from '../support/paths.ts';
import { readTarget } from './target-code.ts';
import { inlineTable, tomlKey, tomlString } from './toml.ts';
import { type Findings, followCalls } from './trybuild-calls.ts';
import type { FoundBatch } from './values.ts';

export interface TrybuildSuites {
  readonly tables: readonly string[];
  readonly remarks: readonly string[];
  /** False if no call could be followed, so that the tables are all comments. */
  readonly hasCases: boolean;
}

/** Code that may read a file, itself or through another program. */
const READS_FILES = /\b(fs|File|OpenOptions|Command)::|\bstd::(fs|\{[^;]*\bfs)\b/;

const mentionsTrybuild = (file: string): boolean => /\btrybuild::/.test(readTextIfPresent(file) ?? '');

/** A distribution may have struck the dependency from the manifest, and left the tests. */
export const usesTrybuild = ({ dependencies, targets }: Package): boolean =>
  dependencies.some(({ name }) => name === 'trybuild') ||
  targets.some(({ kind, src_path: file }) => kind[0] === 'test' && mentionsTrybuild(file));

function findingsIn(owner: Package, frontEnd: FrontEnd): Findings {
  const findings: Findings = { batches: [], remarks: new Set() };
  for (const target of owner.targets) {
    const code = readTarget(target.src_path, frontEnd);
    const conditions = (target['required-features'] ?? []).map((feature) => `feature = "${feature}"`);
    if ([...code.sketches.keys()].some(mentionsTrybuild)) followCalls(code, conditions, findings);
  }
  if (findings.batches.length + findings.remarks.size === 0) {
    findings.remarks.add(`${displayPath(owner.manifest_path)}: trybuild is a dependency, but no call of it was found`);
  }
  return findings;
}

/** A file of the crate's own code, or of a case that is run, that may read other files. */
function readerOfFiles(owner: Package, batch: FoundBatch, workspace: Workspace): string | undefined {
  const sources = localPackages(owner.manifest_path, workspace.root).flatMap((cwd) =>
    globSync(['src/**/*.rs', 'lib.rs'], { cwd, absolute: true }),
  );
  const passing = batch.listings.filter(({ pass }) => pass).map((listing) => pathOf(listing, folderOf(owner)));
  const programs = globSync(passing, { cwd: folderOf(owner), absolute: true, nodir: true });
  return [...sources, ...programs].sort().find((file) => READS_FILES.test(readTextIfPresent(file) ?? ''));
}

function tableOf(name: string, owner: Package, batch: FoundBatch, workspace: Workspace, folder: string): string {
  const manifest = relativePath(folder, owner.manifest_path);
  const reader = readerOfFiles(owner, batch, workspace);
  const inputs = `inputs = [${tomlString(manifest)}]`;
  const lines = [
    `[suites.${tomlKey(name)}]`,
    'dialect = "trybuild"',
    ...(manifest === MANIFEST_NAME ? [] : [`dependencies = ${tomlString(manifest)}`]),
    'cases = [',
    ...batch.listings.map((listing) => `  ${inlineTable(listing)},`),
    ...batch.doubtful.map((listing) => `  # ${inlineTable(listing)},`),
    ']',
    ...(Object.keys(batch.env).length > 0 ? [`env = ${inlineTable(batch.env)}`] : []),
    ...(reader
      ? [
          `# To cache passes, list here the files that ${relativePath(folder, reader)} and its like read.`,
          `# ${inputs}`,
        ]
      : ['# Passes are cached. If a macro or a test comes to read a file, add it here.', inputs]),
  ];
  return (batch.listings.length > 0 ? lines : lines.map((line) => `# ${line}`)).join('\n');
}

function unusedName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}-${number}`;
  taken.add(name);
  return name;
}

/** `folder` is that of `gilt.toml`. */
export async function trybuildSuites(
  packages: readonly Package[],
  workspace: Workspace,
  folder: string,
): Promise<TrybuildSuites> {
  const { frontEnd } = loadFrontEnd((await locateBundle()).folder);
  const tables: string[] = [];
  const remarks: string[] = [];
  const taken = new Set<string>();
  let hasCases = false;
  for (const owner of packages) {
    const findings = findingsIn(owner, frontEnd);
    remarks.push(...findings.remarks);
    for (const batch of findings.batches) {
      const name = unusedName(packages.length > 1 ? `${owner.name}-${batch.name}` : batch.name, taken);
      tables.push(tableOf(name, owner, batch, workspace, folder));
      hasCases ||= batch.listings.length > 0;
      if (!batch.ignoredBy) continue;
      const advice = batch.ignoredBy.includes('nightly')
        ? '; for nightly\'s snapshots, set compiler = "rustc +nightly"'
        : '';
      remarks.push(`${batch.origin}: gilt runs these cases in spite of ${batch.ignoredBy}${advice}`);
    }
  }
  return { tables, remarks: [...new Set(remarks)], hasCases };
}
