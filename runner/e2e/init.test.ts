// `gilt init`: what it finds, and that it only adds.

import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { manifest, trybuildStub, USES_TRYBUILD } from './support/crates.ts';
import { hasProgram, Project } from './support/project.ts';

const stepsOf = (project: Project) => parse(project.read('.github/workflows/gilt.yml')).jobs.test.steps;

test('a folder that has tests gets no first test and no advice to bless', async () => {
  const project = new Project({
    '.git/HEAD': '',
    '.gitignore': '/.gilt\r\nmine',
    'tool/tests/ui/a.rs': '',
    'tool/tests/ui/a.stderr': ' --> tests/ui/a.rs:1:1\n',
  });
  const { stdout } = await project.gilt('init --from git+https://example.invalid/gilt#v1', { cwd: 'tool' });
  expect(stdout).not.toContain('bless');
  expect(project.list('tool')).toEqual(['gilt.toml', 'tests/ui/a.rs', 'tests/ui/a.stderr']);
  expect(project.read('tool/gilt.toml')).toContain('preset = "ui_test"');
  expect(project.read('.gitignore')).toBe('/.gilt\r\nmine\r\ngilt-reports/\r\ngilt-report.*\r\n');
  expect(stepsOf(project)).toEqual(
    expect.arrayContaining([
      { name: 'Install gilt', run: expect.stringMatching(/^npm install .* git\+https:\/\/example.invalid\/gilt#v1$/) },
      expect.objectContaining({ 'working-directory': 'tool', run: expect.stringMatching(/^\.\.\/\.gilt\/tool\//) }),
    ]),
  );
  const again = await project.gilt('init', { cwd: 'tool' });
  expect(again.stdout).not.toMatch(/wrote|added/);
});

test("the workflow takes gilt from the repository's lock file, if a fresh clone can", async () => {
  const lock = JSON.stringify({ packages: { 'node_modules/gilt': { resolved: 'file:vendor/gilt.tgz' } } });
  const project = new Project({ 'package.json': '{}', 'package-lock.json': lock });
  expect((await project.gilt('init')).lastLine).toContain('gilt test tests/ui/first.rs --bless');
  expect(stepsOf(project)).toContainEqual({ name: 'Install gilt', run: 'npm ci' });
  expect(project.read('.gitignore')).toContain('node_modules/');
});

describe.skipIf(!hasProgram('cargo'))('in a crate that uses trybuild', () => {
  test('it follows constants, loops, helpers and conditions, and says what it could not', async () => {
    const project = new Project({
      ...trybuildStub('1.0.117'),
      'Cargo.toml': manifest('top', `[features]\nx = []\n${USES_TRYBUILD}`),
      'src/lib.rs': '#[cfg(all(test, unix))]\nmod checks;\n',
      'src/checks.rs': '#[test]\nfn ui() { trybuild::TestCases::new().pass(r"tests/inner.rs"); }\n',
      'tests/all.rs': `use trybuild::TestCases;
const ROOT: &str = "tests/ui";
fn add(t: &TestCases, name: &str) { t.compile_fail(format!("{ROOT}/{}/*.rs", name)); }
macro_rules! hidden { ($t:expr) => { $t.pass("tests/hidden.rs") } }
#[rustversion::attr(not(nightly), ignore)]
#[test]
fn ui() {
    std::env::set_var("MODE", "a\\"b");
    let t = TestCases::new();
    // t.pass("tests/comment.rs");
    for name in ["a", "b"] { add(&t, name); }
    if cfg!(feature = "x") && rustversion::cfg!(since(1.70)) { t.pass("tests/x.rs"); } else { t.compile_fail("tests/x.rs"); }
    t.pass(std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/whole.rs"));
    t.pass(somewhere());
    if coin() { t.pass("tests/heads.rs") } else { t.pass("tests/tails.rs") }
    if cfg!(windows) { return; }
    t.pass("tests/last.rs");
}
`,
    });
    const { stdout } = await project.gilt('init --from gilt');
    await expect(`${stdout}\n\n${project.read('gilt.toml')}`).toMatchFileSnapshot('golden/init.txt');
    expect(stepsOf(project)).toContainEqual(
      expect.objectContaining({ with: expect.objectContaining({ toolchain: expect.any(String) }) }),
    );
    expect((await project.gilt('test --list')).status).toBe(0);
  });

  test('where no call can be followed, nothing is left that could be run', async () => {
    const project = new Project({
      ...trybuildStub('1.0.117'),
      'Cargo.toml': manifest('top', USES_TRYBUILD),
      'src/lib.rs': '',
      'tests/all.rs': '#[test]\nfn ui() { trybuild::TestCases::new().compile_fail(somewhere()); }\n',
      'tests/ui/a.rs': '',
    });
    expect((await project.gilt('init')).lastLine).toContain('list the cases in gilt.toml');
    expect((await project.gilt('test --bless')).status).toBe(2);
  });
});
