// Runs a child in a process group of its own, so that nothing it starts can outlive it or stall the run.

import type { Socket } from 'node:net';
import { execa } from 'execa';
import { decodeBytes } from '../support/bytes.ts';
import { type Command, capped, type Ending, OUTPUT_CAP, type Output } from './compiler.ts';

/** How long a pipe may stay open and silent after the child has exited. */
const PIPE_GRACE_MS = 250;
/** How long a grandchild may keep writing to it. */
const PIPE_DEADLINE_MS = 2000;
const HAS_GROUPS = process.platform !== 'win32';

const running = new Set<number>();
const inherited = { ...process.env };

function killGroup(pid: number): void {
  try {
    process.kill(HAS_GROUPS ? -pid : pid, 'SIGKILL');
  } catch {
    // The group is already empty.
  }
}

process.on('exit', () => running.forEach(killGroup));

/** Closes the pipes once nothing more comes through them. */
function closeWhenSilent(pipes: readonly Socket[]): NodeJS.Timeout {
  const deadline = performance.now() + PIPE_DEADLINE_MS;
  let seen = -1;
  return setInterval(() => {
    const received = pipes.reduce((sum, pipe) => sum + pipe.bytesRead, 0);
    if (received === seen || performance.now() > deadline) for (const pipe of pipes) pipe.destroy();
    seen = received;
  }, PIPE_GRACE_MS / 2);
}

/** Latin-1 keeps every byte, and execa collects text more cheaply than it collects buffers. */
const textOf = (latin1 = ''): string =>
  /[\x80-\xff]/.test(latin1) ? decodeBytes(Buffer.from(latin1, 'latin1')) : latin1;

function start(program: string, { args, cwd, env, stdin }: Command) {
  return execa(program, args, {
    cwd,
    env: { ...inherited, ...env },
    extendEnv: false,
    ...(stdin ? { input: stdin } : { stdin: 'ignore' }),
    detached: HAS_GROUPS,
    cleanup: false,
    encoding: 'latin1',
    stripFinalNewline: false,
    maxBuffer: OUTPUT_CAP,
    reject: false,
  });
}

const notStarted = (program: string, cause: string): Output => ({
  ending: { kind: 'died', cause: `cannot start ${program}: ${cause}` },
  stdout: '',
  stderr: '',
  ms: 0,
});

export async function runProcess(program: string, command: Command, timeoutSeconds: number): Promise<Output> {
  if (command.args.some((arg) => arg.includes('\0'))) return notStarted(program, 'an argument holds a null byte');
  const startedAt = performance.now();
  const child = start(program, command);
  const { pid } = child;
  if (pid === undefined) return notStarted(program, (await child).originalMessage ?? '');
  running.add(pid);

  // execa's own time limit would kill the child alone, and would go on counting while a grandchild holds a pipe.
  let cutShort: Ending | undefined;
  const timer = setTimeout(() => {
    cutShort = { kind: 'timeout', seconds: timeoutSeconds };
    killGroup(pid);
  }, timeoutSeconds * 1000);
  const pipes = [child.stdout, child.stderr] as Socket[];
  // execa closes a pipe that passes `maxBuffer`, which does not stop a child that ignores the error.
  for (const pipe of pipes) pipe.once('close', () => pipe.readableEnded || killGroup(pid));
  let grace: NodeJS.Timeout | undefined;
  child.once('exit', () => {
    clearTimeout(timer);
    grace = closeWhenSilent(child.stdin ? [...pipes, child.stdin as Socket] : pipes);
  });

  const { stdout, stderr, signal, exitCode = 1, isMaxBuffer } = await child;
  clearTimeout(timer);
  clearInterval(grace);
  killGroup(pid);
  running.delete(pid);
  if (isMaxBuffer) cutShort = { kind: 'overflow' };
  const ending: Ending = cutShort ?? (signal ? { kind: 'signal', signal } : { kind: 'exit', status: exitCode });
  return capped({ ending, stdout: textOf(stdout), stderr: textOf(stderr), ms: performance.now() - startedAt });
}
