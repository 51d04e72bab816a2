// The checks of attributes, stability and the entry point, in the order in which they run.

import { checkOwnerAttributes } from '../attrs/check.ts';
import { checkCodegenAttributes } from '../attrs/check-codegen.ts';
import { entryFunction } from '../attrs/entry-point.ts';
import { checkDiagnosticItems, checkLangItems } from '../attrs/lang-items.ts';
import { ownersByModule } from '../attrs/owners.ts';
import { checkAnnotations, checkUnstableImpl } from '../attrs/stability/annotations.ts';
import { checkDefaultBodies } from '../attrs/stability/default-bodies.ts';
import { checkEnabledFeatures } from '../attrs/stability/enabled-features.ts';
import { checkUsesIn } from '../attrs/stability/uses.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { checkPanicHandler } from '../wfcheck/entry/panic-handler.ts';
import { checkEntrySignature } from '../wfcheck/entry/signature.ts';
import { checkStartItem } from '../wfcheck/entry/start.ts';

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
  checkStartItem(tcx);
}
