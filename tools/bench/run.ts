// Runs the built programs for the benchmark, and takes their time and peak memory.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CHECKOUT } from '../../runner/bundle/checkout.ts';
import type { Report, ReportedCase } from '../../runner/report/report.ts';

export const JOBS = 2;
export const SCRATCH = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'gilt-bench-')));
process.on('exit', () => fs.rmSync(SCRATCH, { recursive: true, force: true }));

/** It adds about 80 ms to each start of Node 20, on both sides. */
export const CHILD_ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function scratchFile(name: string, content: string): string {
  const file = path.join(SCRATCH, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
  return file;
}

const PEAK_FILE = path.join(SCRATCH, 'peak');
const PEAK_PROBE = scratchFile(
  'peak.cjs',
  `process.on('exit', () => require('node:fs').writeFileSync(${JSON.stringify(PEAK_FILE)}, String(process.resourceUsage().maxRSS)));`,
);

/** The wall time in seconds. A status that is not `accepted` would make the figure meaningless, so it throws. */
export function timeNode(args: readonly string[], accepted = [0]): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, {
    cwd: SCRATCH,
    env: CHILD_ENV,
    stdio: ['ignore', 'ignore', 'pipe'],
    maxBuffer: 2 ** 30,
  });
  if (status === null || !accepted.includes(status))
    throw new Error(`node ${args.join(' ')} exited with ${status}\n${stderr.subarray(0, 2000)}`);
  return (performance.now() - start) / 1000;
}

export const timeGiltc = (file: string, accepted?: number[]): number =>
  timeNode([path.join(CHECKOUT, 'dist/giltc.cjs'), file, '--edition=2021'], accepted);

export interface TestRun {
  readonly seconds: number;
  readonly peakMiB: number;
  readonly cases: readonly ReportedCase[];
}

export function timeTests(...args: string[]): TestRun {
  const file = path.join(SCRATCH, 'report.json');
  const gilt = path.join(CHECKOUT, 'dist/gilt.js');
  const seconds = timeNode(
    ['--require', PEAK_PROBE, gilt, 'test', ...args, '--pass=check', `--jobs=${JOBS}`, `--reporter=json=${file}`],
    [0, 1],
  );
  const { cases }: Report = JSON.parse(fs.readFileSync(file, 'utf8'));
  return { seconds, cases, peakMiB: Number(fs.readFileSync(PEAK_FILE, 'utf8')) / 1024 };
}

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
