// Finds which of a body's constraints no choice of its regions can meet.

import type { Span } from '../../span/span.ts';
import type { RegionConstraint } from '../../traits/infer/region-constraints.ts';
import { mkCause } from '../../traits/obligation.ts';
import { outlivesComponents } from '../../traits/regions/components.ts';
import { assumedWfTypes, OutlivesEnv } from '../../traits/regions/environment.ts';
import { TypeOutlives, type TypeTest } from '../../traits/regions/type-outlives.ts';
import { foldRegions } from '../../types/fold.ts';
import { RE_STATIC } from '../../types/make.ts';
import { Flags, HAS_PLACEHOLDER, type Region, type Ty } from '../../types/ty.ts';
import { because, type Category, type RegionCtxt } from './context.ts';
import { isUniversal, RegionGraph } from './graph.ts';
import type { Definition } from './opaque.ts';

/** `sup: sub` is required and not declared. */
export interface UnrelatedRegions {
  readonly sup: Region;
  readonly sub: Region;
  readonly span: Span;
}

export interface BodyTypeTest extends TypeTest {
  readonly category: Category;
}

/** The hidden type holds a region that the opaque type does not capture. */
export interface HiddenCapture extends Definition {
  /** Undefined where it is the overlap of several. */
  readonly region: Region | undefined;
}

export class RegionSolution {
  private readonly graph = new RegionGraph();
  private readonly known: OutlivesEnv;
  private readonly types: TypeOutlives;
  private readonly tests: BodyTypeTest[] = [];
  readonly hiddenCaptures: HiddenCapture[] = [];

  constructor(
    private readonly rcx: RegionCtxt,
    definitions: Iterable<Definition>,
  ) {
    const { tcx, def, env } = rcx;
    this.known = new OutlivesEnv(tcx, def, env, assumedWfTypes(tcx, def));
    const implied: RegionConstraint[] = [];
    this.types = new TypeOutlives(tcx, this.known, implied);
    for (const constraint of rcx.outlives) this.graph.add(constraint);
    for (const { ty, region, reason } of rcx.typeOutlives) {
      this.types.require(ty, region, { cause: mkCause(reason.argsSpan ?? reason.span, def), values: undefined });
      for (const { sup, sub } of implied.splice(0)) this.graph.add({ sup, sub, reason });
      for (const test of this.types.tests.splice(0)) this.tests.push({ ...test, category: reason.category });
    }
    for (const definition of definitions) this.confineToCaptures(definition);
  }

  /** Each region of a hidden type becomes the shortest of those that the opaque type may name, if one fits. */
  private confineToCaptures(definition: Definition): void {
    const { graph, known, rcx } = this;
    const { opaque, hidden } = definition;
    const variances = rcx.tcx.variancesOf(opaque.def);
    const captured = opaque.args.filter(
      (arg, at): arg is Region => arg.sort === 'Region' && variances[at] !== 'Bivariant',
    );
    for (const { arg: region } of outlivesComponents(rcx.tcx, hidden)) {
      if (region.sort !== 'Region') continue;
      const [lower, upper] = [graph.lowerBounds(region), graph.upperBounds(region)];
      const fitting = [...captured, RE_STATIC].filter((choice) =>
        upper.every((bound) => known.outlives(bound, choice)),
      );
      const choices = fitting.filter((choice) => lower.every((bound) => known.outlives(choice, bound)));
      const least = choices.find((choice) => choices.every((other) => known.outlives(other, choice)));
      if (least) graph.add({ sup: region, sub: least, reason: because('OpaqueType', definition) });
      if (fitting.length > 0) continue;
      const named = foldRegions(hidden, (each) => this.nameOf(each) ?? each);
      this.hiddenCaptures.push({ ...definition, hidden: named, region: this.nameOf(region) });
      return;
    }
  }

  private nameOf(region: Region): Region | undefined {
    const upper = this.graph.upperBounds(region);
    return upper.length === 1 ? upper[0] : undefined;
  }

  /** The parameters and aliases that are not known to outlive what they must. */
  failedTypeTests(): BodyTypeTest[] {
    const seen = new Set<string>();
    return this.tests.flatMap((test) => {
      const { subject, region, origin } = test;
      if (subject.flags & (Flags.ReInfer | HAS_PLACEHOLDER)) return [];
      const lower = this.graph.lowerBounds(region);
      const unmet = lower.filter(
        (bound) =>
          !this.types.verify(subject, {
            isLongEnough: (each) => this.known.outlives(this.stretched(each, bound), bound),
            areSame: (a, b) => a === this.stretched(b, bound),
            suitsEveryParam: false,
          }),
      );
      if (unmet.length === 0 || seen.size === seen.add(`${subject.id} ${region.id} ${origin.cause.span.lo}`).size)
        return [];
      const longest = lower.find((bound) => lower.every((other) => this.known.outlives(bound, other)));
      return {
        ...test,
        region: isUniversal(region) ? region : (longest ?? unmet[0]),
        origin: { ...origin, ty: subject },
      };
    });
  }

  /** A parameter that is required to outlive `goal` is taken to do so: that has an error of its own. */
  private stretched(region: Region, goal: Region): Region {
    if (this.known.outlives(region, goal)) return region;
    return this.graph.lowerBounds(region).find((bound) => this.known.outlives(bound, goal)) ?? region;
  }

  /** For each lifetime parameter, the first that it must outlive and is not declared to. */
  unrelatedRegions(): UnrelatedRegions[] {
    const { graph, known } = this;
    const { params } = this.rcx;
    const all = [RE_STATIC, ...params];
    return params.flatMap((sup) => {
      const lower = graph.lowerBounds(sup);
      // Of those that must be equal, the first answers for what all must outlive.
      const first = params.find((other) => lower.includes(other) && graph.lowerBounds(other).includes(sup));
      const required = first && first !== sup ? [first] : all.filter((other) => lower.includes(other));
      const sub = required.find((other) => !known.outlives(sup, other));
      const reason = sub && graph.blame(sup, sub);
      return sub && reason ? { sup, sub, span: reason.span } : [];
    });
  }
}

/** Whether any of the constraints could fail, which most cannot. */
export function needsSolving({ outlives, typeOutlives }: RegionCtxt): boolean {
  const isOutside = (ty: Ty) => (ty.flags & (Flags.TyParam | Flags.ReParam)) !== 0;
  return outlives.some(({ sup }) => isUniversal(sup)) || typeOutlives.some(({ ty }) => isOutside(ty));
}
