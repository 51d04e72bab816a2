// What is said when a function of the library fails at compile time.

import { describeLayoutError } from '../../layout/errors.ts';
import type { LayoutError } from '../../layout/shape.ts';
import type { Span } from '../../span/span.ts';
import { tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import type { Allocation, Pointer } from '../memory/allocation.ts';
import { Failure } from './failure.ts';
import { allocName, showPointer } from './memory.ts';
import { panicked } from './operations.ts';

export const PANICS = {
  unwrapNone: 'called `Option::unwrap()` on a `None` value',
  splitAt: 'mid > len',
  notCharBoundary: 'failed to slice string',
  copyLengths: 'copy_from_slice: source slice length does not match destination slice length',
  nonPositiveLogarithm: 'argument of integer logarithm must be positive',
  smallBase: 'base of integer logarithm must be at least 2',
  negativeRoot: 'argument of integer square root cannot be negative',
  radix: 'from_ascii_radix: radix must lie in the range `[2, 36]`',
  digitRadix: 'to_digit: invalid radix -- radix must be in the range 2 to 36 inclusive',
  durationOverflow: 'overflow in Duration::new',
  unknownNullness: 'null-ness of this pointer cannot be determined in const context',
  zeroSizedPointee: 'assertion failed: 0 < pointee_size && pointee_size <= isize::MAX as usize',
  rangeOutside:
    'unsafe precondition(s) violated: slice::get_unchecked requires that the range is within the slice\n\nThis indicates a bug in the program. This Undefined Behavior check is optional, and cannot be relied on for safety.',
} as const;

const VERBS: Readonly<Record<string, string>> = {
  sub: 'subtract',
  mul: 'multiply',
  pow: 'multiply',
  div: 'divide',
  rem: 'calculate the remainder',
  neg: 'negate',
  abs: 'negate',
  shl: 'shift left',
  shr: 'shift right',
};

export const overflowPanic = (operation: string): Failure =>
  panicked(`attempt to ${VERBS[operation.split('_')[0]] ?? 'add'} with overflow`);

export function uncheckedOverflow(operation: string, rhs: bigint): Failure {
  if (operation === 'shl' || operation === 'shr')
    return new Failure(`overflowing shift by ${rhs} in \`unchecked_${operation}\``);
  if (operation === 'div')
    return new Failure(rhs === 0n ? 'dividing by zero' : 'overflow in signed division (dividing MIN by -1)');
  if (operation !== 'rem')
    return new Failure(`arithmetic overflow in \`unchecked_${operation === 'neg' ? 'sub' : operation}\``);
  return new Failure(
    rhs === 0n
      ? 'calculating the remainder with a divisor of zero'
      : 'overflow in signed remainder (dividing MIN by -1)',
  );
}

export const calledOnZero = (name: string): Failure => new Failure(`\`${name}\` called on 0`);

export const inexactDivision = (lhs: string, rhs: string): Failure =>
  new Failure(`exact_div: ${lhs} cannot be divided by ${rhs} without remainder`);

export const sizeOverflow = (name: string): Failure => new Failure(`overflow computing total size of \`${name}\``);

export function invalidInstance(tcx: TyCtxt, ty: Ty, attempt: 'Instantiate' | 'Zero' | 'Uninit'): Failure {
  const shown = `type \`${tyToString(tcx, ty)}\``;
  const action = {
    Instantiate: `instantiate uninhabited ${shown}`,
    Zero: `zero-initialize ${shown}, which is invalid`,
    Uninit: `leave ${shown} uninitialized, which is invalid`,
  };
  return panicked(`aborted execution: attempted to ${action[attempt]}`);
}

const DISTANCE_PROBLEMS = {
  Apart: 'called on two different pointers that are not both derived from the same allocation',
  OutOfBounds: 'called on two different pointers where the memory range between them is not in-bounds of an allocation',
  TooFarBefore: 'called when first pointer is too far before second',
  TooFarAhead: 'called when first pointer is too far ahead of second',
};

export const badDistance = (name: string, problem: keyof typeof DISTANCE_PROBLEMS): Failure =>
  new Failure(`\`${name}\` ${DISTANCE_PROBLEMS[problem]}`);

export function negativeDistance(first: bigint, second: bigint, areAddresses: boolean): Failure {
  const noun = areAddresses ? 'address' : 'offset';
  return new Failure(
    `\`ptr_offset_from_unsigned\` called when first pointer has smaller ${noun} than second: ${first} < ${second}`,
  );
}

export const invalidAlign = (name: string, align: bigint): Failure =>
  new Failure(`invalid align passed to \`${name}\`: ${align} is not a power of 2`);

export const notOnHeap = (tcx: TyCtxt, pointer: Pointer): Failure =>
  new Failure(
    `pointer passed to \`const_make_global\` does not point to a heap allocation: ${showPointer(tcx, pointer)}`,
  );

export const globalNotAtStart = (tcx: TyCtxt, pointer: Pointer): Failure =>
  new Failure(`making ${showPointer(tcx, pointer)} global which does not point to the beginning of an object`);

export const alreadyGlobal = (tcx: TyCtxt, alloc: Allocation): Failure =>
  new Failure(`attempting to call \`const_make_global\` twice on the same allocation ${allocName(tcx, alloc)}`);

export function badDeallocation(tcx: TyCtxt, pointer: Pointer, size: number, align: number): Failure {
  const { alloc, offset } = pointer;
  const name = allocName(tcx, alloc);
  if (offset !== 0n)
    return new Failure(`deallocating ${showPointer(tcx, pointer)} which does not point to the beginning of an object`);
  if (alloc.origin.kind === 'Stack') {
    return new Failure(
      `deallocating ${name}, which is stack variable memory, using heap allocation deallocation operation`,
    );
  }
  if (!alloc.isMutable) return new Failure(`deallocating immutable allocation ${name}`);
  return new Failure(
    `incorrect layout on deallocation: ${name} has size ${alloc.size} and alignment ${alloc.align}, but gave size ${size} and alignment ${align}`,
  );
}

export function reportTypeProperty(tcx: TyCtxt, span: Span, ty: Ty, property: string, error: LayoutError): void {
  const constant = `<${tyToString(tcx, ty, { paths: 'full' })} as std::mem::SizedTypeProperties>::${property}`;
  tcx.dcx
    .error(span, describeLayoutError(tcx, error))
    .code('E0080')
    .label(span, `evaluation of \`${constant}\` failed here`)
    .emit();
}

export const invalidTypeId = (): Failure => new Failure('invalid `TypeId` value: not all bytes carry type id metadata');
