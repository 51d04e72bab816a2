// The gate: the installed package, `--only-modified`, `tidy`, `ci`, and the workflows.

import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { execa } from 'execa';
import { publint } from 'publint';
import { expect, test } from 'vitest';
import { CHECKOUT } from '../bundle/checkout.ts';
import { workflowFor } from '../init/workflow.ts';
import { CLEAN_ENV, erring, Project } from './support/project.ts';

const PASSING = '//@ check-pass\n';

/** Unpacks the package beside links to the dependencies that it declares, so that no registry is needed. */
async function install(into: Project): Promise<string> {
  const { stdout } = await execa('npm', ['pack', '--silent', '--pack-destination', into.root], {
    cwd: CHECKOUT,
    env: CLEAN_ENV,
    extendEnv: false,
  });
  await execa('tar', ['-xzf', stdout.trim()], { cwd: into.root });
  for (const name of Object.keys(JSON.parse(into.read('package/package.json')).dependencies)) {
    fs.mkdirSync(path.dirname(into.path(`node_modules/${name}`)), { recursive: true });
    fs.symlinkSync(path.join(CHECKOUT, 'node_modules', name), into.path(`node_modules/${name}`));
  }
  fs.mkdirSync(into.path('only-node'));
  fs.symlinkSync(process.execPath, into.path('only-node/node'));
  return into.path('package');
}

test('the packed package, from init to a gate that fails and passes again', async () => {
  const home = new Project();
  const installed = await install(home);
  expect((await publint({ pkgDir: installed, pack: false, level: 'warning' })).messages).toEqual([]);
  const env = { PATH: home.path('only-node') };
  const project = new Project();
  project.program = path.join(installed, 'bin/gilt.js');
  const gate = async () => {
    for (const index of [1, 2])
      await project.gilt(`test --shard ${index}/2 --reporter json=.gilt/reports/${index}.json`, { env });
    return project.gilt('merge-reports .gilt/reports --reporter github', { env });
  };

  await project.gilt('init', { env });
  fs.mkdirSync(home.path('carried'));
  await execa('tar', ['-xzf', project.path('.github/gilt.tgz'), '--strip-components=1'], { cwd: home.path('carried') });
  const carried = await execa(process.execPath, [home.path('carried/bin/gilt.js'), 'test', '--list'], {
    cwd: project.root,
  });
  expect(carried.stdout).toBe('tests/ui/first.rs');
  project.write({ 'tests/ui/second.rs': `${PASSING}fn main() { let _ = vec![1]; }\n` });
  expect(await project.gilt('test ui --bless', { env })).toMatchObject({
    status: 0,
    lastLine: '2 passed, 0 failed, 0 skipped',
  });
  await project.commit();
  await project.git('switch', '--create', 'topic');
  project.write({ 'tests/ui/first.rs': project.read('tests/ui/first.rs').replace('buyer', 'customer') });
  await project.commit();
  expect(await gate()).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^::error .*file=tests\/ui\/first.rs,line=4::.*customer/m),
  });
  await project.gilt('test --only-modified --bless');
  expect(await gate()).toMatchObject({ status: 0, lastLine: '2 passed, 0 failed, 0 skipped' });
  expect(await project.git('status', '--short')).toBe(' M tests/ui/first.stderr');

  const giltc = await execa(path.join(installed, 'bin/giltc.cjs'), [project.path('tests/ui/first.rs')], {
    env,
    extendEnv: false,
    reject: false,
  });
  expect(giltc).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('cannot find type `Customer`') });
  const api = await execa(
    process.execPath,
    ['--input-type=module', '-e', "console.log(typeof (await import('gilt')).runCompiler)"],
    { cwd: installed },
  );
  expect(api.stdout).toBe('function');
});

test('init overwrites nothing', async () => {
  const project = new Project({ 'gilt.toml': '# mine\n' });
  expect((await project.gilt('init')).stdout).toContain('kept gilt.toml');
  expect(project.read('gilt.toml')).toBe('# mine\n');
});

test('--only-modified selects by source, snapshot and auxiliary, committed or not', async () => {
  const project = Project.mocked({
    '.gitignore': 'calls.log\n',
    'ui/same.rs': `${PASSING}//@ aux-build: other.rs\n`,
    'ui/source é.rs': PASSING,
    'ui/snapshot.rs': `${PASSING}//@ revisions: a\n`,
    'ui/snapshot.a.stderr': 'old\n',
    'ui/uses.rs': `${PASSING}//@ aux-crate: name=outer.rs\n`,
    'ui/auxiliary/outer.rs': '//@ aux-build: inner.rs\n',
    'ui/auxiliary/inner.rs': '',
    'ui/auxiliary/other.rs': '',
  });
  await project.commit();
  expect(await project.gilt('test --only-modified')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('none differs'),
  });
  await project.git('switch', '--create', 'topic');
  project.write({ 'ui/source é.rs': `${PASSING}\n` });
  await project.commit();
  await project.git('switch', 'main');
  project.write({ 'ui/auxiliary/other.rs': '// only on main\n' });
  await project.commit();
  await project.git('switch', 'topic');
  fs.rmSync(project.path('ui/snapshot.a.stderr'));
  project.write({ 'ui/auxiliary/inner.rs': '\n', 'ui/new.rs': PASSING });
  expect(Object.keys((await project.test('--only-modified')).cases)).toEqual([
    'new.rs',
    'snapshot.rs#a',
    'source é.rs',
    'uses.rs',
  ]);
  expect(Object.keys((await project.test('--only-modified --base HEAD')).cases)).not.toContain('source é.rs');

  await project.git('clone', '--quiet', '--depth=1', `file://${project.root}`, 'shallow');
  expect(await project.gilt('test --only-modified --base main', { cwd: 'shallow' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('shallow clone'),
  });
});

test('tidy reports, and --fix deletes just the orphans', async () => {
  const project = Project.mocked({
    'ui/a.rs':
      '//@ revisions: x\n//@ ignore-test\n//@[y] check-pass\n//[z]~ ERROR\n//@ edition 2021\n//@ run-flags: -v\n',
    'ui/a.x.stderr': 'kept, though the test is skipped\n',
    'ui/a.stderr': 'unrevisioned\n',
    'ui/a.old.stderr': 'old revision\n',
    'ui/b.rs': erring('boom'),
    'ui/b.stdout': '',
    'ui/b.stderr': '<<<<<<< a\n=======\n>>>>>>> b\n',
    'ui/gone/c.fixed': 'no test\n',
    'ui/diagram.svg': '<svg/>',
  });
  const before = project.list('ui');
  await expect(`${(await project.gilt('tidy')).stdout}\n`).toMatchFileSnapshot('golden/tidy.txt');
  expect((await project.gilt('tidy ui --fix')).status).toBe(1);
  expect(before.filter((name) => !project.list('ui').includes(name))).toEqual([
    'a.old.stderr',
    'a.stderr',
    'gone/c.fixed',
  ]);
});

test('tidy holds a table of features against its gates', async () => {
  const project = Project.mocked(
    {
      'ui/feature-gate-is-tested.rs': '',
      'src/table.ts':
        "export const T = {\n  is_tested: ['unstable', 1],\n  early: ['internal'],\n  no_issue: ['unstable'],\n  untested: ['unstable', 2],\n  via_constant: ['unstable', 3],\n};\n",
      'src/gates.ts': "gate('is_tested'); gateFeature(sess, 'untested'); p.gate(NAMED, span);",
      'src/names.ts': "export const NAMED = 'via_constant';",
    },
    '[tidy.features]\ntable = "src/table.ts"\nsources = "src"\ntests = "ui"\n',
  );
  expect((await project.gilt('tidy')).stdout.match(/:\d: the feature `\w+` \w+ \w+ \w+/g)).toEqual([
    ':3: the feature `early` is out of',
    ':4: the feature `no_issue` has no tracking',
    ':5: the feature `untested` has a gate',
    ':6: the feature `via_constant` has a gate',
  ]);
});

test('ci plans from the event file, and runs a job with its shards', async () => {
  const project = new Project({
    'jobs.yml':
      'pr: [{ name: quick, run: exit 3 }]\nauto:\n  - { name: full, shards: 2, env: { A: 1 }, run: [\'echo "$A $GILT_SHARD" >> ran\'] }\n',
    'event.json': JSON.stringify({
      pull_request: { labels: [{ name: 'try' }], body: '$(touch ran)\r\ntry-job: `fu*`\r\n' },
    }),
    output: '',
  });
  const env = { GITHUB_EVENT_NAME: 'pull_request', GITHUB_EVENT_PATH: 'event.json', GITHUB_OUTPUT: 'output' };
  const { stdout } = await project.gilt('ci plan', { env });
  expect(JSON.parse(stdout).include).toMatchObject([
    { name: 'full', shard: '1/2' },
    { name: 'full', shard: '2/2' },
    { name: 'quick', shard: '1/1' },
  ]);
  expect(project.read('output')).toContain(stdout);
  expect((await project.gilt('ci run full')).status).toBe(0);
  expect(project.read('ran')).toBe('1 1/2\n1 2/2\n');
  expect((await project.gilt('ci run quick')).status).toBe(3);
});

test("both workflows pass GitHub's own parser, which refuses a broken one", async () => {
  // The parser imports JSON in a way that only a bundler understands.
  const project = new Project();
  await build({
    stdin: { contents: "export * from '@actions/workflow-parser'", resolveDir: CHECKOUT },
    bundle: true,
    format: 'esm',
    outfile: project.path('parser.mjs'),
    logLevel: 'silent',
  });
  const { parseWorkflow, convertWorkflowTemplate, NoOperationTraceWriter }: typeof import('@actions/workflow-parser') =
    await import(project.path('parser.mjs'));
  const errorsIn = async (content: string) => {
    const { context, value } = parseWorkflow({ name: 'workflow.yml', content }, new NoOperationTraceWriter());
    if (value) await convertWorkflowTemplate(context, value);
    return context.errors.getErrors().map((error) => error.message);
  };
  const own = fs.readFileSync(path.join(CHECKOUT, '.github/workflows/ci.yml'), 'utf8');
  expect(await errorsIn(own)).toEqual([]);
  expect(await errorsIn(workflowFor({ folder: '', source: { project: '' }, cargoFolders: [] }))).toEqual([]);
  const toolchain = { name: '1.80.0', components: ['rust-src'] };
  const forCrate = { folder: 'a: b/#c', source: { spec: './gilt.tgz' }, toolchain, cargoFolders: ['target'] };
  expect(await errorsIn(workflowFor(forCrate))).toEqual([]);
  expect(await errorsIn(own.replace('needs: plan', 'needs: plam'))).not.toEqual([]);
});
