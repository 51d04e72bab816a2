// Tools that are not rustc, and the vitest helper.

import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { expect, inject, test } from 'vitest';
import { CHECKOUT } from '../bundle/checkout.ts';
import { CLEAN_ENV, erring, Project, snapshotOf } from './support/project.ts';

const withModules = (project: Project): void =>
  fs.symlinkSync(path.join(CHECKOUT, 'node_modules'), project.path('node_modules'));

test('the example for tsc', async () => {
  const project = new Project();
  fs.cpSync(path.join(CHECKOUT, 'docs/examples/tsc'), project.root, { recursive: true });
  withModules(project);
  expect((await project.test()).outcomes).toEqual({
    'assignment.ts': 'passed',
    'implicit-any.ts#loose': 'passed',
    'implicit-any.ts#strict': 'passed',
  });
  project.write({
    'tests/assignment.ts': `\n${project.read('tests/assignment.ts').replace('//~ ERROR', '//~^ ERROR')}`,
  });
  expect((await project.gilt('test --bless')).stdout).toContain('near match, with another line');
});

test('a tool with another comment prefix, and one that breaks', async () => {
  const lint = `const [file] = process.argv.slice(2);
require('fs').readFileSync(file, 'utf8').split('\\n').forEach((text, index) => {
  if (text.startsWith('crash')) throw new Error('broken');
  if (text.startsWith('eval')) { console.log(file + ':' + (index + 1) + ': warning: eval, pid ' + process.pid); process.exitCode = 1; }
});`;
  const project = new Project({
    'gilt.toml': `[suites.sh]\npath = "sh"\ncompiler = "node lint.cjs"\nextension = "sh"\ncomment = "#"
diagnostic = '^(?<file>.+?):(?<line>\\d+): (?<level>\\w+): (?<message>.*)'\nnormalize = [{ pattern = 'pid \\d+', replacement = "pid N" }]\n`,
    'lint.cjs': lint,
    'sh/a.sh': 'eval x\n',
    'sh/broken.sh': 'crash\n',
    'sh/skipped.sh': '#@ ignore-test\n',
  });
  await project.gilt('annotate sh/a.sh');
  project.write({ 'sh/a.sh': project.read('sh/a.sh').replace(/, pid.*/, '') });
  expect(project.read('sh/a.sh')).toBe('eval x\n#~^ WARN eval\n');
  expect((await project.test('--bless')).outcomes).toEqual({
    'a.sh': 'passed',
    'broken.sh': expect.stringContaining('printed no diagnostic'),
    'skipped.sh': 'skipped: ignore-test',
  });
  expect(project.read('sh/a.stdout')).toBe('$DIR/a.sh:1: warning: eval, pid N\n');
  expect(project.list('sh')).not.toContain('broken.stderr');
});

test('vitest filters, diffs and updates a suite', async () => {
  const project = Project.mocked({
    'ui.test.js': `import { describeSuite } from ${JSON.stringify(path.join(inject('programs'), 'vitest.js'))};\ndescribeSuite('ui');\n`,
    'ui/changed.rs': erring('new words'),
    'ui/changed.stderr': snapshotOf('old words', 'changed.rs'),
    'ui/fine.rs': '//@ check-pass\n',
    'ui/later.rs': '//@ ignore-test\n',
  });
  withModules(project);
  const vitest = (...args: string[]) =>
    execa(project.path('node_modules/.bin/vitest'), ['run', '--no-cache', ...args], {
      cwd: project.root,
      env: { ...CLEAN_ENV, NO_COLOR: '1' },
      extendEnv: false,
      reject: false,
      all: true,
    });
  const failing = await vitest();
  expect(failing.all).toContain('1 failed | 1 passed | 1 skipped');
  expect(failing.all).toMatch(/- error: old words\n\+ error: new words/);
  expect((await vitest('-u', '-t', 'changed')).all).toContain('1 passed | 2 skipped');
  expect(project.read('ui/changed.stderr')).toBe(snapshotOf('new words', 'changed.rs'));
});
