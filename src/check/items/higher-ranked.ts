// The bounds of what a body names that no choice of its regions can meet: a `for<'a>` bound that holds only of some
// lifetimes, and `T: 'static` for a parameter that lacks it.
//
// Checking a body ignores regions, and rustc leaves these to the borrow checker. They need no flow of values, though:
// each bound is proved again with every region of the body left free.

import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { mkCause, mkObligation } from '../../traits/obligation.ts';
import { ObligationCtxt } from '../../traits/obligation-ctxt.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { outlivesComponents } from '../../traits/regions/components.ts';
import { assumedWfTypes, OutlivesEnv } from '../../traits/regions/environment.ts';
import { regionError } from '../../traits/regions/errors/report.ts';
import type { RegionError } from '../../traits/regions/lexical.ts';
import { leakedPlaceholders } from '../../traits/regions/placeholders.ts';
import { TypeOutlives } from '../../traits/regions/type-outlives.ts';
import { instantiate } from '../../types/binder.ts';
import { foldRegions } from '../../types/fold.ts';
import { aliasTraitRef, instantiatePredicates } from '../../types/generics.ts';
import type { SpannedClause } from '../../types/items.ts';
import { mkTraitPredicate, RE_STATIC } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Clause, GenericArgs, ParamEnv } from '../../types/ty.ts';
import { checkReturnedParams } from './returned-params.ts';

/** Also makes the other check of a body's regions that needs no flow of values, that of returned parameters. */
export function checkHigherRankedBounds(tcx: TyCtxt): void {
  for (const body of tcx.hir.bodyOwners) {
    if (body.kind !== 'Fn' && body.kind !== 'AssocFn') continue;
    const results = tcx.typeck(body);
    if (results.taintedByErrors) continue;
    checkReturnedParams(tcx, body);
    for (const [node, args] of results.nodeArgs) {
      if (node.node !== 'Expr' || args.length === 0) continue;
      const ty = results.nodeType(node);
      const callee =
        node.kind === 'MethodCall'
          ? results.typeDependentDef(node)
          : node.kind === 'Path' && ty.kind === 'FnDef' && ty.def;
      if (!callee) continue;
      for (const bound of instantiatePredicates(tcx, tcx.predicatesOf(callee))) {
        if (mayConstrainRegions(bound)) checkBound(tcx, body, node, callee, bound, args);
      }
    }
  }
}

/** Directly, or through the crate's own impls. */
function mayConstrainRegions({ clause }: SpannedClause): boolean {
  if (clause.kind === 'TypeOutlives') return clause.b === RE_STATIC;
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
  const call = parent?.node === 'Expr' && parent.kind === 'Call' && parent.callee === node ? parent : undefined;
  const { span } = call ?? node;
  const env = paramEnv(tcx, body);
  const prove = (clause: Clause): boolean => {
    const infcx = new InferCtxt(tcx);
    const ocx = new ObligationCtxt(infcx);
    const args = foldRegions(erased, (region) => (region.kind === 'ReErased' ? infcx.nextRegionVar(span) : region));
    const cause = mkCause(span, body, { kind: 'WhereClause', def, span: bound.span, node });
    ocx.register(mkObligation(cause, env, ocx.normalize(cause, env, instantiate(clause, args))));
    if (ocx.selectAllOrError().length > 0) return true;
    const errors = [
      ...paramsNotStatic(infcx, body, env, call?.args.length ? span : node.span),
      ...leakedPlaceholders(infcx.regions),
    ];
    for (const error of errors) regionError(infcx, body, env, error).emit();
    return errors.length === 0;
  };
  const { clause } = bound;
  if (!prove(clause) || clause.kind !== 'Projection') return;
  // A projection needs its trait too, and rustc reports that once more.
  const traitRef = aliasTraitRef(tcx, clause.alias);
  prove(mkTraitPredicate(traitRef.def, traitRef.args, clause.boundVars));
}

/** The type parameters that the proof needs to be `'static`, and that are not known to be. */
function paramsNotStatic({ tcx, regions }: InferCtxt, body: DefId, env: ParamEnv, span: Span): RegionError[] {
  const components = regions.typeOutlives.flatMap(({ ty, region }) =>
    region === RE_STATIC ? outlivesComponents(tcx, ty) : [],
  );
  const params = new Set(components.flatMap(({ arg }) => (arg.kind === 'Param' ? arg : [])));
  if (params.size === 0) return [];
  const known = new TypeOutlives(tcx, new OutlivesEnv(tcx, body, env, assumedWfTypes(tcx, body)), []);
  return [...params]
    .filter((subject) => !known.passes(subject, RE_STATIC, (region) => region))
    .map((subject) => ({
      kind: 'TypeTest',
      subject,
      region: RE_STATIC,
      origin: { cause: mkCause(span, body), values: undefined, ty: subject },
    }));
}
