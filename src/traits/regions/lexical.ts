// Solves region constraints: each variable grows to the least region that its lower bounds allow, then all is checked.

import { RE_STATIC } from '../../types/make.ts';
import type { Region } from '../../types/ty.ts';
import type { RegionConstraints, RegionVarOrigin } from '../infer/region-constraints.ts';
import type { OutlivesEnv } from './environment.ts';
import type { Origin, TypeTest } from './type-outlives.ts';

export interface Constraint {
  readonly sub: Region;
  readonly sup: Region;
  readonly origin: Origin;
}

export type RegionError =
  /** `sup: sub` does not hold. */
  | ({ readonly kind: 'Concrete' } & Constraint)
  /** A variable must outlive `sub`, for `origin`, and be outlived by `sup`, for `supOrigin`. */
  | ({
      readonly kind: 'Conflict';
      readonly variable: Region;
      readonly varOrigin: RegionVarOrigin;
      readonly supOrigin: Origin;
    } & Constraint)
  /** The variable `sub` must be outlived by a placeholder that it cannot name. */
  | ({ readonly kind: 'Universe' } & Constraint)
  | ({ readonly kind: 'TypeTest' } & TypeTest);

const RANKS: Partial<Record<Region['kind'], number>> = { ReEarlyParam: 0, ReLateParam: 1 };

export class LexicalSolver {
  /** By `vid`; undefined is the empty region. */
  private readonly values: (Region | undefined)[] = [];
  /** The least universe that each empty variable must be able to live in. */
  private readonly emptyIn: number[];

  constructor(
    private readonly env: OutlivesEnv,
    private readonly vars: RegionConstraints['vars'],
    private readonly constraints: readonly Constraint[],
  ) {
    this.emptyIn = vars.map(({ universe }) => universe);
    for (let changed = true; changed; ) {
      changed = false;
      for (const { sub, sup } of constraints) if (sup.kind === 'ReVar' && this.grow(sup.vid, sub)) changed = true;
    }
  }

  readonly inferred = (region: Region): Region | undefined =>
    region.kind === 'ReVar' ? this.values[region.vid] : region;

  private grow(vid: number, sub: Region): boolean {
    const lower = this.inferred(sub);
    if (!lower) {
      if (sub.kind !== 'ReVar' || this.emptyIn[sub.vid] >= this.emptyIn[vid]) return false;
      this.emptyIn[vid] = this.emptyIn[sub.vid];
      return true;
    }
    const current = this.values[vid];
    const grown = this.nameable(vid, current ? this.env.lub(current, lower) : lower);
    this.values[vid] = grown;
    return grown !== current;
  }

  /** A variable that has to outlive a placeholder which it cannot name has to outlive everything. */
  private nameable(vid: number, region: Region): Region {
    return region.kind === 'RePlaceholder' && region.universe > this.vars[vid].universe ? RE_STATIC : region;
  }

  private holds({ sub, sup }: Constraint): boolean {
    const lower = this.inferred(sub);
    if (lower) return this.env.outlives(sup, lower);
    return sub.kind !== 'ReVar' || sup.kind !== 'RePlaceholder' || sup.universe <= this.emptyIn[sub.vid];
  }

  errors(): RegionError[] {
    const errors: RegionError[] = [];
    const failed = new Set<Region & { kind: 'ReVar' }>();
    for (const constraint of this.constraints) {
      if (constraint.sup.kind === 'ReVar' || this.holds(constraint)) continue;
      if (constraint.sub.kind === 'ReVar') failed.add(constraint.sub);
      else errors.push({ kind: 'Concrete', ...constraint });
    }
    // Variables that are connected fail for the same reason, which is reported once.
    const visitedBy = new Map<Region, Region>();
    for (const variable of [...failed].sort((a, b) => a.vid - b.vid)) {
      const lower = this.bounds(variable, 'sub', visitedBy);
      const upper = this.bounds(variable, 'sup', visitedBy);
      const error = lower && upper && this.explain(variable, lower, upper);
      if (error) errors.push(error);
    }
    return errors;
  }

  /** The constraints with known regions that bound a variable from one side; undefined if they were seen before. */
  private bounds(variable: Region, side: 'sub' | 'sup', visitedBy: Map<Region, Region>): Constraint[] | undefined {
    const near = side === 'sub' ? 'sup' : 'sub';
    const found: Constraint[] = [];
    const seen = new Set([variable]);
    let isRepeat = false;
    for (let stack = [variable], region = stack.pop(); region; region = stack.pop()) {
      if (!visitedBy.has(region)) visitedBy.set(region, variable);
      isRepeat ||= visitedBy.get(region) !== variable;
      for (const constraint of this.constraints.filter((each) => each[near] === region).reverse()) {
        const far = constraint[side];
        if (far.kind !== 'ReVar') found.push(constraint);
        else if (seen.size < seen.add(far).size) stack.push(far);
      }
    }
    return isRepeat ? undefined : found.sort((a, b) => (RANKS[a[side].kind] ?? 2) - (RANKS[b[side].kind] ?? 2));
  }

  private explain(
    variable: Region & { kind: 'ReVar' },
    lower: Constraint[],
    upper: Constraint[],
  ): RegionError | undefined {
    const { vid } = variable;
    for (const { sub, origin } of lower) {
      const tooShort = upper.find(({ sup }) => !this.env.outlives(sup, this.nameable(vid, sub)));
      if (!tooShort) continue;
      const { sup, origin: supOrigin } = tooShort;
      return { kind: 'Conflict', variable, varOrigin: this.vars[vid].origin, sub, origin, sup, supOrigin };
    }
    const unnameable = upper.find(({ sup }) => sup.kind === 'RePlaceholder' && sup.universe > this.emptyIn[vid]);
    return unnameable && { kind: 'Universe', ...unnameable, sub: variable };
  }
}
