// Joins JSON reports, and refuses a set that does not add up to whole runs.

import * as z from 'zod/mini';
import { sizeOfShard } from '../schedule/cases.ts';
import { errorMessage, UsageError } from '../support/errors.ts';
import { readInput } from '../support/files.ts';
import { compareText, counted } from '../support/text.ts';
import { compilerLines, distinctCompilers, hasFailed, labelOf, type Report, type ReportedCase } from './report.ts';

const text = z.optional(z.string());
const failure = z.looseObject({
  kind: z.string(),
  message: z.string(),
  line: z.optional(z.int()),
  output: text,
  snapshot: text,
  expected: text,
  actual: text,
  keepEmpty: z.optional(z.boolean()),
  supersedes: z.optional(z.array(z.string())),
});
const reportedCase = z.looseObject({
  test: z.string(),
  revision: z.nullable(z.string()),
  outcome: z.enum(['passed', 'failed', 'skipped', 'unsupported']),
  ms: z.number(),
  suite: text,
  path: text,
  compiler: text,
  reason: text,
  source: text,
  failures: z.optional(z.array(failure)),
});
const schema = z.object({
  version: z.literal(1),
  compilers: z._default(z.array(z.object({ name: z.string(), version: text })), []),
  mayBeEmpty: z.optional(z.boolean()),
  count: z.optional(z.int()),
  rerun: z.optional(z.object({ launcher: z.array(z.string()), options: z.array(z.string()) })),
  shard: z.optional(
    z.object({
      index: z.int(),
      count: z.int().check(z.maximum(1e6)),
      selection: z.string(),
      total: z.optional(z.int()),
    }),
  ),
  cases: z.array(reportedCase),
});

interface Part extends Report {
  readonly file: string;
}

function parseJson(file: string): unknown {
  const source = readInput(file, 'report');
  try {
    return JSON.parse(source);
  } catch (error) {
    throw new UsageError(`${file} is not a JSON report: ${errorMessage(error)}`);
  }
}

export function readReport(file: string): Part {
  const parsed = schema.safeParse(parseJson(file));
  if (!parsed.success)
    throw new UsageError(
      `${file} is not a JSON report of version 1: \`${parsed.error.issues[0].path.join('.')}\` is missing or wrong`,
    );
  const { rerun = { launcher: ['gilt'], options: [] }, shard, compilers, mayBeEmpty, count } = parsed.data;
  const held = parsed.data.cases.length;
  const due = shard?.total === undefined ? (count ?? held) : sizeOfShard(shard, shard.total);
  if (held !== due) throw new UsageError(`${file} holds ${counted(held, 'case')}, but its run had ${due}`);
  const cases = parsed.data.cases.map((one) => {
    const failures = one.failures?.length
      ? one.failures
      : hasFailed(one)
        ? [{ kind: 'status', message: 'it failed' }]
        : undefined;
    return { ...one, suite: one.suite ?? '', path: one.path ?? one.test, failures } as ReportedCase;
  });
  return { version: 1, file, compilers, mayBeEmpty, rerun, shard, cases };
}

const runOf = ({ count, selection }: NonNullable<Report['shard']>): string => `${count} ${selection}`;

function checkShards(parts: readonly Part[]): void {
  const runs = new Map<string, Map<number, string>>();
  for (const { shard, file } of parts) {
    if (!shard) continue;
    const key = runOf(shard);
    const files = runs.get(key) ?? new Map<number, string>();
    if (files.has(shard.index))
      throw new UsageError(`shard ${shard.index}/${shard.count} is doubled: ${files.get(shard.index)} and ${file}`);
    runs.set(key, files.set(shard.index, file));
  }
  for (const [key, files] of runs) {
    const count = Number.parseInt(key, 10);
    const missing = Array.from({ length: count }, (_, index) => index + 1).filter((index) => !files.has(index));
    if (missing.length === 0) {
      const shards = parts.filter(({ shard }) => shard && runOf(shard) === key);
      checkSizes(shards);
      checkVersions(shards);
      continue;
    }
    const others = runs.size > 1 ? ' (the other reports come from other tests, options or numbers of shards)' : '';
    throw new UsageError(
      `missing shard ${missing.map((index) => `${index}/${count}`).join(', ')} of the run in ${[...files.values()].join(', ')}${others}`,
    );
  }
}

/** Shards from before `total` was recorded can be held only against each other. */
function checkSizes(shards: readonly Part[]): void {
  const bySize = shards.toSorted((a, b) => a.cases.length - b.cases.length);
  const [smallest, largest] = [bySize[0], bySize[bySize.length - 1]];
  if (largest.cases.length - smallest.cases.length <= 1) return;
  throw new UsageError(
    `${smallest.file} holds ${counted(smallest.cases.length, 'case')}, too few beside the ${largest.cases.length} of ${largest.file}`,
  );
}

/** What ran each suite must be the same in every shard that has a case of it. */
function checkVersions(shards: readonly Part[]): void {
  const seen = new Map<string, { file: string; used: string }>();
  for (const { file, compilers, cases } of shards) {
    for (const { suite, compiler } of cases) {
      const used = compilerLines(compilers.filter(({ name }) => name === compiler)).join(', ');
      if (used === '') continue;
      for (const key of [`suite ${suite}`, `compiler ${compiler}`]) {
        const first = seen.get(key) ?? { file, used };
        seen.set(key, first);
        if (first.used === used) continue;
        throw new UsageError(
          `the shards come from different versions: ${first.file} from ${first.used}, and ${file} from ${used}`,
        );
      }
    }
  }
}

/** One case may appear once for each set of options, such as each compiler. */
function checkCases(parts: readonly Part[]): void {
  const seen = new Map<string, string>();
  for (const { file, rerun, cases } of parts) {
    for (const reported of cases) {
      const key = JSON.stringify([reported.options ?? rerun.options, reported.suite, labelOf(reported)]);
      if (seen.has(key)) throw new UsageError(`the case ${labelOf(reported)} is doubled: ${seen.get(key)} and ${file}`);
      seen.set(key, file);
    }
  }
}

export function mergeReports(files: readonly string[], allowsEmpty = false): Report {
  const parts = files.map(readReport);
  checkShards(parts);
  checkCases(parts);
  const [{ rerun }] = parts;
  const cases = parts.flatMap((part) => {
    const isAlike = part.rerun.options.join('\0') === rerun.options.join('\0');
    return isAlike ? part.cases : part.cases.map((reported) => ({ options: part.rerun.options, ...reported }));
  });
  const mayBeEmpty = allowsEmpty || parts.every((part) => part.mayBeEmpty);
  if (cases.length === 0 && !mayBeEmpty) throw new UsageError('the reports hold no case');
  return {
    version: 1,
    compilers: distinctCompilers(parts.flatMap((part) => part.compilers)),
    mayBeEmpty: mayBeEmpty || undefined,
    rerun,
    cases: cases.sort((a, b) => compareText(a.path, b.path) || compareText(a.revision ?? '', b.revision ?? '')),
  };
}
