// Replaces every inference variable in the results by its value, and erases regions.

import type * as hir from '../hir/hir.ts';
import { forEachChild } from '../hir/visit.ts';
import { DUMMY_SP, type Span } from '../span/span.ts';
import { inferenceFailure } from '../traits/errors/need-type-info.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { eraseRegions } from '../types/binder.ts';
import { type Folder, fold, hasEscapingBoundVars, hasFlags, superFold, walk } from '../types/fold.ts';
import { CONST_ERROR, mkAlias, TYPES } from '../types/make.ts';
import { Flags, HAS_ALIAS, HAS_INFER, HAS_NON_REGION_INFER } from '../types/ty.ts';
import type { TypeckResults } from '../types/typeck-results.ts';
import type { HirPlace } from '../types/upvars.ts';
import { markBuiltinOperators } from './builtin-operators.ts';
import type { FnCtxt } from './context.ts';
import { recordHiddenTypes } from './hidden-types.ts';

export function writeBack(fcx: FnCtxt, body: hir.Body): void {
  const { infcx, results } = fcx;
  if (!infcx.tainted) reportFirstUnresolved(fcx, body);
  const unknownsAsErrors: Folder = (node, depth) => {
    if (!(node.flags & HAS_NON_REGION_INFER)) return node;
    if (node.kind === 'Infer') return TYPES.error;
    return node.kind === 'ConstInfer' ? CONST_ERROR : superFold(node, unknownsAsErrors, depth);
  };
  const finish = <T>(value: T): T =>
    eraseRegions(fold(infcx.evaluateRemainingConsts(normalizedDeeply(fcx, infcx.resolve(value))), unknownsAsErrors));
  const finishIfNeeded = <T>(value: T): T => (hasFlags(value, UNFINISHED) ? finish(value) : value);
  results.nodeTypes.update(finishIfNeeded);
  results.nodeArgs.update(finishIfNeeded);
  results.adjustments.update(finishIfNeeded);
  results.patAdjustments.update(finishIfNeeded);
  for (const [def, sig] of results.liberatedFnSigs) results.liberatedFnSigs.set(def, finishIfNeeded(sig));
  finishPlaces(results, finish);
  markBuiltinOperators(results, fcx.root.callers);
  if (!infcx.tainted)
    recordHiddenTypes(
      fcx,
      infcx.hiddenTypes.map((use) => ({
        ...use,
        opaque: mkAlias('Opaque', use.opaque.def, finish(use.opaque.args)),
        ty: finish(use.ty),
      })),
    );
  results.taintedByErrors = infcx.tainted;
}

/** These hold HIR nodes, which a fold must not enter. */
function finishPlaces(results: TypeckResults, finish: <T>(value: T) => T): void {
  const withFinishedPlace = <T extends { readonly place: HirPlace }>(holder: T): T => {
    const { variable, baseTy, projections } = holder.place;
    return { ...holder, place: { variable, baseTy: finish(baseTy), projections: finish(projections) } };
  };
  const { closureCaptures, closureFakeReads, closureKindOrigins } = results;
  for (const [def, captures] of closureCaptures) closureCaptures.set(def, captures.map(withFinishedPlace));
  for (const [def, reads] of closureFakeReads) closureFakeReads.set(def, reads.map(withFinishedPlace));
  for (const [def, origin] of closureKindOrigins) closureKindOrigins.set(def, withFinishedPlace(origin));
}

const UNFINISHED = HAS_INFER | Flags.FreeRegion | HAS_ALIAS;

/** The lazy solver leaves aliases in types, which those who read the results do not expect. */
function normalizedDeeply<T>(fcx: FnCtxt, value: T): T {
  if (!fcx.infcx.nextSolver || !hasFlags(value, Flags.Projection) || hasEscapingBoundVars(value)) return value;
  return fcx.resolve(new ObligationCtxt(fcx.infcx).deeplyNormalize(fcx.cause(DUMMY_SP), fcx.paramEnv, value) ?? value);
}

function reportFirstUnresolved(fcx: FnCtxt, body: hir.Body): void {
  const { infcx, results } = fcx;
  if (infcx.unresolvedVariables().length === 0 && !hasFlags(infcx.resolve(results.nodeArgs.values()), Flags.ConstInfer))
    return;
  const check = (value: unknown, span: Span): void => {
    if (infcx.tainted || !hasFlags(value, HAS_NON_REGION_INFER)) return;
    const unknown = walk(infcx.resolve(value)).find((arg) => arg.kind === 'Infer' || arg.kind === 'ConstInfer');
    if (!unknown) return;
    inferenceFailure(infcx, fcx.body, span, unknown, 'E0282').emit();
    infcx.setTainted();
  };
  const visit = (node: hir.Node): void => {
    const isLet = node.node === 'LetStmt';
    if (isLet) forEachChild(node, visit);
    if (node.node === 'Expr') check(results.adjustments.get(node), node.span);
    check([results.nodeTypes.get(node), results.nodeArgs.get(node)], node.span);
    if (!isLet) forEachChild(node, visit);
  };
  for (const node of [...body.params, body.value]) visit(node);
  for (const { ty, span } of infcx.hiddenTypes) check(ty, span);
}
