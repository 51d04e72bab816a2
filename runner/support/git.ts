// Runs git, never through a shell.

import { execa } from 'execa';
import { UsageError } from './errors.ts';
import { displayPath } from './paths.ts';
import { announced } from './waiting.ts';

/** A hook exports these, and they would send every command to the hook's repository. */
const REPOSITORY_VARIABLES = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };

/** Gives undefined for status 1, which is how git answers "there is none". Any other failure has git's own reason. */
async function run(cwd: string, args: readonly string[], mayBeNone: boolean): Promise<string | undefined> {
  const options = { cwd, env: REPOSITORY_VARIABLES, stdin: 'ignore', reject: false } as const;
  const result = await announced(
    `git ${args[0]} in ${displayPath(cwd)}`,
    execa('git', ['-c', 'protocol.ext.allow=never', ...args], options),
  );
  if (result.code === 'ENOENT') throw new UsageError('this needs git, which is not on the PATH');
  if (!result.failed) return result.stdout;
  if (mayBeNone && result.exitCode === 1) return undefined;
  throw new UsageError(`git ${args[0]} failed in ${displayPath(cwd)}: ${result.stderr || result.shortMessage}`);
}

export const tryGit = (cwd: string, ...args: string[]): Promise<string | undefined> => run(cwd, args, true);

export const git = async (cwd: string, ...args: string[]): Promise<string> => (await run(cwd, args, false)) ?? '';
