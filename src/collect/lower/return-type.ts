// Return type notation: `method(..)` is the `impl Trait` that a trait's method returns, for all of its lifetimes.

import { unsupported } from '../../diagnostics/abort.ts';
import type * as hir from '../../hir/hir.ts';
import { isReturnTypeNotation, lastSegment } from '../../hir/inspect/paths.ts';
import { resDef } from '../../resolve/res.ts';
import { type DefId, parentOf } from '../../span/def-id.ts';
import type { Ident, Span } from '../../span/span.ts';
import { hasBoundVars, instantiate, instantiateBoundVars } from '../../types/binder.ts';
import { mkBinder, mkBoundVar, mkReBound, TYPES } from '../../types/make.ts';
import type { BoundVar, GenericArgs, TraitRef, Ty } from '../../types/ty.ts';
import {
  reportMissingSelfTy,
  reportUninferredAssocBound,
  reportUnresolvedTypeRelativePath,
} from '../errors/assoc-path.ts';
import { prohibitGenerics } from '../errors/prohibited-args.ts';
import { reportNotationOnConcreteType, reportNotationOnGenericMethod } from '../errors/return-type.ts';
import { candidateBounds, probeAssocItem, probeSingleBound } from './assoc-search.ts';
import type { TyLowerer } from './lowerer.ts';
import { lowerMonoTraitRef } from './path.ts';

/** A type that is to be bounded, with the variables that it may use. */
export interface Bounded {
  readonly selfTy: Ty;
  readonly outerVars: readonly BoundVar[];
}

/** The method's lifetimes join `outerVars`, which are those of the binder around `traitArgs`. Undefined after an error. */
export function lowerReturnTypeOf(
  { tcx, itemDef }: TyLowerer,
  method: DefId,
  traitArgs: GenericArgs,
  outerVars: readonly BoundVar[],
  span: Span,
): Bounded | undefined {
  // rustc finds a cycle here, among queries that gilt does not have.
  if (itemDef.isDescendantOf(method)) unsupported(span, "return type notation in the method's own signature");
  const { ownParams } = tcx.genericsOf(method);
  const generic = ownParams.find(({ kind }) => kind !== 'Lifetime');
  if (generic) reportNotationOnGenericMethod(tcx, span, generic);
  const { value: sig, boundVars: late } = tcx.fnSig(method).instantiateIdentity();
  const { output } = sig;
  const isOpaque = output.kind === 'Alias' && output.aliasKind === 'Projection' && output.def.kind === 'OpaqueTy';
  if (!isOpaque) reportNotationOnConcreteType(tcx, span, method, output);
  if (generic || !isOpaque) return undefined;
  const early = ownParams.map(({ def }) => mkBoundVar('RegionVar', def));
  const firstLate = outerVars.length + early.length;
  const shifted = instantiateBoundVars(mkBinder(output, late), (region) =>
    mkReBound(0, firstLate + region.index, region),
  );
  const args = [...traitArgs, ...early.map((region, at) => mkReBound(0, outerVars.length + at, region))];
  return { selfTy: instantiate(shifted, args), outerVars: [...outerVars, ...early, ...late] };
}

/** The left side of a where clause, which is the one place where a path may be return type notation. */
export function lowerBoundedTy(lowerer: TyLowerer, written: hir.Ty, outerVars: readonly BoundVar[]): Bounded {
  return lowerer.underBinder(outerVars, () => {
    if (written.kind !== 'Path' || !namesMethod(written.qpath)) return { selfTy: lowerer.lowerTy(written), outerVars };
    const found = findMethod(lowerer, written);
    const bounded = found && lowerReturnTypeOf(lowerer, found.method, found.traitRef.args, outerVars, written.span);
    return bounded ?? { selfTy: TYPES.error, outerVars };
  });
}

const namesMethod = (qpath: hir.QPath): boolean =>
  isReturnTypeNotation(qpath) &&
  (qpath.kind === 'TypeRelative' || qpath.qself !== undefined || resDef(qpath.path.res)?.kind === 'AssocFn');

function findMethod(lowerer: TyLowerer, written: hir.TyOf<'Path'>): { method: DefId; traitRef: TraitRef } | undefined {
  const { tcx } = lowerer;
  const { qpath, span } = written;
  if (qpath.kind === 'TypeRelative') return findMethodInBounds(lowerer, written, qpath.qself, qpath.segment.ident);
  const { qself, path } = qpath;
  const method = resDef(path.res);
  const traitSegment = path.segments.at(-2);
  if (method?.kind !== 'AssocFn' || !traitSegment) return undefined;
  const trait = parentOf(method);
  prohibitGenerics(tcx, path.segments.slice(0, -2));
  if (qself)
    return { method, traitRef: lowerMonoTraitRef(lowerer, span, trait, lowerer.lowerTy(qself), traitSegment, false) };
  reportMissingSelfTy(tcx, lowerer.itemDef, span, trait, lastSegment(path));
  return undefined;
}

function findMethodInBounds(
  lowerer: TyLowerer,
  node: hir.Ty,
  qself: hir.Ty,
  ident: Ident,
): { method: DefId; traitRef: TraitRef } | undefined {
  const { tcx } = lowerer;
  const { span } = node;
  const selfTy = lowerer.lowerTy(qself);
  const candidates = candidateBounds(lowerer, selfTy, qself, ident, span);
  if (!candidates) {
    reportUnresolvedTypeRelativePath(tcx, { selfTy, ident, node, span, isVariant: false }, 'Fn');
    return undefined;
  }
  const bound = probeSingleBound(tcx, { ...candidates, kind: 'Fn', ident, span });
  const item = bound && probeAssocItem(tcx, bound.def, ident, 'Fn', node, span);
  if (!bound || !item) return undefined;
  if (!hasBoundVars(bound)) return { method: item.def, traitRef: bound };
  reportUninferredAssocBound(tcx, lowerer.itemDef, span, bound, ident, 'Fn');
  return undefined;
}
