// `unconditional_recursion`: a function that calls itself on every path.

import type * as hir from '../../hir/hir.ts';
import { forEachChild } from '../../hir/visit.ts';
import { resDef } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { TypeckResults } from '../../types/typeck-results.ts';

/** Evaluation either reaches these recursive calls for sure, goes on to what follows, or may leave by another way. */
type Outcome = readonly hir.Expr[] | 'continues' | 'escapes';

export function lintRecursion(tcx: TyCtxt, results: TypeckResults, owner: hir.OwnerNode, body: hir.Body): void {
  const isSelf = (def: DefId | undefined, node: hir.Node): boolean => {
    if (!def) return false;
    if (def === owner.def) return owner.node !== 'TraitItem' || results.argsOf(node)[0]?.kind === 'Param';
    if (owner.node !== 'ImplItem' || def !== owner.traitItem || !owner.def.parent) return false;
    const own = tcx.implTraitHeader(owner.def.parent)?.traitRef.instantiateIdentity().args;
    return own?.every((arg, index) => arg === results.argsOf(node)[index]) ?? false;
  };
  const inOrder = (node: hir.Node): Outcome => {
    let outcome: Outcome = 'continues';
    forEachChild(node, (child) => {
      if (outcome === 'continues') outcome = evaluate(child);
    });
    return outcome;
  };
  const either = (first: hir.Node, branches: readonly (hir.Node | undefined)[]): Outcome => {
    const before = evaluate(first);
    if (before !== 'continues') return before;
    const outcomes = branches.map((branch) => (branch ? evaluate(branch) : 'continues'));
    if (outcomes.length === 0 || outcomes.includes('escapes')) return 'escapes';
    return outcomes.includes('continues') ? 'continues' : (outcomes as hir.Expr[][]).flat();
  };
  const evaluate = (node: hir.Node): Outcome => {
    if (node.node === 'LetStmt' && node.els && node.init) return either(node.init, [node.els, undefined]);
    if (node.node !== 'Expr')
      return node.node === 'AnonConst' || node.node === 'InlineConst' ? 'continues' : inOrder(node);
    if (node.kind === 'Closure') return 'continues';
    if (node.kind === 'If') return either(node.cond, [node.thenExpr, node.elseExpr]);
    if (node.kind === 'Match') return either(node.scrutinee, node.arms);
    if (node.kind === 'Binary' && (node.op.kind === '&&' || node.op.kind === '||'))
      return either(node.lhs, [node.rhs, undefined]);
    const outcome = inOrder(node);
    if (outcome !== 'continues') return outcome;
    const callee = node.kind === 'Call' && node.callee.kind === 'Path' ? node.callee : undefined;
    if (
      callee
        ? isSelf(resDef(results.qpathRes(callee.qpath, callee)), callee)
        : node.kind !== 'Path' && isSelf(results.typeDependentDef(node), node)
    )
      return [node];
    return results.nodeType(node).kind === 'Never' ? 'escapes' : 'continues';
  };
  const calls = evaluate(body.value);
  if (typeof calls === 'string') return;
  const span = tcx.defSpan(owner.def);
  tcx.lint('unconditional_recursion', owner, span, 'function cannot return without recursing', (diag) => {
    diag
      .label(span, 'cannot return without recursing')
      .help('a `loop` may express intention better if this is on purpose');
    for (const call of calls) diag.label(call.span, 'recursive call site');
  });
}
