// Lowers `T::Name`, by finding the one bound of `T` whose trait has such an item.

import { checkStability } from '../../attrs/stability/uses.ts';
import { unsupported } from '../../diagnostics/abort.ts';
import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { referencesError } from '../../types/fold.ts';
import { mkAlias } from '../../types/make.ts';
import type { AliasTy, Ty } from '../../types/ty.ts';
import { lintVariantShadowsType, reportUnresolvedTypeRelativePath } from '../errors/assoc-path.ts';
import { prohibitGenerics } from '../errors/prohibited-args.ts';
import { isForbiddenInAnonConst } from './anon-scope.ts';
import { candidateBounds, probeAssocItem, probeSingleBound } from './assoc-search.ts';
import { inherentTypesNamed, lowerInherentType } from './inherent.ts';
import type { TyLowerer } from './lowerer.ts';
import { lowerArgsOfSegment } from './path.ts';

/**
 * The type that `selfTy::segment` names, and its definition: an associated type or, with `permitVariants`, a variant,
 * which stands for its enum. Undefined after an error.
 */
export function lowerTypeRelativePath(
  lowerer: TyLowerer,
  selfTy: Ty,
  qself: hir.Ty,
  segment: hir.PathSegment,
  node: hir.Node,
  permitVariants = false,
  span: Span = node.span,
): { ty: Ty; def: DefId } | undefined {
  const { tcx } = lowerer;
  const { ident } = segment;
  const adt = lowerer.probeAdt(span, selfTy);
  const variant = adt?.kind === 'Enum' ? tcx.adtDef(adt).variants.find(({ name }) => name === ident.name) : undefined;
  if (adt && variant && permitVariants) {
    checkStability(tcx, variant.def, node, span);
    prohibitGenerics(tcx, [segment], { kind: 'EnumVariant', qself, segment, adt });
    return { ty: selfTy, def: variant.def };
  }

  const inherent = adt ? inherentTypesNamed(tcx, adt, ident) : [];
  if (inherent.length > 0) {
    const ty = lowerInherentType(lowerer, selfTy, inherent, segment, node, span);
    return ty && { ty, def: ty.def };
  }

  const alias = lowerBoundItem(lowerer, { selfTy, qself, segment, node, span, kind: 'Type', variant: variant?.def });
  return alias && !isForbiddenInAnonConst(lowerer, alias, span) ? { ty: alias, def: alias.def } : undefined;
}

interface RelativePath {
  readonly selfTy: Ty;
  readonly qself: hir.Ty;
  readonly segment: hir.PathSegment;
  readonly node: hir.Node;
  readonly span: Span;
  readonly kind: 'Type' | 'Const';
  /** A variant of the same name, which cannot be meant here. */
  readonly variant?: DefId;
}

/** The associated type or constant that one of the self type's bounds has. Undefined after an error. */
export function lowerBoundItem(
  lowerer: TyLowerer,
  { selfTy, qself, segment, node, span, kind, variant }: RelativePath,
): AliasTy | undefined {
  const { tcx } = lowerer;
  const { ident } = segment;
  const candidates = candidateBounds(lowerer, selfTy, qself, ident, span);
  if (!candidates && kind === 'Const' && !referencesError(selfTy)) unsupported(span, 'this path as a const argument');
  if (!candidates) {
    reportUnresolvedTypeRelativePath(tcx, { selfTy, ident, node, span, isVariant: variant !== undefined });
    return undefined;
  }
  const bound = probeSingleBound(tcx, { ...candidates, kind, ident, span });
  const item = bound && probeAssocItem(tcx, bound.def, ident, kind, node, span);
  if (!bound || !item) return undefined;
  if (variant) lintVariantShadowsType(tcx, node, span, variant, item.def, selfTy);
  const traitRef = lowerer.openAssocBound(span, bound, ident);
  if (!traitRef) return undefined;
  const args = lowerArgsOfSegment(lowerer, span, item.def, segment, traitRef.args);
  return mkAlias('Projection', item.def, args);
}
