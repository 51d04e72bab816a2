// Questions about the shape of expressions that need no types.

import type * as hir from '../hir.ts';
import { walk } from '../visit.ts';
import { asExpr } from './nodes.ts';
import { pathDef, resolvedPath } from './paths.ts';

export function peelDropTemps(expr: hir.Expr): hir.Expr {
  return expr.kind === 'DropTemps' ? peelDropTemps(expr.expr) : expr;
}

export function innermostBlock(block: hir.Block): hir.Block {
  return block.expr?.kind === 'Block' ? innermostBlock(block.expr.block) : block;
}

/** Whether the expression names a place. `allowBase` lets a field or an element of a temporary count as one. */
export function isPlaceExpr(expr: hir.Expr, allowBase: (base: hir.Expr) => boolean = () => true): boolean {
  switch (expr.kind) {
    case 'Path': {
      const res = resolvedPath(expr)?.res;
      return res?.kind === 'Local' || res?.kind === 'Err' || (res?.kind === 'Def' && res.def.kind === 'Static');
    }
    case 'Type':
      return isPlaceExpr(expr.expr, allowBase);
    case 'Unary':
      return expr.op === '*';
    case 'Field':
    case 'Index':
      return allowBase(expr.base) || isPlaceExpr(expr.base, allowBase);
    case 'Let':
      return expr.recovered;
    default:
      return expr.kind === 'Err';
  }
}

export const isRangeLiteral = (expr: hir.Expr): boolean =>
  (expr.kind === 'Struct' || expr.kind === 'Call' || expr.kind === 'Path') && expr.span.desugaringKind === 'RangeExpr';

/** Whether a prefix operator written before the expression would take only a part of it. */
export function needsParensAsOperand(expr: hir.Expr): boolean {
  const { kind } = peelDropTemps(expr);
  return (
    ['Binary', 'Cast', 'Assign', 'AssignOp', 'Closure', 'Break', 'Ret', 'Yield'].includes(kind) || isRangeLiteral(expr)
  );
}

/** Whether a method call written after the expression would take only a part of it. */
export function needsParensAsReceiver(expr: hir.Expr): boolean {
  return needsParensAsOperand(expr) || ['Unary', 'AddrOf', 'Let'].includes(peelDropTemps(expr).kind);
}

export function canHaveSideEffects(expr: hir.Expr): boolean {
  switch (expr.kind) {
    case 'Path':
    case 'Lit':
    case 'OffsetOf':
      return false;
    case 'DropTemps':
    case 'Type':
    case 'AddrOf':
    case 'Cast':
      return canHaveSideEffects(expr.expr);
    case 'Unary':
      return canHaveSideEffects(expr.operand);
    case 'Field':
      return canHaveSideEffects(expr.base);
    case 'Index':
      return canHaveSideEffects(expr.base) || canHaveSideEffects(expr.index);
    case 'Binary':
      return canHaveSideEffects(expr.lhs) || canHaveSideEffects(expr.rhs);
    case 'Repeat':
      return canHaveSideEffects(expr.elem);
    case 'Struct':
      return (
        expr.fields.some((field) => canHaveSideEffects(field.expr)) || (!!expr.base && canHaveSideEffects(expr.base))
      );
    case 'Array':
    case 'Tup':
      return expr.elems.some(canHaveSideEffects);
    case 'Call':
      return pathDef(expr.callee)?.kind !== 'Ctor' || expr.args.some(canHaveSideEffects);
    default:
      return true;
  }
}

/** The `field: ` that must go before a rewritten shorthand field. */
export function shorthandPrefix(expr: hir.Expr): string {
  return expr.parent?.node === 'ExprField' && expr.parent.isShorthand ? `${expr.parent.ident.name}: ` : '';
}

/** The call of which the node is the callee. */
export function callOf(node: hir.Node): hir.ExprOf<'Call'> | undefined {
  const call = asExpr(node.parent, 'Call');
  return call?.callee === node ? call : undefined;
}

export const isElseIf = (expr: hir.Expr): boolean => expr.kind === 'If' && asExpr(expr.parent, 'If')?.elseExpr === expr;

/** The last statement of a block without a value, if a semicolon is what discards one. */
export function discardedTail(expr: hir.Expr | undefined): Extract<hir.Stmt, { expr: hir.Expr }> | undefined {
  const last = expr?.kind === 'Block' && !expr.block.expr ? expr.block.stmts.at(-1) : undefined;
  return last?.kind === 'Semi' ? last : undefined;
}

export function peelBlocks(expr: hir.Expr): hir.Expr {
  return expr.kind === 'Block' && expr.block.stmts.length === 0 && expr.block.expr ? peelBlocks(expr.block.expr) : expr;
}

/** The `e` of `{ e }`. Any other expression is itself. */
export function withoutBraces(expr: hir.Expr): hir.Expr {
  return expr.kind === 'Block' && expr.block.stmts.length === 0 ? (expr.block.expr ?? expr) : expr;
}

/** The expressions whose value the body returns. */
export function returnedExprs(body: hir.Body): hir.Expr[] {
  const returned: hir.Expr[] = [];
  const addTail = (expr: hir.Expr | undefined): void => {
    if (expr?.kind === 'Block') addTail(expr.block.expr);
    else if (expr?.kind === 'If') for (const branch of [expr.thenExpr, expr.elseExpr]) addTail(branch);
    else if (expr?.kind === 'Match') for (const arm of expr.arms) addTail(arm.body);
    else if (expr && expr.kind !== 'Ret') returned.push(expr);
  };
  walk(body.value, (node) => {
    if (node.node === 'Expr' && node.kind === 'Ret' && node.expr) returned.push(node.expr);
    return !(node.node === 'Expr' && node.kind === 'Closure');
  });
  addTail(body.value);
  return returned;
}
