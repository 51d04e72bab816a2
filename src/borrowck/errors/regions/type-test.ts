// A type parameter or an alias does not outlive a region of the body: E0309, E0310 and E0311.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { ancestors, asExpr, isOwner } from '../../../hir/inspect/nodes.ts';
import { lastSegment, namedBy, namedTypeParam, plainPath, traitOfBound } from '../../../hir/inspect/paths.ts';
import type { DefId } from '../../../span/def-id.ts';
import type { Span } from '../../../span/span.ts';
import { mkCause } from '../../../traits/obligation.ts';
import { regionDef } from '../../../traits/regions/errors/describe.ts';
import { typeTestError } from '../../../traits/regions/errors/type-test.ts';
import { foldRegions } from '../../../types/fold.ts';
import { bodyOf, fnSigNode, ownerNode, paramNode } from '../../../types/hir-nodes.ts';
import { tyToString } from '../../../types/print.ts';
import { type TyCtxt, typeckRoot } from '../../../types/tcx.ts';
import type { BodyTypeTest } from '../../regions/constraints.ts';
import type { RegionInference } from '../../regions/inference.ts';
import { IMPLIES_STATIC } from './path-notes.ts';
import { hasDefaultBound } from './static-suggestions.ts';

export function typeDoesNotLiveLongEnough(
  regions: RegionInference,
  { subject: ty, lowerBound, span }: BodyTypeTest,
): Diag {
  const { tcx, def, vars, universal } = regions.nll;
  const region = regions.toErrorRegion(lowerBound);
  if (region) {
    const subject = foldRegions(ty, (each) => regions.toErrorRegion(universal.toVid(each)) ?? each);
    const origin = { cause: mkCause(span, def), values: undefined, ty: subject };
    const diag = typeTestError(tcx, typeckRoot(def), { subject, region, origin });
    const object = region.kind === 'ReStatic' ? returnedBoxedObject(tcx, def, span) : undefined;
    return object ? diag.label(object.span, "this `dyn Trait` has an implicit `'static` lifetime bound") : diag;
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

/** The `dyn Trait` of a function's `-> Box<dyn Trait>`, if the span is that of the body's last expression. */
function returnedBoxedObject(tcx: TyCtxt, fn: DefId, span: Span): hir.Ty | undefined {
  const output = fnSigNode(tcx, fn)?.decl.output;
  const path = output && tcx.isLangItem(namedBy(output), 'owned_box') ? plainPath(output) : undefined;
  const [boxed] = (path && lastSegment(path).args?.args) ?? [];
  if (boxed?.node !== 'Ty' || boxed.kind !== 'TraitObject' || !hasDefaultBound(boxed)) return undefined;
  return asExpr(bodyOf(tcx, fn)?.value, 'Block')?.block.expr?.span.equals(span) ? boxed : undefined;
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
