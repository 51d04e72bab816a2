// When the compiler's wording changes: new annotations, snapshots by toolchain, and blessing from a report.

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { erring, Project, snapshotOf } from './support/project.ts';

/** A test that was blessed when the compiler said `old`, and of which it now says `reworded`. */
const outdated = (name: string, old: string, reworded: string): Record<string, string> => ({
  [`ui/${name}.rs`]: `error: ${reworded} //~ ERROR ${old}\n`,
  [`ui/${name}.stderr`]: snapshotOf(old, `${name}.rs`),
});

const REWORDED = { ...outdated('a', 'cannot find `a`', 'no such `a`'), ...outdated('b', 'find', 'no such `b`') };

test('bless edits no test, and `annotate --update --failed` mends the rest and shows each edit', async () => {
  const gone = '//~v ERROR gone\nerror: stays //~ ERROR stays\n';
  const project = Project.mocked({ ...REWORDED, 'ui/c.rs': gone, 'ui/fine.rs': '//@ check-pass\n' });
  expect((await project.test('--bless')).lastLine).toBe('1 passed, 3 failed, 0 skipped');
  expect(project.read('ui/c.rs')).toBe(gone);
  const { stdout, status } = await project.gilt('annotate --update --failed');
  expect(stdout).toContain(
    'ui/b.rs: rewrote 1 annotation\n@@ line 1 @@\n-error: no such `b` //~ ERROR find\n+error: no such `b` //~ ERROR no such `b`',
  );
  expect(stdout).toContain('ui/c.rs: removed 1 annotation');
  expect(stdout).not.toContain('fine');
  expect([status, project.read('ui/c.rs')]).toEqual([0, erring('stays')]);
  expect((await project.test()).status).toBe(0);
});

test('a compiler that crashes costs no annotation', async () => {
  const source = 'do: process.exit(1) //~ ERROR said before\n';
  const project = Project.mocked({ 'ui/a.rs': source });
  expect((await project.gilt('annotate --update ui')).status).toBe(1);
  expect(project.read('ui/a.rs')).toBe(source);
});

test('review offers the annotations after the snapshots, and one key takes all with the same new wording', async () => {
  const project = Project.mocked(REWORDED);
  await project.gilt('review ui --bless');
  expect(project.read('ui/b.rs')).toBe(REWORDED['ui/b.rs']);
  expect(await project.gilt('review', { input: 'A' })).toMatchObject({
    status: 0,
    lastLine: '2 accepted, 0 rejected, 0 skipped',
  });
  expect(project.read('ui/b.rs')).toBe(erring('no such `b`'));
});

test.each(['', 'dialect = "ui_test"\n'])(
  'optional annotations need not be there, but must be right (%j)',
  async (dialect) => {
    const files = { 'ui/bare.rs': 'error: one\n', 'ui/wrong.rs': 'error: one //~ ERROR: two\n' };
    const project = Project.mocked(files, `${dialect}annotations = "optional"\n`);
    expect((await project.test('--bless')).outcomes).toEqual({
      'bare.rs': 'passed',
      'wrong.rs': expect.stringMatching(/^annotation/),
    });
  },
);

/** The mock compiler as a release that says `message` of every test. */
function releaseSaying(project: Project, release: string, message: string): string {
  const script = `if (process.argv.includes('-vV')) console.log('release: ${release}');\nelse { process.env.SAID = '${message}'; require('./mock.cjs'); }`;
  project.write({ [`${release}.cjs`]: `#!/usr/bin/env node\n${script}\n` });
  fs.chmodSync(project.path(`${release}.cjs`), 0o755);
  return `--compiler ./${release}.cjs`;
}

const BY_TOOLCHAIN = 'annotations = "optional"\ntoolchains = ["nightly", "1.85"]\n';
const SAYS = { 'ui/x.rs': "do: say('error', process.env.SAID, 1)\n" };

test('a toolchain has a snapshot of its own only where it differs', async () => {
  const project = Project.mocked(SAYS, BY_TOOLCHAIN);
  const blessed = async (release: string, message: string): Promise<string[]> => {
    expect((await project.test(`--bless ${releaseSaying(project, release, message)}`)).status).toBe(0);
    return project.list('ui').filter((name) => name !== 'x.rs');
  };
  expect(await blessed('1.95.0', 'old')).toEqual(['x.stderr']);
  expect(await blessed('1.85.1', 'old')).toEqual(['x.stderr']);
  expect(await blessed('1.97.0-nightly', 'new')).toEqual(['x.nightly.stderr', 'x.stderr']);
  expect((await project.test(releaseSaying(project, '1.95.0', 'old'))).status).toBe(0);
  expect((await project.gilt('tidy')).status).toBe(0);
  expect(await blessed('1.97.0-nightly', 'old')).toEqual(['x.stderr']);
  await blessed('1.97.0-nightly', 'new');
  expect(await blessed('1.97.0', 'new')).toEqual(['x.stderr']);
  expect(await blessed('1.85.1', 'old')).toEqual(['x.1.85.stderr', 'x.stderr']);
  project.write({ 'ui/x.nightly.stderr': project.read('ui/x.stderr') });
  expect((await project.gilt('tidy --fix')).stdout).toMatch(
    /^deleted ui\/x.nightly.stderr: the snapshot is the same as x.stderr.*\n0 problems/,
  );
});

test("a report from another toolchain is blessed without it, and only into this checkout's own snapshots", async () => {
  const names = ['edited', 'escapes', 'reblessed', 'source', 'taken', 'unknown'];
  const files = Object.fromEntries(names.map((name) => [`ui/${name}.rs`, SAYS['ui/x.rs']]));
  const ci = Project.mocked(files, BY_TOOLCHAIN);
  await ci.test(releaseSaying(ci, '1.97.0-nightly', 'new'));
  const report = ci
    .read('.gilt/report.json')
    .replace(/("snapshot": ?")ui\/escapes/, '$1ui/../escapes')
    .replace(/("snapshot": ?"ui\/source).nightly.stderr/, '$1.rs');
  const here = new Project({
    ...files,
    'gilt.toml': `[suites.ui]\npath = "ui"\ncompiler = "not-installed"\nexclude = ["unknown.rs"]\n${BY_TOOLCHAIN}`,
    'ui/edited.rs': 'error: other\n',
    'ui/reblessed.nightly.stderr': 'mine\n',
    'report.json': report,
  });
  const before = here.list('.');
  const { status, stdout } = await here.gilt('review report.json --bless');
  expect(stdout.split('\n')).toEqual([
    'wrote ui/taken.nightly.stderr',
    'refused ui/edited.rs: its test has changed since that run',
    'refused ui/escapes.rs: ui/../escapes.nightly.stderr is not one of its snapshots',
    'refused ui/reblessed.rs: its snapshot ui/reblessed.nightly.stderr has changed since that run',
    'refused ui/source.rs: ui/source.rs is not one of its snapshots',
    'refused ui/unknown.rs: it is not a case of this checkout',
    '1 accepted, 0 rejected, 0 skipped',
  ]);
  expect(status).toBe(1);
  expect(here.list('.').filter((name) => !before.includes(name))).toEqual(['ui/taken.nightly.stderr']);
  expect(here.read('ui/taken.nightly.stderr')).toBe(snapshotOf('new', 'taken.rs'));
});
