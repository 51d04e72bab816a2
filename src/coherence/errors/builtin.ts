// Errors in impls of the traits that the language gives a meaning.

import { MultiSpan } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { suggestConstrainingTypeParams } from '../../traits/errors/bound-suggestions.ts';
import { defPathStr, predicateToString, traitRefToString, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import type { InfringingField } from '../builtin.ts';

type Impl = hir.ItemOf<'Impl'>;

const NOT_COPY = 'the trait `Copy` cannot be implemented for this type';

export function dropOnWrongType(tcx: TyCtxt, { selfTy: { span } }: Impl): void {
  tcx.dcx
    .error(span, 'the `Drop` trait may only be implemented for local structs, enums, and unions')
    .code('E0120')
    .label(span, 'must be a struct, enum, or union in the current crate')
    .emit();
}

export function copyOnNonAdt(tcx: TyCtxt, { selfTy: { span } }: Impl): void {
  tcx.dcx.error(span, NOT_COPY).code('E0206').label(span, 'type is not a structure or enumeration').emit();
}

export function copyWithDestructor(tcx: TyCtxt, { selfTy: { span } }: Impl, dropImpl: DefId): void {
  tcx.dcx
    .error(span, `${NOT_COPY}; the type has a destructor`)
    .code('E0184')
    .label(span, '`Copy` not allowed on types with destructors')
    .note('destructor declared here', tcx.defSpan(tcx.associatedItems(dropImpl)[0]?.def ?? dropImpl))
    .emit();
}

export function constParamTyOnNonAdt(tcx: TyCtxt, { selfTy: { span } }: Impl): void {
  tcx.dcx
    .error(span, 'the trait `ConstParamTy` may not be implemented for this type')
    .label(span, 'type is not a structure or enumeration')
    .emit();
}

export function infringingFields(tcx: TyCtxt, impl: Impl, { name }: DefId, fields: readonly InfringingField[]): void {
  const diag = tcx.dcx
    .error(impl.selfTy.span, `the trait \`${name}\` cannot be implemented for this type`)
    .code('E0204');
  const notes = new Map<string, MultiSpan>();
  const constraints: { param: string; constraint: string; trait?: DefId }[] = [];
  const seen = new Set<Ty>();
  for (const { span: field, ty, errors, regionErrors, isGated } of fields) {
    if (seen.size === seen.add(ty).size) continue;
    diag.label(field, `this field does not implement \`${name}\``);
    const requires = (bound: string, span: Span): void => {
      const text = `the \`${name}\` impl for \`${tyToString(tcx, ty)}\` requires that \`${bound}\``;
      notes.set(text, new MultiSpan([...(notes.get(text)?.primary ?? []), span]));
    };
    if (isGated) requires('feature(unsized_const_params) is enabled', field);
    for (const { span, text } of regionErrors) {
      requires(text, span);
      const [param, constraint] = text.split(': ');
      constraints.push({ param, constraint });
    }
    for (const { obligation, root } of errors) {
      const { predicate, cause } = obligation;
      if (predicate !== root.predicate) requires(predicateToString(tcx, predicate), cause.span);
      if (predicate.kind === 'Trait' && predicate.selfTy.kind === 'Param') {
        constraints.push({
          param: predicate.selfTy.name,
          constraint: traitRefToString(tcx, predicate),
          trait: predicate.def,
        });
      }
    }
  }
  for (const text of [...notes.keys()].sort()) diag.note(text, notes.get(text));
  suggestConstrainingTypeParams(tcx, impl.generics, diag, constraints);
  diag.emit();
}

const onlyStructs = (trait: DefId): string =>
  `the trait \`${trait.name}\` may only be implemented for a coercion between structures`;

export function coercionOfNonStructs(tcx: TyCtxt, impl: Impl, trait: DefId): void {
  tcx.dcx.error(tcx.defSpan(impl.def), onlyStructs(trait)).code('E0377').emit();
}

export function coercionOfDifferentStructs(tcx: TyCtxt, impl: Impl, trait: DefId, source: DefId, target: DefId): void {
  tcx.dcx
    .error(tcx.defSpan(impl.def), onlyStructs(trait))
    .code('E0377')
    .note(
      `expected coercion between the same definition; expected \`${defPathStr(tcx, source)}\`, found \`${defPathStr(tcx, target)}\``,
    )
    .emit();
}

export function coercionFieldCount(tcx: TyCtxt, impl: Impl, trait: DefId, fields: readonly DefId[]): void {
  if (fields.length === 0) {
    tcx.dcx
      .error(tcx.defSpan(impl.def), `implementing \`${trait.name}\` requires a field to be coerced`)
      .code('E0374')
      .note('expected a single field to be coerced, none found')
      .emit();
    return;
  }
  const span = tcx.isLangItem(trait, 'coerce_unsized') ? impl.ofTrait?.traitRef.span : tcx.defSpan(impl.def);
  tcx.dcx
    .error(span, `implementing \`${trait.name}\` does not allow multiple fields to be coerced`)
    .code('E0375')
    .note(
      `the trait \`${trait.name}\` may only be implemented when a single field is being coerced`,
      fields.map((field) => tcx.defSpan(field)),
    )
    .emit();
}

export function fieldDoesNotCoerce(tcx: TyCtxt, impl: Impl, trait: DefId, ty: Ty, field: DefId, fieldTy: Ty): void {
  const [whole, part] = [ty, fieldTy].map((each) => tyToString(tcx, each));
  tcx.dcx
    .error(
      tcx.defSpan(impl.def),
      `for \`${whole}\` to have a valid implementation of \`${trait.name}\`, it must be possible to coerce the field of type \`${part}\``,
    )
    .label(
      tcx.defSpan(field),
      `\`${part}\` must be a pointer, reference, or smart pointer that is allowed to be unsized`,
    )
    .emit();
}

export function dispatchWithRepr(tcx: TyCtxt, impl: Impl): void {
  const message = 'structs implementing `DispatchFromDyn` may not have `#[repr(packed)]` or `#[repr(C)]`';
  tcx.dcx.error(tcx.defSpan(impl.def), message).code('E0378').emit();
}

export function dispatchWithExtraField(tcx: TyCtxt, impl: Impl, field: DefId, ty: Ty): void {
  tcx.dcx
    .error(
      tcx.defSpan(impl.def),
      "the trait `DispatchFromDyn` may only be implemented for structs containing the field being coerced, ZST fields with 1 byte alignment that don't mention type/const generics, and nothing else",
    )
    .code('E0378')
    .note(`extra field \`${field.name}\` of type \`${tyToString(tcx, ty)}\` is not allowed`)
    .emit();
}
