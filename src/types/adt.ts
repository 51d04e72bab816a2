// The variants and fields of structs, enums and unions.

import { present } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import { defQuery } from './define-query.ts';
import { argsForItem } from './generics.ts';
import type { FieldDef, VariantDef } from './items.ts';
import { mkAdt } from './make.ts';
import type { TyCtxt } from './tcx.ts';
import type { GenericArg, Ty } from './ty.ts';

/** The fields of a struct or union; none for any other type. */
export function structFields(tcx: TyCtxt, ty: Ty): readonly FieldDef[] {
  return ty.kind === 'Adt' && ty.def.kind !== 'Enum' ? tcx.adtDef(ty.def).variants[0].fields : [];
}

/** Not normalized. */
export function declaredFieldTy(tcx: TyCtxt, field: FieldDef, args: readonly GenericArg[]): Ty {
  return tcx.typeOf(field.def).instantiate(args);
}

/** The variant that a struct, union, variant or constructor stands for. */
export function variantOf(tcx: TyCtxt, def: DefId): VariantDef {
  const owner = def.kind === 'Ctor' ? present(def.parent, 'parent') : def;
  const { variants } = tcx.adtDef(owner.kind === 'Variant' ? present(owner.parent, 'enum') : owner);
  return present(
    variants.find((variant) => variant.def === owner),
    'variant',
  );
}

const MAX_TAIL_DEPTH = 64;

/** The innermost last field, which decides whether the type is sized. */
export function structTail(tcx: TyCtxt, ty: Ty, normalize: (ty: Ty) => Ty = (same) => same): Ty {
  let tail = ty;
  for (let depth = 0; depth < MAX_TAIL_DEPTH; depth++) {
    const field = tail.kind === 'Adt' && tail.def.kind === 'Struct' ? structFields(tcx, tail).at(-1) : undefined;
    let next = tail.kind === 'Tuple' ? tail.elements.at(-1) : undefined;
    if (field && tail.kind === 'Adt') next = normalize(declaredFieldTy(tcx, field, tail.args));
    if (!next) break;
    tail = next;
  }
  return tail;
}

export const variantDescr = ({ def }: VariantDef): string => def.kind.toLowerCase();

/** `Def<ty>`, with defaults for the other parameters. */
export function withDefaults(tcx: TyCtxt, def: DefId, ty: Ty): Ty {
  return mkAdt(
    def,
    argsForItem(tcx, def, (param, preceding) =>
      param.index === 0 ? ty : tcx.typeOf(param.def).instantiate(preceding),
    ),
  );
}

/** The position of the variant that a variant or its constructor stands for; 0 for anything else. */
export function variantIndexOf(tcx: TyCtxt, def: DefId | undefined): number {
  const variant = def?.kind === 'Ctor' ? def.parent : def;
  return variant?.kind === 'Variant'
    ? (tcx.run(VARIANT_INDICES, present(variant.parent, 'enum')).get(variant) ?? 0)
    : 0;
}

const VARIANT_INDICES = defQuery(
  'numbering the variants of `$`',
  (tcx, def) => new Map(tcx.adtDef(def).variants.map((variant, index) => [variant.def, index])),
);

const DROP_IMPL = defQuery('computing `Drop` impl for $', (tcx, adt): DefId | undefined => {
  const drop = tcx.langItem('drop');
  if (!drop) return undefined;
  return tcx.relevantImpls(drop, tcx.typeOf(adt).instantiateIdentity()).find((impl) => {
    const selfTy = tcx.typeOf(impl).instantiateIdentity();
    return selfTy.kind === 'Adt' && selfTy.def === adt && tcx.implTraitHeader(impl)?.polarity === 'Positive';
  });
});

/** The `impl Drop` of a struct, an enum or a union. */
export const dropImplOf = (tcx: TyCtxt, adt: DefId): DefId | undefined => tcx.run(DROP_IMPL, adt);
