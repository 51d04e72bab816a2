// Which tests a snapshot can belong to, among suites that may nest or share a folder.

import path from 'node:path';
import { overriddenBy } from '../checks/toolchain-snapshots.ts';
import { dialectOf } from '../dialects/dialects.ts';
import { isTestName, testsNamedBy } from '../suite/discover.ts';
import { type Case, caseLabel, type Suite, snapshotPath, type TestFile } from '../suite/suite.ts';
import { UsageError } from '../support/errors.ts';
import { readTextIfPresent } from '../support/files.ts';
import { displayPath, isFile, isFolder, isInside, stemOf } from '../support/paths.ts';

function isNamedFor({ path: file, suite }: TestFile, text: string, snapshot: string): boolean {
  const names = dialectOf(suite).snapshotNames(text, suite);
  const spellings = [snapshot, overriddenBy(snapshot, suite.settings.toolchains) ?? snapshot];
  return spellings.some((name) => names.test(path.basename(name).slice(stemOf(file).length + 1)));
}

/** A test that cannot be read, such as a dangling link, keeps all that it may own. */
function claims(test: TestFile, snapshot: string): boolean {
  const text = readTextIfPresent(test.path);
  return text === undefined || text.includes('ignore-tidy') || isNamedFor(test, text, snapshot);
}

/** Whether blessing the test could write that file. Unlike `owns`, it gives no benefit of the doubt. */
export function isSnapshotOf(test: TestFile, file: string): boolean {
  const isBeside = path.dirname(file) === path.dirname(snapshotPath(test)) && file.startsWith(`${snapshotPath(test)}.`);
  const isCode = file.endsWith(`.${test.suite.settings.extension}`);
  return isBeside && !isCode && isNamedFor(test, readTextIfPresent(test.path) ?? '', file);
}

/** Whether a file is a test or a live snapshot of the suite. One that is not checked out may own any of its snapshots. */
export function owns(suite: Suite, file: string): boolean {
  if (isInside(file, suite.root) && isTestName(suite, file)) return true;
  if (!isInside(file, suite.snapshotRoot)) return false;
  return !isFolder(suite.root) || testsNamedBy(suite, file).some((test) => claims(test, file));
}

export function casesIn(file: TestFile, text: string): Case[] {
  const revisions = dialectOf(file.suite).revisions(text, file);
  return revisions.length === 0 ? [{ file, revision: undefined }] : revisions.map((revision) => ({ file, revision }));
}

/** What the names of a case's snapshots start with, up to the dot before `stderr` or `stdout`. */
function stemsOf({ file, revision }: Case, text: string): string[] {
  const runs = /check-run-results|@\s*(\[.*\])?\s*run\s*(:|$)/m.test(text);
  const widths = text.includes('stderr-per-bitwidth') ? ['32bit', '64bit'] : [];
  const toolchains = [undefined, ...file.suite.settings.toolchains];
  return [undefined, ...(runs ? ['run'] : []), ...widths].flatMap((part) =>
    toolchains.map((toolchain) => snapshotPath(file, revision, part, toolchain)),
  );
}

function rivalFor(stem: string, own: TestFile, suite: Suite): Case | undefined {
  if (!isInside(stem, suite.snapshotRoot)) return undefined;
  for (const file of testsNamedBy(suite, `${stem}.stderr`, own)) {
    const text = readTextIfPresent(file.path) ?? '';
    const rival = casesIn(file, text).find((other) => stemsOf(other, text).includes(stem));
    if (rival && isFile(file.path)) return rival;
  }
  return undefined;
}

/** Blessing one of two such cases would overwrite the other's snapshot, whether or not that one is selected. */
export function refuseSharedSnapshot(testCase: Case, text: string, neighbours: readonly Suite[]): void {
  // Blessing a revision deletes the snapshots that have none.
  for (const stem of new Set([...stemsOf(testCase, text), snapshotPath(testCase.file)])) {
    for (const suite of new Set([testCase.file.suite, ...neighbours])) {
      const rival = rivalFor(stem, testCase.file, suite);
      if (!rival) continue;
      throw new UsageError(
        `${caseLabel(testCase)} and ${caseLabel(rival)} would share the snapshot ${displayPath(stem)}.stderr: rename one`,
      );
    }
  }
}
