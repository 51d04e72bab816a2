// What goes into one run of the compiler, and what comes out.

export interface Invocation {
  /** `giltc`'s command line, without the program's name. */
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Files by path, read in place of those on disk. */
  readonly files?: ReadonlyMap<string, string | Uint8Array>;
  /** Whether `--color auto` means colour. */
  readonly isTerminal?: boolean;
}

export interface CompilerResult {
  /** 0 accepted, 1 rejected, 3 unsupported, 101 a bug in gilt. */
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  /** Absolute paths of the files that were read or looked for. */
  readonly filesRead: readonly string[];
  /** The stack ran out, so a thread with a larger one may get further. */
  readonly stackExhausted?: boolean;
  /** The files that the flags ask for, by absolute path. The caller writes them. */
  readonly outputs: ReadonlyMap<string, string>;
}

export interface ProveRequest {
  readonly goal: string;
  /** The item in whose environment the goal is proved. */
  readonly item?: string;
  readonly revealAll?: boolean;
}
