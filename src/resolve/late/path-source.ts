// The places in which a path can stand, and what each expects it to name.

import type { DefKind } from '../../span/def-id.ts';
import type * as ast from '../../syntax/ast.ts';
import { PATH_ROOT } from '../../syntax/keywords.ts';
import { isType, type Res } from '../res.ts';

export type PathSource =
  | { readonly kind: 'Type' | 'Pat' | 'Struct' | 'ReturnTypeNotation' | 'DefineOpaques' }
  | { readonly kind: 'Trait'; readonly allowsAlias: boolean }
  /** `parent` is the call, field access or the like that the path is the head of. */
  | { readonly kind: 'Expr'; readonly parent: ast.Expr | undefined }
  | { readonly kind: 'TupleStruct'; readonly pat: ast.PatOf<'TupleStruct'> }
  /** `Trait::item` in `<T as Trait>::item`, which stands `within` another place. */
  | { readonly kind: 'TraitItem'; readonly ns: 'type' | 'value'; readonly within: PathSource }
  | { readonly kind: 'PreciseCapturingArg'; readonly ns: 'type' | 'value' };

export const TYPE_SOURCE: PathSource = { kind: 'Type' };

const VALUES: readonly DefKind[] = ['Ctor', 'Const', 'Static', 'Fn', 'AssocFn', 'AssocConst', 'ConstParam'];
const OPAQUE_HOLDERS: readonly DefKind[] = ['Struct', 'Union', 'Enum', 'TyAlias', 'AssocTy'];
const STRUCTS: readonly DefKind[] = ['Struct', 'Union', 'Variant', 'TyAlias', 'AssocTy'];

export function namespaceOfSource(source: PathSource): 'type' | 'value' {
  if ('ns' in source) return source.ns;
  if (source.kind === 'DefineOpaques') return 'type';
  return source.kind === 'Type' || source.kind === 'Trait' || source.kind === 'Struct' ? 'type' : 'value';
}

/** Whether the path may end in associated items, which the type checker resolves. */
export function defersToTypeck({ kind }: PathSource): boolean {
  return kind !== 'Trait' && kind !== 'TraitItem' && kind !== 'PreciseCapturingArg' && kind !== 'DefineOpaques';
}

export function parentExprOf(source: PathSource): ast.Expr | undefined {
  return source.kind === 'Expr' ? source.parent : undefined;
}

export function callOf(source: PathSource): ast.ExprOf<'Call'> | undefined {
  const parent = parentExprOf(source);
  return parent?.kind === 'Call' ? parent : undefined;
}

export function isExpected(source: PathSource, res: Res): boolean {
  const def = res.kind === 'Def' ? res.def : undefined;
  const isSelfTy = res.kind === 'SelfTyParam' || res.kind === 'SelfTyAlias';
  switch (source.kind) {
    case 'Type':
      return isType(res);
    case 'DefineOpaques':
      return def ? OPAQUE_HOLDERS.includes(def.kind) : res.kind === 'SelfTyAlias';
    case 'Trait':
      return def?.kind === 'Trait' || (source.allowsAlias && def?.kind === 'TraitAlias');
    case 'Expr':
      return def ? VALUES.includes(def.kind) : res.kind === 'Local' || res.kind === 'SelfCtor';
    case 'Pat':
      return def
        ? def.ctorKind === 'Const' || def.kind === 'Const' || def.kind === 'AssocConst'
        : res.kind === 'SelfCtor';
    case 'TupleStruct':
      return def?.ctorKind === 'Fn' || res.kind === 'SelfCtor';
    case 'Struct':
      return def ? STRUCTS.includes(def.kind) : isSelfTy;
    case 'TraitItem':
      return source.ns === 'type' ? def?.kind === 'AssocTy' : def?.kind === 'AssocConst' || def?.kind === 'AssocFn';
    case 'ReturnTypeNotation':
      return def?.kind === 'AssocFn';
    case 'PreciseCapturingArg':
      return source.ns === 'value' ? def?.kind === 'ConstParam' : def?.kind === 'TyParam' || isSelfTy;
  }
}

function describeCallee({ callee }: ast.ExprOf<'Call'>): string {
  if (callee.kind !== 'Path') return 'function';
  const { segments } = callee.path;
  if (segments.length === 2 && segments[0].ident.name === PATH_ROOT) return 'external crate';
  return /^\p{Lu}/u.test(segments[segments.length - 1].ident.name)
    ? 'function, tuple struct or tuple variant'
    : 'function';
}

export function describeExpected(source: PathSource): string {
  switch (source.kind) {
    case 'Type':
      return 'type';
    case 'DefineOpaques':
      return 'type alias or associated type with opaqaue types';
    case 'Trait':
      return 'trait';
    case 'Pat':
      return 'unit struct, unit variant or constant';
    case 'Struct':
      return 'struct, variant or union type';
    case 'TupleStruct':
      return 'tuple struct or tuple variant';
    case 'TraitItem':
      if (source.within.kind === 'TupleStruct') return describeExpected(source.within);
      return source.ns === 'type' ? 'associated type' : 'method or associated constant';
    case 'Expr':
      return source.parent?.kind === 'Call' ? describeCallee(source.parent) : 'value';
    case 'ReturnTypeNotation':
      return 'function';
    case 'PreciseCapturingArg':
      return 'type or const parameter';
  }
}

export const ERROR_CODES: Record<PathSource['kind'], { readonly wrongKind: string; readonly missing: string }> = {
  Trait: { wrongKind: 'E0404', missing: 'E0405' },
  Type: { wrongKind: 'E0573', missing: 'E0425' },
  DefineOpaques: { wrongKind: 'E0573', missing: 'E0425' },
  Struct: { wrongKind: 'E0574', missing: 'E0422' },
  Expr: { wrongKind: 'E0423', missing: 'E0425' },
  Pat: { wrongKind: 'E0532', missing: 'E0531' },
  TupleStruct: { wrongKind: 'E0532', missing: 'E0531' },
  TraitItem: { wrongKind: 'E0575', missing: 'E0576' },
  ReturnTypeNotation: { wrongKind: 'E0575', missing: 'E0576' },
  PreciseCapturingArg: { wrongKind: 'E0799', missing: 'E0800' },
};
