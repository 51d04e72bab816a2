// What an item may assume about regions: its outlives clauses, and what the types in its header imply.

import type { DefId } from '../../span/def-id.ts';
import { liberateLateBoundRegions } from '../../types/binder.ts';
import { mkOutlives, RE_STATIC } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import {
  type Clause,
  Flags,
  type GenericArg,
  HAS_ALIAS,
  HAS_INFER,
  type ParamEnv,
  type Predicate,
  type Region,
  type Term,
  type Ty,
} from '../../types/ty.ts';
import { InferCtxt } from '../infer/context.ts';
import { mkCause } from '../obligation.ts';
import { ObligationCtxt } from '../obligation-ctxt.ts';
import { unnormalizedWfObligations } from '../wf.ts';
import { outlivesComponents } from './components.ts';

export type TypeOutlivesClause = Extract<Clause, { kind: 'TypeOutlives' }>;

/** The types that whoever uses the item has shown to be well-formed: a signature's, and an impl header's. */
export function assumedWfTypes(tcx: TyCtxt, def: DefId): Ty[] {
  const inherited = def.parent?.kind === 'Impl' ? assumedWfTypes(tcx, def.parent) : [];
  if (def.kind === 'Fn' || def.kind === 'AssocFn') {
    const { inputs, output } = liberateLateBoundRegions(def, tcx.fnSig(def).instantiateIdentity());
    return [...inherited, ...inputs, output];
  }
  if (def.kind !== 'Impl') return inherited;
  const args: readonly GenericArg[] = tcx.implTraitHeader(def)?.traitRef.instantiateIdentity().args ?? [
    tcx.typeOf(def).instantiateIdentity(),
  ];
  return args.filter((arg) => arg.sort === 'Ty');
}

/** A user shows only the normalized types to be well-formed, so the item may assume no more. */
export function normalizedAssumptions(tcx: TyCtxt, def: DefId, env: ParamEnv): Ty[] {
  return assumedWfTypes(tcx, def).map((ty) => normalized(tcx, def, env, ty) ?? ty);
}

export class OutlivesEnv {
  readonly typeBounds: TypeOutlivesClause[] = [];
  /** From each region to those that are directly known to outlive it. */
  private readonly longer = new Map<Region, Region[]>();

  constructor(tcx: TyCtxt, def: DefId, env: ParamEnv, assumed: readonly Ty[]) {
    const written = env.filter(({ kind }) => kind === 'TypeOutlives' || kind === 'RegionOutlives');
    for (const clause of written) this.assume(normalized(tcx, def, env, clause) ?? clause);
    for (const clause of impliedBounds(tcx, def, env, assumed)) this.assume(clause);
  }

  private assume(clause: Clause): void {
    if (clause.kind === 'TypeOutlives') this.typeBounds.push(clause);
    else if (clause.kind === 'RegionOutlives')
      this.longer.set(clause.b, [...(this.longer.get(clause.b) ?? []), clause.a]);
  }

  /** The region itself and all that outlive it, nearest first. */
  upperBounds(region: Region): Set<Region> {
    const reached = new Set([region]);
    for (const known of reached) for (const next of this.longer.get(known) ?? []) reached.add(next);
    return reached;
  }

  /** `sup: sub`, for regions that are not variables. */
  outlives(sup: Region, sub: Region): boolean {
    if (sup === sub || sup === RE_STATIC || sup.kind === 'ReError' || sub.kind === 'ReError') return true;
    return this.upperBounds(sub).has(sup) || this.upperBounds(RE_STATIC).has(sup);
  }

  /** The shortest region that is known to outlive both. */
  lub(a: Region, b: Region): Region {
    if (this.outlives(a, b)) return a;
    if (this.outlives(b, a)) return b;
    const common = [...this.upperBounds(a)].filter((region) => this.outlives(region, b));
    return common.find((region) => common.every((other) => this.outlives(other, region))) ?? RE_STATIC;
  }
}

/** Undefined if that fails, which the item's other checks report. */
export function normalized<T extends Clause | Ty>(tcx: TyCtxt, def: DefId, env: ParamEnv, value: T): T | undefined {
  if (!(value.flags & HAS_ALIAS) || value.flags & HAS_INFER) return value;
  const ocx = new ObligationCtxt(new InferCtxt(tcx));
  const result = ocx.deeplyNormalize(mkCause(def.span, def), env, value);
  if (ocx.selectAllOrError().length > 0) return undefined;
  const resolved = ocx.infcx.resolveWithRegions(result);
  return resolved.flags & HAS_INFER ? undefined : resolved;
}

/** The predicates that have to be normalized to find the implied bounds. What that asks of regions is not implied. */
export function unnormalizedAssumptions(tcx: TyCtxt, def: DefId, env: ParamEnv, assumed: readonly Ty[]): Predicate[] {
  const infcx = new InferCtxt(tcx);
  return assumed
    .filter((ty) => ty.flags & (Flags.FreeRegion | Flags.TyParam) && !(ty.flags & HAS_INFER))
    .flatMap((ty) => unnormalizedWfObligations(infcx, env, def, ty, def.span).map(({ predicate }) => predicate))
    .filter(({ kind, flags }) => kind !== 'WellFormed' && flags & Flags.Projection);
}

/** The outlives clauses without which the types would not be well-formed. */
function impliedBounds(tcx: TyCtxt, def: DefId, env: ParamEnv, assumed: readonly Ty[]): Clause[] {
  const infcx = new InferCtxt(tcx);
  const terms = new Set<Term>(assumed.flatMap((ty) => [ty, normalized(tcx, def, env, ty) ?? ty]));
  const bounds: Clause[] = [];
  for (const term of terms) {
    if (term.flags & (Flags.TyInfer | Flags.ConstInfer)) continue;
    for (const { predicate } of unnormalizedWfObligations(infcx, env, def, term, def.span)) {
      if (predicate.kind === 'WellFormed' && predicate.term.outerExclusiveBinder === 0) terms.add(predicate.term);
      if (predicate.kind !== 'TypeOutlives' && predicate.kind !== 'RegionOutlives') continue;
      if (predicate.a.outerExclusiveBinder > 0 || predicate.b.kind === 'ReBound') continue;
      const longer = (predicate.kind === 'TypeOutlives' && normalized(tcx, def, env, predicate.a)) || predicate.a;
      for (const { kind, arg } of outlivesComponents(tcx, longer)) {
        if (kind !== 'EscapingAlias') bounds.push(mkOutlives(arg, predicate.b));
      }
    }
  }
  return bounds.filter(({ flags }) => !(flags & HAS_INFER));
}
