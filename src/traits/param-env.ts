// The ParamEnv of an item: its clauses as written, then elaborated, then normalized.

import type { DefId } from '../span/def-id.ts';
import { instantiate } from '../types/binder.ts';
import { assumptionsOf } from '../types/const-conditions.ts';
import { queryKey } from '../types/cycle.ts';
import { type Folder, fold, foldRegions, hasFlags, superFold, walk } from '../types/fold.ts';
import { childrenOf, EMPTY_LIST, mkList } from '../types/intern.ts';
import type { SpannedClause } from '../types/items.ts';
import { mkAlias, mkProjectionPredicate, mkReBound, RE_STATIC } from '../types/make.ts';
import type { Query } from '../types/queries.ts';
import { inScopeOf } from '../types/scoped-impls.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { type Clause, Flags, HAS_INFER, type ParamEnv } from '../types/ty.ts';
import { type Elaborated, elaborate, elaborateSpanned } from './elaborate.ts';
import { reportFulfillmentErrors } from './errors/report.ts';
import { InferCtxt } from './infer/context.ts';
import { opaquesDefinedBy } from './infer/defining-scope.ts';
import { type Cause, mkCause } from './obligation.ts';
import { ObligationCtxt } from './obligation-ctxt.ts';

export const EMPTY_ENV: ParamEnv = EMPTY_LIST;

export interface ParamEnvSteps {
  readonly written: readonly SpannedClause[];
  readonly elaborated: readonly Elaborated[];
  /** Under `-Znext-solver`, the elaborated clauses as they are. */
  readonly normalized: ParamEnv;
}

const PARAM_ENV: Query<ParamEnvSteps> = {
  compute(tcx, def) {
    const written = assumptionsOf(tcx, def);
    const elaborated = elaborateSpanned(tcx, [...written, ...defaultBodyAssumptions(tcx, def)]);
    const clauses = elaborated.map(({ clause }) => clause);
    const body = def.isLocal ? def : tcx.sess.krate.root;
    return {
      written,
      elaborated,
      normalized: normalizeClauses(
        tcx,
        clauses,
        mkCause(tcx.defSpan(def), body),
        tcx.sess.opts.nextSolver === 'globally',
      ),
    };
  },
  describe: (tcx, def) => `computing normalized predicates of ${queryKey(tcx, def)}`,
};

export const paramEnvSteps = (tcx: TyCtxt, def: DefId): ParamEnvSteps => tcx.run(PARAM_ENV, def);
export const paramEnv = (tcx: TyCtxt, def: DefId): ParamEnv => inScopeOf(tcx, def, paramEnvSteps(tcx, def).normalized);

/** In a trait method's default body, each `impl Trait` of its return type is the one that this body defines. */
function defaultBodyAssumptions(tcx: TyCtxt, def: DefId): SpannedClause[] {
  if (def.kind !== 'AssocFn' || def.parent?.kind !== 'Trait' || !tcx.associatedItem(def).hasValue) return [];
  // Asking for a signature that has no `impl Trait` could close a cycle for nothing.
  if (!def.isLocal || opaquesDefinedBy(tcx, def).length === 0) return [];
  const { value: sig, boundVars } = tcx.fnSig(def).instantiateIdentity();
  const assumed: SpannedClause[] = [];
  const seen = new Set<DefId>();
  const visit = (value: unknown) => {
    for (const ty of walk(value)) {
      if (ty.kind !== 'Alias' || ty.aliasKind !== 'Projection' || ty.def.kind !== 'OpaqueTy') continue;
      if (tcx.opaqueOrigin(ty.def).parent !== def || seen.has(ty.def)) continue;
      seen.add(ty.def);
      // Under a `dyn` or `fn` binder the method's own late-bound regions are further out than they are in a clause.
      const alias = foldRegions(ty, (region) =>
        region.kind === 'ReBound' ? mkReBound(0, region.index, region) : region,
      );
      assumed.push({
        clause: mkProjectionPredicate(alias, mkAlias('Opaque', alias.def, alias.args), boundVars),
        span: ty.def.span,
      });
      for (const { clause } of tcx.explicitItemBounds(ty.def)) visit(instantiate(childrenOf(clause), alias.args));
    }
  };
  visit(sig.output);
  return assumed;
}

/** Elaborates and normalizes the clauses, in either mode. If that fails it is reported, and they are left unnormalized. */
export function normalizeParamEnvOrError(tcx: TyCtxt, clauses: readonly Clause[], cause: Cause): ParamEnv {
  return inScopeOf(tcx, cause.body, normalizeClauses(tcx, elaborate(tcx, clauses), cause, false));
}

function normalizeClauses(tcx: TyCtxt, elaborated: readonly Clause[], cause: Cause, lazily: boolean): ParamEnv {
  const evaluate: Folder = (node, depth) => {
    if (!(node.flags & Flags.Projection)) return node;
    if (node.kind !== 'ConstUnevaluated' || node.def.kind !== 'AnonConst') return superFold(node, evaluate, depth);
    return tcx.providers.evaluateConst(tcx, node.def, node.args) ?? node;
  };
  const unnormalized = mkList(
    tcx.sess.features.enabled('generic_const_exprs') ? elaborated : fold(elaborated, evaluate),
  );
  if (!(unnormalized.flags & Flags.Projection) || lazily) return unnormalized;
  // Outlives clauses come second, so that they are normalized with what the others have become.
  const outlives = unnormalized.filter(({ kind }) => kind === 'TypeOutlives');
  const others = normalizeIn(
    tcx,
    unnormalized,
    unnormalized.filter(({ kind }) => kind !== 'TypeOutlives'),
    cause,
  );
  const rest = others && normalizeIn(tcx, mkList([...others, ...outlives]), outlives, cause);
  return others && rest ? mkList([...new Set([...others, ...rest])]) : unnormalized;
}

function normalizeIn(tcx: TyCtxt, env: ParamEnv, clauses: Clause[], cause: Cause): Clause[] | undefined {
  if (!hasFlags(clauses, Flags.Projection)) return clauses;
  const infcx = new InferCtxt(tcx, { ignoringRegions: true });
  const ocx = new ObligationCtxt(infcx);
  const normalized = ocx.deeplyNormalize(cause, env, clauses);
  const errors = ocx.selectAllOrError();
  if (errors.length > 0) return void reportFulfillmentErrors(infcx, errors);
  const resolved = foldRegions(infcx.resolveWithRegions(normalized), (region) =>
    region.kind === 'ReVar' ? RE_STATIC : region,
  );
  return hasFlags(resolved, HAS_INFER) ? undefined : resolved;
}
