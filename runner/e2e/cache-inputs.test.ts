// A cached pass is one that a compile would repeat, whatever input has changed.

import fs from 'node:fs';
import { execa } from 'execa';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hasProgram, Project } from './support/project.ts';

const PASSING = '//@ check-pass\n';
const hasRustc = hasProgram('rustc');

const cachedIn = ({ cases }) => Object.keys(cases).filter((name) => cases[name].cached);

/** Each test's verdict hangs on one input, which is here as it passes and as it fails. */
const TESTS = {
  'ui/module.rs': `${PASSING}#[path = "auxiliary/inner.rs"] mod inner;\nfn main() {}\n`,
  'ui/macro-made.rs': `${PASSING}//@ aux-build: maker.rs\nextern crate maker;\nmaker::take!("auxiliary/taken.in");\nfn main() {}\n`,
  'ui/auxiliary/maker.rs': '#[macro_export] macro_rules! take { ($file:tt) => { include!($file); } }\n',
  'ui/crate.rs': `${PASSING}//@ aux-build: helper.rs\nextern crate helper;\nfn main() { helper::f() }\n`,
  'ui/variable.rs': `${PASSING}const _: &str = env!(concat!("BUILD_", "NAME"));\nfn main() {}\n`,
  'ui/snapshot.rs': `${PASSING}fn main() {}\n`,
};
const INPUTS = {
  'ui/auxiliary/inner.rs': ['', 'type A = Missing;'],
  'ui/auxiliary/taken.in': ['', 'type A = Missing;'],
  'ui/auxiliary/helper.rs': ['pub fn f() {}', 'pub fn g() {}'],
  'ui/snapshot.stderr': [undefined, 'unexpected\n'],
  'ui/source.rs': [`${PASSING}fn main() {}\n`, `${PASSING}fn niam() {}\n`],
  'gilt.toml': ['[suites.ui]\npath = "ui"\n', '[suites.ui]\npath = "ui"\nflags = ["--crate-type=nothing"]\n'],
  BUILD_NAME: ['set', undefined],
};

test.for(['bundled', 'rustc'])(
  'after a random change to a random input, the cached verdict is the uncached one, with %s',
  async (compiler, { skip }) => {
    skip(compiler === 'rustc' && !hasRustc, 'needs rustc');
    const project = new Project(TESTS);
    const env = {};
    const set = (name, value) => {
      if (name === 'BUILD_NAME') env[name] = value;
      else if (value === undefined) fs.rmSync(project.path(name), { force: true });
      else {
        project.write({ [name]: value });
        fs.utimesSync(project.path(name), 1, 1);
      }
    };
    const run = (more = '') => project.test(`--compiler ${compiler} ${more}`, { env });
    for (const [name, [passing]] of Object.entries(INPUTS)) set(name, passing);
    expect((await run()).status).toBe(0);
    expect(cachedIn(await run())).toHaveLength(6);

    const names = Object.keys(INPUTS);
    const [order] = fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), { seed: 13, numRuns: 1 });
    const deletions = fc.sample(fc.boolean(), { seed: 13, numRuns: names.length });
    for (const [index, name] of order.entries()) {
      const isDeleted = deletions[index] && name.includes('auxiliary');
      set(name, isDeleted ? undefined : INPUTS[name][1]);
      const [cached, uncached] = [await run(), await run('--no-cache')];
      expect(uncached.status, name).toBe(1);
      expect(cached.outcomes, name).toEqual(uncached.outcomes);
      set(name, INPUTS[name][0]);
      if (name === 'gilt.toml') await run();
    }
  },
);

test.skipIf(!hasRustc)("what a flag names counts, the suite's flags too", async () => {
  const project = new Project({
    'gilt.toml':
      '[suites.ui]\npath = "ui"\ncompiler = "rustc"\nedition = "2021"\nflags = ["--extern", "one=libone.rlib"]\n',
    'ui/by-extern.rs': `${PASSING}fn main() { one::f() }\n`,
    'ui/by-search.rs': `${PASSING}//@ compile-flags: -L libs\nextern crate two;\nfn main() { two::f() }\n`,
    'ui/by-argument-file.rs': `${PASSING}//@ compile-flags: @arguments\nfn main() {}\n`,
    'ui/fatal.rs': '//@ dont-check-compiler-stderr\nfn //~ ERROR expected identifier\n',
    arguments: '-Awarnings\n',
  });
  const build = (name, folder, code) =>
    execa('rustc', ['-', '--crate-type=rlib', '--crate-name', name, '--out-dir', project.path(folder)], {
      input: code,
    });
  await Promise.all([build('one', '.', 'pub fn f() {}'), build('two', 'libs', 'pub fn f() {}')]);
  await project.test();
  expect(cachedIn(await project.test())).toHaveLength(4);

  await build('two', 'libs', '');
  project.write({ arguments: '--crate-type=nothing\n' });
  expect((await project.test()).lastLine).toBe('2 passed, 2 failed, 0 skipped');
  await build('one', '.', '');
  expect((await project.test()).lastLine).toBe('1 passed, 3 failed, 0 skipped');
});

test.skipIf(!hasRustc)('a program or a procedural macro is cached only where the suite lists its inputs', async () => {
  const config = '[suites.ui]\npath = "ui"\ncompiler = "rustc"\nedition = "2021"\n';
  const project = new Project({
    'gilt.toml': config,
    'ui/program.rs': '//@ run-pass\nfn main() {}\n',
    'ui/expands.rs': `${PASSING}//@ proc-macro: reader.rs\nreader::read!();\n`,
    'ui/auxiliary/reader.rs': `#[proc_macro] pub fn read(_: proc_macro::TokenStream) -> proc_macro::TokenStream {
      std::fs::read_to_string("data.txt").unwrap().parse().unwrap() }`,
    'data.txt': 'fn main() {}',
  });
  expect((await project.test()).status).toBe(0);
  expect(cachedIn(await project.test())).toEqual([]);
  project.write({ 'gilt.toml': `${config}inputs = ["data.txt"]\n` });
  await project.test();
  expect(cachedIn(await project.test())).toHaveLength(2);
  project.write({ 'data.txt': '' });
  expect((await project.test('expands')).status).toBe(1);
});

test.skipIf(!hasProgram('clippy-driver'))('a clippy.toml that appears counts', async () => {
  const project = new Project({
    'gilt.toml':
      '[suites.ui]\npath = "ui"\npreset = "ui_test"\ncompiler = "clippy-driver"\nflags = ["--emit=metadata"]\n',
    'ui/a.rs': '//@check-pass\n#![deny(clippy::disallowed_names)]\nfn main() { let zed = 1; dbg!(zed); }\n',
  });
  await project.test();
  expect(cachedIn(await project.test())).toEqual(['a.rs']);
  project.write({ 'clippy.toml': 'disallowed-names = ["zed"]\n' });
  expect((await project.test()).status).toBe(1);
});

test('a pass is not cached under the text that was saved while it ran', async () => {
  const uses = `${PASSING}//@ aux-build: x.rs\n`;
  const project = Project.mocked({
    'ui/a.rs': `${uses}do: require('fs').writeFileSync('ui/auxiliary/x.rs', 'error: broken')\n`,
    'ui/b.rs': uses,
    'ui/auxiliary/x.rs': '',
  });
  expect((await project.test('--jobs 1')).outcomes['b.rs']).toBe('passed');
  expect((await project.test('ui/b.rs')).outcomes['b.rs']).toMatch(/^auxiliary/);
});

test('a compiler that refuses to tell what it read is run without being asked, and never cached', async () => {
  const project = new Project({
    'ui/a.rs': PASSING,
    tool: '#!/bin/sh\ncase "$*" in *dep-info*) echo "unknown option dep-info" >&2; exit 1;; esac\n',
  });
  fs.chmodSync(project.path('tool'), 0o755);
  await project.test('ui --compiler ./tool');
  expect((await project.test('ui --compiler ./tool')).cases['a.rs']).toSatisfy(
    (one) => one.outcome === 'passed' && !one.cached,
  );
});

test('the program that a wrapper starts is a part of the compiler', async () => {
  const project = Project.mocked({ 'ui/a.rs': PASSING, wrapper: '#!/bin/sh\nexec "$(dirname "$0")/mock.cjs" "$@"\n' });
  fs.chmodSync(project.path('wrapper'), 0o755);
  await project.test('--compiler ./wrapper');
  expect(cachedIn(await project.test('--compiler ./wrapper'))).toEqual(['a.rs']);
  fs.appendFileSync(project.path('mock.cjs'), 'process.exit(1);\n');
  expect((await project.test('--compiler ./wrapper')).status).toBe(1);
});
