// Tests of worker-pool.ts.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { WorkerPool } from './worker-pool.ts';

const WORKER = `const { parentPort } = require('node:worker_threads');
parentPort.on('message', ({ args: [what] }) => {
  while (what === 'hang');
  if (what === 'exit') process.exit(9);
  if (what === 'throw') throw new Error('lost');
  parentPort.postMessage({ status: 0, stdout: what, stderr: '', filesRead: [], ms: 0 });
});
parentPort.postMessage('ready');`;

test('a worker that hangs or dies fails its own task, and those queued behind it still run', async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'gilt-'));
  fs.writeFileSync(path.join(folder, 'worker.cjs'), WORKER);
  const pool = new WorkerPool(folder, { jobs: 1, timeoutSeconds: 3 });
  onTestFinished(async () => {
    await pool.close();
    fs.rmSync(folder, { recursive: true });
  });
  const run = (what: string) =>
    pool.run({ action: { kind: 'check' }, args: [what], cwd: '.', env: {}, isTerminal: false, wantsOutputs: false });
  const outputs = await Promise.all(['hang', 'a', 'exit', 'b', 'throw', 'c'].map(run));
  expect(outputs.map(({ ending, stdout }) => stdout || ending.kind)).toEqual([
    'timeout',
    'a',
    'died',
    'b',
    'died',
    'c',
  ]);
});
