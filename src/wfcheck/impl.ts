// Impls: their headers, and whether they have the items that their trait asks for.

import { isCoherentTrait } from '../coherence/trait-impls.ts';
import type * as hir from '../hir/hir.ts';
import { lastSegment } from '../hir/inspect/paths.ts';
import { normalizedTail } from '../layout/tail.ts';
import type { DefId } from '../span/def-id.ts';
import { attrMetaList, findAttr, metaName } from '../syntax/attr.ts';
import { requiresSizedSelf } from '../traits/dyn-compatibility.ts';
import { InferCtxt } from '../traits/infer/context.ts';
import { paramEnv } from '../traits/param-env.ts';
import { maySpecialize, specializedBy } from '../traits/rules/specialize.ts';
import { traitWfObligations } from '../traits/wf.ts';
import { instantiateConstConditions, isConditionallyConst } from '../types/const-conditions.ts';
import { queryKey } from '../types/cycle.ts';
import { mkTraitPredicate } from '../types/make.ts';
import type { Query } from '../types/queries.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { TraitRef } from '../types/ty.ts';
import { compareMethod } from './compare-methods.ts';
import { compareConst, compareType } from './compare-types.ts';
import { checkAlwaysApplicable } from './drop-impls.ts';
import { reportMissingItems, reportMissingOneOf } from './errors/missing-items.ts';
import { reportDefaultAutoImpl } from './errors/specialization.ts';
import { checkImplParamsAreConstrained } from './impl-params.ts';
import { checkSpecializedItem, itemFor } from './specialization/items.ts';
import { checkMinimalSpecialization } from './specialization/minimal.ts';
import { checkWellFormed, type WfCtxt } from './wf-context.ts';
import { checkWhereClauses } from './where-clauses.ts';

type Impl = hir.ItemOf<'Impl'>;

export function checkImpl(tcx: TyCtxt, impl: Impl): void {
  const { def } = impl;
  const selfTy = tcx.typeOf(def).instantiateIdentity();
  tcx.predicatesOf(def);
  const header = tcx.implTraitHeader(def);
  const traitRef = header?.traitRef.instantiateIdentity();
  // The import of a scoped impl is only a header.
  if (tcx.resolutions.scopedImpls?.imports.has(def)) return void checkImplParamsAreConstrained(tcx, impl);
  const isDefaultAuto = !!header?.isDefault && !!traitRef && tcx.traitDef(traitRef.def).isAuto;
  const isCoherent = !traitRef || isCoherentTrait(tcx, traitRef.def);
  const parents =
    traitRef && isCoherent && maySpecialize(tcx, def) ? specializedBy(new InferCtxt(tcx), def, traitRef.def) : [];
  if (traitRef && header?.polarity === 'Negative') checkNegativeImpl(tcx, impl, traitRef.def, isCoherent);
  else if (traitRef && isCoherent) checkItemsAgainstTrait(tcx, impl, traitRef, parents);
  if (!checkImplParamsAreConstrained(tcx, impl)) return;
  if (traitRef && isCoherent && tcx.sess.features.enabled('min_specialization'))
    checkMinimalSpecialization(tcx, def, traitRef, parents[0]);
  if (isDefaultAuto) reportDefaultAutoImpl(tcx, impl);
  if (isDefaultAuto || (header && header.polarity !== 'Positive')) return;
  checkWellFormed(tcx, def, (wf) => {
    if (!isCoherent) return false;
    if (traitRef && impl.ofTrait) requireTraitRefWf(wf, impl, impl.ofTrait.traitRef.path, traitRef);
    else wf.requireWf(impl.selfTy.span, wf.normalize(impl.span, selfTy, [impl.selfTy]), [impl.selfTy]);
    checkWhereClauses(wf);
    return true;
  });
}

/** The trait's own bounds, its supertraits among them, must hold of the impl's arguments. */
function requireTraitRefWf(wf: WfCtxt, impl: Impl, path: hir.Path, declared: TraitRef): void {
  const written = [...(lastSegment(path).args?.args.filter((arg) => arg.node === 'Ty') ?? []), impl.selfTy];
  const { def, args } = wf.normalize(path.span, declared, written);
  for (const obligation of traitWfObligations(wf.infcx, wf.env, wf.def, mkTraitPredicate(def, args), path.span, impl)) {
    const { predicate, cause } = obligation;
    const subject =
      predicate.kind === 'Trait' ? predicate.selfTy : predicate.kind === 'Projection' && predicate.alias.args[0];
    if (subject === args[0] && cause.span.equals(path.span)) obligation.cause = { ...cause, span: impl.selfTy.span };
    wf.ocx.register(obligation);
  }
  if (!isConditionallyConst(wf.tcx, impl.def)) return;
  const { span } = impl.selfTy;
  for (const { clause } of instantiateConstConditions(wf.tcx, def, args, 'Maybe'))
    wf.require(wf.cause(span, { kind: 'WellFormed' }), wf.normalize(span, clause));
}

function checkNegativeImpl(tcx: TyCtxt, { def, items, ofTrait }: Impl, trait: DefId, isCoherent: boolean): void {
  if (tcx.traitDef(trait).isAuto) checkAlwaysApplicable(tcx, def, trait);
  if (ofTrait?.defaultSpan && ofTrait.negativeSpan) {
    tcx.dcx
      .error([ofTrait.defaultSpan, ofTrait.negativeSpan], 'negative impls cannot be default impls')
      .code('E0750')
      .emit();
  }
  if (items.length > 0 && isCoherent)
    tcx.dcx.error(tcx.defSpan(items[0].def), 'negative impls cannot have any items').code('E0749').emit();
}

const SELF_IS_UNSIZED: Query<boolean> = {
  describe: (tcx, def) => `computing whether ${queryKey(tcx, def)} has a guaranteed unsized self type`,
  compute(tcx, def) {
    const { kind } = normalizedTail(tcx, paramEnv(tcx, def), tcx.typeOf(def).instantiateIdentity());
    return kind === 'Dynamic' || kind === 'Slice' || kind === 'Str';
  },
};

function checkItemsAgainstTrait(tcx: TyCtxt, impl: Impl, traitRef: TraitRef, parents: readonly DefId[]): void {
  const isUnsized = tcx.run(SELF_IS_UNSIZED, impl.def);
  const isUnusable = (item: DefId) => isUnsized && requiresSizedSelf(tcx, item);
  for (const item of impl.items) {
    const { traitItem, def } = item;
    if (traitItem?.kind !== def.kind) continue;
    if (item.kind === 'Fn') compareMethod(tcx, item, traitItem, traitRef);
    else if (item.kind === 'Const') compareConst(tcx, item, traitItem, traitRef);
    else compareType(tcx, item, traitItem, traitRef);
    checkSpecializedItem(tcx, item, parents);
    if (!isUnusable(traitItem)) continue;
    tcx.lint(
      'dead_code',
      item,
      tcx.defSpan(def),
      'this item cannot be used as its where bounds are not satisfied for the `Self` type',
    );
  }
  const implemented = new Set(impl.items.map(({ traitItem }) => traitItem));
  const absent = tcx
    .associatedItems(traitRef.def)
    .filter(({ def }) => !implemented.has(def) && !parents.some((parent) => itemFor(tcx, parent, def)));
  const missing = absent.filter(({ def, hasValue }) => !hasValue && !isUnusable(def));
  if (missing.length > 0 && !impl.ofTrait?.defaultSpan) reportMissingItems(tcx, impl, traitRef, missing);

  const oneOf = findAttr(tcx.attrs(traitRef.def), 'rustc_must_implement_one_of');
  const names = (attrMetaList(oneOf) ?? []).flatMap((meta) => metaName(meta) ?? []);
  if (oneOf && names.length > 1 && names.every((name) => absent.some((item) => item.name === name))) {
    reportMissingOneOf(tcx, impl.def, names, oneOf.span);
  }
}
