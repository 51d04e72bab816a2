// compiletest's format, against the installed rustc.

import { describe, expect, test } from 'vitest';
import { hasProgram, Project } from './support/project.ts';
import { expectOutcomes, filesOf, type Table } from './support/table.ts';

const MAIN = 'fn main() {}\n';
const MISMATCH = 'fn main() { let _: u8 = (); } //~ ERROR mismatched types\n';
const MONO_ERROR =
  'struct S<T>(T);\nimpl<T> S<T> { const C: () = panic!(); } //~ ERROR evaluation panicked\nfn f<T>() { S::<T>::C }\nfn main() { f::<u8>() }\n';
const MACRO =
  'extern crate proc_macro;\nuse proc_macro::TokenStream;\n#[proc_macro]\npub fn seven(_: TokenStream) -> TokenStream { "7".parse().unwrap() }\n';

async function blessed(table: Table, args = '', extra = {}): Promise<Project> {
  const project = new Project({ ...filesOf(table), ...extra });
  await expectOutcomes(project, table, `ui --compiler rustc --bless ${args}`);
  return project;
}

describe.skipIf(!hasProgram('rustc'))('with rustc', () => {
  test('modes', async () => {
    await blessed({
      'check-fail.rs': MISMATCH,
      'check-fail-accepted.rs': [MAIN, 'exited with status 0, but the test expects 1'],
      'check-pass-rejected.rs': [`//@ check-pass\n${MISMATCH}`, 'exited with status 1, but the test expects 0'],
      'build-pass.rs': `//@ build-pass\n${MAIN}`,
      'build-fail.rs': `//@ build-fail\n${MONO_ERROR}`,
      'build-fail-early.rs': [`//@ build-fail\n${MISMATCH}`, 'a build-fail test must pass a check'],
      'run-pass-failing.rs': [
        '//@ run-pass\nfn main() { panic!() }\n',
        'exited with status 101, but the test expects it to pass',
      ],
      'run-fail.rs':
        '//@ run-fail\n//@ error-pattern: oh no\n//@ regex-error-pattern: at .*:\\d+\n//@ forbid-output: backtrace:\nfn main() { panic!("oh no") }\n',
      'run-fail-crashing.rs': ['//@ run-fail\nfn main() { std::process::abort() }\n', 'killed by SIGABRT'],
      'run-crash.rs':
        '//@ revisions: a b\n//@[a] run-crash\n//@[b] run-fail-or-crash\nfn main() { std::process::abort() }\n',
      'should-fail.rs': `//@ should-fail\n${MAIN}`,
      'should-fail-passing.rs': [`//@ should-fail\n//@ check-pass\n${MAIN}`, 'marked `should-fail`, but it passed'],
      'known-bug.rs': '//@ known-bug: #1, other#2\nfn main() { let _: u8 = (); }\n',
      'ice.rs':
        '//@ compile-flags: -Ztreat-err-as-bug\n//@ failure-status: 101\n//@ rustc-env: RUST_BACKTRACE=0\n//@ dont-check-compiler-stderr\n//@ known-bug: unknown\nfn main() { x }\n',
      'incremental.rs': `//@ incremental\n//@ check-pass\n${MAIN}`,
    });
  });

  test('a program gets its flags and environment, and its output is kept', async () => {
    const project = await blessed({
      'a.rs': `//@ run-pass
//@ check-run-results
//@ run-flags: one 'two words'
//@ exec-env: AT_RUN=x=y
//@ unset-exec-env: PATH
//@ rustc-env: AT_BUILD={{src-base}}
//@ normalize-stdout: "(?<n>[[:digit:]]+) ms" -> "$$N$n"
use std::env;
fn main() {
    println!("{:?} {:?} {:?} {} 12 ms", env::args().skip(1).collect::<Vec<_>>(), env::var("AT_RUN"), env::var("PATH"), env!("AT_BUILD"));
    eprintln!("{}\\t{}", file!(), env::current_dir().unwrap().display());
}
`,
    });
    expect(project.read('ui/a.run.stdout')).toBe('["one", "two words"] Ok("x=y") Err(NotPresent) $DIR $N12\n');
    expect(project.read('ui/a.run.stderr')).toBe('$DIR/a.rs\\t$TEST_BUILD_DIR\n');
  });

  test('auxiliary crates of each kind', async () => {
    const minicore = '#![feature(no_core)]\n#![no_core]\n#[macro_export] macro_rules! nothing { () => {} }\n';
    const table: Table = {
      'auxiliary/base.rs': 'pub fn one() -> u8 { 1 }\n',
      'auxiliary/middle.rs': '//@ aux-build: base.rs\nextern crate base;\npub fn two() -> u8 { base::one() + 1 }\n',
      'auxiliary/sibling.rs': 'extern crate base;\npub use base::one;\n',
      'auxiliary/static-lib.rs':
        '//@ no-prefer-dynamic\n//@ edition: 2021\n#![crate_type = "rlib"]\npub async fn f() {}\n',
      'auxiliary/my-macro.rs': MACRO,
      'auxiliary/tool.rs': 'fn main() { std::process::exit(5) }\n',
      'auxiliary/broken.rs': 'fn f( {}\n',
      'auxiliary/ring.rs': '//@ aux-build: ring.rs\n',
      'nested.rs':
        '//@ run-pass\n//@ aux-build: middle.rs\nextern crate middle;\nfn main() { assert_eq!(middle::two(), 2) }\n',
      'undeclared.rs':
        '//@ check-pass\n//@ aux-build: base.rs\n//@ aux-build: sibling.rs\nextern crate sibling;\nfn main() { sibling::one(); }\n',
      'renamed.rs':
        '//@ check-pass\n//@ edition: 2021\n//@ aux-crate: other=static-lib.rs\nfn main() { let _ = other::f(); }\n',
      'macro.rs':
        '//@ run-pass\n//@ proc-macro: my-macro.rs\nextern crate my_macro;\nfn main() { assert_eq!(my_macro::seven!(), 7) }\n',
      'bin.rs':
        '//@ run-pass\n//@ aux-bin: tool.rs\nfn main() { assert_eq!(std::process::Command::new("auxiliary/bin/tool").status().unwrap().code(), Some(5)) }\n',
      'mini.rs':
        '//@ check-pass\n//@ add-minicore\n#![feature(no_core)]\n#![no_core]\n#![crate_type = "lib"]\nextern crate minicore;\nminicore::nothing!();\n',
      'native.rs':
        '//@ run-pass\n#[link(name = "rust_test_helpers", kind = "static")]\nextern "C" { fn three() -> i32; }\nfn main() { assert_eq!(unsafe { three() }, 3) }\n',
      'bad.rs': [`//@ aux-build: broken.rs\n${MAIN}`, 'the auxiliary crate ui/auxiliary/broken.rs does not build'],
      'absent.rs': [`//@ aux-build: nowhere.rs\n${MAIN}`, 'ui/auxiliary/nowhere.rs does not exist'],
      'circular.rs': [`//@ aux-build: ring.rs\n${MAIN}`, 'needs itself'],
    };
    await blessed(table, '', {
      'auxiliary/minicore.rs': minicore,
      'auxiliary/rust_test_helpers.c': 'int three(void) { return 3; }\n',
    });
  });

  test('conditions come from the compiler', async () => {
    const skipped = (condition: string): [string, string] => [`//@ ${condition}\n`, `skipped: ${condition}`];
    await blessed({
      'met.rs': `//@ check-pass\n//@ only-64bit\n//@ ignore-wasm32\n//@ ignore-bundled\n//@ needs-unwind\n//@ needs-crate-type: dylib, bin\n//@ needs-dynamic-linking\n//@ min-llvm-version: 9\n//@ ignore-backends: gcc\n${MAIN}`,
      'os.rs': skipped('only-haiku'),
      'triple.rs': skipped('only-i686-pc-windows-msvc'),
      'family.rs': skipped('ignore-unix'),
      'bundled.rs': skipped('only-bundled'),
      'llvm.rs': skipped('min-llvm-version: 99'),
      'enzyme.rs': skipped('needs-enzyme'),
      'backend.rs': skipped('needs-backends: gcc'),
      'misspelt.rs': ['//@ only-linus\n', 'did you mean `only-linux`?'],
    });
  });

  test('annotations, patterns and the kinds of snapshot', async () => {
    const project = await blessed({
      'pointers.rs':
        '//~v ERROR cannot find type\ntype A = B;\n//~| NOTE not found\nfn f() -> u8 { () }\n//~^ ERROR [E0308]\n//~| NOTE expected `u8`, found\n//~| NOTE because of return type\nfn main() {}\n',
      'lineless.rs': `//@ compile-flags: -Cno-such-option\n//~? ERROR unknown codegen option\n`,
      'notes-required.rs': [
        'fn f() -> u8 { () } //~ ERROR mismatched\n//~^ NOTE expected `u8`, found\nfn main() {}\n',
        'unexpected NOTE',
      ],
      'notes-waived.rs':
        '//@ dont-require-annotations: NOTE\nfn f() -> u8 { () } //~ ERROR mismatched\n//~^ NOTE expected `u8`, found\nfn main() {}\n',
      'pattern-in-message.rs': [`//@ error-pattern: mismatched\n${MISMATCH}`, 'is part of a diagnostic'],
      'forbidden.rs': [`//@ forbid-output:mismatched\n${MISMATCH}`, 'the forbidden text'],
      'wide.rs': `//@ stderr-per-bitwidth\n${MISMATCH}`,
      'remapped.rs': `//@ remap-src-base\n${MISMATCH}`,
      'library.rs': 'fn main() { Some(1, 2); } //~ ERROR takes 1 argument\n',
      'coloured.rs': '//@ compile-flags: --error-format=human --color=always\nfn main() { let _: Vec<u8> = (); }\n',
      'printed.rs': `//@ check-pass\n//@ compile-flags: -Zunpretty=normal\n${MAIN}`,
    });
    expect(project.read('ui/wide.64bit.stderr')).toContain('LL | fn main() { let _: u8 = (); }\n');
    expect(project.read('ui/remapped.stderr')).toContain('--> $DIR/remapped.rs:2:25');
    expect(project.read('ui/library.stderr')).toContain('$SRC_DIR/core/src/option.rs:LL:COL');
    expect(project.read('ui/printed.stdout')).toContain('fn main() {}');
    await expect(project.read('ui/coloured.svg')).toMatchFileSnapshot('golden/coloured-svg.txt');
  });

  test('run-rustfix', async () => {
    const fixable = 'fn main() { let _: &u8 = 1u8; } //~ ERROR mismatched\n';
    const project = await blessed({
      'fixed.rs': `\ufeff//@ run-rustfix\r\n//@ revisions: a-1\r\n// é\r\n${fixable}`,
      'unfixed.rs': [`//@ run-rustfix\n${MISMATCH}`, 'ui/unfixed.fixed does not compile'],
      'noisy.rs': [`//@ run-rustfix\nfn idle() {}\n${fixable}`, 'still draws diagnostics'],
      'lenient.rs': `//@ run-rustfix\n//@ rustfix-only-machine-applicable\nfn idle() {}\n${fixable}`,
      'stale.rs': MISMATCH,
      'stale.fixed': 'left over\n',
    });
    expect(project.read('ui/fixed.a-1.fixed')).toContain('// é\r\nfn main() { let _: &u8 = &1u8; }');
    expect(project.list('ui')).not.toContain('stale.fixed');
  });

  test('--pass, --edition and --compare-mode', async () => {
    const project = await blessed(
      {
        'lowered.rs': '//@ run-pass\nfn main() { panic!() }\n',
        'exempt.rs': ['//@ run-pass\n//@ ignore-pass\nfn main() { panic!() }\n', 'exited with status 101'],
        'default.rs': `//@ check-pass\nasync fn f() {}\n${MAIN}`,
        'in-range.rs': `//@ check-pass\n//@ edition: 2015..\nasync fn f() {}\n${MAIN}`,
        'out-of-range.rs': `//@ check-pass\n//@ edition: 2015..2018\nfn async() {}\n${MAIN}`,
      },
      '--pass check --edition 2021',
    );
    project.write({
      'modes/same.rs': MISMATCH,
      'modes/other.rs':
        '//@ dont-require-annotations: ERROR\ntrait T { type A; }\nfn f<X: T<A = u8>>() {}\nfn g<X: T>() { f::<X>() }\nstruct S<X>(X);\ntrait U {}\nimpl<X> U for X where S<X>: U {}\nfn u<X: U>() {}\nfn main() { u::<u8>() }\n',
      'modes/skipped.rs': `//@ ignore-compare-mode-next-solver\n${MISMATCH}`,
    });
    await project.test('modes --compiler rustc --bless');
    expect((await project.test('modes --compiler rustc --bless --compare-mode next-solver')).lastLine).toBe(
      '2 passed, 0 failed, 1 skipped',
    );
    expect(project.list('modes').filter((name) => name.includes('next-solver'))).toEqual(['other.next-solver.stderr']);
    expect((await project.test('modes --compiler rustc')).lastLine).toBe('3 passed, 0 failed, 0 skipped');
  });
});

test('an identical auxiliary crate is built once a run', async () => {
  const user = '//@ check-pass\n//@ aux-build: shared.rs\n';
  const project = Project.mocked({
    'ui/a.rs': user,
    'ui/b.rs': `//@ aux-build: own.rs\n${user}`,
    'ui/c.rs': user,
    'ui/auxiliary/shared.rs': '',
    'ui/auxiliary/own.rs': '',
  });
  await project.test('--jobs 3');
  expect(
    project
      .takeCalls()
      .map(({ file }) => file)
      .sort(),
  ).toEqual(['a.rs', 'b.rs', 'c.rs', 'own.rs', 'shared.rs']);
});

test('a bad directive fails its own case', async () => {
  const table: Table = {
    'unclosed.rs': ['//@[a check-pass\n', 'closing `]`'],
    'two-on-a-line.rs': ['//@ check-pass only-linux\n', 'a line of its own'],
    'twice.rs': ['//@ revisions: a a\n', 'declared twice'],
    'keyword.rs': ['//@ revisions: true\n', 'keyword'],
    'builtin.rs': ['//@ revisions: unix\n', 'built-in cfg'],
    'redundant.rs': ['//@ revisions: a\n//@ compile-flags: --cfg a\n', 'redundant'],
    'empty.rs': ['//@ compile-flags:\n', 'needs a value'],
    'modes.rs': ['//@ check-pass\n//@ run-pass\n', 'two modes'],
    'edition-flag.rs': ['//@ compile-flags: --edition=2021\n', '`edition` directive'],
    'incremental-flag.rs': ['//@ compile-flags: -C incremental=x\n', '`incremental` directive'],
    'range.rs': ['//@ edition: 2021..2018\n', 'is empty'],
    'rule.rs': ['//@ normalize-stderr: a -> b\n', 'has the form'],
    'regex.rs': ['//@ normalize-stderr: "(?<=a)" -> "b"\n', 'invalid regular expression'],
    'bug.rs': ['//@ known-bug: soon\n', 'issue numbers'],
    'annotated-bug.rs': ['//@ known-bug: #1\n//~ ERROR x\n', 'no annotations'],
    'follower.rs': ['//~| ERROR x\n', 'earlier annotation'],
    'unrevisioned.rs': ['//[a]~ ERROR x\n', 'the test has none'],
    'fine.rs': '//@ check-pass\n',
  };
  await expectOutcomes(Project.mocked(filesOf(table)), table);
});
