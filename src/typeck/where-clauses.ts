// What using a definition asks of its generic arguments.

import type * as hir from '../hir/hir.ts';
import { callOf } from '../hir/inspect/exprs.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type { CauseCode } from '../traits/obligation.ts';
import { instantiatePredicates } from '../types/generics.ts';
import type { GenericArg } from '../types/ty.ts';
import type { FnCtxt } from './context.ts';

/** `node` is the path, literal or method call that names `def`; a failure is traced from there to an argument. */
export function requireWhereClauses(
  fcx: FnCtxt,
  def: DefId,
  args: readonly GenericArg[],
  node: hir.Node,
  span: Span,
): void {
  const clauses = instantiatePredicates(fcx.tcx, fcx.tcx.predicatesOf(def), args);
  const normal = clauses.map(({ clause }) => fcx.normalize(span, clause));
  const desugared = desugaringCode(fcx, def, node);
  for (const [index, clause] of normal.entries()) {
    fcx.require(
      clause,
      desugared?.kind === 'QuestionMark' ? node.span : span,
      desugared ?? { kind: 'WhereClause', def, span: clauses[index].span, node, index },
    );
  }
}

/** The user wrote `for`, `?` or `.await`, and no call. */
function desugaringCode({ tcx }: FnCtxt, def: DefId, node: hir.Node): CauseCode | undefined {
  const kind = node.span.desugaringKind;
  const name = kind && tcx.langItemName(def);
  if (kind === 'ForLoop' && name) return { kind: 'ForLoopIterator' };
  if (kind === 'QuestionMark' && name) return { kind: 'QuestionMark' };
  const expr = name === 'into_future' ? callOf(node)?.args[0] : undefined;
  return expr && { kind: 'AwaitableExpr', expr };
}
