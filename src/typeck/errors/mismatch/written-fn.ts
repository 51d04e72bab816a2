// The function or closure that the user wrote, behind the coroutine of an `async` one.

import type * as hir from '../../../hir/hir.ts';
import { ancestors, asExpr, fnDeclOf, isCoroutine } from '../../../hir/inspect/nodes.ts';
import type { FnCtxt } from '../../context.ts';

export interface WrittenFn {
  readonly node: hir.Node;
  readonly decl: hir.FnDecl;
}

/** The coroutine of an `async fn` or `async` closure stands for that function. */
export function asWrittenFn(node: hir.Node | undefined): WrittenFn | undefined {
  const closure = asExpr(node, 'Closure');
  if (closure?.closureKind === 'AsyncBlock') return undefined;
  const owner = closure && isCoroutine(closure) ? [...ancestors(closure)].find(fnDeclOf) : node;
  const decl = fnDeclOf(owner);
  return owner && decl && { node: owner, decl };
}

export const writtenFn = (fcx: FnCtxt): WrittenFn | undefined => asWrittenFn(fcx.tcx.hirNode(fcx.body));
