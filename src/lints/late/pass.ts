// The late lint pass, which runs only on a crate without errors.

import { ownersByModule } from '../../attrs/owners.ts';
import type * as hir from '../../hir/hir.ts';
import { nestedItems, walk } from '../../hir/visit.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { isEverWanted } from '../late-levels.ts';
import { missingCopyImplementations, missingDebugImplementations, missingDocs, unreachablePub } from './api.ts';
import {
  constItemInteriorMutations,
  enumIntrinsicsNonEnums,
  invalidAtomicOrdering,
  invalidFromUtf8,
  mapUnitFn,
} from './arguments.ts';
import { letUnderscore, unitBindings } from './bindings.ts';
import { asyncFnInTrait, derefIntoDynSupertrait, dropBounds, trivialBounds, typeAliasBounds } from './bounds.ts';
import { misleadingComparisons } from './comparisons.ts';
import { LateContext, type LateLint } from './context.ts';
import { danglingPointers } from './dangling.ts';
import { lintDeadCode } from './dead-code/report.ts';
import { checkExpectations } from './expectations.ts';
import {
  closureReturningAsyncBlock,
  dropsWithoutEffect,
  forLoopsOverFallibles,
  nonShorthandFieldPatterns,
  staticMutRefs,
} from './expressions.ts';
import { lintClashingDeclarations } from './extern-clashes.ts';
import { improperCTypes } from './ffi.ts';
import { invalidValue } from './invalid-value.ts';
import {
  multipleSupertraitUpcastable,
  noMangleItems,
  ungatedAsyncFnTrackCaller,
  unqualifiedLocalImports,
  unstableFeatures,
  variantSizeDifferences,
} from './items.ts';
import { mismatchedLifetimeSyntaxes } from './lifetime-syntax.ts';
import { overflowingLiterals, unusedComparisons } from './literals.ts';
import { noopMethodCall, shadowedIntoIter, unusedAllocation } from './methods.ts';
import { pathStatements, unusedResults } from './must-use.ts';
import { nonSnakeCase, nonUpperCaseGlobals } from './naming.ts';
import { nonLocalDefinitions } from './non-local.ts';
import { derefNullptr, invalidNullArguments, uselessNullChecks } from './null-pointers.ts';
import { opaqueHiddenInferredBound } from './opaque-bounds.ts';
import { explicitOutlivesRequirements } from './outlives.ts';
import { nonFmtPanics } from './panic-message.ts';
import { implicitAutorefs, invalidReferenceCasting } from './references.ts';
import { functionCastsAsInteger, mutableTransmutes, transmutes } from './transmutes.ts';
import { refuseUnmodelledLints } from './unmodelled.ts';

/** In the order in which they report on one node. */
const LINTS: readonly LateLint[] = [
  forLoopsOverFallibles,
  derefIntoDynSupertrait,
  dropsWithoutEffect,
  improperCTypes,
  invalidFromUtf8,
  variantSizeDifferences,
  pathStatements,
  letUnderscore,
  invalidReferenceCasting,
  implicitAutorefs,
  unusedResults,
  unitBindings,
  nonUpperCaseGlobals,
  nonShorthandFieldPatterns,
  unusedAllocation,
  missingCopyImplementations,
  invalidNullArguments,
  uselessNullChecks,
  mutableTransmutes,
  typeAliasBounds,
  trivialBounds,
  overflowingLiterals,
  unusedComparisons,
  misleadingComparisons,
  nonSnakeCase,
  noMangleItems,
  unreachablePub,
  explicitOutlivesRequirements,
  invalidValue,
  derefNullptr,
  unstableFeatures,
  ungatedAsyncFnTrackCaller,
  shadowedIntoIter,
  dropBounds,
  danglingPointers,
  nonFmtPanics,
  noopMethodCall,
  enumIntrinsicsNonEnums,
  invalidAtomicOrdering,
  multipleSupertraitUpcastable,
  mapUnitFn,
  missingDebugImplementations,
  missingDocs,
  closureReturningAsyncBlock,
  asyncFnInTrait,
  opaqueHiddenInferredBound,
  nonLocalDefinitions,
  constItemInteriorMutations,
  staticMutRefs,
  unqualifiedLocalImports,
  functionCastsAsInteger,
  transmutes,
  mismatchedLifetimeSyntaxes,
];

export function lateLints(tcx: TyCtxt): void {
  refuseUnmodelledLints(tcx);
  if (isEverWanted(tcx, 'dead_code')) lintDeadCode(tcx);
  const lints = LINTS.filter(({ names }) => names.some((name) => isEverWanted(tcx, name)));
  const cx = new LateContext(tcx, tcx.hir.root);
  // A module's items get a turn of their own.
  const checkItem = (item: hir.OwnerNode): void => {
    walk(item, (node) => {
      cx.node = node;
      for (const lint of lints) lint.check(cx);
      if (node.node === 'Stmt' && node.kind === 'Item') checkItem(node.item);
    });
    if (item.kind !== 'Mod') nestedItems(item).forEach(checkItem);
  };
  checkItem(tcx.hir.root);
  for (const module of tcx.store(ownersByModule).keys())
    nestedItems(tcx.hirNode(module) ?? tcx.hir.root).forEach(checkItem);
  lintClashingDeclarations(tcx);
  checkExpectations(tcx);
}
