// Memory as one evaluation sees it: which accesses are in bounds, aligned and permitted.

import { unsupported } from '../../diagnostics/abort.ts';
import { describeLayoutError } from '../../layout/errors.ts';
import { layoutOf } from '../../layout/layout.ts';
import { type Layout, LayoutError } from '../../layout/shape.ts';
import type { DefId } from '../../span/def-id.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { typeImplements } from '../../traits/queries.ts';
import { isScalar } from '../../types/classify.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { ParamEnv, Ty } from '../../types/ty.ts';
import { Failure, Halt, Undecidable } from '../errors/failure.ts';
import * as errors from '../errors/memory.ts';
import { MEMORY_FAILURES, type Misalignment, type Purpose } from '../errors/memory.ts';
import { Allocation, Byte, OPAQUE, type Origin, Pointer, type Scalar, STACK, wrappingOffset } from './allocation.ts';

/** rustc would ask the system for this much, and be refused. */
const UNAVAILABLE_SIZE = 2 ** 40;

const globals = (): Map<unknown, Allocation> => new Map();
const frozenTypes = (): Map<Ty, boolean> => new Map();

export const isForeignStatic = (def: DefId): boolean => def.parent?.kind === 'ForeignMod';

/** A value that must be known to go on. */
export function known(scalar: Scalar): bigint | Pointer {
  if (scalar === OPAQUE) throw new Undecidable();
  return scalar;
}

export function bitsIn(scalar: Scalar): bigint {
  if (typeof scalar === 'bigint') return scalar;
  throw scalar === OPAQUE ? new Undecidable() : errors.pointerAsInt();
}

export function misalignmentOf(pointer: Scalar, required: number): Misalignment | undefined {
  if (pointer === OPAQUE || required === 1) return undefined;
  if (pointer instanceof Pointer && pointer.alloc.align < required) return { has: pointer.alloc.align, required };
  const address = pointer instanceof Pointer ? pointer.offset : pointer;
  return address % BigInt(required) === 0n ? undefined : { has: Number(address & -address), required };
}

/** A pointer far out of bounds could have wrapped around to any address that its alignment allows. */
export function mayBeNull(pointer: Pointer): boolean {
  const { alloc, offset } = pointer;
  const isInside = offset >= 0n && offset <= alloc.size;
  return alloc.origin.kind === 'TypeId' || (!isInside && offset % BigInt(alloc.align) === 0n);
}

export function isInBounds(pointer: Pointer | bigint, size: bigint): pointer is Pointer {
  if (typeof pointer === 'bigint' || !pointer.alloc.isLive) return false;
  const { alloc, offset } = pointer;
  return offset >= 0n && offset <= alloc.size && offset + size >= 0n && offset + size <= alloc.size;
}

export class Memory {
  readonly checksEveryCopy: boolean;

  constructor(
    readonly tcx: TyCtxt,
    readonly env: ParamEnv,
    /** The constant or static that is being evaluated. */
    readonly root: DefId,
    private readonly staticValue: (def: DefId, isRead: boolean) => Allocation,
  ) {
    this.checksEveryCopy = tcx.sess.opts.unstable.has('extra-const-ub-checks');
  }

  layoutOf(ty: Ty): Layout {
    const layout = layoutOf(this.tcx, this.env, ty);
    if (!(layout instanceof LayoutError)) return layout;
    if (layout.kind === 'Unmodelled') unsupported(this.root.span, 'the layout of a coroutine');
    if (layout.kind === 'TooGeneric') throw new Halt('TooGeneric');
    if (layout.kind === 'Reported') throw new Halt('Tainted');
    if (layout.kind === 'Unnormalizable') throw new Halt(this.tcx.dcx.hasErrors ? 'Tainted' : 'TooGeneric');
    throw new Failure(describeLayoutError(this.tcx, layout), { isExhaustion: true });
  }

  isFreeze(ty: Ty): boolean {
    if (isScalar(ty) || ty.kind === 'Str' || ty.kind === 'Ref') return true;
    const { tcx } = this;
    const answers = tcx.store(frozenTypes);
    const answer = answers.get(ty) ?? typeImplements(tcx, this.env, ty, tcx.langItem('freeze'));
    answers.set(ty, answer);
    return answer;
  }

  allocate(size: number, align: number, origin = STACK): Allocation {
    if (size >= UNAVAILABLE_SIZE) throw new Failure(MEMORY_FAILURES.exhausted, { isExhaustion: true });
    return new Allocation(origin, size, align);
  }

  /** The one address of a function, a vtable or a type's identity. */
  pointerTo(origin: Extract<Origin, { ty: Ty }>): Pointer {
    const key = this.tcx.keyOf(origin.kind, origin.ty, origin.kind === 'VTable' ? origin.dyn.principal : undefined);
    return this.global(key, () => new Allocation(origin, 0, origin.kind === 'VTable' ? 8 : 1));
  }

  /** Taking the address does not evaluate the static. */
  pointerToStatic(def: DefId): Pointer {
    return this.global(def, () => {
      const { ty, size, align } = this.layoutOf(this.tcx.typeOf(def).instantiateIdentity());
      const alloc = new Allocation({ kind: 'Static', def }, size, align);
      alloc.isMutable = this.tcx.isMutableStatic(def) || !this.isFreeze(ty);
      return alloc;
    });
  }

  /** `size` may be negative. */
  requireInBounds(pointer: Scalar, size: bigint, purpose: Purpose): Pointer {
    const checked = known(pointer);
    if (isInBounds(checked, size)) return checked;
    throw errors.outOfBounds(this.tcx, purpose, checked, size);
  }

  offsetInBounds(pointer: Scalar, by: bigint): Scalar {
    if (by !== 0n && pointer !== OPAQUE) this.requireInBounds(pointer, by, 'Arithmetic');
    return wrappingOffset(pointer, by);
  }

  /** Where the bytes of an allocation are. */
  readable(alloc: Allocation): Allocation {
    const { kind } = alloc.origin;
    if (kind === 'Stack' || kind === 'Heap') return alloc;
    const contents = this.contentsOf(alloc);
    if (alloc.isMutable && this.root.kind !== 'Static') throw new Failure(MEMORY_FAILURES.mutableGlobal);
    return contents;
  }

  writable({ alloc, access }: Pointer): Allocation {
    const { kind } = alloc.origin;
    if (kind !== 'Stack' && kind !== 'Heap') this.contentsOf(alloc);
    if (!alloc.isMutable) throw errors.readOnly(this.tcx, alloc);
    if (kind !== 'Stack' && kind !== 'Heap') throw new Failure(MEMORY_FAILURES.modifiedGlobal);
    if (access === 'Immutable') throw new Failure(MEMORY_FAILURES.immutableWrite);
    return alloc;
  }

  copy(from: Scalar, to: Scalar, size: number, mayOverlap = true): void {
    // Even a read of no bytes makes one static depend on another.
    const origin = size === 0 && from instanceof Pointer && this.root.kind === 'Static' ? from.alloc.origin : undefined;
    if (origin?.kind === 'Static' && !isForeignStatic(origin.def)) this.staticValue(origin.def, false);
    if (size === 0) return;
    const source = from === OPAQUE ? undefined : this.requireInBounds(from, BigInt(size), 'Access');
    const target = this.requireInBounds(to, BigInt(size), 'Access');
    const [start, end] = [Number(source?.offset), Number(target.offset)];
    if (!mayOverlap && source?.alloc === target.alloc && Math.abs(start - end) < size) {
      throw new Failure(MEMORY_FAILURES.overlappingCopy);
    }
    const contents = source && this.readable(source.alloc);
    if (contents) this.writable(target).copyFrom(contents, start, end, size);
    else this.writable(target).fill(end, size, Byte.Opaque);
  }

  /** Bytes that must all be plain numbers. */
  readBytes(pointer: Scalar, size: number): Uint8Array {
    if (size === 0) return new Uint8Array();
    const { alloc, offset } = this.requireInBounds(pointer, BigInt(size), 'Access');
    const [contents, start] = [this.readable(alloc), Number(offset)];
    if (contents.isKept && contents.states.subarray(start, start + size).every((state) => state === Byte.Init)) {
      return contents.bytes.subarray(start, start + size);
    }
    const why = contents.read(start, size, false);
    throw typeof why === 'string' ? errors.unreadable(this.tcx, why, contents, start, size) : new Undecidable();
  }

  private contentsOf(alloc: Allocation): Allocation {
    const { origin } = alloc;
    if (origin.kind === 'Global') return alloc;
    if (origin.kind !== 'Static') throw errors.notData(this.tcx, alloc);
    if (isForeignStatic(origin.def)) throw errors.inaccessibleStatic(this.tcx, origin.def, 'extern');
    if (hasAttr(this.tcx.attrs(origin.def), 'thread_local'))
      throw errors.inaccessibleStatic(this.tcx, origin.def, 'thread local');
    return this.staticValue(origin.def, true);
  }

  private global(key: unknown, create: () => Allocation): Pointer {
    const all = this.tcx.store(globals);
    const alloc = all.get(key) ?? create();
    all.set(key, alloc);
    return new Pointer(alloc, 0n);
  }
}
