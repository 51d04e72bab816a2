// Small facts about traits and impls that the solver and its diagnostics share.

import type { DefId } from '../span/def-id.ts';
import type { Attribute } from '../syntax/ast.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Predicate } from '../types/ty.ts';

/** The item's `#[diagnostic::NAME]` attributes. */
export function diagnosticAttrs(tcx: TyCtxt, def: DefId, name: string): Attribute[] {
  return tcx
    .attrs(def)
    .filter(
      (attr) =>
        attr.kind === 'Normal' &&
        attr.item.path.segments.map(({ ident }) => ident.name).join('::') === `diagnostic::${name}`,
    );
}

export const isNotRecommended = (tcx: TyCtxt, impl: DefId): boolean =>
  diagnosticAttrs(tcx, impl, 'do_not_recommend').length > 0;

/** Whether a proof of the predicate may assume the predicate. */
export function isCoinductive(tcx: TyCtxt, predicate: Predicate): boolean {
  if (predicate.kind !== 'Trait') return predicate.kind === 'WellFormed';
  if (predicate.def.kind !== 'Trait') return false;
  const { isAuto, isCoinductive } = tcx.traitDef(predicate.def);
  return isAuto || isCoinductive || tcx.isLangItem(predicate.def, 'transmute_trait');
}
