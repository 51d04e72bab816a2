// What an impl's method returns for each `impl Trait` of the trait's method.

import { equatedRegion, withHiddenVariables } from '../collect/rpitit.ts';
import { awaitedType } from '../hir/inspect/types.ts';
import { type DefId, parentOf } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type { Cause } from '../traits/obligation.ts';
import { assumedWfTypes, normalized } from '../traits/regions/environment.ts';
import { returnedOpaques } from '../types/alias-bounds.ts';
import { instantiate } from '../types/binder.ts';
import { boundsToMeet } from '../types/const-conditions.ts';
import { foldRegions, foldTypes } from '../types/fold.ts';
import { childrenOf } from '../types/intern.ts';
import { mkWellFormed, TYPES } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { type AnyNode, Flags, type FnSig, type Region } from '../types/ty.ts';
import type { Method } from './compare-methods.ts';
import { reportExtraCapture, reportReturnTypeMismatch, reportSignatureMismatch } from './errors/signature-mismatch.ts';
import type { WfCtxt } from './wf-context.ts';

/** Whether the two signatures say what those types are. If they do not, that is reported. */
export function checkHiddenTypesAreGiven(
  wf: WfCtxt,
  method: Method,
  declared: DefId,
  cause: Cause,
  traitSig: FnSig,
): boolean {
  const { tcx, infcx, ocx, env } = wf;
  const { sig, hidden } = withHiddenVariables(ocx, cause, env, declared, traitSig);
  const expected = ocx.normalize(cause, env, sig);
  const found = ocx.normalize(
    cause,
    env,
    infcx.instantiateWithFresh(cause.span, tcx.fnSig(method.def).instantiateIdentity()),
  );
  const ofOutput = ocx.eq(cause, env, expected.output, found.output);
  const error = ofOutput ?? ocx.eq(cause, env, expected, found);
  if (error) {
    const report = ofOutput ? reportReturnTypeMismatch : reportSignatureMismatch;
    report(wf, { method, declared, cause, error, expected: infcx.resolve(expected), found, traitSig });
    return false;
  }
  ocx.selectWherePossible();
  const inherited = tcx.genericsOf(method.def).parentCount;
  let capturesTooMuch = false;
  for (const [alias, variable] of hidden) {
    const ty = foldRegions(infcx.resolve(variable), (region) => equatedRegion(infcx, region));
    const allowed = alias.args.slice(tcx.genericsOf(alias.def).parentCount);
    const extra = capturedRegions(tcx, ty).find((region) => {
      const isOwn = region.kind === 'ReLateParam' || (region.kind === 'ReEarlyParam' && region.index >= inherited);
      return isOwn && !allowed.includes(region);
    });
    if (!extra) continue;
    reportExtraCapture(tcx, method, alias.def, ty, extra);
    capturesTooMuch = true;
  }
  return !capturesTooMuch;
}

/** An opaque type does not hold on to the lifetimes that it only inherits. */
function capturedRegions(tcx: TyCtxt, node: AnyNode): Region[] {
  if (node.sort === 'Region') return [node];
  const variances = node.kind === 'Alias' && node.def.kind === 'OpaqueTy' ? tcx.variancesOf(node.def) : [];
  return childrenOf(node).flatMap((child, at) => (variances[at] === 'Bivariant' ? [] : capturedRegions(tcx, child)));
}

/**
 * Proves in `wf` that each is well-formed and meets its bounds. A caller through the trait knows nothing of those
 * types, so no outlives bound may be implied by them.
 */
export function checkHiddenTypes(wf: WfCtxt, method: Method, declared: DefId, traitSig: FnSig): boolean {
  const { tcx, ocx, env } = wf;
  const span = writtenOutputSpan(method);
  const aliases = returnedOpaques(tcx, declared, traitSig.output).filter((alias) => alias.outerExclusiveBinder === 0);
  for (const alias of aliases) {
    for (const bound of instantiate(boundsToMeet(tcx, alias.def, method.def), alias.args)) {
      const cause = wf.cause(span, { kind: 'WhereClause', def: alias.def, span: bound.span });
      wf.require(cause, ocx.normalize(cause, env, bound.clause));
    }
    const hidden = normalized(tcx, method.def, env, alias);
    if (hidden && !(hidden.flags & Flags.ReErased)) wf.require(wf.cause(span), mkWellFormed(hidden));
  }
  const output = foldTypes(traitSig.output, (ty) => (aliases.some((alias) => alias === ty) ? TYPES.unit : ty));
  return wf.finish([...assumedWfTypes(tcx, parentOf(method.def)), ...traitSig.inputs, output]);
}

/** For an `async fn`, what it says that the future gives. */
function writtenOutputSpan({ sig: { decl, header } }: Method): Span {
  const written = header.asyncSpan && decl.output && awaitedType(decl.output);
  return written?.span ?? decl.outputSpan;
}
