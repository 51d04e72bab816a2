// Hands the `TyCtxt` what the layers after it implement.

import { hiddenTypeWithRegions } from '../borrowck/hidden-types.ts';
import { borrowck } from '../borrowck/index.ts';
import { isCoherentTrait } from '../coherence/trait-impls.ts';
import { collectProviders, collectQueries } from '../collect/index.ts';
import { evaluateItem, integerConst } from '../consteval/evaluate.ts';
import { evaluateConst, valueTreeOf } from '../consteval/type-level.ts';
import { transmutability } from '../layout/transmutability/index.ts';
import { lintAtNode, scopeAt } from '../lints/late-levels.ts';
import { COROUTINE_WITNESS } from '../mir/coroutine.ts';
import { constQualifs } from '../mir/promote/index.ts';
import { effectiveVisibilities } from '../privacy/reachability.ts';
import { abstractConst } from '../thir/abstract-const.ts';
import { isDynCompatible } from '../traits/dyn-compatibility.ts';
import { reportDynIncompatible } from '../traits/errors/dyn-incompatible.ts';
import { typeck } from '../typeck/typeck.ts';
import type { Providers } from '../types/queries.ts';
import { checkProcMacroSignature } from '../wfcheck/entry/proc-macro.ts';
import { hasConstrainedParams } from '../wfcheck/impl-params.ts';
import { checkedStaticType } from '../wfcheck/values.ts';

export const PROVIDERS: Providers = {
  ...collectProviders,
  transmutability,
  queries: { ...collectQueries, coroutineWitness: COROUTINE_WITNESS },
  typeck,
  borrowck,
  hiddenTypeWithRegions,
  abstractConst,
  constQualifs,
  evaluateConst,
  evaluateItem,
  integerConst,
  valueTreeOf,
  checkedStaticType,
  checkProcMacroSignature,
  effectiveVisibilities,
  lint: lintAtNode,
  wantsLint: (tcx, name, node) => scopeAt(tcx, node).wants(name),
  isDynCompatible,
  isCoherentTrait,
  reportDynIncompatible,
  hasConstrainedParams,
};
