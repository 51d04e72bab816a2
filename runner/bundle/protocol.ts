// The messages between the pool and its workers.

import type { Action } from './load.ts';

export interface WorkerRequest {
  readonly action: Action;
  readonly args: readonly string[];
  readonly cwd: string;
  /** Changes to the worker's own environment. */
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly isTerminal: boolean;
  /** Whether the files that the flags ask for are wanted. */
  readonly wantsOutputs: boolean;
}

export interface WorkerReply {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  readonly read: { readonly files: readonly string[]; readonly variables: readonly string[] };
  readonly outputs: ReadonlyMap<string, string> | undefined;
  readonly ms: number;
}

/** Sent once, when the front end is loaded: a case's time starts no earlier. */
export type WorkerMessage = WorkerReply | 'ready';
