// Turns written types into semantic ones. Items and bodies differ in the abstract methods: only bodies infer.

import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Ident, Span } from '../../span/span.ts';
import type { AssocItem, GenericParamDef, SpannedClause } from '../../types/items.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type {
  BoundVar,
  Const,
  GenericArgs,
  PolyFnSig,
  Predicate,
  Region,
  TraitPredicate,
  TraitRef,
  Ty,
} from '../../types/ty.ts';
import { captureWritten } from '../scoped-impls/written.ts';
import { lowerPolyTraitRef, SELF_ONLY } from './bounds.ts';
import { lowerConstArg } from './consts.ts';
import { lowerLifetime } from './lifetimes.ts';
import { type FnShape, lowerFnSig, lowerTy } from './ty.ts';

export interface InherentSelection {
  readonly applicable: readonly AssocItem[];
  /** The bounds that ruled out impls of the right type. */
  readonly unsatisfied: readonly Predicate[];
}

export abstract class TyLowerer {
  /** The binders around what is being lowered, innermost last. */
  readonly binders: (readonly BoundVar[])[] = [];
  /** False in an item's signature, where `_` is an error. */
  abstract readonly infers: boolean;

  constructor(
    readonly tcx: TyCtxt,
    /** The item or body whose generic parameters are in scope. */
    readonly itemDef: DefId,
  ) {}

  /** A lifetime that is left out. `object` is the `dyn` type whose bound it is, if it is one. */
  abstract reInfer(span: Span, object?: hir.Ty): Region;
  abstract tyInfer(span: Span, param?: GenericParamDef): Ty;
  abstract ctInfer(span: Span, param?: GenericParamDef): Const;

  /** The bounds of a type parameter (for `Self`, its trait) that may have an associated item of this name. */
  abstract probeTyParamBounds(span: Span, param: DefId, name: Ident): readonly SpannedClause[];

  /** Opens the binder of the bound in which `T::Name` was found; undefined after reporting that it cannot. */
  abstract openAssocBound(span: Span, bound: TraitPredicate, name: Ident): TraitRef | undefined;

  /** Those of the inherent associated types whose impls are for `selfTy`. */
  abstract selectInherent(span: Span, selfTy: Ty, candidates: readonly AssocItem[]): InherentSelection;

  /** Told the bounds of each `impl Trait` in the type of a `let`. */
  ascribeBounds(_bounds: readonly SpannedClause[]): void {}

  /** The struct, enum or union that a type is. A body normalizes it first. */
  probeAdt(_span: Span, ty: Ty): DefId | undefined {
    return ty.kind === 'Adt' ? ty.def : undefined;
  }

  /** Told the meaning of each written type. */
  recordTy(_node: hir.Node, _ty: Ty): void {}

  lowerTy(ty: hir.Ty): Ty {
    const plain = lowerTy(this, ty);
    const lowered = this.tcx.resolutions.scopedImpls ? captureWritten(this, ty, plain) : plain;
    this.recordTy(ty, lowered);
    return lowered;
  }

  /** The arguments of `selfTy: bound`. */
  boundArgs(bound: hir.PolyTraitRef, selfTy: Ty): GenericArgs | undefined {
    const out: SpannedClause[] = [];
    lowerPolyTraitRef(this, bound, { selfTy, outerVars: [], filter: SELF_ONLY, out });
    return out[0]?.clause.kind === 'Trait' ? out[0].clause.args : undefined;
  }

  /** `expected` is the type of the parameter or the array length that it is an argument for. */
  lowerConstArg(arg: hir.ConstArg, expected: Ty): Const {
    return lowerConstArg(this, arg, expected);
  }

  lowerLifetime(lifetime: hir.Lifetime): Region {
    return lowerLifetime(this, lifetime);
  }

  /** `boundParams` are the lifetimes that the signature binds. */
  lowerFnSig(decl: hir.FnDecl, boundParams: readonly hir.GenericParam[], shape: FnShape): PolyFnSig {
    return lowerFnSig(this, decl, boundParams, shape);
  }

  underBinder<T>(vars: readonly BoundVar[], lower: () => T): T {
    this.binders.push(vars);
    const lowered = lower();
    this.binders.pop();
    return lowered;
  }
}
