// The hidden type of an opaque type, which the bodies that may define it decide.

import type * as hir from '../hir/hir.ts';
import { isOwner } from '../hir/inspect/nodes.ts';
import type { DefId } from '../span/def-id.ts';
import { opaquesDefinedBy } from '../traits/infer/opaque-types.ts';
import { referencesError } from '../types/fold.ts';
import { TYPES } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Ty } from '../types/ty.ts';
import * as errors from './errors/hidden-types.ts';

export function hiddenType(tcx: TyCtxt, opaque: hir.OpaqueTy): Ty {
  const { def, owner, origin } = opaque;
  if (origin === 'TyAlias') return hiddenTypeOfAlias(tcx, opaque);
  if (!tcx.hir.bodyOf(owner)) return TYPES.error;
  const results = tcx.typeck(owner);
  return results.taintedByErrors ? TYPES.error : (results.hiddenTypes.get(def)?.ty ?? TYPES.unit);
}

/** The items that may define the `impl Trait` of a type alias or an associated type. */
export function definersOf(tcx: TyCtxt, opaque: DefId): DefId[] {
  return tcx.hir.bodyOwners.filter(
    (body) => isOwner(tcx.hirNode(body)) && opaquesDefinedBy(tcx, body).includes(opaque),
  );
}

/** Every item that may define it must, and all must agree. */
function hiddenTypeOfAlias(tcx: TyCtxt, opaque: hir.OpaqueTy): Ty {
  const definitions = definersOf(tcx, opaque.def).map((item) => {
    const { taintedByErrors, hiddenTypes } = tcx.typeck(item);
    if (taintedByErrors) return undefined;
    if (!hiddenTypes.has(opaque.def)) errors.reportItemDoesNotConstrain(tcx, item, opaque);
    return hiddenTypes.get(opaque.def);
  });
  if (definitions.length === 0) errors.reportUnconstrainedOpaque(tcx, opaque);
  const [first] = definitions;
  for (const definition of definitions) {
    if (!first || !definition || referencesError(definition.ty)) return TYPES.error;
    if (definition.ty === first.ty) continue;
    errors.reportDifferingHiddenTypes(tcx, first, definition);
    return TYPES.error;
  }
  return first?.ty ?? TYPES.error;
}
