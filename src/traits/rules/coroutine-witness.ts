// The local variables that an `async` body keeps while it waits. They decide its auto traits.

import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { instantiate } from '../../types/binder.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArgs, Ty } from '../../types/ty.ts';
import type { TypeckResults } from '../../types/typeck-results.ts';
import type { InferCtxt } from '../infer/context.ts';

export interface HeldValue {
  readonly ty: Ty;
  /** A variable, or the future that is awaited. */
  readonly holder: hir.PatOf<'Binding'> | hir.Expr;
  readonly awaitSpan: Span;
}

const isClosure = (node: hir.Node): boolean => node.node === 'Expr' && node.kind === 'Closure';

/** Whether the use only borrows the variable, or a part of it. */
function isBorrow(results: TypeckResults, use: hir.Expr): boolean {
  const { parent } = use;
  if (results.adjustments.get(use)?.some(({ kind }) => kind === 'Borrow')) return results.nodeType(use).kind !== 'Ref';
  return (
    parent?.node === 'Expr' && (parent.kind === 'AddrOf' || (parent.kind === 'Field' && isBorrow(results, parent)))
  );
}

function hasDestructor(tcx: TyCtxt, ty: Ty): boolean {
  const drop = tcx.langItem('drop');
  return drop !== undefined && ty.kind === 'Adt' && tcx.relevantImpls(drop, ty).length > 0;
}

/** True only where that is sure: the variable is read later, or may not be let go since it is borrowed or dropped. */
function isKept(tcx: TyCtxt, results: TypeckResults, local: hir.Pat, body: hir.Body, point: hir.Expr): boolean {
  const uses: hir.Expr[] = [];
  walk(body.value, (node) => {
    const res =
      node.node === 'Expr' && node.kind === 'Path' && node.qpath.kind === 'Resolved' ? node.qpath.path.res : undefined;
    if (res?.kind === 'Local' && res.id === local) uses.push(node as hir.Expr);
    return true;
  });
  if (uses.some(({ parent }) => parent?.node === 'Expr' && parent.kind === 'Assign')) return false;
  const earlier = uses.filter(({ span }) => span.sourceCallsite().lo < point.span.hi);
  const borrows = earlier.filter((use) => isBorrow(results, use));
  if (borrows.length < earlier.length) return false;
  return uses.length > 0 || hasDestructor(tcx, results.nodeType(local));
}

/** The variables of the enclosing blocks that were given a value before the `await`. */
function localsInScope(point: hir.Expr): hir.PatOf<'Binding'>[] {
  const locals: hir.PatOf<'Binding'>[] = [];
  for (let inner: hir.Node = point; inner.parent && !isClosure(inner.parent); inner = inner.parent) {
    const block: hir.Node = inner.parent;
    if (block.node !== 'Block') continue;
    for (const stmt of block.stmts) {
      if (stmt === inner) break;
      if (stmt.kind !== 'Let' || stmt.local.source !== 'Normal' || !stmt.local.init) continue;
      walk(stmt.local.pat, (node) => {
        if (node.node === 'Pat' && node.kind === 'Binding') locals.push(node);
        return true;
      });
    }
  }
  return locals;
}

/** Without MIR this goes by scopes. It leaves out temporaries, and so errs towards accepting. */
export function heldAcrossAwait(infcx: InferCtxt, coroutine: { def: DefId; args: GenericArgs }): HeldValue[] {
  const { tcx } = infcx;
  const body = coroutine.def.isLocal ? tcx.hir.bodyOf(coroutine.def) : undefined;
  if (!body) return [];
  const { owner } = body.value.hirId;
  const inProgress = tcx.isRunning('typeck', owner);
  const results = inProgress ? infcx.typeckResults : tcx.typeck(owner);
  if (!results) return [];
  const held: HeldValue[] = [];
  walk(body.value, (node) => {
    if (node.node === 'Expr' && node.kind === 'Match' && node.source === 'AwaitDesugar' && node.arms.length === 1) {
      const awaitSpan = node.span.withLo(Math.max(node.span.lo, node.span.hi - 'await'.length));
      const kept = localsInScope(node).filter((local) => isKept(tcx, results, local, body, node));
      for (const holder of [...kept, node.scrutinee]) {
        const ty = results.nodeTypes.get(holder);
        if (ty) held.push({ ty: inProgress ? infcx.resolve(ty) : instantiate(ty, coroutine.args), holder, awaitSpan });
      }
    }
    return !isClosure(node);
  });
  return held;
}
