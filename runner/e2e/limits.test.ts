// Compilers that hang, flood or leave processes behind.

import { expect, test, vi } from 'vitest';
import { erring, isRunning, Project, snapshotOf } from './support/project.ts';

const spawning = (options: string): string =>
  `const child = require('child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 100000)'], ${options}); require('fs').writeFileSync('pid', String(child.pid))`;

test('a time-out names its case and kills the whole group, and the others go on', async () => {
  const project = Project.mocked({ 'ui/a.rs': `do: ${spawning('{}')}\n`, 'ui/b.rs': '//@ check-pass\n' });
  const { outcomes } = await project.test('--timeout 4 --jobs 1');
  expect(outcomes).toEqual({ 'a.rs': 'timeout: the compiler timed out after 4 s', 'b.rs': 'passed' });
  await vi.waitFor(() => expect(isRunning(Number(project.read('pid')))).toBe(false), 10_000);
});

test.each([false, true])('a grandchild that holds the pipe cannot stall the run (own group: %s)', async (detached) => {
  const script = `${spawning(`{ stdio: 'inherit', detached: ${detached} }`)}; child.unref()`;
  const project = Project.mocked({
    'ui/a.rs': `${erring('boom')}do: ${script}\n`,
    'ui/a.stderr': snapshotOf('boom', 'a.rs'),
  });
  const { outcomes } = await project.test();
  const pid = Number(project.read('pid'));
  if (detached) process.kill(pid);
  expect(outcomes).toEqual({ 'a.rs': 'passed' });
  await vi.waitFor(() => expect(isRunning(pid)).toBe(false), 10_000);
});

test('megabytes of diagnostics work, and output past the cap fails loudly', async () => {
  const flood = (word: string) =>
    `//@ check-pass\n//@ dont-require-annotations: WARN\ndo: for (let i = 0; i < 20000; i++) say('warning', '${word} '.repeat(30) + i, 1)\n`;
  const project = Project.mocked({
    'ui/big.rs': flood('old'),
    'ui/endless.rs': "do: process.stdout.write('x'.repeat(70 << 20))\n",
  });
  const blessed = await project.test('--bless');
  expect(blessed.outcomes).toEqual({
    'big.rs': 'passed',
    'endless.rs': 'overflow: the compiler printed more than the cap of 64 MiB or 1048576 lines',
  });
  expect(project.read('ui/big.stderr').length).toBeGreaterThan(3_000_000);
  expect(project.list('ui')).not.toContain('endless.stdout');

  project.write({ 'ui/big.rs': flood('new') });
  const { stdout, status } = await project.gilt('test ui/big.rs');
  expect(status).toBe(1);
  expect(stdout).toMatch(/more changed lines left out[\s\S]*raw output: \.gilt/);
  expect(stdout.length).toBeLessThan(200_000);
});

test('a flood of short lines is an overflow', async () => {
  const project = Project.mocked({ 'ui/a.rs': "do: process.stderr.write('y\\n'.repeat(15e6))\n" });
  expect((await project.test()).outcomes['a.rs']).toMatch(/^overflow/);
});

test('a long wait says what it is for', async () => {
  const project = Project.mocked({ 'ui/a.rs': 'do: setTimeout(() => {}, 100000)\n' });
  expect((await project.gilt('test --timeout 3')).stderr).toContain('waiting for ui/a.rs');
});

test('a test beside a folder of its name has a build folder of its own', async () => {
  const project = Project.mocked({ 'ui/x/inner.rs': '', 'ui/x.rs': '//@check-pass\n' }, 'dialect = "ui_test"\n');
  const { rawOutput = '' } = (await project.test('ui/x/inner.rs ui/x.rs --jobs 1')).cases['x/inner.rs'];
  expect(project.read(rawOutput)).toBe('');
});
