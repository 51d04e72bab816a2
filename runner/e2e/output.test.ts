// Golden tests of the runner's own output.

import { expect, test } from 'vitest';
import { erring, Project, snapshotOf } from './support/project.ts';

const FILES = {
  'ui/fine.rs': '//@ check-pass\n//@ edition 2021\n',
  'ui/reworded.rs': `\n${erring('expected `u8`, found `char`')}`,
  'ui/reworded.stderr': snapshotOf('expected `u8`, got `char`', 'reworded.rs', 2),
  'ui/also reworded.rs': erring('expected `i64`, found `()`'),
  'ui/also reworded.stderr': snapshotOf('expected `i64`, got `()`', 'also reworded.rs'),
  'ui/invisible.rs': erring('a b'),
  'ui/invisible.stderr': snapshotOf('a\u00a0b\t ', 'invisible.rs').trimEnd(),
  'ui/line-off.rs':
    'error: boom\n//~ ERROR boom\nerror: bang //~ WARN bang\nerror: unannounced\n//@ dont-check-compiler-stderr\n',
  'ui/typo.rs': '\n//@ check-pas\n',
  'ui/accepted.rs': '',
  'ui/accepted.stderr': snapshotOf('boom', 'accepted.rs'),
  'ui/crash.rs': "do: console.error('Segmentation fault'); process.kill(process.pid, 'SIGKILL')\n",
  'ui/windows.rs': '//@ only-windows needs the registry\n',
};

const stable = (output: string): string =>
  `${output.replace(/\.gilt\/build\/\w+\/[\w-]+/g, '$$BUILD').replace(/^\d+\/\d+: .*\n/gm, '')}\n`;

test.each([
  ['failing', 'test --jobs 4'],
  ['grouped', 'test --group-failures'],
  ['blessing', 'test reworded fine windows --bless --verbose'],
])('the %s run', async (name, args) => {
  const { stdout } = await Project.mocked(FILES).gilt(args);
  await expect(stable(stdout)).toMatchFileSnapshot(`golden/${name}.txt`);
});

test('colour marks the changed words, and NO_COLOR wins', async () => {
  const project = Project.mocked(FILES);
  const coloured = await project.gilt('test ui/reworded.rs', { env: { FORCE_COLOR: '1' } });
  expect(coloured.stdout).toContain('\u001b[31m-error: expected `u8`, \u001b[7mgot\u001b[27m `char`');
  expect(
    (await project.gilt('test ui/reworded.rs', { env: { FORCE_COLOR: '1', NO_COLOR: '1' } })).stdout,
  ).not.toContain('\u001b');
});

test('the raw output is where the report says', async () => {
  const project = Project.mocked(FILES);
  const { rawOutput = '' } = (await project.test('ui/reworded.rs')).cases['reworded.rs'];
  expect(JSON.parse(project.read(rawOutput)).message).toBe('expected `u8`, found `char`');
});
