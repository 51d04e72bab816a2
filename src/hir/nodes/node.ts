// The union of all HIR nodes, and the crate that holds them.

import type { TraitCandidate } from '../../resolve/outputs.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Arm, Block, Body, Expr, ExprField, InlineConst, LetStmt, Param, Pat, PatField, Stmt } from './expr.ts';
import type { FieldDef, ForeignItem, ImplItem, Item, ItemOf, TraitItem, Variant } from './item.ts';
import type {
  AnonConst,
  AssocItemConstraint,
  ConstArg,
  GenericParam,
  InferArg,
  Lifetime,
  OpaqueTy,
  PathSegment,
  TraitRef,
  Ty,
  WherePredicate,
} from './ty.ts';

export type OwnerNode = Item | TraitItem | ImplItem | ForeignItem;

export type Node =
  | OwnerNode
  | Variant
  | FieldDef
  | GenericParam
  | WherePredicate
  | Lifetime
  | Ty
  | OpaqueTy
  | TraitRef
  | PathSegment
  | AssocItemConstraint
  | ConstArg
  | AnonConst
  | InferArg
  | InlineConst
  | Param
  | Expr
  | ExprField
  | Block
  | Stmt
  | LetStmt
  | Arm
  | Pat
  | PatField;

export interface HirCrate {
  /** The root module, with the crate's attributes. */
  readonly root: ItemOf<'Mod'>;
  /** The node of a local definition. A constructor's is its struct or variant; a closure's is its expression. */
  nodeOf(def: DefId): Node | undefined;
  /** The body of a function, constant, static, anonymous constant or closure. */
  bodyOf(def: DefId): Body | undefined;
  /** For a method call, and for an expression or pattern with a type-relative path. */
  traitsInScope(node: Node): readonly TraitCandidate[];
  /** Each list is in source order, an item before those nested in it. The root is not among them. */
  readonly items: readonly Item[];
  readonly traitItems: readonly TraitItem[];
  readonly implItems: readonly ImplItem[];
  readonly foreignItems: readonly ForeignItem[];
  readonly opaques: readonly OpaqueTy[];
  /** Everything that has a body, closures included, in source order. */
  readonly bodyOwners: readonly DefId[];
}
