// Compiles variants of a test just as the test is compiled, away from the suite.

import fs from 'node:fs';
import path from 'node:path';
import { parseStream, renderStream } from '../checks/rustc-json.ts';
import { crashOf } from '../checks/status.ts';
import { exitStatus } from '../compilers/compiler.ts';
import { dialectOf } from '../dialects/dialects.ts';
import { AuxiliaryBuilds, linkProducts } from '../pipeline/auxiliary.ts';
import type { SuiteContext } from '../pipeline/plan.ts';
import { readSource } from '../pipeline/run-case.ts';
import type { Case } from '../suite/suite.ts';
import { DirectiveError, UsageError } from '../support/errors.ts';
import { displayPath, realPath } from '../support/paths.ts';
import { escapeRegExp, replaceText } from '../support/text.ts';
import { writeWhole } from '../support/write.ts';

export interface Observation {
  /** The exit status, or what happened in its place. */
  readonly ending: string;
  /** Rendered, without annotations or the scratch folder's name. */
  readonly output: string;
  readonly crash: string | undefined;
}

export type Probe = (text: string) => Promise<Observation>;

/** Links the test's neighbours into `folder`, so that its modules and includes are found from there. */
function mirrorNeighbours(test: string, folder: string): void {
  fs.mkdirSync(folder);
  for (const name of fs.readdirSync(path.dirname(test))) {
    if (name !== path.basename(test)) fs.symlinkSync(path.join(test, '..', name), path.join(folder, name));
  }
}

async function planFor({ file, revision }: Case, shared: SuiteContext, outDir: string) {
  const source = readSource(file.path);
  if (!source) throw new UsageError(`cannot read ${displayPath(file.path)}`);
  const auxDir = path.join(outDir, 'auxiliary');
  try {
    const plan = await dialectOf(file.suite).plan({
      ...shared,
      file,
      revision,
      source,
      outDir,
      auxDir,
      readSource,
    });
    if ('skip' in plan) throw new UsageError(`${displayPath(file.path)} is skipped: ${plan.skip}`);
    const built = await new AuxiliaryBuilds(shared.compiler, shared.scratch).buildAll(plan.auxiliaries ?? []);
    const failure = built.at(-1)?.failure;
    if (failure) throw new UsageError(failure.message);
    linkProducts(built, auxDir);
    return plan;
  } catch (error) {
    throw error instanceof DirectiveError
      ? new UsageError(`${displayPath(file.path)}:${error.line}: ${error.message}`)
      : error;
  }
}

export async function openProbe(testCase: Case, context: SuiteContext): Promise<Probe> {
  const test = testCase.file.path;
  const { command } = await planFor(testCase, context, path.join(context.scratch, 'out'));
  const folder = path.join(context.scratch, 'source');
  mirrorNeighbours(test, folder);
  const variant = path.join(folder, path.basename(test));
  const isTest = (arg: string): boolean =>
    arg === test || (arg.endsWith(path.basename(test)) && realPath(path.resolve(command.cwd, arg)) === realPath(test));
  const args = command.args.map((arg) => (isTest(arg) ? variant : arg));
  const annotation = new RegExp(`${escapeRegExp(context.suite.settings.comment)}(\\[[\\w,-]+\\])?~.*`, 'g');
  return async (text) => {
    writeWhole(variant, text, 'variant');
    const compiled = await context.compiler.compile({ ...command, args });
    const lines = parseStream(compiled.stderr);
    const { ending } = compiled;
    return {
      ending: String(exitStatus(compiled) ?? ending.kind),
      output: replaceText(compiled.stdout + renderStream(lines), folder, '$DIR').replace(annotation, ''),
      crash:
        ending.kind === 'died'
          ? ending.cause
          : ending.kind === 'timeout'
            ? 'the compiler timed out'
            : crashOf(compiled, lines),
    };
  };
}
