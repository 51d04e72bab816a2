// The pieces of syntax that a macro can expand to.

import type * as ast from '../syntax/ast.ts';

export interface FragmentNodes {
  Crate: ast.Crate;
  Items: ast.Item;
  TraitItems: ast.AssocItem;
  ImplItems: ast.AssocItem;
  TraitImplItems: ast.AssocItem;
  ForeignItems: ast.ForeignItem;
  Stmts: ast.Stmt;
  Expr: ast.Expr;
  /** An expression in a list, which a `cfg` can remove. */
  OptExpr: ast.Expr;
  Pat: ast.Pat;
  Ty: ast.Ty;
  Arms: ast.Arm;
  ExprFields: ast.ExprField;
  PatFields: ast.PatField;
  GenericParams: ast.GenericParam;
  Params: ast.Param;
  FieldDefs: ast.FieldDef;
  Variants: ast.Variant;
  WherePredicates: ast.WherePredicate;
}

export type FragmentKind = keyof FragmentNodes;

/** `Crate`, `Expr`, `Pat` and `Ty` have exactly one node. */
export type AstFragment = { [K in FragmentKind]: { readonly kind: K; nodes: FragmentNodes[K][] } }[FragmentKind];
