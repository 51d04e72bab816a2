// What release 0.1.0 offered still works. The files in released/ are those that it wrote or read: never regenerate them.

import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, test } from 'vitest';
import { CHECKOUT } from '../bundle/checkout.ts';
import { words } from '../support/text.ts';
import { Project } from './support/project.ts';

function released(): Project {
  const project = new Project();
  fs.cpSync(path.join(CHECKOUT, 'runner/e2e/released'), project.root, { recursive: true });
  return project;
}

test('its gilt.toml, snapshots and baseline give the same run, and need no rewriting', async () => {
  const project = released();
  const stored = () => ['baseline.txt', 'golden/blessed.stderr'].map((name) => project.read(name));
  const before = stored();
  expect(await project.gilt('test --baseline baseline.txt')).toMatchObject({
    status: 0,
    lastLine: '2 passed, 1 failed, 1 skipped',
  });
  await project.gilt('test --baseline baseline.txt --update-baseline --bless');
  expect(stored()).toEqual(before);
});

test('its JSON reports merge with every field of every case', async () => {
  const project = released();
  const casesIn = (name) => JSON.parse(project.read(name)).cases;
  expect((await project.gilt('merge-reports shard-1.json shard-2.json --reporter json=all.json')).status).toBe(0);
  const stored = [...casesIn('shard-1.json'), ...casesIn('shard-2.json')];
  expect(casesIn('all.json')).toEqual(expect.arrayContaining(stored));
  expect(casesIn('all.json')).toHaveLength(4);
});

test('its .rmeta loads, without the source that it was made from', async () => {
  const project = released();
  project.write({
    'right.rs': 'fn main() { let _: u8 = old::answer(); }\n',
    'wrong.rs': 'fn main() { let _: () = old::answer(); }\n',
  });
  const check = (file) => project.gilt(`check ${file} --edition 2021 --extern old=libold.rmeta`);
  expect(await check('right.rs')).toMatchObject({ status: 0, stderr: '' });
  expect(await check('wrong.rs')).toMatchObject({ status: 1, stderr: expect.stringContaining('found `u8`') });
});

test('its jobs.yml gives the same plan', async () => {
  expect(JSON.parse((await released().gilt('ci plan --event auto')).stdout).include).toEqual(
    [1, 2].map((index) => ({
      name: 'ui',
      os: 'macos-latest',
      env: {},
      section: 'auto',
      shard: `${index}/2`,
      slug: `ui-${index}-of-2`,
    })),
  );
});

const RUNS = '--compiler -j --jobs --timeout --pass --edition --compare-mode';
const REPORTS = '--reporter --group-failures -v --verbose';

test.each([
  [
    'test',
    `${RUNS} ${REPORTS} --bless --files-from --failed --only-modified --base --shard --watch --cache --baseline
    --update-baseline --strict`,
  ],
  ['review', RUNS],
  ['annotate', RUNS],
  ['reduce', `${RUNS} --contains --crash --disagree -o --output`],
  ['tidy', '--fix'],
  ['init', ''],
  ['sync', `${RUNS} --to`],
  ['merge-reports', REPORTS],
  ['ci', '--file --event --event-file --section --shard'],
  ['check', '--edition --crate-type --error-format --channel'],
  ['dump', '--item --json --verbose --steps'],
  ['prove', '--in --reveal'],
])('`%s` has the flags that it had', async (command, flags) => {
  const { stdout } = await new Project().gilt([command, '--help']);
  expect(stdout.match(/(?<= )--?[a-z][a-z-]*/g)).toEqual(expect.arrayContaining(words(`-h --help ${flags}`)));
});

test('the package exports these names, and no others', async () => {
  const namesIn = async (file) => Object.keys(await import(pathToFileURL(path.join(inject('programs'), file)).href));
  expect((await namesIn('index.js')).sort()).toEqual(
    words('ParamEnv checkFile checkSource outline runCompiler runDump runProve'),
  );
  expect(await namesIn('vitest.js')).toEqual(['describeSuite']);
  const sources = ['src/index.ts', 'src/api/types.ts'].map((file) =>
    fs.readFileSync(path.join(CHECKOUT, file), 'utf8'),
  );
  expect(
    sources
      .join('\n')
      .match(/^export (?:\w+ \w+|.*\})/gm)
      ?.flatMap((line) => line.match(/\w+/g)),
  ).toEqual(
    expect.arrayContaining(
      words(`DefId Ty Region Const GenericArg Clause EarlyBinder GenericParam Generics FnSig AssocItem Variance Stability
        ParamEnvAnd Location Diagnostic ProofNode Proof TyCtxt CheckOptions Checked CompilerResult Invocation
        ProveRequest DumpRequest Outline TextRange`),
    ),
  );
});
