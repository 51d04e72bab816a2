// Finds the scopes of a body, by the Reference's rules for drop scopes and for extending a temporary's lifetime.

import type * as hir from '../../hir/hir.ts';
import { pathDef, resolvedPath } from '../../hir/inspect/paths.ts';
import { subpatternsOf } from '../../hir/inspect/patterns.ts';
import { forEachChild } from '../../hir/visit.ts';
import { present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import { defQuery } from '../../types/define-query.ts';
import { type TyCtxt, typeckRoot } from '../../types/tcx.ts';
import { type Scope, type ScopeKind, ScopeTree } from './tree.ts';

const REGION_SCOPE_TREE = defQuery('computing drop scopes for `$`', (tcx, root) => {
  const resolver = new ScopeResolver(tcx);
  resolver.body(present(tcx.hir.bodyOf(root), 'body'), root.kind === 'Fn' || root.kind === 'AssocFn');
  return resolver.tree;
});

export const regionScopeTree = (tcx: TyCtxt, def: DefId): ScopeTree => tcx.run(REGION_SCOPE_TREE, typeckRoot(def));

const isLazyBoolean = (expr: hir.Expr): expr is hir.ExprOf<'Binary'> =>
  expr.kind === 'Binary' && (expr.op.kind === '&&' || expr.op.kind === '||');

/** Whether the pattern borrows from the value that it takes apart. */
function isExtendingPattern(pat: hir.Pat): boolean {
  if (pat.kind === 'Binding') return pat.byRef !== undefined;
  return pat.kind !== 'Ref' && subpatternsOf(pat).some(isExtendingPattern);
}

function isConstructorCall({ callee }: hir.ExprOf<'Call'>): boolean {
  return resolvedPath(callee)?.res.kind === 'SelfCtor' || pathDef(callee)?.kind === 'Ctor';
}

/** The operands that are extending expressions if this one is. */
function extendingOperands(expr: hir.Expr): readonly (hir.Expr | undefined)[] {
  switch (expr.kind) {
    case 'AddrOf':
    case 'Cast':
      return [expr.expr];
    case 'Struct':
      return expr.fields.map((field) => field.expr);
    case 'Array':
    case 'Tup':
      return expr.elems;
    case 'Block':
      return [expr.block.expr];
    case 'If':
      return [expr.thenExpr, expr.elseExpr];
    case 'Match':
      return expr.arms.map((arm) => arm.body);
    case 'Call':
      return isConstructorCall(expr) ? expr.args : [];
    default:
      return [];
  }
}

/** The operand whose temporary lives as long as this expression's does. */
function projectedOperand(expr: hir.Expr): hir.Expr | undefined {
  if (expr.kind === 'AddrOf') return expr.expr;
  if (expr.kind === 'Field' || expr.kind === 'Index') return expr.base;
  return expr.kind === 'Unary' && expr.op === '*' ? expr.operand : undefined;
}

class ScopeResolver {
  readonly tree = new ScopeTree();
  private parent: Scope | undefined = undefined;
  /** The scope of the variables that are declared here. */
  private variables: Scope | undefined = undefined;
  /** The `super let`s of extending blocks, with the scope that they reach out to. */
  private readonly extendedLets = new Map<hir.LetStmt, Scope | undefined>();

  constructor(private readonly tcx: TyCtxt) {}

  body({ params, value }: hir.Body, isFunction: boolean): void {
    const { parent, variables } = this;
    this.enter('CallSite', value);
    this.variables = this.enter('Arguments', value);
    for (const { pat } of params) this.pattern(pat);
    if (!isFunction) {
      // What the value of a constant borrows lives for ever.
      this.variables = undefined;
      this.extendBorrows(value);
    }
    this.expr(value, true);
    this.parent = parent;
    this.variables = variables;
  }

  private enter(kind: ScopeKind, node: hir.Node): Scope {
    this.parent = this.tree.add(kind, node, this.parent);
    return this.parent;
  }

  private enterNode(node: hir.Node, endsTemporaries: boolean): Scope {
    if (endsTemporaries) this.enter('Destruction', node);
    return this.enter('Node', node);
  }

  private is2024({ span }: hir.Node): boolean {
    return this.tcx.sourceMap.editionOf(span) >= 2024;
  }

  private pattern(pat: hir.Pat): void {
    if (pat.kind === 'Binding') this.tree.setVarScope(pat, this.variables);
    for (const sub of subpatternsOf(pat)) this.pattern(sub);
  }

  private block(block: hir.Block, endsTemporaries: boolean): void {
    const { parent, variables } = this;
    this.variables = this.enterNode(block, endsTemporaries);
    for (const stmt of block.stmts) {
      if (stmt.kind === 'Let') this.letStatement(stmt, stmt.local);
      else if (stmt.kind !== 'Item') {
        const outer = this.parent;
        this.enterNode(stmt, true);
        this.expr(stmt.expr, false);
        this.parent = outer;
      }
    }
    if (block.expr) this.tail(block.expr, this.is2024(block));
    this.parent = parent;
    this.variables = variables;
  }

  private tail(expr: hir.Expr, endsTemporaries: boolean): void {
    const { tcx } = this;
    this.expr(expr, endsTemporaries);
    this.tree.scopeOf(expr).isShorterIn2024 =
      !endsTemporaries && tcx.providers.wantsLint(tcx, 'tail_expr_drop_order', expr);
  }

  private letStatement(stmt: hir.Stmt, local: hir.LetStmt): void {
    const { pat, init, els, isSuper } = local;
    // The `else` block is outside the scope of the variables.
    if (els) this.block(els, true);
    const remainder = this.enter('Remainder', stmt);
    // The temporaries of a `super let` end with the statement around its block.
    this.enterNode(stmt, !isSuper);
    const isExtending = !isSuper || this.extendedLets.has(local);
    if (!isSuper) this.variables = remainder;
    else this.variables = isExtending ? this.extendedLets.get(local) : remainder.temporaries;
    if (init) {
      if (isExtending) this.extendBorrows(init);
      if (isExtending && isExtendingPattern(pat)) this.extend(init);
      this.expr(init, false);
    }
    this.pattern(pat);
    this.parent = remainder;
    this.variables = remainder;
  }

  private extendBorrows(expr: hir.Expr): void {
    for (const operand of extendingOperands(expr)) if (operand) this.extendBorrows(operand);
    if (expr.kind === 'AddrOf') this.extend(expr.expr);
    if (expr.kind !== 'Block') return;
    for (const stmt of expr.block.stmts)
      if (stmt.kind === 'Let' && stmt.local.isSuper) this.extendedLets.set(stmt.local, this.variables);
  }

  private extend(borrowed: hir.Expr): void {
    for (let expr: hir.Expr | undefined = borrowed; expr; expr = projectedOperand(expr))
      this.tree.extendTemporary(expr, this.variables);
  }

  /** What a `let` in a condition borrows must outlast the condition. */
  private condition(cond: hir.Expr): void {
    this.expr(cond, cond.kind !== 'Let' && !(cond.kind === 'Binary' && cond.op.kind === '&&'));
  }

  private arm(arm: hir.Arm): void {
    const { parent, variables } = this;
    const scope = this.enterNode(arm, true);
    this.variables = scope;
    this.pattern(arm.pat);
    const guardScope = this.enter('MatchGuard', arm);
    if (arm.guard) {
      this.variables = guardScope;
      this.condition(arm.guard);
    } else this.parent = scope;
    this.expr(arm.body, false);
    this.parent = parent;
    this.variables = variables;
  }

  private expr(expr: hir.Expr, endsTemporaries: boolean): void {
    const { parent, variables } = this;
    const scope = this.enterNode(expr, endsTemporaries);
    if (expr.kind === 'Closure') this.body(expr.body, true);
    else if (expr.kind === 'ConstBlock') this.body(expr.block.body, false);
    else if (expr.kind === 'Loop') this.block(expr.body, true);
    else if (expr.kind === 'DropTemps') this.expr(expr.expr, true);
    else if (expr.kind === 'If') {
      this.variables = this.enter(this.is2024(expr) ? 'IfThenRescope' : 'IfThen', expr);
      this.condition(expr.cond);
      this.expr(expr.thenExpr, true);
      this.parent = scope;
      this.variables = variables;
      if (expr.elseExpr) this.expr(expr.elseExpr, true);
    } else if (isLazyBoolean(expr)) {
      this.expr(expr.lhs, expr.lhs.kind !== 'Let' && !isLazyBoolean(expr.lhs));
      this.expr(expr.rhs, expr.rhs.kind !== 'Let');
    } else forEachChild(expr, this.child);
    this.parent = parent;
  }

  private readonly child = (node: hir.Node): void => {
    if (node.node === 'Expr') this.expr(node, false);
    else if (node.node === 'ExprField') this.expr(node.expr, false);
    else if (node.node === 'Block') this.block(node, false);
    else if (node.node === 'Arm') this.arm(node);
    else if (node.node === 'Pat') this.pattern(node);
  };
}
