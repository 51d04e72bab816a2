// The providers of the queries about the local crate's definitions.

import type { DefId } from '../span/def-id.ts';
import { EarlyBinder } from '../types/binder.ts';
import { queryKey } from '../types/cycle.ts';
import { type Compute, defQuery } from '../types/define-query.ts';
import { fnSigNode } from '../types/hir-nodes.ts';
import { CONST_ERROR, mkBinder, TYPES } from '../types/make.ts';
import type { Providers, QueryProviders } from '../types/queries.ts';
import { associatedItem, associatedItems } from './assoc-items.ts';
import { lowerConstConditions, lowerImpliedConstBounds } from './const-bounds.ts';
import {
  adtDef,
  aliasIsLazy,
  implTraitHeader,
  isMutableStatic,
  isUnsafeStatic,
  opaqueOrigin,
  traitDef,
} from './definitions.ts';
import { fnInfo, fnSig } from './fn-sig.ts';
import { genericsOf, objectLifetimeDefault } from './generics-of.ts';
import { inferredOutlivesOf } from './inferred-outlives.ts';
import { explicitItemBounds } from './item-bounds.ts';
import { supertraitsThatMayDefine } from './item-lowerer.ts';
import { ALL_PREDICATES, SELF_ONLY } from './lower/bounds.ts';
import { explicitPredicatesOf, predicatesOf, superPredicates } from './predicates-of.ts';
import { rpititType } from './rpitit.ts';
import { constOfItem, constParamDefault, typeOf } from './type-of.ts';
import { variancesOf } from './variance.ts';

function early<T>(compute: Compute<T>): Compute<EarlyBinder<T>> {
  return (tcx, def) => new EarlyBinder(compute(tcx, def));
}

const TYPE_OF_DESCRIPTIONS: Partial<Record<DefId['kind'], string>> = {
  TyAlias: 'expanding type alias',
  OpaqueTy: 'computing type of opaque',
};

export const collectQueries: Omit<QueryProviders, 'coroutineWitness'> = {
  genericsOf: defQuery('computing generics of $', genericsOf),
  typeOf: {
    compute: early((tcx, def) =>
      def.kind === 'Static' ? tcx.providers.checkedStaticType(tcx, def, typeOf(tcx, def)) : typeOf(tcx, def),
    ),
    recover: early(() => TYPES.error),
    describe: (tcx, def) => `${TYPE_OF_DESCRIPTIONS[def.kind] ?? 'computing type of'} ${queryKey(tcx, def)}`,
  },
  fnSig: defQuery(
    'computing function signature of $',
    early(fnSig),
    early((tcx, def) => {
      const inputs = fnSigNode(tcx, def)?.decl.inputs.map(() => TYPES.error) ?? [];
      return mkBinder({ inputs, output: TYPES.error, cVariadic: false, unsafe: false, abi: 'Rust' });
    }),
  ),
  fnInfo: defQuery('looking up function parameter identifiers for $', fnInfo),
  explicitPredicatesOf: defQuery('computing explicit predicates of $', explicitPredicatesOf),
  predicatesOf: defQuery('computing predicates of $', predicatesOf),
  inferredOutlivesOf: defQuery('computing inferred outlives-predicates of $', inferredOutlivesOf),
  explicitSuperPredicatesOf: defQuery('computing the super predicates of $', (tcx, def) =>
    superPredicates(tcx, def, SELF_ONLY, 'explicitSuperPredicatesOf'),
  ),
  explicitImpliedPredicatesOf: defQuery('computing the implied predicates of $', (tcx, def) =>
    superPredicates(tcx, def, ALL_PREDICATES, 'explicitImpliedPredicatesOf'),
  ),
  explicitItemBounds: defQuery('finding item bounds for $', explicitItemBounds),
  constParamDefault: defQuery(
    'computing the default for const parameter $',
    early(constParamDefault),
    early(() => CONST_ERROR),
  ),
  objectLifetimeDefault: defQuery('looking up lifetime defaults for type parameter $', objectLifetimeDefault),
  adtDef: defQuery('computing ADT definition for $', adtDef),
  traitDef: defQuery('computing trait definition for $', traitDef),
  implTraitHeader: defQuery('computing trait implemented by $', implTraitHeader),
  associatedItems: defQuery('collecting associated items of $', associatedItems),
  associatedItem: defQuery('computing associated item data for $', associatedItem),
  variancesOf: defQuery('computing the variances of $', variancesOf),
  opaqueOrigin: defQuery('determine where the opaque originates from', opaqueOrigin),
  isLazyAlias: defQuery('computing whether the type alias $ is lazy', aliasIsLazy),
  isUnsafeStatic: defQuery('looking up the safety of $', isUnsafeStatic),
  isMutableStatic: defQuery('looking up the mutability of $', isMutableStatic),
  typeck: defQuery('type-checking $', (tcx, def) => tcx.providers.typeck(tcx, def)),
};

export const collectProviders = {
  constOfItem,
  lowerConstConditions,
  lowerImpliedConstBounds,
  rpititType,
  supertraitsThatMayDefine,
} satisfies Partial<Providers>;
