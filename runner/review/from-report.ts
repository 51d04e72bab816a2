// Takes the snapshots that another machine saw out of its report. A report is not trusted to say where they go.

import path from 'node:path';
import type { Mismatch } from '../checks/failure.ts';
import { compareSnapshot } from '../checks/snapshot.ts';
import { hasFailed, isBlessable, type ReportedCase, type ReportedFailure, titleOf } from '../report/report.ts';
import { casesOf } from '../schedule/cases.ts';
import { isSnapshotOf } from '../schedule/ownership.ts';
import { Configs } from '../suite/config.ts';
import { resolveScope, selectFiles } from '../suite/select.ts';
import { type Case, type TestFile, withRevision } from '../suite/suite.ts';
import { readTextIfPresent } from '../support/files.ts';
import { isFile, isInside, realPath } from '../support/paths.ts';
import { snapshotItem, type TestItem } from './items.ts';

export interface Offer {
  readonly items: TestItem[];
  /** Each names a case and says why. */
  readonly refusals: string[];
  /** The failed cases that no snapshot would mend. */
  readonly unmendable: number;
}

class Refusal extends Error {}

/** Without a configuration, the checkout's cases are the tests below the working directory that the report names. */
async function localCases(failed: readonly ReportedCase[]): Promise<Case[]> {
  const hasSuites = ((await new Configs().nearest('.'))?.suites.length ?? 0) > 0;
  const named = failed
    .map((reported) => path.resolve(reported.path))
    .filter((file) => file.endsWith('.rs') && isFile(file) && isInside(realPath(file), realPath('.')));
  if (hasSuites) return casesOf(await selectFiles(await resolveScope([])));
  return named.length === 0 ? [] : casesOf(await selectFiles(await resolveScope([...new Set(named)])));
}

/** A snapshot is found from its test, as it was on the other machine. */
function localPath(snapshot: string, reported: ReportedCase, file: TestFile): string {
  const local = path.resolve(file.path, '..', path.posix.relative(path.posix.dirname(reported.path), snapshot));
  if (!isSnapshotOf(file, local)) throw new Refusal(`${snapshot} is not one of its snapshots`);
  return local;
}

/** Nothing, if the snapshot is already what the report has. */
function mismatchOf(failure: ReportedFailure, reported: ReportedCase, file: TestFile): Mismatch[] {
  const { snapshot, expected = '', actual, keepEmpty, supersedes = [] } = failure;
  if (snapshot === undefined || actual === undefined || failure.blessable !== true) return [];
  const local = localPath(snapshot, reported, file);
  const superseded = supersedes.map((name) => localPath(name, reported, file));
  const holds = (text: string): boolean => compareSnapshot({ path: local, actual: text }, false) === undefined;
  const isApplied = superseded.includes(local) ? !isFile(local) : holds(actual) && (isFile(local) || !keepEmpty);
  if (isApplied) return [];
  if (isFile(local) && !holds(expected)) throw new Refusal(`its snapshot ${snapshot} has changed since that run`);
  return [{ path: local, expected, actual, keepEmpty, supersedes: superseded, blessable: true }];
}

function itemsOf(reported: ReportedCase, testCase: Case | undefined): TestItem[] {
  if (!testCase) throw new Refusal('it is not a case of this checkout');
  if (reported.source === undefined) throw new Refusal('the report does not hold the text of its test');
  if (readTextIfPresent(testCase.file.path) !== reported.source)
    throw new Refusal('its test has changed since that run');
  const mismatches = (reported.failures ?? []).flatMap((failure) => mismatchOf(failure, reported, testCase.file));
  return mismatches.map((mismatch) => snapshotItem(testCase, mismatch));
}

export async function offerFrom(cases: readonly ReportedCase[]): Promise<Offer> {
  const failed = cases.filter((reported) => hasFailed(reported) && !reported.listed);
  const changed = failed.filter(({ failures }) => failures?.some(({ blessable }) => blessable));
  const local = new Map<string, Case>();
  for (const testCase of changed.length > 0 ? await localCases(changed) : []) {
    const { file, revision } = testCase;
    local.set(withRevision(`${file.suite.name}\0${file.name}`, revision), testCase);
    local.set(withRevision(file.path, revision), testCase);
  }
  const items = new Map<string, TestItem>();
  const refusals: string[] = [];
  for (const reported of changed) {
    const keys = [`${reported.suite}\0${reported.test}`, path.resolve(reported.path)];
    const testCase = keys.map((key) => local.get(withRevision(key, reported.revision))).find(Boolean);
    try {
      for (const item of itemsOf(reported, testCase)) {
        if ((items.get(item.target)?.id ?? item.id) !== item.id)
          throw new Refusal('another run saw other output for it');
        items.set(item.target, item);
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(`${titleOf(reported)}: ${error.message}`);
    }
  }
  return { items: [...items.values()], refusals, unmendable: failed.filter((one) => !isBlessable(one)).length };
}
