// Errors of the orphan rule.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import { eraseRegions } from '../../types/binder.ts';
import { implNode } from '../../types/hir-nodes.ts';
import { defPathStr, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { TraitRef, Ty } from '../../types/ty.ts';
import { implError } from './impls.ts';

const NOT_HERE = 'is not defined in the current crate';
const ALWAYS_FOREIGN: Partial<Record<Ty['kind'], string>> = { Slice: 'slices', Array: 'arrays', Tuple: 'tuples' };

function whyForeign(tcx: TyCtxt, ty: Ty, isSelf: boolean): string {
  const plural = ALWAYS_FOREIGN[ty.kind];
  if (plural)
    return isSelf
      ? `this ${NOT_HERE} because ${plural} are always foreign`
      : `this ${NOT_HERE} because this is a foreign trait`;
  if (ty.kind === 'Alias' && ty.aliasKind === 'Opaque') {
    return 'type alias impl trait is treated as if it were foreign, because its hidden type could be from a foreign crate';
  }
  const name = ty.kind === 'Adt' ? defPathStr(tcx, ty.def) : tyToString(tcx, eraseRegions(ty));
  return `\`${name}\` ${NOT_HERE}${ty.kind === 'RawPtr' ? ' because raw pointers are always foreign' : ''}`;
}

export function onlyForeignTypes(
  tcx: TyCtxt,
  impl: DefId,
  { args }: TraitRef,
  types: readonly { ty: Ty; isSelf: boolean }[],
): void {
  const node = present(implNode(tcx, impl), 'impl');
  const [selfTy] = args;
  const isPrimitive = ['Bool', 'Char', 'Int', 'Uint', 'Float'].includes(selfTy.kind);
  const what =
    selfTy.kind === 'Adt' ? 'types defined outside of the crate' : isPrimitive ? 'primitive types' : 'arbitrary types';
  const diag = implError(tcx, impl, 'E0117', `only traits defined in the current crate can be implemented for ${what}`)
    .note("impl doesn't have any local type before any uncovered type parameters")
    .note('for more information see https://doc.rust-lang.org/reference/items/implementations.html#orphan-rules')
    .note('define and implement a trait or new type instead');
  for (const { ty, isSelf } of types) {
    const span = isSelf ? node.selfTy.span : present(node.ofTrait, 'trait').traitRef.path.span;
    diag.label(span, whyForeign(tcx, ty, isSelf));
    if (ty.kind === 'RawPtr' && isSelf && tcx.genericsOf(impl).ownParams.length === 0) {
      const wrapper = `struct WrapperType(*${ty.mutable ? 'mut ' : ''}${tyToString(tcx, ty.pointee)});\n\n`;
      const edits = [[tcx.defSpan(impl).shrinkToLo(), wrapper] as const, [span, 'WrapperType'] as const];
      diag.suggestEdits('consider introducing a new wrapper type', edits, 'MaybeIncorrect');
    }
  }
  diag.emit();
}

const NEEDS_LOCAL =
  'implementing a foreign trait is only possible if at least one of the types for which it is implemented is local';

export function uncoveredParameters(
  tcx: TyCtxt,
  impl: DefId,
  params: readonly DefId[],
  localTy: Ty | undefined,
  isLint: boolean,
): void {
  for (const param of params) {
    const span = param.identSpan ?? param.span;
    const label = localTy
      ? `type parameter \`${param.name}\` must be covered by another type when it appears before the first local type (\`${tyToString(tcx, localTy)}\`)`
      : `type parameter \`${param.name}\` must be used as the type parameter for some local type`;
    const message = localTy ? label : `${label} (e.g., \`MyStruct<${param.name}>\`)`;
    const decorate = (diag: Diag): Diag =>
      diag
        .code('E0210')
        .label(span, label)
        .note(
          localTy
            ? `${NEEDS_LOCAL}, and no uncovered type parameters appear before that first local type`
            : NEEDS_LOCAL,
        )
        .note(
          localTy
            ? "in this case, 'before' refers to the following order: `impl<..> ForeignTrait<T1, ..., Tn> for T0`, where `T0` is the first and `Tn` is the last"
            : 'only traits defined in the current crate can be implemented for a type parameter',
        );
    if (isLint)
      tcx.lint('uncovered_param_in_projection', present(implNode(tcx, impl), 'impl'), span, message, decorate);
    else decorate(tcx.dcx.error(span, message)).emit();
  }
}

function describeUnknownType(ty: Ty): string {
  if (ty.kind === 'Alias') return ty.aliasKind === 'Free' ? 'type alias' : 'associated type';
  return ty.kind === 'Dynamic' ? 'trait object' : 'generic type';
}

export function autoImplForObject(tcx: TyCtxt, impl: DefId, trait: DefId, selfTy: Ty): void {
  const name = defPathStr(tcx, trait);
  const what = describeUnknownType(selfTy);
  const message = `traits with a default impl, like \`${name}\`, cannot be implemented for ${what} \`${tyToString(tcx, selfTy)}\``;
  implError(tcx, impl, 'E0321', message)
    .note(`a trait object implements \`${name}\` if and only if \`${name}\` is one of the trait object's trait bounds`)
    .emit();
}

export function autoImplForForeignType(tcx: TyCtxt, impl: DefId, trait: DefId, selfTy: Ty, isNominal: boolean): void {
  const start = `cross-crate traits with a default impl, like \`${defPathStr(tcx, trait)}\`, can only be implemented for a struct/enum type`;
  const [end, label] = isNominal
    ? [' defined in the current crate', "can't implement cross-crate trait for type in another crate"]
    : [
        `, not \`${tyToString(tcx, selfTy)}\``,
        "can't implement cross-crate trait with a default impl for non-struct/enum type",
      ];
  implError(tcx, impl, 'E0321', start + end, label).emit();
}
