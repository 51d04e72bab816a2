// The local variables that an `async` body keeps while it waits. They decide its auto traits.

import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { instantiate } from '../../types/binder.ts';
import type { GenericArgs, Ty } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';

export interface HeldValue {
  readonly ty: Ty;
  /** A variable, or the future that is awaited. */
  readonly holder: hir.PatOf<'Binding'> | hir.Expr;
  readonly awaitSpan: Span;
}

const isClosure = (node: hir.Node): boolean => node.node === 'Expr' && node.kind === 'Closure';

function isMovedBefore(local: hir.Pat, block: hir.Block, point: hir.Expr): boolean {
  let moved = false;
  walk(block, (node) => {
    if (node.node !== 'Expr' || node.kind !== 'Path' || node.qpath.kind !== 'Resolved') return true;
    const { res } = node.qpath.path;
    const byValue = node.parent?.node === 'Expr' && node.parent.kind === 'Call';
    moved ||= res.kind === 'Local' && res.id === local && byValue && node.span.hi <= point.span.lo;
    return true;
  });
  return moved;
}

/** The variables of the enclosing blocks that were declared before the `await`, and not passed on since. */
function localsInScope(point: hir.Expr): hir.PatOf<'Binding'>[] {
  const locals: hir.PatOf<'Binding'>[] = [];
  for (let inner: hir.Node = point; inner.parent && !isClosure(inner.parent); inner = inner.parent) {
    const block: hir.Node = inner.parent;
    if (block.node !== 'Block') continue;
    for (const stmt of block.stmts) {
      if (stmt === inner) break;
      if (stmt.kind !== 'Let' || stmt.local.source !== 'Normal') continue;
      walk(stmt.local.pat, (node) => {
        if (node.node === 'Pat' && node.kind === 'Binding' && !isMovedBefore(node, block, point)) locals.push(node);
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
  const held: HeldValue[] = [];
  walk(body.value, (node) => {
    if (node.node === 'Expr' && node.kind === 'Match' && node.source === 'AwaitDesugar' && node.arms.length === 1) {
      const awaitSpan = node.span.withLo(Math.max(node.span.lo, node.span.hi - 'await'.length));
      for (const holder of [...localsInScope(node), node.scrutinee]) {
        const ty = results?.nodeTypes.get(holder);
        if (ty) held.push({ ty: inProgress ? infcx.resolve(ty) : instantiate(ty, coroutine.args), holder, awaitSpan });
      }
    }
    return !isClosure(node);
  });
  return held;
}
