// What the language asks of an impl of `Drop`, `Copy`, `ConstParamTy_`, `CoerceUnsized` or `DispatchFromDyn`.

import type * as hir from '../hir/hir.ts';
import { hasTrivialLayout } from '../layout/layout.ts';
import { present } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { reportFulfillmentErrors } from '../traits/errors/report.ts';
import { InferCtxt } from '../traits/infer/context.ts';
import { type FulfillmentError, mkCause, mkObligation } from '../traits/obligation.ts';
import { ObligationCtxt } from '../traits/obligation-ctxt.ts';
import { paramEnv } from '../traits/param-env.ts';
import { checkRegions, unprovenRegionRequirements } from '../traits/regions/resolve.ts';
import { isUnion } from '../types/classify.ts';
import { referencesError } from '../types/fold.ts';
import { typeAt } from '../types/generics.ts';
import { mkTraitPredicate } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { AdtTy, Ty } from '../types/ty.ts';
import * as errors from './errors/builtin.ts';
import { pathToGatedPart } from './gated-param-types.ts';

type Impl = hir.ItemOf<'Impl'>;

export interface InfringingField {
  readonly span: Span;
  readonly ty: Ty;
  /** Its impl needs `unsized_const_params`. */
  readonly isGated: boolean;
  readonly errors: readonly FulfillmentError[];
  /** The outlives bounds that the field's impl needs and this one lacks. */
  readonly regionErrors: readonly { span: Span; text: string }[];
}

function checkDrop(tcx: TyCtxt, impl: Impl, selfTy: Ty): boolean {
  if (selfTy.kind === 'Adt' && selfTy.def.isLocal) return true;
  errors.dropOnWrongType(tcx, impl);
  return false;
}

/** A field, or what a built-in type holds. */
type Part = Pick<InfringingField, 'span' | 'ty'> & { readonly tySpan?: Span };

function fieldsOfAdt(tcx: TyCtxt, { def, args }: AdtTy): Part[] {
  const fields = tcx.adtDef(def).variants.flatMap((variant) => variant.fields);
  return fields.map((field) => {
    const node = tcx.hirNode(field.def);
    const tySpan = node?.node === 'Field' ? node.ty.span : undefined;
    return { span: tcx.defSpan(field.def), tySpan, ty: tcx.typeOf(field.def).instantiate(args) };
  });
}

function partsWithoutTrait(
  tcx: TyCtxt,
  impl: Impl,
  whole: Ty,
  parts: readonly Part[],
  trait: DefId,
): InfringingField[] {
  const env = paramEnv(tcx, impl.def);
  return parts.flatMap(({ span, tySpan = span, ty: written }) => {
    const infcx = new InferCtxt(tcx, {});
    const ocx = new ObligationCtxt(infcx);
    const normalized = ocx.normalize(mkCause(span, impl.def), env, written);
    // A field that does not normalize is reported with its type's definition.
    if (referencesError(written) || ocx.selectWherePossible().length > 0) return [];
    ocx.registerBound(mkCause(tySpan, impl.def), env, normalized, trait);
    const failures = ocx.selectAllOrError();
    const ty = infcx.resolve(normalized);
    const regionErrors = failures.length > 0 ? [] : unprovenRegionRequirements(infcx, impl.def, env, [whole]);
    const isGated =
      failures.length === 0 && tcx.isLangItem(trait, 'const_param_ty') && pathToGatedPart(tcx, ty).length > 0;
    return failures.length + regionErrors.length > 0 || isGated
      ? { span, ty, errors: failures, regionErrors, isGated }
      : [];
  });
}

function contentsOf(ty: Ty): readonly Ty[] | undefined {
  if (ty.kind === 'Tuple') return ty.elements;
  if (ty.kind === 'Array' || ty.kind === 'Slice') return [ty.element];
  if (ty.kind === 'Ref' && !ty.mutable) return [ty.pointee];
  return ['Int', 'Uint', 'Bool', 'Char', 'Str'].includes(ty.kind) ? [] : undefined;
}

/** Two constants are compared part by part, so each part must be fit for that. */
function checkConstParamTy(tcx: TyCtxt, impl: Impl, selfTy: Ty, trait: DefId): boolean {
  const { span } = impl.selfTy;
  const isAdt = selfTy.kind === 'Adt' && !isUnion(selfTy);
  const parts = isAdt ? fieldsOfAdt(tcx, selfTy) : contentsOf(selfTy)?.map((ty) => ({ span, ty }));
  if (!parts) {
    errors.constParamTyOnNonAdt(tcx, impl);
    return false;
  }
  const infringing = partsWithoutTrait(tcx, impl, selfTy, parts, trait);
  if (infringing.length > 0) errors.infringingFields(tcx, impl, trait, infringing);
  return infringing.length === 0;
}

function checkCopy(tcx: TyCtxt, impl: Impl, selfTy: Ty, copy: DefId): boolean {
  if (['Int', 'Uint', 'Float', 'Bool', 'Char', 'RawPtr', 'Never', 'Array'].includes(selfTy.kind)) return true;
  if (selfTy.kind === 'Ref' && !selfTy.mutable) return true;
  if (selfTy.kind !== 'Adt') {
    errors.copyOnNonAdt(tcx, impl);
    return false;
  }
  const infringing = partsWithoutTrait(tcx, impl, selfTy, fieldsOfAdt(tcx, selfTy), copy);
  const drop = tcx.langItem('drop');
  const destructor =
    drop && tcx.relevantImpls(drop, selfTy).find((found) => tcx.typeOf(found).instantiateIdentity().kind === 'Adt');
  if (infringing.length > 0) errors.infringingFields(tcx, impl, copy, infringing);
  else if (destructor) errors.copyWithDestructor(tcx, impl, destructor);
  return infringing.length === 0 && !destructor;
}

const isPointer = (ty: Ty): ty is Extract<Ty, { kind: 'Ref' | 'RawPtr' }> => ty.kind === 'Ref' || ty.kind === 'RawPtr';

/** A receiver is passed as its one pointer, so nothing else in it may take room. */
function hasDispatchableLayout(tcx: TyCtxt, impl: Impl, source: AdtTy, coerced: readonly DefId[]): boolean {
  const { variants, repr } = tcx.adtDef(source.def);
  const hasFixedLayout = repr.c || repr.pack !== undefined;
  if (hasFixedLayout) errors.dispatchWithRepr(tcx, impl);
  const extra = variants[0].fields.filter(
    ({ def }) =>
      !coerced.includes(def) &&
      !hasTrivialLayout(tcx, paramEnv(tcx, impl.def), tcx.typeOf(def).instantiate(source.args)),
  );
  for (const { def } of extra) errors.dispatchWithExtraField(tcx, impl, def, tcx.typeOf(def).instantiate(source.args));
  return !hasFixedLayout && extra.length === 0;
}

/** A pointer coerces when its pointee unsizes, and a struct when exactly one of its fields coerces. */
function checkCoercion(tcx: TyCtxt, impl: Impl, source: Ty, target: Ty, trait: DefId): boolean {
  const env = paramEnv(tcx, impl.def);
  const infcx = new InferCtxt(tcx, {});
  const ocx = new ObligationCtxt(infcx);
  const cause = mkCause(tcx.defSpan(impl.def), impl.def);
  if (isPointer(source) && isPointer(target)) {
    if (source.kind === 'Ref' && target.kind === 'Ref') {
      const reason = mkCause(cause.span, impl.def, { kind: 'PointerCoercion' });
      infcx.regions.makeSubregion({ cause: reason, values: undefined }, target.region, source.region);
    }
    ocx.register(
      mkObligation(cause, env, mkTraitPredicate(tcx.requireLangItem('unsize'), [source.pointee, target.pointee])),
    );
  } else if (
    source.kind !== 'Adt' ||
    target.kind !== 'Adt' ||
    [source, target].some(({ def }) => def.kind !== 'Struct')
  ) {
    errors.coercionOfNonStructs(tcx, impl, trait);
    return false;
  } else if (source.def !== target.def) {
    errors.coercionOfDifferentStructs(tcx, impl, trait, source.def, target.def);
    return false;
  } else {
    const changed = tcx.adtDef(source.def).variants[0].fields.flatMap(({ def }) => {
      const [from, to] = [source, target].map(({ args }) => tcx.typeOf(def).instantiate(args));
      const isPhantom = from.kind === 'Adt' && tcx.isLangItem(from.def, 'phantom_data');
      return isPhantom || from === to ? [] : { def, from, to };
    });
    if (
      tcx.isLangItem(trait, 'dispatch_from_dyn') &&
      !hasDispatchableLayout(
        tcx,
        impl,
        source,
        changed.map(({ def }) => def),
      )
    )
      return false;
    if (changed.length !== 1) {
      errors.coercionFieldCount(
        tcx,
        impl,
        trait,
        changed.map(({ def }) => def),
      );
      return false;
    }
    const [{ def, from, to }] = changed;
    ocx.register(mkObligation(cause, env, mkTraitPredicate(trait, [from, to])));
    if (ocx.selectAllOrError().length === 0) return checkRegions(infcx, impl.def, env, []);
    errors.fieldDoesNotCoerce(tcx, impl, trait, source, def, from);
    return false;
  }
  const failures = ocx.selectAllOrError();
  reportFulfillmentErrors(infcx, failures);
  return failures.length === 0 && checkRegions(infcx, impl.def, env, []);
}

export function checkBuiltinImpl(tcx: TyCtxt, trait: DefId, impl: Impl): boolean {
  const header = present(tcx.implTraitHeader(impl.def), 'impl header');
  const { args } = header.traitRef.instantiateIdentity();
  if (referencesError(args)) return true;
  const selfTy = typeAt(args, 0);
  switch (tcx.langItemName(trait)) {
    case 'drop':
      return checkDrop(tcx, impl, selfTy);
    case 'copy':
      return header.polarity === 'Negative' || checkCopy(tcx, impl, selfTy, trait);
    case 'coerce_unsized':
    case 'dispatch_from_dyn':
      return checkCoercion(tcx, impl, selfTy, typeAt(args, 1), trait);
    case 'const_param_ty':
      return header.polarity === 'Negative' || checkConstParamTy(tcx, impl, selfTy, trait);
    default:
      return true;
  }
}
