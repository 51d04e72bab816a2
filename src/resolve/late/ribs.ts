// Ribs: the stacks of scopes that hold local variables, generic parameters, labels and lifetimes.

import type { DefId, DefKind } from '../../span/def-id.ts';
import type { Ident, Span } from '../../span/span.ts';
import type { NodeId, TyOf } from '../../syntax/ast.ts';
import type { Module } from '../model.ts';
import type { LifetimeRes, MissingLifetimeKind, Res } from '../res.ts';

/** The kinds of constants that may not mention generic parameters. */
export type ConcreteConst = 'ConstArg' | 'EnumDiscriminant';

export interface ConstItem {
  readonly ident: Ident;
  readonly keyword: 'const' | 'static';
}

export type RibKind =
  | { readonly kind: 'Normal' | 'AssocItem' | 'Function' | 'ConstParamTy' }
  | { readonly kind: 'Block'; readonly module: Module | undefined }
  | { readonly kind: 'Module'; readonly module: Module }
  /** Nothing of an enclosing item's is visible past it. `generics` is absent where the item can have none. */
  | { readonly kind: 'Item'; readonly generics: Span | undefined; readonly defKind: DefKind }
  | { readonly kind: 'Constant'; readonly concrete: ConcreteConst | undefined; readonly item: ConstItem | undefined }
  /** Names that this macro wrote see what was in scope here. */
  | { readonly kind: 'MacroDefinition'; readonly macro: DefId }
  /** Holds the parameters that a default, or a const parameter's type, may not yet name. */
  | { readonly kind: 'ForwardBan'; readonly place: 'Default' | 'ConstParamTy' };

export const NORMAL_RIB: RibKind = { kind: 'Normal' };
export const FUNCTION_RIB: RibKind = { kind: 'Function' };

export interface Declared<T> {
  readonly ident: Ident;
  readonly res: T;
}

export class Rib<Kind = RibKind, T = Res> {
  /** Made on first use: most ribs stay empty. */
  bindings: Map<string, Declared<T>> | undefined = undefined;

  private list: Declared<T>[] | undefined = undefined;

  constructor(
    readonly of: Kind,
    /** The item, closure, block, arm, loop or binder that it belongs to, if it can declare names. */
    readonly owner?: Span,
  ) {}

  declare(key: string, ident: Ident, res: T): void {
    const declared = { ident, res };
    this.bindings ??= new Map();
    if (this.list && this.bindings.has(key)) this.list = undefined;
    this.list?.push(declared);
    this.bindings.set(key, declared);
  }

  /** For diagnostics. The same array grows with the rib, so that an index of it stays valid. */
  get declared(): readonly Declared<T>[] {
    this.list ??= [...(this.bindings?.values() ?? [])];
    return this.list;
  }
}

/** Generic parameters have the hygiene of items; local variables and labels also that of `macro_rules!`. */
export function holdsGenericParams({ kind }: RibKind): boolean {
  return kind === 'Item' || kind === 'AssocItem' || kind === 'ForwardBan' || kind === 'ConstParamTy';
}

export type BinderKind =
  'Item' | 'ConstItem' | 'ImplBlock' | 'Function' | 'Closure' | 'FnPtr' | 'PolyTrait' | 'WhereBound';

/** `span` is the parameter list, or the empty place for one. */
export interface Binder {
  readonly kind: 'Generics';
  readonly id: NodeId;
  readonly of: BinderKind;
  readonly span: Span;
}

/** Either declares lifetimes, or says what an elided one means. */
export type LifetimeRibKind =
  | Binder
  /** It is a new parameter of `binder`. With `mustBeWritten`, a path may not hide it. */
  | { readonly kind: 'Fresh'; readonly binder: NodeId; readonly mustBeWritten: boolean }
  | { readonly kind: 'Elided'; readonly res: LifetimeRes }
  /** The type of an associated constant; `lintAt` for one in an impl. */
  | { readonly kind: 'StaticIfAlone'; readonly lintAt: NodeId | undefined }
  /** A return type whose parameters give no single lifetime. */
  | { readonly kind: 'ElisionFailure'; readonly failures: MissingLifetime[] }
  | { readonly kind: 'ConcreteConst'; readonly concrete: ConcreteConst }
  | { readonly kind: 'Forbidden' | 'ConstParamTy' | 'Item' };

export type LifetimeRib = Rib<LifetimeRibKind, LifetimeRes>;

export const INFERRED: LifetimeRibKind = { kind: 'Elided', res: { kind: 'Infer' } };
export const ELISION_FORBIDDEN: LifetimeRibKind = { kind: 'Forbidden' };

export interface MissingLifetime {
  readonly span: Span;
  readonly kind: MissingLifetimeKind;
  readonly count: number;
  /** The type of an `Ampersand`. */
  readonly reference?: TyOf<'Ref' | 'PinnedRef'>;
}

/** A lifetime in a parameter's type, from which the return type could borrow. */
export interface ElisionCandidate {
  readonly res: LifetimeRes;
  readonly missing: MissingLifetime | undefined;
}

/** Why a signature gives its return type no lifetime. */
export interface ElisionProblem {
  readonly elided: MissingLifetime[];
  readonly params: {
    readonly index: number;
    readonly ident: Ident | undefined;
    readonly count: number;
    readonly span: Span;
  }[];
}
