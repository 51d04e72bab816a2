// Cargo dependencies, against the installed cargo.

import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CHECKOUT } from '../bundle/checkout.ts';
import { derive, manifest } from './support/crates.ts';
import { CLEAN_ENV, hasProgram, Project } from './support/project.ts';

describe.skipIf(!hasProgram('cargo'))('cargo dependencies', () => {
  const FILES = {
    'gilt.toml':
      '[suites.ui]\npath = "tests/ui"\npreset = "ui_test"\ndependencies = "Cargo.toml"\ninputs = ["Cargo.toml"]\n',
    'Cargo.toml': manifest(
      'named-derive',
      '[lib]\nproc-macro = true\n[dependencies]\nrenamed = { package = "helper", path = "helper" }\n',
    ),
    'src/lib.rs': derive('Named needs a struct'),
    'helper/Cargo.toml': manifest('helper'),
    'helper/src/lib.rs': 'pub const N: u8 = 1;\n',
    'tests/ui/enum.rs': '#[derive(named_derive::Named)] //~ ERROR: needs a struct\nenum E {}\n',
    'tests/ui/runs.rs': '//@run\nfn main() { println!("{}", renamed::N) }\n',
  };

  test('a macro crate and its dependency reach the tests, and a rebuild invalidates the cache', async () => {
    const project = new Project(FILES);
    expect((await project.test('--bless')).outcomes).toEqual({ 'enum.rs': 'passed', 'runs.rs': 'passed' });
    expect(project.read('tests/ui/runs.run.stdout')).toBe('1\n');
    await project.test();
    expect((await project.test()).cases['enum.rs'].cached).toBe(true);
    project.write({ 'src/lib.rs': derive('Named needs a struct, sorry') });
    expect((await project.test()).outcomes['enum.rs']).toMatch(/^snapshot/);
  });

  test("a failed build is an error in cargo's words, unless the dependencies are optional", async () => {
    const project = new Project({
      ...FILES,
      'helper/src/lib.rs': 'pub const N: u8 = ();\n',
      'tests/ui/alone.rs': '//@check-pass\n',
    });
    expect(await project.gilt('test')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/mismatched types[\s\S]*could not compile `helper`/),
    });
    project.write({
      'gilt.toml': FILES['gilt.toml'].replace(
        '"Cargo.toml"',
        '{ manifest = "Cargo.toml", optional = true, crates = ["named_derive"] }',
      ),
    });
    expect(await project.test()).toMatchObject({
      lastLine: '1 passed, 0 failed, 2 skipped',
      outcomes: { 'runs.rs': expect.stringContaining('`renamed`: cargo cannot build') },
    });
  });

  test('features, dev-dependencies, inherited keys, the edition and the variables reach compiletest too', async () => {
    const project = new Project({
      'Cargo.toml':
        '[workspace]\nmembers = ["top", "helper"]\nresolver = "2"\n[workspace.package]\nedition = "2024"\nversion = "1.2.3"\n' +
        '[workspace.dependencies]\naid = { package = "helper", path = "helper" }\n',
      'helper/Cargo.toml': manifest('helper'),
      'helper/src/lib.rs': 'pub fn f() {}\n',
      'top/Cargo.toml':
        '[package]\nname = "top"\nversion.workspace = true\nedition.workspace = true\n' +
        '[features]\ndefault = ["usual"]\nusual = []\nextra = []\n[dev-dependencies]\naid.workspace = true\n',
      'top/build.rs': 'fn main() { println!("cargo:rustc-env=BUILT={}", env!("FROM_SUITE")); }\n',
      'top/src/lib.rs': '#[cfg(feature = "usual")] pub fn usual() {}\n#[cfg(feature = "extra")] pub fn extra() {}\n',
      'top/gilt.toml':
        '[suites.ui]\npath = "ui"\ndependencies = { features = ["extra"] }\nenv = { FROM_SUITE = "x" }\n',
      'top/ui/all.rs':
        '//@ run-pass\nfn main() {\n    aid::f(); top::extra();\n    if let Some(_) = Some(1) && true {}\n' +
        '    assert_eq!([env!("CARGO_PKG_VERSION_MINOR"), env!("BUILT")], ["2", "x"]);\n' +
        '    assert!(std::env::var("CARGO_MANIFEST_DIR").unwrap().ends_with("/top") && env!("CARGO").ends_with("cargo"));\n}\n',
      'top/ui/usual.rs': '//@ check-pass\nfn main() { top::usual() }\n',
    });
    const cwd = 'top';
    expect((await project.test('', { cwd })).outcomes).toEqual({ 'all.rs': 'passed', 'usual.rs': 'passed' });
    const without = await project.test('usual --no-default-features', { cwd });
    expect(without.outcomes['usual.rs']).toMatch(/^status/);
    expect(without.stdout).toContain('ui/usual.rs --no-default-features');
    expect((await project.gilt('test --features extre', { cwd })).stderr).toContain('did you mean `extra`?');
  });

  test("a snapshot holds nothing of a dependency's place or lines, and one that does still passes", async () => {
    const need = 'pub fn need<T: Copy>(_: T) {}\n';
    const project = new Project({
      'gilt.toml': FILES['gilt.toml'],
      'Cargo.toml': manifest('top', '[lib]\ncrate-type = ["cdylib", "rlib"]\n'),
      'build.rs': `fn main() { std::fs::write(std::env::var("OUT_DIR").unwrap() + "/made.rs", "${need}").unwrap() }\n`,
      'src/lib.rs': `${need}pub mod made { include!(concat!(env!("OUT_DIR"), "/made.rs")); }\n`,
      'tests/ui/a.rs':
        'fn main() {\n    top::need(String::new()); //~ ERROR: Copy\n    top::made::need(String::new()); //~ ERROR: Copy\n' +
        '    let _ = std::collections::BTreeSet::<f32>::new().insert(0.0); //~ ERROR: Ord\n}\n',
    });
    const env = { CARGO_BUILD_BUILD_DIR: project.path('elsewhere') };
    expect((await project.test('--bless', { env })).status).toBe(0);
    const blessed = project.read('tests/ui/a.stderr');
    expect(blessed.match(/--> (?!tests).*/g)).toEqual([
      '--> src/lib.rs',
      '--> $OUT_DIR[top]/made.rs',
      '--> $RUST/alloc/src/collections/btree/set.rs',
    ]);
    const earlier = blessed.replace('src/lib.rs\n  |\n  | pub', 'src/lib.rs:1:16\n  |\n1 | pub');
    expect(earlier).not.toBe(blessed);
    project.write({ 'tests/ui/a.stderr': earlier, 'src/lib.rs': '\n'.repeat(100) + project.read('src/lib.rs') });
    expect((await project.test('--bless', { env })).status).toBe(0);
    expect(project.read('tests/ui/a.stderr')).toBe(earlier);
  });

  test("a snapshot in which release 0.1.0 named a member from the workspace's root still passes", async () => {
    const stored = `error[E0603]: tuple struct constructor \`S\` is private
 --> ui/a.rs:1:24
  |
1 | const _: top::S = top::S(1);
  |                        ^ private tuple struct constructor
  |
 --> top/src/lib.rs:1:13
  |
  = note: a constructor is private if any of the fields is private
note: the tuple struct constructor \`S\` is defined here
 --> top/src/lib.rs:1:0

error: aborting due to 1 previous error

For more information about this error, try \`rustc --explain E0603\`.
`;
    const project = new Project({
      'Cargo.toml': '[workspace]\nmembers = ["top"]\nresolver = "2"\n',
      'top/Cargo.toml': manifest('top'),
      'top/src/lib.rs': 'pub struct S(u8);\n',
      'top/gilt.toml': '[suites.ui]\npath = "ui"\npreset = "ui_test"\ndependencies = "Cargo.toml"\n',
      'top/ui/a.rs': 'const _: top::S = top::S(1); //~ ERROR: private\n',
      'top/ui/a.stderr': stored,
    });
    expect((await project.test('', { cwd: 'top' })).outcomes).toEqual({ 'a.rs': 'passed' });
    project.write({ 'top/ui/a.stderr': stored.replace('any of the fields', 'a field') });
    expect((await project.test('', { cwd: 'top' })).outcomes['a.rs']).toMatch(/^snapshot/);
  });

  test('--watch sees a path dependency, and outlives a build that fails', async () => {
    const project = new Project({ ...FILES, 'helper/src/lib.rs': 'broken\n' });
    const watcher = project.start(['test', '--watch', 'runs']);
    onTestFinished(() => void watcher.kill());
    let seen = '';
    for (const stream of [watcher.stdout, watcher.stderr]) stream?.on('data', (chunk) => (seen += chunk));
    const afterSaving = async (files: Record<string, string>, expected: string) => {
      project.write(files);
      await expect.poll(() => seen, { timeout: 60_000 }).toContain(expected);
      seen = '';
    };
    await afterSaving({ 'tests/ui/runs.run.stdout': '1\n' }, 'could not compile `helper`');
    await afterSaving({ 'helper/src/lib.rs': FILES['helper/src/lib.rs'] }, '0 of 1 failing');
    await afterSaving({ 'helper/src/lib.rs': 'pub const N: u8 = 2;\n' }, '1 of 1 failing');
  });

  test("the manual's few lines make `cargo test` run gilt", async () => {
    const manual = fs.readFileSync(path.join(CHECKOUT, 'docs/cargo.md'), 'utf8');
    const project = new Project({
      'gilt.toml': '[suites.ui]\ncases = [{ compile-fail = "tests/ui/*.rs" }]\n',
      'Cargo.toml': manifest('top'),
      'src/lib.rs': '',
      'tests/gilt.rs': /```rust\n(#\[test\][^`]*)```/.exec(manual)?.[1] ?? '',
      'tests/ui/a.rs': 'fn main() { top::absent() }\n',
    });
    project.write({ 'bin/gilt': `#!/bin/sh\nexec "${process.execPath}" "${project.program}" "$@"\n` });
    fs.chmodSync(project.path('bin/gilt'), 0o755);
    const cargoTest = (env = {}) =>
      execa('cargo', ['test', '--offline', '--test', 'gilt'], {
        cwd: project.root,
        env: { ...CLEAN_ENV, PATH: project.path('bin') + path.delimiter + process.env.PATH, ...env },
        extendEnv: false,
        reject: false,
      });
    expect(await cargoTest()).toMatchObject({ exitCode: 101, stdout: expect.stringContaining('0 passed, 1 failed') });
    expect((await cargoTest({ TRYBUILD: 'overwrite' })).exitCode).toBe(0);
    expect(await cargoTest()).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('1 passed, 0 failed') });
  });
});
