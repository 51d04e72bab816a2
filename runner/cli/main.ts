// Starts a command, and turns its end into an exit status.

import { errorCode, UsageError } from '../support/errors.ts';
import { showInvisible } from '../support/markup.ts';
import { didYouMean } from '../support/nearest.ts';
import type { CommandTable } from './command.ts';

const USAGE_STATUS = 2;
const BUG_STATUS = 101;
const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 };
const ABOUT = ['--help', '-h', '--version', 'completion', '--get-yargs-completions'];

async function dispatch(commands: CommandTable, args: readonly string[]): Promise<number> {
  const [name, ...rest] = args;
  if (name === 'help') return dispatch(commands, [...rest, '--help']);
  if (name !== undefined && !ABOUT.includes(name)) {
    if (!Object.hasOwn(commands, name))
      throw new UsageError(`unknown command \`${name}\`${didYouMean(name, Object.keys(commands))}`);
    if (!rest.includes('--help') && !rest.includes('-h')) return (await commands[name].load()).command.run(rest);
  }
  const { answerAbout } = await import('./help.ts');
  await answerAbout(commands, name === undefined ? ['--help'] : args);
  return name === undefined ? USAGE_STATUS : 0;
}

function ignoreClosedPipe(error: Error): void {
  if (errorCode(error) !== 'EPIPE') throw error;
}

/** A reader that has seen enough, such as `head`, is no reason to leave a run half done. */
export const standardOutput = (): NodeJS.WriteStream => process.stdout.on('error', ignoreClosedPipe);

/** Runs `task` as the whole of the process. */
export async function runProgram(task: () => Promise<number>): Promise<void> {
  try {
    process.exitCode = await task();
  } catch (error) {
    const isUsage = error instanceof UsageError || (error instanceof Error && 'syscall' in error);
    const text = isUsage ? error.message : `a bug in gilt: ${error instanceof Error ? error.stack : error}`;
    process.stderr.write(`error: ${showInvisible(text)}\n`, () => process.exit(isUsage ? USAGE_STATUS : BUG_STATUS));
  }
}

/** Leaving through `process.exit` runs the handlers that kill children and save the cache. */
export function exitOnSignals(): void {
  for (const [signal, number] of Object.entries(SIGNALS)) process.on(signal, () => process.exit(128 + number));
}

export function main(commands: CommandTable): Promise<void> {
  standardOutput();
  return runProgram(() => dispatch(commands, process.argv.slice(2)));
}
