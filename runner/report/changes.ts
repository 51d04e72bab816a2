// Groups failures that changed in the same way. Unlike `--group-failures` it weighs every difference, not the first.

import { compareText, linesOf, shortened } from '../support/text.ts';
import { changeSignature } from './diff.ts';
import { causeOf, mask } from './groups.ts';
import { problemsOf, type ReportedCase, type ReportedFailure } from './report.ts';

export interface ChangeGroup {
  readonly cause: string;
  readonly cases: readonly ReportedCase[];
}

const CAUSE_LENGTH = 300;
const EXCERPT = /^\s*(LL|\d+) +[|+~-]/;
const LOCATION = /^\s*(-->|:::)/;

/** What the compiler says, without the test's own code and the drawing around it. */
function wordingOf(snapshot: string): string[] {
  return linesOf(snapshot)
    .filter((line) => !EXCERPT.test(line) && !LOCATION.test(line))
    .map((line) => line.replace(/^[\s|=^~+_/.-]+/, ''))
    .filter(Boolean);
}

function surplus(lines: readonly string[], others: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const other of others) counts.set(other, (counts.get(other) ?? 0) + 1);
  return lines.filter((line) => {
    const count = counts.get(line) ?? 0;
    counts.set(line, count - 1);
    return count <= 0;
  });
}

const namesIn = (lines: readonly string[]): string[] => lines.flatMap((line) => line.match(/`[^`]*`/g) ?? []);
const codeIn = (snapshot: string): string[] =>
  linesOf(snapshot).filter((line) => EXCERPT.test(line) || LOCATION.test(line));

function changesIn({ expected = '', actual = '' }: ReportedFailure): string[] {
  const [before, after] = [wordingOf(expected), wordingOf(actual)];
  const [lost, gained] = [surplus(before, after), surplus(after, before)];
  const [lostForms, gainedForms] = [
    surplus(lost.map(mask), gained.map(mask)),
    surplus(gained.map(mask), lost.map(mask)),
  ];
  const [oldNames, newNames] = [new Set(namesIn(before)), new Set(namesIn(after))];
  const isRenamed =
    namesIn(lost).some((name) => !newNames.has(name)) && namesIn(gained).some((name) => !oldNames.has(name));
  const hasMoved =
    surplus(codeIn(expected), codeIn(actual)).length > 0 && surplus(codeIn(actual), codeIn(expected)).length > 0;
  const changes = [...lostForms.map((form) => `missing: ${form}`), ...gainedForms.map((form) => `new: ${form}`)];
  if (changes.length === 0 && lost.length > 0) {
    const words = changeSignature(`${before.join('\n')}\n`, `${after.join('\n')}\n`);
    changes.push(...words.split('\n').map((edit) => `other names: ${edit.replaceAll('\0', ' ')}`));
  } else if (isRenamed) changes.push('other names');
  return hasMoved ? [...changes, 'other places or code'] : changes;
}

/** Annotations that fail beside a snapshot tell of the same change. */
function changesOf(reported: ReportedCase): string[] {
  const problems = problemsOf(reported);
  const hasDiff = problems.some(({ snapshot }) => snapshot);
  const changes = problems.flatMap((failure) => {
    if (failure.snapshot?.endsWith('.fixed')) return 'the fixed file differs';
    const ofKind = failure.kind === 'snapshot' ? [] : [`${failure.kind}: ${mask(failure.message.split('\n')[0])}`];
    if (failure.snapshot) return [...ofKind, ...changesIn(failure)];
    return failure.kind === 'annotation' && hasDiff ? [] : ofKind;
  });
  return [...new Set(changes)].sort();
}

/** The rarest come first, where a long run of equal diffs cannot hide them. */
export function groupByChange(failed: readonly ReportedCase[]): ChangeGroup[] {
  const groups = new Map<string, { changes: string[]; cases: ReportedCase[] }>();
  for (const reported of failed) {
    const changes = changesOf(reported);
    const key = [
      ...(problemsOf(reported).some(({ snapshot }) => snapshot) ? [] : [causeOf(reported)]),
      ...changes,
    ].join('\n');
    if (!groups.get(key)?.cases.push(reported)) groups.set(key, { changes, cases: [reported] });
  }
  const commonest = new Map<string, string[]>();
  const named = [...groups.values()]
    .sort((a, b) => b.cases.length - a.cases.length)
    .map(({ changes, cases }) => {
      const first = causeOf(cases[0]);
      const usual = commonest.get(first) ?? changes;
      commonest.set(first, usual);
      const more = changes.filter((change) => !usual.includes(change));
      const remark = more.length > 0 ? `; and ${more.join('; ')}` : '; and less else';
      return { cause: shortened(usual === changes ? first : first + remark, CAUSE_LENGTH), cases };
    });
  return named.sort((a, b) => a.cases.length - b.cases.length || compareText(a.cause, b.cause));
}
