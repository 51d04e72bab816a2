// The region variables of one body. From here on a region is the number of its variable.

import { DUMMY_SP } from '../../span/span.ts';
import type { InferCtxt } from '../../traits/infer/context.ts';
import type { RegionVarOrigin } from '../../traits/infer/region-constraints.ts';
import { foldRegions } from '../../types/fold.ts';
import type { Region } from '../../types/ty.ts';

export type RegionVid = number;

export interface RegionDefinition {
  /** The caller chooses a `Universal` region, a `Placeholder` stands for any at all, and the rest are inferred. */
  readonly kind: 'Universal' | 'Placeholder' | 'Existential';
  readonly universe: number;
  /** The variable as types hold it. */
  readonly variable: Region;
  /** What a universal region or a placeholder is outside the borrow checker. */
  readonly original: Region | undefined;
}

const ORIGIN: RegionVarOrigin = { span: DUMMY_SP, kind: 'Misc', name: '' };

export class RegionVariables {
  readonly definitions: RegionDefinition[] = [];

  /** The context only knows of the variables, so that diagnostics can be given types that hold them. */
  constructor(private readonly infcx: InferCtxt) {}

  create(kind: RegionDefinition['kind'], universe: number, original?: Region): Region {
    const variable = this.infcx.regions.create(ORIGIN, universe);
    this.definitions.push({ kind, universe, variable, original });
    return variable;
  }

  existential(): Region {
    return this.create('Existential', this.infcx.universe);
  }

  nextUniverse(): number {
    return ++this.infcx.universe;
  }

  /** Puts a new variable in the place of every free or erased region. */
  renumber<T>(value: T): T {
    return foldRegions(value, (region) => (region.kind === 'ReBound' ? region : this.existential()));
  }
}
