// Places: dereferences, indexing and fields.

import { checkStability } from '../attrs/stability/uses.ts';
import type * as hir from '../hir/hir.ts';
import { present } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import { Autoderef, builtinDeref, derefChain } from '../traits/autoderef.ts';
import type { CauseCode, FulfillmentError } from '../traits/obligation.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { referencesError } from '../types/fold.ts';
import { instantiatePredicates, typeAt } from '../types/generics.ts';
import { mkRef, mkSlice, mkTraitPredicate, TYPES } from '../types/make.ts';
import type { Predicate, Ty } from '../types/ty.ts';
import type { Adjustment } from '../types/typeck-results.ts';
import type { FnCtxt } from './context.ts';
import { demandCoerce, tryEq } from './demand.ts';
import { reportFieldAccess } from './errors/fields.ts';
import { rejectNegativeIndex, reportNotDereferenceable, reportNotIndexable } from './errors/places.ts';
import { findField, isAccessible } from './hygiene.ts';
import { lookupOperator, type Operator, UNARY_OPERATORS } from './operator-traits.ts';

const INDEX: Operator = { trait: 'index', method: 'index' };

export function checkDeref(fcx: FnCtxt, expr: hir.ExprOf<'Unary'>, ty: Ty): Ty {
  const builtin = builtinDeref(fcx.tcx, ty, true);
  if (builtin || ty.kind === 'Error') return builtin ?? ty;
  const method = lookupOperator(fcx, fcx.cause(expr.span), UNARY_OPERATORS['*'], ty, undefined);
  if (!method) {
    reportNotDereferenceable(fcx, expr, ty);
    return TYPES.error;
  }
  const callee = fcx.accept(method);
  fcx.adjust(expr.operand, [{ kind: 'Borrow', target: callee.sig.inputs[0] }]);
  fcx.writeCallee(expr, callee);
  const target = builtinDeref(fcx.tcx, callee.sig.output, true) ?? TYPES.error;
  return target.kind === 'Alias' ? fcx.tryStructurallyResolve(expr.span, target) : target;
}

export function checkIndex(fcx: FnCtxt, expr: hir.ExprOf<'Index'>): Ty {
  const { base, index } = expr;
  const found = fcx.checkExpr(base);
  const indexTy = fcx.checkExpr(index);
  if (referencesError([found, indexTy])) return TYPES.error;
  const baseTy = fcx.structurallyResolve(base.span, found);
  const autoderef = new Autoderef(fcx, base.span, baseTy);
  for (const step of autoderef) {
    const ty = fcx.structurallyResolve(base.span, step);
    if (ty.kind === 'Error' || rejectNegativeIndex(fcx, expr, ty)) return TYPES.error;
    const indexed =
      tryIndexing(fcx, expr, autoderef, ty) ??
      (ty.kind === 'Array' && tryIndexing(fcx, expr, autoderef, mkSlice(ty.element)));
    if (!indexed) continue;
    fcx.register(autoderef.obligations);
    demandCoerce(fcx, index, indexTy, indexed.index);
    fcx.selectWherePossible((errors) => blameIndex(fcx, errors, index));
    return indexed.element;
  }
  return reportUnmetIndexImpl(fcx, expr, baseTy, indexTy) ?? reportNotIndexable(fcx, expr, baseTy, indexTy);
}

function tryIndexing(
  fcx: FnCtxt,
  expr: hir.ExprOf<'Index'>,
  autoderef: Autoderef,
  selfTy: Ty,
): { index: Ty; element: Ty } | undefined {
  const index = fcx.infcx.nextTyVar(expr.base.span);
  const method = lookupOperator(fcx, fcx.cause(expr.span), INDEX, selfTy, index);
  if (!method) return undefined;
  const callee = fcx.accept(method);
  const [target] = callee.sig.inputs;
  const isUnsized = selfTy.kind === 'Slice' && fcx.resolve(autoderef.current).kind === 'Array';
  const borrow: Adjustment[] = isUnsized
    ? [
        { kind: 'Borrow', target: mkRef(fcx.infcx.nextRegionVar(expr.span), autoderef.current, false) },
        { kind: 'Unsize', target },
      ]
    : [{ kind: 'Borrow', target }];
  fcx.adjust(expr.base, [...autoderef.adjustments, ...borrow]);
  fcx.writeCallee(expr, callee);
  return { index, element: builtinDeref(fcx.tcx, callee.sig.output, true) ?? TYPES.error };
}

/** Where the type's one `Index` impl fails by its bounds, those are reported, and the impl is used all the same. */
function reportUnmetIndexImpl(
  fcx: FnCtxt,
  { base, index }: hir.ExprOf<'Index'>,
  baseTy: Ty,
  indexTy: Ty,
): Ty | undefined {
  const { tcx } = fcx;
  const trait = tcx.langItem('index');
  const selfTy =
    trait && derefChain(fcx, baseTy).find((ty) => ty.kind === 'Adt' && tcx.relevantImpls(trait, ty).length === 1);
  if (!trait || !selfTy) return undefined;
  const [impl] = tcx.relevantImpls(trait, selfTy);
  const args = fcx.infcx.freshArgs(base.span, impl);
  const traitRef = present(tcx.implTraitHeader(impl), 'trait of an impl').traitRef.instantiate(args);
  const output = tcx.associatedItems(impl).find(({ kind }) => kind === 'Type');
  if (!output || tryEq(fcx, fcx.cause(base.span), typeAt(traitRef.args, 0), selfTy)) return undefined;
  const parentPredicate = mkTraitPredicate(trait, traitRef.args);
  const ocx = new ObligationCtxt(fcx.infcx);
  for (const [at, { clause, span }] of instantiatePredicates(tcx, tcx.predicatesOf(impl), args).entries()) {
    const code: CauseCode = { kind: 'ImplDerived', impl, index: at, span, parentPredicate, parent: { kind: 'Misc' } };
    ocx.register(fcx.obligation(fcx.normalize(base.span, clause), base.span, code));
  }
  const errors = ocx.selectWherePossible();
  if (errors.length === 0) return undefined;
  fcx.reportUnfulfilled(errors);
  demandCoerce(fcx, index, indexTy, typeAt(traitRef.args, 1));
  return fcx.normalize(base.span, tcx.typeOf(output.def).instantiate(args));
}

function blameIndex(fcx: FnCtxt, errors: FulfillmentError[], index: hir.Expr): void {
  const isIndexing = (predicate: Predicate): boolean =>
    predicate.kind === 'Trait' &&
    (fcx.tcx.isLangItem(predicate.def, 'index') || fcx.tcx.isDiagnosticItem(predicate.def, 'SliceIndex'));
  for (const { obligation, root } of errors) {
    const isOutput =
      root.predicate.kind === 'Projection' && fcx.tcx.isLangItem(root.predicate.alias.def.parent, 'index');
    if (isOutput || isIndexing(root.predicate) || isIndexing(obligation.predicate)) {
      obligation.cause = { ...obligation.cause, span: index.span };
    }
  }
}

export function checkField(fcx: FnCtxt, expr: hir.ExprOf<'Field'>): Ty {
  const { base, ident } = expr;
  const baseTy = fcx.structurallyResolve(base.span, fcx.checkExpr(base));
  const autoderef = new Autoderef(fcx, expr.span, baseTy);
  let privateIn: DefId | undefined;
  const found = (ty: Ty): Ty => {
    fcx.adjust(base, autoderef.adjustments);
    fcx.register(autoderef.obligations);
    return ty;
  };
  for (const ty of autoderef) {
    if (ty.kind === 'Tuple') {
      const element = tupleField(ty.elements, ident.name);
      if (!element) continue;
      fcx.results.fieldIndices.set(expr, Number(ident.name));
      return found(element);
    }
    if (ty.kind === 'Adt' && ty.def.kind !== 'Enum') {
      const [variant] = fcx.tcx.adtDef(ty.def).variants;
      if (variant.recovered) return TYPES.error;
      const field = findField(variant, ident);
      if (!field) continue;
      fcx.writeField(expr, variant, field);
      if (isAccessible(fcx, field.vis, ident, variant.def)) {
        checkStability(fcx.tcx, field.def, expr, expr.span);
        return found(fcx.fieldTy(expr.span, field, ty.args));
      }
      privateIn = ty.def;
    }
  }
  if (fcx.structurallyResolve(expr.span, autoderef.current).kind === 'Error') return TYPES.error;
  reportFieldAccess(fcx, expr, baseTy, privateIn);
  return TYPES.error;
}

export const tupleField = (elements: readonly Ty[], name: string): Ty | undefined =>
  String(Number(name)) === name ? elements[Number(name)] : undefined;
