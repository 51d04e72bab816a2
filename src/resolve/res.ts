// What a path or a lifetime resolves to.

import type { DefId, DefKind } from '../span/def-id.ts';
import type { MacroKind } from '../span/hygiene.ts';
import type { NodeId } from '../syntax/ast.ts';

export const NAMESPACES = ['type', 'value', 'macro'] as const;
export type Namespace = (typeof NAMESPACES)[number];
export type PerNs<T> = Record<Namespace, T>;

export const PRIM_TYS = [
  'i8',
  'i16',
  'i32',
  'i64',
  'i128',
  'isize',
  'u8',
  'u16',
  'u32',
  'u64',
  'u128',
  'usize',
  'f16',
  'f32',
  'f64',
  'f128',
  'bool',
  'char',
  'str',
] as const;
export type PrimTy = (typeof PRIM_TYS)[number];

export type NonMacroAttrKind = 'Builtin' | 'Tool' | 'DeriveHelper' | 'DeriveHelperCompat';

/** `Id` names a local variable's binding pattern: a `NodeId` here, something else in HIR. */
export type Res<Id = NodeId> =
  | { readonly kind: 'Def'; readonly def: DefId }
  | { readonly kind: 'PrimTy'; readonly prim: PrimTy }
  /** `Self` in a trait. */
  | { readonly kind: 'SelfTyParam'; readonly trait: DefId }
  /** `Self` in an impl or a type's definition. `forbidGeneric` holds inside an anonymous constant. */
  | {
      readonly kind: 'SelfTyAlias';
      readonly aliasTo: DefId;
      readonly forbidGeneric: boolean;
      readonly isTraitImpl: boolean;
    }
  /** `Self` as a value. */
  | { readonly kind: 'SelfCtor'; readonly impl: DefId }
  | { readonly kind: 'Local'; readonly id: Id }
  | { readonly kind: 'ToolMod' }
  | { readonly kind: 'NonMacroAttr'; readonly attrKind: NonMacroAttrKind; readonly name: string }
  | { readonly kind: 'Err' };

export const RES_ERR: Res<never> = { kind: 'Err' };

export function defRes(def: DefId): Res<never> {
  return { kind: 'Def', def };
}

export function resDef(res: Res<unknown> | undefined): DefId | undefined {
  return res?.kind === 'Def' ? res.def : undefined;
}

export function resDefKind(res: Res<unknown> | undefined): DefKind | undefined {
  return res?.kind === 'Def' ? res.def.kind : undefined;
}

export function resEquals(a: Res<unknown>, b: Res<unknown>): boolean {
  if (a.kind === 'Def') return b.kind === 'Def' && a.def === b.def;
  const fields: unknown[] = Object.values(b);
  return a.kind === b.kind && Object.values(a).every((field, index) => field === fields[index]);
}

/** A path whose last `unresolvedSegments` are associated items, which only the type checker can find. */
export interface PartialRes {
  readonly baseRes: Res;
  readonly unresolvedSegments: number;
}

export function fullRes(partial: PartialRes | undefined): Res | undefined {
  return partial?.unresolvedSegments === 0 ? partial.baseRes : undefined;
}

/** How a lifetime was left out: `'_`, `&T`, `Path<T>` or `Path`. */
export type MissingLifetimeKind = 'Underscore' | 'Ampersand' | 'Comma' | 'Brackets';

/** A parameter made for an elided lifetime. Its `DefId` is named `'_` and has the lifetime's span. */
export interface FreshLifetime {
  readonly kind: 'Fresh';
  readonly param: DefId;
  readonly binder: NodeId;
  readonly missing: MissingLifetimeKind;
}

/** `binder` is the item, function pointer type, trait reference, where clause or closure that declares it. */
export type LifetimeRes =
  | { readonly kind: 'Param'; readonly param: DefId; readonly binder: NodeId }
  | FreshLifetime
  /** Left to inference or to the object lifetime default. */
  | { readonly kind: 'Infer' }
  | { readonly kind: 'Static' }
  | { readonly kind: 'Error' }
  /** The lifetimes that a `&T` type or a path segment leaves out. */
  | { readonly kind: 'ElidedAnchor'; readonly lifetimes: readonly LifetimeRes[] };

const DEF_DESCRIPTIONS: Record<DefKind, string> = {
  Mod: 'module',
  Struct: 'struct',
  Union: 'union',
  Enum: 'enum',
  Variant: 'variant',
  Trait: 'trait',
  TyAlias: 'type alias',
  ForeignTy: 'foreign type',
  TraitAlias: 'trait alias',
  AssocTy: 'associated type',
  TyParam: 'type parameter',
  Fn: 'function',
  Const: 'constant',
  ConstParam: 'const parameter',
  Static: 'static',
  Ctor: 'constructor',
  AssocFn: 'associated function',
  AssocConst: 'associated constant',
  Macro: 'macro',
  ExternCrate: 'extern crate',
  Use: 'import',
  ForeignMod: 'foreign module',
  AnonConst: 'constant expression',
  InlineConst: 'inline constant',
  OpaqueTy: 'opaque type',
  Field: 'field',
  LifetimeParam: 'lifetime parameter',
  GlobalAsm: 'global assembly block',
  Impl: 'implementation',
  Closure: 'closure',
};

const MACRO_DESCRIPTIONS: Record<MacroKind, string> = {
  Bang: 'macro',
  Attr: 'attribute macro',
  Derive: 'derive macro',
};

const ATTR_DESCRIPTIONS: Record<NonMacroAttrKind, string> = {
  Builtin: 'built-in attribute',
  Tool: 'tool attribute',
  DeriveHelper: 'derive helper attribute',
  DeriveHelperCompat: 'derive helper attribute',
};

/** rustc's `DefKind::descr`: it does not tell a method from an associated function. */
export function describeDef(def: DefId): string {
  if (def.kind === 'Mod' && !def.parent && !def.isLocal) return 'crate';
  if (def.kind === 'Macro') return MACRO_DESCRIPTIONS[def.macroKind ?? 'Bang'];
  if (def.kind !== 'Ctor') return DEF_DESCRIPTIONS[def.kind];
  return `${def.ctorKind === 'Fn' ? 'tuple' : 'unit'} ${def.parent?.kind === 'Variant' ? 'variant' : 'struct'}`;
}

export function describeRes(res: Res<unknown>): string {
  switch (res.kind) {
    case 'Def':
      return describeDef(res.def);
    case 'PrimTy':
      return 'builtin type';
    case 'SelfTyParam':
    case 'SelfTyAlias':
      return 'self type';
    case 'SelfCtor':
      return 'self constructor';
    case 'Local':
      return 'local variable';
    case 'ToolMod':
      return 'tool module';
    case 'NonMacroAttr':
      return ATTR_DESCRIPTIONS[res.attrKind];
    case 'Err':
      return 'unresolved item';
  }
}

/** The indefinite article for a result of `describeDef` or `describeRes`. */
export function articleFor(description: string): 'a' | 'an' {
  return /^([aeio]|unr)/.test(description) ? 'an' : 'a';
}

/** The namespace in which a definition's name lives, if it has one. */
export function namespaceOf(res: Res<unknown>): Namespace | undefined {
  switch (res.kind === 'Def' ? res.def.kind : res.kind) {
    case 'Err':
      return undefined;
    case 'Macro':
    case 'NonMacroAttr':
      return 'macro';
    case 'Fn':
    case 'Const':
    case 'ConstParam':
    case 'Static':
    case 'Ctor':
    case 'AssocFn':
    case 'AssocConst':
    case 'SelfCtor':
    case 'Local':
      return 'value';
    default:
      return 'type';
  }
}

const TYPES: readonly DefKind[] = [
  'Struct',
  'Union',
  'Enum',
  'Trait',
  'TraitAlias',
  'TyAlias',
  'AssocTy',
  'TyParam',
  'OpaqueTy',
  'ForeignTy',
];

/** Traits count: without `dyn` they stand for trait objects. */
export function isType(res: Res<unknown>): boolean {
  return res.kind === 'Def'
    ? TYPES.includes(res.def.kind)
    : ['PrimTy', 'SelfTyParam', 'SelfTyAlias'].includes(res.kind);
}
