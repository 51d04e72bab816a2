// The trybuild dialect, against the installed cargo.

import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { derive, manifest, trybuildStub, USES_TRYBUILD } from './support/crates.ts';
import { hasProgram, Project } from './support/project.ts';

const main = (body: string): string => `fn main() {\n    ${body}\n}\n`;

describe.skipIf(!hasProgram('cargo'))('trybuild', () => {
  test("from init to trybuild's verdicts, with no test or snapshot changed", async () => {
    const snapshot = (place: string): string =>
      `error: Named needs a struct\n --> ${place}:1:10\n  |\n1 | #[derive(named::Named)]\n  |          ^^^^^^^^^^^^\n  |\n` +
      '  = note: this error originates in the derive macro `named::Named` (in Nightly builds, run with -Z macro-backtrace for more info)\n';
    const refused = '#[derive(named::Named)]\nenum E {}\nfn main() {}\n';
    const project = new Project({
      ...trybuildStub('1.0.117'),
      'Cargo.toml': manifest('named', `[lib]\nproc-macro = true\n${USES_TRYBUILD}`),
      'src/lib.rs': derive('Named needs a struct'),
      'tests/compiletest.rs':
        '#[test]\nfn ui() {\n    let t = trybuild::TestCases::new();\n    t.compile_fail("tests/ui/*.rs");\n' +
        '    t.pass("tests/ui/runs.rs");\n    t.pass("tests/ui/panics.rs");\n    t.pass("tests/ui/absent.rs");\n}\n',
      'tests/ui/newest.rs': refused,
      'tests/ui/newest.stderr': snapshot('tests/ui/newest.rs').replaceAll('\n', '\r\n'),
      'tests/ui/oldest.rs': refused,
      'tests/ui/oldest.stderr': snapshot('$DIR/oldest.rs'),
      'tests/ui/stale.rs': refused,
      'tests/ui/stale.stderr': snapshot('tests/ui/stale.rs').trimEnd(),
      'tests/ui/compiles.rs': main(''),
      'tests/ui/runs.rs': main('let unused = println!("{}", std::fs::metadata("main.rs").unwrap().len());'),
      'tests/ui/runs.stderr': 'ignored\n',
      'tests/ui/panics.rs': main('panic!()'),
      'tests/ui/other.stdout': 'not ours\n',
    });
    await project.commit();
    expect((await project.gilt('init --from gilt')).lastLine).toBe('next, run the tests: gilt test');
    expect((await project.test()).outcomes).toEqual({
      'newest.rs': 'passed',
      'oldest.rs': 'passed',
      'runs.rs': 'passed',
      'stale.rs': expect.stringMatching(/^snapshot/),
      'compiles.rs': expect.stringMatching(/^status/),
      'panics.rs': expect.stringMatching(/^run/),
      'absent.rs': expect.stringContaining('cannot be read'),
    });
    expect(await project.git('status', '--short', 'tests')).toBe('');
    await project.gilt('test --bless');
    expect((await project.gilt('tidy --fix')).status).toBe(0);
    expect(await project.git('status', '--short', 'tests')).toBe(' M tests/ui/stale.stderr');
    expect(project.read('tests/ui/stale.stderr')).toBe(snapshot('tests/ui/stale.rs'));
  });

  test('features and the build script decide what is listed, and passes are cached until the crate changes', async () => {
    const project = new Project({
      'gilt.toml': `[suites.ui]
inputs = ["Cargo.toml"]
cases = [
  { compile-fail = "ui/*.rs", cfg = "all(scripted, rustversion(since(1.60)))" },
  { pass = "ui/gated.rs", cfg = 'feature = "extra"' },
  { compile-fail = "never/a.rs", cfg = "not(scripted)" },
]`,
      'Cargo.toml': manifest('top', '[features]\nextra = []\n'),
      'build.rs': main('println!("cargo:rustc-cfg=scripted");'),
      'src/lib.rs': '#[cfg(all(feature = "extra", trybuild))] pub fn extra() {}\n',
      'ui/gated.rs': main('top::extra();'),
      'never/a.rs': '',
    });
    expect((await project.test('--bless')).outcomes).toEqual({
      'ui/gated.rs': 'passed',
      'never/a.rs': 'skipped: listed only under cfg(not(scripted))',
    });
    expect(project.read('ui/gated.stderr')).toContain(' --> src/lib.rs\n');
    await project.test();
    expect((await project.test('ui/gated.rs')).cases['ui/gated.rs'].cached).toBe(true);
    expect((await project.test('--features extra')).outcomes['ui/gated.rs']).toBe('passed');
    project.write({ 'src/lib.rs': 'pub fn extra() {}\n' });
    expect((await project.test()).outcomes['ui/gated.rs']).toMatch(/^status/);
  });

  test('the flags and what bless writes follow the release in the lock file', async () => {
    const project = new Project({
      ...trybuildStub('1.0.76'),
      'gilt.toml': '[suites.ui]\ndialect = "trybuild"\npath = "ui"\n',
      'Cargo.toml': manifest('top', USES_TRYBUILD),
      'src/lib.rs': `${'\n'.repeat(100)}pub fn need<T: Copy>(_: T) {}\n`,
      'ui/a.rs': main(`top::need(String::new());\n    let _: () = ${'Some('.repeat(40)}1${')'.repeat(40)};`),
    });
    const blessedUnder = async (version: string): Promise<string> => {
      project.write({ ...trybuildStub(version), 'ui/a.stderr': '' });
      await execa('cargo', ['generate-lockfile', '--offline'], { cwd: project.root });
      expect((await project.test('--bless')).status).toBe(0);
      return project.read('ui/a.stderr');
    };
    const [oldest, newest] = [await blessedUnder('1.0.76'), await blessedUnder('1.0.117')];
    expect(oldest).toContain('\n  2 |     top::need');
    expect(newest).toContain('\n2 |     top::need');
    // `--verbose` spells a long type out.
    expect(oldest).not.toContain('Option<'.repeat(40));
    expect(newest).toContain('Option<'.repeat(40));
  });

  test('a file that no suite lists is refused, and never blessed as another format', async () => {
    const project = new Project({
      'gilt.toml':
        '[suites.a]\ncases = [{ pass = "ui/a.rs" }, { pass = "ui/a.rs" }]\n[suites.b]\ncases = [{ pass = "ui/b*.rs" }]\n[suites.c]\ncases = [{ pass = "none/*.rs" }]\n',
      'ui/a.rs': '',
      'ui/b.rs': '',
      'ui/c.rs': '',
    });
    expect((await project.gilt('test --list')).stdout).toBe('ui/a.rs#1\nui/a.rs#2\nui/b.rs');
    expect((await project.gilt('test --list ui/b.rs')).stdout).toBe('ui/b.rs');
    expect(await project.gilt('test --bless ui/c.rs')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('neither a test'),
    });
  });
});
