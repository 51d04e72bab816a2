// An item's bounds must be well-formed, and must hold of its parameters' defaults.

import { mentionedParams } from '../collect/constrained-params.ts';
import { clauseWfObligations } from '../traits/wf.ts';
import { instantiate } from '../types/binder.ts';
import { walk } from '../types/fold.ts';
import { argsForItem, instantiatePredicates, paramAsArg } from '../types/generics.ts';
import { paramNode } from '../types/hir-nodes.ts';
import type { GenericParamDef } from '../types/items.ts';
import { mkConstArgHasType } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { HAS_NON_REGION_PARAM, HAS_PARAM, type Term } from '../types/ty.ts';
import type { WfCtxt } from './wf-context.ts';

export function checkWhereClauses(wf: WfCtxt): void {
  const { tcx, def, infcx, env } = wf;
  const hasDefaults = tcx.genericsOf(def).ownParams.some((param) => param.hasDefault);
  if (hasDefaults) checkDefaults(wf);
  for (const { clause, span } of instantiatePredicates(tcx, tcx.predicatesOf(def))) {
    wf.ocx.registerAll(clauseWfObligations(infcx, env, def, clause, span));
  }
  if (hasDefaults) requireBoundsOfDefaults(wf);
}

function defaultOf(tcx: TyCtxt, { def, kind, hasDefault }: GenericParamDef): Term | undefined {
  if (!hasDefault) return undefined;
  return (kind === 'Type' ? tcx.typeOf(def) : tcx.constParamDefault(def)).instantiateIdentity();
}

/** A default that depends on other parameters is checked only where it is used. */
function checkDefaults(wf: WfCtxt): void {
  const { tcx } = wf;
  for (const param of tcx.genericsOf(wf.def).ownParams) {
    const value = defaultOf(tcx, param);
    const span = tcx.defSpan(param.def);
    const node = paramNode(tcx, param.def);
    const written = node?.kind === 'Type' && node.default ? [node.default] : [];
    if (value && !(value.flags & HAS_PARAM)) wf.requireWf(span, value, written);
    else if (value?.sort === 'Const') {
      const ty = tcx.typeOf(param.def).instantiateIdentity();
      wf.require(wf.cause(span, { kind: 'WellFormed' }), mkConstArgHasType(value, ty));
    }
  }
}

/** Only bounds on a single parameter, and without lifetimes, are checked against its default. */
function requireBoundsOfDefaults(wf: WfCtxt): void {
  const { tcx, def } = wf;
  const { parentCount } = tcx.genericsOf(def);
  const args = argsForItem(tcx, def, (param) => {
    const value = param.index >= parentCount ? defaultOf(tcx, param) : undefined;
    return value && !(value.flags & HAS_PARAM) ? value : paramAsArg(param);
  });
  const { predicates } = tcx.predicatesOf(def);
  for (const { clause, span } of predicates) {
    const applied = instantiate(clause, args);
    if (applied.flags & HAS_NON_REGION_PARAM || mentionedParams(clause).size > 1) continue;
    if (walk(clause).some(({ sort }) => sort === 'Region') || predicates.some((own) => own.clause === applied))
      continue;
    wf.require(wf.cause(span, { kind: 'WhereClause', def, span }), wf.normalize(span, applied));
  }
}
