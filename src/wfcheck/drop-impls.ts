// `Drop` impls, and negative impls of auto traits, must apply to every instance of their type.

import { isCoherentTrait } from '../coherence/trait-impls.ts';
import type { DefId } from '../span/def-id.ts';
import { paramEnv } from '../traits/param-env.ts';
import { unprovenRegionRequirements } from '../traits/regions/resolve.ts';
import { instantiate } from '../types/binder.ts';
import { referencesError } from '../types/fold.ts';
import { defDescr, predicateToString, tyToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { AdtTy } from '../types/ty.ts';
import { WfCtxt } from './wf-context.ts';

export function checkDropImpls(tcx: TyCtxt, adt: DefId): void {
  const drop = tcx.langItem('drop');
  if (!drop || !tcx.resolutions.traitImpls.has(drop) || !isCoherentTrait(tcx, drop)) return;
  for (const impl of tcx.localIndex.traitImpls(drop)?.byHead.get(adt) ?? []) {
    const polarity = tcx.implTraitHeader(impl)?.polarity ?? 'Positive';
    if (polarity === 'Positive') checkAlwaysApplicable(tcx, impl, drop);
    else tcx.dcx.error(tcx.defSpan(impl), `${polarity.toLowerCase()} \`Drop\` impls are not supported`).emit();
  }
}

export function checkAlwaysApplicable(tcx: TyCtxt, impl: DefId, trait: DefId): void {
  const ty = tcx.typeOf(impl).instantiateIdentity();
  if (ty.kind !== 'Adt' || referencesError(ty)) return;
  const name = `${tcx.implTraitHeader(impl)?.polarity === 'Negative' ? '!' : ''}${trait.name}`;
  if (isFullyGeneric(tcx, impl, ty, name)) checkAddsNoBounds(tcx, impl, ty, name);
}

function isFullyGeneric(tcx: TyCtxt, impl: DefId, { def, args }: AdtTy, trait: string): boolean {
  const isParam = ({ kind }: { kind: string }) => kind === 'Param' || kind === 'ReEarlyParam' || kind === 'ConstParam';
  const special = args.find((arg, at) => !isParam(arg) || args.indexOf(arg) < at);
  if (!special) return true;
  tcx.dcx
    .error(tcx.defSpan(impl), `\`${trait}\` impls cannot be specialized`)
    .code('E0366')
    .note(
      `\`${tyToString(tcx, special)}\` is ${isParam(special) ? 'mentioned multiple times' : 'not a generic parameter'}`,
    )
    .note(
      `use the same sequence of generic lifetime, type and const parameters as the ${defDescr(tcx, def)} definition`,
      tcx.defSpan(def),
    )
    .emit();
  return false;
}

function checkAddsNoBounds(tcx: TyCtxt, impl: DefId, { def, args }: AdtTy, trait: string): void {
  const wf = new WfCtxt(tcx, impl, instantiate(paramEnv(tcx, def), args));
  // A parameter that the type does not name is found through the bounds.
  const implArgs = wf.infcx.freshArgs(impl.span, impl);
  wf.ocx.eq(
    wf.cause(tcx.defSpan(impl)),
    wf.env,
    tcx.typeOf(impl).instantiate(implArgs),
    tcx.typeOf(impl).instantiateIdentity(),
  );
  for (const { clause, span } of instantiate(tcx.predicatesOf(impl).predicates, implArgs)) {
    wf.require(wf.cause(span), wf.normalize(span, clause));
  }
  const failed = new Map(
    wf.ocx.selectAllOrError().map(({ root }) => [wf.infcx.resolveWithRegions(root.predicate), root.cause.span]),
  );
  const unmet = [...failed].map(([predicate, span]) => ({ span, text: predicateToString(tcx, predicate) }));
  for (const { span, text } of unmet.length > 0 ? unmet : unprovenRegionRequirements(wf.infcx, impl, wf.env, [])) {
    tcx.dcx
      .error(
        span,
        `\`${trait}\` impl requires \`${text}\` but the ${defDescr(tcx, def)} it is implemented for does not`,
      )
      .code('E0367')
      .note('the implementor must specify the same requirement', tcx.defSpan(def))
      .emit();
  }
}
