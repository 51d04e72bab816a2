// No command cuts, overwrites or deletes a file that it should have kept.

import fs from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { words } from '../support/text.ts';
import { CLEAN_ENV, erring, Project, snapshotOf } from './support/project.ts';

const PASSING = '//@ check-pass\n';
const LONG = 'x'.repeat(40_000);

/** A limit on the size of files cuts a write short, as a nearly full disk does. */
function onFullDisk(project: Project, line: string) {
  return execa('sh', ['-c', `ulimit -f 16; exec "$0" "$1" ${line}`, process.execPath, project.program], {
    cwd: project.root,
    env: { ...CLEAN_ENV, GITHUB_STEP_SUMMARY: 'summary.md' },
    extendEnv: false,
    reject: false,
  });
}

test.each([
  ['test ui/long.rs --bless', 'ui/long.stderr'],
  ['annotate ui/unannotated.rs', 'ui/unannotated.rs'],
  ['test ui/fine.rs --baseline known.txt --update-baseline', 'known.txt'],
  ['check lib.rs --crate-type lib --emit metadata', 'liblib.rmeta'],
  ['test ui/unannotated.rs --reporter github', 'summary.md'],
])('on a full disk `%s` keeps %s, and names it', async (line, file) => {
  const project = Project.mocked({
    'ui/long.rs': erring(LONG),
    'ui/long.stderr': 'old\n',
    'ui/unannotated.rs': `error: boom\n// ${LONG}\n`,
    'ui/fine.rs': PASSING,
    'known.txt': `${LONG}.rs\n`,
    'lib.rs': `// ${LONG}\n`,
    'liblib.rmeta': 'old\n',
    'summary.md': 'x'.repeat(16 * 512 - 10),
  });
  const visible = () => project.list('.').filter((name) => !/^(\.gilt\/|calls\.log)/.test(name));
  const [content, files] = [project.read(file), visible()];
  expect(await onFullDisk(project, line)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(file) });
  expect(project.read(file)).toBe(content);
  expect(visible()).toEqual(files);
});

test('a full standard output is an error message', async ({ skip }) => {
  skip(!fs.existsSync('/dev/full'), 'needs /dev/full');
  const project = Project.mocked({ 'ui/a.rs': PASSING, 'long.rs': `fn ${LONG}() {}\n` });
  for (const line of ['test >/dev/full', '--help >/dev/full', 'check long.rs -Zunpretty=normal >out']) {
    expect(await onFullDisk(project, line)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/^error: cannot write to standard output: .*$/),
    });
  }
});

test('a write goes through a link, and keeps the mode', async () => {
  const project = Project.mocked({ 'ui/a.rs': erring('new'), 'kept/a.stderr': 'old\n' });
  fs.symlinkSync('../kept/a.stderr', project.path('ui/a.stderr'));
  fs.chmodSync(project.path('kept/a.stderr'), 0o600);
  await project.gilt('test --bless');
  expect(project.read('kept/a.stderr')).toBe(snapshotOf('new', 'a.rs'));
  expect(fs.statSync(project.path('kept/a.stderr')).mode & 0o777).toBe(0o600);
});

test('tidy --fix spares the snapshots of nested suites, and of suites that share a folder', async () => {
  const plain = (name, folder, extension) =>
    `[suites.${name}]\npath = "${folder}"\ndialect = "plain"\ncompiler = "cat"\nextension = "${extension}"\n`;
  const live = ['shared', 'nested/inner', 'own/inner', 'mirrored/far'].map((stem) => `ui/${stem}.stdout`);
  const project = Project.mocked(
    {
      ...Object.fromEntries(live.map((name) => [name, 'live\n'])),
      'ui/shared.txt': '',
      'ui/nested/inner.md': '',
      'ui/own/gilt.toml': plain('own', '.', 'c'),
      'ui/own/inner.c': '',
      'elsewhere/far.txt': '',
      'ui/nested/gone.stdout': 'orphan\n',
    },
    `${plain('shared', 'ui', 'txt')}${plain('nested', 'ui/nested', 'md')}${plain('far', 'elsewhere', 'txt')}snapshots = "ui/mirrored"\n`,
  );
  const before = project.list('ui');
  await project.gilt('tidy --fix');
  expect(before.filter((name) => !project.list('ui').includes(name))).toEqual(['nested/gone.stdout']);
});

test.each([
  ['//@ revisions: b\n', 'ui/a.b.rs', 'ui/a.rs#b and ui/a.b.rs would share the snapshot ui/a.b.stderr'],
  ['//@ run-pass\n//@ check-run-results\n', 'ui/a.run.rs', 'would share the snapshot ui/a.run.stderr'],
  ['//@ revisions: b\n', 'ui/a.txt', 'ui/a.rs#b and ui/a.txt would share the snapshot ui/a.stderr'],
  ['', 'ui/a.txt', 'ui/a.rs and ui/a.txt would share the snapshot ui/a.stderr'],
])('%j beside %s is refused, though only one is selected', async (text, rival, message) => {
  const settings = '[suites.text]\npath = "ui"\ndialect = "plain"\ncompiler = "cat"\nextension = "txt"\n';
  const project = Project.mocked({ 'ui/a.rs': text, [rival]: '' }, settings);
  expect(await project.gilt('test ui/a.rs --suite ui --bless')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test.each([
  'process.exit(1)',
  "console.error('sh: rustc: not found'); process.exit(1)",
  "say('warning', 'only this', 1); process.exit(1)",
  "say('error', 'No space left on device (os error 28)', 1)",
])('bless records nothing after `%s`', async (script) => {
  const project = Project.mocked({ 'ui/a.rs': `//@ known-bug: #1\ndo: ${script}\n`, 'ui/a.stderr': 'kept\n' });
  const { status, stdout } = await project.gilt('test --bless');
  expect([status, project.read('ui/a.stderr')]).toEqual([1, 'kept\n']);
  expect(stdout).not.toContain('bless:');
});

test('the bundled compiler blesses away no error code or lint that it declares missing', async () => {
  const missing = words((await new Project().gilt('check --print=missing')).stdout);
  const [code, lint] = [missing[0], missing.at(-1)];
  const wrong = 'type A = Missing; //~ ERROR cannot find\nfn main() {}\n';
  const project = new Project({
    'ui/code.rs': wrong,
    'ui/code.stderr': `error[${code}]: only rustc says this\n`,
    'ui/lint.rs': `${PASSING}fn main() {}\n`,
    'ui/lint.stderr': `warning: only rustc says this\n  = note: \`#[warn(${lint})]\` on by default\n`,
    'ui/annotated.rs': `fn main() {} //~ ERROR ${code}\n`,
    'ui/stale.rs': wrong,
    'ui/stale.stderr': 'error[E0308]: the front end has this one\n',
  });
  expect((await project.test('ui --bless')).outcomes).toEqual({
    'annotated.rs': expect.stringMatching(`^unsupported: .*${code}`),
    'code.rs': expect.stringMatching(`^unsupported: .*${code}`),
    'lint.rs': expect.stringMatching(`^unsupported: .*${lint}`),
    'stale.rs': 'passed',
  });
  for (const name of ['ui/code.stderr', 'ui/lint.stderr']) expect(project.read(name)).toContain('only rustc');
});

test('output that is not UTF-8 is stored and compared as bytes, also through a normalization', async () => {
  const printing = (bytes) =>
    `${PASSING}//@ normalize-stdout: "a" -> "b"\ndo: process.stdout.write(Buffer.from([${bytes}]))\n`;
  const project = Project.mocked({ 'ui/a.rs': printing([0xff, 0xfe, 0x61, 0xc3, 0xa9, 0xe2, 0x82, 10]) });
  await project.gilt('test --bless');
  expect([...fs.readFileSync(project.path('ui/a.stdout'))]).toEqual([0xff, 0xfe, 0x62, 0xc3, 0xa9, 0xe2, 0x82, 10]);
  expect((await project.gilt('test --no-cache')).status).toBe(0);
  project.write({ 'ui/a.rs': printing([0x80, 0xfe, 0x61, 0xc3, 0xa9, 0xe2, 0x82, 10]) });
  expect(await project.gilt('test')).toMatchObject({ status: 1, stdout: expect.stringContaining('+<0x80><0xFE>bé') });
});

test('a baseline gives back the odd names that were written to it', async () => {
  const names = [' lead', 'back\\slash', 'new\nline', '"quoted"', '<<<<<<<'];
  const project = Project.mocked(Object.fromEntries(names.map((name) => [`ui/${name}.rs`, ''])));
  await project.gilt('test --baseline known.txt --update-baseline');
  expect(await project.gilt('test --baseline known.txt')).toMatchObject({
    status: 0,
    lastLine: '0 passed, 5 failed, 0 skipped',
  });
});

test('annotate does not overwrite a test that was saved while it compiled', async () => {
  const project = Project.mocked({ 'ui/a.rs': "error: boom\ndo: require('fs').writeFileSync('ui/a.rs', 'saved')\n" });
  expect((await project.gilt('annotate ui/a.rs')).status).toBe(2);
  expect(project.read('ui/a.rs')).toBe('saved');
});
