// Pinned upstream suites, against local repositories.

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Project } from './support/project.ts';

const PASSING = '//@ check-pass\n';

function pinning(git: string, rev: string, rest = ''): Project {
  return Project.mocked({
    'gilt.toml': `compiler = "node mock.cjs"\n[suites.up]\ngit = ${JSON.stringify(git)}\nrev = "${rev}" # the pin\npath = "tests/ui"\n${rest}`,
  });
}

test('sync checks out one folder of one commit, and --to moves the pin and tells what changed', async () => {
  const upstream = new Project({ 'compiler/big.rs': '' });
  await upstream.commit();
  upstream.write({ 'tests/ui/stays.rs': PASSING, 'tests/ui/goes.rs': PASSING, 'tests/ui/breaks.rs': PASSING });
  const first = await upstream.commit();
  fs.rmSync(upstream.path('tests/ui/goes.rs'));
  upstream.write({ 'tests/ui/breaks.rs': '', 'tests/ui/comes.rs': PASSING });
  const second = await upstream.commit();

  const project = pinning(upstream.root, first, 'allow-failure = true\n');
  await project.commit();
  expect(await project.gilt('test')).toMatchObject({ status: 2, stderr: expect.stringContaining('run `gilt sync`') });
  expect((await project.gilt('sync')).status).toBe(0);
  expect(await project.git('status', '--short')).toBe('');
  expect(fs.readdirSync(project.path('.gilt/upstream/up')).sort()).toEqual(['.git', 'tests']);
  expect(await project.git('-C', '.gilt/upstream/up', 'rev-list', '--count', 'HEAD')).toBe('1');
  expect((await project.gilt('test')).lastLine).toBe('3 passed, 0 failed, 0 skipped');

  const moved = await project.gilt('sync --to main');
  expect(moved.stdout.split('\n').slice(1)).toEqual([
    'added comes.rs (passed)',
    'removed goes.rs (passed)',
    'changed breaks.rs (passed -> failed)',
    '1 added, 1 removed, 1 changed',
  ]);
  expect(project.read('gilt.toml')).toContain(`rev = "${second}" # the pin`);
  expect(await project.gilt('test')).toMatchObject({ status: 0, lastLine: '2 passed, 1 failed, 0 skipped' });
  expect((await project.gilt('test --strict')).status).toBe(1);

  expect((await project.gilt('sync --to no-such-branch')).status).toBe(2);
  expect(project.read('gilt.toml')).toContain(second);
});

test.each([
  ['--upload-pack=touch made', 'main'],
  ['ext::sh -c touch% made', 'main'],
  ['$(touch made)', 'main'],
  ['.', '--upload-pack=touch made'],
])('the URL %s and the ref %s are only ever names', async (git, rev) => {
  const project = pinning(git, rev);
  await project.commit();
  expect((await project.gilt('sync')).status).toBe(2);
  expect(project.list('.').filter((name) => name.endsWith('made'))).toEqual([]);
});
