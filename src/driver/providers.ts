// Hands the `TyCtxt` what the layers after it implement.

import { typeck } from '../check/body/typeck.ts';
import { isDynCompatible } from '../check/coherence/dyn-compatibility.ts';
import { reportDynIncompatible } from '../check/coherence/errors/dyn-incompatible.ts';
import { isCoherentTrait } from '../check/coherence/trait-impls.ts';
import { collectProviders } from '../check/collect/index.ts';
import { hasConstrainedParams } from '../check/items/impl-params.ts';
import { lintAtNode } from '../lints/late-levels.ts';
import type { Providers } from '../types/queries.ts';

export const PROVIDERS: Providers = {
  ...collectProviders,
  typeck,
  lint: lintAtNode,
  isDynCompatible,
  isCoherentTrait,
  reportDynIncompatible,
  hasConstrainedParams,
};
