// Infers the regions of an item's body and of the closures in it, which hand their requirements up to it.

import type { MoveData } from '../../mir/dataflow/move-paths.ts';
import type { DefId } from '../../span/def-id.ts';
import { foldRegions } from '../../types/fold.ts';
import type { Region, Ty } from '../../types/ty.ts';
import { typeCheck } from '../typeck/index.ts';
import { Prover } from '../typeck/prover.ts';
import type { NllBody } from '../typeck/renumber.ts';
import { type BodyRegionError, RegionCheck } from './check.ts';
import type { ClosureRequirement, NestedBodyUse } from './constraints.ts';
import { RegionInference } from './inference.ts';
import { applyHiddenTypes, type HiddenTypes, inferHiddenTypes, type OpaqueTypeError } from './opaque-types.ts';

export interface SolvedBody {
  readonly regions: RegionInference;
  readonly errors: readonly BodyRegionError[];
  readonly opaqueErrors: readonly OpaqueTypeError[];
}

interface Required {
  readonly nll: NllBody;
  readonly requirements: readonly ClosureRequirement[];
}

export class RegionRoot {
  readonly hiddenTypes: HiddenTypes = new Map();
  private readonly provers: Prover[] = [];
  private readonly required = new Map<DefId, Required>();

  /** A nested body comes before the one that it is in. */
  collect(nll: NllBody, moveData: MoveData): void {
    const prover = new Prover(nll);
    typeCheck(prover, moveData);
    this.provers.push(prover);
  }

  /** Hands over each body once it is solved. Those that have to do with opaque types wait for all the others. */
  solveAll(finish: (solved: SolvedBody) => void): void {
    const waiting = new Map<DefId, Prover>();
    for (const prover of this.provers) {
      const { def, constraints } = prover.nll;
      for (const use of constraints.nestedBodies) this.meetRequirements(prover, use);
      const waits = constraints.opaqueUses.size > 0 || constraints.nestedBodies.some((use) => waiting.has(use.def));
      if (!waits) finish(this.solve(prover, []));
      else {
        waiting.set(def, prover);
        // What a closure requires so far may decide a hidden type in the body around it.
        if (prover !== this.provers.at(-1)) this.solve(prover, []);
      }
    }
    const provers = [...waiting.values()];
    const defined = provers.map(({ nll }) => inferHiddenTypes(nll, this.hiddenTypes));
    const errors = provers.map((prover, at) =>
      defined[at].length > 0 ? defined[at] : applyHiddenTypes(prover, this.hiddenTypes),
    );
    for (const [at, prover] of provers.entries()) {
      for (const use of prover.nll.constraints.nestedBodies)
        if (waiting.has(use.def)) this.meetRequirements(prover, use);
      finish(this.solve(prover, errors[at]));
    }
  }

  private solve({ nll }: Prover, opaqueErrors: readonly OpaqueTypeError[]): SolvedBody {
    // An erroneous region counts as `'static`, and what follows from that would be noise.
    if (nll.universal.isTainted) nll.constraints.outlives.length = 0;
    const regions = new RegionInference(nll);
    const { errors, requirements } = new RegionCheck(regions);
    this.required.set(nll.def, { nll, requirements });
    return nll.universal.isTainted ? { regions, errors: [], opaqueErrors: [] } : { regions, errors, opaqueErrors };
  }

  private meetRequirements(prover: Prover, { def, tys }: NestedBodyUse): void {
    const nested = this.required.get(def);
    if (!nested || nested.requirements.length === 0) return;
    const outer = regionsIn(tys);
    const counterparts = new Map(regionsIn(nested.nll.universal.inheritedTys).map((region, at) => [region, outer[at]]));
    const translate = (region: Region): Region => {
      const { original = region } = nested.nll.vars.definitions[nested.nll.universal.toVid(region)];
      return counterparts.get(original) ?? prover.nll.universal.toVariables(original);
    };
    for (const requirement of nested.requirements) {
      const outlived = translate(nested.nll.vars.definitions[requirement.outlived].variable);
      prover.requireOutlives(foldRegions(requirement.subject, translate), outlived, requirement, true);
    }
  }
}

/** In order, with repeats. */
function regionsIn(tys: readonly Ty[]): Region[] {
  const regions: Region[] = [];
  foldRegions(tys, (region) => {
    regions.push(region);
    return region;
  });
  return regions;
}
