// Runs git, never through a shell.

import { execa } from 'execa';
import { UsageError } from './errors.ts';

/** A hook exports these, and they would send every command to the hook's repository. */
const REPOSITORY_VARIABLES = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };

async function run(cwd: string, args: readonly string[]): Promise<{ ok: boolean; stdout: string; stderr: string }> {
  const result = await execa('git', ['-c', 'protocol.ext.allow=never', ...args], {
    cwd,
    env: REPOSITORY_VARIABLES,
    stdin: 'ignore',
    reject: false,
  });
  if (result.code === 'ENOENT') throw new UsageError('this needs git, which is not on the PATH');
  return { ok: !result.failed, stdout: result.stdout, stderr: result.stderr };
}

export async function tryGit(cwd: string, ...args: string[]): Promise<string | undefined> {
  const { ok, stdout } = await run(cwd, args);
  return ok ? stdout : undefined;
}

export async function git(cwd: string, ...args: string[]): Promise<string> {
  const { ok, stdout, stderr } = await run(cwd, args);
  if (!ok) throw new UsageError(`git ${args[0]} failed: ${stderr}`);
  return stdout;
}
