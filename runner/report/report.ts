// The report of a run. It is what the JSON reporter writes, and all that any reporter reads.

import type { FailureKind } from '../checks/failure.ts';
import type { CaseResult, Outcome, Warning } from '../pipeline/run-case.ts';
import type { Shard } from '../schedule/cases.ts';
import { withRevision } from '../suite/suite.ts';
import { displayPath } from '../support/paths.ts';
import { plainText, shellLine } from '../support/text.ts';

export interface ReportedFailure {
  readonly kind: FailureKind;
  readonly message: string;
  readonly line?: number;
  readonly output?: string;
  /** These four go together. */
  readonly blessable?: boolean;
  readonly snapshot?: string;
  readonly expected?: string;
  readonly actual?: string;
  /** What else blessing the snapshot does: it keeps an empty file, or deletes these. */
  readonly keepEmpty?: boolean;
  readonly supersedes?: readonly string[];
}

export interface ReportedCase {
  /** Relative to the suite's root. */
  readonly test: string;
  readonly revision: string | null;
  readonly outcome: Outcome;
  readonly ms: number;
  readonly suite: string;
  /** Relative to the working directory. */
  readonly path: string;
  /** The `name` of one of the report's `compilers`. */
  readonly compiler?: string;
  /** Its configuration has other suites too, so its path alone may not tell which case it is. */
  readonly hasSiblingSuites?: boolean;
  readonly cached?: boolean;
  readonly reason?: string;
  /** The baseline lists it. */
  readonly listed?: boolean;
  /** Its suite has `allow-failure`. */
  readonly allowed?: boolean;
  readonly warnings?: readonly Warning[];
  readonly failures?: readonly ReportedFailure[];
  readonly source?: string;
  readonly rawOutput?: string;
  /** In a merged report, the options of its own run where they differ from the report's. */
  readonly options?: readonly string[];
}

export interface ReportedCompiler {
  /** As `--compiler` or `gilt.toml` has it. */
  readonly name: string;
  /** Absent if it tells none. */
  readonly version?: string;
}

export interface Report {
  readonly version: 1;
  readonly compilers: readonly ReportedCompiler[];
  /** The run was given `--allow-empty`. */
  readonly mayBeEmpty?: boolean;
  /** What starts gilt, and the options that a rerun of one case needs. */
  readonly rerun: { readonly launcher: readonly string[]; readonly options: readonly string[] };
  /** `selection`, and the `total` of its cases, are the same in all shards of one run. */
  readonly shard?: Shard & { readonly selection: string; readonly total?: number };
  readonly cases: readonly ReportedCase[];
}

export type Reporter = (report: Report, file: string | undefined) => void | Promise<void>;

const OUTPUT_LIMIT = 64 * 1024;

/** Keeps both ends: a crash is explained at the end, and most else at the start. */
function clipped(output: string): string {
  if (output.length <= OUTPUT_LIMIT) return output;
  const gap = `\n[${output.length - OUTPUT_LIMIT} characters left out]\n`;
  return (output.slice(0, OUTPUT_LIMIT / 2) + gap + output.slice(-OUTPUT_LIMIT / 2)).toWellFormed();
}

export function toReported(
  result: CaseResult,
  marks: Pick<ReportedCase, 'listed' | 'allowed' | 'compiler'> = {},
): ReportedCase {
  const { file, revision } = result.case;
  const failures = result.failures.map(({ mismatch, output, ...failure }) => ({
    ...failure,
    ...(output && { output: clipped(output) }),
    ...(mismatch && {
      snapshot: displayPath(mismatch.path),
      blessable: mismatch.blessable,
      expected: mismatch.expected,
      actual: plainText(mismatch.actual),
      keepEmpty: mismatch.keepEmpty,
      supersedes: mismatch.supersedes?.length ? mismatch.supersedes.map(displayPath) : undefined,
    }),
  }));
  return {
    test: file.name,
    revision: revision ?? null,
    outcome: result.outcome,
    ms: Math.round(result.ms * 100) / 100,
    suite: file.suite.name,
    path: displayPath(file.path),
    compiler: marks.compiler,
    hasSiblingSuites: file.suite.keyPrefix !== '' || undefined,
    cached: result.cached,
    reason: result.reason,
    listed: marks.listed || undefined,
    allowed: marks.allowed || undefined,
    warnings: result.warnings.length > 0 ? result.warnings : undefined,
    failures: failures.length > 0 ? failures : undefined,
    source: result.source,
    rawOutput: result.rawOutput && displayPath(result.rawOutput),
  };
}

export const labelOf = (reported: ReportedCase): string => withRevision(reported.path, reported.revision);
/** Names a case for people. */
export const titleOf = (reported: ReportedCase): string =>
  reported.hasSiblingSuites ? `${labelOf(reported)} (suite ${reported.suite})` : labelOf(reported);
export const hasFailed = ({ outcome }: { readonly outcome: Outcome }): boolean =>
  outcome === 'failed' || outcome === 'unsupported';

/** Whether a case fails the run: a failure that is not listed, or a listed case that passes. */
export function blocks(reported: ReportedCase): boolean {
  return !reported.allowed && (reported.listed ? reported.outcome === 'passed' : hasFailed(reported));
}

const STALE_ENTRY = 'it passes, but the baseline lists it as failing: run with --update-baseline';

/** What is wrong with a case, which for a listed one may be that it passes. */
export function problemsOf(reported: ReportedCase): readonly ReportedFailure[] {
  return reported.failures ?? (blocks(reported) ? [{ kind: 'status', message: STALE_ENTRY }] : []);
}

export const lineOf = (reported: ReportedCase): number => reported.failures?.find(({ line }) => line)?.line ?? 1;

export function totalsLine(cases: readonly ReportedCase[]): string {
  const count = (outcome: Outcome): number => cases.filter((reported) => reported.outcome === outcome).length;
  return `${count('passed')} passed, ${cases.filter(hasFailed).length} failed, ${count('skipped')} skipped`;
}

export function commandFor(
  { launcher, options }: Report['rerun'],
  paths: readonly string[],
  ...extra: string[]
): string {
  return shellLine([...launcher, 'test', ...paths.map((file) => file.replace(/^-/, './-')), ...options, ...extra]);
}

/** What runs a case again as it ran, but for its path. */
export function rerunFor(reported: ReportedCase, { launcher, options }: Report['rerun']): Report['rerun'] {
  const suite = reported.hasSiblingSuites ? [`--suite=${reported.suite}`] : [];
  return { launcher, options: [...suite, ...(reported.options ?? options)] };
}

/** Whether blessing would mend all that is wrong with it. */
export const isBlessable = ({ failures }: ReportedCase): boolean =>
  failures?.every(({ blessable }) => blessable) ?? false;

export const compilerLines = (compilers: Report['compilers']): string[] =>
  compilers.map(({ name, version }) => `compiler ${name}: ${version ?? 'it tells no version'}`);

export const distinctCompilers = (compilers: Report['compilers']): Report['compilers'] => [
  ...new Map(compilers.map((one) => [JSON.stringify([one.name, one.version]), one])).values(),
];

export const NOTHING_RAN = 'no case ran, which --strict refuses';

export const ranNothing = (cases: readonly ReportedCase[]): boolean =>
  cases.every(({ outcome }) => outcome === 'skipped');
