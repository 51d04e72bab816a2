// Reads `jobs.yml`: the jobs of each kind of build.

import path from 'node:path';
import { isNode, LineCounter, parseDocument } from 'yaml';
import * as z from 'zod/mini';
import { errorMessage, UsageError } from '../support/errors.ts';
import { readInput } from '../support/files.ts';
import { isFile } from '../support/paths.ts';

export const SECTIONS = ['pr', 'auto', 'try', 'optional'] as const;
export type Section = (typeof SECTIONS)[number];

const USUAL_PLACES = ['jobs.yml', '.github/jobs.yml', 'ci/jobs.yml', '.ci/jobs.yml'];

const scalar = z.pipe(z.union([z.string(), z.number(), z.boolean()], 'expected a string'), z.transform(String));
/** Other keys go into the matrix as they are, for the workflow to use. */
const job = z.looseObject(
  {
    name: z.string('expected a string').check(z.minLength(1, 'must not be empty')),
    run: z.optional(z.union([z.string(), z.array(z.string())], 'expected a command or a list of them')),
    os: z._default(z.string('expected the label of a runner'), 'ubuntu-latest'),
    env: z._default(z.record(z.string(), scalar, 'expected a mapping'), {}),
    shards: z._default(z.int('expected a whole number').check(z.positive('must be at least 1')), 1),
  },
  'expected a job, with `name` and `run`',
);
const section = z.nullish(z.array(job, 'expected a list of jobs'));
/** Other top-level keys may hold anchors. */
const schema = z.looseObject(
  { pr: section, auto: section, try: section, optional: section },
  'expected the sections pr, auto, try and optional',
);

export type Job = z.infer<typeof job>;

export interface Jobs extends Readonly<Record<Section, readonly Job[]>> {
  readonly file: string;
}

export function loadJobs(named: string | undefined): Jobs {
  const file = named ?? USUAL_PLACES.find((place) => isFile(path.resolve(place)));
  if (file === undefined) throw new UsageError(`there is no ${USUAL_PLACES.join(', ')}; name the file with --file`);
  const lineCounter = new LineCounter();
  const document = parseDocument(readInput(file, 'list of jobs'), { merge: true, lineCounter, prettyErrors: false });
  const refuse = (offset: number, problem: string): UsageError =>
    new UsageError(`${file}:${lineCounter.linePos(offset).line}: ${problem}`);
  const refuseKey = (keys: readonly PropertyKey[], problem: string): UsageError => {
    const node = keys.map((_, cut) => document.getIn(keys.slice(0, keys.length - cut), true)).find(isNode);
    return refuse(node?.range?.[0] ?? 0, keys.length > 0 ? `\`${keys.join('.')}\`: ${problem}` : problem);
  };
  if (document.errors.length > 0) throw refuse(document.errors[0].pos[0], document.errors[0].message);

  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: 10_000 });
  } catch (error) {
    throw new UsageError(`${file}: ${errorMessage(error)}`);
  }
  const parsed = schema.safeParse(value);
  if (!parsed.success) throw refuseKey(parsed.error.issues[0].path, parsed.error.issues[0].message);
  const jobsOf = (name: Section): Job[] => {
    const jobs = parsed.data[name] ?? [];
    const repeat = jobs.findIndex((one, index) => jobs.findIndex((other) => other.name === one.name) < index);
    if (repeat >= 0) throw refuseKey([name, repeat], `the job \`${jobs[repeat].name}\` is listed twice`);
    return jobs;
  };
  return { file, pr: jobsOf('pr'), auto: jobsOf('auto'), try: jobsOf('try'), optional: jobsOf('optional') };
}
