// A `for<'a>` bound of something that a body names must hold for every lifetime, not merely for some.
//
// Checking a body ignores regions, and rustc leaves this to the borrow checker. It needs no flow of values, though:
// the bound is proved again with every region of the body left free, and fails only if no choice of them would do.

import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { mkCause, mkObligation } from '../../traits/obligation.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { regionError } from '../../traits/regions/errors/report.ts';
import { leakedPlaceholders } from '../../traits/regions/placeholders.ts';
import { instantiate } from '../../types/binder.ts';
import { foldRegions } from '../../types/fold.ts';
import { instantiatePredicates } from '../../types/generics.ts';
import type { SpannedClause } from '../../types/items.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArgs } from '../../types/ty.ts';

export function checkHigherRankedBounds(tcx: TyCtxt): void {
  for (const body of tcx.hir.bodyOwners) {
    if (body.kind !== 'Fn' && body.kind !== 'AssocFn') continue;
    const results = tcx.typeck(body);
    if (results.taintedByErrors) continue;
    for (const [node, args] of results.nodeArgs) {
      if (node.node !== 'Expr' || args.length === 0) continue;
      const ty = results.nodeType(node);
      const callee =
        node.kind === 'MethodCall'
          ? results.typeDependentDef(node)
          : node.kind === 'Path' && ty.kind === 'FnDef' && ty.def;
      if (!callee) continue;
      for (const bound of instantiatePredicates(tcx, tcx.predicatesOf(callee))) {
        if (mayInvolveBinders(bound)) checkBound(tcx, body, node, callee, bound, args);
      }
    }
  }
}

/** Directly, or through the crate's own impls. */
function mayInvolveBinders({ clause }: SpannedClause): boolean {
  if (clause.kind === 'Trait' && clause.def.isLocal) return true;
  return (clause.kind === 'Trait' || clause.kind === 'Projection') && clause.boundVars.length > 0;
}

function checkBound(
  tcx: TyCtxt,
  body: DefId,
  node: hir.Expr,
  def: DefId,
  bound: SpannedClause,
  erased: GenericArgs,
): void {
  const { parent } = node;
  const { span } = parent?.node === 'Expr' && parent.kind === 'Call' && parent.callee === node ? parent : node;
  const infcx = new InferCtxt(tcx);
  const ocx = new ObligationCtxt(infcx);
  const env = paramEnv(tcx, body);
  const args = foldRegions(erased, (region) => (region.kind === 'ReErased' ? infcx.nextRegionVar(span) : region));
  const cause = mkCause(span, body, { kind: 'WhereClause', def, span: bound.span, node });
  ocx.register(mkObligation(cause, env, ocx.normalize(cause, env, instantiate(bound.clause, args))));
  if (ocx.selectAllOrError().length > 0) return;
  for (const error of leakedPlaceholders(infcx.regions)) regionError(infcx, body, env, error).emit();
}
