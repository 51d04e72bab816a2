// The value of each region: the points of the body, the universal regions and the placeholders that it must outlive.

import type { Location } from '../../mir/body.ts';
import { present } from '../../span/bug.ts';
import type { Region } from '../../types/ty.ts';
import type { NllBody } from '../typeck/renumber.ts';
import { findConstraintPath } from './blame.ts';
import { RegionComponents } from './components.ts';
import { ConstraintGraph } from './graph.ts';
import { endOfRun, type Intervals, includes, includesAll, membersOf, NO_INTERVALS, unionOf } from './intervals.ts';
import type { UniversalRelations } from './relations.ts';
import { STATIC, type UniversalRegions } from './universal.ts';
import type { RegionVid } from './variables.ts';

export class RegionInference {
  readonly universal: UniversalRegions;
  readonly relations: UniversalRelations;
  /** By component. */
  private readonly points: Intervals[] = [];
  /** By component: its universal regions and placeholders. */
  private readonly named: Intervals[] = [];
  private reversed: ConstraintGraph | undefined = undefined;

  /** `onValue` is called for each component once it has its value, and before any that outlives it. */
  constructor(
    readonly nll: NllBody,
    readonly components = RegionComponents.of(nll.vars.definitions, nll.constraints.outlives),
    onValue?: (regions: RegionInference, scc: number) => void,
  ) {
    this.universal = nll.universal;
    this.relations = nll.relations;
    const everywhere = [0, nll.points.count];
    for (let scc = 0; scc < components.sccs.members.length; scc++) {
      this.computeValue(scc, everywhere);
      onValue?.(this, scc);
    }
  }

  /** Makes a region outlive a universal one too. */
  enlarge(region: RegionVid, outlived: RegionVid): void {
    const added = this.named[this.sccOf(outlived)] ?? [outlived, outlived + 1];
    this.named[this.sccOf(region)] = unionOf([this.named[this.sccOf(region)], added]);
  }

  contains(region: RegionVid, location: Location): boolean {
    return includes(this.points[this.sccOf(region)], this.nll.points.of(location));
  }

  /** The first statement of the block, from `start` up to and including `end`, that the region does not hold. */
  firstNonContained(region: RegionVid, block: number, start: number, end: number): number | undefined {
    const entry = this.nll.points.entryOf(block);
    const index = (endOfRun(this.points[this.sccOf(region)], entry + start) ?? entry + start) - entry;
    return index <= end ? index : undefined;
  }

  isUniversal(region: RegionVid): boolean {
    return this.universal.isUniversal(region);
  }

  /** The universal regions, then the placeholders, in the region's value. */
  namedOutlivedBy(region: RegionVid): RegionVid[] {
    return membersOf(this.named[this.sccOf(region)]);
  }

  universalsOutlivedBy(region: RegionVid): RegionVid[] {
    return membersOf(this.named[this.sccOf(region)], this.universal.count);
  }

  /** Those that the constraints make outlive the region. */
  universalsOutliving(region: RegionVid): RegionVid[] {
    this.reversed ??= new ConstraintGraph(this.nll.vars.definitions.length, this.components.constraints, 'sub');
    return [...this.reversed.outliving([region])].filter((longer) => this.isUniversal(longer));
  }

  firstPointOf(region: RegionVid): number | undefined {
    return this.points[this.sccOf(region)][0];
  }

  /** The nearest region that this one outlives and that is live at the location: the reason why it is there. */
  findSubRegionLiveAt(region: RegionVid, location: Location): RegionVid {
    return this.findSubRegionLiveAtPoint(region, this.nll.points.of(location));
  }

  findSubRegionLiveAtPoint(region: RegionVid, point: number): RegionVid {
    const { liveness } = this.nll.constraints;
    const isLive = (other: RegionVid) => this.isUniversal(other) || includes(liveness[other] ?? NO_INTERVALS, point);
    return present(findConstraintPath(this, region, isLive, true), 'live region').target;
  }

  outlives(sup: RegionVid, sub: RegionVid): boolean {
    const { components } = this;
    if (this.sccOf(sup) === this.sccOf(sub)) return true;
    if (sub !== STATIC && components.placeholderUniverse(sub) > components.nameableUniverse(sup))
      return this.outlives(sup, STATIC);
    if (!this.outlivesUniversals(sup, sub)) return false;
    return this.isUniversal(sup) || includesAll(this.points[this.sccOf(sup)], this.points[this.sccOf(sub)]);
  }

  /** As `outlives`, for the part of the values that lies outside the body. */
  outlivesUniversals(sup: RegionVid, sub: RegionVid): boolean {
    const longer = this.universalsOutlivedBy(sup);
    return this.universalsOutlivedBy(sub).every((short) => longer.some((long) => this.relations.outlives(long, short)));
  }

  areEqual(a: RegionVid, b: RegionVid): boolean {
    return this.outlives(a, b) && this.outlives(b, a);
  }

  /** A universal region about as long as this one. For messages, any of its parts is better than `'static`. */
  approximateUpperBound(region: RegionVid): RegionVid {
    const { universal } = this;
    let bound = universal.fnBody;
    for (const outlived of this.universalsOutlivedBy(region)) {
      const common = this.relations.commonUpperBound(bound, outlived);
      if (common !== STATIC || outlived === STATIC || bound === STATIC) bound = common;
      else if (!universal.externalName(bound) && universal.externalName(outlived)) bound = outlived;
      else if (!universal.externalName(bound) || universal.externalName(outlived)) bound = Math.min(bound, outlived);
    }
    return bound;
  }

  /** The universal region that this one turned out to be, if any. */
  toErrorRegionVid(region: RegionVid): RegionVid | undefined {
    if (this.isUniversal(region)) return region;
    const bound = this.approximateUpperBound(region);
    return includes(this.named[this.sccOf(region)], bound) ? bound : undefined;
  }

  toErrorRegion(region: RegionVid): Region | undefined {
    const vid = this.toErrorRegionVid(region);
    return vid === undefined ? undefined : this.universal.externalName(vid);
  }

  private sccOf(region: RegionVid): number {
    return this.components.sccs.sccOf[region];
  }

  private computeValue(scc: number, everywhere: Intervals): void {
    const { members, successors } = this.components.sccs;
    const { vars, constraints } = this.nll;
    const named = successors[scc].map((successor) => this.named[successor]);
    const points = successors[scc].map((successor) => this.points[successor]);
    for (const member of members[scc]) {
      if (vars.definitions[member].kind !== 'Existential') named.push([member, member + 1]);
      points.push(constraints.liveness[member] ?? NO_INTERVALS);
    }
    const outlived = unionOf(named);
    this.named.push(outlived);
    this.points.push(outlived.length > 0 && this.isUniversal(outlived[0]) ? everywhere : unionOf(points));
  }
}
