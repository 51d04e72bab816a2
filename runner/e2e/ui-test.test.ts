// The ui_test dialect, against the installed clippy-driver.

import { describe, expect, test } from 'vitest';
import { hasProgram, Project } from './support/project.ts';
import { expectOutcomes, filesOf, type Table } from './support/table.ts';

const MAIN = 'fn main() {}\n';
const RETURNS = 'pub fn f() -> u8 {\n    return 1;\n';
const LINTED = `${RETURNS}    //~^ needless_return\n}\n`;
const MISMATCH = 'pub const C: u8 = ();';
const MACRO =
  'extern crate proc_macro;\nuse proc_macro::TokenStream;\n#[proc_macro]\npub fn seven(_: TokenStream) -> TokenStream { "7".parse().unwrap() }\n';

async function clippy(table: Table, extra = {}): Promise<Project> {
  const project = new Project({
    'gilt.toml': '[suites.ui]\npath = "tests/ui"\npreset = "clippy"\n',
    'tests/clippy.toml': '',
    ...filesOf(table, 'tests/ui'),
    ...extra,
  });
  await expectOutcomes(project, table, 'tests/ui --bless');
  return project;
}

describe.skipIf(!hasProgram('clippy-driver'))('the clippy preset', () => {
  test('the command: paths, edition, crate type, environment, revisions and stdin', async () => {
    const project = await clippy(
      {
        'lint.rs': `${RETURNS.replace('1;', '1; //~ needless_return')}\t}\n`,
        'edition.rs':
          '//@check-pass\npub fn f(a: Option<u8>) -> bool { if let Some(b) = a && b > 1 { return true; } false }\n',
        'old.rs': '//@ edition: 2015\n//@check-pass\npub fn async() {}\n',
        'harness.rs': '//@check-pass\n#[test]\nfn t() {}\nconst _: () = assert!(cfg!(test));\n',
        'macro-crate.rs': `//@check-pass\n${MACRO}`,
        'environment.rs':
          '//@check-pass\n//@rustc-env: A=b\n#![feature(never_type)]\nconst V: [&str; 2] = [env!("CARGO_PKG_VERSION"), env!("A")];\n',
        'configured.rs': '//@no-rustfix: nothing to suggest\npub fn f() { let banned = 1; }\n//~^ disallowed_names\n',
        'revisions.rs': `//@revisions: Up down\n//@[down] check-pass\n#[cfg(Up)]\n${RETURNS}    //~[Up]^ needless_return\n}\n`,
        'quoting.rs':
          '//@check-pass\n//@compile-flags: --cfg \'a="b c"\' --cfg "d"\n#[cfg(not(all(a = "b c", d)))]\ncompile_error!("unset");\n',
      },
      { 'tests/clippy.toml': 'disallowed-names = ["banned"]\n' },
    );
    const golden = project.read('tests/ui/lint.stderr');
    expect(golden).toContain('--> tests/ui/lint.rs:2:5\n');
    expect(golden).toContain('LL |     return 1;\n');
    expect(golden).toContain('error: aborting due to 1 previous error');
    expect(golden).not.toContain('https://');
    expect(project.read('tests/ui/lint.fixed')).toContain('//~ needless_return');
    expect(project.list('tests/ui').filter((name) => name.startsWith('revisions'))).toEqual([
      'revisions.Up.fixed',
      'revisions.Up.stderr',
      'revisions.rs',
    ]);
    expect((await project.test('tests/ui --no-cache')).status).toBe(0);
  });

  test('annotations', async () => {
    await clippy({
      'below.rs': `//@no-rustfix\n//~| ERROR: mismatched types\n//~v ERROR: /mis.*ed/\n${MISMATCH} pub const D: u8 = ();\n`,
      'continued.rs': `//@no-rustfix\n${MISMATCH} pub const D: u8 = ();\n//~^ ERROR: mismatched\n//~| error: mismatched\n`,
      'starts-with-v.rs': '//@no-rustfix\nstruct S { v: Vec<Box<u8>> } //~ vec_box\n',
      'once-each.rs': [`${MISMATCH} pub const D: u8 = (); //~ ERROR: mismatched\n`, 'unexpected ERROR'],
      'label.rs': [`${MISMATCH} //~ ERROR: mismatched\n//~^ NOTE: expected \`u8\`\n`, 'expected NOTE'],
      'rustc-code.rs': [`${MISMATCH} //~ E0308\n`, 'expected ERROR `clippy::E0308`'],
      'lowest-level.rs': [`${LINTED}//~^^^ NOTE: implied by\n`, 'unexpected HELP'],
      'level-override.rs': `//@require-annotations-for-level: ERROR\n${LINTED}//~^^^ NOTE: implied by\n`,
      'warning.rs': `//@compile-flags: -Wwarnings\n#![warn(warnings)]\n${RETURNS}    //~^ WARN: unneeded\n}\n`,
      'in-macro.rs':
        '//@no-rustfix\nmacro_rules! m { () => { pub const C: u8 = (); } }\n//~^ ERROR: mismatched\nm!();\n',
      'at-call.rs':
        '//@no-rustfix\nmacro_rules! m { () => { pub const C: u8 = (); } }\nm!();\n//~^ ERROR: mismatched\n',
      'other-file.rs':
        '//@error-in-other-file: mismatched\n//@error-in-other-file:\n#[path = "auxiliary/wrong.rs"]\nmod wrong;\n',
      'auxiliary/wrong.rs': `${MISMATCH} pub const D: u8 = ();\n`,
      'unannotated.rs': [MAIN, 'the test has no annotation'],
      'pass-with-error.rs': [`//@check-pass\n${MISMATCH}\n`, 'exited with status 1'],
    });
  });

  test('fixed files', async () => {
    const project = await clippy({
      'alternatives.rs':
        'pub fn f(mut a: i32) -> i32 {\n    a += a + 1;\n    //~^ misrefactored_assign_op\n    a += 1;\n    return a;\n    //~^ needless_return\n}\n',
      'alternatives.fixed': 'stale\n',
      'alternatives.3.fixed': 'stale\n',
      'no-suggestion.rs': `${MISMATCH} //~ ERROR: mismatched\n`,
      'no-suggestion.fixed': 'stale\n',
      'still-wrong.rs': [
        'pub fn f() -> u8 { let x: &u8 = 1u8; true } //~ ERROR: mismatched\n//~^ ERROR: mismatched\n',
        'does not compile',
      ],
      'elsewhere.rs': [
        '//@error-in-other-file: unneeded\n#[path = "auxiliary/returns.rs"]\npub mod returns;\n',
        'for another file',
      ],
      'auxiliary/returns.rs': `${RETURNS}}\n`,
    });
    expect(project.list('tests/ui').filter((name) => /^(alt|no-).*fixed/.test(name))).toEqual([
      'alternatives.1.fixed',
      'alternatives.2.fixed',
    ]);
    expect(project.read('tests/ui/alternatives.2.fixed')).toContain('    a\n');
  });

  test('auxiliaries, conditions, normalization and missing dependencies', async () => {
    const project = await clippy({
      'auxiliary/inner.rs': 'pub const N: u8 = 1;\n',
      'auxiliary/outer-lib.rs': '//@aux-build:inner.rs\npub const N: u8 = inner::N;\n',
      'auxiliary/macros.rs': MACRO,
      'deep/uses.rs':
        '//@check-pass\n//@aux-build:../auxiliary/outer-lib.rs\n//@aux-build: ../auxiliary/macros.rs\npub const N: u8 = outer_lib::N + macros::seven!();\n',
      'fixed-with-aux.rs': `//@aux-build:inner.rs\n${LINTED.replace('1', 'inner::N')}`,
      'normalized.rs': `//@normalize-stderr-test: "found \`(\\W+)\`" -> "$$$1"\n//@stderr-per-bitwidth\n//@revisions: r\n//@only-bitwidth: 64\n//@needs-asm-support\n//@only-on-host\n${MISMATCH} //~ ERROR: mismatched\n`,
      'target.rs': ['//@only-target: haiku redox\n', 'skipped: only-target: haiku redox'],
      'host.rs': ['//@ignore-host: linux darwin windows\n', 'skipped: ignore-host'],
      'width.rs': ['//@ignore-bitwidth: 32 64\n', 'skipped: ignore-bitwidth'],
      'needs-serde.rs': [
        '//@check-pass\nuse serde::Serialize;\n',
        /skipped: needs the dependency `serde`: the manifest .* does not exist/,
      ],
      'mentions-regex.rs': '//@check-pass\n// like regex::Regex\n',
    });
    expect(project.read('tests/ui/normalized.64bit.r.stderr')).toContain('expected `u8`, $()');
  });

  test("a test's flags come after the suite's, and the text decides the crate type", async () => {
    const twice = 'macro_rules! m { ($n:ident) => { pub const $n: u8 = ();  } }\n';
    await clippy({
      'repeats.rs':
        '//@compile-flags: -Zdeduplicate-diagnostics=yes\n#[allow(a = 1)]\n//~^ ERROR: malformed\npub fn f() {}\n',
      'repeated.rs': ['#[allow(a = 1)]\n//~^ ERROR: malformed\npub fn f() {}\n', 'unexpected ERROR'],
      'main-in-comment.rs': ['//@check-pass\n// no fn main here\n', 'exited with status 1'],
      'start.rs': 'pub const S: &str = "#[start]"; //~ ERROR: `main` function not found\n',
      'first-rule-wins.rs': `//@check-pass\n// #[test] fn main\n${MACRO}const _: () = assert!(!cfg!(test));\n`,
      'middle-call.rs': `//@no-rustfix\n${twice}macro_rules! n { () => { m!(C); } } //~ ERROR: mismatched\nn!();\n`,
    });
  });

  test('levels, children and other spans', async () => {
    await clippy({
      'child.rs': `${LINTED}//~^^^ HELP: remove\n//~| HELP: to override\n`,
      'suggestion-text.rs': [`//@require-annotations-for-level: ERROR\n${LINTED}//~^^^ HELP: /^1$/\n`, 'expected HELP'],
      'code-on-warning.rs': [`#![warn(warnings)]\n${LINTED}`, 'expected ERROR'],
      'warnings-are-spare.rs': `//@no-rustfix\n#![warn(warnings)]\n#![deny(clippy::vec_box)]\n${RETURNS}}\nstruct S(Vec<Box<u8>>); //~ vec_box\n`,
      'secondary.rs': ['pub fn f() -> u8 { //~ ERROR: mismatched\n    true\n}\n', 'expected ERROR'],
      'external-macro.rs': `//@no-rustfix\npub fn f() {\n    assert_eq!(1u8, true); //~ ERROR: mismatched\n}\n`,
      'library-macro.rs': '//@no-rustfix\npub fn f() -> u8 {\n    vec![0] //~ ERROR: mismatched\n}\n',
      'one-too-many.rs': ['//@error-in-other-file:\n//@error-in-other-file:\n// fn main\n', 'was not reported'],
    });
  });

  test('stdout is compared, and so is the stderr of a passing test', async () => {
    const project = await clippy({
      'author.rs':
        '//@check-pass\n//@normalize-stdout-test: "your" -> "my"\npub fn f() {\n    #[clippy::author]\n    let x = 1;\n}\n',
      'warns.rs': `//@check-pass\n#![warn(warnings)]\n${RETURNS}}\n`,
      'text.rs': '//@no-rustfix\ncompile_error!("a\\\\b\\\\c.rs\\tx \\\\n"); //~ ERROR: x\n',
    });
    expect(project.read('tests/ui/author.stdout')).toContain('\n{\n    // report my lint here\n}\n');
    expect(project.read('tests/ui/warns.stderr')).toContain('warning: unneeded `return`');
    expect(project.list('tests/ui')).not.toContain('warns.fixed');
    expect(project.read('tests/ui/text.stderr')).toMatch(/^error: a\/b\/c\.rs\s+x \\n\n/);
    project.write({ 'tests/ui/author.stdout': '', 'tests/ui/warns.stderr': '' });
    expect((await project.test('tests/ui')).outcomes).toMatchObject({
      'author.rs': expect.stringMatching(/^snapshot/),
      'warns.rs': expect.stringMatching(/^snapshot/),
    });
  });

  test('a fixed file is named for its revision and alternative, and must draw no lint', async () => {
    const project = await clippy({
      'two-ways.rs':
        '//@revisions: r\npub fn f(mut a: i32) -> i32 {\n    a += a + 1;\n    //~^ misrefactored_assign_op\n    a\n}\n',
      'lint-remains.rs': [
        `${LINTED}struct S;\nimpl S { pub fn eq(&self) -> bool { 1 == 1 } } //~ eq_op\n`,
        'does not compile',
      ],
      'opted-out.rs': `//@no-rustfix\n${LINTED}`,
    });
    expect(project.list('tests/ui').filter((file) => /^(two|opted).*fixed/.test(file))).toEqual([
      'two-ways.r.1.fixed',
      'two-ways.r.2.fixed',
    ]);
  });

  test("in tests/ui-toml each test has its own folder's configuration", async () => {
    const project = new Project({
      'gilt.toml': '[suites.toml]\npath = "tests/ui-toml"\npreset = "clippy-toml"\n',
      'tests/ui-toml/names/clippy.toml': 'disallowed-names = ["banned"]\n',
      'tests/ui-toml/names/a.rs': 'fn main() { let banned = 1; } //~ disallowed_names\n',
      'tests/ui-toml/broken/clippy.toml': 'disallowed-names = 1\n',
      'tests/ui-toml/broken/b.rs': '//@error-in-other-file: error reading\nfn main() {}\n',
      'tests/ui-toml/names/library.rs': '//@check-pass\n//@compile-flags: --crate-type=rlib\n// No #[test] here.\n',
    });
    expect((await project.test('--bless')).outcomes).toEqual({
      'broken/b.rs': 'passed',
      'names/a.rs': 'passed',
      'names/library.rs': 'passed',
    });
    expect(project.read('tests/ui-toml/broken/b.stderr')).toContain('--> $DIR/tests/ui-toml/broken/clippy.toml:1:');
    await project.test();
    project.write({ 'tests/ui-toml/names/clippy.toml': '' });
    expect((await project.test()).outcomes['names/a.rs']).toMatch(/^snapshot/);
  });
});

test('what ui_test refuses', async () => {
  const table: Table = {
    'indented.rs': ['  //@check-pass\n', 'looks like'],
    'spaced.rs': ['// @check-pass\n', 'looks like'],
    'tilde.rs': ['x // ~ ERROR: a\n', 'looks like'],
    'bracket.rs': ['//[a]~ ERROR: a\n', 'looks like'],
    'caret.rs': ['//^ ERROR: a\n', 'looks like'],
    'comment.rs': ['// edition:2018\n', 'reads as a directive'],
    'no-colon.rs': ['//@edition 2018\n', 'a colon or the end of the line'],
    'rustfix.rs': ['//@run-rustfix\n', 'not a directive here'],
    'pattern.rs': ['//@error-pattern: a\n', 'not a directive here'],
    'run-pass.rs': ['//@run-pass\n', 'unknown directive'],
    'undeclared.rs': ['//@revisions: a\n//@[a,b] check-pass\n', '`b` is not declared'],
    'level-colon.rs': ['//~ ERROR a\n', 'a colon must follow'],
    'warning.rs': ['//~ WARNING: a\n', 'unknown level'],
    'after-code.rs': ['//~ a_lint why\n', 'nothing may follow'],
    'lone-follower.rs': ['//~ ERROR: a\n\n//~| ERROR: b\n', 'on the line above'],
    'annotated-pass.rs': ['//@check-pass\n//~ WARN: a\n', 'no annotations'],
    'prose.rs': '//@check-pass\n// edition: the fourth\n/// @param [a] http://[::1]\n',
  };
  await expectOutcomes(Project.mocked(filesOf(table), 'preset = "ui_test"\n'), table);
});

test("ui_test's command line, its stdin file, and its variables", async () => {
  const project = Project.mocked(
    {
      'ui/a.rs':
        "//@revisions: R\n//@compile-flags: -Zown\ndo: say('error', require('fs').readFileSync(0, 'utf8'), 3) //~ ERROR: piped\n",
      'ui/a.stdin': 'piped',
      'ui/b.rs': '',
    },
    'preset = "ui_test"\nflags = ["-Zsuite"]\n',
  );
  expect((await project.test('--no-cache', { env: { RUSTC_BLESS: '1', TESTNAME: 'a.rs' } })).outcomes).toEqual({
    'a.rs#R': 'passed',
  });
  expect(project.read('ui/a.R.stderr')).toBe('error: piped\n --> ui/a.rs:3:1\n\n');
  expect(
    project
      .takeCalls()[0]
      .args.join(' ')
      .replace(/\/\S+\/a\.R/, 'OUT'),
  ).toBe(
    '--error-format=json -Zsuite --crate-type=lib --out-dir OUT ui/a.rs -Zown --edition 2021 --cfg=R -Cextra-filename=R',
  );
});

test('lines that are not JSON stay in place, an ICE can be annotated, and an auxiliary is built once', async () => {
  const uses = '//@check-pass\n//@aux-build:lib.rs\n';
  const project = Project.mocked(
    {
      'ui/plain.rs': "error: a //~ ERROR: a\ndo: console.error('between')\nerror: b //~ ERROR: b\n",
      'ui/ice.rs': "do: say('error: internal compiler error', 'broke', 1); process.exitCode = 101 //~ ICE: broke\n",
      'ui/first.rs': uses,
      'ui/second.rs': uses,
      'ui/auxiliary/lib.rs': '',
    },
    'preset = "ui_test"\n',
  );
  expect((await project.test('--bless --no-cache')).lastLine).toBe('4 passed, 0 failed, 0 skipped');
  expect(project.read('ui/plain.stderr')).toMatch(/^error: a\n.*\n\nbetween\nerror: b\n/);
  const calls = project.takeCalls();
  expect(calls.filter(({ file }) => file === 'lib.rs').map(({ args }) => args.at(-1))).toEqual(['--emit=link']);
  expect(calls.find(({ file }) => file === 'first.rs')?.args.join(' ')).toMatch(/--extern lib=\S+liblib\.rlib -L /);
});

test('a fixed file is compiled where it lies, as the same type of crate, under a name of its own', async () => {
  const report = `const spans = [{ file_name: 'ui/a-b.rs', byte_start: 0, byte_end: 3, line_start: 1, is_primary: true,
    suggested_replacement: '', suggestion_applicability: 'MachineApplicable' }];
    const help = { message: 'm', level: 'help', spans, children: [] };
    console.error(JSON.stringify({ ...help, level: 'error', children: [help] })); process.exitCode = 1`;
  const project = Project.mocked(
    { 'ui/a-b.rs': `do: ${report.replace(/\s+/g, ' ')} //~ ERROR: m\n` },
    'preset = "ui_test"\n',
  );
  expect((await project.test('--bless --no-cache')).status).toBe(0);
  expect(project.takeCalls()[1].args.join(' ')).toMatch(/--crate-type=lib .* ui\/a-b\.fixed .*--crate-name __a_b_1$/);
});

describe.skipIf(!hasProgram('rustc'))('the ui_test preset', () => {
  const CONFIG = { 'gilt.toml': '[suites.ui]\npath = "ui"\npreset = "ui_test"\n' };

  test("a program's output is compared as it is, and it gets `rustc-env` and its own input", async () => {
    const project = new Project({
      ...CONFIG,
      'ui/a.rs':
        '//@run\n//@revisions: r\n//@rustc-env: K=v\n//@only-on-host: it must be linked\nfn main() {\n' +
        '    println!("{}", r#"{"artifact":"x"}"#);\n' +
        '    print!("{} {}", std::env::var("K").unwrap(), std::io::read_to_string(std::io::stdin()).unwrap());\n}\n',
      'ui/a.r.run.stdin': 'in',
      'ui/a.r.run.stdout': '{"artifact":"x"}\nv in',
    });
    expect((await project.test()).outcomes).toEqual({ 'a.rs#r': 'passed' });
  });

  test('a numbered `.fixed` file that is left over fails nothing, and bless removes it', async () => {
    const project = new Project({ ...CONFIG, 'ui/a.rs': 'const _: u8 = (); //~ ERROR: mismatched\n' });
    await project.test('--bless');
    project.write({ 'ui/a.1.fixed': 'stale\n' });
    expect((await project.test()).status).toBe(0);
    await project.test('--bless');
    expect(project.list('ui')).toEqual(['a.rs', 'a.stderr']);
  });
});
