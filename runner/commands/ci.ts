// `gilt ci plan` prints the job matrix for an event, and `gilt ci run` runs one of its jobs.

import path from 'node:path';
import { type Job, type Jobs, loadJobs, SECTIONS, type Section } from '../ci/jobs.ts';
import { buildFor, matrixFor, shardsOf, slugOf } from '../ci/plan.ts';
import { defineCommand } from '../cli/define.ts';
import { UsageError } from '../support/errors.ts';
import { didYouMean } from '../support/nearest.ts';
import { workFolder } from '../support/workspace.ts';
import { appendWhole, withdraw } from '../support/write.ts';

async function plan(jobs: Jobs, event: string | undefined, eventFile: string | undefined): Promise<number> {
  const build = buildFor(event ?? process.env.GITHUB_EVENT_NAME, eventFile ?? process.env.GITHUB_EVENT_PATH);
  const matrix = JSON.stringify(matrixFor(jobs, build));
  console.log(matrix);
  if (process.env.GITHUB_OUTPUT) {
    const { setOutput } = await import('@actions/core');
    appendWhole(process.env.GITHUB_OUTPUT, 'outputs of the step', () => {
      setOutput('matrix', matrix);
      setOutput('kind', build.kind);
    });
  }
  return 0;
}

function findJob(jobs: Jobs, name: string, section: Section | undefined): Job {
  const candidates = (section ? [section] : SECTIONS).flatMap((one) => jobs[one]);
  const job = candidates.find((one) => one.name === name);
  if (!job)
    throw new UsageError(
      `${jobs.file} has no job \`${name}\`${didYouMean(
        name,
        candidates.map((one) => one.name),
      )}`,
    );
  return job;
}

/** Without a shard, all of the job's shards run in turn. */
async function runJob(job: Job, only: string | undefined): Promise<number> {
  const script = [job.run ?? []].flat().join('\n');
  if (script.trim() === '') throw new UsageError(`the job \`${job.name}\` has nothing to \`run\``);
  const shards = shardsOf(job);
  if (only !== undefined && !shards.includes(only))
    throw new UsageError(`the job \`${job.name}\` has no shard ${only}; it has ${job.shards}`);
  const { execa } = await import('execa');
  let status = 0;
  for (const shard of only === undefined ? shards : [only]) {
    console.log(`running the job ${job.name}${shards.length > 1 ? `, shard ${shard}` : ''}`);
    const report = path.join(workFolder(), 'reports', `${slugOf(job, shard)}.json`);
    withdraw(report, 'report');
    const env = { CI: 'true', GILT_JOB: job.name, GILT_SHARD: shard, GILT_REPORT: report, ...job.env };
    const result = await execa('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', script], {
      env,
      stdio: 'inherit',
      reject: false,
    });
    if (result.code === 'ENOENT') throw new UsageError('`ci run` needs bash, which is not on the PATH');
    if (result.failed) status ||= result.exitCode ?? 1;
  }
  return status;
}

export const command = defineCommand({
  usage: 'plan|run JOB [options]',
  examples: [
    ['plan --event merge_group', 'print the matrix for the merge queue'],
    ['run suites --shard 1/2', 'run one shard of a job, as CI does'],
  ],
  options: {
    file: {
      type: 'string',
      describe: 'the list of jobs',
      defaultDescription: 'jobs.yml, here or in .github, ci or .ci',
    },
    event: {
      type: 'string',
      describe: "plan: GitHub's event, or pr, auto or try",
      defaultDescription: '$GITHUB_EVENT_NAME',
    },
    'event-file': { type: 'string', describe: "plan: the event's JSON", defaultDescription: '$GITHUB_EVENT_PATH' },
    section: {
      choices: SECTIONS,
      describe: 'run: where to look for the job',
      defaultDescription: 'the first that has it',
    },
    shard: { type: 'string', describe: 'run: only shard I/N of the job' },
  },
  async run([action, ...names], values) {
    if (action === 'plan' && names.length === 0) return plan(loadJobs(values.file), values.event, values['event-file']);
    if (action === 'run' && names.length === 1)
      return runJob(findJob(loadJobs(values.file), names[0], values.section), values.shard);
    throw new UsageError('expected `ci plan` or `ci run JOB`');
  },
});
