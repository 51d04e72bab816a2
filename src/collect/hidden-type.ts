// The hidden type of an opaque type, which the bodies that may define it decide.

import type * as hir from '../hir/hir.ts';
import { isOwner } from '../hir/inspect/nodes.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { opaquesDefinedBy } from '../traits/infer/defining-scope.ts';
import { eraseRegions } from '../types/binder.ts';
import { constContextOf } from '../types/constness.ts';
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
    return hiddenTypes.get(opaque.def) ?? definedByBorrowck(tcx, item, opaque.def);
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

/** A use under a binder shows only once regions are checked. Reports an item that has no defining use even then. */
function definedByBorrowck(tcx: TyCtxt, item: DefId, opaque: DefId): { ty: Ty; span: Span } | undefined {
  // Checking a constant's body looks into the opaque types that it has.
  const checked = constContextOf(tcx, item) ? undefined : tcx.providers.borrowck(tcx, item);
  if (checked?.isTainted) return undefined;
  const found = checked?.hiddenTypes.get(opaque);
  if (!found) errors.reportItemDoesNotConstrain(tcx, item, opaque);
  return found && { ty: eraseRegions(found.ty), span: found.span };
}
