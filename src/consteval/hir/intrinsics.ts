// The library has no bodies, so the few of its functions that constants commonly call are built in.

import { knownLayout } from '../../layout/layout.ts';
import type { DefId } from '../../span/def-id.ts';
import { EMPTY_ENV } from '../../traits/param-env.ts';
import { hasFlags } from '../../types/fold.ts';
import { bitsOf, wrap } from '../../types/target.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type GenericArgs, HAS_NON_REGION_INFER, HAS_NON_REGION_PARAM, type Ty } from '../../types/ty.ts';
import { read, Stop, type Value } from './values.ts';

export const isGeneric = (args: GenericArgs): boolean => hasFlags(args, HAS_NON_REGION_PARAM | HAS_NON_REGION_INFER);

const POINTER_SIZE = 8n;

/** Undefined for a function that is not built in, and for a call that would panic. */
export function callIntrinsic(
  tcx: TyCtxt,
  callee: DefId,
  args: GenericArgs,
  inputs: readonly Value[],
): Value | undefined {
  const isSizeOf = tcx.isDiagnosticItem(callee, 'mem_size_of');
  if ((isSizeOf || tcx.isDiagnosticItem(callee, 'mem_align_of')) && args[0].sort === 'Ty') {
    const layout = knownLayout(tcx, EMPTY_ENV, args[0]);
    if (layout) return BigInt(isSizeOf ? layout.size : layout.align);
    if (!isGeneric(args)) return undefined;
    if (args[0].kind === 'Ref' || args[0].kind === 'RawPtr') return POINTER_SIZE;
    throw new Stop('TooGeneric');
  }
  const owner = callee.parent?.kind === 'Impl' ? tcx.typeOf(callee.parent).instantiateIdentity() : undefined;
  const [first, second] = inputs.map(read);
  if ((owner?.kind === 'Str' || owner?.kind === 'Slice') && typeof first === 'object') {
    return { len: BigInt(first.parts.length), is_empty: BigInt(first.parts.length === 0), as_bytes: first }[
      callee.name
    ];
  }
  if ((owner?.kind !== 'Int' && owner?.kind !== 'Uint') || typeof first !== 'bigint' || typeof second !== 'bigint')
    return undefined;
  return integerMethod(callee.name, first, second, owner, bitsOf(owner.name));
}

function integerMethod(name: string, a: bigint, b: bigint, ty: Ty, bits: number): bigint | undefined {
  if (name === 'pow') return b <= bits && wrap(a ** b, ty) === a ** b ? a ** b : undefined;
  const exact = { wrapping_add: a + b, wrapping_sub: a - b, wrapping_mul: a * b }[name];
  return exact === undefined ? undefined : wrap(exact, ty);
}
