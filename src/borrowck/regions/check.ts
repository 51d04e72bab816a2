// Checks the inferred regions against what the body may assume. A closure hands up what only its creator can know.

import { TypeOutlives } from '../../traits/regions/type-outlives.ts';
import { eraseRegions } from '../../types/binder.ts';
import type { Region } from '../../types/ty.ts';
import { bestBlame } from './blame.ts';
import { BORING, type BodyTypeTest, type ClosureRequirement } from './constraints.ts';
import type { RegionInference } from './inference.ts';
import { foldMembers } from './opaque-types.ts';
import { STATIC } from './universal.ts';
import type { RegionVid } from './variables.ts';

export type BodyRegionError =
  | ({ readonly kind: 'TypeTest' } & BodyTypeTest)
  /** `longer: shorter` is required and not known. */
  | { readonly kind: 'Unrelated'; readonly longer: RegionVid; readonly shorter: RegionVid }
  | { readonly kind: 'Placeholder'; readonly placeholder: RegionVid; readonly outlived: RegionVid };

export class RegionCheck {
  readonly errors: BodyRegionError[] = [];
  readonly requirements: ClosureRequirement[] = [];
  private readonly isNested: boolean;

  constructor(private readonly regions: RegionInference) {
    const { kind } = regions.universal;
    this.isNested = kind !== 'Fn' && kind !== 'Const';
    this.checkTypeTests();
    for (const [region, { kind }] of regions.nll.vars.definitions.entries()) {
      if (kind === 'Universal') this.checkUniversal(region);
      else if (kind === 'Placeholder') this.checkPlaceholder(region);
    }
  }

  private variable(region: RegionVid): Region {
    return this.regions.nll.vars.definitions[region].variable;
  }

  private checkTypeTests(): void {
    const { regions } = this;
    const { tcx, constraints, universal, relations } = regions.nll;
    const types = new TypeOutlives(tcx, relations, []);
    const representative = (region: Region) => regions.components.representativeOf(universal.toVid(region));
    const reported = new Set<string>();
    for (const test of constraints.typeTests) {
      const { subject, lowerBound, span } = test;
      const holds = types.verify(subject, {
        isLongEnough: (bound) => regions.outlives(universal.toVid(bound), lowerBound),
        areSame: (a, b) => b.kind !== 'ReBound' && representative(a) === representative(b),
        suitsEveryParam: regions.outlives(universal.fnBody, lowerBound),
      });
      if (holds || (this.isNested && this.promoteTypeTest(test))) continue;
      const key = `${eraseRegions(subject).id} ${regions.components.representativeOf(lowerBound)} ${span.key}`;
      if (!reported.has(key)) this.errors.push({ kind: 'TypeTest', ...test });
      reported.add(key);
    }
  }

  private promoteTypeTest({ subject: ty, lowerBound, span }: BodyTypeTest): boolean {
    const { regions } = this;
    const { universal, relations } = regions;
    let isNameable = true;
    const subject = foldMembers(regions.nll.tcx, ty, (region, isMember) => {
      if (!isMember) return this.variable(STATIC);
      const vid = universal.toVid(region);
      const equal = regions
        .universalsOutlivedBy(vid)
        .find((other) => !universal.isLocal(other) && regions.areEqual(other, vid));
      isNameable &&= equal !== undefined;
      return this.variable(equal ?? vid);
    });
    if (!isNameable) return false;
    const outlived = regions.namedOutlivedBy(lowerBound);
    const bounds = outlived.every((region) => universal.isUniversal(region))
      ? outlived.flatMap((region) => relations.nonLocalUpperBounds(region))
      : [STATIC];
    for (const bound of bounds) this.requirements.push({ subject, outlived: bound, span, category: BORING });
    return true;
  }

  /** Of regions that must be equal, the representative answers for what all must outlive. */
  private checkUniversal(longer: RegionVid): void {
    const { regions } = this;
    const representative = regions.components.representativeOf(longer);
    let hasError = false;
    for (const shorter of representative === longer ? regions.universalsOutlivedBy(longer) : [representative]) {
      if (regions.relations.outlives(longer, shorter) || (this.isNested && this.promote(longer, shorter))) continue;
      // One error for each region is enough.
      if (!hasError) this.errors.push({ kind: 'Unrelated', longer, shorter });
      hasError = true;
    }
  }

  /** It is enough for something below `longer` to outlive something above `shorter`. */
  private promote(longer: RegionVid, shorter: RegionVid): boolean {
    const { regions } = this;
    const above = regions.relations.nonLocalUpperBounds(shorter);
    const pairs = regions.relations.nonLocalLowerBounds(longer).flatMap((sup) => above.map((sub) => ({ sup, sub })));
    if (pairs.length === 0) return false;
    const { span, category } = bestBlame(regions, longer, shorter);
    const requiredAnyway = pairs.filter(({ sup, sub }) => regions.outlives(sup, sub));
    for (const { sup, sub } of requiredAnyway.length > 0 ? requiredAnyway : pairs) {
      this.requirements.push({ subject: this.variable(sup), outlived: sub, span, category });
    }
    return true;
  }

  /** Nothing is known of a placeholder, so its value may hold only itself. */
  private checkPlaceholder(placeholder: RegionVid): void {
    const { regions } = this;
    const point = regions.firstPointOf(placeholder);
    const outlived =
      point === undefined
        ? regions.namedOutlivedBy(placeholder).find((other) => other !== placeholder)
        : regions.findSubRegionLiveAtPoint(placeholder, point);
    if (outlived !== undefined) this.errors.push({ kind: 'Placeholder', placeholder, outlived });
  }
}
