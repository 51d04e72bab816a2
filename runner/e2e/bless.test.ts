// `--bless` writes what is right, and only that.

import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { erring, isRunning, Project, snapshotOf } from './support/project.ts';

test('a missing or edited snapshot fails, and blessing restores it exactly', async () => {
  const project = Project.mocked({ 'ui/a.rs': erring('boom') });
  expect((await project.test()).outcomes['a.rs']).toMatch(/snapshot ui\/a.stderr is missing/);
  expect(project.list('ui')).toEqual(['a.rs']);
  expect((await project.gilt('test --bless')).stdout).toContain('wrote ui/a.stderr\n1 passed, 0 failed, 0 skipped');
  expect(project.read('ui/a.stderr')).toBe(snapshotOf('boom', 'a.rs'));

  project.write({ 'ui/a.stderr': snapshotOf('bang', 'a.rs') });
  expect(await project.gilt('test')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/-error: bang\n\s+\+error: boom/),
  });
  await project.gilt('test --bless');
  expect(project.read('ui/a.stderr')).toBe(snapshotOf('boom', 'a.rs'));
});

test('it deletes what is gone, and the unrevisioned file of a test that gained revisions', async () => {
  const project = Project.mocked({
    'ui/quiet.rs': '//@ check-pass\n',
    'ui/quiet.stderr': 'old\n',
    'ui/many.rs': `${erring('boom')}//@ revisions: a b c d\n`,
    'ui/many.stderr': 'old\n',
    'ui/silent.rs': '//@ check-pass\n//@ revisions: a b\n',
    'ui/silent.stderr': 'old\n',
  });
  const { stdout, status } = await project.gilt('test --bless --jobs 8');
  expect(status).toBe(0);
  expect(stdout.match(/^deleted .*/gm)).toEqual([
    'deleted ui/many.stderr',
    'deleted ui/quiet.stderr',
    'deleted ui/silent.stderr',
  ]);
  expect(project.list('ui').filter((name) => name.endsWith('.stderr'))).toEqual(
    ['a', 'b', 'c', 'd'].map((name) => `many.${name}.stderr`),
  );
});

test('it records no crash, signal, time-out, unsupported or cut-off output, and leaves skipped tests alone', async () => {
  const scripts = {
    panic: 'do: console.error("thread \'rustc\' panicked at x"); process.exitCode = 101',
    signal: "//@ dont-check-failure-status\ndo: console.error('dying'); process.kill(process.pid, 'SIGKILL')",
    hang: 'do: setInterval(() => {}, 1000)',
    unsupported: "do: console.error('error: unsupported: unions'); process.exitCode = 3",
    cut: 'do: process.stderr.write(\'{"message":"bo\')',
    garbage: "do: console.error('no licence'); process.exitCode = 7",
    skipped: '//@ ignore-test (later)',
  };
  const project = Project.mocked({});
  for (const [name, script] of Object.entries(scripts))
    project.write({ [`ui/${name}.rs`]: `${erring('boom')}${script}\n`, [`ui/${name}.stderr`]: 'kept\n' });
  const { cases, stdout, lastLine } = await project.test('--bless --timeout 4');
  for (const name of Object.keys(scripts)) expect(project.read(`ui/${name}.stderr`), name).toBe('kept\n');
  expect(lastLine).toBe('0 passed, 6 failed, 1 skipped');
  expect(cases['unsupported.rs'].outcome).toBe('unsupported');
  expect(cases['skipped.rs'].reason).toBe('ignore-test (later)');
  expect(stdout).toContain('skipped ui/skipped.rs: ignore-test (later); its snapshots are untouched');
  expect(stdout).toContain('| no licence');
  expect(stdout).toContain('killed by SIGKILL');
});

test('a wrong annotation still fails, and the test is not edited', async () => {
  const source = 'error: boom //~ ERROR bang\n';
  const project = Project.mocked({ 'ui/a.rs': source });
  expect((await project.gilt('test --bless')).status).toBe(1);
  expect(project.read('ui/a.rs')).toBe(source);
});

test('conflict markers are named, and blessing resolves them', async () => {
  const project = Project.mocked({
    'ui/a.rs': erring('boom'),
    'ui/a.stderr': '<<<<<<< HEAD\na\n=======\nb\n>>>>>>> topic\n',
  });
  expect((await project.test()).outcomes['a.rs']).toContain("git's conflict markers");
  expect((await project.gilt('test --bless')).status).toBe(0);
  expect(project.read('ui/a.stderr')).toBe(snapshotOf('boom', 'a.rs'));
});

test('an interrupt leaves whole snapshots and no process', async () => {
  const spawn = "const child = require('child_process').spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)'])";
  const project = Project.mocked({
    'ui/a.rs': erring('boom'),
    'ui/b.rs': `do: ${spawn}; require('fs').writeFileSync('pids', process.pid + ' ' + child.pid)\n`,
    'ui/b.stderr': 'kept\n',
  });
  const run = project.start(['test', '--bless', '--jobs', '1']);
  await vi.waitFor(() => expect(project.read('pids')).toMatch(/\d+ \d+/), 60_000);
  run.kill('SIGINT');
  expect((await run).exitCode).toBe(130);
  await vi.waitFor(() => expect(project.read('pids').split(' ').map(Number).filter(isRunning)).toEqual([]), 10_000);
  expect(project.list('ui')).toEqual(['a.rs', 'a.stderr', 'b.rs', 'b.stderr']);
  expect([project.read('ui/a.stderr'), project.read('ui/b.stderr')]).toEqual([snapshotOf('boom', 'a.rs'), 'kept\n']);
});

test('a suite may keep its snapshots elsewhere, and a run writes only into .gilt', async () => {
  const project = Project.mocked({ 'ui/deep/a.rs': erring('boom') }, 'snapshots = "golden"\n');
  await project.gilt('test');
  expect(fs.readdirSync(project.root).sort()).toEqual(['.gilt', 'calls.log', 'gilt.toml', 'mock.cjs', 'ui']);
  expect(project.read('.gilt/.gitignore')).toBe('*\n');
  await project.gilt('test --bless');
  expect([project.list('ui'), project.list('golden')]).toEqual([['deep/a.rs'], ['deep/a.stderr']]);
  expect((await project.test('golden/deep/a.stderr')).outcomes).toEqual({ 'deep/a.rs': 'passed' });
});
