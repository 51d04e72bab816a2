// The baseline: a sorted list of the cases that are known to fail.

import path from 'node:path';
import type { CaseResult } from '../pipeline/run-case.ts';
import { caseKey, type Suite, testFile } from '../suite/suite.ts';
import { UsageError } from '../support/errors.ts';
import { listEntries, readInput } from '../support/files.ts';
import { isFile } from '../support/paths.ts';
import { compareText } from '../support/text.ts';
import { writeWhole } from '../support/write.ts';
import { casesOfFile } from './cases.ts';

export function readBaseline(file: string, mayBeMissing: boolean): Set<string> {
  if (mayBeMissing && !isFile(file)) return new Set();
  const entries = listEntries(readInput(file, 'baseline'));
  if (!mayBeMissing && entries.some((entry) => entry.startsWith('<<<<<<<'))) {
    throw new UsageError(`the baseline ${file} has git's conflict markers; --update-baseline resolves them`);
  }
  return new Set(entries.filter((entry) => !/^([<=>|])\1{6}/.test(entry)));
}

/** An entry is gone when the suite that it belongs to has no such case. */
function isGone(key: string, suites: readonly Suite[]): boolean {
  const owners = suites.filter((suite) => key.startsWith(suite.keyPrefix));
  return (
    owners.length > 0 &&
    owners.every((suite) => {
      const name = key.slice(suite.keyPrefix.length).replace(/(\.\w+)#[^#/]*$/, '$1');
      const file = testFile(suite, name);
      return !isFile(path.join(suite.root, name)) || !casesOfFile(file).some((testCase) => caseKey(testCase) === key);
    })
  );
}

/** Cases that did not run keep their entries. `wholeSuites` ran without a filter, so their dead entries go. */
export function updateBaseline(
  file: string,
  known: ReadonlySet<string>,
  results: readonly CaseResult[],
  wholeSuites: readonly Suite[],
): { added: number; removed: number } {
  const keys = new Set([...known].filter((key) => !isGone(key, wholeSuites)));
  for (const result of results) {
    if (result.outcome === 'passed') keys.delete(caseKey(result.case));
    else if (result.outcome !== 'skipped') keys.add(caseKey(result.case));
  }
  writeWhole(
    file,
    [...keys]
      .sort(compareText)
      .map((key) => `${key}\n`)
      .join(''),
    'baseline',
  );
  const added = [...keys].filter((key) => !known.has(key)).length;
  return { added, removed: known.size + added - keys.size };
}
