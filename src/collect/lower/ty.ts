// Lowers each form of written type.

import { unsupported } from '../../diagnostics/abort.ts';
import type * as hir from '../../hir/hir.ts';
import { isReturnTypeNotation } from '../../hir/inspect/paths.ts';
import { reportMisplacedNotation } from '../../hir/lower/errors/return-type.ts';
import { argsForItem, paramAsArg } from '../../types/generics.ts';
import type { SpannedClause } from '../../types/items.ts';
import { mkAlias, mkArray, mkBinder, mkFnPtr, mkRawPtr, mkRef, mkSlice, mkTuple, TYPES } from '../../types/make.ts';
import type { PolyFnSig, Ty } from '../../types/ty.ts';
import { checkCVariadicAbi } from '../abi.ts';
import { reportBareTraitObject } from '../errors/bare-trait-object.ts';
import { checkOutputIsConstrained } from '../errors/bounds.ts';
import { reportCapturedBinderLifetimes } from '../errors/opaque-captures.ts';
import { lowerTypeRelativePath } from './assoc-path.ts';
import { ALL_PREDICATES, lowerBounds } from './bounds.ts';
import { lowerTraitObject } from './dyn.ts';
import { boundVarsOfParams, lowerLifetimeParam } from './lifetimes.ts';
import type { TyLowerer } from './lowerer.ts';
import { lowerResolvedPath } from './path.ts';

export interface FnShape {
  readonly isUnsafe: boolean;
  readonly abi: string;
  /** Stands in for a parameter's type (or, at index -1, the return type) that is written `_`. */
  readonly fillPlaceholder?: (index: number, written: hir.Ty) => Ty | undefined;
}

export function lowerTy(lowerer: TyLowerer, ty: hir.Ty): Ty {
  switch (ty.kind) {
    case 'Path': {
      const { qpath } = ty;
      if (isReturnTypeNotation(qpath)) {
        reportMisplacedNotation(lowerer.tcx.dcx, ty.span);
        return TYPES.error;
      }
      if (qpath.kind === 'Resolved') {
        return lowerResolvedPath(lowerer, qpath.qself && lowerer.lowerTy(qpath.qself), qpath.path, ty);
      }
      const selfTy = lowerer.lowerTy(qpath.qself);
      return lowerTypeRelativePath(lowerer, selfTy, qpath.qself, qpath.segment, ty)?.ty ?? TYPES.error;
    }
    case 'Ref':
      return mkRef(lowerer.lowerLifetime(ty.lifetime), lowerer.lowerTy(ty.ty), ty.mutbl === 'Mut');
    case 'Ptr':
      return mkRawPtr(lowerer.lowerTy(ty.ty), ty.mutbl === 'Mut');
    case 'Slice':
      return mkSlice(lowerer.lowerTy(ty.elem));
    case 'Array': {
      const length = lowerer.lowerConstArg(ty.length, TYPES.usize);
      return mkArray(lowerer.lowerTy(ty.elem), length);
    }
    case 'Tup':
      return mkTuple(ty.elems.map((elem) => lowerer.lowerTy(elem)));
    case 'Never':
      return TYPES.never;
    case 'FnPtr':
      checkCVariadicAbi(lowerer.tcx, ty.decl, ty.abi, ty.span);
      return mkFnPtr(lowerFnSig(lowerer, ty.decl, ty.genericParams, ty));
    case 'TraitObject':
      return !ty.hasDyn && reportBareTraitObject(lowerer.tcx, ty) ? TYPES.error : lowerTraitObject(lowerer, ty);
    case 'OpaqueDef':
      return lowerOpaque(lowerer, ty.opaque);
    case 'TraitAscription':
      return lowerAscription(lowerer, ty);
    case 'Infer':
      return lowerer.tyInfer(ty.span);
    case 'Err':
      return TYPES.error;
  }
}

/** In a trait, `impl Trait` is a projection: each impl has its own type for it. */
export const opaqueAliasKind = (opaque: hir.OpaqueTy): 'Projection' | 'Opaque' =>
  opaque.inTraitOrImpl === 'Trait' ? 'Projection' : 'Opaque';

function lowerOpaque(lowerer: TyLowerer, opaque: hir.OpaqueTy): Ty {
  const { tcx } = lowerer;
  if (reportCapturedBinderLifetimes(tcx, opaque)) return TYPES.error;
  const { parentCount } = tcx.genericsOf(opaque.def);
  const args = argsForItem(tcx, opaque.def, (param) =>
    param.index < parentCount ? paramAsArg(param) : lowerLifetimeParam(lowerer, param.def),
  );
  return mkAlias(opaqueAliasKind(opaque), opaque.def, args);
}

function lowerAscription(lowerer: TyLowerer, { bounds, span }: hir.TyOf<'TraitAscription'>): Ty {
  if (lowerer.binders.some((vars) => vars.length > 0)) unsupported(span, "a binding's `impl Trait` under a binder");
  const selfTy = lowerer.tyInfer(span);
  const out: SpannedClause[] = [];
  lowerBounds(lowerer, bounds, { selfTy, outerVars: [], filter: ALL_PREDICATES, out });
  lowerer.ascribeBounds(out);
  return selfTy;
}

export function lowerFnSig(
  lowerer: TyLowerer,
  decl: hir.FnDecl,
  boundParams: readonly hir.GenericParam[],
  { isUnsafe, abi, fillPlaceholder }: FnShape,
): PolyFnSig {
  const vars = boundVarsOfParams(boundParams);
  const lower = (ty: hir.Ty, index: number) =>
    (ty.kind === 'Infer' ? fillPlaceholder?.(index, ty) : undefined) ?? lowerer.lowerTy(ty);
  return lowerer.underBinder(vars, () => {
    const inputs = decl.inputs.map(lower);
    const output = decl.output ? lower(decl.output, -1) : TYPES.unit;
    checkOutputIsConstrained(lowerer.tcx, { vars, inputs, output, span: decl.outputSpan });
    return mkBinder({ inputs, output, cVariadic: decl.cVariadic, unsafe: isUnsafe, abi }, vars);
  });
}
