// Tests of plan.ts.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadJobs } from './jobs.ts';
import { buildFor, matrixFor } from './plan.ts';

const JOBS = `
base: &base { os: big, run: make }
pr: [{ <<: *base, name: quick }]
auto: [{ <<: *base, name: linux-x64 }, { <<: *base, name: linux-arm }, { name: mac (new), os: mac }]
try: [{ name: dist }]
optional: [${Array.from({ length: 21 }, (_, index) => `{ name: extra-${index} }`)}]
`;

function plan(event: string, body = '', jobs = JOBS): object[] {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'gilt-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.writeFileSync(path.join(folder, 'jobs.yml'), jobs);
  fs.writeFileSync(path.join(folder, 'event.json'), JSON.stringify({ pull_request: { body } }));
  return matrixFor(loadJobs(path.join(folder, 'jobs.yml')), buildFor(event, path.join(folder, 'event.json'))).include;
}

test.each([
  ['pull_request', 'try-job: linux-arm', ['quick']],
  ['merge_group', '', ['linux-x64', 'linux-arm', 'mac (new)']],
  ['try', 'no try-job: here', ['dist']],
  ['try', 'try-job: `linux-*`\r\n  try-job: linux-arm\ntry-job: extra-3', ['linux-x64', 'linux-arm', 'extra-3']],
  ['try', 'try-job: mac (new)', ['mac (new)']],
])('%s with the description %j', (event, body, names) => {
  expect(plan(event, body)).toMatchObject(names.map((name) => ({ name })));
});

test('merge keys reach the matrix', () => {
  expect(plan('pr')).toEqual([
    { name: 'quick', os: 'big', env: {}, section: 'pr', shard: '1/1', slug: 'quick-1-of-1' },
  ]);
});

test.each([
  ['try', 'try-job: quick', JOBS, 'matches no auto or optional job'],
  ['try', 'try-job: extra-*', JOBS, 'at most 20'],
  ['try', `try-job: ${'*x'.repeat(50)}`, JOBS, 'matches no'],
  ['auto', '', 'auto: [{ name: a, shards: 257 }]', 'GitHub allows 256'],
  ['auto', '', 'pr: [{ name: a }]', 'would check nothing'],
  ['pr', '', 'pr:\n  - name: a\n  - name: a', 'jobs.yml:3: `pr.1`: the job `a` is listed twice'],
  ['pr', '', 'pr:\n  - name: a\n    shards: many', 'jobs.yml:3: `pr.0.shards`: expected a whole number'],
  ['release', '', JOBS, 'no build is planned'],
])('%s, %j: refusal %#', (event, body, jobs, message) => {
  expect(() => plan(event, body, jobs)).toThrow(message);
});
