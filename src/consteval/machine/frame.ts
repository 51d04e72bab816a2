// A call in progress: its locals, and its body's types as this instance sees them.

import type { Layout } from '../../layout/shape.ts';
import { type Body, START_BLOCK } from '../../mir/body.ts';
import { blockDominates, successors } from '../../mir/cfg.ts';
import type { BlockId, ConstOperand, Local, Place, SourceInfo } from '../../mir/nodes.ts';
import { normalizeErasingRegions } from '../../traits/queries.ts';
import { instantiate } from '../../types/binder.ts';
import { hasFlags } from '../../types/fold.ts';
import type { GenericArgs, Ty } from '../../types/ty.ts';
import { HAS_NON_REGION_PARAM } from '../../types/ty.ts';
import { Halt } from '../errors/failure.ts';
import { Pointer } from '../memory/allocation.ts';
import type { Memory } from '../memory/memory.ts';
import {
  allocateFor,
  Immediate,
  isImmediateLayout,
  MemPlace,
  RawBytes,
  scalarsOf,
  spill,
  store,
  type Value,
} from '../memory/values.ts';

/** What all calls of one instance share. */
export class Routine {
  readonly constants = new Map<ConstOperand, Value>();
  /** By block: whether it ends in a call or goes back in a loop, which is what the step limit counts. */
  readonly isStep: readonly boolean[];
  private readonly layouts = new Map<Ty, Layout>();

  constructor(
    private readonly memory: Memory,
    readonly body: Body,
    readonly args: GenericArgs,
  ) {
    this.isStep = body.blocks.map(
      ({ terminator }, block) =>
        terminator.kind === 'Call' || successors(terminator).some((next) => blockDominates(body, next, block)),
    );
  }

  instantiate<T>(value: T): T {
    const { tcx, env } = this.memory;
    return normalizeErasingRegions(tcx, env, this.withArgs(value), { revealAll: true });
  }

  layoutOf(ty: Ty): Layout {
    let layout = this.layouts.get(ty);
    if (!layout) {
      layout = this.memory.layoutOf(this.withArgs(ty));
      this.layouts.set(ty, layout);
    }
    return layout;
  }

  /** A constant in a type has no arguments for the parameters around it. */
  private withArgs<T>(value: T): T {
    if (this.args.length === 0 && hasFlags(value, HAS_NON_REGION_PARAM)) throw new Halt('TooGeneric');
    return instantiate(value, this.args);
  }
}

export class Frame {
  /** A scalar stays out of memory until its address is taken. Undefined before the first write. */
  readonly locals: (Value | undefined)[];
  block: BlockId = START_BLOCK;
  /** What is being executed. */
  site: SourceInfo;
  /** The places that have been moved out of, or dropped. Kept only where a destructor can run. */
  moved: Place[] = [];

  constructor(
    private readonly memory: Memory,
    readonly routine: Routine,
    /** Takes the result, once the frame is gone. */
    readonly finish: (result: Value) => void,
  ) {
    this.locals = routine.body.locals.map(() => undefined);
    this.site = { span: routine.body.span, scope: 0 };
  }

  layoutOf(local: Local): Layout {
    return this.routine.layoutOf(this.routine.body.locals[local].ty);
  }

  read(local: Local): Value {
    return this.locals[local] ?? this.placeOf(local);
  }

  write(local: Local, value: Value): void {
    const [held, layout] = [this.locals[local], this.layoutOf(local)];
    const isAlike =
      value.layout.ty === layout.ty &&
      (value instanceof Immediate || (layout.size > 0 && !(value instanceof RawBytes)));
    if (held instanceof MemPlace || !isAlike || !isImmediateLayout(layout))
      store(this.memory, value, this.placeOf(local));
    else this.locals[local] = value instanceof Immediate ? value : new Immediate(layout, scalarsOf(this.memory, value));
  }

  placeOf(local: Local): MemPlace {
    const held = this.locals[local];
    if (held instanceof MemPlace) return held;
    const place = held ? spill(this.memory, held) : allocateFor(this.memory, this.layoutOf(local));
    this.locals[local] = place;
    return place;
  }

  release(local: Local): void {
    const held = this.locals[local];
    if (held instanceof MemPlace && held.pointer instanceof Pointer) held.pointer.alloc.isLive = false;
    this.locals[local] = undefined;
  }
}
