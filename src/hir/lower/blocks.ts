// Lowers blocks and their statements.

import type * as ast from '../../syntax/ast.ts';
import type * as hir from '../hir.ts';
import { blockExpr } from './build.ts';
import { disallowedIn, type LoweringCtxt, type Mutable } from './context.ts';
import { lowerPat } from './patterns.ts';

const IN_BINDING = disallowedIn('the type of variable bindings', 'impl_trait_in_bindings');

export function lowerBlock(lcx: LoweringCtxt, block: ast.Block, targetedByBreak = false): hir.Block {
  const stmts: hir.Stmt[] = [];
  const last = block.stmts.at(-1);
  let expr: hir.Expr | undefined;
  for (const stmt of block.stmts) {
    if (stmt.kind === 'Expr' && stmt === last) expr = lcx.lower.expr(lcx, stmt.expr);
    else if (stmt.kind === 'Expr' || stmt.kind === 'Semi')
      stmts.push(lcx.stmt(stmt.span, { kind: stmt.kind, expr: lcx.lower.expr(lcx, stmt.expr) }));
    else if (stmt.kind === 'Let') stmts.push(lcx.stmt(stmt.span, { kind: 'Let', local: lowerLocal(lcx, stmt.local) }));
    else if (stmt.kind === 'Item') {
      const holder = lcx.node('Stmt', stmt.span, { kind: 'Item' }) as Mutable<hir.Stmt & { kind: 'Item' }>;
      const imports = lcx.lower.nestedItem(lcx, stmt.item, (item) => {
        holder.item = item;
      });
      stmts.push(...(imports?.map((item) => lcx.stmt(stmt.span, { kind: 'Item', item })) ?? [holder]));
    }
  }
  return lcx.node('Block', block.span, {
    stmts,
    expr,
    rules: block.rules === 'Unsafe' ? 'UserUnsafe' : block.rules,
    targetedByBreak,
  });
}

export function lowerBlockExpr(lcx: LoweringCtxt, block: ast.Block): hir.Expr {
  return blockExpr(lcx, lowerBlock(lcx, block));
}

function lowerLocal(lcx: LoweringCtxt, local: ast.Local): hir.LetStmt {
  const mayAscribe = lcx.sess.features.enabled('impl_trait_in_bindings');
  const ty = local.ty && lcx.lower.ty(lcx, local.ty, mayAscribe ? { kind: 'InBinding' } : IN_BINDING);
  const init = local.init && lcx.lower.expr(lcx, local.init);
  const pat = lowerPat(lcx, local.pat);
  const els = local.elseBlock && lowerBlock(lcx, local.elseBlock);
  return lcx.node('LetStmt', local.span, {
    attrs: local.attrs,
    pat,
    ty,
    init,
    els,
    isSuper: local.superSpan !== undefined,
    source: 'Normal',
  });
}
