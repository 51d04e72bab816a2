// What a command is, and the table that x.ts fills in.

import type { InferredOptionTypes, Options } from 'yargs';

export type OptionTable = Record<string, Options>;
export type Values<T extends OptionTable> = InferredOptionTypes<T>;

export interface Command {
  /** What follows the command's name. */
  readonly usage: string;
  readonly examples: readonly (readonly [args: string, meaning: string])[];
  readonly options: OptionTable;
  /** Resolves to the exit status. `args` are all that follow the command's name. */
  run(args: readonly string[]): Promise<number>;
}

export interface CommandEntry {
  readonly summary: string;
  /** A command's imports are loaded only when it runs. */
  load(): Promise<{ readonly command: Command }>;
}

export type CommandTable = Readonly<Record<string, CommandEntry>>;
