// What the headers of types, traits and impls declare.

import { FatalError } from '../diagnostics/abort.ts';
import type * as hir from '../hir/hir.ts';
import { isAdtItem } from '../hir/inspect/nodes.ts';
import { lastSegment, traitOf } from '../hir/inspect/paths.ts';
import { bug } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import type { Ident, Span } from '../span/span.ts';
import type { Attribute } from '../syntax/ast.ts';
import { attrMetaList, hasAttr, hasName, metaName } from '../syntax/attr.ts';
import { EarlyBinder } from '../types/binder.ts';
import { isConstTraitOrImpl } from '../types/constness.ts';
import { implNode, nodeOf, ownerNode } from '../types/hir-nodes.ts';
import type { AdtDef, ImplTraitHeader, OpaqueOrigin, Repr, TraitDef, VariantDef } from '../types/items.ts';
import { isIntegerName } from '../types/target.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { reportImplOfNonConstTrait } from './errors/constness.ts';
import { prohibitGenerics } from './errors/prohibited-args.ts';
import { ItemLowerer } from './item-lowerer.ts';
import { lowerMonoTraitRef } from './lower/path.ts';

export function adtDef(tcx: TyCtxt, def: DefId): AdtDef {
  const item = ownerNode(tcx, def);
  if (!item || !isAdtItem(item)) return bug(`a ${def.kind} is not a struct, enum or union`);
  const { attrs, kind } = item;
  return {
    def,
    kind,
    variants: item.kind === 'Enum' ? item.variants.map((variant) => variantDef(tcx, variant)) : [variantDef(tcx, item)],
    repr: reprOf(attrs),
    nonExhaustive: kind === 'Enum' && hasAttr(attrs, 'non_exhaustive'),
    fundamental: hasAttr(attrs, 'fundamental'),
  };
}

function variantDef(tcx: TyCtxt, node: hir.Variant | hir.ItemOf<'Struct' | 'Union'>): VariantDef {
  const { fields, ctor, recovered } = node.data;
  const declared = new Map<string, Ident>();
  for (const { ident, span } of fields) {
    const key = `${ident.name} ${ident.span.ctxt.normalizedToMacros2.serial}`;
    const first = declared.get(key);
    if (!first) declared.set(key, { name: ident.name, span });
    else {
      tcx.dcx
        .error(span, `field \`${ident.name}\` is already declared`)
        .code('E0124')
        .label(span, 'field already declared')
        .label(first.span, `\`${ident.name}\` first declared here`)
        .emit();
    }
  }
  return {
    def: node.def,
    name: node.ident.name,
    ctor,
    ctorKind: ctor?.ctorKind,
    fields: fields.map(({ def, ident }) => ({ def, name: ident.name, vis: tcx.visibility(def) })),
    discriminant: node.node === 'Variant' ? node.discriminant?.def : undefined,
    nonExhaustive: hasAttr(node.attrs, 'non_exhaustive'),
    recovered,
  };
}

/** The well-formed hints of all `#[repr]` attributes. `packed` alone has the value 1. */
export function reprHints(attrs: readonly Attribute[]): { name: string; value: number | undefined; span: Span }[] {
  return attrs
    .filter((attr) => hasName(attr, 'repr'))
    .flatMap((attr) =>
      (attrMetaList(attr) ?? []).flatMap((meta) => {
        const name = metaName(meta) ?? '';
        const takesValue = name === 'packed' || name === 'align';
        if (meta.kind === 'Word' && name !== 'align')
          return { name, value: takesValue ? 1 : undefined, span: meta.span };
        const lit = takesValue && meta.kind === 'List' && meta.items.length === 1 ? meta.items[0] : undefined;
        const value =
          lit?.kind === 'Lit' && lit.value.kind === 'Int' && !lit.value.suffix ? Number(lit.value.value) : 0;
        return value > 0 && value <= 1 << 29 && (value & (value - 1)) === 0 ? { name, value, span: meta.span } : [];
      }),
    );
}

function reprOf(attrs: readonly Attribute[]): Repr {
  const hints = reprHints(attrs);
  const has = (name: string) => hints.some((hint) => hint.name === name);
  const extreme = (name: string, pick: (...values: number[]) => number) =>
    has(name) ? pick(...hints.flatMap((hint) => (hint.name === name && hint.value) || [])) : undefined;
  return {
    int: hints.map(({ name }) => name).findLast(isIntegerName),
    c: has('C'),
    transparent: has('transparent'),
    simd: has('simd'),
    pack: extreme('packed', Math.min),
    align: extreme('align', Math.max),
  };
}

export function traitDef(tcx: TyCtxt, def: DefId): TraitDef {
  const node = ownerNode(tcx, def);
  const trait = node?.kind === 'Trait' ? node : undefined;
  const has = (name: string) => hasAttr(trait?.attrs ?? [], name);
  return {
    unsafe: trait?.isUnsafe ?? false,
    isAuto: trait?.isAuto ?? false,
    isMarker: has('marker'),
    isCoinductive: has('rustc_coinductive') || (trait?.isAuto ?? false),
    fundamental: has('fundamental'),
    parenSugar: has('rustc_paren_sugar'),
  };
}

export function implTraitHeader(tcx: TyCtxt, def: DefId): ImplTraitHeader | undefined {
  const impl = implNode(tcx, def);
  if (!impl?.ofTrait) return undefined;
  const { traitRef, negativeSpan, isUnsafe } = impl.ofTrait;
  const selfTy = tcx.typeOf(def).instantiateIdentity();
  const trait = traitOf(traitRef);
  // Name resolution has reported it, and nothing can be said of an impl of no trait.
  if (!trait) throw new FatalError();
  const { path } = traitRef;
  prohibitGenerics(tcx, path.segments.slice(0, -1));
  if (impl.isConst && !isConstTraitOrImpl(tcx, trait)) reportImplOfNonConstTrait(tcx, path.span, trait);
  const lowered = lowerMonoTraitRef(new ItemLowerer(tcx, def), path.span, trait, selfTy, lastSegment(path), true);
  const polarity = negativeSpan
    ? 'Negative'
    : hasAttr(impl.attrs, 'rustc_reservation_impl')
      ? 'Reservation'
      : 'Positive';
  return { traitRef: new EarlyBinder(lowered), polarity, unsafe: isUnsafe, isDefault: !!impl.ofTrait.defaultSpan };
}

export function opaqueOrigin(tcx: TyCtxt, def: DefId): OpaqueOrigin {
  const node = nodeOf(tcx, def);
  if (node.node !== 'OpaqueTy') return bug(`a ${def.kind} is not an opaque type`);
  return { kind: node.origin, parent: node.owner, inTraitOrImpl: node.inTraitOrImpl };
}

export function isMutableStatic(tcx: TyCtxt, def: DefId): boolean {
  const node = ownerNode(tcx, def);
  return node?.kind === 'Static' && node.mutbl === 'Mut';
}

export function isUnsafeStatic(tcx: TyCtxt, def: DefId): boolean {
  const node = ownerNode(tcx, def);
  return node?.node === 'ForeignItem' && node.kind === 'Static' && node.isUnsafe;
}

export function aliasIsLazy(tcx: TyCtxt, def: DefId): boolean {
  return tcx.sess.features.enabled('lazy_type_alias') || tcx.hir.opaques.some(({ owner }) => owner === def);
}
