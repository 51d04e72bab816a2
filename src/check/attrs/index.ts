// The checks of attributes, stability and the entry point, in the order in which they run.

import type { TyCtxt } from '../../types/tcx.ts';
import { entryFunction } from '../entry/find.ts';
import { checkPanicHandler } from '../entry/panic-handler.ts';
import { checkEntrySignature } from '../entry/signature.ts';
import { checkAnnotations, checkUnstableImpl } from '../stability/annotations.ts';
import { checkDefaultBodies } from '../stability/default-bodies.ts';
import { checkEnabledFeatures } from '../stability/enabled-features.ts';
import { checkUsesIn } from '../stability/uses.ts';
import { checkOwnerAttributes } from './check.ts';
import { checkCodegenAttributes } from './check-codegen.ts';
import { checkDiagnosticItems, checkLangItems } from './lang-items.ts';
import { ownersByModule } from './owners.ts';

/** The first step of analysis. */
export function checkAttributesAndStability(tcx: TyCtxt): void {
  const { root } = tcx.hir;
  const isStaged = tcx.sess.features.enabled('staged_api');
  checkLangItems(tcx);
  checkDiagnosticItems(tcx);
  tcx.store(entryFunction);
  for (const [module, owners] of tcx.store(ownersByModule)) {
    const crate = module === root.def ? [root] : [];
    for (const owner of [...owners, ...crate]) checkOwnerAttributes(tcx, owner);
    for (const owner of owners) {
      if (isStaged) checkUnstableImpl(tcx, owner);
      checkUsesIn(tcx, owner);
    }
    if (isStaged) for (const owner of [...crate, ...owners]) checkAnnotations(tcx, owner);
    if (module === root.def) checkEnabledFeatures(tcx);
  }
}

/** Follows the well-formedness checks of items. */
export function checkAttributesOfItems(tcx: TyCtxt): void {
  checkCodegenAttributes(tcx);
  checkDefaultBodies(tcx);
  checkEntrySignature(tcx);
  checkPanicHandler(tcx);
}
