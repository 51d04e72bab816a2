// The experimental rules by which `&` and `mut` meet a reference that default binding modes have looked through.

import type * as hir from '../../hir/hir.ts';
import type { Binding } from '../../hir/inspect/patterns.ts';
import { gateFeature } from '../../options/feature-error.ts';
import { hasExperimentalRefPatterns } from '../../options/pattern-rules.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import type { BindingMode, EatenReference } from '../../types/typeck-results.ts';
import { reportInheritedMismatch, reportMutableInsideShared } from '../errors/patterns.ts';
import type { PatCtxt } from './context.ts';

const isStructural = ({ sess }: TyCtxt): boolean => sess.features.enabled('ref_pat_eat_one_layer_2024_structural');

const hasRulesOf2024 = (tcx: TyCtxt, pat: hir.Pat): boolean =>
  hasExperimentalRefPatterns(tcx.sess) && tcx.sourceMap.editionOf(pat.span) >= 2024;

/** The context below references that were looked through, which make names bind in this mode. */
export function inheriting(pcx: PatCtxt, mode: BindingMode): PatCtxt {
  const isShared = mode === 'Ref' || (pcx.sharedBy !== undefined && isStructural(pcx.fcx.tcx));
  return isShared ? { ...pcx, mode: 'Ref', sharedBy: 'Type' } : { ...pcx, mode };
}

export function bindingModeOf({ fcx, mode, sharedBy }: PatCtxt, pat: Binding): BindingMode {
  let chosen = mode;
  if (pat.byRef) chosen = pat.byRef === 'Mut' ? 'RefMut' : 'Ref';
  else if (pat.mutbl === 'Mut' && !hasRulesOf2024(fcx.tcx, pat)) chosen = 'Move';
  else if (pat.mutbl === 'Mut' && mode !== 'Move') {
    gateFeature(
      fcx.tcx.sess,
      'mut_ref',
      pat.span.until(pat.ident.span),
      'binding cannot be both mutable and by-reference',
    );
  }
  if (chosen === 'RefMut' && typeof sharedBy === 'object') reportMutableInsideShared(fcx, pat, sharedBy);
  return chosen;
}

function eatenBy(tcx: TyCtxt, pat: hir.PatOf<'Ref'>, expected: Ty): EatenReference {
  if (expected.kind !== 'Ref') return 'Inherited';
  if (!hasRulesOf2024(tcx, pat)) return 'Both';
  return isStructural(tcx) && (expected.mutable || pat.mutbl === 'Not') ? 'Real' : 'Inherited';
}

/** The context inside a reference pattern, and whether the pattern leaves the matched type as it is. */
export function enterReferencePattern(
  outer: PatCtxt,
  pat: hir.PatOf<'Ref'>,
  expected: Ty,
): { pcx: PatCtxt; isSkipped: boolean } {
  const { fcx, mode } = outer;
  if (!hasExperimentalRefPatterns(fcx.tcx.sess)) return { pcx: { ...outer, mode: 'Move' }, isSkipped: false };
  const eaten = mode === 'Move' ? undefined : eatenBy(fcx.tcx, pat, expected);
  if (eaten) fcx.results.eatenReferences.set(pat, eaten);
  if (eaten === 'Inherited' && mode === 'Ref' && pat.mutbl === 'Mut') reportInheritedMismatch(fcx, pat);
  const isSkipped = eaten === 'Inherited';
  const isSharedType = !isSkipped && expected.kind === 'Ref' && !expected.mutable;
  const sharedBy = isSharedType ? 'Type' : (outer.sharedBy ?? (pat.mutbl === 'Not' ? pat : undefined));
  const kept = sharedBy ? 'Ref' : mode;
  return { pcx: { ...outer, mode: eaten === 'Real' ? kept : 'Move', sharedBy }, isSkipped };
}
