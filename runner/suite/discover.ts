// Finds the test files of a suite.

import fs from 'node:fs';
import path from 'node:path';
import { globSync, type Path } from 'glob';
import { dialectOf } from '../dialects/dialects.ts';
import { UsageError } from '../support/errors.ts';
import {
  ancestors,
  displayPath,
  isFileOrLink,
  isInside,
  realPath,
  relativePath,
  withoutExtension,
} from '../support/paths.ts';
import { compareText } from '../support/text.ts';
import { type Suite, type TestFile, testFile } from './suite.ts';

const FOREIGN_FOLDERS = new Set(['.git', '.gilt', 'node_modules']);
const IGNORE_MARKER = 'compiletest-ignore-dir';

function isLoop(entry: Path): boolean {
  if (!entry.isSymbolicLink()) return false;
  const target = realPath(entry.fullpath());
  return ancestors(path.dirname(entry.fullpath())).some((parent) => realPath(parent) === target);
}

/** Every file under `folder` that is not in a folder of helpers, as sorted absolute paths. */
export function filesUnder(folder: string): string[] {
  const childrenIgnored = (entry: Path): boolean =>
    (entry.relative() !== '' && (entry.name === 'auxiliary' || FOREIGN_FOLDERS.has(entry.name) || isLoop(entry))) ||
    (!entry.isFile() && fs.existsSync(path.join(entry.fullpath(), IGNORE_MARKER)));
  const options = { cwd: folder, dot: true, follow: true, nodir: true, absolute: true, ignore: { childrenIgnored } };
  return globSync('**', options).sort(compareText);
}

export function isTestName(suite: Suite, file: string): boolean {
  const { discovery } = dialectOf(suite);
  if (discovery) return discovery.isTest(suite, file);
  return file.endsWith(`.${suite.settings.extension}`) && !/^[.#~]/.test(path.basename(file));
}

/** Tests names that are relative to the suite's root. */
export async function excludedBy(suite: Suite): Promise<(name: string) => boolean> {
  const { exclude } = suite.settings;
  if (exclude.length === 0) return () => false;
  const { default: picomatch } = await import('picomatch');
  const isExcluded = picomatch([...exclude, ...exclude.map((pattern) => `${pattern}/**`)], { dot: true });
  return (name) => isExcluded(name);
}

/** compiletest builds `x.rs` in the folder `x`, where the tests of a sibling `x/` would be built too. */
function refuseOverlap(suite: Suite, files: readonly TestFile[]): void {
  if (suite.settings.dialect !== 'compiletest') return;
  const folders = new Set([...new Set(files.map((file) => path.dirname(file.path)))].flatMap(ancestors));
  const clash = files.find((file) => folders.has(withoutExtension(file.path)));
  if (!clash) return;
  throw new UsageError(
    `the test ${displayPath(clash.path)} has a sibling folder of the same name with tests in it: ` +
      `rename one, or put a file named ${IGNORE_MARKER} in a folder of helper modules`,
  );
}

export async function discover(suite: Suite, folder = suite.root): Promise<TestFile[]> {
  const listed = dialectOf(suite).discovery?.testsOf(suite);
  const paths =
    listed?.filter((file) => isInside(file, folder)) ?? filesUnder(folder).filter((file) => isTestName(suite, file));
  const found = paths.map((file) => testFile(suite, relativePath(suite.root, file)));
  const isExcluded = await excludedBy(suite);
  const files = found.filter((file) => !isExcluded(file.name));
  refuseOverlap(suite, files);
  return files;
}

/** The tests, other than `except`, that a part of a snapshot's name before a dot names. The longest comes first. */
export function testsNamedBy(suite: Suite, snapshot: string, except?: TestFile): TestFile[] {
  const tests: TestFile[] = [];
  for (let name = relativePath(suite.snapshotRoot, snapshot); path.extname(name) !== ''; ) {
    name = withoutExtension(name);
    const file = testFile(suite, `${name}.${suite.settings.extension}`);
    if (file.path !== except?.path && isFileOrLink(file.path)) tests.push(file);
  }
  return tests;
}

export const ownerOfSnapshot = (suite: Suite, snapshot: string): TestFile | undefined =>
  testsNamedBy(suite, snapshot).find((test) => isTestName(suite, test.path));
