// Finds what is stale or without effect in a suite, from the files alone: nothing is compiled.

import path from 'node:path';
import { hasConflictMarkers } from '../checks/snapshot.ts';
import { overriddenBy } from '../checks/toolchain-snapshots.ts';
import { COMPARE_MODES } from '../dialects/common/compare-modes.ts';
import { dialectOf } from '../dialects/dialects.ts';
import type { Problem } from '../pipeline/plan.ts';
import { owns } from '../schedule/ownership.ts';
import { CONFIG_NAME, type Configs } from '../suite/config.ts';
import { discover, excludedBy, filesUnder, isTestName, ownerOfSnapshot } from '../suite/discover.ts';
import { requireFolder, type Target, testFolderOf } from '../suite/select.ts';
import { type Suite, snapshotPath, type TestFile, testFile } from '../suite/suite.ts';
import { readTextIfPresent } from '../support/files.ts';
import { ancestors, isFile, isFolder, realPath, relativePath } from '../support/paths.ts';

export interface Finding extends Problem {
  readonly file: string;
  /** `--fix` deletes it. */
  readonly isOrphan?: boolean;
}

const SNAPSHOT_EXTENSIONS = ['.stderr', '.stdout', '.fixed', '.param-env'];

/** A picture beside the tests is not a snapshot just for being an SVG; `dumps` are the kinds that tests here pin. */
function isSnapshot(file: string, dumps: ReadonlySet<string>): boolean {
  const extension = path.extname(file);
  if (extension === '.svg') return readTextIfPresent(file)?.includes('class="container fg"') ?? false;
  return SNAPSHOT_EXTENSIONS.includes(extension) || dumps.has(extension.slice(1));
}

function orphanReason(suite: Suite, file: string): string {
  const owner = ownerOfSnapshot(suite, file);
  if (!owner) return 'the snapshot has no test';
  const text = readTextIfPresent(owner.path) ?? '';
  const revisions = dialectOf(suite).revisions(text, owner);
  const declared = revisions.length > 0 ? `its revisions are ${revisions.join(', ')}` : 'it has no revisions';
  return `the snapshot belongs to no revision of ${path.basename(owner.path)}: ${declared}`;
}

/** The suites of every configuration above the target's files, or among its tests. */
async function suitesAround(suite: Suite, files: readonly string[], configs: Configs): Promise<Suite[]> {
  const nested = filesUnder(suite.root).filter((file) => path.basename(file) === CONFIG_NAME);
  const holders = new Set([...files, ...nested].map((file) => path.dirname(file)));
  const folders = new Set([suite.home, ...holders, ...[...holders].map(realPath)].flatMap(ancestors));
  const configured = [...folders].filter((folder) => isFile(path.join(folder, CONFIG_NAME)));
  const found = await Promise.all(configured.map((folder) => configs.nearest(folder)));
  return [...new Set(found.flatMap((config) => config?.suites ?? []))];
}

function checkSnapshot(suite: Suite, file: string, around: readonly Suite[]): Finding[] {
  if (!owns(suite, file)) {
    const behindLinks = path.join(realPath(path.dirname(file)), path.basename(file));
    const isAnothers = around.some((other) => owns(other, file) || owns(other, behindLinks));
    return isAnothers ? [] : [{ file, message: orphanReason(suite, file), isOrphan: true }];
  }
  const text = readTextIfPresent(file) ?? '';
  if (hasConflictMarkers(text)) return [conflict(file, text)];
  const common = overriddenBy(file, suite.settings.toolchains);
  if (common !== undefined && owns(suite, common)) {
    const fallsBack = !isFile(common) && COMPARE_MODES.some((mode) => file.includes(`.${mode}.`));
    const message = `the snapshot is the same as ${path.basename(common)}, which it overrides`;
    return text === (readTextIfPresent(common) ?? '') && !fallsBack ? [{ file, message, isOrphan: true }] : [];
  }
  const overrides = COMPARE_MODES.some((mode) => file.includes(`.${mode}.`) && isFile(file.replace(`.${mode}.`, '.')));
  return text === '' && !overrides ? [{ file, message: 'the snapshot is empty; a missing one means the same' }] : [];
}

function conflict(file: string, text: string): Finding {
  return {
    file,
    line: text.split('\n').findIndex((line) => line.startsWith('<<<<<<<')) + 1,
    message: "the file has git's conflict markers",
  };
}

/** A compiler has tests of what it says about conflict markers. */
const isAboutMarkers = (test: TestFile): boolean =>
  /(diff|conflict) marker/.test(readTextIfPresent(snapshotPath(test, 'stderr')) ?? '');

function checkTest(test: TestFile, text: string): Finding[] {
  const { path: file, suite } = test;
  if (hasConflictMarkers(text) && !isAboutMarkers(test)) return [conflict(file, text)];
  return (dialectOf(suite).problemsIn?.(text, suite) ?? []).map((problem) => ({ file, ...problem }));
}

async function filesOf(target: Target): Promise<{ tests: TestFile[]; others: string[] }> {
  const { suite } = target;
  if (isFolder(target.path)) {
    const folder = testFolderOf(target);
    const snapshots = path.join(suite.snapshotRoot, path.relative(suite.root, folder));

    const isExcluded = await excludedBy(suite);
    return {
      tests: await discover(suite, folder),
      others: filesUnder(snapshots).filter((file) => !isExcluded(relativePath(suite.snapshotRoot, file))),
    };
  }
  if (!isTestName(suite, target.path)) return { tests: [], others: [target.path] };
  const test = testFile(suite, relativePath(suite.root, target.path));
  const siblings = filesUnder(path.dirname(snapshotPath(test)));
  return { tests: [test], others: siblings.filter((file) => file.startsWith(`${snapshotPath(test)}.`)) };
}

export async function tidyTarget(target: Target, configs: Configs): Promise<{ findings: Finding[]; checked: number }> {
  requireFolder(target.suite);
  const { tests, others } = await filesOf(target);
  const findings: Finding[] = [];
  const dumps = new Set<string>();
  for (const test of tests) {
    const text = readTextIfPresent(test.path) ?? '';
    for (const [, kind] of text.matchAll(/@.*\bdump:\s*([a-z-]+)/g)) dumps.add(kind);
    findings.push(...checkTest(test, text));
  }
  const { discovery } = dialectOf(target.suite);
  const snapshots = others.filter(
    (file) =>
      discovery?.maySnapshot(target.suite, overriddenBy(file, target.suite.settings.toolchains) ?? file) ??
      (!isTestName(target.suite, file) && isSnapshot(file, dumps)),
  );
  const around = await suitesAround(target.suite, snapshots, configs);
  return {
    findings: [...findings, ...snapshots.flatMap((file) => checkSnapshot(target.suite, file, around))],
    checked: tests.length + snapshots.length,
  };
}
