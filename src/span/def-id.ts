// Crates and the definitions in them. Both are objects, compared by identity.

import { present } from './bug.ts';
import type { Edition } from './edition.ts';
import { ExpnId, type MacroKind } from './hygiene.ts';
import type { Span } from './span.ts';

/** A crate: the one being checked, a dependency, or a part of the library. */
export class CrateNum {
  /** By `DefId.index`; the root module is first. */
  readonly defs: DefId[] = [];
  /** Only the crate being checked is local. */
  isLocal = true;

  constructor(
    public name: string,
    readonly edition: Edition,
    /** What the crates of one compilation share; types that name them are interned there. */
    readonly arena: Arena,
  ) {}

  get root(): DefId {
    return this.defs[0];
  }
}

/** The lifetime of interned values: the library's arena lasts, a compilation's goes with it. */
export class Arena {
  readonly interned = new Map<number, unknown>();
  private readonly derived = new Map<unknown, Map<unknown, unknown>>();

  /**
   * `derive(source)`, computed once. The source must belong to this arena, and `derive` must be a constant.
   * A `WeakMap` would keep each finished compilation alive until a full collection.
   */
  once<Source, Value extends object>(derive: (source: Source) => Value, source: Source): Value {
    const known = this.derived.get(derive)?.get(source);
    if (known) return known as Value;
    const value = derive(source);
    this.derived.set(derive, (this.derived.get(derive) ?? new Map()).set(source, value));
    return value;
  }
}

export const LIBRARY_ARENA = new Arena();

export type DefKind =
  | 'Mod'
  | 'Struct'
  | 'Union'
  | 'Enum'
  | 'Variant'
  | 'Trait'
  | 'TyAlias'
  | 'ForeignTy'
  | 'TraitAlias'
  | 'AssocTy'
  | 'TyParam'
  | 'Fn'
  | 'Const'
  | 'ConstParam'
  | 'Static'
  | 'Ctor'
  | 'AssocFn'
  | 'AssocConst'
  | 'Macro'
  | 'ExternCrate'
  | 'Use'
  | 'ForeignMod'
  | 'AnonConst'
  | 'InlineConst'
  | 'OpaqueTy'
  | 'Field'
  | 'LifetimeParam'
  | 'GlobalAsm'
  | 'Impl'
  | 'Closure';

/** `Fn` is the constructor of a tuple struct or variant, `Const` that of a unit one. */
export type CtorKind = 'Fn' | 'Const';

let nextSerial = 1;

export class DefId {
  /** Unique in the process, for hashing only: never order or print by it. */
  readonly serial = nextSerial++;
  /** Set on a `Ctor`, whose parent is its struct or variant. */
  ctorKind: CtorKind | undefined = undefined;
  /** Set on a `Macro`. */
  macroKind: MacroKind | undefined = undefined;
  /** The span of the name, where there is one. */
  identSpan: Span | undefined = undefined;

  constructor(
    readonly krate: CrateNum,
    readonly parent: DefId | undefined,
    readonly kind: DefKind,
    /** Empty for impls, closures and other unnamed definitions. A lifetime's includes its quote. */
    readonly name: string,
    /** The whole definition. Diagnostics mostly want the shorter `tcx.defSpan`. */
    readonly span: Span,
    /** The macro expansion that produced the definition. */
    readonly expansion: ExpnId = ExpnId.root,
    /** The library decodes its definitions on demand, in any order. */
    readonly index: number = krate.defs.length,
  ) {
    krate.defs[index] = this;
  }

  get isLocal(): boolean {
    return this.krate.isLocal;
  }

  /** Every definition is a descendant of itself. */
  isDescendantOf(ancestor: DefId): boolean {
    for (let def: DefId | undefined = this; def; def = def.parent) if (def === ancestor) return true;
    return false;
  }

  /** The nearest module that contains this definition; the root for the root. */
  get parentModule(): DefId {
    let def = this.parent;
    while (def && def.kind !== 'Mod') def = def.parent;
    return def ?? this;
  }
}

/** Public, or restricted to a module. */
export type Visibility = 'Public' | DefId;

export function isAccessibleFrom(visibility: Visibility, from: DefId): boolean {
  return visibility === 'Public' || from.isDescendantOf(visibility);
}

export function isAtLeast(visibility: Visibility, other: Visibility): boolean {
  return other === 'Public' ? visibility === 'Public' : isAccessibleFrom(visibility, other);
}

export const parentOf = (def: DefId): DefId => present(def.parent, `parent of a ${def.kind}`);
