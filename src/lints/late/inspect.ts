// Questions about expressions and types that several lints ask.

import type * as hir from '../../hir/hir.ts';
import { peelBlocks } from '../../hir/inspect/exprs.ts';
import { localOf } from '../../hir/inspect/paths.ts';
import type { DiagnosticItem } from '../../options/tables/known-items.ts';
import type { DefId } from '../../span/def-id.ts';
import { isLangAdt } from '../../types/classify.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import type { LateContext } from './context.ts';

/** A call in either form. A method's receiver is its first argument. */
export interface Call {
  readonly def: DefId;
  readonly args: readonly hir.Expr[];
  /** The node that has the callee's generic arguments. */
  readonly callee: hir.Expr;
}

export function callAt(cx: LateContext, node: hir.Node): Call | undefined {
  if (node.node !== 'Expr') return undefined;
  if (node.kind === 'MethodCall') {
    const def = cx.definitionOf(node);
    return def && { def, args: [node.receiver, ...node.args], callee: node };
  }
  if (node.kind !== 'Call' || node.callee.kind !== 'Path') return undefined;
  const def = cx.definitionOf(node.callee);
  return def && { def, args: node.args, callee: node.callee };
}

export function calls({ tcx }: LateContext, call: Call | undefined, ...items: DiagnosticItem[]): call is Call {
  return call !== undefined && !call.def.isLocal && items.some((item) => tcx.isDiagnosticItem(call.def, item));
}

/** The type whose inherent impl declares the item. */
export function inherentOwner(tcx: TyCtxt, { parent }: DefId): Ty | undefined {
  if (parent?.kind !== 'Impl' || tcx.implTraitHeader(parent)) return undefined;
  return tcx.typeOf(parent).instantiateIdentity();
}

export function isPointerMethod(tcx: TyCtxt, def: DefId, names: readonly string[]): boolean {
  return names.includes(def.name) && inherentOwner(tcx, def)?.kind === 'RawPtr';
}

export const isIntegerZero = (expr: hir.Expr): boolean =>
  expr.kind === 'Lit' && expr.lit.kind === 'Int' && expr.lit.value === 0n;

export const peelBorrows = (expr: hir.Expr): hir.Expr => (expr.kind === 'AddrOf' ? peelBorrows(expr.expr) : expr);

/** The expression that a variable got its one value from, through any number of variables. */
export function initializerOf(start: hir.Expr): hir.Expr {
  const expr = peelBlocks(start);
  const binding = localOf(expr);
  const declaration = binding?.parent;
  const isFixed = binding?.mutbl === 'Not' && !binding.byRef;
  return isFixed && declaration?.node === 'LetStmt' && declaration.init ? initializerOf(declaration.init) : expr;
}

function castOperand(cx: LateContext, expr: hir.Expr): hir.Expr | undefined {
  if (expr.kind === 'Cast') return expr.expr;
  const call = callAt(cx, expr);
  if (call?.args.length !== 1) return undefined;
  if (expr.kind === 'MethodCall')
    return isPointerMethod(cx.tcx, call.def, ['cast', 'cast_mut', 'cast_const']) ? call.args[0] : undefined;
  return getsFromCell(cx, expr) || calls(cx, call, 'ptr_from_ref', 'transmute') ? call.args[0] : undefined;
}

function getsFromCell(cx: LateContext, expr: hir.Expr): boolean {
  const def = callAt(cx, expr)?.def;
  const owner = def?.name === 'raw_get' && inherentOwner(cx.tcx, def);
  return !!owner && isLangAdt(cx.tcx, owner, 'unsafe_cell');
}

/** What a chain of casts starts from, through variables. Only `UnsafeCell::raw_get` lets the result be written to. */
export function peelCasts(cx: LateContext, start: hir.Expr): { source: hir.Expr; isThroughCell: boolean } {
  let source = initializerOf(start);
  let isThroughCell = false;
  for (let operand = castOperand(cx, source); operand; operand = castOperand(cx, source)) {
    isThroughCell ||= getsFromCell(cx, source);
    source = initializerOf(operand);
  }
  return { source, isThroughCell };
}
