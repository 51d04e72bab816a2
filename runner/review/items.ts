// The two kinds of change that a review offers: a new snapshot, and new annotations.

import { blessSnapshot } from '../checks/bless.ts';
import type { Mismatch } from '../checks/failure.ts';
import { applyEdit, describeEdit, type TestEdit } from '../edit/update.ts';
import { diffLines, editLines } from '../report/describe.ts';
import { changeSignature } from '../report/diff.ts';
import { mask } from '../report/groups.ts';
import { type Case, caseLabel, type TestFile } from '../suite/suite.ts';
import { digest } from '../support/hash.ts';
import { displayPath } from '../support/paths.ts';
import { plainText } from '../support/text.ts';
import type { Item } from './step-through.ts';

export interface TestItem extends Item {
  readonly file: TestFile;
  /** The file that it writes. */
  readonly target: string;
}

export function snapshotItem(testCase: Case, mismatch: Mismatch): TestItem {
  const { path, expected } = mismatch;
  const actual = plainText(mismatch.actual);
  return {
    file: testCase.file,
    target: path,
    title: caseLabel(testCase),
    id: digest(path, expected, mismatch.actual),
    signature: changeSignature(expected, actual),
    lines: (colours) => diffLines({ snapshot: displayPath(path), expected, actual }, colours),
    apply: () => blessSnapshot(mismatch),
  };
}

/** Annotations quote more or less of a message, so edits are alike when they lead to the same wording. */
export function editItem(edit: TestEdit): TestItem {
  const { file, before, after, added, rewritten, removed } = edit;
  const wordings = [rewritten, added].map((messages) => [...new Set(messages.map(({ text }) => mask(text)))].sort());
  return {
    file,
    target: file.path,
    title: `${displayPath(file.path)}: ${describeEdit(edit)}`,
    id: digest(file.path, before, after),
    signature: JSON.stringify([wordings, removed > 0]),
    lines: (colours) => editLines(before, after, colours),
    apply() {
      applyEdit(edit);
      return [{ action: 'wrote', path: file.path }];
    },
  };
}
