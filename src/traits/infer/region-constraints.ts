// What inference records about regions, and the leak check, which is all that it decides about them.

import type { Arena } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { mkReVar, RE_STATIC } from '../../types/make.ts';
import type { Region, Ty } from '../../types/ty.ts';
import type { Cause } from '../obligation.ts';
import { mkCause } from '../obligation.ts';
import type { Relatable } from './relatable.ts';
import type { ExpectedFound, TypeError } from './type-error.ts';
import type { Variables } from './variables.ts';

export interface RegionVarOrigin {
  readonly span: Span;
  /** `Param` stands for an early-bound parameter, `Bound` for a region of a binder. */
  readonly kind: 'Misc' | 'Param' | 'Bound';
  readonly name: string;
}

export interface RegionOrigin {
  readonly cause: Cause;
  /** The values that were being related; absent for an outlives clause. */
  readonly values: ExpectedFound<Relatable> | undefined;
}

/** `sup: sub` */
export interface RegionConstraint {
  readonly sub: Region;
  readonly sup: Region;
  readonly origin: RegionOrigin;
}

/** `ty: region` */
export interface TypeOutlivesConstraint {
  readonly ty: Ty;
  readonly region: Region;
  readonly cause: Cause;
}

interface RegionVar {
  readonly origin: RegionVarOrigin;
  readonly universe: number;
  /** A region that the constraints make it equal to. */
  equals: Region | undefined;
}

const bare = ({ span, body }: Cause): Cause => mkCause(span, body);

export class RegionConstraints {
  /** By `vid`. */
  readonly vars: RegionVar[] = [];
  readonly constraints: RegionConstraint[] = [];
  readonly typeOutlives: TypeOutlivesConstraint[] = [];
  /** How often something has been asked of regions, whether or not it was kept. */
  asked = 0;

  constructor(
    private readonly arena: Arena,
    private readonly log: Pick<Variables, 'onRollback'>,
    /** Keep only what the leak check needs. */
    private readonly ignoring: boolean,
    /** The next solver hands back bare constraints, so all that is left of a cause is its span. */
    private readonly forgetsCauses: boolean,
    private readonly checksLeaks: boolean,
  ) {}

  create(origin: RegionVarOrigin, universe: number): Region {
    return mkReVar(this.arena, this.vars.push({ origin, universe, equals: undefined }) - 1);
  }

  universeOf(region: Region): number {
    if (region.kind === 'ReVar') return this.vars[region.vid].universe;
    return region.kind === 'RePlaceholder' ? region.universe : 0;
  }

  /** What a variable is known to equal, so far as equations alone tell. */
  resolve(region: Region): Region {
    let resolved = region;
    for (
      let next: Region | undefined = region;
      next;
      next = next.kind === 'ReVar' ? this.vars[next.vid].equals : undefined
    ) {
      resolved = next;
    }
    return resolved;
  }

  /** Notes an equation for `resolve`. Its two constraints are recorded apart. */
  unify(left: Region, right: Region): void {
    const [a, b] = [this.resolve(left), this.resolve(right)];
    const canBecome = (from: Region, to: Region) =>
      from.kind === 'ReVar' && this.universeOf(to) <= this.universeOf(from);
    const aIsOlder = a.kind === 'ReVar' && b.kind === 'ReVar' && a.vid < b.vid;
    const [from, to] = canBecome(a, b) && !(aIsOlder && canBecome(b, a)) ? [a, b] : [b, a];
    if (from === to || from.kind !== 'ReVar' || !canBecome(from, to)) return;
    const variable = this.vars[from.vid];
    variable.equals = to;
    this.log.onRollback(() => {
      variable.equals = undefined;
    });
  }

  makeOutlive(cause: Cause, ty: Ty, region: Region): void {
    this.asked++;
    if (!this.ignoring) this.typeOutlives.push({ ty, region, cause: this.forgetsCauses ? bare(cause) : cause });
  }

  /** Records `sup: sub`. */
  makeSubregion(origin: RegionOrigin, sub: Region, sup: Region): void {
    if (sub === sup || sup === RE_STATIC) return;
    this.asked++;
    if (this.ignoring && this.universeOf(sup) === 0) return;
    const kept = this.forgetsCauses ? { cause: bare(origin.cause), values: undefined } : origin;
    this.constraints.push({ sub, sup, origin: kept });
  }

  /**
   * A placeholder stands for any region at all, so the constraints from `start` on must not make one that is
   * newer than `outerUniverse` outlive another placeholder, or a region that cannot name it.
   */
  leakCheck(outerUniverse: number, start: number): TypeError | undefined {
    if (start === this.constraints.length || !this.checksLeaks) return undefined;
    const outlived = new Map<Region, Region[]>();
    for (const { sub, sup } of this.constraints.slice(start)) {
      if (this.universeOf(sup) <= outerUniverse) continue;
      const known = outlived.get(sup);
      if (known) known.push(sub);
      else outlived.set(sup, [sub]);
    }
    for (const placeholder of outlived.keys()) {
      if (placeholder.kind !== 'RePlaceholder') continue;
      const reached = new Set<Region>([placeholder]);
      for (const region of reached) {
        const leaks = region.kind === 'RePlaceholder' || this.universeOf(region) < placeholder.universe;
        if (leaks && region !== placeholder && region.kind !== 'ReError') {
          return { kind: 'RegionsInsufficientlyPolymorphic' };
        }
        for (const next of outlived.get(region) ?? []) reached.add(next);
      }
    }
    return undefined;
  }
}
