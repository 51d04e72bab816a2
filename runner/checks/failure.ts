// Why a case failed, as data.

export type FailureKind =
  | 'directive'
  | 'auxiliary'
  | 'unsupported'
  | 'crash'
  | 'timeout'
  | 'overflow'
  | 'status'
  | 'snapshot'
  | 'annotation'
  | 'pattern'
  | 'rustfix'
  | 'run'
  | 'encoding'
  | 'io';

export interface Failure {
  readonly kind: FailureKind;
  readonly message: string;
  /** A line of the test file. */
  readonly line?: number;
  /** What the compiler or the program printed. */
  readonly output?: string;
  readonly mismatch?: Mismatch;
}

/** A snapshot that differs from the output. */
export interface Mismatch {
  /** The file that blessing writes. */
  readonly path: string;
  readonly expected: string;
  readonly actual: string;
  /** False where the output must not be recorded, as after a crash. */
  readonly blessable: boolean;
  /** An empty output needs an empty file, since a missing one would be looked up elsewhere. */
  readonly keepEmpty?: boolean;
  /** The files that blessing deletes. `path` is among them where its fallback has this very output. */
  readonly supersedes?: readonly string[];
}
