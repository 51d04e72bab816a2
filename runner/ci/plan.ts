// Chooses the jobs for an event, and lays them out as a GitHub Actions matrix.

import { isDeepStrictEqual } from 'node:util';
import picomatch from 'picomatch';
import { errorMessage, UsageError } from '../support/errors.ts';
import { readInput } from '../support/files.ts';
import { didYouMean } from '../support/nearest.ts';
import { shortened } from '../support/text.ts';
import type { Job, Jobs, Section } from './jobs.ts';

export interface Build {
  readonly kind: 'pr' | 'auto' | 'try';
  /** Its result is the pull request's required check, so whatever else it runs, it runs the `pr` jobs. */
  readonly isPullRequest: boolean;
  /** The pull request's description. Anyone can write it, so it is only ever matched against. */
  readonly description: string;
}

interface Payload {
  readonly ref?: string;
  readonly pull_request?: { readonly body?: string | null; readonly labels?: readonly { readonly name?: string }[] };
  readonly head_commit?: { readonly message?: string };
  readonly inputs?: { readonly description?: string };
}

interface Chosen {
  readonly job: Job;
  readonly section: Section;
}

const TRY_JOB_LIMIT = 20;
const MATRIX_LIMIT = 256;
const PATTERN_LENGTH = 200;
/** A glob with many stars can take exponential time to match. */
const WILDCARD_LIMIT = 8;

const KINDS = new Map<string, Build['kind']>([
  ...(['pr', 'pull_request', 'pull_request_target'] as const).map((name) => [name, 'pr'] as const),
  ...(['auto', 'merge_group', 'push', 'schedule'] as const).map((name) => [name, 'auto'] as const),
  ...(['try', 'workflow_dispatch'] as const).map((name) => [name, 'try'] as const),
]);

function readPayload(file: string | undefined): Payload {
  const text = file ? readInput(file, 'event file') : '{}';
  try {
    return Object(JSON.parse(text));
  } catch (error) {
    throw new UsageError(`the event file ${file} is not JSON: ${errorMessage(error)}`);
  }
}

/** A pull request with the label `try` is a try build, and so is a push to the branch `try`. */
export function buildFor(event: string | undefined, eventFile: string | undefined): Build {
  if (!event) throw new UsageError('name the event with --event or GITHUB_EVENT_NAME');
  const kind = KINDS.get(event);
  if (!kind) throw new UsageError(`no build is planned for the event \`${event}\`${didYouMean(event, KINDS.keys())}`);
  const { pull_request: request, head_commit: commit, inputs, ref } = readPayload(eventFile);
  const isLabelled =
    kind === 'pr' && Array.isArray(request?.labels) && request.labels.some((label) => label?.name === 'try');
  const isTryBranch = event === 'push' && (ref ?? process.env.GITHUB_REF) === 'refs/heads/try';
  return {
    kind: isLabelled || isTryBranch ? 'try' : kind,
    isPullRequest: kind === 'pr',
    description: String(request?.body ?? inputs?.description ?? commit?.message ?? ''),
  };
}

function tryPatterns(description: string): string[] {
  return description
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter((line) => line.startsWith('try-job:'))
    .map((line) =>
      line
        .slice('try-job:'.length)
        .trim()
        .replace(/^`(.*)`$/, '$1')
        .trim(),
    );
}

function matcherFor(pattern: string): (name: string) => boolean {
  const isTame =
    pattern !== '' && pattern.length <= PATTERN_LENGTH && pattern.split(/[*{]/).length <= WILDCARD_LIMIT + 1;
  const glob = isTame
    ? picomatch(pattern.replace(/[()|]/g, '\\$&'), { dot: true, bash: true, nonegate: true, noextglob: true })
    : () => false;
  return (name) => name === pattern || glob(name);
}

function requestedJobs(jobs: Jobs, patterns: readonly string[]): Chosen[] {
  const offered = (['auto', 'optional'] as const).flatMap((section) => jobs[section].map((job) => ({ job, section })));
  const chosen = new Map<string, Chosen>();
  for (const pattern of patterns) {
    const matches = matcherFor(pattern);
    const matching = offered.filter(({ job }) => matches(job.name));
    if (matching.length === 0) {
      const hint = didYouMean(
        pattern,
        offered.map(({ job }) => job.name),
      );
      throw new UsageError(`try-job \`${shortened(pattern, PATTERN_LENGTH)}\` matches no auto or optional job${hint}`);
    }
    for (const one of matching) if (!chosen.has(one.job.name)) chosen.set(one.job.name, one);
  }
  if (chosen.size > TRY_JOB_LIMIT)
    throw new UsageError(
      `the try-job lines select ${chosen.size} jobs, but a try build may have at most ${TRY_JOB_LIMIT}`,
    );
  return [...chosen.values()];
}

export const shardsOf = (job: Job): string[] =>
  Array.from({ length: job.shards }, (_, index) => `${index + 1}/${job.shards}`);

/** Names one shard of one job, in characters that are safe in a file name, an artifact and a cache key. */
export function slugOf(job: Job, shard: string): string {
  const name = job.name.replace(/[^A-Za-z0-9.-]/gu, (character) => `_${character.codePointAt(0)?.toString(16)}`);
  return `${name}-${shard.replace('/', '-of-')}`;
}

function jobsFor(jobs: Jobs, { kind, description, isPullRequest }: Build): Chosen[] {
  const all = (section: Section): Chosen[] => jobs[section].map((job) => ({ job, section }));
  const patterns = kind === 'try' ? tryPatterns(description) : [];
  const own = patterns.length > 0 ? requestedJobs(jobs, patterns) : all(kind);
  const required = isPullRequest ? all('pr') : [];
  return [...own, ...required.filter(({ job }) => !own.some((chosen) => isDeepStrictEqual(chosen.job, job)))];
}

export function matrixFor(jobs: Jobs, build: Build): { include: object[] } {
  const { kind } = build;
  const chosen = jobsFor(jobs, build);
  const size = chosen.reduce((sum, { job }) => sum + job.shards, 0);
  if (size === 0) throw new UsageError(`${jobs.file} has no \`${kind}\` job, so this build would check nothing`);
  if (size > MATRIX_LIMIT) {
    throw new UsageError(
      `the \`${kind}\` build has ${size} jobs with their shards, and GitHub allows ${MATRIX_LIMIT} in a matrix: ${size - MATRIX_LIMIT} would be left out`,
    );
  }
  const include = chosen.flatMap(({ job, section }) => {
    const { run: _run, shards: _shards, ...described } = job;
    const hasNamesake = section === 'pr' && chosen.some((other) => other.job !== job && other.job.name === job.name);
    const prefix = hasNamesake ? 'pr_-' : '';
    return shardsOf(job).map((shard) => ({ ...described, section, shard, slug: prefix + slugOf(job, shard) }));
  });
  return { include };
}
