// The bits of floats. An `f16` or an `f128` is kept as an `f64`.

import type { Ty } from './ty.ts';

const scratch = new DataView(new ArrayBuffer(8));

export const isSingle = (ty: Ty): boolean => ty.kind === 'Float' && ty.name === 'f32';

export function floatOf(bits: bigint, ty: Ty): number {
  scratch.setBigUint64(0, bits, true);
  return isSingle(ty) ? scratch.getFloat32(0, true) : scratch.getFloat64(0, true);
}

export function bitsOfFloat(value: number, ty: Ty): bigint {
  if (Number.isNaN(value)) return isSingle(ty) ? 0x7fc0_0000n : 0x7ff8_0000_0000_0000n;
  if (isSingle(ty)) scratch.setFloat32(0, value);
  else scratch.setFloat64(0, value);
  return isSingle(ty) ? BigInt(scratch.getUint32(0)) : scratch.getBigUint64(0);
}
