// A type parameter or an alias does not outlive a region of the body: E0309, E0310 and E0311.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { ancestors, isOwner } from '../../../hir/inspect/nodes.ts';
import { namedTypeParam, traitOfBound } from '../../../hir/inspect/paths.ts';
import type { DefId } from '../../../span/def-id.ts';
import { mkCause } from '../../../traits/obligation.ts';
import { regionDef } from '../../../traits/regions/errors/describe.ts';
import { typeTestError } from '../../../traits/regions/errors/type-test.ts';
import { foldRegions } from '../../../types/fold.ts';
import { ownerNode, paramNode } from '../../../types/hir-nodes.ts';
import { tyToString } from '../../../types/print.ts';
import { type TyCtxt, typeckRoot } from '../../../types/tcx.ts';
import type { BodyTypeTest } from '../../regions/constraints.ts';
import type { RegionInference } from '../../regions/inference.ts';
import { IMPLIES_STATIC } from './path-notes.ts';

export function typeDoesNotLiveLongEnough(
  regions: RegionInference,
  { subject: ty, lowerBound, span }: BodyTypeTest,
): Diag {
  const { tcx, def, vars, universal } = regions.nll;
  const region = regions.toErrorRegion(lowerBound);
  if (region) {
    const subject = foldRegions(ty, (each) => regions.toErrorRegion(universal.toVid(each)) ?? each);
    const origin = { cause: mkCause(span, def), values: undefined, ty: subject };
    return typeTestError(tcx, typeckRoot(def), { subject, region, origin });
  }
  const diag = tcx.dcx.error(span, `\`${tyToString(tcx, ty)}\` does not live long enough`);
  const bounds = regions.namedOutlivedBy(lowerBound).flatMap((outlived) => {
    const { original } = vars.definitions[outlived];
    const lifetime = original?.kind === 'RePlaceholder' ? regionDef(original) : undefined;
    return lifetime ? boundsOver(tcx, lifetime) : [];
  });
  for (const bound of bounds) diag.note(IMPLIES_STATIC, bound.span);
  const edits = staticBoundEdits(ownerNode(tcx, def)?.generics, bounds);
  const message = "consider restricting the type parameter to the `'static` lifetime";
  return edits.length === 0 ? diag : diag.suggestEdits(message, edits, 'MaybeIncorrect', 'verbose');
}

/** The trait bounds that a lifetime of a `for<..>` ranges over. */
function boundsOver(tcx: TyCtxt, lifetime: DefId): hir.PolyTraitRef[] {
  const param = paramNode(tcx, lifetime);
  const owner = param && [...ancestors(param)].find(isOwner);
  if (!param || !owner) return [];
  return owner.generics.predicates.flatMap((predicate) => {
    if (predicate.kind !== 'Bound') return [];
    const bounds = predicate.bounds.filter((bound) => bound.kind === 'Trait');
    if (predicate.boundGenericParams.includes(param)) return bounds;
    return bounds.filter(({ boundGenericParams }) => boundGenericParams.includes(param));
  });
}

/** Adds `'static` to each of the function's own parameters that has one of these traits as a bound. */
function staticBoundEdits(generics: hir.Generics | undefined, required: readonly hir.PolyTraitRef[]): Edit[] {
  const traits = required.map(traitOfBound);
  return (generics?.predicates ?? []).flatMap((predicate): Edit[] => {
    if (predicate.kind !== 'Bound' || !predicate.bounds.some((bound) => traits.includes(traitOfBound(bound))))
      return [];
    const isOwn = generics?.params.some(({ def }) => def === namedTypeParam(predicate.boundedTy));
    return isOwn ? [[predicate.span.shrinkToHi(), " + 'static"]] : [];
  });
}
