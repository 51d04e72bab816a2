// Runs the bundled front end once, as `check`, `dump` and `prove` do.

import fs from 'node:fs';
import { type Action, loadFrontEnd, perform } from '../bundle/load.ts';
import { locateBundle } from '../bundle/locate.ts';
import { tuneEngine } from '../compilers/engine.ts';
import { guard, print } from '../support/print.ts';
import { writeWhole } from '../support/write.ts';
import { BUG_STATUS } from './program.ts';

interface Printed {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  readonly outputs?: ReadonlyMap<string, string>;
}

async function inWorker(
  folder: string,
  action: Action,
  args: readonly string[],
  isTerminal: boolean,
): Promise<Printed> {
  const { WorkerPool } = await import('../compilers/worker-pool.ts');
  const pool = new WorkerPool(folder, { jobs: 1, timeoutSeconds: Number.POSITIVE_INFINITY });
  const { ending, stdout, stderr, outputs } = await pool.run({
    action,
    args,
    cwd: process.cwd(),
    env: {},
    isTerminal,
    wantsOutputs: true,
  });
  await pool.close();
  if (ending.kind === 'exit') return { status: ending.status, stdout, stderr, outputs };
  const cause = ending.kind === 'died' ? ending.cause : 'it printed more than can be held';
  return { status: BUG_STATUS, stdout, stderr: `error: internal compiler error: ${cause}\n` };
}

/** The main thread starts fastest, but its stack is small. A program that crashes there gets a worker's large one. */
async function compile(action: Action, args: readonly string[]): Promise<Printed> {
  const { folder } = await locateBundle('quick');
  // Asking the stream would create it, which a silent check never needs.
  const isTerminal =
    fs.fstatSync(2, { bigint: true }).isCharacterDevice() && process.stderr.isTTY === true && !process.env.NO_COLOR;
  const { frontEnd } = loadFrontEnd(folder);
  tuneEngine('short run');
  const result = perform(frontEnd, action, {
    args,
    cwd: process.cwd(),
    env: process.env,
    isTerminal,
  });
  // Before a program is blamed, or gilt, the library must be found whole.
  if (result.status !== 0) await locateBundle('full');
  if (result.status === BUG_STATUS || ('stackExhausted' in result && result.stackExhausted))
    return inWorker(folder, action, args, isTerminal);
  return result;
}

export async function runFrontEnd(action: Action, args: readonly string[]): Promise<number> {
  const { status, stdout, stderr, outputs = [] } = await compile(action, args);
  if (stderr !== '') guard('stderr').write(stderr);
  if (stdout !== '') print(stdout);
  for (const [file, content] of outputs) writeWhole(file, content, 'metadata');
  return status;
}

const FLAGS_WITH_VALUE =
  /^(-[ACDFLWZlo]|--(edition|crate-type|crate-name|cfg|check-cfg|cap-lints|error-format|json|color|emit|out-dir|extern|channel|target|sysroot|allow|warn|deny|forbid|force-warn))$/;

/** The positions of the arguments that are neither a compiler flag nor its value. */
export function operandPositions(args: readonly string[]): number[] {
  return [...args.keys()].filter((index) => !/^-./.test(args[index]) && !FLAGS_WITH_VALUE.test(args[index - 1] ?? ''));
}
