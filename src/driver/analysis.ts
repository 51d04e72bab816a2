// The checks on a lowered crate, in the order in which rustc reports their errors.

import { checkInherentImpls } from '../check/coherence/inherent.ts';
import { isCoherentTrait } from '../check/coherence/trait-impls.ts';
import { dumpAttributes, dumpObjectLifetimeDefaults } from '../check/items/dumps.ts';
import { checkItems } from '../check/items/index.ts';
import { checkUnevaluatedConsts } from '../check/items/values.ts';
import { checkPrivacy, checkPrivateInPublic, checkUnusedTraitImports } from '../check/privacy/index.ts';
import { checkScopedImpls } from '../check/scoped-impls/index.ts';
import { checkEach } from '../diagnostics/each.ts';
import {
  bodyLints,
  checkAttributesAndStability,
  checkAttributesOfItems,
  emitDelayedLints,
  lateLints,
  readLintLevels,
} from '../lints/index.ts';
import type { TyCtxt } from '../types/tcx.ts';

export function analyze(tcx: TyCtxt): void {
  checkAttributesAndStability(tcx);

  dumpObjectLifetimeDefaults(tcx);
  checkItems(tcx);
  checkAttributesOfItems(tcx);
  for (const trait of tcx.resolutions.traitImpls.keys()) isCoherentTrait(tcx, trait);
  checkInherentImpls(tcx);
  dumpAttributes(tcx);
  emitDelayedLints(tcx);
  checkEach(tcx.hir.bodyOwners, (def) => def.kind === 'AnonConst' || tcx.typeck(def));
  checkScopedImpls(tcx);
  checkUnusedTraitImports(tcx);
  checkUnevaluatedConsts(tcx);
  readLintLevels(tcx);
  bodyLints(tcx);

  if (tcx.dcx.hasErrorsExcludingLints) return;
  checkPrivateInPublic(tcx);
  lateLints(tcx);
  checkPrivacy(tcx);
}
