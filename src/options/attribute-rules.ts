// What the tables say about a built-in attribute.

import type { Edition } from '../span/edition.ts';
import type { FeatureName } from './features.ts';

/** The places where an attribute can stand, each with its name and its plural in diagnostics. */
export const TARGETS = {
  Crate: ['crate', 'crates'],
  ExternCrate: ['extern crate', 'extern crates'],
  Use: ['use', 'use statements'],
  Static: ['static', 'statics'],
  Const: ['constant', 'constants'],
  Fn: ['function', 'functions'],
  Closure: ['closure', 'closures'],
  Mod: ['module', 'modules'],
  ForeignMod: ['foreign module', 'foreign modules'],
  GlobalAsm: ['global asm', 'global asms'],
  TyAlias: ['type alias', 'type aliases'],
  Enum: ['enum', 'enums'],
  Variant: ['enum variant', 'enum variants'],
  Struct: ['struct', 'structs'],
  Field: ['struct field', 'struct fields'],
  Union: ['union', 'unions'],
  Trait: ['trait', 'traits'],
  TraitAlias: ['trait alias', 'trait aliases'],
  InherentImpl: ['implementation block', 'inherent impl blocks'],
  TraitImpl: ['implementation block', 'trait impl blocks'],
  Expression: ['expression', 'expressions'],
  Statement: ['statement', 'statements'],
  Arm: ['match arm', 'match arms'],
  AssocConst: ['associated const', 'associated consts'],
  InherentMethod: ['inherent method', 'inherent methods'],
  RequiredMethod: ['required trait method', 'required trait methods'],
  ProvidedMethod: ['provided trait method', 'provided trait methods'],
  TraitImplMethod: ['trait method in an impl block', 'trait methods in impl blocks'],
  AssocTy: ['associated type', 'associated types'],
  ForeignFn: ['foreign function', 'foreign functions'],
  ForeignStatic: ['foreign static item', 'foreign statics'],
  ForeignTy: ['foreign type', 'foreign types'],
  TypeParam: ['type parameter', 'type parameters'],
  DefaultedTypeParam: ['type parameter', 'type parameters'],
  LifetimeParam: ['lifetime parameter', 'lifetime parameters'],
  ConstParam: ['const parameter', 'const parameters'],
  MacroDef: ['macro def', 'macro defs'],
  Param: ['function param', 'function params'],
  PatField: ['pattern field', 'pattern fields'],
  ExprField: ['struct field', 'struct fields'],
  WherePredicate: ['where predicate', 'where predicates'],
  MacroCall: ['macro call', 'macro calls'],
} as const;

export type Target = keyof typeof TARGETS;

/** Lists of targets. One in no list is an error; where `error` is given, it is a warning instead. */
export interface AllowedTargets {
  readonly allow: string;
  /** Allowed, but never recommended. */
  readonly silent?: string;
  readonly warn?: string;
  readonly error?: string;
}

export interface BuiltinAttribute {
  /** What may follow the name, as errors suggest it. By default nothing may; an empty list suggests nothing. */
  readonly forms?: readonly string[];
  /** A page under doc.rust-lang.org. */
  readonly docs?: string;
  /** By default any. */
  readonly targets?: AllowedTargets | 'crate';
  /** What a second use on one target draws; `future` is a warning that will become an error. By default nothing. */
  readonly repeat?: 'warn' | 'future' | 'error';
  /** A repeat blames the earlier use. */
  readonly lastWins?: true;
  /** The edition from which it must be written `unsafe(..)`. */
  readonly unsafeSince?: Edition;
  readonly gate?: FeatureName;
  readonly gateMessage?: string;
  readonly gateNotes?: readonly string[] | typeof FOR_TESTS;
  /** It changes what the front end reports, in a way that gilt does not model. */
  readonly unmodelled?: true;
}

export const FOR_TESTS = 'for rustc unit tests';
