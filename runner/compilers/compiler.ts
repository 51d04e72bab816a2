// The one interface behind which the bundled and an external compiler stand.

import type { DumpRequest } from '../../src/index.ts';
import type { InputLog } from '../inputs/log.ts';

export const BUNDLED = 'bundled';

/** The most that is captured of one stream. */
export const OUTPUT_CAP = 64 * 1024 * 1024;
/** Each line costs time in which no timer or signal is served, so their number has a cap too. */
export const LINE_CAP = 2 ** 20;
/** How much of a stream that passed a cap is kept, to be shown. */
const OVERFLOW_SAMPLE = 64 * 1024;

/** Changes to the runner's environment; `undefined` removes a variable. */
export type EnvChanges = Readonly<Record<string, string | undefined>>;

export interface Command {
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: EnvChanges;
  readonly stdin?: Buffer;
}

export type Ending =
  | { readonly kind: 'exit'; readonly status: number }
  | { readonly kind: 'signal'; readonly signal: string }
  | { readonly kind: 'timeout'; readonly seconds: number }
  | { readonly kind: 'overflow' }
  /** The program could not start, or its worker was lost. */
  | { readonly kind: 'died'; readonly cause: string };

export interface Output {
  readonly ending: Ending;
  readonly stdout: string;
  readonly stderr: string;
  readonly ms: number;
  /** What the bundled compiler read or looked for. */
  readonly read?: { readonly files: readonly string[]; readonly variables: readonly string[] };
  /** Present while the inputs of compiles are observed. */
  readonly inputs?: () => Promise<InputLog>;
  /** The files that the bundled compiler leaves to its caller to write. */
  readonly outputs?: ReadonlyMap<string, string>;
}

export interface CompileOptions {
  /** The files that the command writes will be used. */
  readonly keepOutputs?: boolean;
  /** Run `dump` and not a check. Only the bundled compiler can. */
  readonly dump?: DumpRequest;
}

export interface Compiler {
  /** What the user calls it. */
  readonly name: string;
  /** The bundled compiler cannot generate code, so it cannot link or run. */
  readonly isBundled: boolean;
  /** The program and its fixed arguments. */
  readonly program: readonly string[];
  /** The files whose change means a new compiler; the bundled one has none. */
  readonly files: readonly string[];
  /** The environment variables that it names, if it is a script. */
  readonly variables: readonly string[];
  /** Changes when the compiler does. */
  readonly id: string;
  /** How many cases keep it busy. */
  readonly concurrency: number;
  /** Starts another process, such as a test's program, once one of the jobs is free. */
  inTurn(task: () => Promise<Output>): Promise<Output>;
  compile(command: Command, options?: CompileOptions): Promise<Output>;
  close(): Promise<void>;
}

export interface Limits {
  readonly jobs: number;
  readonly timeoutSeconds: number;
}

export function exitStatus(output: Output): number | undefined {
  return output.ending.kind === 'exit' ? output.ending.status : undefined;
}

function passesCap(text: string): boolean {
  if (text.length <= LINE_CAP) return false;
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0 && lines <= LINE_CAP; at = text.indexOf('\n', at + 1)) lines++;
  return lines > LINE_CAP || text.length > OUTPUT_CAP;
}

/** Turns output that is too large to judge into an overflow. A time-out stays one. */
export function capped(output: Output): Output {
  const { ending, stdout, stderr, ms } = output;
  if (ending.kind !== 'overflow' && !passesCap(stdout) && !passesCap(stderr)) return output;
  return {
    ending: ending.kind === 'timeout' ? ending : { kind: 'overflow' },
    stdout: stdout.slice(0, OVERFLOW_SAMPLE),
    stderr: stderr.slice(0, OVERFLOW_SAMPLE),
    ms,
  };
}
