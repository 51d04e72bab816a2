// E0207: matching an impl must determine its parameters.

import { constrainedParams, mentionedParams, orderByConstraining } from '../collect/constrained-params.ts';
import type * as hir from '../hir/hir.ts';
import { walk } from '../hir/visit.ts';
import { present } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import { writeLifetime } from '../traits/regions/errors/edits.ts';
import { queryKey } from '../types/cycle.ts';
import { referencesError } from '../types/fold.ts';
import { implNode } from '../types/hir-nodes.ts';
import type { GenericParamDef } from '../types/items.ts';
import { defDescr } from '../types/print.ts';
import type { Query } from '../types/queries.ts';
import type { TyCtxt } from '../types/tcx.ts';

type Impl = hir.ItemOf<'Impl'>;

/** Undefined where an error in the header may hide a use. */
function openParams(tcx: TyCtxt, impl: DefId): GenericParamDef[] | undefined {
  const selfTy = tcx.typeOf(impl).instantiateIdentity();
  const traitRef = tcx.implTraitHeader(impl)?.traitRef.instantiateIdentity();
  if (referencesError([selfTy, traitRef])) return undefined;
  const { ownParams } = tcx.genericsOf(impl);
  if (ownParams.length === 0) return [];
  const known = constrainedParams(tcx, traitRef?.args ?? selfTy);
  orderByConstraining(tcx, tcx.predicatesOf(impl).predicates, traitRef, known);
  return ownParams.filter(({ index }) => !known.has(index));
}

const TYPES_AND_CONSTS_ARE_CONSTRAINED: Query<boolean> = {
  describe: (tcx, def) => `checking that ${queryKey(tcx, def)}'s generics are constrained by the impl header`,
  compute(tcx, def) {
    const open = openParams(tcx, def)?.filter(({ kind }) => kind !== 'Lifetime');
    for (const param of open ?? []) reportUnconstrained(tcx, present(implNode(tcx, def), 'impl'), param);
    return open?.length === 0;
  },
};

/** An impl that fails this gives no values to its associated types. */
export const hasConstrainedParams = (tcx: TyCtxt, impl: DefId): boolean =>
  !impl.isLocal || tcx.run(TYPES_AND_CONSTS_ARE_CONSTRAINED, impl);

/** A lifetime may stay open, unless an associated type has it. */
export function checkImplParamsAreConstrained(tcx: TyCtxt, impl: Impl): boolean {
  const othersAreConstrained = hasConstrainedParams(tcx, impl.def);
  const open = openParams(tcx, impl.def)?.filter(({ kind }) => kind === 'Lifetime') ?? [];
  if (open.length === 0) return othersAreConstrained;
  const inAssocTys = mentionedParams(
    impl.items.map((item) => item.kind === 'Type' && tcx.typeOf(item.def).instantiateIdentity()),
  );
  const offending = open.filter(({ index }) => inAssocTys.has(index));
  for (const param of offending) reportUnconstrained(tcx, impl, param);
  return othersAreConstrained && offending.length === 0;
}

function reportUnconstrained(tcx: TyCtxt, impl: Impl, { def, name, kind }: GenericParamDef): void {
  const span = tcx.defSpan(def);
  const what = defDescr(tcx, def);
  const message = `the ${what} \`${name}\` is not constrained by the impl trait, self type, or predicates`;
  const diag = tcx.dcx.error(span, message).code('E0207').label(span, `unconstrained ${what}`);
  if (kind === 'Const') {
    diag
      .note('expressions using a const parameter must map each value to a distinct output value')
      .note('proving the result of expressions other than the parameter are unique is not supported');
  }
  if (kind === 'Lifetime' && name !== "'_") {
    walk(impl.selfTy, (node) => {
      if (node.node !== 'Lifetime' || node.res.kind !== 'Param' || node.syntax === 'ExplicitBound') return;
      const advice = 'consider using the named lifetime here instead of an implicit lifetime';
      diag.suggestEdits(advice, [writeLifetime(node, name)], 'MaybeIncorrect', 'verbose');
    });
  }
  diag.emit();
}
