// What is said of a bad use of memory.

import { plural } from '../../diagnostics/wording.ts';
import type { DefId } from '../../span/def-id.ts';
import { defPathStr } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Allocation, Pointer, ReadFailure } from '../memory/allocation.ts';
import { Failure } from './failure.ts';

const numbering = (): Map<Allocation, number> => new Map();

/** Numbered as they are first shown. rustc's numbers tell as little, and test suites renumber them. */
export function allocName(tcx: TyCtxt, alloc: Allocation): string {
  const numbers = tcx.store(numbering);
  if (!numbers.has(alloc)) numbers.set(alloc, numbers.size + 1);
  return `alloc${numbers.get(alloc)}`;
}

export const hex = (value: bigint | number, size = 0): string => `0x${value.toString(16).padStart(2 * size, '0')}`;

const offsetSuffix = (offset: bigint): string =>
  offset < 0n ? `-${hex(-offset)}` : offset > 0n ? `+${hex(offset)}` : '';

export function showPointer(tcx: TyCtxt, pointer: Pointer | bigint): string {
  if (typeof pointer === 'bigint') return pointer === 0n ? 'null pointer' : `${hex(pointer)}[noalloc]`;
  return `${allocName(tcx, pointer.alloc)}${offsetSuffix(pointer.offset)}${pointer.access === 'Immutable' ? '<imm>' : ''}`;
}

const bytes = (count: bigint | number): string => `${count} byte${plural(Number(count))}`;

/** Why a pointer must be in bounds. */
export type Purpose = 'Access' | 'Arithmetic' | 'Dereference';

const FAILED = {
  Access: 'memory access failed',
  Arithmetic: 'in-bounds pointer arithmetic failed',
  Dereference: 'pointer not dereferenceable',
};

function attempt(purpose: Purpose, size: bigint): string {
  if (purpose === 'Access') return `attempting to access ${bytes(size)}`;
  if (purpose === 'Arithmetic') return `attempting to offset pointer by ${bytes(size)}`;
  return size === 0n ? 'pointer must point to some allocation' : `pointer must be dereferenceable for ${bytes(size)}`;
}

function position({ alloc, offset }: Pointer, size: bigint): string {
  if (offset < 0n) return 'points to before the beginning of the allocation';
  if (size < 0n && offset === 0n) return 'is at the beginning of the allocation';
  if (size < 0n && offset <= alloc.size) return `is only ${offset} bytes from the beginning of the allocation`;
  if (offset >= alloc.size) return `is at or beyond the end of the allocation of size ${bytes(alloc.size)}`;
  return `is only ${bytes(BigInt(alloc.size) - offset)} from the end of the allocation`;
}

export function outOfBounds(tcx: TyCtxt, purpose: Purpose, pointer: Pointer | bigint, size: bigint): Failure {
  const start = `${FAILED[purpose]}: ${attempt(purpose, size)}, but got`;
  if (typeof pointer === 'bigint') {
    const why = pointer === 0n ? '' : ' which is a dangling pointer (it has no provenance)';
    return new Failure(`${start} ${showPointer(tcx, pointer)}${why}`);
  }
  const name = allocName(tcx, pointer.alloc);
  if (!pointer.alloc.isLive)
    return new Failure(`${FAILED[purpose]}: ${name} has been freed, so this pointer is dangling`);
  return new Failure(`${start} ${name}${offsetSuffix(pointer.offset)} which ${position(pointer, size)}`);
}

export interface Misalignment {
  readonly has: number;
  readonly required: number;
}

export function misaligned({ has, required }: Misalignment, isOfPlace: boolean): Failure {
  const subject = isOfPlace ? 'memory based on pointer' : 'memory';
  return new Failure(`accessing ${subject} with alignment ${has}, but alignment ${required} is required`);
}

export const POINTER_BYTES_HELPS = [
  'this code performed an operation that depends on the underlying bytes representing a pointer',
  'the absolute address of a pointer is not known at compile-time, so such operations are not supported',
];

export const pointerAsInt = (): Failure =>
  new Failure('unable to turn pointer into integer', { helps: POINTER_BYTES_HELPS });

export function unreadable(tcx: TyCtxt, why: ReadFailure, alloc: Allocation, start: number, size: number): Failure {
  if (why === 'PointerAsInt') return pointerAsInt();
  const name = allocName(tcx, alloc);
  if (why === 'PartialPointer') {
    const message = `unable to read parts of a pointer from memory at ${name}${offsetSuffix(BigInt(start))}`;
    return new Failure(message, { helps: POINTER_BYTES_HELPS });
  }
  const range = (from: number, to: number): string => `[${hex(from)}..${hex(to)}]`;
  return new Failure(
    `reading memory at ${name}${range(start, start + size)}, but memory is uninitialized at ${range(...alloc.uninitIn(start, size))}, and this operation requires initialized memory`,
    { dump: alloc },
  );
}

export const readOnly = (tcx: TyCtxt, alloc: Allocation): Failure =>
  new Failure(`writing to ${allocName(tcx, alloc)} which is read-only`);

export function notData(tcx: TyCtxt, alloc: Allocation): Failure {
  const { kind } = alloc.origin;
  const contents = kind === 'TypeId' ? 'a `TypeId`' : `a ${kind.toLowerCase()}`;
  return new Failure(`accessing ${allocName(tcx, alloc)} which contains ${contents}`);
}

export const inaccessibleStatic = (tcx: TyCtxt, def: DefId, kind: 'extern' | 'thread local'): Failure =>
  new Failure(`cannot access ${kind} static \`${defPathStr(tcx, def)}\``);

export const MEMORY_FAILURES = {
  immutableWrite: 'writing through a pointer that was derived from a shared (immutable) reference',
  modifiedGlobal: "modifying a static's initial value from another static's initializer",
  mutableGlobal: 'constant accesses mutable global memory',
  ownStatic: 'encountered static that tried to access itself during initialization',
  exhausted: 'tried to allocate more memory than available to compiler',
  offsetOverflow: 'overflowing pointer arithmetic: the total offset in bytes does not fit in an `isize`',
  overlappingCopy: '`copy_nonoverlapping` called on overlapping ranges',
  externTypeField: '`extern type` field does not have a known offset',
  deadLocal: 'accessing a dead local variable',
} as const;
