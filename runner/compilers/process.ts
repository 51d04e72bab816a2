// Runs a child in a process group of its own, so that nothing it starts can outlive it or stall the run.

import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import spawn from 'cross-spawn';
import { errorMessage } from '../support/errors.ts';
import { type Command, type Ending, OUTPUT_CAP, type Output } from './compiler.ts';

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

class Capture {
  private readonly chunks: Buffer[] = [];
  size = 0;

  constructor(stream: Readable, onOverflow: () => void) {
    stream.on('data', (chunk: Buffer) => {
      this.size += chunk.length;
      if (this.size > OUTPUT_CAP) onOverflow();
      else this.chunks.push(chunk);
    });
  }

  text(): string {
    return Buffer.concat(this.chunks).toString('utf8');
  }
}

/** Calls `giveUp` once `received` stops growing. Returns the function that stops watching. */
function watchForSilence(received: () => number, giveUp: () => void): () => void {
  const deadline = performance.now() + PIPE_DEADLINE_MS;
  let seen = -1;
  const timer = setInterval(() => {
    if (received() === seen || performance.now() > deadline) giveUp();
    seen = received();
  }, PIPE_GRACE_MS / 2);
  return () => clearInterval(timer);
}

/** execa would cost a run on rustc a few per cent. cross-spawn is the part of it that starts a `.cmd` on Windows. */
export async function runProcess(program: string, command: Command, timeoutSeconds: number): Promise<Output> {
  const start = performance.now();
  let child: ChildProcessWithoutNullStreams;
  try {
    const env = { ...inherited, ...command.env };
    child = spawn(program, command.args, {
      cwd: command.cwd,
      env,
      detached: HAS_GROUPS,
    }) as ChildProcessWithoutNullStreams;
    await once(child, 'spawn');
  } catch (error) {
    const cause = `cannot start ${program}: ${errorMessage(error)}`;
    return { ending: { kind: 'died', cause }, stdout: '', stderr: '', ms: 0 };
  }
  const pid = child.pid as number;
  running.add(pid);
  // A child need not read its input.
  child.stdin.on('error', () => {}).end(command.stdin);

  let cutShort: Ending | undefined;
  const stop = (ending: Ending): void => {
    cutShort ??= ending;
    killGroup(pid);
  };
  const stdout = new Capture(child.stdout, () => stop({ kind: 'overflow' }));
  const stderr = new Capture(child.stderr, () => stop({ kind: 'overflow' }));
  const timer = setTimeout(() => stop({ kind: 'timeout', seconds: timeoutSeconds }), timeoutSeconds * 1000);
  let stopWatching = (): void => {};
  child.once('exit', () => {
    clearTimeout(timer);
    stopWatching = watchForSilence(
      () => stdout.size + stderr.size,
      () => {
        for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();
      },
    );
  });

  await once(child, 'close');
  clearTimeout(timer);
  stopWatching();
  killGroup(pid);
  running.delete(pid);
  const ending: Ending =
    cutShort ??
    (child.signalCode ? { kind: 'signal', signal: child.signalCode } : { kind: 'exit', status: child.exitCode ?? 1 });
  return { ending, stdout: stdout.text(), stderr: stderr.text(), ms: performance.now() - start };
}
