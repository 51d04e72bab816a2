// `review`, `--watch` and `annotate`.

import fs from 'node:fs';
import { execa } from 'execa';
import { expect, onTestFinished, test, vi } from 'vitest';
import { shellLine } from '../support/text.ts';
import { CLEAN_ENV, erring, hasProgram, Project, snapshotOf } from './support/project.ts';

function reworded(words: Record<string, [string, string]>): Project {
  const files = Object.entries(words).flatMap(([name, [before, after]]) => [
    [`ui/${name}.rs`, erring(after)],
    [`ui/${name}.stderr`, snapshotOf(before, `${name}.rs`)],
  ]);
  return Project.mocked(Object.fromEntries(files));
}

test('review accepts, rejects, skips, and accepts all with the same change', async () => {
  const project = reworded({
    a: ['got u8', 'found u8'],
    b: ['x', 'y'],
    c: ['p', 'q'],
    d: ['got char', 'found char'],
    e: ['m', 'n'],
  });
  project.write({ 'ui/crash.rs': 'do: console.error("half"); process.exitCode = 101' });
  await project.gilt('test');
  expect(await project.gilt('review', { input: 'Arsa' })).toMatchObject({
    status: 1,
    lastLine: '3 accepted, 1 rejected, 1 skipped',
  });
  expect(Object.keys((await project.test('--failed')).cases)).toEqual(['b.rs', 'c.rs', 'crash.rs']);
  await project.gilt('review', { input: 'r' });
  const again = await project.gilt('review', { input: 'a' });
  expect(again.stdout).toContain('1/1 ui/c.rs');
  expect(project.read('ui/b.stderr')).toBe(snapshotOf('x', 'b.rs'));
  expect(project.list('ui')).not.toContain('crash.stderr');
});

test.skipIf(!hasProgram('script'))('a terminal gets a progress bar, and review takes one key', async () => {
  const project = reworded({ a: ['old', 'new'] });
  const inTerminal = (command: string) =>
    execa('script', ['-qec', shellLine([process.execPath, project.program, command]), '/dev/null'], {
      cwd: project.root,
      env: { ...CLEAN_ENV, TERM: 'xterm' },
      extendEnv: false,
      reject: false,
    });
  expect((await inTerminal('test')).stdout).toMatch(/░+ 0\/1/);
  const review = inTerminal('review');
  review.stdout.on('data', (text) => String(text).includes('quit') && review.stdin.write('a'));
  expect((await review).exitCode).toBe(0);
  expect(project.read('ui/a.stderr')).toBe(snapshotOf('new', 'a.rs'));
});

test('--watch reruns what a file affects, and everything for a new compiler, failures first', async () => {
  const project = Project.mocked({
    'ui/a.rs': '//@ check-pass\n',
    'ui/b.rs': '//@ check-pass\n//@ aux-build: helper.rs\n',
    'ui/auxiliary/helper.rs': '',
  });
  const watching = project.start(['test', '--watch', '--jobs', '1']);
  onTestFinished(async () => {
    watching.kill();
    await watching;
  });
  let output = '';
  watching.stdout.on('data', (text) => {
    output += text;
  });
  const after = async (change: () => void): Promise<string[]> => {
    output = '';
    change();
    await vi.waitFor(() => expect(output).toContain('watching for changes'), 60_000);
    return project.takeCalls().map(({ file }) => file);
  };
  expect(await after(() => {})).toEqual(['a.rs', 'helper.rs', 'b.rs']);
  expect(await after(() => project.write({ 'ui/auxiliary/helper.rs': '\n' }))).toEqual(['helper.rs', 'b.rs']);
  expect(await after(() => project.write({ 'ui/new.rs': erring('boom') }))).toEqual(['new.rs']);
  expect(await after(() => fs.appendFileSync(project.path('mock.cjs'), '\n'))).toEqual([
    'new.rs',
    'a.rs',
    'helper.rs',
    'b.rs',
  ]);
  await after(() => project.write({ 'ui/new.stderr': snapshotOf('boom', 'new.rs') }));
  expect(output).toContain('0 of 3 failing');
});

test('annotate writes what is missing, refreshes the snapshot, and then does nothing', async () => {
  const project = Project.mocked({
    'ui/a.rs': '//~vv ERROR third\r\nerror: first\r\nerror: third\r\nwarning: second\r\n',
  });
  expect((await project.gilt('annotate ui/a.rs')).status).toBe(0);
  const annotated =
    '//~vvv ERROR third\r\nerror: first\r\n//~^ ERROR first\r\nerror: third\r\nwarning: second\r\n//~^ WARN second\r\n';
  expect(project.read('ui/a.rs')).toBe(annotated);
  expect(project.read('ui/a.stderr')).toContain(snapshotOf('third', 'a.rs', 4));
  expect((await project.gilt('annotate ui/a.rs')).stdout).toMatch(/no annotation to add[\s\S]*no snapshot changed/);
  expect(project.read('ui/a.rs')).toBe(annotated);
});
