// Types as the user wrote them, lifetimes and all. Type checking erases regions, so borrow checking applies these again.

import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { type Folder, fold, superFold } from './fold.ts';
import { type Clause, Flags, type GenericArg, type GenericArgs, HAS_INFER, type Ty } from './ty.ts';

/**
 * It is not normalized. What the user left out is a hole: a variable of an inference that is over, which means
 * nothing but "the same wherever it occurs here". Use it only through `instantiateUserType`.
 */
export type UserType =
  // `bounds` are those of the `impl Trait`s in it.
  | { readonly kind: 'Ty'; readonly ty: Ty; readonly bounds?: readonly Clause[] }
  | {
      /** The type of a function, constructor, constant or ADT with these arguments. */
      readonly kind: 'TypeOf';
      readonly def: DefId;
      readonly args: GenericArgs;
      readonly userSelfTy: UserSelfTy | undefined;
    };

/** In `<Foo<'a>>::item`: the written type, which must equal the type of `impl`, an inherent impl or an ADT. */
export interface UserSelfTy {
  readonly impl: DefId;
  readonly selfTy: Ty;
}

export interface UserTypeAnnotation {
  readonly userTy: UserType;
  readonly span: Span;
  /** What type checking made of it. */
  readonly inferredTy: Ty;
}

/** Fills each distinct hole with what `fresh` makes for it: a new variable of the hole's sort. */
export function instantiateUserType(userTy: UserType, fresh: (hole: GenericArg) => GenericArg): UserType {
  const filled = new Map<GenericArg, GenericArg>();
  const folder: Folder = (node, depth) => {
    if (!(node.flags & (HAS_INFER | Flags.ReErased))) return node;
    if (node.kind === 'ReErased') return fresh(node);
    if (node.kind !== 'Infer' && node.kind !== 'ConstInfer' && node.kind !== 'ReVar')
      return superFold(node, folder, depth);
    const variable = filled.get(node) ?? fresh(node);
    filled.set(node, variable);
    return variable;
  };
  return fold(userTy, folder);
}
