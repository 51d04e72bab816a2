// Mismatches of `break` and `return`: what decided the type, and a value to give one that has none.

import type { Diag, SpanLabel } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { ancestors, asExpr, fnOfBody } from '../../../hir/inspect/nodes.ts';
import { walk as walkHir } from '../../../hir/visit.ts';
import type { Span } from '../../../span/span.ts';
import { exampleValue } from '../../../traits/errors/example-value.ts';
import { isTyVar } from '../../../types/classify.ts';
import { ownerNode } from '../../../types/hir-nodes.ts';
import type { Ty } from '../../../types/ty.ts';
import type { FnCtxt } from '../../context.ts';
import { patch } from '../wording.ts';
import { writtenFn } from './written-fn.ts';

/** The return type or the `let` that the value of the expression goes straight to. */
export function reasonForType(fcx: FnCtxt, { parent }: hir.Expr): SpanLabel | undefined {
  if (parent?.node === 'LetStmt') return parent.ty && [parent.pat.span, 'expected because of this assignment'];
  const decl = parent?.node === 'Block' ? fnOfBody(parent)?.decl : undefined;
  const text = decl?.output ? fcx.snippet(decl.output.span) : '()';
  return decl && [decl.outputSpan, `expected \`${text}\` because of this return type`];
}

/** The expressions around the node, as far as the nearest plain `let`, arm or item. */
function enclosingExprs(node: hir.Node): hir.Expr[] {
  const path = [node, ...ancestors(node)];
  const end = path.findIndex(
    (each) =>
      each.node !== 'Expr' && each.node !== 'Stmt' && each.node !== 'Block' && !(each.node === 'LetStmt' && each.els),
  );
  return path.slice(0, end).filter((each) => each.node === 'Expr');
}

/** For a `break` or its operand: why the loop has its type, or else the earlier `break`s that decided it. */
export function labelLoopExpectation(fcx: FnCtxt, diag: Diag, expr: hir.Expr, expected: Ty): void {
  const jump = enclosingExprs(expr).find((each) => each.kind === 'Break');
  if (!jump) return;
  const loops = enclosingExprs(jump).filter((each) => each.kind === 'Loop');
  const { target } = jump.destination;
  if (typeof target === 'string' || target.node !== 'Expr' || target.kind !== 'Loop') return;
  for (const loop of loops.filter(({ span }) => span.contains(target.span))) {
    const reason = reasonForType(fcx, loop);
    if (reason) {
      diag.label(...reason).label(loop.headSpan, `this loop is expected to be of type \`${fcx.show(expected)}\``);
      return;
    }
    const earlier = breaksOutOf(loop).filter((other) => other !== jump && fcx.results.nodeTypes.has(other));
    for (const { span } of earlier) diag.label(span, 'expected because of this `break`');
    if (earlier.length > 0) return;
  }
}

function breaksOutOf(loop: hir.Expr): hir.Expr[] {
  const breaks: hir.Expr[] = [];
  walkHir(loop, (node) => {
    const jump = asExpr(node, 'Break');
    if (jump?.destination.target === loop) breaks.push(jump);
  });
  return breaks;
}

export function explainBareBreak(fcx: FnCtxt, diag: Diag, expr: hir.ExprOf<'Break'>, expected: Ty): void {
  labelLoopExpectation(fcx, diag, expr, expected);
  suggestValue(fcx, diag, 'break', expr.span, fcx.resolve(expected));
}

export function bareReturnError(fcx: FnCtxt, span: Span, returnTy: Ty): Diag {
  const diag = fcx
    .error(span, '`return;` in a function whose return type is not `()`', 'E0069')
    .label(span, 'return type is not `()`');
  const output = writtenFn(fcx)?.decl.outputSpan;
  if (output) diag.label(output, `expected \`${fcx.snippet(output)}\` because of this return type`);
  suggestValue(fcx, diag, 'return', span, returnTy);
  return diag;
}

function suggestValue(fcx: FnCtxt, diag: Diag, keyword: 'break' | 'return', span: Span, ty: Ty): void {
  const value = isTyVar(ty) ? undefined : exampleValue(fcx.tcx, fcx.paramEnv, fcx.infcx.resolve(ty));
  const message = `give the \`${keyword}\` a value of the expected type`;
  if (value) patch(diag, message, [[span.shrinkToHi(), ` ${value}`]], 'HasPlaceholders');
}

export function reportReturnOutsideFn(fcx: FnCtxt, expr: hir.Expr): void {
  const diag = fcx.error(expr.span, 'return statement outside of function body', 'E0572');
  const fn = ownerNode(fcx.tcx, expr.hirId.owner);
  const body = fcx.tcx.hir.bodyOf(fcx.body);
  if (fn?.kind === 'Fn' && body) {
    diag
      .label(body.value.span, 'the return is part of this body...')
      .label(fn.span, '...not the enclosing function body');
  }
  diag.emit();
}
