// Which tests run, and what is said when none can.

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { erring, Project, snapshotOf } from './support/project.ts';

const PASSING = '//@ check-pass\n';
const FILES = {
  'ui/alpha.rs': PASSING,
  'ui/traits/beta.rs': `${PASSING}//@ revisions: old new\n`,
  'ui/traits/auxiliary/helper.rs': '',
  'ui/modules/compiletest-ignore-dir': '',
  'ui/modules/inner.rs': '',
  'ui/.hidden.rs': '',
  'ui/#autosave.rs': '',
  'ui/drafts/later.rs': '',
};

test.each([
  ['', ['alpha.rs', 'traits/beta.rs#old', 'traits/beta.rs#new']],
  ['ui/traits', ['traits/beta.rs#old', 'traits/beta.rs#new']],
  ['ui alph', ['alpha.rs']],
  ['ui/traits/beta.rs#new ui/alpha.rs ui/alpha.rs', ['traits/beta.rs#new', 'alpha.rs']],
  ['ui/traits --files-from list.txt', ['traits/beta.rs#old', 'traits/beta.rs#new']],
])('`test %s` selects %j', async (args, names) => {
  const project = Project.mocked({ ...FILES, 'list.txt': '\ufeff\r\n./beta.rs  \r\n\r\n' }, 'exclude = ["drafts"]\n');
  expect(Object.keys((await project.test(args)).cases)).toEqual(names);
});

test.each([
  ['test ui/alpah.rs', 'the nearest name is `ui/alpha.rs`'],
  ['test ui/traits/beta.rs#nwe', 'no revision `nwe`; did you mean `new`?'],
  [
    'test ui --files-from list.txt',
    'list.txt lists `traits/bta.rs`, which is not a test; the nearest name is `ui/traits/beta.rs`',
  ],
  ['test ui/modules', 'no test selected'],
  ['test --failed', 'no earlier run'],
  ['test --compiler no-such-compiler', 'cannot find the compiler `no-such-compiler`'],
  ['test --bles', 'unknown option `--bles`; did you mean `--bless`?'],
  ['test --jobs 0', '--jobs needs a whole number'],
  ['test --shard 3/2', '--shard takes I/N'],
  ['test --reporter xml', 'unknown reporter `xml`'],
  ['test --baseline none.txt', 'cannot read the baseline none.txt'],
  ['test --baseline latin.txt', 'latin.txt: it is saved in a legacy encoding'],
  ['tset', 'did you mean `test`?'],
])('`%s` is exit status 2', async (args, message) => {
  const project = Project.mocked({
    ...FILES,
    'list.txt': 'traits/bta.rs\n',
    'latin.txt': Buffer.from('\xe9.rs\n', 'latin1'),
  });
  expect(await project.gilt(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('a test beside a folder of the same name is refused', async () => {
  const project = Project.mocked({ 'ui/a.rs': PASSING, 'ui/a/b.rs': PASSING });
  expect(await project.gilt('test')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('ui/a.rs has a sibling folder'),
  });
});

test('a folder runs with no configuration, and names its tests from there', async () => {
  const project = Project.mocked({ 'cases/deep/a.rs': PASSING });
  fs.rmSync(project.path('gilt.toml'));
  const { cases } = await project.test('cases --compiler ./mock.cjs');
  expect(cases['deep/a.rs']).toMatchObject({
    test: 'deep/a.rs',
    revision: null,
    outcome: 'passed',
    ms: expect.any(Number),
  });
});

test('a test is configured by the gilt.toml nearest to it', async () => {
  const project = Project.mocked({
    'ui/inner/gilt.toml': 'compiler = "../../mock.cjs"\n[suites.own]\npath = "cases"\nsnapshots = "golden"\n',
    'ui/inner/cases/a.rs': erring('boom'),
    'ui/inner/golden/a.stderr': snapshotOf('boom', 'a.rs'),
  });
  expect((await project.test('ui')).outcomes).toEqual({ 'a.rs': 'passed' });
});

test('two runs at once do not share a build folder', async () => {
  const wait =
    "const fs = require('fs'); fs.appendFileSync('arrived', 'x'); while (fs.readFileSync('arrived').length < 2);";
  const project = Project.mocked({ 'ui/a.rs': `${PASSING}do: ${wait}\n` });
  await Promise.all([project.gilt('test'), project.gilt('test')]);
  expect(new Set(project.takeCalls().map(({ args }) => args[args.indexOf('--out-dir') + 1])).size).toBe(2);
});

test('CRLF and byte-order marks change nothing, and blessing does not rewrite such a snapshot', async () => {
  const saved = (text: string): string => `\ufeff${text.replaceAll('\n', '\r\n')}`;
  const project = Project.mocked({
    'gilt.toml': saved('compiler = "./mock.cjs"\n[suites.ui]\npath = "ui"\n'),
    'ui/a.rs': saved('//@ check-pass\nwarning: hm\n//~^ WARN hm\n'),
    'ui/a.stderr': saved('warning: hm\n --> $DIR/a.rs:2:1\n\n'),
    'ui/b.rs': '',
    'known.txt': saved('\nb.rs \n'),
  });
  expect(await project.gilt('test --baseline known.txt --bless')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('no snapshot changed'),
  });
});

test('odd folder names and a suite behind a link give the clean result', async () => {
  const folder = "déjà [v1] $& 'x' (a|b)";
  const project = Project.mocked({
    [`${folder}/in {ner}/a.rs`]: erring('boom'),
    [`${folder}/in {ner}/a.stderr`]: snapshotOf('boom', 'a.rs'),
  });
  fs.symlinkSync(folder, project.path('ui'));
  fs.symlinkSync('..', project.path(`${folder}/in {ner}/loop`));
  for (const place of [folder, 'ui'])
    expect((await project.gilt(['test', place, '--no-cache'])).lastLine).toBe('1 passed, 0 failed, 0 skipped');
});

test('a test in another encoding is handed over as it is, and its failure names the encoding', async () => {
  const project = Project.mocked({
    'ui/wide.rs': Buffer.from(`\ufeff${erring('boom')}`, 'utf16le'),
    'ui/latin.rs': Buffer.from('// caf\xe9\n', 'latin1'),
  });
  const { outcomes } = await project.test();
  expect(outcomes).toEqual({
    'wide.rs': expect.stringContaining('UTF-16LE'),
    'latin.rs': expect.stringContaining('Latin-1'),
  });
  expect(
    project
      .takeCalls()
      .map(({ args }) => args[0])
      .sort(),
  ).toEqual([project.path('ui/latin.rs'), project.path('ui/wide.rs')]);
});

test('a bad gilt.toml gets its line and key', async () => {
  const project = Project.mocked(FILES, 'snapshot = "x"\n');
  expect(await project.gilt('test ui')).toMatchObject({
    status: 2,
    stderr: 'error: gilt.toml:4: `suites.ui.snapshot`: unknown key; did you mean `snapshots`?',
  });
});

test('every command has help with an example, and the shell can complete them', async () => {
  const project = new Project();
  const commands = [...(await project.gilt('--help')).stdout.matchAll(/^ {2}gilt ([\w-]+) {2,}[A-Z]/gm)].map(
    (match) => match[1],
  );
  expect(commands).toEqual(expect.arrayContaining(['test', 'review', 'ci', 'reduce', 'check', 'completion']));
  for (const name of commands)
    expect((await project.gilt([name, '--help'])).stdout).toMatch(new RegExp(`Examples:\\n {2}gilt ${name}`));
  const env = { SHELL: '/bin/bash' };
  expect((await project.gilt('completion', { env })).stdout).toMatch(/complete .* gilt$/m);
  expect((await project.gilt('--get-yargs-completions gilt te', { env })).stdout.split('\n')).toContain('test');
  expect((await project.gilt('--get-yargs-completions gilt test --ble', { env })).stdout.split('\n')).toContain(
    '--bless',
  );
});

test('a suite needs a path, unless its dialect can tell the folder', async () => {
  const project = new Project({ 'gilt.toml': '[suites.a]\n[suites.b]\npath = "b"' });
  expect(await project.gilt('test')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('gilt.toml:1: `suites.a.path`: is missing'),
  });
});
