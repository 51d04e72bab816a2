// The state of one evaluation: its memory, and its stack of calls.

import type { Body } from '../../mir/body.ts';
import { isUnleashed } from '../../mir/const-check/verdict.ts';
import type { ConstOperand } from '../../mir/nodes.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArgs, ParamEnv } from '../../types/ty.ts';
import { Failure } from '../errors/failure.ts';
import { MEMORY_FAILURES } from '../errors/memory.ts';
import type { Allocation } from '../memory/allocation.ts';
import { Memory } from '../memory/memory.ts';
import type { Value } from '../memory/values.ts';
import type { Frame, Routine } from './frame.ts';

/** A constant, or with `promoted` a part of a body. */
export interface GlobalId {
  readonly def: DefId;
  readonly args: GenericArgs;
  readonly promoted?: number;
}

/** A body, and the constants that must be evaluated before it runs, even those in code that never does. */
export interface Executable {
  readonly body: Body;
  readonly requiredConstants: readonly ConstOperand[];
}

/** The queries that an evaluation asks, each of which may start another. They throw a `Halt` if they fail. */
export interface Globals {
  /** Undefined for the library's. */
  executable(tcx: TyCtxt, def: DefId, promoted?: number): Executable | undefined;
  constant(tcx: TyCtxt, env: ParamEnv, id: GlobalId, span: Span): Value;
  staticValue(tcx: TyCtxt, def: DefId, span: Span | undefined): Allocation;
  /** Runs the machine until its stack is only so deep. */
  run(machine: Machine, depth: number): void;
}

export class Machine {
  readonly memory: Memory;
  readonly stack: Frame[] = [];
  readonly routines = new Map<readonly unknown[], Routine>();
  steps = 0;
  /** Without these, checking has made sure that no drop runs any code. */
  readonly runsDestructors: boolean;

  constructor(
    readonly tcx: TyCtxt,
    readonly globals: Globals,
    env: ParamEnv,
    readonly root: GlobalId,
  ) {
    this.memory = new Memory(tcx, env, root.def, (def, isRead) =>
      this.staticValue(def, isRead ? this.span : undefined),
    );
    const { features } = tcx.sess;
    this.runsDestructors =
      features.enabled('const_destruct') || features.enabled('const_precise_live_drops') || isUnleashed(tcx);
  }

  get frame(): Frame {
    return this.stack[this.stack.length - 1];
  }

  get span(): Span {
    return this.stack.at(-1)?.site.span ?? this.tcx.defSpan(this.root.def);
  }

  private staticValue(def: DefId, span: Span | undefined): Allocation {
    if (def === this.root.def && this.root.promoted === undefined) throw new Failure(MEMORY_FAILURES.ownStatic);
    return this.globals.staticValue(this.tcx, def, span);
  }
}
