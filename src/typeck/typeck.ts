// The `typeck` query: infers and checks the types in the body of a function or a constant.

import { lateBoundParams } from '../collect/late-bound.ts';
import type * as hir from '../hir/hir.ts';
import { isSuggestableInferTy } from '../hir/inspect/types.ts';
import { present } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import { applyDefiningUses } from '../traits/infer/opaque-types.ts';
import { normalizeOrReport } from '../traits/normalize-or-report.ts';
import { isTrueError } from '../traits/obligation.ts';
import { boundsOf, futureOutput } from '../types/alias-bounds.ts';
import { eraseRegions, liberateLateBoundRegions } from '../types/binder.ts';
import { ownerNode } from '../types/hir-nodes.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Ty } from '../types/ty.ts';
import type { TypeckResults } from '../types/typeck-results.ts';
import { refineWfCause } from '../wfcheck/wf-context.ts';
import { analyzeClosures } from './closure/captures.ts';
import { FnCtxt, RootCtxt } from './context.ts';
import { applyFallback } from './fallback.ts';
import { checkFn, openOpaques } from './function.ts';
import { reportUnknownHiddenTypes } from './hidden-types.ts';
import { checkLoops } from './loops.ts';
import { setAsideStalled } from './stalled.ts';
import { writeBack } from './writeback.ts';

/** `def` is a typeck root: closures and inline constants are checked with the body around them. */
export function typeck(tcx: TyCtxt, def: DefId): TypeckResults {
  const body = present(tcx.hir.bodyOf(def), 'body');
  const fcx = new FnCtxt(new RootCtxt(tcx, def), def);
  const owner = ownerNode(tcx, def);
  checkLoops(tcx.sess, body);
  if (owner?.kind === 'Fn') checkFunction(fcx, owner.sig, body);
  else checkConstant(fcx, owner && 'ty' in owner ? owner.ty : undefined, body);

  const { deferred, fulfillment } = fcx.root;
  for (const check of deferred.repeats) check();
  useHiddenTypes(fcx);
  applyFallback(fcx);
  useHiddenTypes(fcx);
  for (const check of deferred.casts) check();
  fcx.selectWherePossible();
  analyzeClosures(fcx);
  useHiddenTypes(fcx);
  for (const check of deferred.sized) check();
  fcx.selectWherePossible();
  if (fcx.infcx.nextSolver) reportUnknownHiddenTypes(fcx);
  const ambiguities = setAsideStalled(fcx.infcx, fulfillment.selectAllOrError());
  if (ambiguities.length > 0) fcx.reportUnfulfilled(ambiguities);
  if (fcx.infcx.nextSolver) checkSignatureNormalizes(fcx);
  writeBack(fcx, body);
  fcx.results.transmutes = eraseRegions(fcx.infcx.resolve(deferred.transmutes));
  return fcx.results;
}

function checkFunction(fcx: FnCtxt, { decl, header }: hir.FnSig, body: hir.Body): void {
  const { tcx, body: def } = fcx;
  // A return type with `_` is an error, which suggests what is inferred here.
  const inferred = decl.output && isSuggestableInferTy(decl.output) ? decl.output : undefined;
  const declared = inferred
    ? fcx.lowerer.lowerFnSig(decl, lateBoundParams(tcx, def), header)
    : tcx.fnSig(def).instantiateIdentity();
  const liberated = liberateLateBoundRegions(def, declared);
  if (inferred) fcx.writeTy(inferred, liberated.output);
  const inputs = liberated.inputs.map((ty, index) => fcx.normalize(decl.inputs[index].span, ty));
  const output = fcx.normalize(decl.outputSpan, liberated.output);
  if (header.asyncSpan && liberated.output.kind === 'Alias') {
    const yielded = futureOutput(tcx, boundsOf(tcx, liberated.output));
    fcx.asyncOutput = yielded && openOpaques(fcx, decl.outputSpan, fcx.normalize(decl.outputSpan, yielded));
  }
  checkFn(fcx, { ...liberated, inputs, output }, decl, body);
}

/** An impl's constant whose type is left out has that of the trait's. */
function placeholderType(fcx: FnCtxt, written: hir.Ty): Ty {
  const { tcx, body } = fcx;
  const traitItem = body.kind === 'AssocConst' ? tcx.associatedItem(body).traitItem : undefined;
  const header = traitItem && body.parent?.kind === 'Impl' ? tcx.implTraitHeader(body.parent) : undefined;
  if (!traitItem || !header || written.kind !== 'Infer' || tcx.genericsOf(traitItem).ownParams.length > 0)
    return fcx.lowerer.lowerTy(written);
  const ty = tcx.typeOf(traitItem).instantiate(header.traitRef.instantiateIdentity().args);
  fcx.writeTy(written, ty);
  return ty;
}

function checkConstant(fcx: FnCtxt, written: hir.Ty | undefined, { value }: hir.Body): void {
  const declared =
    written && isSuggestableInferTy(written)
      ? placeholderType(fcx, written)
      : fcx.tcx.typeOf(fcx.body).instantiateIdentity();
  const ty = fcx.normalize(value.span, declared);
  const refine = written && refineWfCause(fcx.tcx, fcx.body, fcx.paramEnv, [written]);
  fcx.requireWellFormed(ty, (written ?? value).span, { kind: 'WellFormed', refine });
  if (fcx.body.kind === 'AnonConst') fcx.requireSized(ty, value.span, { kind: 'SizedConstOrStatic' });
  fcx.checkCoercible(value, ty);
}

/** Under the next solver, a use of an opaque type with other arguments follows from the one that defines it. */
function useHiddenTypes(fcx: FnCtxt): void {
  if (!fcx.infcx.nextSolver) return;
  fcx.selectWherePossible();
  fcx.register(applyDefiningUses(fcx.infcx, fcx.body, fcx.paramEnv));
}

/** The results hold the signature without aliases, and nothing so far has had to normalize all of them. */
function checkSignatureNormalizes(fcx: FnCtxt): void {
  const { infcx, tcx, body } = fcx;
  const sig = fcx.results.liberatedFnSigs.get(body);
  const cause = fcx.cause(tcx.defSpan(body));
  if (sig) infcx.probe(() => normalizeOrReport(infcx, cause, fcx.paramEnv, sig, isTrueError));
}
