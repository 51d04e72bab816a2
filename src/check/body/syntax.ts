// Questions about the shape of the HIR that need no types.

import type * as hir from '../../hir/hir.ts';
import { walk as walkHir } from '../../hir/visit.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Ident, Span } from '../../span/span.ts';
import { isOwner } from '../collect/hir-parts.ts';

export type Binding = hir.PatOf<'Binding'>;

export function asExpr<K extends hir.Expr['kind']>(node: hir.Node | undefined, kind: K): hir.ExprOf<K> | undefined {
  return node?.node === 'Expr' && node.kind === kind ? (node as hir.ExprOf<K>) : undefined;
}

export function* ancestors(node: hir.Node): Generator<hir.Node> {
  for (let parent = node.parent; parent; parent = parent.parent) yield parent;
}

export function peelDropTemps(expr: hir.Expr): hir.Expr {
  return expr.kind === 'DropTemps' ? peelDropTemps(expr.expr) : expr;
}

export function innermostBlock(block: hir.Block): hir.Block {
  return block.expr?.kind === 'Block' ? innermostBlock(block.expr.block) : block;
}

export function resolvedPath(node: hir.Expr | hir.Ty | hir.Pat): hir.Path | undefined {
  return 'qpath' in node && node.qpath.kind === 'Resolved' ? node.qpath.path : undefined;
}

/** The definition that a fully resolved path expression names. */
export function pathDef(expr: hir.Expr): DefId | undefined {
  const res = expr.kind === 'Path' ? resolvedPath(expr)?.res : undefined;
  return res?.kind === 'Def' ? res.def : undefined;
}

export function lastSegment(qpath: hir.QPath): hir.PathSegment {
  return qpath.kind === 'Resolved' ? qpath.path.segments[qpath.path.segments.length - 1] : qpath.segment;
}

export function qpathSpan(qpath: hir.QPath): Span {
  return qpath.kind === 'Resolved' ? qpath.path.span : qpath.qself.span.to(qpath.segment.ident.span);
}

/** The name of a pattern that only binds a variable by value. */
export function simpleIdent(pat: hir.Pat): Ident | undefined {
  return pat.kind === 'Binding' && !pat.byRef && !pat.sub ? pat.ident : undefined;
}

export function bindingsOf(pat: hir.Pat): Binding[] {
  const bindings: Binding[] = [];
  walkHir(pat, (node) => {
    if (node.node === 'Pat' && node.kind === 'Binding') bindings.push(node);
    return node.node === 'Pat' || node.node === 'PatField';
  });
  return bindings;
}

/** The strongest `ref` that is written in the patterns. */
export function explicitRefBinding(pats: readonly hir.Pat[]): 'Mut' | 'Not' | undefined {
  const modes = pats.flatMap((pat) => (simpleIdent(pat) ? [] : bindingsOf(pat).map((binding) => binding.byRef)));
  return modes.includes('Mut') ? 'Mut' : modes.find((mode) => mode);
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
    case 'Index':
      return canHaveSideEffects(expr.base);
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

export function fnDeclOf(node: hir.Node | undefined): hir.FnDecl | undefined {
  return node && 'sig' in node ? node.sig.decl : asExpr(node, 'Closure')?.decl;
}

export const isCoroutine = ({ closureKind }: hir.ExprOf<'Closure'>): boolean =>
  closureKind !== 'Closure' && closureKind !== 'AsyncClosure';

/** The function or closure whose result is the value of `node`, if it is in tail position. */
export function fnReturning(node: hir.Node): hir.Node | undefined {
  const inReturn = asExpr(node, 'Ret') !== undefined;
  let child = node;
  for (const parent of ancestors(node)) {
    if (fnDeclOf(parent)) return parent;
    if (parent.node === 'Item' || parent.node === 'AnonConst' || parent.node === 'InlineConst') return undefined;
    if (asExpr(parent, 'Ret')) return fnReturning(parent);
    const leavesTail =
      parent.node === 'LetStmt' ||
      asExpr(parent, 'Loop') ||
      (parent.node === 'Block' && (parent.expr !== child || (parent.expr.kind === 'If' && !parent.expr.elseExpr)));
    if (leavesTail && !inReturn) return undefined;
    child = parent;
  }
  return undefined;
}

/** The `field: ` that must go before a rewritten shorthand field. */
export function shorthandPrefix(expr: hir.Expr): string {
  return expr.parent?.node === 'ExprField' && expr.parent.isShorthand ? `${expr.parent.ident.name}: ` : '';
}

/** The function whose whole body the block is. */
export function fnOfBody(block: hir.Block): { readonly decl: hir.FnDecl; readonly ident: Ident } | undefined {
  const owner = block.parent?.parent;
  return isOwner(owner) && owner.kind === 'Fn' ? { decl: owner.sig.decl, ident: owner.ident } : undefined;
}

/** The call of which the node is the callee. */
export function callOf(node: hir.Node): hir.ExprOf<'Call'> | undefined {
  const call = asExpr(node.parent, 'Call');
  return call?.callee === node ? call : undefined;
}

export const isElseIf = (expr: hir.Expr): boolean => expr.kind === 'If' && asExpr(expr.parent, 'If')?.elseExpr === expr;
