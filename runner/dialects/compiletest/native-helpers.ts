// Builds the C library that some of rustc's own tests link, where the checkout has its source.

import fs from 'node:fs';
import path from 'node:path';
import { exitStatus } from '../../compilers/compiler.ts';
import type { CaseContext } from '../../pipeline/plan.ts';
import { DirectiveError } from '../../support/errors.ts';
import { displayPath } from '../../support/paths.ts';
import { nativeFolder } from './commands.ts';

/** A run asks for its toolchain anew, so this builds once a run. */
const builds = new WeakMap<CaseContext['toolchain'], Promise<void>>();

async function build(context: CaseContext, source: string): Promise<void> {
  const { runProcess } = await import('../../compilers/process.ts');
  const name = 'librust_test_helpers.a';
  const steps = [
    [process.env.CC ?? 'cc', '-O0', '-fPIC', '-c', source, '-o', 'helpers.o'],
    [process.env.AR ?? 'ar', 'crs', name, 'helpers.o'],
  ];
  for (const [program, ...args] of steps) {
    const output = await runProcess(program, { args, cwd: context.scratch, env: {} }, context.timeoutSeconds);
    if (exitStatus(output) === 0) continue;
    const cause = output.ending.kind === 'died' ? output.ending.cause : output.stderr;
    throw new DirectiveError(undefined, `cannot build ${displayPath(source)}: ${cause}`);
  }
  fs.mkdirSync(nativeFolder(context), { recursive: true });
  fs.renameSync(path.join(context.scratch, name), path.join(nativeFolder(context), name));
}

export function buildNativeHelpers(context: CaseContext, source: string): Promise<void> {
  const result = builds.get(context.toolchain) ?? build(context, source);
  builds.set(context.toolchain, result);
  return result;
}
