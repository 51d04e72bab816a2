// The early lint pass: emits the lints that earlier phases buffered, and runs those that need only the AST.

import type { Session } from '../../options/session.ts';
import type * as ast from '../../syntax/ast.ts';
import type { LifetimeContext } from '../../syntax/visit.ts';
import { crateScope } from '../levels.ts';
import { lintEnabledFeatures, lintNonAsciiIdents, lintSpecialModuleNames } from './crate.ts';
import { lintCamelCase } from './naming.ts';
import { type AttributedNode, ScopedVisitor } from './scoped-visitor.ts';
import * as style from './style.ts';
import { lintUnsafeCode } from './unsafe-code.ts';
import { UnusedDelimiters } from './unused-delimiters.ts';
import { lintUnusedDocComments } from './unused-doc-comments.ts';

export function earlyLints(sess: Session, crate: ast.Crate): void {
  const pass = new EarlyPass(crateScope(sess, crate.attrs, 'early'), 'early');
  lintSpecialModuleNames(pass.scope, crate);
  lintNonAsciiIdents(pass.scope);
  lintEnabledFeatures(pass.scope);
  pass.flush(crate.id);
  pass.visitCrate(crate);
  // Lints on nodes that expansion has removed.
  for (const id of sess.bufferedLints.keys()) pass.flush(id);
}

class EarlyPass extends ScopedVisitor {
  private readonly delimiters = new UnusedDelimiters();
  /** The range in `&a...b` has been reported with its reference. */
  private reportedRange: ast.Pat | undefined;

  flush(id: ast.NodeId): void {
    const { bufferedLints } = this.scope.sess;
    const lints = bufferedLints.size > 0 && bufferedLints.get(id);
    if (!lints) return;
    bufferedLints.delete(id);
    for (const { name, spans, message, decorate } of lints) this.scope.lint(name, spans, message, decorate);
  }

  protected override check(attributed: AttributedNode): void {
    const { scope } = this;
    const { kind, node } = attributed;
    this.delimiters.check(scope, attributed);
    if (kind === 'Item') style.lintImportBraces(scope, node);
    lintUnsafeCode(scope, attributed);
    if (attributed.kind === 'Item' && attributed.context === 'Trait')
      style.lintAnonymousParameters(scope, attributed.node);
    lintCamelCase(scope, attributed);
    if (kind === 'Expr') style.lintWhileTrue(scope, node);
    lintUnusedDocComments(scope, attributed);
    if (kind === 'Expr') style.lintNegations(scope, node);
    this.flush(node.id);
    if (kind === 'Expr' && node.kind === 'Closure' && node.coroutineKind) this.flush(node.coroutineKind.closureId);
  }

  protected override checkStmt(stmt: ast.Stmt): void {
    this.delimiters.checkStmt(this.scope, stmt);
    this.flush(stmt.id);
  }

  override visitBlock(block: ast.Block): void {
    style.lintRedundantSemicolons(this.scope, block);
    this.flush(block.id);
    super.visitBlock(block);
  }

  override visitPat(pat: ast.Pat): void {
    this.delimiters.checkPat(this.scope, pat);
    if (pat !== this.reportedRange) this.reportedRange = style.lintEllipsisRange(this.scope, pat);
    this.flush(pat.id);
    super.visitPat(pat);
  }

  override visitTy(ty: ast.Ty): void {
    this.delimiters.checkTy(this.scope, ty);
    this.flush(ty.id);
    if (ty.kind === 'ImplTrait') this.flush(ty.opaqueId);
    super.visitTy(ty);
  }

  override visitGenericArg(arg: ast.GenericArg): void {
    if (arg.kind === 'Const') this.delimiters.checkConstArg(this.scope, arg.value);
    super.visitGenericArg(arg);
  }

  override visitUseTree(tree: ast.UseTree, id: ast.NodeId, nested: boolean): void {
    this.flush(id);
    super.visitUseTree(tree, id, nested);
  }

  override visitVis(vis: ast.Visibility): void {
    if (vis.kind === 'Restricted') this.flush(vis.id);
    super.visitVis(vis);
  }

  override visitLifetime(lifetime: ast.Lifetime, _context: LifetimeContext): void {
    this.flush(lifetime.id);
  }

  override visitPathSegment(segment: ast.PathSegment): void {
    this.flush(segment.id);
    super.visitPathSegment(segment);
  }

  override visitTraitRef(traitRef: ast.TraitRef): void {
    super.visitTraitRef(traitRef);
    this.flush(traitRef.refId);
  }

  override visitAnonConst(constant: ast.AnonConst): void {
    this.flush(constant.id);
    super.visitAnonConst(constant);
  }

  override visitAssocItemConstraint(constraint: ast.AssocItemConstraint): void {
    this.flush(constraint.id);
    super.visitAssocItemConstraint(constraint);
  }
}
