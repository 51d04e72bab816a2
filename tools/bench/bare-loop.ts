// The least that any runner must do: spawn the compiler's commands, and wait for them.

import fs from 'node:fs';
import path from 'node:path';
import type { Command } from '../../runner/compilers/compiler.ts';
import { dialectOf } from '../../runner/dialects/dialects.ts';
import { AuxiliaryBuilds, linkProducts } from '../../runner/pipeline/auxiliary.ts';
import type { Auxiliary } from '../../runner/pipeline/plan.ts';
import { readSource } from '../../runner/pipeline/run-case.ts';
import { casesOf } from '../../runner/schedule/cases.ts';
import { Runner } from '../../runner/schedule/runner.ts';
import { resolveScope, selectFiles } from '../../runner/suite/select.ts';
import { JOBS, SCRATCH, scratchFile, timeNode } from './run.ts';

const LOOP = `const { spawn } = require('node:child_process');
const { program, commands } = require(process.argv[2]);
const inherited = { ...process.env };
const queue = commands.values();
async function drain() {
  for (const { args, cwd, env } of queue) {
    const child = spawn(program, args, { cwd, env: { ...inherited, ...env } });
    child.stdout.resume();
    child.stderr.resume();
    await new Promise((resolve) => child.on('close', resolve));
  }
}
for (let job = 0; job < ${JOBS}; job++) drain();
`;

/** Each auxiliary crate is built beforehand, so that the tests find it, and once more in the loop, so that it counts. */
export async function timeBareLoop(corpus: string, list: string): Promise<number> {
  const runner = new Runner({ compiler: 'rustc', cache: false });
  const cases = casesOf(await selectFiles(await resolveScope([corpus]), list));
  const shared = await runner.contextOf(cases[0].file.suite);
  const builds = new AuxiliaryBuilds(shared.compiler, shared.scratch);
  const commands: Command[] = [];
  const counted = new Set<string>();
  const count = (auxiliary: Auxiliary, auxDir: string): void => {
    for (const own of auxiliary.auxiliaries) count(own, auxDir);
    if (counted.size === counted.add(JSON.stringify(auxiliary.command(''))).size) return;
    const dir = `${auxDir}-${counted.size}`;
    fs.cpSync(auxDir, dir, { recursive: true });
    commands.push(auxiliary.command(dir));
  };
  for (const [index, { file, revision }] of cases.entries()) {
    const outDir = path.join(SCRATCH, 'bare', String(index));
    const auxDir = path.join(outDir, 'auxiliary');
    const source = readSource(file.path);
    const plan =
      source &&
      (await dialectOf(file.suite).plan({
        ...shared,
        modes: { pass: 'check' },
        file,
        revision,
        source,
        outDir,
        auxDir,
        readSource,
      }));
    if (!plan || 'skip' in plan) continue;
    linkProducts(await builds.buildAll(plan.auxiliaries ?? []), auxDir);
    for (const auxiliary of plan.auxiliaries ?? []) count(auxiliary, auxDir);
    const fixed = source.text.includes('run-rustfix')
      ? plan.fixes?.({ ending: { kind: 'exit', status: 0 }, stdout: '', stderr: '', ms: 0, lines: [] })
      : [];
    commands.push(plan.command, ...(fixed ?? []).flatMap((fix) => fix.command ?? []));
  }
  const script = scratchFile('loop.cjs', LOOP);
  const seconds = timeNode([
    script,
    scratchFile('commands.json', JSON.stringify({ program: shared.compiler.program[0], commands })),
  ]);
  await runner.close();
  return seconds;
}
