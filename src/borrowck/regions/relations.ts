// What a body may assume of its universal regions: its where clauses, and what its signature implies.

import { normalizedAssumptions, OutlivesEnv, type TypeOutlivesClause } from '../../traits/regions/environment.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { ParamEnv, Region } from '../../types/ty.ts';
import { STATIC, type UniversalRegions } from './universal.ts';
import type { RegionVariables, RegionVid } from './variables.ts';

export class UniversalRelations {
  /** In terms of the body's variables. */
  readonly typeBounds: readonly TypeOutlivesClause[];
  private readonly all: readonly RegionVid[];
  /** By region: those that are known to outlive it. */
  private readonly longer: readonly ReadonlySet<RegionVid>[];

  constructor(
    tcx: TyCtxt,
    env: ParamEnv,
    private readonly universal: UniversalRegions,
    vars: RegionVariables,
  ) {
    const { def, signature } = universal;
    // A constant in the header of an impl cannot assume the type that it is a part of.
    const header =
      def.parent?.kind === 'Impl' && def.kind !== 'AnonConst' ? normalizedAssumptions(tcx, def.parent, env) : [];
    const known = new OutlivesEnv(tcx, def, env, [
      ...signature.inputs,
      signature.output,
      ...signature.upvars,
      ...header,
    ]);
    this.typeBounds = universal.toVariables(known.typeBounds);
    this.all = Array.from({ length: universal.count }, (_, region) => region);
    const above = (region: RegionVid) =>
      [...known.upperBounds(vars.definitions[region].original as Region)].map((bound) => universal.toVid(bound));
    const unbounded = above(STATIC);
    this.longer = this.all.map(
      (region) => new Set(region === universal.fnBody ? this.all : [...above(region), ...unbounded]),
    );
  }

  outlives(sup: RegionVid, sub: RegionVid): boolean {
    return this.longer[sub].has(sup);
  }

  areEqual(a: RegionVid, b: RegionVid): boolean {
    return this.outlives(a, b) && this.outlives(b, a);
  }

  /** The nearest regions above this one that the body around a closure knows. There is always `'static`. */
  nonLocalUpperBounds(region: RegionVid): RegionVid[] {
    return this.nearestNonLocal(region, (far, near) => this.outlives(far, near));
  }

  nonLocalLowerBounds(region: RegionVid): RegionVid[] {
    return this.nearestNonLocal(region, (far, near) => this.outlives(near, far));
  }

  /** The shortest region that outlives both, or else the shortest above all the candidates for that. */
  commonUpperBound(a: RegionVid, b: RegionVid): RegionVid {
    const common = this.all.filter((region) => this.outlives(region, a) && this.outlives(region, b));
    const least = this.minimal(common, (far, near) => this.outlives(far, near));
    return least.reduce((left, right) => this.commonUpperBound(left, right));
  }

  private nearestNonLocal(start: RegionVid, isBeyond: (far: RegionVid, near: RegionVid) => boolean): RegionVid[] {
    const found = new Set<RegionVid>();
    const stack = [this.all.find((region) => this.areEqual(region, start)) ?? start];
    for (let region = stack.pop(); region !== undefined; region = stack.pop()) {
      const near = region;
      if (!this.universal.isLocal(near)) {
        found.add(near);
        continue;
      }
      const beyond = this.all.filter((far) => isBeyond(far, near) && !isBeyond(near, far));
      stack.push(...this.minimal(beyond, isBeyond));
    }
    return [...found];
  }

  /** Those that are beyond no other; of several that are equal, the first. */
  private minimal(regions: readonly RegionVid[], isBeyond: (far: RegionVid, near: RegionVid) => boolean): RegionVid[] {
    return regions.filter(
      (region) => !regions.some((other) => isBeyond(region, other) && (other < region || !isBeyond(other, region))),
    );
  }
}
