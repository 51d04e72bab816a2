// The checks on a lowered crate, in the order in which rustc reports their errors.

import { emitDelayedLints } from '../attrs/lowered.ts';
import { checkInherentImpls } from '../coherence/inherent.ts';
import { isCoherentTrait } from '../coherence/trait-impls.ts';
import { checkTypeBinders } from '../collect/type-binders.ts';
import { evaluateIfFree } from '../consteval/evaluate.ts';
import { checkEach } from '../diagnostics/each.ts';
import { lateLints } from '../lints/late/pass.ts';
import { readLintLevels } from '../lints/late-levels.ts';
import { reportSkipped } from '../mir/const-check/errors/stability.ts';
import { skippedChecks } from '../mir/const-check/verdict.ts';
import { checkPrivacy, checkPrivateInPublic, checkUnusedTraitImports } from '../privacy/index.ts';
import type { CrateNum } from '../span/def-id.ts';
import type { Query } from '../types/queries.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { dumpAttributes, dumpObjectLifetimeDefaults } from '../wfcheck/dumps.ts';
import { checkItems } from '../wfcheck/index.ts';
import { checkScopedImpls } from '../wfcheck/scoped-impls/index.ts';
import { checkUnevaluatedConsts } from '../wfcheck/values.ts';
import { checkAttributesAndStability, checkAttributesOfItems } from './attributes.ts';
import { checkBodies } from './bodies.ts';

const ANALYSIS: Query<void, CrateNum> = {
  compute: runPasses,
  describe: (_, { name }) => `running analysis passes on crate \`${name}\``,
};

export function analyze(tcx: TyCtxt): void {
  try {
    tcx.run(ANALYSIS, tcx.sess.krate);
  } finally {
    reportSkipped(tcx, tcx.store(skippedChecks));
  }
}

function runPasses(tcx: TyCtxt): void {
  checkAttributesAndStability(tcx);

  dumpObjectLifetimeDefaults(tcx);
  checkTypeBinders(tcx);
  checkItems(tcx);
  checkAttributesOfItems(tcx);
  for (const trait of tcx.resolutions.traitImpls.keys()) isCoherentTrait(tcx, trait);
  checkInherentImpls(tcx);
  dumpAttributes(tcx);
  emitDelayedLints(tcx);
  checkEach(tcx.hir.bodyOwners, (def) => {
    evaluateIfFree(tcx, def);
    if (def.kind !== 'AnonConst') tcx.typeck(def);
  });
  checkScopedImpls(tcx);
  checkUnusedTraitImports(tcx);
  checkUnevaluatedConsts(tcx);
  readLintLevels(tcx);
  checkBodies(tcx);

  if (tcx.dcx.hasErrorsExcludingLints) return;
  checkPrivateInPublic(tcx);
  lateLints(tcx);
  checkPrivacy(tcx);
}
