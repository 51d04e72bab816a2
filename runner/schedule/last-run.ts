// What the last run in this folder left failing, for `--failed` and `review`.

import path from 'node:path';
import type { RunModes } from '../pipeline/plan.ts';
import { type Case, withRevision } from '../suite/suite.ts';
import { UsageError } from '../support/errors.ts';
import { readTextIfPresent } from '../support/files.ts';
import { workFolder } from '../support/workspace.ts';
import { writeWhole } from '../support/write.ts';

export interface LastRun {
  /** The paths and filters that it was given. */
  readonly paths: readonly string[];
  readonly compiler: string | undefined;
  readonly modes: RunModes;
  /** Cases, as `identify` names them. */
  readonly failed: readonly string[];
  /** Hashes of the changes that a review of this run has turned down. */
  readonly rejected: readonly string[];
}

const fileName = (): string => path.join(workFolder(), 'last-run.json');

export const identify = ({ file, revision }: Case): string => withRevision(file.path, revision);

export function saveLastRun(run: LastRun): void {
  writeWhole(fileName(), JSON.stringify(run), 'record of the run');
}

export function loadLastRun(): LastRun {
  try {
    const { paths, compiler, modes, failed, rejected = [] } = JSON.parse(readTextIfPresent(fileName()) ?? '');
    return { paths: [...paths], compiler, modes: { ...modes }, failed: [...failed], rejected: [...rejected] };
  } catch {
    throw new UsageError('no test selected: no earlier run is recorded in this folder');
  }
}

export function failedIn(last: LastRun, cases: readonly Case[]): Case[] {
  const failed = new Set(last.failed);
  return cases.filter((testCase) => failed.has(identify(testCase)));
}
