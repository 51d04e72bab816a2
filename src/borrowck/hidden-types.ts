// The hidden type of an opaque type with its regions, which only borrow checking knows.

import { reportDifferingHiddenTypes } from '../collect/errors/hidden-types.ts';
import { definersOf } from '../collect/hidden-type.ts';
import type { DefId } from '../span/def-id.ts';
import { defQuery } from '../types/define-query.ts';
import { referencesError } from '../types/fold.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Ty } from '../types/ty.ts';
import { borrowck } from './index.ts';

function agreedHiddenType(tcx: TyCtxt, opaque: DefId): Ty | undefined {
  const { kind, parent } = tcx.opaqueOrigin(opaque);
  const results = (kind === 'TyAlias' ? definersOf(tcx, opaque) : [parent]).map((item) => borrowck(tcx, item));
  if (results.some(({ isTainted }) => isTainted) || referencesError(tcx.typeOf(opaque).instantiateIdentity()))
    return undefined;
  const definitions = results.flatMap(({ hiddenTypes }) => hiddenTypes.get(opaque) ?? []);
  if (definitions.some(({ ty }) => referencesError(ty))) return undefined;
  const differing = definitions.find(({ ty }) => ty !== definitions[0].ty);
  if (differing) reportDifferingHiddenTypes(tcx, definitions[0], differing);
  return differing ? undefined : definitions[0]?.ty;
}

const HIDDEN_TYPE = {
  ...defQuery('computing type of opaque $', agreedHiddenType, () => undefined),
  isCycleSilent: true,
} as const;

export const hiddenTypeWithRegions = (tcx: TyCtxt, opaque: DefId): Ty | undefined => tcx.run(HIDDEN_TYPE, opaque);
