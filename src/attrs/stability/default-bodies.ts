// An impl may not rely on a trait item's default while that default is unstable.

import { addFeatureNotes } from '../../options/feature-error.ts';
import { resDef } from '../../resolve/res.ts';
import { LIBRARY_ARENA } from '../../span/def-id.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { stabilityIn } from './marks.ts';
import { describeUnstable, isEnabled, issueOf } from './uses.ts';

export function checkDefaultBodies(tcx: TyCtxt): void {
  for (const impl of tcx.hir.items) {
    const trait = impl.kind === 'Impl' ? resDef(impl.ofTrait?.traitRef.path.res) : undefined;
    if (impl.kind !== 'Impl' || trait?.kind !== 'Trait' || trait.isLocal || trait.krate.arena === LIBRARY_ARENA)
      continue;
    for (const { def, name } of tcx.associatedItems(trait)) {
      const stability = stabilityIn(tcx.attrs(def), '', 'rustc_default_body_unstable');
      if (!stability || isEnabled(tcx, stability, impl.span) || impl.items.some(({ traitItem }) => traitItem === def))
        continue;
      const diag = tcx.dcx.error(impl.span, `not all trait items implemented, missing: \`${name}\``).code('E0046');
      diag.note(`default implementation of \`${name}\` is unstable`).note(describeUnstable(stability));
      addFeatureNotes(tcx.sess, diag, stability.feature, issueOf(stability)).emit();
    }
  }
}
