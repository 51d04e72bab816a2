// A run or a merge passes only for what it has checked, and says what checked it.

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { erring, hasProgram, Project, snapshotOf } from './support/project.ts';

const PASSING = '//@ check-pass\n';
const refusal = (message) => ({ status: 2, stderr: expect.stringContaining(message) });

test('every report names the compiler and its version', async () => {
  const project = new Project({ 'ui/a.rs': `${PASSING}fn main() {}\n` });
  const files = ['json', 'junit', 'html', 'github'];
  const { stdout } = await project.gilt(['test', 'ui', ...files.map((name) => `--reporter=${name}=${name}`)]);
  const merged = await project.gilt('merge-reports json');
  for (const text of [stdout, merged.stdout, ...files.map((name) => project.read(name))]) {
    expect(text).toMatch(/bundled.*giltc 1\.95\.0/);
  }
});

test('shards from two versions are refused, and so is a report that lacks a case', async () => {
  const project = Project.mocked({
    'ui/a.rs': `${PASSING}//@ revisions: w x y z\n`,
    tool: '#!/bin/sh\n[ "$1" = -vV ] && echo "rustc $VERSION" || exec ./mock.cjs "$@"\n',
  });
  fs.chmodSync(project.path('tool'), 0o755);
  const run = (args, VERSION) => project.gilt(`test --compiler ./tool ${args}`, { env: { VERSION } });
  await run('--shard 1/2 --reporter json=1.json', '1.0.0');
  await run('--shard 2/2 --reporter json=2.json', '2.0.0');
  expect(await project.gilt('merge-reports 1.json 2.json')).toMatchObject(refusal('different versions'));
  await run('--shard 2/2 --reporter json=2.json', '1.0.0');
  await run('--reporter json=whole.json', '1.0.0');
  expect((await project.gilt('merge-reports 1.json 2.json')).status).toBe(0);

  for (const name of ['2.json', 'whole.json']) project.write({ [name]: project.read(name).replace(/\n.*/, '') });
  expect(await project.gilt('merge-reports 1.json 2.json')).toMatchObject(
    refusal('2.json holds 1 case, but its run had 2'),
  );
  expect(await project.gilt('merge-reports whole.json')).toMatchObject(refusal('holds 3 cases, but its run had 4'));
});

test.each([
  'test --compiler absent',
  'test --pass never',
  'test --zebra',
  'test no-such-test',
  'merge-reports gilt.toml',
])('`%s` aborts, and leaves no earlier report', async (line) => {
  const project = Project.mocked({ 'ui/a.rs': PASSING, 'old.xml': 'green', 'gilt-report.html': 'green' });
  expect((await project.gilt(`${line} --reporter junit=old.xml --reporter html`)).status).toBe(2);
  expect(project.list('.').filter((name) => /\.(xml|html)$/.test(name))).toEqual([]);
});

const TWO_SUITES = '[suites.other]\npath = "ui"\nsnapshots = "golden"\n';

test('JUnit names are unique across suites and compilers', async () => {
  const project = Project.mocked({ 'ui/a.rs': `${PASSING}fn main() {}\n` }, TWO_SUITES);
  await project.gilt('test --reporter json=reports/mock.json');
  await project.gilt('test --compiler bundled --reporter json=reports/bundled.json');
  await project.gilt('merge-reports reports --reporter junit=all.xml');
  expect(new Set(project.read('all.xml').match(/<testcase name="[^"]*"/g)).size).toBe(4);
});

test("with several suites, a case's line and hints name its suite, and the hint touches no other", async () => {
  const project = Project.mocked({ 'ui/a.rs': erring('boom'), 'ui/a.stderr': snapshotOf('boom', 'a.rs') }, TWO_SUITES);
  const { stdout } = await project.gilt('test');
  expect(stdout).toContain('FAILED ui/a.rs (suite other)');
  const [, hint = ''] = /bless: gilt (.*)/.exec(stdout) ?? [];
  expect((await project.gilt(hint)).lastLine).toBe('1 passed, 0 failed, 0 skipped');
  expect(project.list('golden')).toEqual(['a.stderr']);
});

test('a hint is given only where it can help', async () => {
  const project = Project.mocked({ 'ui/unannotated.rs': 'error: boom\n' });
  fs.symlinkSync('nowhere', project.path('ui/dangling.rs'));
  expect((await project.gilt('test ui/unannotated.rs')).stdout).not.toContain('--bless');
  expect((await project.gilt('test ui/dangling.rs')).stdout).toContain('the test cannot be read');
  for (const line of ['frobnicate', 'test --zebra', 'test ui/zebra.rs', 'test --reporter yaml-ish']) {
    expect(await project.gilt(line)).toMatchObject({
      status: 2,
      stderr: expect.not.stringMatching(/did you mean|nearest/),
    });
  }
});

test('--only-modified follows links and submodules, and --allow-empty passes when no test changed', async () => {
  const vendor = new Project({ 'moved.rs': PASSING });
  await vendor.commit();
  const project = Project.mocked({
    '.gitignore': 'calls.log\n*.json\n',
    'ui/same.rs': PASSING,
    'ui/uses.rs': `${PASSING}//@ aux-build: helper.rs\n`,
    'common/linked.rs': PASSING,
    'common/helper.rs': '',
  });
  fs.symlinkSync('../common/linked.rs', project.path('ui/linked.rs'));
  fs.symlinkSync('../common', project.path('ui/auxiliary'));
  expect(await project.gilt('test --only-modified --allow-empty')).toMatchObject(
    refusal('fatal: not a git repository'),
  );
  await project.commit();
  await project.git('-c', 'protocol.file.allow=always', 'submodule', 'add', vendor.root, 'ui/vendor');
  await project.commit();
  expect(await project.gilt('test --only-modified --allow-empty --reporter json=none.json')).toMatchObject({
    status: 0,
    lastLine: '0 passed, 0 failed, 0 skipped',
  });
  expect((await project.gilt('merge-reports none.json')).status).toBe(0);
  expect((await project.gilt('test mistyped --allow-empty')).status).toBe(2);

  project.write({ 'common/linked.rs': `${PASSING}\n`, 'common/helper.rs': '\n' });
  await project.git('-C', 'ui/vendor', 'commit', '--allow-empty', '--message=move');
  expect(Object.keys((await project.test('--only-modified')).cases)).toEqual([
    'linked.rs',
    'uses.rs',
    'vendor/moved.rs',
  ]);
});

test('test warns of what looks like a directive or an annotation and has no effect', async () => {
  const idle = [
    '//| HELP no tilde',
    '//^ ERROR no tilde',
    '// ~ ERROR a space',
    '//[a, b]~ ERROR a space among the revisions',
    '// @ check-pass',
    '///@ edition: 2021',
    '// compile-flags: -O',
    '//[a] run-pass',
    'code //@ edition: 2021',
    '//@[c] compile-flags: -O',
    '//[c]~ ERROR no such revision',
    '//@ run-flags: -v',
  ];
  const prose = ['// NOTE: a remark', '// the edition: any', '// incremental', '//@ revisions: a', '//@ check-pass'];
  const project = Project.mocked({ 'ui/a.rs': [...idle, ...prose].join('\n') });
  for (const state of ['fresh', 'cached']) {
    const { warnings = [] } = (await project.test()).cases['a.rs#a'];
    expect(
      warnings.map(({ line }) => line).sort((a, b) => a - b),
      state,
    ).toEqual(idle.map((_, index) => index + 1));
  }
});

test('a directive for two revisions applies to both', async () => {
  const project = Project.mocked({ 'ui/a.rs': '//@ revisions: a b c\n//@[a,b] check-pass\n' });
  expect((await project.gilt('test')).lastLine).toBe('2 passed, 1 failed, 0 skipped');
});

test('under --strict a run in which nothing ran fails', async () => {
  const project = Project.mocked({ 'ui/a.rs': '//@ ignore-test\n' });
  expect((await project.gilt('test --reporter json=a.json')).status).toBe(0);
  for (const line of ['test --strict', 'merge-reports a.json --strict']) {
    expect(await project.gilt(line)).toMatchObject({ status: 1, stdout: expect.stringContaining('no case ran') });
  }
});

test.for(['bundled', 'rustc'])('a suite can turn RUSTC_BOOTSTRAP off, with %s', async (compiler, { skip }) => {
  skip(compiler === 'rustc' && !hasProgram('rustc'), 'needs rustc');
  const config = `[suites.ui]\npath = "ui"\ncompiler = "${compiler}"\n`;
  const project = new Project({
    'gilt.toml': config,
    'ui/plain.rs': `${PASSING}fn main() {}\n`,
    'ui/unstable.rs': `${PASSING}#![feature(never_type)]\nfn main() { let _: Option<!> = None; }\n`,
  });
  expect((await project.gilt('test')).status).toBe(0);
  project.write({ 'gilt.toml': `${config}env = { RUSTC_BOOTSTRAP = "-1" }\n` });
  expect(await project.gilt('test')).toMatchObject({
    stdout: expect.stringContaining('E0554'),
    lastLine: '1 passed, 1 failed, 0 skipped',
  });
});

test('the label `try` adds to the jobs of a pull request, and only the branch `try` is the try branch', async () => {
  const project = new Project({
    'jobs.yml': 'pr: [{ name: quick }]\nauto: [{ name: full }]\ntry: [{ name: trial }]\n',
  });
  const planned = async (event, payload) => {
    project.write({ 'event.json': JSON.stringify(payload) });
    const { stdout } = await project.gilt(`ci plan --event ${event} --event-file event.json`);
    return JSON.parse(stdout).include.map(({ name }) => name);
  };
  expect(await planned('pull_request', { pull_request: { labels: [{ name: 'try' }] } })).toEqual(['trial', 'quick']);
  expect(await planned('push', { ref: 'refs/heads/try' })).toEqual(['trial']);
  expect(await planned('push', { ref: 'refs/heads/me/try' })).toEqual(['full']);
});
