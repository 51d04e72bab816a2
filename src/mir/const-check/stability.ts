// Const stability: what a crate may call at compile time, and what its own stable `const fn`s may expose.

import { listedNames } from '../../attrs/gates/features.ts';
import { isStaged, marksOf, type Stability, stabilityIn } from '../../attrs/stability/marks.ts';
import { type DefId, LIBRARY_ARENA, parentOf } from '../../span/def-id.ts';
import { hasAttr, hasName } from '../../syntax/attr.ts';
import { traitOfItem } from '../../traits/instance.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { ConstCx } from './context.ts';

/** What is unstable and says nothing of its constness is const-unstable under the same feature. */
export function constStabilityOf(tcx: TyCtxt, def: DefId): Stability | undefined {
  if (def.kind === 'Ctor' || !isStaged(tcx, def)) return undefined;
  const written = (owner: DefId) => stabilityIn(tcx.attrs(owner), 'rustc_const_stable', 'rustc_const_unstable');
  const own = written(def);
  if (own) return own;
  const inherited = def.kind === 'AssocFn' ? written(parentOf(def)) : undefined;
  if (inherited && !inherited.isStable) return inherited;
  const stability = def.krate.arena === LIBRARY_ARENA ? marksOf(tcx, def).stability : stabilityIn(tcx.attrs(def));
  return stability?.isStable ? undefined : stability;
}

export function isSafeToExposeOnStable(tcx: TyCtxt, written: DefId): boolean {
  const def = traitOfItem(written) ?? written;
  if (def.kind === 'Ctor' || hasAttr(tcx.attrs(def), 'rustc_const_stable_indirect')) return true;
  const stability = constStabilityOf(tcx, def);
  if (stability) return stability.isStable;
  // A staged crate's own unmarked functions are checked as stable ones. The library has no mark on what is stable.
  return def.isLocal ? isStaged(tcx, def) : def.krate.arena === LIBRARY_ARENA;
}

/** Whether the body is a `const fn` of a staged crate that stable code can call. */
export function isExposedOnStable({ tcx, body, context }: ConstCx): boolean {
  return context === 'ConstFn' && tcx.sess.features.enabled('staged_api') && isSafeToExposeOnStable(tcx, body.def);
}

export function allowsConstFnUnstable({ tcx, body }: ConstCx, feature: string): boolean {
  const lists = tcx.attrs(body.def).filter((attr) => hasName(attr, 'rustc_allow_const_fn_unstable'));
  return lists.flatMap(listedNames).some(({ name }) => name === feature);
}
