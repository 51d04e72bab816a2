// Traits and trait aliases.

import type * as hir from '../hir/hir.ts';
import { hasAttr } from '../syntax/attr.ts';
import { identityTraitRef } from '../types/generics.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { checkTypeBounds } from './compare-types.ts';
import { checkGatWhereClauses } from './gat-bounds.ts';
import { checkWellFormed } from './wf-context.ts';
import { checkWhereClauses } from './where-clauses.ts';

export function checkTrait(tcx: TyCtxt, { def, kind }: hir.ItemOf<'Trait' | 'TraitAlias'>): void {
  if (kind === 'TraitAlias') tcx.explicitImpliedPredicatesOf(def);
  tcx.explicitSuperPredicatesOf(def);
  tcx.predicatesOf(def);
  const items = tcx.associatedItems(def);
  for (const item of items) {
    if (item.kind === 'Type' && item.hasValue) checkTypeBounds(tcx, item.def, item.def, identityTraitRef(tcx, def));
  }
  if (tcx.isLangItem(def, 'pointee_sized')) return;
  const isMarker = tcx.traitDef(def).isMarker || hasAttr(tcx.attrs(def), 'rustc_unsafe_specialization_marker');
  for (const item of isMarker ? items : []) {
    tcx.dcx.error(tcx.defSpan(item.def), 'marker traits cannot have associated items').code('E0714').emit();
  }
  checkWellFormed(tcx, def, checkWhereClauses);
  checkGatWhereClauses(tcx, def);
}
