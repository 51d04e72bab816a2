// Changes to a closure that would end an error about lifetimes.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { peelBlocks } from '../../../hir/inspect/exprs.ts';
import { asExpr } from '../../../hir/inspect/nodes.ts';
import { InferCtxt } from '../../../traits/infer/context.ts';
import { mkObligation } from '../../../traits/obligation.ts';
import { ObligationCtxt } from '../../../traits/obligation-ctxt.ts';
import { isCopy } from '../../../traits/queries.ts';
import { closureParts, closureSig } from '../../../types/closures.ts';
import { argsForItem, instantiatePredicates } from '../../../types/generics.ts';
import { bodyOf, nodeOf } from '../../../types/hir-nodes.ts';
import { mkClosure, mkFnPtr } from '../../../types/make.ts';
import type { Ty } from '../../../types/ty.ts';
import type { NllBody } from '../../typeck/renumber.ts';

/** For a body that only makes a closure, or only passes one to a method. */
export function suggestMoveClosure({ tcx, def }: NllBody, diag: Diag): void {
  const body = bodyOf(tcx, def);
  if (!body) return;
  const value = peelBlocks(body.value);
  const borrows = (expr: hir.Expr) => expr.kind === 'Closure' && !expr.isMove;
  const isFuture =
    value.kind === 'Closure' && ['AsyncBlock', 'AsyncFn', 'AsyncClosureBody'].includes(value.closureKind);
  const closure = (value.kind === 'MethodCall' ? value.args : [value]).find(borrows);
  if (!closure || isFuture) return;
  const message = "consider adding 'move' keyword before the nested closure";
  diag.suggest(closure.span.shrinkToLo(), message, 'move ', 'MaybeIncorrect', 'verbose');
}

/** For a closure that returns a reference to a `Copy` value, where the method that it is passed to would take the value. */
export function suggestDerefOfReturn(nll: NllBody, diag: Diag): void {
  const { tcx, def, env } = nll;
  const closure = asExpr(nodeOf(tcx, def), 'Closure');
  const call = asExpr(closure?.parent, 'MethodCall');
  const ty = closure && tcx.typeck(def).nodeType(closure);
  if (!closure || !call || ty?.kind !== 'Closure') return;
  const { value: sig, boundVars } = closureSig(ty);
  let output = sig.output;
  let derefs = '';
  for (; output.kind === 'Ref'; output = output.pointee) derefs += '*';
  if (derefs === '' || output.outerExclusiveBinder > 0 || !isCopy(tcx, env, output)) return;
  const { parentArgs, kindTy, upvars } = closureParts(ty);
  const changed = mkClosure(def, [...parentArgs, kindTy, mkFnPtr({ value: { ...sig, output }, boundVars }), upvars]);
  if (!methodAccepts(nll, call, call.args.indexOf(closure), changed)) return;
  const span = peelBlocks(closure.body.value).span.shrinkToLo();
  diag.suggest(span, 'dereference the return value', derefs, 'MachineApplicable', 'verbose');
}

function methodAccepts({ tcx, def, env }: NllBody, call: hir.ExprOf<'MethodCall'>, position: number, ty: Ty): boolean {
  const results = tcx.typeck(def);
  const method = results.typeDependentDef(call);
  const input = method && tcx.fnSig(method).instantiateIdentity().value.inputs[position + 1];
  if (!method || position < 0 || input?.kind !== 'Param') return false;
  const ocx = new ObligationCtxt(new InferCtxt(tcx, { ignoringRegions: true }));
  const args = argsForItem(tcx, method, (param) => {
    if (param.def.kind === 'Trait') return results.nodeType(call.receiver);
    return param.index === input.index ? ty : ocx.infcx.varForParam(call.span, param);
  });
  for (const { clause } of instantiatePredicates(tcx, tcx.predicatesOf(method), args)) {
    ocx.register(mkObligation(ocx.infcx.dummyCause(), env, clause));
  }
  return ocx.selectAllOrError().length === 0;
}
