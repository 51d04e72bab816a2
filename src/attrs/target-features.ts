// The target features that a function may count on.

import { TARGET_CFGS } from '../expand/cfg/well-known.ts';
import { words } from '../options/word-list.ts';
import type { DefId } from '../span/def-id.ts';
import { attrMetaList, hasName, metaValueStr } from '../syntax/attr.ts';
import type { TyCtxt } from '../types/tcx.ts';

/** What every processor of the target has. */
export const BASELINE_TARGET_FEATURES: readonly string[] = words(TARGET_CFGS.target_feature);

/** Each feature, with those that directly imply it. */
const IMPLIED_BY: Readonly<Record<string, string>> = {
  aes: 'vaes',
  avx: 'avx2 f16c fma sm3 vpclmulqdq',
  avx2: 'avx512f avxifma avxneconvert avxvnni avxvnniint16 avxvnniint8 sha512 sm4 vaes',
  avx512bw: 'avx512bf16 avx512bitalg avx512fp16 avx512vbmi avx512vbmi2',
  avx512f: 'avx512bw avx512cd avx512dq avx512ifma avx512vl avx512vnni avx512vp2intersect avx512vpopcntdq',
  f16c: 'avx512f',
  fma: 'avx512f',
  kl: 'widekl',
  pclmulqdq: 'vpclmulqdq',
  sse: 'sse2',
  sse2: 'aes gfni kl pclmulqdq sha sse3',
  sse3: 'sse4a ssse3',
  'sse4.1': 'sse4.2',
  'sse4.2': 'avx',
  ssse3: 'sse4.1',
  xsave: 'xsavec xsaveopt xsaves',
};

function writtenFeatures(tcx: TyCtxt, def: DefId): string[] {
  return tcx
    .attrs(def)
    .filter((attr) => hasName(attr, 'target_feature'))
    .flatMap((attr) => attrMetaList(attr) ?? [])
    .flatMap((item) => metaValueStr(item)?.split(',') ?? []);
}

function isImplied(feature: string, written: readonly string[]): boolean {
  if (written.includes(feature)) return true;
  return Object.hasOwn(IMPLIED_BY, feature) && IMPLIED_BY[feature].split(' ').some((each) => isImplied(each, written));
}

/** Those that `callee` enables and `caller` does not. */
export function missingTargetFeatures(tcx: TyCtxt, callee: DefId, caller: DefId): string[] {
  return writtenFeatures(tcx, callee).filter((feature) => !isImplied(feature, writtenFeatures(tcx, caller)));
}
