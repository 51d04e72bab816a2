// Cargo dependencies, against the installed cargo.

import { describe, expect, test } from 'vitest';
import { hasProgram, Project } from './support/project.ts';

describe.skipIf(!hasProgram('cargo'))('cargo dependencies', () => {
  const manifest = (name: string, rest = ''): string =>
    `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${rest}`;
  const derive = (message: string): string =>
    `use proc_macro::TokenStream;\n#[proc_macro_derive(Named)]\npub fn named(item: TokenStream) -> TokenStream {\n    if item.to_string().contains("enum") { "compile_error!(\\"${message}\\");".parse().unwrap() } else { TokenStream::new() }\n}\n`;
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
});
