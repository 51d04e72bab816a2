// The ways in which an evaluation stops short of a value.

import type { DefId } from '../../span/def-id.ts';
import type { GenericArgs, Ty } from '../../types/ty.ts';
import type { Allocation } from '../memory/allocation.ts';

/**
 * There is nothing new to report. `Failed` is an evaluation that has reported its own error, which each use of the
 * constant then notes; `Tainted` is any other earlier error.
 */
export class Halt {
  constructor(readonly reason: 'TooGeneric' | 'Failed' | 'Tainted') {}
}

export interface FailureDetails {
  readonly helps?: readonly string[];
  /** Shown as the raw bytes. */
  readonly dump?: Allocation;
  /** A limit of the compiler or the target, and no fault of the constant's users. */
  readonly isExhaustion?: boolean;
}

/** A panic, undefined behaviour, or an operation that cannot be done at compile time: E0080. */
export class Failure {
  /** The library's functions that rustc's backtrace ends in, the outermost first. */
  readonly inside: { readonly def: DefId; readonly args: GenericArgs; readonly dropped?: Ty }[] = [];

  constructor(
    readonly message: string,
    readonly details: FailureDetails = {},
  ) {}
}

/** A decision needs a value that is opaque. */
export class Undecidable {}
