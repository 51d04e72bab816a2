// The cache, `--failed` and the baseline.

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { erring, hasProgram, Project, snapshotOf } from './support/project.ts';

const PASSING = '//@ check-pass\n';

async function compiled(project: Project, args = '', env = {}): Promise<string[]> {
  await project.test(args, { env });
  return project
    .takeCalls()
    .map(({ file }) => file)
    .sort();
}

test('a pass is reused until something that decided it changes, and a failure never is', async () => {
  const project = Project.mocked({
    'ui/a.rs': erring('boom'),
    'ui/a.stderr': snapshotOf('boom', 'a.rs'),
    'ui/b.rs': `${PASSING}//@ aux-build: helper.rs\n`,
    'ui/auxiliary/helper.rs': '',
    'ui/failing.rs': '',
  });
  const all = ['a.rs', 'b.rs', 'failing.rs', 'helper.rs'];
  expect(await compiled(project)).toEqual(all);
  fs.utimesSync(project.path('ui/a.rs'), 1, 1);
  expect(await compiled(project, '', { GITHUB_RUN_ID: '7' })).toEqual(['failing.rs']);

  project.write({ 'ui/auxiliary/helper.rs': '// edited\n' });
  expect(await compiled(project)).toEqual(['b.rs', 'failing.rs', 'helper.rs']);
  expect(await compiled(project, '--no-cache')).toEqual(all);
  expect(await compiled(project, '--edition 2021')).toEqual(all);
  fs.appendFileSync(project.path('mock.cjs'), '// rebuilt\n');
  expect(await compiled(project)).toEqual(all);
  expect(await compiled(project, '', { MODE: 'other' })).toEqual(all);

  project.write({ 'ui/a.stdout': 'a snapshot that was not there\n' });
  expect((await project.test('', { env: { MODE: 'other' } })).lastLine).toBe('1 passed, 2 failed, 0 skipped');
});

test('a damaged cache is a cold one', async () => {
  const project = Project.mocked({ 'ui/a.rs': PASSING });
  await compiled(project);
  project.write({ [`.gilt/cache/${project.list('.gilt/cache')[0]}`]: '{"a.rs": {"fil' });
  expect(await compiled(project)).toEqual(['a.rs']);
});

test.for(['bundled', 'rustc'])('modules and included files count, with %s', async (compiler, { skip }) => {
  skip(compiler === 'rustc' && !hasProgram('rustc'), 'needs rustc');
  const project = new Project({
    'ui/by-module.rs': `${PASSING}#[path = "auxiliary/with space.rs"] mod inner;\nfn main() {}\n`,
    'ui/by-include.rs': `${PASSING}include!(concat!("auxiliary/", "items.in"));\nfn main() {}\n`,
    'ui/auxiliary/with space.rs': '',
    'ui/auxiliary/items.in': '',
  });
  const run = () => project.test(`ui --compiler ${compiler}`);
  await run();
  expect(Object.values((await run()).cases).map(({ cached }) => cached)).toEqual([true, true]);
  project.write({ 'ui/auxiliary/with space.rs': 'type A = Missing;', 'ui/auxiliary/items.in': 'type A = Missing;' });
  expect((await run()).lastLine).toBe('0 passed, 2 failed, 0 skipped');
});

test('--failed reruns the failures of the last run, with its compiler', async () => {
  const project = Project.mocked({ 'ui/a.rs': PASSING, 'ui/b.rs': '//@ revisions: x y\n//@[x] check-pass\n' });
  fs.rmSync(project.path('gilt.toml'));
  await project.test('ui --compiler ./mock.cjs');
  project.write({ 'ui/b.rs': `//@ revisions: x y\n${PASSING}` });
  expect((await project.test('--failed')).outcomes).toEqual({ 'b.rs#y': 'passed' });
  expect((await project.gilt('test --failed')).status).toBe(2);
});

test('the baseline is a ratchet', async () => {
  const project = Project.mocked({
    'ui/z.rs': '',
    'ui/b.rs': '//@ revisions: x y\n//@[x] check-pass\n',
    'ui/c.rs': PASSING,
  });
  const run = (args = '') => project.test(`--baseline known.txt ${args}`);
  expect((await run('--update-baseline')).status).toBe(0);
  expect(project.read('known.txt')).toBe('b.rs#y\nz.rs\n');
  expect(await run()).toMatchObject({ status: 0, lastLine: '2 passed, 2 failed, 0 skipped' });

  project.write({ 'ui/c.rs': '' });
  expect(await run()).toMatchObject({ status: 1, stdout: expect.stringContaining('FAILED ui/c.rs') });
  project.write({ 'ui/c.rs': PASSING, 'ui/z.rs': PASSING });
  expect(await run()).toMatchObject({ status: 1, stdout: expect.stringContaining('NOW PASSES ui/z.rs') });

  await run('ui/z.rs --update-baseline');
  expect(project.read('known.txt')).toBe('b.rs#y\n');
  fs.rmSync(project.path('ui/b.rs'));
  await run('--update-baseline');
  expect(project.read('known.txt')).toBe('');
});
