// Runs the bundled front end once, as `check`, `dump` and `prove` do.

import fs from 'node:fs';
import { type Action, loadFrontEnd, perform, writeOutputs } from '../bundle/load.ts';
import { locateBundle } from '../bundle/locate.ts';
import { tuneEngine } from '../compilers/engine.ts';
import { errorMessage, UsageError } from '../support/errors.ts';
import type { OptionTable } from './command.ts';
import { standardOutput } from './main.ts';

const BUG_STATUS = 101;

interface Printed {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

async function inWorker(
  folder: string,
  action: Action,
  args: readonly string[],
  isTerminal: boolean,
): Promise<Printed> {
  const { WorkerPool } = await import('../compilers/worker-pool.ts');
  const pool = new WorkerPool(folder, { jobs: 1, timeoutSeconds: Number.POSITIVE_INFINITY });
  const { ending, stdout, stderr } = await pool.run({
    action,
    args,
    cwd: process.cwd(),
    env: {},
    isTerminal,
    writeOutputs: true,
  });
  await pool.close();
  if (ending.kind === 'exit') return { status: ending.status, stdout, stderr };
  const cause = ending.kind === 'died' ? ending.cause : 'it printed more than can be held';
  return { status: BUG_STATUS, stdout, stderr: `error: internal compiler error: ${cause}\n` };
}

/** The main thread starts fastest, but its stack is small. A program that crashes there gets a worker's large one. */
async function compile(action: Action, args: readonly string[]): Promise<Printed> {
  const { folder } = await locateBundle();
  // Asking the stream would create it, which a silent check never needs.
  const isTerminal = fs.fstatSync(2).isCharacterDevice() && process.stderr.isTTY === true && !process.env.NO_COLOR;
  const { frontEnd } = loadFrontEnd(folder);
  tuneEngine('short run');
  const result = perform(frontEnd, action, {
    args,
    cwd: process.cwd(),
    env: process.env,
    isTerminal,
  });
  if (result.status === BUG_STATUS || ('stackExhausted' in result && result.stackExhausted))
    return inWorker(folder, action, args, isTerminal);
  try {
    writeOutputs(result);
    return result;
  } catch (error) {
    return { ...result, status: 1, stderr: `${result.stderr}error: cannot write the output: ${errorMessage(error)}\n` };
  }
}

export async function runFrontEnd(action: Action, args: readonly string[]): Promise<number> {
  const { status, stdout, stderr } = await compile(action, args);
  if (stderr !== '') process.stderr.write(stderr);
  if (stdout !== '') standardOutput().write(stdout);
  return status;
}

/** Takes a command's own options out of a command line whose other flags are the compiler's. */
export function takeOptions(
  args: readonly string[],
  options: OptionTable,
): { own: Map<string, string>; rest: string[] } {
  const own = new Map<string, string>();
  const rest: string[] = [];
  const queue = [...args];
  for (let arg = queue.shift(); arg !== undefined; arg = queue.shift()) {
    const [, name = '', attached] = /^--([\w-]+)(?:=(.*))?$/s.exec(arg) ?? [];
    const isSwitch = options[name]?.type === 'boolean';
    if (!Object.hasOwn(options, name) || (isSwitch && attached !== undefined)) {
      rest.push(arg);
      continue;
    }
    const value = isSwitch ? '' : (attached ?? queue.shift());
    if (value === undefined) throw new UsageError(`--${name} needs a value`);
    own.set(name, value);
  }
  return { own, rest };
}

const FLAGS_WITH_VALUE =
  /^(-[ACDFLWZlo]|--(edition|crate-type|crate-name|cfg|check-cfg|cap-lints|error-format|json|color|emit|out-dir|extern|channel|target|sysroot|allow|warn|deny|forbid|force-warn))$/;

/** The positions of the arguments that are neither a compiler flag nor its value. */
export function operandPositions(args: readonly string[]): number[] {
  return [...args.keys()].filter((index) => !/^-./.test(args[index]) && !FLAGS_WITH_VALUE.test(args[index - 1] ?? ''));
}
