// Makes the copy of a body that borrow checking works on, with a variable of its own in the place of each region.

import type { Body } from '../../mir/body.ts';
import { Mapper } from '../../mir/map.ts';
import type { DefId } from '../../span/def-id.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { type TyCtxt, typeckRoot } from '../../types/tcx.ts';
import { type Const, Flags, type GenericArgs, type ParamEnv, type Region, type Ty } from '../../types/ty.ts';
import { Constraints } from '../regions/constraints.ts';
import { Points } from '../regions/points.ts';
import { UniversalRelations } from '../regions/relations.ts';
import { type BodySignature, UniversalRegions } from '../regions/universal.ts';
import { RegionVariables } from '../regions/variables.ts';

export interface NllBody {
  readonly tcx: TyCtxt;
  readonly def: DefId;
  readonly env: ParamEnv;
  /** It knows the body's variables. Nothing is proved in it. */
  readonly infcx: InferCtxt;
  readonly body: Body;
  readonly promoteds: readonly Body[];
  readonly points: Points;
  readonly vars: RegionVariables;
  readonly universal: UniversalRegions;
  readonly relations: UniversalRelations;
  /** In terms of the variables, and not normalized. */
  readonly signature: BodySignature;
  readonly constraints: Constraints;
}

class Renumberer extends Mapper {
  /** A region that stands in an instruction is live there. The points of a promoted constant do not count. */
  constructor(
    private readonly vars: RegionVariables,
    private readonly live?: { readonly points: Points; readonly constraints: Constraints },
  ) {
    super();
  }

  override mapTypes<T extends Ty | Region | Const | GenericArgs>(value: T): T {
    if (!(value.flags & (Flags.ReErased | Flags.FreeRegion))) return value;
    const { vars, live, context } = this;
    const first = vars.definitions.length;
    const renumbered = vars.renumber(value);
    if (live && context.kind === 'Location') {
      const point = live.points.of(context.location);
      for (let region = first; region < vars.definitions.length; region++)
        live.constraints.addLive(region, [point, point + 1]);
    }
    return renumbered;
  }

  override mapBody(body: Body): Body {
    const renumbered = super.mapBody(body);
    const userTypeAnnotations = body.userTypeAnnotations.map((annotation) => ({
      ...annotation,
      inferredTy: this.vars.renumber(annotation.inferredTy),
    }));
    return { ...renumbered, userTypeAnnotations };
  }
}

export function renumberBody(tcx: TyCtxt, erased: Body, erasedPromoteds: readonly Body[]): NllBody {
  const { def } = erased;
  const env = paramEnv(tcx, typeckRoot(def));
  const infcx = new InferCtxt(tcx, { definingBody: typeckRoot(def) });
  const vars = new RegionVariables(infcx);
  const universal = new UniversalRegions(tcx, def, vars);
  const relations = new UniversalRelations(tcx, env, universal, vars);
  const signature = universal.toVariables(universal.signature);
  const points = new Points(erased);
  const constraints = new Constraints();
  const promoteds = erasedPromoteds.map((promoted) => new Renumberer(vars).mapBody(promoted));
  const body = new Renumberer(vars, { points, constraints }).mapBody(erased);
  return { tcx, def, env, infcx, body, promoteds, points, vars, universal, relations, signature, constraints };
}
