// A walk over the AST that knows the lint levels at each node.

import type * as ast from '../../syntax/ast.ts';
import { type ItemContext, Visitor } from '../../syntax/visit.ts';
import { type LintPass, scopeWithin } from '../levels.ts';
import type { LintScope } from '../scope.ts';

/** The nodes that can carry attributes. */
export type AttributedNode =
  | { readonly kind: 'Item'; readonly node: ast.Item; readonly context: ItemContext }
  | { readonly kind: 'Expr'; readonly node: ast.Expr }
  | { readonly kind: 'Local'; readonly node: ast.Local }
  | { readonly kind: 'Arm'; readonly node: ast.Arm }
  | { readonly kind: 'Param'; readonly node: ast.Param }
  | { readonly kind: 'Variant'; readonly node: ast.Variant }
  | { readonly kind: 'GenericParam'; readonly node: ast.GenericParam }
  | { readonly kind: 'Field'; readonly node: ast.FieldDef | ast.ExprField | ast.PatField }
  | { readonly kind: 'WherePredicate'; readonly node: ast.WherePredicate };

export class ScopedVisitor extends Visitor {
  constructor(
    public scope: LintScope,
    private readonly pass: LintPass,
  ) {
    super();
  }

  /** Runs inside the node's scope, before its children. */
  protected check(_attributed: AttributedNode): void {}

  protected checkStmt(_stmt: ast.Stmt): void {}

  /** Returns the scope to go back to. */
  private enter(attrs: readonly ast.Attribute[]): LintScope {
    const outer = this.scope;
    if (attrs.length > 0) this.scope = scopeWithin(outer, attrs, this.pass);
    return outer;
  }

  private open(attributed: AttributedNode): LintScope {
    const outer = this.enter(attributed.node.attrs);
    this.check(attributed);
    return outer;
  }

  override visitItem(node: ast.Item, context: ItemContext): void {
    const outer = this.open({ kind: 'Item', node, context });
    super.visitItem(node, context);
    this.scope = outer;
  }

  /** A statement has the attributes of what it holds, so rustc reads those twice. */
  override visitStmt(stmt: ast.Stmt): void {
    const holder =
      stmt.kind === 'Let' ? stmt.local : stmt.kind === 'Item' ? stmt.item : 'expr' in stmt ? stmt.expr : stmt;
    const outer = this.enter('attrs' in holder ? holder.attrs : []);
    this.checkStmt(stmt);
    this.scope = outer;
    super.visitStmt(stmt);
  }

  override visitExpr(node: ast.Expr): void {
    const outer = this.open({ kind: 'Expr', node });
    super.visitExpr(node);
    this.scope = outer;
  }

  override visitLocal(node: ast.Local): void {
    const outer = this.open({ kind: 'Local', node });
    super.visitLocal(node);
    this.scope = outer;
  }

  override visitArm(node: ast.Arm): void {
    const outer = this.open({ kind: 'Arm', node });
    super.visitArm(node);
    this.scope = outer;
  }

  override visitParam(node: ast.Param): void {
    const outer = this.open({ kind: 'Param', node });
    super.visitParam(node);
    this.scope = outer;
  }

  override visitVariant(node: ast.Variant): void {
    const outer = this.open({ kind: 'Variant', node });
    super.visitVariant(node);
    this.scope = outer;
  }

  override visitGenericParam(node: ast.GenericParam): void {
    const outer = this.open({ kind: 'GenericParam', node });
    super.visitGenericParam(node);
    this.scope = outer;
  }

  override visitFieldDef(node: ast.FieldDef): void {
    const outer = this.open({ kind: 'Field', node });
    super.visitFieldDef(node);
    this.scope = outer;
  }

  override visitExprField(node: ast.ExprField): void {
    const outer = this.open({ kind: 'Field', node });
    super.visitExprField(node);
    this.scope = outer;
  }

  override visitPatField(node: ast.PatField): void {
    const outer = this.open({ kind: 'Field', node });
    super.visitPatField(node);
    this.scope = outer;
  }

  override visitWherePredicate(node: ast.WherePredicate): void {
    const outer = this.open({ kind: 'WherePredicate', node });
    super.visitWherePredicate(node);
    this.scope = outer;
  }
}
