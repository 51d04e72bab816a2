// What a command is, and the table that x.ts fills in.

import type { InferredOptionTypes, Options } from 'yargs';

export type OptionTable = Record<string, Options>;
export type Values<T extends OptionTable> = InferredOptionTypes<T>;

export interface Command<T extends OptionTable = OptionTable> {
  /** What follows the command's name. */
  readonly usage: string;
  readonly examples: readonly (readonly [args: string, meaning: string])[];
  readonly options: T;
  /** Options other than its own are rustc's, and stay among the operands, in order. */
  readonly takesCompilerFlags?: boolean;
  /** Runs before the options are checked, and so even if they are refused. */
  prepare?(values: Values<T>): void;
  /** Resolves to the exit status. */
  run(operands: string[], values: Values<T>): Promise<number>;
}

export interface CommandEntry {
  readonly summary: string;
  /** A command's imports are loaded only when it runs. */
  load(): Promise<{ readonly command: Command }>;
}

export type CommandTable = Readonly<Record<string, CommandEntry>>;
