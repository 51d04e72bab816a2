// Runs a compilation, and turns however it ends into an exit status and output.

import { FatalError, Unsupported } from '../diagnostics/abort.ts';
import { renderOutput } from '../diagnostics/output.ts';
import { parseOptions } from '../options/flags.ts';
import { defaultOptions } from '../options/options.ts';
import type { Session } from '../options/session.ts';
import { withWorkLimit } from '../types/work.ts';
import { Compilation, type Purpose } from './compilation.ts';
import { RecordingHost } from './host.ts';
import type { CompilerResult, Invocation } from './invocation.ts';
import { UserWorld } from './world.ts';

export const Status = { Accepted: 0, Rejected: 1, Usage: 2, Unsupported: 3, Bug: 101 } as const;

/** What a compilation writes, besides its diagnostics. */
export interface Product {
  stdout: string;
  readonly outputs: Map<string, string>;
  /** In place of the one that the diagnostics imply. */
  status?: number;
}

const isStackOverflow = (error: unknown): boolean =>
  error instanceof RangeError && error.message.includes('call stack');

/** Reports what stopped the compilation, and gives the exit status unless the diagnostics decide it. */
export function reportStop({ dcx }: Session, error: unknown): number | undefined {
  // To stop with nothing reported would accept the program, so that is a bug like any other.
  if (error instanceof FatalError && dcx.hasErrors) return undefined;
  if (error instanceof Unsupported) {
    dcx.error(error.span, `unsupported: gilt does not model ${error.message}`).emit();
    return Status.Unsupported;
  }
  if (isStackOverflow(error)) {
    dcx.error(undefined, 'unsupported: gilt does not model programs that nest or recurse this deeply').emit();
    return Status.Unsupported;
  }
  const frames =
    error instanceof Error ? [...(error.stack ?? '').matchAll(/^ +at (\S+) \(/gm)].map(([, name]) => name) : [];
  const inside = frames.filter((name) => name !== 'bug' && name !== 'present').slice(0, 8);
  dcx
    .error(undefined, `internal compiler error: ${error instanceof Error ? error.message : error} (in ${inside[0]})`)
    .note(`called from ${inside.slice(1).join(', ')}`)
    .note('this is a bug in gilt, not in the program: please report it, with the program')
    .emit();
  return Status.Bug;
}

export function compile(
  invocation: Invocation,
  purpose: Purpose,
  run: (compilation: Compilation, product: Product) => void,
): CompilerResult {
  const host = new RecordingHost(invocation);
  const product: Product = { stdout: '', outputs: new Map() };
  let compilation: Compilation | undefined;
  let stackExhausted = false;
  try {
    const commandLine = parseOptions(invocation.args, invocation.env, invocation.isTerminal);
    if (commandLine.kind === 'Done') return { ...commandLine, filesRead: [], outputs: product.outputs };
    const started = new Compilation(new UserWorld(), commandLine.options, host, purpose);
    compilation = started;
    withWorkLimit(started.sess.sourceMap, () => run(started, product));
  } catch (error) {
    compilation ??= new Compilation(new UserWorld(), defaultOptions(''), host);
    stackExhausted = isStackOverflow(error);
    product.status = reportStop(compilation.sess, error) ?? product.status;
  }
  const { sess } = compilation;
  const isVerdict = product.status === undefined || product.status <= Status.Rejected;
  const stderr = renderOutput(sess, isVerdict);
  const status = product.status ?? (sess.dcx.hasErrors ? Status.Rejected : Status.Accepted);
  return {
    status,
    stdout: product.stdout,
    stderr,
    outputs: product.outputs,
    filesRead: [...host.files.keys()],
    stackExhausted,
  };
}
